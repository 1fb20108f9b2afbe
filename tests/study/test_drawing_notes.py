"""Quantities, names and keys as drawings and US users spell them."""

from pathlib import Path

import pytest

import leanstruct
from leanstruct.core import dimensions as dim
from leanstruct.study.notation.quantities import QuantityError, parse_quantity
from leanstruct.study.reading.document import typed_system

EXAMPLES = Path(__file__).parents[2] / "examples"
SP, ACI = EXAMPLES / "rc-required-area.toml", EXAMPLES / "rc-aci-cheapest.toml"
INCH, KSI = 0.0254, 6894757.293


@pytest.mark.parametrize(
    ("text", "dimension", "value"),
    [
        *((text, dim.LENGTH, 0.016) for text in ("Ø16", "⌀ 16 мм", "ф16", "d16")),
        ("#8", dim.LENGTH, INCH),
        ("#9", dim.LENGTH, 1.128 * INCH),
        ("Grade 60", dim.STRESS, 60 * KSI),
        ("Gr 420", dim.STRESS, 420e6),
        *((text, dim.SPAN, 150 * INCH) for text in ("12'-6\"", "12' 6\"", "12′6″", "12 ft 6 in", "12.5'", "12½ ft")),
        ("12'-6 1/2\"", dim.SPAN, 150.5 * INCH),
        ("-1'-6\"", dim.SPAN, -18 * INCH),
        *((text, dim.LENGTH, 2.5 * INCH) for text in ("2-1/2 in", '2 1/2"', "2½ in", "5/2 in", '2.5"')),
        ("11/16 in", dim.LENGTH, 11 / 16 * INCH),
        ("1'250 mm", dim.LENGTH, 1.25),
        ("72 k-ft", dim.MOMENT, 72 * 1355.817948),
        ("2 tonf-m", dim.MOMENT, 2 * 9806.65),
        ("5 кН•м", dim.MOMENT, 5e3),
        *((text, dim.MODULUS, 2.1e11) for text in ("2,1·10^5 МПа", "2,1×10⁵ МПа", "2.1*10^5 MPa")),
        ("3,5·10⁻³", dim.NUMBER, 0.0035),
        *((text, dim.PRICE_PER_AREA, 3 / 0.3048**2) for text in ("3 $/sf", "$3/sf")),
    ],
)
def test_read(text, dimension, value):
    assert parse_quantity(text, dimension) == pytest.approx(value)


@pytest.mark.parametrize("text", ["#12", "Grade 61", "1/0 in", "1½ mm", "2 ½½", "Ø"])
def test_refused(text):
    with pytest.raises(QuantityError):
        parse_quantity(text, dim.LENGTH)


@pytest.mark.parametrize(
    ("path", "typed", "taken"),
    [
        *(("bars.0.class", typed, "A400") for typed in ("А-III", "AIII", "A-Ш", "a III")),
        ("bars.0.class", "А-II", "A300"),
        ("concrete.class", "М250", "B20"),
        ("concrete.class", "M300", "B22.5"),
    ],
)
def test_old_classes_are_taken_and_told(path, typed, taken):
    study = leanstruct.load(SP, {path: typed})
    assert study.slots[path].content == taken
    assert f"{typed} is taken as {taken}" in study.warnings[0]


@pytest.mark.parametrize(
    ("path", "typed"), [("bars.0.class", "A700"), ("bars.0.class", "A-VII"), ("concrete.class", "B27")]
)
def test_another_class_is_never_suggested(path, typed):
    with pytest.raises(leanstruct.StudyError, match="Use one of"):
        leanstruct.load(SP, {path: typed})


def test_us_spellings():
    study = leanstruct.load(
        SP, {"composite.fiber": "glass", "composite.labor": "2 $/ft", "composite.exposure": "Exterior"}
    )
    assert [study.slots[f"composite.{key}"].content for key in ("fibre", "exposure")] == ["glass", "outdoor"]


def test_an_inch_study_reports_in_inches_whatever_its_catalogue():
    composite = {"catalog": "generic", "exposure": "indoor", "layers": {"min": 1, "max": 2}}
    assert typed_system(leanstruct.load(ACI, {"composite": composite}).document) == "us"


def test_points_where_the_decimal_mark_is_a_comma():
    with pytest.raises(leanstruct.StudyError, match="385 or 385000"):
        leanstruct.load(SP, {"decimal": ",", "forces.design.M": "385.000 N*m"})
    assert "385.125 or 385125" in leanstruct.load(SP, {"decimal": ",", "forces.design.M": "385.125 kN*m"}).warnings[0]


@pytest.mark.parametrize(
    ("study", "path", "typed", "other"),
    [
        (SP, "forces.design.M", "24000 кгсм", "кг·см"),
        (EXAMPLES / "frame-check.toml", "material.density", "7.85 ton/m^3", "1000 kg"),
        (EXAMPLES / "frame-check.toml", "material.density", "7850 mt/m^3", "metric ton"),
    ],
)
def test_a_unit_with_two_meanings_gets_both(study, path, typed, other):
    assert other in leanstruct.load(study, {path: typed}).warnings[0]


@pytest.mark.parametrize("path", [r"C:\Users\ivan\list.csv", r"data\table.csv", r"D:\data\list.csv"])
def test_a_windows_path_gets_the_right_advice(tmp_path, path):
    (tmp_path / "study.toml").write_text(SP.read_text().replace("[composite]", f'[composite]\ncatalogue = "{path}"'))
    with pytest.raises(leanstruct.StudyError, match="single quotes"):
        leanstruct.load(tmp_path / "study.toml")


@pytest.mark.parametrize("form", ["{} = 1", "[{}]", "x = {{ {} = 1 }}"])
def test_a_deep_key_is_refused_before_it_is_parsed(tmp_path, monkeypatch, form):
    (tmp_path / "deep.toml").write_text(form.format(".".join("a" * 30_000)))
    monkeypatch.setattr("tomllib.loads", None)
    with pytest.raises(leanstruct.StudyError, match="nested more than"):
        leanstruct.load(tmp_path / "deep.toml")


def test_messages_are_capped():
    with pytest.raises(leanstruct.StudyError, match="And 950 more faults") as caught:
        leanstruct.load(SP, {f"key{number}": 1 for number in range(1000)})
    assert str(caught.value).count("\n") == 50


@pytest.mark.parametrize(("path", "name"), [("bars.0.class", "A300"), ("concrete.class", "B22.5")])
def test_a_class_that_no_source_confirmed_is_flagged(path, name):
    result = leanstruct.run(leanstruct.load(SP, {path: name, "composite.width": "200 mm"}))
    assert any(f"class {name} are unconfirmed" in warning for warning in result.warnings)
