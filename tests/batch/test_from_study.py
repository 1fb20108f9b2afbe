"""Whatever a member takes from the study, and not from its own row, is named in every output."""

import openpyxl
import pytest
from typer.testing import CliRunner

import leanstruct
from leanstruct.cli.app import app
from tests.batch.schedules import EXAMPLES, FIXED, FLOOR, table
from tests.batch.test_beams import BEAMS, LOADS
from tests.batch.test_exports import CASES, ETABS, NO_FORCES, ULS

MOMENT = "forces.design.M [kN*m]"
DEPTH = "section.depth = 600 mm"
SAMPLES = {
    f"forces.{key}.M": f"{moment} kN*m" for key, moment in (("existing", 90), ("service", 150), ("sustained", 120))
}

EMPTY_CELLS = {
    "its own header": ("section.depth [mm]", "650", {}, DEPTH),
    "a Russian header": ("Высота, мм [section.depth]", "650", {}, DEPTH),
    "a mapped header": ("h [mm]", "650", {"section.depth": "h"}, DEPTH),
    "a unit in the mapping": ("h", "650", {"section.depth": {"header": "h", "unit": "mm"}}, DEPTH),
    "a factor": ("h [mm]", "65", {"section.depth": {"header": "h", "factor": 10}}, DEPTH),
    "a nested key": ("h [mm]", "650", {"section": {"depth": "h"}}, DEPTH),
    "codes": ("size", "L", {"section.depth": {"header": "size", "codes": {"L": "650 mm"}}}, DEPTH),
    "by station": ("bars.0.diameter [mm]", "22", {}, "bars.0.diameter = 20 mm"),
    "an option": ("concrete.class", "B30", {}, "concrete.class = B25"),
    "an end of a range": ("composite.width.max [mm]", "250", {}, "composite.width.max = 300 mm"),
    "a range": ("composite.layers", "2", {}, "the study's range is searched"),
    "a default": ("bars.0.corrosion [%]", "5", {}, "the default is used: bars.0.corrosion = 0 %"),
    "a limit": ("limits.load_factor.min", "1.1", {}, "counts as not given"),
    "the length": ("length [m]", "7", {}, "composite.length = 1 m"),
    "a mapped length": ("L [m]", "7", {"length": "L"}, "composite.length = 1 m"),
}


@pytest.mark.parametrize("way", EMPTY_CELLS)
def test_an_empty_cell(tmp_path, way):
    header, filled, columns, words = EMPTY_CELLS[way]
    path = table(tmp_path, f"given;{filled};230", "empty;;230", header=f"member;{header};{MOMENT}")
    schedule = leanstruct.batch(FLOOR, path, overrides=NO_FORCES | {"columns": columns})
    (warning,) = schedule["empty"].warnings
    assert f'"{header}" is empty' in warning and words in warning and "пуст" in warning.ru
    assert not schedule["given"].warnings and not any(words in general for general in schedule.warnings)


def test_a_dash_and_a_column_beside_combinations(tmp_path):
    header = ETABS.replace("Element\n", "section.depth [mm]\n")
    rows = [row.replace("B1", member)[:-1] + cell for member, cell in (("B1", "650"), ("B2", "-")) for row in CASES]
    schedule = leanstruct.batch(
        FLOOR, table(tmp_path, *rows, header=header), overrides=NO_FORCES | {"combinations": ULS}
    )
    assert not schedule["L1/B1"].warnings and DEPTH in schedule["L1/B2"].warnings[0]


def test_an_empty_span(tmp_path):
    schedule = leanstruct.batch(BEAMS, table(tmp_path, "B1,,12.5,9", "B2,5,12.5,9", header=LOADS))
    assert "the study's value is used: beam.length = 6 m" in schedule["B1"].warnings[0]
    assert not schedule["B2"].warnings and not any("beam.length" in warning for warning in schedule.warnings)


NO_COLUMN = {
    "its own headers": ([f"member,{MOMENT}", "B1,230"], {}),
    "a mapping": (["member,M [kN*m]", "B1,230"], {"columns": {"forces.design.M": "M"}}),
    "side by side": (["member,a [kN*m],b [kN*m]", "B1,230,200"], {"columns": {"forces.design.M": ["a", "b"]}}),
    "an export": ([ETABS, "L1,B1,7,U,Combination,,3,0,1,230,7"], {}),
    "combinations": ([ETABS, *CASES], {"combinations": ULS}),
    "an ignored column": (
        [f"member,{MOMENT},forces.service.M [kN*m]", "B1,230,170"],
        {"columns": {"ignore": ["forces.service.M"]}},
    ),
}


