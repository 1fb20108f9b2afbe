"""The pages in real Chromium. Each test also fails on an error in the console or on any request."""

import base64
import csv
import io
import itertools
import re
import tomllib
from pathlib import Path

import pytest
from selenium.webdriver import Keys
from selenium.webdriver.support.select import Select

import leanstruct
from leanstruct.core import Text
from leanstruct.core.figures import Drawing, Label, Measure, Polygon, Support
from leanstruct.reports.plots import figure_page, plain
from tests.pages.browser import Page, start_chromium
from tests.pages.toy import CHEAP, CHECK, DEAR, FRONT, TITLE, Toy, run_toy

NUMBERS = "#rows tbody td:first-child"


@pytest.fixture(scope="module")
def without_webgl(tmp_path_factory):
    downloads = tmp_path_factory.mktemp("downloads")
    with start_chromium(downloads) as driver:
        yield Page(driver, downloads)


@pytest.fixture
def page(without_webgl):
    yield without_webgl
    assert without_webgl.complaints() == []


@pytest.fixture(scope="module")
def front_file(tmp_path_factory):
    return run_toy(FRONT, tmp_path_factory.mktemp("front")).folder / "explorer.html"


@pytest.fixture
def front(page, front_file):
    page.open(front_file)
    page.reads("#count", ["21 of 21"])
    return page


def point(page, index):
    """The front's points are the largest trace."""
    traces = page.all("#front .scatterlayer .trace")
    return max((trace.find_elements("css selector", ".point") for trace in traces), key=len)[index]


def test_click_and_compare(front):
    assert front.texts("#detail h2, #detail .mark") == ["Design 11", "Knee"]
    assert sorted(front.texts("#front .annotation")) == ["Knee", "Mass: least", "Sag: least"]
    assert front.texts("#key span")[1:] == ["Shear", "Weight"]
    front.pointer().move_to_element(point(front, 4)).pause(0.2).click().perform()
    front.reads("#detail h2", ["Design 5"])
    assert front.texts("#rows .chosen td")[:3] == ["5", "20", "640"]
    assert front.texts("#detail .gauge") == ["0.400", "0.100"]
    assert "200 mm" in front.texts("#detail svg text")

    front.find("#compare").click()
    front.all("#rows tbody tr")[8].click()
    assert front.texts("#detail .gauge") == ["0.400", "0.300", "0.100", "0.200"]
    assert "Mass20 kg40 kg+100 %" in front.texts("#detail tr")
    assert len(front.all("#detail svg")) == 2


def test_a_filter_in_one_view_shows_in_all(front):
    front.all("#rows .bounds input")[0].send_keys("72,5", Keys.ENTER)
    front.reads(NUMBERS, ["16", "17", "18", "19", "20", "21 ◆"])
    assert [brush.is_displayed() for brush in front.all(".brush")][:2] == [True, False]
    assert front.driver.execute_script("return document.getElementById('front').data[3].x") == [75, 80, 85, 90, 95, 100]
    front.find("#filters button").click()
    front.reads("#count", ["21 of 21"])

    rail = front.all(".rail")[0]  # 0 kg at its foot, 100 kg at its head
    height = rail.size["height"]
    front.pointer().move_to_element_with_offset(rail, 0, 0.125 * height).click_and_hold().move_by_offset(
        0, -0.25 * height
    ).release().perform()
    front.reads(NUMBERS, ["9", "10", "11 ★", "12", "13"])
    assert 36 <= float(front.all("#rows .bounds input")[0].get_attribute("value")) <= 39
    front.all(".rail")[0].click()
    front.reads("#count", ["21 of 21"])

    drag = front.pointer().move_to_element_with_offset(point(front, 2), -8, -8).click_and_hold()
    drag.move_to_element(point(front, 3)).move_to_element_with_offset(point(front, 4), 8, 8).release().perform()
    front.reads(NUMBERS, ["3", "4", "5"])


def test_layers_sorting_axes_and_text(front):
    for layer in ("passing", "failing"):
        front.find(f"#show-{layer}").click()
    front.reads("#count", ["42 of 42"])
    for _ in range(2):
        front.all("#rows th button")[5].click()
    assert front.texts("#rows tbody tr:first-child td")[4:] == [DEAR, "1.250", "Shear"]
    front.find("#rows tbody tr").click()
    assert front.texts("#detail .badge") == ["FAILS"]

    Select(front.find("#axis-y")).select_by_value("product")
    front.reads("#front .ytick text", [CHEAP, DEAR])
    front.pointer().move_to_element(point(front, 4)).perform()
    front.wait(lambda: CHEAP in "".join(front.texts("#front .hovertext")))
    assert (front.driver.title, front.find("h1").text) == (TITLE, TITLE)
    assert not front.all("img, h1 b, #rows b, #detail b")

    front.find("#three").click()
    assert "needs WebGL" in front.find(".toggles").text


def test_downloads(front):
    front.find("#show-failing").click()
    front.all("#rows .bounds input")[5].send_keys("0", Keys.ENTER)
    front.reads("#count", ["2 of 25"])
    rows = list(csv.DictReader(io.StringIO(front.download("#download-csv", "designs.csv").removeprefix("\ufeff"))))
    assert [(row["design"], row["sag [mm]"], row["product"], row["passed"]) for row in rows] == [
        ("1", "1000", CHEAP, "true"),
        ("", "1000", f"'{DEAR}", "false"),
    ]
    front.all("#rows tbody tr")[1].click()
    study = tomllib.loads(front.download("#download-study", f"evaluation-{rows[1]['evaluation']}.toml"))
    assert run_toy(study).best.checks["shear"].utilization == 1.25


