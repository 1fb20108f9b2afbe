"""How a problem declares its inputs. Validation, the form, starters, reports and the reference derive from these."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field, replace

from leanstruct.core.dimensions import NUMBER, Dimension
from leanstruct.core.text import Text


class When:
    """Makes an input active only for some options of another input, which must be declared before it.

    The key names a sibling (`When("law", "core")`) or, after a slash, a path from the top (`When("/code", "sp164")`).
    One key may be declared several times, for options that exclude each other, if the switch is `fixed`.
    Without any options, the input is active wherever the other one is given.
    """

    def __init__(self, key: str, *options: str | bool) -> None:
        self.key = key
        self.options = options

    def holds(self, chosen: Collection[object]) -> bool:
        """Whether the input is active if the switch may take these values. It takes none if it is not given."""
        return any(option in chosen for option in self.options) if self.options else bool(chosen)


@dataclass(frozen=True)
class Input:
    key: str
    label: Text
    _: KW_ONLY
    optional: bool = False
    """May be left out although it has no default."""
    when: When | None = None
    help: Text | str = ""
    """A sentence for the form, the starter study and the reference."""


@dataclass(frozen=True)
class Number(Input):
    """A value or a range. Bounds and the default are in SI units; the dimension `COUNT` takes whole numbers only."""

    dimension: Dimension = NUMBER
    _: KW_ONLY
    symbol: str = ""
    default: float | None = None
    above: float | None = None
    least: float | None = None
    below: float | None = None
    most: float | None = None
    usual: tuple[float, float] | None = None
    """A magnitude outside these, other than zero, is valid but gets a warning."""
    fixed: bool = False
    """Refuses a range: the value sets the size of the model, or is a setting."""
    most_listed: int = 0
    """A list of two to so many values or ranges may stand in place of one."""


@dataclass(frozen=True)
class Option(Input):
    """One of a few names, or a choice among them."""

    options: Sequence[str]
    _: KW_ONLY
    default: str | None = None
    names: Mapping[str, Text] = field(default_factory=dict)
    """How reports word each option."""
    synonyms: Mapping[str, str] = field(default_factory=dict)
    equivalents: Mapping[str, str] = field(default_factory=dict)
    """Other names, each with its option. Unlike a synonym, an equivalent is only about the same, and gets a warning."""
    fixed: bool = False
    qualifier: bool = False
    """It only says how other keys of its row are meant, and so changes nothing in a row that lacks those."""


@dataclass(frozen=True)
class Flag(Input):
    default: bool = False


@dataclass(frozen=True)
class Name(Input):
    """The user's own text, or a choice among such texts."""

    _: KW_ONLY
    default: str | None = None
    among: str = ""
    """The top-level `Named` table, declared earlier, whose entries it must name."""
    listed_in: str = ""
    """The path of the `Rows` whose `name`s the form offers for it. The problem checks the name itself."""
    known_names: Sequence[str] = ()
    """Further names that the form offers beside those."""


@dataclass(frozen=True)
class File(Name):
    """The name of a CSV file or a workbook, which `Problem.expand` replaces by what the file holds."""

    _: KW_ONLY
    optional: bool = True
    built_in: Sequence[str] = ()
    """Names that stand for the problem's own tables."""
    replaces: Sequence[str] = ()
    """The sibling inputs that the file gives. The form leaves them out."""


@dataclass(frozen=True)
class Numbers(Input):
    """A list of values or ranges. `{count = 8, min = 0, max = 0.4}` stands for eight equal ranges."""

    item: Number
    _: KW_ONLY
    least: int = 1
    most: int = 100


@dataclass(frozen=True)
class Table(Input):
    """A table of inputs. If it is `optional` and absent, nothing in it is required or defaulted."""

    inputs: Sequence[Input]
    _: KW_ONLY
    load: bool = False
    """Holds loads, which may differ between the rows of one member in a schedule."""
    settings: bool = False
    """Holds products, limits or rules. A schedule does not count its lengths among the sizes of a member."""


@dataclass(frozen=True)
class Rows(Table):
    """A list of tables, such as `[[bars]]`. A lone table stands for a list of one."""

    _: KW_ONLY
    most: int = 1000
    combinations: bool = False
    """The rows are alternative load combinations, so the rows of one member in a schedule become its rows."""


@dataclass(frozen=True)
class Named(Table):
    """Tables under the user's own names, such as `[materials.face]`."""

    _: KW_ONLY
    known_names: Sequence[str] = ()
    """Where the names mean something to the problem, those that the form offers."""


@dataclass(frozen=True)
class Parameters(Numbers):
    """Values or ranges under the user's own names, such as `{ k = 2, m = { min = 1, max = 3 } }`."""


def as_typed(spec: Input, typed: object) -> Input:
    """Return the declaration that reads what was typed: that of a list, where one stands in place of a number."""
    listed = isinstance(typed, list) or (isinstance(typed, dict) and "count" in typed)
    if not (isinstance(spec, Number) and spec.most_listed and listed):
        return spec
    item = replace(spec, key="", most_listed=0, when=None, optional=False, help="")
    return Numbers(
        spec.key,
        spec.label,
        item,
        least=2,
        most=spec.most_listed,
        optional=spec.optional,
        when=spec.when,
        help=spec.help,
    )
