"""Typst, which sets the PDF and paints the pictures of the Word file. It comes with its fonts."""

import functools
from importlib.util import find_spec
from pathlib import Path

import typst

from leanstruct.reports.drawing.standalone import Picture
from leanstruct.reports.package.paged.blocks import printable

CACHE_AGE = 10


def compiler(root: Path) -> typst.Compiler:
    """Return a compiler that can read nothing outside `root`."""
    return typst.Compiler(root=root, font_paths=_fonts())


def forget(used: typst.Compiler) -> None:
    """Free what Typst has cached of the pages that it set, which it keeps until so many other compilations have run."""
    for _ in range(CACHE_AGE + 1):
        used.compile(b"", format="svg")


def string(text: str) -> str:
    """Return a string of Typst. All text is given as one, so that none is ever read as markup or code."""
    return '"' + printable(text).replace("\\", "\\\\").replace('"', '\\"') + '"'


def image(picture: Picture, width: float) -> str:
    """Return the call that sets a picture at this width in mm."""
    return f'image(bytes({string(picture.svg)}), format: "svg", width: {width:.2f}mm)'


@functools.cache
def _fonts() -> typst.Fonts:
    """Matplotlib's fonts have the signs that Typst's own lack, and those of the system serve names in other scripts."""
    matplotlib = find_spec("matplotlib")
    folders = [Path(matplotlib.origin).parent / "mpl-data/fonts/ttf"] if matplotlib and matplotlib.origin else []
    return typst.Fonts(font_paths=[str(own) for folder in folders for own in folder.glob("DejaVuSerif*.ttf")])
