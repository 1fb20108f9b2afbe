"""Russian CSV files open in Russian Excel and are read back, and a stored result keeps its Russian."""

import csv
import io
import re
from pathlib import Path

import pytest

import leanstruct
from leanstruct.core import say
from leanstruct.study.tables.header import split_header

EXAMPLES = Path(__file__).parents[2] / "examples"
CHEAPEST = EXAMPLES / "rc-cheapest-product.toml"


def rows_of(path, delimiter):
    data = path.read_bytes()
    assert data.startswith(b"\xef\xbb\xbf")  # without which Excel takes it for cp1251
    return list(csv.DictReader(io.StringIO(data.decode("utf-8-sig")), delimiter=delimiter))


@pytest.fixture(scope="module")
def runs(tmp_path_factory):
    folder = tmp_path_factory.mktemp("runs")
    return {lang: leanstruct.run(CHEAPEST, folder / lang, lang=lang) for lang in ("en", "ru")}


@pytest.mark.parametrize("name", ["front.csv", "history.csv"])
def test_a_russian_table_holds_the_english_one_s_numbers_with_commas(runs, name):
    english, russian = rows_of(runs["en"].folder / name, ","), rows_of(runs["ru"].folder / name, ";")
    assert len(english) == len(russian) > 0 and "Ширина полосы, м [composite.width]" in russian[0]
    for ours, theirs in zip(russian, english, strict=True):
        by_key = {re.search(r"\[(.*)\]$", header)[1]: cell for header, cell in ours.items()}
        for header, cell in theirs.items():
            if re.fullmatch(r"[-\d.e]+", cell):
                assert by_key[header.partition(" [")[0]] == cell.replace(".", ",")
        assert by_key["composite.product"] == theirs["composite.product"]  # "laminate 1.2" is no number


def test_a_russian_folder_reopens_as_the_english_one_does(runs):
    english, russian = (leanstruct.load_result(runs[lang].folder) for lang in ("en", "ru"))
    assert russian.to_json() == english.to_json() == runs["en"].to_json()
    assert russian.history.equals(english.history)
    for name in ("result.json", "legend.json", "study.toml"):
        assert (english.folder / name).read_bytes() == (russian.folder / name).read_bytes()


def test_a_search_resumes_from_a_russian_history(runs, tmp_path):
    leanstruct.run(CHEAPEST, tmp_path, lang="ru", budget=40)
    assert leanstruct.run(CHEAPEST, tmp_path, lang="ru", resume=True).best == runs["en"].best


def test_a_result_stored_in_english_reopens_with_its_russian(runs):
    def sentences(result):
        effects = [sensitivity.text for sensitivity in result.explanation.sensitivities]
        return [say(words, "ru") for words in (*result.warnings, *result.best.notes, result.best.summary, *effects)]

    said = sentences(leanstruct.load_result(runs["en"].folder))
    assert said == sentences(runs["en"]) and len(said) > 3
    assert all(re.search("[а-я]", sentence) for sentence in said)


def test_the_columns_of_a_russian_schedule_are_read_as_inputs(tmp_path):
    study = EXAMPLES / "schedule" / "floor.toml"
    (table := tmp_path / "in.csv").write_text(
        "member,forces.existing.M [kN*m],forces.design.M [kN*m]\nБ1,90,240", encoding="utf-8"
    )
    found = leanstruct.batch(study, table, tmp_path / "out", lang="ru")["Б1"].designs[0]
    header, line = (tmp_path / "out" / "schedule.csv").read_text(encoding="utf-8").splitlines()
    table.write_text(f"{header};forces.design.M [кН*м];forces.existing.M [кН*м]\n{line};240;90", encoding="utf-8")
    again = leanstruct.batch(study, table)["Б1"].designs[0]
    assert not again.variables and found["composite_area"] > 0
    assert again.utilization == pytest.approx(found.utilization)


@pytest.mark.parametrize(("header", "parts"), [("Момент [kN.m]", ("Момент", "kN.m")), ("Сила [kip]", ("Сила", "kip"))])
def test_a_unit_in_brackets_is_not_taken_for_a_key(header, parts):
    assert split_header(header) == parts
