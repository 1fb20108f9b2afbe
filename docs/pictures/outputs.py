"""What the tutorials' commands give: plots, drawings of the sheet, and screenshots."""

import io
import tempfile
from collections.abc import Callable
from functools import cache
from pathlib import Path

from PIL import Image
from selenium.webdriver import Chrome

import leanstruct
from docs.pictures import package
from leanstruct.core.figures import Drawing
from leanstruct.problems.registry import find_problem
from leanstruct.reports.drawing.drawing import DrawingRenderer
from leanstruct.reports.drawing.svg import FULL
from leanstruct.reports.pages.formatter import Formatter
from leanstruct.reports.pages.render import ROOT
from leanstruct.study.reading.document import typed_system
from tests.app.driving import App
from tests.app.serving import serving
from tests.pages.browser import start_chromium

EXAMPLES = Path(__file__).parents[2] / "examples"
Picture = Callable[[Path], object]


@cache
def run(example: str, *settings: tuple[str, object]) -> leanstruct.Result:
    """An example by its name, or a problem's first starter."""
    file = EXAMPLES / f"{example}.toml"
    file = file if file.exists() else next(iter(find_problem(example).starters.values()))
    return leanstruct.run(leanstruct.load(file, {key: list(v) if isinstance(v, tuple) else v for key, v in settings}))


def figure(plot: Callable[[], object], **size: str) -> Picture:
    def write(file: Path) -> None:
        file.unlink(missing_ok=True)
        leanstruct.save_figure(plot(), file, **size)

    return write


def elevation(result: Callable[[], leanstruct.Result]) -> Picture:
    """The sheet's drawing, with its style and a white ground so that it stands alone."""

    def write(file: Path) -> None:
        study = result().study
        drawing: Drawing = (study.problem.views.layout or study.problem.sketch)(study.values(result().codes[:1]))
        svg = DrawingRenderer(Formatter("en", typed_system(study.document)), FULL).draw(drawing)
        style = "svg { --text: #1b2430; --muted: #5d6877; background: #fff; }\n"
        style += (ROOT / "drawing" / "figures.css").read_text("utf-8")
        head, body = str(svg).split(">", 1)
        file.write_text(f'{head} xmlns="http://www.w3.org/2000/svg"><style>{style}</style>{body}\n', "utf-8")

    return write


def screenshot(result: Callable[[], leanstruct.Result], page: str, width: int, height: int) -> Picture:
    """The top of a page, in few colours to keep the file small."""

    def write(file: Path) -> None:
        with tempfile.TemporaryDirectory() as scratch, start_chromium(Path(scratch)) as driver:
            _resize(driver, width, height)
            driver.get((result().save(Path(scratch) / "run") / page).as_uri())
            _capture(driver, file)

    return write


def app_screenshot(entry: str, width: int, height: int) -> Picture:
    """The form of an entry of the gallery."""

    def write(file: Path) -> None:
        with (
            tempfile.TemporaryDirectory() as scratch,
            serving(Path(scratch)) as client,
            start_chromium(Path(scratch)) as driver,
        ):
            _resize(driver, width, height)
            app = App(driver, Path(scratch))
            app.visit(client.address)
            app.start(entry)
            app.pause()
            _capture(driver, file)

    return write


def _resize(driver: Chrome, width: int, height: int) -> None:
    metrics = {"width": width, "height": height, "deviceScaleFactor": 1, "mobile": False}
    driver.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", metrics)
    driver.execute_cdp_cmd("Emulation.setScrollbarsHidden", {"hidden": True})


def _capture(driver: Chrome, file: Path) -> None:
    image = Image.open(io.BytesIO(driver.get_screenshot_as_png())).convert("RGB")
    image.quantize(256, dither=Image.Dither.NONE).save(file, optimize=True)


def _fronts() -> object:
    return leanstruct.plot({"Fixed bases": run("frame-front"), "Pinned bases": run("frame-front", _PINNED)})


def _laws() -> object:
    return leanstruct.plot({"Parabolic": run("frame-as-built"), "Best law": run("frame-best-law")}, kind="depth")


def _imperfections() -> object:
    return leanstruct.sweep(EXAMPLES / "frame-as-built.toml", "imperfection.ratio", [1000, 500, 200]).plot()


def _map() -> object:
    heights = "frame.height", ["2.5 m", "4 m"]
    return leanstruct.sweep(
        EXAMPLES / "frame-optimal-p0.toml", "load.mean", ["300 kN", "1100 kN"], by=heights, steps=9
    ).plot()


def _truss() -> object:
    study = leanstruct.load(EXAMPLES / "models/truss.toml", problem=leanstruct.load_model(EXAMPLES / "models/truss.py"))
    return leanstruct.run(study, budget=60).plot(colour="height", rejected=True)


def _by_index() -> object:
    result = run("rc-reliability", ("reliability.index", 2.5), ("maximize", ("reliability_index",)))
    return result.plot("composite.width", "reliability_index")


_PINNED = ("frame.base", "pinned")
_WRAPPED = (
    ("stirrups.spacing", "400 mm"),
    ("wraps.layers", 1),
    ("wraps.width", "100 mm"),
    ("wraps.spacing", "200 mm"),
)
OUTPUTS: dict[str, Picture] = {
    "app.png": app_screenshot("rc-beam:sp164", 1280, 800),
    "package.png": package.pages,
    "package-drawing.png": package.drawing,
    "figure-front.svg": figure(lambda: run("frame-front").plot(colour="porosity.p0"), height="80 mm"),
    "figure-fronts.svg": figure(_fronts, width="90 mm"),
    "p0-along.svg": figure(lambda: run("frame-optimal-p0").plot(kind="variable"), height="90 mm"),
    "p0-map.svg": figure(_map, height="105 mm"),
    "truss-front.svg": figure(_truss, height="85 mm"),
    "p0-laws.svg": figure(_laws, height="75 mm"),
    "p0-imperfection.svg": figure(_imperfections, height="110 mm"),
    "beam-sheet.png": screenshot(lambda: run("rc-beam"), "sheet.html", 860, 620),
    "beam-wraps.svg": elevation(lambda: run("rc-beam", *_WRAPPED)),
    "beam-moments.svg": figure(lambda: run("rc-beam").plot(chart=1), height="65 mm"),
    "aci-elevation.svg": elevation(lambda: run("member-aci-wraps")),
    "aci-checks.svg": figure(lambda: run("member-aci-wraps").plot(kind="checks")),
    "aci-shear.svg": figure(lambda: run("member-aci-wraps").plot(chart=2), height="70 mm"),
    "column-diagram.svg": figure(lambda: run("column-cheapest").plot(chart=1), width="100 mm", height="80 mm"),
    "plane-gable.svg": elevation(lambda: leanstruct.run(find_problem("plane-frame").starters["nodes"])),
    "explorer.png": screenshot(lambda: run("rc-cost-front"), "explorer.html", 1280, 980),
    "cost-front.svg": figure(lambda: run("rc-cost-front").plot(colour="composite.product", rejected=True)),
    "reliability-front.svg": figure(_by_index, height="80 mm"),
}
