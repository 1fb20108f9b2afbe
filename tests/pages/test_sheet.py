import html
import json
import re
import subprocess
import sys

import pytest

import leanstruct
from leanstruct.core import Text
from leanstruct.core.calculation import Calculation, Chapter, Grid, Step, Term
from leanstruct.core.dimensions import STRESS
from leanstruct.problems.registry import find_problem
from leanstruct.reports.publish import pages_of
from tests.pages.toy import CHEAP, CHECK, FRONT, TITLE, Toy, run_toy

PROBLEMS = ("porous-frame", "porous-arch", "rc-strengthening", "bimodular-beam", "sandwich-rod")


def words(page: str) -> str:
    return " ".join(html.unescape(re.sub("<[^>]*>", " ", page.partition("<body>")[2])).split())


def sheet(result, language="en", system="si") -> str:
    name, page = next(pages_of(result, language, system))
    assert name == "sheet.html"
    return page


class Described(Toy):
    def calculation(self, values, evaluation):
        steps = [
            Step(Text("Strength"), Term("R_b", 14.5e6, STRESS), source=Text("Table 6.8"), flag="overridden"),
            Step(Text("Factor"), Term("γ_f", 1.2), flag="unconfirmed"),
            Grid(Text("Layers"), [Text("Name"), Text("u")], [[Text("top"), Term("", 1.00004)]]),
        ]
        return Calculation([Text("Plane sections.")], [Text("Fire.")], [Chapter(Text("Materials"), steps)])


def test_the_verdict_comes_first_and_the_rest_in_order():
    result = leanstruct.run(leanstruct.load(CHECK, problem=Described()))
    said = words(sheet(result))
    parts = [TITLE, "PASSES Utilisation 0.300", "No source confirmed it"]
    parts += ["R b = 14.5 MPa Table 6.8 Given in the study in place of the code's"]
    parts += ["Shear Clause 7 0.300 passes", "Mass 40 kg", "Depth h 0 400 mm", "Load 0.5 *", "without ribs *"]
    parts += ["Plane sections.", "Fire.", "Strength overridden Table 6.8 R b = 14.5 MPa", "Factor unconfirmed"]
    parts += ["top 1.00004", "Conclusion Every check", leanstruct.__version__, result.study_hash]
    places = [said.index(part) for part in parts]
    assert places == sorted(places)


def test_russian_and_us_units():
    said = words(sheet(run_toy(CHECK | {"depth": "38.1 in"}), "ru", "us"))
    for part in ("ПРОХОДИТ", "Большая высота.", "Высота h 0 38,1 in", "без рёбер", "Вес Clause 8 0,484"):
        assert part in said
    assert "It is deep" not in said


def test_a_failure_by_a_hair_reads_as_a_failure():
    said = words(sheet(run_toy(CHECK | {"depth": "500 mm", "load": 2.0000001})))
    assert "FAILS Utilisation 1.001" in said
    assert "1.001 fails" in said
    assert "1.000" not in said
    assert "Load ≈ 2 " in said


def test_users_text_stays_text():
    page = sheet(run_toy(CHECK))
    assert "<script" not in page
    assert "<b>bold" not in page
    assert words(page).count(CHEAP) == 2  # among the inputs, and in the drawing


def test_a_design_that_cannot_be_evaluated():
    said = words(sheet(run_toy(CHECK | {"load": 101})))
    assert "FAILS This design cannot be evaluated. the model gave NaN for price" in said
    assert "Load 101" in said
    assert "passes" not in said.lower()


def test_the_nearest_design_is_not_offered_as_an_answer():
    said = words(sheet(run_toy(FRONT | {"limits": {"price": {"max": 0.5}}})))
    assert "FAILS" in said
    assert "The search found no design that passes" in said
    assert "Price ≤ 0.5" in said


def test_a_users_own_function_gets_a_sheet():
    problem = leanstruct.define(
        lambda bar_area: {"mass": bar_area * 7850, "yielding": 1e-4 / bar_area},
        inputs={"bar_area": "mm^2"},
        responses={"mass": "kg"},
        checks={"yielding": "Hooke"},
        name="tie",
    )
    said = words(sheet(leanstruct.run(leanstruct.load({"bar_area": "2 cm^2"}, problem=problem))))
    for part in ("PASSES", "yielding Hooke 0.500", "bar_area 200 mm^2", "mass 1.57 kg"):
        assert part in said


@pytest.mark.parametrize("name", PROBLEMS)
def test_every_problem_in_both_languages(name):
    result = leanstruct.run(next(iter(find_problem(name).starters.values())), budget=40)
    for language, system in (("en", "us"), ("ru", "si")):
        page = sheet(result, language, system)
        assert page.count("<figure") >= 3
        assert page.count('class="step"') >= 5
        assert not re.search(r"\bnan\b|\bNone\b|[_^]\{|Text\(|[\ue000-\uf8ff]", page.partition("<body>")[2])


def test_the_data_is_safe_before_a_page_fails(tmp_path):
    class Broken(Toy):
        def calculation(self, values, evaluation):
            raise ZeroDivisionError

    with pytest.raises(ZeroDivisionError):
        leanstruct.run(leanstruct.load(CHECK, problem=Broken()), tmp_path)
    assert json.loads((tmp_path / "result.json").read_text("utf-8"))["feasible"]


def test_pages_import_neither_plotly_nor_pandas(tmp_path):
    script = (
        "import sys; from tests.pages.toy import *; run_toy(FRONT | {'minimize': ['sag']}, sys.argv[1]); "
        "print({'plotly', 'pandas'} & set(sys.modules))"
    )
    root = leanstruct.__path__[0] + "/.."
    done = subprocess.run(
        [sys.executable, "-c", script, tmp_path], capture_output=True, text=True, cwd=root, check=True
    )
    assert done.stdout == "set()\n"
    assert {"sheet.html", "explorer.html"} <= {file.name for file in tmp_path.iterdir()}
