"""Figures for print: from the call, the command and the explorer's buttons."""

import re
from xml.etree import ElementTree

import pytest
from PIL import Image
from selenium.webdriver.support.select import Select
from typer.testing import CliRunner

import leanstruct
from leanstruct import StudyError
from leanstruct.cli.app import app
from tests.pages.browser import Page, start_chromium
from tests.pages.toy import CHEAP, DEAR, FRONT, TITLE, run_toy


@pytest.fixture(scope="module")
def front(tmp_path_factory):
    return run_toy(FRONT, tmp_path_factory.mktemp("front"))


def words_in(svg):
    texts = ElementTree.fromstring(svg).iter("{http://www.w3.org/2000/svg}text")
    return [" ".join("".join(text.itertext()).split()) for text in texts]


def printed(figure, tmp_path, **options):
    return words_in(leanstruct.save_figure(figure, tmp_path / "figure.svg", **options).read_bytes())


def test_the_legend_and_the_colour_bar_are_printed(front, tmp_path):
    assert {"Governing check", "Shear", "Weight", "Mass, kg", "Sag, mm", "Knee"} <= set(printed(front.plot(), tmp_path))
    assert {"Цена", "Масса, кг", "2,4"} <= set(printed(front.plot(colour="price", lang="ru"), tmp_path))


def test_users_words_stay_words(front, tmp_path):
    names = [CHEAP, DEAR, "_first $a^$ and $b$"]
    words = printed(leanstruct.plot(dict.fromkeys(names, front)), tmp_path)
    assert set(names) <= set(words)
    assert TITLE in printed(front.plot(), tmp_path, title=True) and TITLE not in printed(front.plot(), tmp_path)


def test_a_png_has_its_size_on_paper(front, tmp_path):
    image = Image.open(leanstruct.save_figure(front.plot(), tmp_path / "a.png", width="3.5 in", height="50.8 mm"))
    assert image.size == pytest.approx((2100, 1200), abs=1) and image.info["dpi"] == pytest.approx((600, 600), abs=0.01)


@pytest.mark.parametrize(
    ("options", "word"),
    [
        ({"kind": "convergence"}, "Evaluations"),
        ({"design": 5}, "0.400"),
        ({"kind": "parallel", "colour": "price"}, "Price"),
        ({"kind": "variable"}, "Utilisation"),
        ({"z": "price"}, "Price"),
        ({"y": "product", "rejected": True}, DEAR),
    ],
)
def test_every_kind_prints(front, tmp_path, options, word):
    assert word in printed(front.plot(**options), tmp_path)


def test_the_charts_of_a_sheet_print(tmp_path):
    result = leanstruct.run("examples/beam-criteria.toml")
    with pytest.raises(StudyError, match="2 Shear force") as refusal:
        result.plot(kind="sheet")
    figures = [result.plot(chart=int(number)) for number in re.findall(r"(?:\. |; )(\d+) ", str(refusal.value))]
    assert "Q, kN" in printed(figures[1], tmp_path)
    colour_map = next(figure for figure in figures if figure.data[0].type == "heatmap")
    assert "≤ 1" in printed(colour_map, tmp_path)


def test_what_a_user_adds_is_printed_or_refused(front, tmp_path):
    figure = front.plot().add_scatter(x=[10, 20], y=[500, 400], name="Tests").update_xaxes(title="m")
    assert {"Tests", "m"} <= set(printed(figure.add_hline(300), tmp_path))
    with pytest.raises(StudyError, match="histogram"):
        printed(figure.add_histogram(x=[1]), tmp_path)


@pytest.mark.parametrize("form", ["svg", "png", "pdf"])
def test_only_a_figure_is_replaced(front, tmp_path, form):
    file = tmp_path / f"figure.{form}"
    first = leanstruct.save_figure(front.plot(), file, dpi=60).read_bytes()
    assert leanstruct.save_figure(front.plot(), file, dpi=60).read_bytes() == first
    file.write_text("a drawing of my own")
    with pytest.raises(StudyError, match="not a figure of leanstruct's"):
        leanstruct.save_figure(front.plot(), file)
    assert file.read_text() == "a drawing of my own"


def test_the_command(front, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def plot(*words):
        return CliRunner().invoke(app, ["plot", str(front.folder), *words])

    assert plot(str(front.folder), "--label", "Один", "--label", "Два", "--x", "depth", "--out", "a.svg").exit_code == 0
    assert {"Один", "Два", "Depth, mm"} <= set(words_in((tmp_path / "a.svg").read_bytes()))
    for words, said in {
        ("--out", "b.jpg"): ".svg, .png or .pdf",
        ("--out", "b.png", "--width", "90"): "needs its unit",
        ("--out", "b.png", "--width", "90 m"): "width: it must be",
        ("--out", "b.png", "--dpi", "0"): "dpi: it must be",
        ("--out", "b.png", "--label", "a", "--label", "b"): "a name of its own",
        ("--out", "b.png", "--kind", "variable"): "needs the problem toy",
        ("--out", "a.svg/b.png"): "cannot be written here",
        ("nowhere", "--out", "b.png"): "no such folder",
    }.items():
        done = plot(*words)
        assert done.exit_code == 2 and said in done.output, done.output
    assert [file.name for file in tmp_path.iterdir()] == ["a.svg"]


def test_the_explorer_saves_its_plots_with_their_keys(front, tmp_path):
    with start_chromium(tmp_path) as driver:
        page = Page(driver, tmp_path)
        page.open(front.folder / "explorer.html")

        def saved(name):
            return set(words_in(page.download(f"#save-{name}-svg", f"{name}.svg")))

        page.find("#show-failing").click()
        assert {"Governing check", "Shear", "Weight", "Failing designs", "Mass, kg", "Knee"} <= saved("designs")
        assert {"Shear", "Weight", "Depth, mm"} <= saved("parallel")
        assert "Evaluations" in saved("convergence")
        Select(page.find("#axis-colour")).select_by_value("price")
        assert {"Price", "2.4"} <= saved("designs") & saved("parallel")
        page.find("#save-designs-png").click()
        file = tmp_path / "designs.png"
        page.wait(lambda: file.exists() and file.stat().st_size)
        image = Image.open(file)
        image.load()
        assert image.width * 25.4 / image.info["dpi"][0] == pytest.approx(140, abs=0.5) and image.width > 3000
        assert page.complaints() == []
