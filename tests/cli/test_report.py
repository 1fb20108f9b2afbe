"""What the terminal says of a design, in both languages."""

import re
from pathlib import Path

import pytest

EXAMPLES = Path(__file__).parents[2] / "examples"
CHEAPEST = EXAMPLES / "rc-cheapest-product.toml"
LIGHT = [
    f"--set=forces.{kind}.M={moment} kN*m" for kind, moment in (("design", 80), ("service", 70), ("sustained", 60))
]


@pytest.fixture(autouse=True)
def wide(monkeypatch):
    monkeypatch.setenv("COLUMNS", "120")


@pytest.mark.parametrize(("lang", "bare"), [("en", "No strengthening"), ("ru", "Усиление не требуется")])
def test_no_strengthening_names_no_product_layer_or_width(command, lang, bare):
    shown = command("run", CHEAPEST, *LIGHT, "--lang", lang).stdout
    assert bare in shown and not re.search(r"Generic|composite\.(layers|width)|(?<![\d.,])0 (mm|мм)", shown)
    swept = command("sweep", CHEAPEST, "forces.design.M", "80 kN*m", *LIGHT, "--lang", lang).stdout
    assert "Generic" not in swept


@pytest.mark.parametrize(("lang", "idle"), [("en", "does not apply"), ("ru", "не требуется")])
def test_a_check_that_does_not_apply_reads_so(command, lang, idle):
    shown = command("run", EXAMPLES / "member-slab.toml", "--set=loads.1.value=0.1 kPa", "--lang", lang).stdout
    assert re.search(rf"\w  +{idle}", shown) and not re.search("0[.,]000", shown)


@pytest.mark.parametrize("name", ["rc-check-combinations", "member-slab"])
@pytest.mark.parametrize(("lang", "governs"), [("en", "govern|Sized by"), ("ru", "определяющая|Подобрано по")])
def test_the_governing_check_is_said_once(command, name, lang, governs):
    shown = command("run", EXAMPLES / f"{name}.toml", "--lang", lang).stdout
    assert len(re.findall(governs, shown)) == 1


@pytest.mark.parametrize(("lang", "line"), [("en", r"Cost +[\d.]+ RUB"), ("ru", r"Стоимость +[\d,]+ руб\.")])
def test_the_cost_keeps_its_currency(command, lang, line):
    study = EXAMPLES / "rc-check-combinations.toml"
    prices = "--set=composite.price=2500 руб/м^2", "--set=composite.length=4 m"
    assert re.search(line, command("run", study, *prices, "--lang", lang).stdout)


@pytest.mark.parametrize(("lang", "one"), [("en", ": 1 evaluation"), ("ru", ": 1 расчёт")])
def test_one_evaluation_is_singular(command, lang, one):
    assert re.search(rf"{one}\b", command("run", CHEAPEST, "--budget", 1, "--lang", lang).stdout)


def test_a_table_that_must_wrap_breaks_no_word(command):
    study = EXAMPLES / "schedule" / "etabs.toml"
    shown = command("batch", study, study.with_suffix(".csv"), "--lang", "ru").stdout
    assert "Непродолжительное" in shown and max(map(len, shown.splitlines())) <= 120
