"""With `--lang ru` every command prints nothing in English but keys, names and what the user typed."""

import json
import os
import re
import subprocess
import sys
import tomllib
from pathlib import Path

import pytest
import typer

import leanstruct
from leanstruct.cli.app import app
from leanstruct.problems.registry import BUILT_IN, find_problem
from tests.russian.english import english_in

EXAMPLES = Path(__file__).parents[2] / "examples"
STARTERS = [(name, starter) for name in BUILT_IN for starter in find_problem(name).starters]
FRAME, SECTION = EXAMPLES / "frame-check.toml", EXAMPLES / "rc-check-combinations.toml"
FLOOR = EXAMPLES / "schedule" / "floor.toml"
EXISTING = "--set=forces.existing.M=50 кН*м"
DECIMAL_POINT = re.compile(r"(?<![\w.])\d+\.\d+ (?:[кМГ]?(?:Н|Па)|мм?|кг|%)(?!\w)")


@pytest.fixture
def russian(command, monkeypatch):
    """Runs a command in Russian, and holds its output to that."""
    monkeypatch.setenv("COLUMNS", "400")

    def run(*words, status=(0, 1), typed=""):
        done = command(*words, "--lang", "ru")
        typed = " ".join([typed, *map(str, words), ""])
        typed += " ".join(Path(w).read_text("utf-8") for w in words if str(w).endswith(".csv") and Path(w).is_file())
        typed += " ".join(re.findall(r'(?:title|name) = ".*"', " ".join(p.read_text("utf-8") for p in _studies(words))))
        assert done.exit_code in status, done.output
        assert re.search("[а-я]", done.output)
        assert english_in(done.output, typed) == []
        assert not DECIMAL_POINT.search(done.output)
        return done

    return run


def _studies(words):
    return [Path(word) for word in words if str(word).endswith(".toml") and Path(word).is_file()]


@pytest.mark.parametrize(
    "line",
    [
        "Mass  12 кг",
        "Проверка: dead load",
        "span: is missing",
        "Ошибка (No such file)",
        "Итог: passes",
        "3 evaluations",
    ],
)
def test_english_is_found(line):
    assert english_in(line) == [line]


@pytest.mark.parametrize(("problem", "starter"), STARTERS)
def test_a_starter_is_the_english_one_in_russian(russian, command, problem, starter):
    russian("new", problem, "ru.toml", "--starter", starter, status=[0])
    command("new", problem, "en.toml", "--starter", starter)
    text = Path("ru.toml").read_text(encoding="utf-8")
    comments = "\n".join(line.rpartition("# ")[2] for line in text.splitlines() if "# " in line)
    assert english_in(comments) == [] and re.search("[а-я]", tomllib.loads(text)["title"])
    ours, english = leanstruct.load("ru.toml"), leanstruct.load("en.toml")
    assert {p: slot.content for p, slot in ours.slots.items()} == {p: slot.content for p, slot in english.slots.items()}
    assert (ours.limits, ours.warnings) == (english.limits, english.warnings)

    russian("run", "ru.toml", "--budget", 12, "--out", "out")
    for name in ("front.csv", "history.csv"):
        header = Path("out", name).read_text(encoding="utf-8-sig").partition("\n")[0]
        assert english_in(header.replace(";", "\n")) == []


def test_a_front_is_swept_picked_from_and_plotted(russian):
    study = EXAMPLES / "rc-cost-front.toml"
    russian("run", study, "--budget", 60, "--out", "front", status=[0])
    title = tomllib.loads(study.read_text(encoding="utf-8"))["title"]
    assert "условны" in russian("pick", "front", typed=title, status=[0]).stdout
    assert "условны" in russian("run", next(Path("front").glob("design-*/study.toml")), status=[0]).stdout
    russian("pick", "front", "--where", "cost <= 1", status=[1])
    russian("pick", "front", "--weights", "cost", status=[2])
    russian("pick", "front", "--number", 999, status=[2])
    russian("plot", "front", "--out", "a.bmp", status=[2])
    russian("sweep", study, "forces.design.M", "180 кН*м", "900 кН*м", "--budget", 20, status=[0])