def test_an_optimum_in_russian_downloads_as_a_study_that_passes(page, tmp_path):
    web = {"kind": {"choices": ["plain", "ribbed"]}, "pitch": "1 m", "ribs": {"count": 2, "min": 0, "max": 1}}
    depth, limits = {"min": "0 m", "max": "1 m"}, {"sag": {"max": "300 mm"}}
    result = run_toy(
        FRONT | {"minimize": ["mass"], "depth": depth, "web": web, "limits": limits}, tmp_path, budget=600, lang="ru"
    )
    page.open(tmp_path / "explorer.html")
    page.reads(".slices .xtitle", ["Высота, мм", "Материал", "Вид"])
    assert page.texts("#convergence .ytitle") == ["Масса, кг"]
    checked = run_toy(tomllib.loads(page.download("#download-study", "design-1.toml")))
    assert (checked.kind, checked.feasible, checked.warnings, checked.title) == (
        "check",
        True,
        [],
        f"{TITLE}, вариант 1",
    )
    assert checked.best.checks["sag_max"].utilization == pytest.approx(result.best.utilization, abs=1e-13)
    assert checked.best["mass"] == pytest.approx(100 * (1 - 0.3**0.5))
    assert page.download("#download-csv", "designs.csv").splitlines()[1].startswith("1;;45,22774;")


def test_a_search_in_which_nothing_can_be_evaluated(page, tmp_path):
    run_toy(FRONT | {"load": 101}, tmp_path)
    page.open(tmp_path / "explorer.html")
    page.reads(".badge", ["No design passes", "FAILS"])
    assert "NaN for price" in page.find("#thinning").text


def test_three_objectives_open_in_three_dimensions(tmp_path):
    run_toy(FRONT | {"minimize": ["mass", "sag", "price"]}, tmp_path)
    with start_chromium(tmp_path, webgl=True) as driver:
        page = Page(driver, tmp_path)
        page.open(tmp_path / "explorer.html")
        page.wait(lambda: page.all("#front .gl-container canvas"))
        assert driver.execute_script("return document.getElementById('front').layout.scene.zaxis.title.text") == "Price"
        page.find("#three").click()
        page.reads("#front .ytitle", ["Sag, mm"])
        assert page.complaints() == []


def test_a_page_around_a_figure(page, tmp_path):
    figure = {"data": [{"x": [1, 2], "y": [3.0, float("nan")]}], "layout": {"xaxis": {"title": {"text": plain(TITLE)}}}}
    (tmp_path / "page.html").write_text(figure_page(TITLE, figure, ["key", "mass"], [[CHEAP, "3"]]), "utf-8")
    page.open(tmp_path / "page.html")
    page.reads("h1, .xtitle, td", [TITLE, TITLE, CHEAP, "3"])


class Crowded(Toy):
    def sketch(self, values):
        shapes = [Polygon([(0, 0), (1, 0), (1, 1), (0, 1)], "core"), Support((0.5, 0), "roller")]
        shapes += [Measure((x, 0), (x + 0.02, 0), "below") for x in (0.0, 0.02, 0.5)]
        long = Text("Широкая жёлтая подпись, которая не помещается в одну строку")
        shapes += [
            Label((x, 1), words, side)
            for x, side in ((0, "left"), (1, "right"), (0.5, "above"))
            for words in (long, Text("WWW R_b"))
        ]
        return Drawing(Text("Crowded"), shapes)


def test_labels_neither_collide_nor_clip_and_the_sheet_prints_on_a4(page, tmp_path):
    leanstruct.run(leanstruct.load(CHECK, problem=Crowded()), tmp_path)
    page.open(tmp_path / "sheet.html")
    script = "return [...document.querySelectorAll('figure svg, figure text')].map((e) => e.getBoundingClientRect())"
    frame, *labels = page.driver.execute_script(script)
    assert len(labels) > 9
    for box in labels:
        assert frame["left"] <= box["left"] < box["right"] <= frame["right"]
        assert frame["top"] <= box["top"] < box["bottom"] <= frame["bottom"]
    for one, other in itertools.combinations(labels, 2):
        across = min(one["right"], other["right"]) - max(one["left"], other["left"])
        down = min(one["bottom"], other["bottom"]) - max(one["top"], other["top"])
        assert min(across, down) < 2

    pdf = base64.b64decode(page.driver.execute_cdp_cmd("Page.printToPDF", {"preferCSSPageSize": True})["data"])
    size = re.search(rb"/MediaBox \[0 0 ([\d.]+) ([\d.]+)\]", pdf).groups()
    assert [float(points) * 25.4 / 72 for points in size] == pytest.approx([210, 297], abs=0.5)


def test_a_lone_design_opens_with_the_plots_along_its_variables(page, tmp_path):
    result = leanstruct.run(Path(__file__).parents[2] / "examples" / "member-cheapest.toml", tmp_path)
    page.open(result.folder / "explorer.html")
    page.reads("#detail h2", ["Design 1"])
    assert not page.find("#front-card").is_displayed() and page.find("#variable-1").is_displayed()
