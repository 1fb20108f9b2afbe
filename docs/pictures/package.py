"""Pictures of the example floor's package. Its pages are painted by `pdftoppm`, of Debian's poppler-utils."""

import subprocess
import tempfile
from functools import cache
from pathlib import Path

import ezdxf
from ezdxf.addons.drawing import matplotlib as painter
from PIL import Image, ImageOps
from pypdf import PdfReader

import leanstruct

FLOOR = Path(__file__).parents[2] / "examples" / "floor"
MEMBERS = ("slab", "secondary-beam", "main-beam", "column")
SHOWN = "Main beam G1"


@cache
def _results() -> list[leanstruct.Result]:
    return [leanstruct.run(FLOOR / f"{name}.toml") for name in MEMBERS]


def pages(file: Path) -> None:
    """The contents, the first page of a beam, and a page of its checks, side by side."""
    with tempfile.TemporaryDirectory() as scratch:
        report = leanstruct.report(_results(), Path(scratch) / "floor.pdf").files[0]
        reader = PdfReader(report)
        start = next(own for own in reader.outline if not isinstance(own, list) and own.title.endswith(SHOWN))
        first = reader.get_destination_page_number(start) + 1
        images = []
        for page in (2, first, first + 2, first + 3):
            command = ["pdftoppm", "-r", "60", "-f", str(page), "-singlefile", "-png", report, Path(scratch) / "page"]
            subprocess.run(command, check=True)
            images.append(ImageOps.expand(Image.open(Path(scratch) / "page.png").convert("RGB"), 1, "#9aa3af"))
    width, height = images[0].size
    whole = Image.new("RGB", (len(images) * (width + 10) - 10, height), "white")
    for place, image in enumerate(images):
        whole.paste(image, (place * (width + 10), 0))
    whole.quantize(64, dither=Image.Dither.NONE).save(file, optimize=True)


def drawing(file: Path) -> None:
    with tempfile.TemporaryDirectory() as scratch:
        document = ezdxf.readfile(leanstruct.report(_results()[2], Path(scratch) / "floor.dxf").files[0])
    painter.qsave(
        document.layouts.get(f"1 {SHOWN}"), file, bg="#FFFFFF", dpi=95, size_inches=(16.5, 11.7), backend="agg"
    )
    Image.open(file).convert("RGB").quantize(32, dither=Image.Dither.NONE).save(file, optimize=True)