def test_verify(russian):
    assert "не совпадают: 0" in russian("verify", status=[0]).stdout


@pytest.mark.parametrize("name", ["floor", "etabs", "export"])
def test_a_schedule(russian, name):
    study = EXAMPLES / "schedule" / f"{name}.toml"
    russian("batch", study, study.with_suffix(".csv"), "--out", "out", typed=study.read_text(encoding="utf-8"))
    header = Path("out/schedule.csv").read_text(encoding="utf-8-sig").partition("\n")[0]
    assert header.startswith("Элемент [member];") and english_in(header.replace(";", "\n")) == []


@pytest.mark.parametrize(
    "table",
    [
        "элемент;forces.design.M [кН*м];количество\nБ1;много;1\nБ2;;1\n;100;1\nБ3;100;1,5\nБ4;100;",
        "элемент;forces.design.M [кН*м];section.depth [мм]\nБ1;100;500\nБ1;120;600\nБ2;100;60000\nБ3;100;20",
        "forces.design.M [кН*м];примечание;\n100;а;б\n?;в;г",
        "элемент;forces.desing.M [кН*м]\nБ1;100",
        "элемент;высота\nБ1;100",
        "элемент;forces.design.M [кН*м];forces.design.M [тс*м]\nБ1;100;10",
        "элемент;сочетание;forces.design.M [кН*м]\nБ1;постоянная;100\nБ1;снег;50",
        "элемент;bars.7.count;forces.design.M [кН]\nБ1;3;100",
        "элемент;forces.design.M [кН*м]\n" + "\n".join(f"Б{n};x" for n in range(23)),
    ],
)
def test_a_table_with_faults(russian, table):
    Path("table.csv").write_text(table, encoding="utf-8")
    russian("batch", FLOOR, "table.csv", EXISTING, "--out", "out", status=[0, 1, 2])
    if (written := Path("out/schedule.csv")).exists():  # else the table as a whole was refused
        assert english_in(written.read_text(encoding="utf-8").replace(";", "\n"), table) == []


@pytest.mark.parametrize(
    ("study", "setting"),
    [
        *(
            (SECTION, setting)
            for setting in (
                *("problem=балка", "problem=", "section", "section.depth=", "section.dept=1 м", "section.depth=5 кг"),
                *("section.depth=-1 мм", "section.depth=500", "section.depth=5 аршин", "concrete.class=М1000"),
                *("section.depth={min='400 мм', max='600 мм'}", "bars.0.offset=900 мм", "bars.0.count=40"),
                *("bars.0.area=100 мм^2", "composite.strength=", "composite.fibre=aramid", "concrete.modulus=1 ГПа"),
                *("minimize=вес", "limits.cost=1", "search.algorithm=de", "decimal=;", "composite.catalogue=нет.csv"),
                *("scatter.x.cov=0.1", "project.x=1", "code=aci440"),
            )
        ),
        (EXAMPLES / "member-slab.toml", "beam.spans=[]"),
        (EXAMPLES / "beam-criteria.toml", "filler.strength_tension="),
        (EXAMPLES / "rod-cycles.toml", "top.material=сталь"),
        (FRAME, "porosity.p0=2"),
    ],
    ids=lambda part: getattr(part, "stem", None),
)
def test_a_study_with_a_fault(russian, study, setting):
    russian("run", study, "--set", setting, status=[2], typed="duralumin ptfe")


@pytest.mark.parametrize(
    "text",
    ["a = 100 мм", "a = 1,5", "a", "[a", 'a = "б', "a = 1\na = 2", "[a]\n[a]", "a = [1 2]", 'a = "C:\\data"', "= 1"],
)
def test_a_file_that_is_not_toml(russian, text):
    Path("study.toml").write_text(f"{text}\n", encoding="utf-8")
    russian("run", "study.toml", status=[2], typed=text)


