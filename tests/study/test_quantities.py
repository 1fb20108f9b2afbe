import pint
import pytest

from leanstruct.core import dimensions as dim
from leanstruct.study.notation import units
from leanstruct.study.notation.quantities import QuantityError, parse_quantity, unit_size, write_quantity

DIMENSIONS = [value for value in vars(dim).values() if isinstance(value, dim.Dimension)]


@pytest.mark.parametrize(
    ("text", "dimension", "value"),
    [
        ("10 см", dim.LENGTH, 0.1),
        ("0,167 мм", dim.LENGTH, 0.000167),
        ("100MM", dim.LENGTH, 0.1),
        ("1.250 m", dim.LENGTH, 1.25),
        ("3 yard", dim.SPAN, 2.7432),
        ("82,5970 тс", dim.FORCE, 809999.87005),
        ("1 250,5 кН·м", dim.MOMENT, 1250500),
        ("1\u00a0250 кНм", dim.MOMENT, 1250000),
        ("1,250,000 N", dim.FORCE, 1250000),
        ("1,250.5 N", dim.FORCE, 1250.5),
        ("1.250,5 N", dim.FORCE, 1250.5),
        ("−10 тс*м", dim.MOMENT, -98066.5),
        ("5 кH", dim.FORCE, 5000),
        ("5 н", dim.FORCE, 5),
        ("200 кгс/см²", dim.STRESS, 19613300),
        ("200 кгс/см2", dim.STRESS, 19613300),
        ("30 N/mm^2", dim.STRESS, 30e6),
        ("2,1Е5 мпа", dim.STRESS, 210e9),
        ("72 kip-ft", dim.MOMENT, 97618.892),
        ("10 лет", dim.TIME, 315576000),
        ("0.3 1/s", dim.RATE, 0.3),
        ("0,3 с⁻¹", dim.RATE, 0.3),
        ("1 200 руб./м²", dim.PRICE_PER_AREA, 1200),
        ("40 %", dim.NUMBER, 0.4),
    ],
)
def test_quantities_as_people_type_them(text, dimension, value):
    assert parse_quantity(text, dimension) == pytest.approx(value, rel=1e-8)


@pytest.mark.parametrize(
    ("typed", "dimension", "said"),
    [
        (100, dim.LENGTH, "needs its unit"),
        ("810 m", dim.FORCE, "not a unit of force"),
        ("80 т", dim.FORCE, "тс"),
        ("1,250 kN", dim.FORCE, "ambiguous"),
        ("1 mN", dim.FORCE, "meganewtons"),
        ("1 25 kN", dim.FORCE, "not a unit"),
        ("1.2.3 kN", dim.FORCE, "not a number"),
        ("1/2 mm", dim.LENGTH, "not a unit"),
        ("5 m 6 cm", dim.LENGTH, "not a unit"),
        ("2 pi m", dim.LENGTH, "mechanics"),
        ("1 m**9**9**9", dim.LENGTH, "not a unit"),
        ("1e400 m", dim.LENGTH, "beyond"),
        ("0.4 mm", dim.NUMBER, "plain number"),
        (float("nan"), dim.NUMBER, "finite"),
        (True, dim.NUMBER, "not a number"),
    ],
)
def test_what_cannot_be_read_is_refused_with_its_cause(typed, dimension, said):
    with pytest.raises(QuantityError, match=said):
        parse_quantity(typed, dimension)


def test_the_decimal_mark_settles_the_ambiguous_comma():
    assert [parse_quantity("1,250 kN", dim.FORCE, mark) for mark in ",."] == [1250, 1250000]


def test_the_table_of_units_agrees_with_pint():
    spelt = {"tf": "force_metric_ton", "tfm": "force_metric_ton*m", "Nm": "N*m", "kNm": "kN*m", "MNm": "MN*m"}
    spelt |= {"Nmm": "N*mm", "kNcm": "kN*cm", "kft": "kip*ft", "sf": "ft^2", "Msi": "Mpsi"}
    spelt |= {"кгсм": "kgf*m", "plf": "lbf/ft", "klf": "kip/ft", "psf": "lbf/ft^2", "ksf": "kip/ft^2", "pcf": "lb/ft^3"}
    registry = pint.UnitRegistry()
    for powers, family in units._FAMILIES.items():
        for names, size in family.items() if any(powers) else ():
            quantity = registry.Quantity(1, spelt.get(names.split()[0], names.split()[0])).to_base_units()
            assert quantity.magnitude == pytest.approx(size, rel=1e-12), names
            assert tuple(quantity.dimensionality.get(f"[{axis}]", 0) for axis in ("mass", "length", "time")) == powers


@pytest.mark.parametrize("dimension", DIMENSIONS, ids=lambda dimension: dimension.si.symbol.en or dimension.name)
def test_every_unit_that_is_shown_can_be_typed(dimension):
    for unit in (dimension.si, dimension.us):
        for language in ("en", "ru"):
            assert unit_size(unit.symbol.say(language), dimension) == pytest.approx(unit.size)
    for value in (7.0, 1250.0, 3e9):
        assert parse_quantity(write_quantity(value, dimension), dimension) == pytest.approx(value, rel=1e-14)
