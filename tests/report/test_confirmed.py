"""An office confirms or replaces the values that no source confirmed. Nothing else is ever marked as confirmed."""

import re
from pathlib import Path

import pytest

import leanstruct
from leanstruct.problems.concrete.confirmed.rules import RULES
from leanstruct.study.reading.confinement import confined_to
from tests.concrete.studies import beam
from tests.report.reading import FLOOR, STRENGTHENED
from tests.sheets.page import page_of, words

OFFICE = """
by = "The checker"
date = 2026-03-09

[sp164.longest_projection]
clause = "SP 63.13330.2018, 8.1.33"
value = 2

[sp164.development_length]
clause = "Office note 4"

[sp164.wrap_spacing]
clause = "Office note 5"
value = "400 mm"

[sp164.gamma_f1_outdoor_carbon_sheet]
clause = "SP 164, table 3"
value = 0.72

[aci440.peeling_share]
clause = "ACI 440.2R-17, 14.1.2"
"""


@pytest.fixture
def office(tmp_path):
    (tmp_path / "office.toml").write_text(OFFICE)
    return {"confirmed.file": str(tmp_path / "office.toml")}


def girder(changes):
    return leanstruct.load(FLOOR / "main-beam.toml", STRENGTHENED | changes)


def test_the_sheet_cites_the_office_s_clause_and_names_who_confirmed_it(office):
    study = girder(office)
    Path(office["confirmed.file"]).unlink()
    said = words(page_of(leanstruct.load(study.document)))
    assert "cmax / h0 = 2 SP 63.13330.2018, 8.1.33 Confirmed by The checker, 2026-03-09" in said
    assert "Development length confirmed Office note 4" in said
    assert "Room for the anchorage Office note 4" in said
    assert "No source confirmed it (peeling_share)" in said  # it was confirmed for the other code
    assert "(development_length)" not in said


@pytest.mark.parametrize("changes", [{"shear.longest_projection": 2.5}, {"anchorage.development_length": "300 mm"}])
def test_a_study_s_own_value_stands_and_is_not_confirmed(office, changes):
    for study in (girder(office | changes), leanstruct.load(girder(office).document, changes)):
        table = words(page_of(study)).partition("What to lay")[0]
        assert table.count("Given in the study") == 1 and table.count("Confirmed by") == 2


def test_a_factor_is_replaced_only_in_its_own_cell_of_the_table(office):
    outdoor = beam(office | {"composite.exposure": "outdoor"})
    by_hand = beam({"composite.exposure": "outdoor", "factors.gamma_f1": 0.72})
    found = leanstruct.run(outdoor).best
    assert found.responses == leanstruct.run(by_hand).best.responses
    assert not any("unconfirmed" in warning for warning in found.warnings)
    assert "γf1 = 0.72 SP 164, table 3 Confirmed by" in words(page_of(outdoor))
    assert leanstruct.run(beam(office)).best == leanstruct.run(beam()).best
    assert "Confirmed by" not in words(page_of(beam(office)))


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ('by = "The checker"', "", "Say who read"),
        ('clause = "Office note 4"', "", "its clause"),
        ("sp164.longest_projection", "sp164.longest_projektion", '"longest_projection"'),
        ("value = 2", "valeu = 2", '"value"'),
        ("value = 0.72", "value = 7.2", "out of range"),
        ('"400 mm"', '"400 kN"', "wrap_spacing.value"),
        ("sp164.wrap_spacing", "sp164.clamp_area", "more than one number"),
        ("[aci440.", "[eurocode.", "no such key"),
    ],
)
def test_a_bad_file_is_refused(office, old, new, cause):
    Path(office["confirmed.file"]).write_text(OFFICE.replace(old, new))
    with pytest.raises(leanstruct.StudyError, match=cause):
        beam(office)


def test_the_app_reads_no_such_file_outside_its_folder(office, tmp_path):
    with confined_to(tmp_path / "inner"), pytest.raises(leanstruct.StudyError, match="outside"):
        beam(office)


def test_the_manual_lists_every_name():
    manual = (Path(__file__).parents[2] / "docs" / "report.md").read_text("utf-8")
    names = {name for rules in RULES.values() for name in rules if not name.startswith("gamma_f1")}
    assert names <= set(re.findall(r"`(\w+)`", manual))
