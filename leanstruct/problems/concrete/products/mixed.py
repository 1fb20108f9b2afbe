"""The products of a population in which each design has its own, as one table."""

from collections import defaultdict
from collections.abc import Sequence
from functools import lru_cache

import numpy as np

from leanstruct.core import Array, Entry, Indices, Values
from leanstruct.core.values import Mixed, MixedOptionError


def mixed_product(products: Sequence[Values], index: Indices) -> Values:
    """Design i has `products[index[i]]`. They must state the same properties, and none as a range."""
    inside = _keys_by_table(tuple(products[0].entries))
    first, *others = [inside[product.path()] for product in products]
    if any(own != first for own in others):
        raise MixedOptionError("the products state different properties")
    entries: dict[str, Entry] = {}
    for key in first:
        entry = products[0].entries[products[0].path(key)]
        if isinstance(entry, str):
            entries[key] = Mixed.of(tuple(product.option(key) for product in products), index)
        elif isinstance(entry, tuple):
            lists = [product.numbers(key) for product in products]
            entries[key] = paths = tuple(f"{key}.{place}" for place in range(max(map(len, lists))))
            # A shorter list of widths repeats its last.
            entries |= {p: _chosen([own[min(i, len(own) - 1)] for own in lists], index) for i, p in enumerate(paths)}
        else:
            entries[key] = _chosen([product[key] for product in products], index)
    return Values(entries, len(index))


@lru_cache(maxsize=8)
def _keys_by_table(paths: tuple[str, ...]) -> dict[str, set[str]]:
    keys = defaultdict(set)
    for table, _, key in (path.rpartition(".") for path in paths):
        keys[table].add(key)
    return keys


def _chosen(numbers: Sequence[Array], index: Indices) -> Array:
    listed = np.concatenate(numbers)
    if len(listed) > len(numbers):
        raise MixedOptionError("a property of a product is a variable")
    return listed[index]