@pytest.mark.parametrize(
    "words",
    [
        ["run", "нет.toml"],
        ["run", "."],
        ["run", FRAME, "--workers", 0],
        ["run", FRAME, "--out", FRAME],
        ["run", FRAME, "--seed", "x"],
        ["run", FRAME, "--units", "x"],
        ["run", FRAME, "--sed", 1],
        ["run", FRAME, "лишний"],
        ["run", FRAME, "--json=1"],
        ["run"],
        ["rnu"],
        ["new", "балка"],
        ["new", "rc-beam", "--starter", "x"],
        ["new", "rc-beam", FRAME],
        ["sweep", FRAME, "title", "а"],
        ["sweep", FRAME],
        ["pick", "нет"],
        ["pick", "."],
        ["batch", FLOOR, "нет.csv"],
        ["app", "нет"],
        ["app", "--port", 99999],
    ],
    ids=lambda words: " ".join(getattr(word, "name", str(word)) for word in words),
)
def test_a_command_line_with_a_fault(russian, words):
    russian(*words, status=[2])


@pytest.mark.parametrize("damaged", ["result.json", "legend.json", "history.csv"])
@pytest.mark.parametrize("content", ["{", '{"format": 1}', "a\nb\n"])
def test_a_damaged_result(russian, command, damaged, content):
    command("run", FRAME, "--out", "out")
    Path("out", damaged).write_text(content, encoding="utf-8")
    russian("pick", "out", status=[2], typed="format designs variables failure")


def test_resuming(russian):
    study = EXAMPLES / "rc-required-area.toml"
    assert "нечего продолжать" in russian("run", study, "--out", "out", "--resume", "--budget", 5).stderr
    russian("run", study, "--out", "out", "--resume", "--set", "section.depth=510 мм", status=[2])


@pytest.mark.parametrize("name", ["", *typer.main.get_command(app).commands])
def test_help(russian, name):
    shown = russian(
        *name.split(), "--help", status=[0], typed="LEANSTRUCT slab designs convergence checks parallel variable front"
    )
    assert shown.stdout.startswith(f"Вызов: leanstruct {name}")


def test_the_language_may_come_first_or_from_the_environment(command, monkeypatch):
    assert "ПРОХОДИТ" in command("--lang", "ru", "run", SECTION).stdout
    monkeypatch.setenv("LEANSTRUCT_LANG", "ru")
    assert "ПРОХОДИТ" in command("run", SECTION).stdout and "Вызов" in command("--help").stdout
    assert "PASSES" in command("run", SECTION, "--lang", "en").stdout


def test_json_is_the_same_in_both_languages(command):
    Path("table.csv").write_text("forces.design.M [kN*m],remark\n100,a\nx,b", encoding="utf-8")
    for words in (["run", EXAMPLES / "rc-required-area.toml"], ["batch", FLOOR, "table.csv", EXISTING]):
        english, russian = (command(*words, "--json", "--lang", lang).stdout for lang in ("en", "ru"))
        assert english == russian and not re.search("[а-я]", json.dumps(json.loads(russian), ensure_ascii=False))


@pytest.mark.parametrize(("code_page", "read_as"), [("cp866", "cp866"), ("cp1251", "cp1251"), ("cp1252", "utf-8")])
def test_russian_survives_the_code_pages_of_windows(tmp_path, code_page, read_as):
    done = subprocess.run(
        [sys.executable, "-m", "leanstruct", "run", SECTION, "--lang", "ru"],
        capture_output=True,
        cwd=tmp_path,
        env=os.environ | {"PYTHONIOENCODING": code_page},
    )
    shown = done.stdout.decode(read_as)
    assert done.returncode == 0 and "ПРОХОДИТ" in shown and "2 слоя" in shown
    assert not re.search(r"\?|\\[ux]", shown)


def test_the_studies_for_a_paper(russian):
    study = EXAMPLES / "frame-optimal-p0.toml"
    russian("sensitivity", study, "--budget", 30, "--out", "indices")
    russian("compare", study, "--engine", "auto", "--seeds", 1, "--budget", 40)
    russian("sweep", study, "load.mean", "700 кН", "by", "frame.height", "3 м", "--out", "map")
    russian("table", "indices", "--out", "a.tex")
