"""Every phrase in the source has its Russian, in the terms of docs/terminology.md."""

import ast
import re
import string
from pathlib import Path

import pytest
import typer

from leanstruct.cli import usage
from leanstruct.cli.app import app
from leanstruct.core import Text
from leanstruct.core.text import counted
from tests.russian.english import all_inputs, english_in
from tests.russian.phrases import bare_words, pairs, without_russian

TERMINOLOGY = Path(__file__).parents[2] / "docs" / "terminology.md"
PAIRS = [*pairs(), *(("cli/usage-ru.toml", *pair) for pair in usage.phrases()["help"].items())]
NOT_USED = [
    words for words in re.findall(r"^\|.*\| ([а-яё ]+) \|$", TERMINOLOGY.read_text(encoding="utf-8"), re.M) if words
]
TERMS = {
    r"utilis": "использ|исп\\.",
    r"governing": "определя|опасн",
    r"objective": "критери",
    r"budget": "лимит|budget",
    r"scatter": "разброс|scatter|случайн",
    r"schedule\b": "ведомост|schedule",
    r"(load|design|governing) combination": "сочетани",
    r"strengthening": "усил",
    r"composite": "композит|усил|полос|наклейк|материал|composite",
    r"stirrup": "хомут|поперечн|legs",
    r"anchorage": "анкер|anchorage",
    r"deflection": "прогиб|deflection|перемещени",
    r"buckling": "устойчивост|критическ|buckling",
    r"folder": "папк|папок",
    r"warning": "предупрежд",
}
"""An English term, and the stems of which its Russian must have one."""
WITHOUT_YO = re.compile(
    r"(?i)\b(\w*расчет|пролет|учет|учтен\b|слоев|трех|четырех|жестк|легк(ий|ая|ое)|объем|надежн|тяжел(ый|ая|ое)|еще\b|ее\b|"
    r"дает|идет|несет|защемленн|распределенн|приведенн|определенн|поврежденн|четн|нечетн)"
)


def prose_of(phrase):
    """Without fields, keys and asides."""
    return re.sub(r"\{[^{}]*\}|\[.*?\]|\(.*?\)|\S*[._-]\w+", "", phrase)


def test_no_sentence_lacks_its_russian():
    assert without_russian() == []


@pytest.mark.parametrize(
    "source",
    [
        'Fault("span", "too long")',
        'cause = f"the span {span} is too long"',
        'warnings.append("The quantity is empty.")',
        'Remark(Text("Shear governs here"))',
    ],
)
def test_a_new_fault_or_warning_in_english_alone_is_found(source):
    assert list(bare_words(ast.parse(source)))


def test_every_input_has_its_label_and_help_in_russian():
    for spec in all_inputs():
        for words in filter(None, (spec.label, spec.help, *getattr(spec, "names", {}).values())):
            assert not english_in(Text.of(words).say("ru")), spec.key


def test_no_phrase_uses_a_term_that_the_table_rules_out():
    assert len(NOT_USED) > 15
    # The last letters are left off, since they change with the case.
    stems = [
        r"\b" + " ".join(rf"{word[:-1] if len(word) < 8 else word[:-2]}\w*" for word in term.split())
        for term in NOT_USED
    ]
    assert [(place, russian) for place, _, russian in PAIRS if re.search("|".join(stems), russian, re.I)] == []


@pytest.mark.parametrize("term", TERMS)
def test_a_term_has_one_russian(term):
    having = [(place, ru) for place, en, ru in PAIRS if re.search(rf"\b{term}", prose_of(en), re.I)]
    assert having
    assert [(place, russian) for place, russian in having if not re.search(TERMS[term], russian, re.I)] == []


def test_yo_is_always_written():
    assert [(place, russian) for place, _, russian in PAIRS if WITHOUT_YO.search(russian)] == []


def test_no_word_mixes_latin_and_russian_letters():
    mixed = re.compile(r"[а-яё]{2}[a-z]|[a-z][а-яё]{2}")
    assert [(place, russian) for place, _, russian in PAIRS if mixed.search(russian)] == []


def test_the_russian_fills_in_no_field_that_the_english_lacks():
    """It would raise only when that phrase is first needed."""

    def fields(phrase):
        return {name for _, name, _, _ in string.Formatter().parse(phrase) if name and name.isidentifier()}

    templates = [(place, en, ru) for place, en, ru in PAIRS if re.search(r"(?<![_^])\{[a-z]+\}", en)]
    extra = {(place.partition(":")[0], name) for place, en, ru in templates for name in fields(ru) - fields(en)}
    assert extra == {("cli/progress.py", "total")}  # which is given beside the English's own


@pytest.mark.parametrize(
    ("count", "english", "russian"),
    [
        (0, "0 layers", "0 слоёв"),
        (1, "1 layer", "1 слой"),
        (2, "2 layers", "2 слоя"),
        (5, "5 layers", "5 слоёв"),
        (11, "11 layers", "11 слоёв"),
        (21, "21 layers", "21 слой"),
        (112, "112 layers", "112 слоёв"),
        (1024, "1,024 layers", "1024 слоя"),
        (20001, "20,001 layers", "20 001 слой"),
    ],
)
def test_a_noun_agrees_with_its_number(count, english, russian):
    assert counted(count, ("layer", "layers"), ("слой", "слоя", "слоёв")) == Text(english, russian)


def test_the_help_of_every_command_and_option_is_translated_and_none_is_stale():
    group = typer.main.get_command(app)
    commands = [group, *group.commands.values()]
    helps = [paragraph for command in commands for paragraph in command.help.split("\n\n")]
    helps += [param.help for command in commands for param in command.params if param.help]
    assert {" ".join(words.split()) for words in helps} == set(usage.phrases()["help"])
