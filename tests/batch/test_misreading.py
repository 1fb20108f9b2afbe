"""Tables in which a load could be lost or shrunk, so that its member would pass."""

import pytest

import leanstruct
from tests.batch.schedules import FLOOR, table

EXISTING = {"forces.existing.M": "100 kN*m"}
MAPPED = {"columns": {"member": "Frame", "forces.design.M": {"header": "M3", "unit": "kN*m"}}}


def schedule(folder, header, *rows, overrides=None):
    return leanstruct.batch(FLOOR, table(folder, *rows, header=header), overrides=EXISTING | (overrides or {}))


@pytest.mark.parametrize("unit", ["Tonf-m", "тм", "k-ft", "daN*m", "kNcm", "Нмм"])
@pytest.mark.parametrize("layout", ["Frame,M3 [{}]", "Frame,M3\nText,{}", "Frame,M3\n,{}"])
def test_the_studys_unit_never_overrules_the_tables(tmp_path, layout, unit):
    with pytest.raises(leanstruct.StudyError, match=f'but the table gives "{unit.replace("*", ".")}"'):
        schedule(tmp_path, layout.format(unit), "B1,28", overrides=MAPPED)


def test_brackets_that_hold_no_unit_can_be_typed_out(tmp_path):
    overrides = {"columns": {"member": "Frame", "forces.design.M": {"header": "M3 (max)", "unit": "kN*m"}}}
    assert schedule(tmp_path, "Frame,M3 (max)", "B1,250", overrides=overrides).feasible


@pytest.mark.parametrize("member", ["B2", "2"])
def test_a_combination_named_total_is_a_load(tmp_path, member):
    header = "combination,member,forces.design.M [kN*m]"
    assert not schedule(tmp_path, header, f"Dead,{member},150", f"Total,{member},900").feasible


@pytest.mark.parametrize(
    "rows",
    [
        ["member,forces.design.M [kN*m]", "B1,229", "", "member,forces.design.M [tf*m]", "B2,28"],
        ["member,forces.design.M", ",kN*m", "B1,229", "", "member,forces.design.M", ",tf*m", "B2,28"],
        [
            "member,forces.design.M [kN*m]",
            "B1,900",
            "",
            "member,forces.design.M [kN*m],section.depth [mm]",
            "B2,200,600",
        ],
    ],
)
def test_a_second_table_is_refused(tmp_path, rows):
    with pytest.raises(leanstruct.StudyError, match="another table"):
        schedule(tmp_path, *rows)


@pytest.mark.parametrize("column", ["stations", "combination"])
def test_a_list_in_a_text_column_does_not_settle_the_decimal_mark(tmp_path, column):
    found = schedule(tmp_path, f"member,{column},forces.design.M [kN*cm]", 'B1,"1,2","28,000"')
    assert not found.feasible and "ambiguous" in str(found.to_json())