@pytest.mark.parametrize("way", NO_COLUMN)
def test_loads_and_sizes_that_no_column_gives(tmp_path, way):
    (header, *rows), overrides = NO_COLUMN[way]
    schedule = leanstruct.batch(FLOOR, table(tmp_path, *rows, header=header), overrides=SAMPLES | overrides)
    loads, sizes = (next(w for w in schedule.warnings if f"gives these {kind}" in w) for kind in ("loads", "sizes"))
    assert loads.endswith(": forces.existing.M = 90 kN·m; forces.service.M = 150 kN·m; forces.sustained.M = 120 kN·m.")
    assert DEPTH in sizes and "bars.1.count = 3" in sizes and "composite" not in sizes


def test_loads_that_the_table_gives_in_any_way_are_not_named(tmp_path):
    columns = {"forces.design.M": "M3", "forces.sustained.M": {"header": "M3", "factor": 0.4}}
    overrides = SAMPLES | {"combinations": ULS | {"existing": "Dead"}, "columns": columns}
    schedule = leanstruct.batch(FLOOR, table(tmp_path, *CASES, header=ETABS), overrides=overrides)
    assert [w.partition(": ")[2] for w in schedule.warnings if "these loads" in w] == ["forces.service.M = 150 kN·m."]


def test_another_problem_whose_length_column_is_only_for_the_bill(tmp_path):
    path = table(tmp_path, "F1,9,800", header="member,length [m],load.mean [kN]")
    said = " ".join(leanstruct.batch(EXAMPLES / "frame-check.toml", path).warnings)
    assert "load.std = " in said and "frame.height = " in said and "load.mean" not in said


def outputs(folder, study, path, *flags):
    """The text of the terminal, the page, the workbook, the table and the first sheet."""
    out = folder / "out"
    command = ["batch", str(study), str(path), "--out", str(out), "--sheets", *flags]
    done = CliRunner().invoke(app, command, env={"COLUMNS": "200"})
    book = openpyxl.load_workbook(out / "schedule.xlsx")
    texts = {
        "terminal": done.stdout,
        "workbook": " ".join(str(cell) for sheet in book for row in sheet.values for cell in row),
        "page": (out / "schedule.html").read_text(encoding="utf-8"),
        "sheet": min((out / "sheets").iterdir()).read_text(encoding="utf-8"),
    }
    return {name: " ".join(text.split()) for name, text in texts.items()}


def test_every_output_names_them_and_the_conditions_of_the_verdict(tmp_path):
    path = table(tmp_path, "B1,,230", "B2,650,230", header=f"member,section.depth [mm],{MOMENT}")
    flags = "--set", "forces.existing.M=90 kN*m", "--set", "factors.protected=true"
    for name, text in outputs(tmp_path, FLOOR, path, *flags).items():
        depth = "“Overall depth” = 600 mm" if name == "sheet" else DEPTH
        assert "section.depth [mm]" in text, name
        assert depth in text and "90 kN·m" in text and "only if the composite is protected from fire" in text, name


def test_a_member_with_no_load_says_so_on_its_own_line(tmp_path):
    """Even if every member has none, as when a workbook is saved with its formulas not calculated."""
    path = table(tmp_path, "B1,0", "B2,-", header=f"member,{MOMENT}")
    texts = outputs(tmp_path, FLOOR, path, "--set", "forces.existing.M=0 kN*m")
    assert texts["terminal"].count("passes, with no load") == 2
    lines = (tmp_path / "out" / "schedule.csv").read_text(encoding="utf-8").splitlines()
    assert ["loads in the table are zero" in line for line in lines] == [False, True, True]
    assert texts["page"].count("loads in the table are zero") == texts["workbook"].count("in the table are zero") == 2


def test_only_a_member_whose_loads_are_all_zero_says_so(tmp_path):
    sections = table(tmp_path, "B1,0", "B1,0.5", "B2,0", header=f"member,{MOMENT}")
    assert [m.unloaded for m in leanstruct.batch(FLOOR, sections, overrides=NO_FORCES | FIXED).members] == [False, True]
    beams = leanstruct.batch(BEAMS, table(tmp_path, "B1,6,0,9", "B2,6,0,0", header=LOADS))
    assert ["are zero" in " ".join(member.warnings) for member in beams.members] == [False, True]


def test_the_terminal_names_the_condition_of_a_line_that_it_does_not_show(tmp_path):
    path = table(tmp_path, *(f"B{n},90,100" for n in range(45)), "last,90,230")
    flags = "--out", str(tmp_path / "out"), "--set", "factors.protected=true"
    done = CliRunner().invoke(app, ["batch", str(FLOOR), str(path), *flags])
    assert "last: The verdict holds only if the composite is protected" in " ".join(done.stdout.split())
