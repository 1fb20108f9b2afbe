"""The sheet as a checking authority reads it."""

import re

import numpy as np
import pytest

import leanstruct
from leanstruct.assessment.assess import assess
from leanstruct.optimizer.space import Space
from leanstruct.reports.pages.formatter import Formatter
from leanstruct.reports.sheet.compose import compose_sheet
from leanstruct.reports.sheet.html.page import sheet_page
from leanstruct.results.design import evaluate_design
from tests.concrete.studies import aci, beam, in_service, pair
from tests.sheets.page import example, page_of, printed_steps, value_of, words

WRAPPED = {
    "forces.design": [{"M": "185 kN*m", "N": "60 kN", "Q": "190 kN"}],
    "stirrups": {"class": "A240", "legs": 2, "diameter": "8 mm", "spacing": "150 mm"},
    "wraps": {"layers": 1, "width": "100 mm", "spacing": "110 mm"},
}
ACI_BEAM = {
    "composite.layers": 2,
    "composite.width": "12 in",
    "wraps.layers": 2,
    "wraps.width": "10 in",
    "wraps.spacing": "10 in",
}
EMPIRICAL = re.compile(
    r'√\(+[\d.\u202f]+\xa0<span class="unit">(MPa|psi|mm|in)<|<sup>(0.58|2/3)</sup>|\((11900|468.5) '
)


def sp_section():
    return example("rc-check-combinations", WRAPPED)


def aci_beam():
    return example("member-aci-wraps", ACI_BEAM)


@pytest.mark.parametrize(
    ("make", "system"), [(sp_section, "si"), (sp_section, "us"), (aci_beam, "us"), (aci_beam, "si")]
)
def test_each_step_follows_from_the_figures_printed_in_it(make, system):
    """Four printed digits leave a few parts in a thousand."""
    steps = list(printed_steps(page_of(make(), system=system)))
    assert len(steps) > 50
    for side, result in steps:
        with_units = not EMPIRICAL.search(side)
        assert value_of(side, with_units) == pytest.approx(value_of(result, with_units), rel=3e-3), side


def test_an_sp_sheet_gives_the_figures_of_a_hand_calculation():
    """They were computed from the printed inputs alone, by summing 20,000 fibres."""
    said = words(page_of(example("rc-check-combinations")))
    for line in (
        "Mult,0 = Σ M = 141.4 kN·m",
        "M = 170 kN·m ≤ Mult = 181.6 kN·m",
        "Ml = 148 kN·m ≤ Mult = 191.6 kN·m",
        "Mcrc = Σ M = 41.3 kN·m",
        "σs,crc = Es εs = 200 GPa · 0.0003723 = 74.46 MPa",
        "σs,l = Es εs = 200 GPa · 0.001267 = 253.5 MPa",
        "σs = Es εs = 200 GPa · 0.001595 = 319 MPa",
        "acrc = 0.2715 mm ≤ acrc,ult = 0.3 mm",
        "acrc = 0.337 mm ≤ acrc,ult = 0.4 mm",
    ):
        assert line in said


def test_a_us_sheet_works_in_us_units_on_letter_paper():
    """The figures are those of a hand calculation in pounds and inches."""
    page = page_of(aci_beam(), system="us")
    said = words(page)
    for line in ("φMn,0 = 325.9 kip·ft", "Mu = 378.5 kip·ft ≤ φMn = 385.1 kip·ft", "Vu = 76.43 kip ≤ φVn = 80.85 kip"):
        assert line in said
    assert "size: letter" in page
    assert "size: letter" not in page_of(aci_beam())
    assert not re.findall(r"\d (?:mm(?! \([\d.]+ in\))|m|MPa|GPa|kN)\b", said)


@pytest.mark.parametrize("make", [sp_section, aci_beam])
def test_a_russian_sheet_has_no_english_words_or_raw_subscripts(make):
    study = make()
    said = words(page_of(study, "ru")).partition("Расчётные предпосылки")[2].rpartition("leanstruct")[0]
    assert set(re.findall(r"(?<![^ ])[a-z]{4,}(?![^ ,.])", said)) <= {
        "acrc",
        "lmin",
        "lmax",
        "cmax",
        "smax",
        "vmax",
        "vmin",
    }
    assert not re.search(r"[_^{}]", said)


def test_the_notation_is_the_codes():
    said = words(page_of(beam({"composite.strips": 3, "composite.width": "80 mm"})))
    for line in (
        "εb1 = 0.6 Rb / Eb = 0.6 · 14.5 MPa / 30 GPa = 0.00029",
        "εb0 = 0.002",
        "Number of bars ns",
        "Layers nf 2 Width of a strip wf 80 mm",
        "bf = mf wf = 3 · 80 mm = 240 mm",
        "Row 1: 3 Ø 20 mm clear cover 40 mm",
    ):
        assert line in said
    assert "load factor" not in said.lower()
    assert "апас прочности" not in words(page_of(beam(), "ru"))


@pytest.mark.parametrize("make", [sp_section, aci_beam])
def test_what_the_code_values_were_checked_against_is_said_once(make):
    assert words(page_of(make())).count("checked against") == 1


@pytest.mark.parametrize("moment", [239, 300])
def test_the_verdict_names_the_governing_check_once(moment):
    verdict = words(page_of(beam(in_service(230, 220) | {"forces.design": pair(moment)}))).partition("Checks")[0]
    assert len(re.findall("[Gg]overn|fails the check", verdict)) == 1


def test_a_failing_sheet_says_so_in_its_condition_and_its_conclusion():
    said = words(page_of(beam({"forces.design": pair(300)})))
    assert "not satisfied M = 300 kN·m > Mult = 256.4 kN·m" in said
    assert (
        "The design does not pass. These checks are not satisfied: Strength: 1.170 > 1."
        in said.partition("Conclusion")[2]
    )


def test_a_limit_of_the_study_ends_in_its_condition():
    said = words(page_of(beam({"limits.load_factor.min": 1.2})))
    assert "not satisfied 1.2 > 1.073" in said


def test_the_conclusion_refers_to_the_right_sections():
    page = page_of(sp_section())
    titles = re.findall(r"<h2[^>]*>([^<]*)", page)
    assumptions, unchecked = re.search(r"assumptions of section (\d+). What section (\d+)", words(page)).groups()
    assert [titles[int(assumptions) - 1], titles[int(unchecked) - 1]] == ["Assumptions", "What is not checked"]
    assert titles[int(re.search(r'href="#section-(\d+)"', page)[1]) - 1] == "Strength"


@pytest.mark.parametrize(
    ("study", "check"),
    [
        (lambda: aci({"composite.width": "0 in"}), "Strengthening limit"),
        (lambda: aci({"composite.layers": 0}), "Stress of the composite in service"),
        (lambda: beam(in_service(20, 10)), "Long-term crack width"),
    ],
)
def test_a_check_that_does_not_apply_reads_so(study, check):
    checks = words(page_of(study())).partition("Results")[0]
    assert re.search(rf"{check} (ACI 440.2R-17|SP 63), [\d.–]+ does not apply", checks)
    assert "0.000 passes" not in checks


def test_the_title_block():
    project = {"name": "Depot <b>A_1</b>", "number": 2417, "date": "2026-03-09", "checked_by": "(checker)"}
    page = page_of(beam({"project": project}), "ru")
    assert words(page).startswith("Объект Depot <b>A_1</b> Шифр 2417 Дата 09.03.2026")
    assert "<b>A_1" not in page
    assert "Проверил (checker)" in words(page)
    assert '<div class="title-block">' not in page_of(beam())


@pytest.mark.parametrize(
    ("project", "fault"),
    [
        ("Depot", "must be a table"),
        ({"nmae": "Depot"}, '"name"'),
        ({"name": ["a"]}, "must be text"),
        ({"name": "a" * 301}, "300"),
    ],
)
def test_a_bad_title_block_is_refused(project, fault):
    with pytest.raises(leanstruct.StudyError, match=fault):
        beam({"project": project})


def test_a_users_own_problem_may_have_an_input_named_project():
    problem = leanstruct.define(lambda project: {"mass": project}, inputs={"project": "kg"}, responses={"mass": "kg"})
    assert leanstruct.run(leanstruct.load({"project": "2 kg"}, problem=problem)).best["mass"] == 2


def test_a_russian_sheet_says_in_russian_why_a_design_cannot_be_evaluated():
    study = example("rc-cheapest-product", {"composite.layers": 1, "composite.strips": 1})
    codes = Space(study.variables).discrete_combinations()
    unsold = evaluate_design(study, codes[assess(study, codes).routine][0])
    assert "материал такой ширины не поставляется" in words(sheet_page(study, unsold, "ru"))


def test_the_document_holds_the_whole_sheet_without_markup():
    study = sp_section()
    sheet = compose_sheet(study, evaluate_design(study, np.zeros(0)), Formatter())
    titles = [section.title.en for section in sheet.sections]
    assert (titles[:3], titles[-1]) == (["Checks", "Results", "Inputs"], "Conclusion")
    assert [banner.badge.en for banner in sheet.banners] in (["PASSES"], ["FAILS"])
    assert not re.search(r"Markup|</\w+>", repr(sheet))
