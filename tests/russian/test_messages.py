"""An error or a warning is an English string to a program, and can still be said in Russian."""

import copy
import json
import pickle

import pytest

from leanstruct.core import Fault, Message, StudyError, Text, say, suggest

MISSING = Fault("span", Text("is missing", "не задан"), Text("Add it", "Добавьте его"))


def test_a_fault_reads_as_it_did_with_plain_strings():
    plain = Fault("span", "is missing", "Add it")
    assert plain == MISSING
    assert str(MISSING) == say(plain.text, "ru") == "span: is missing. Add it."
    assert json.dumps([MISSING.cause, MISSING.mend]) == '["is missing", "Add it"]'


@pytest.mark.parametrize("carried", [lambda error: error, copy.deepcopy, lambda e: pickle.loads(pickle.dumps(e))])
def test_an_error_keeps_its_russian(carried):
    error = carried(StudyError(MISSING, "beam.toml"))
    assert str(error) == "beam.toml: span: is missing. Add it."
    assert error.text.say("ru") == "beam.toml: span: не задан. Добавьте его."


def test_a_message_goes_into_a_phrase_in_its_language():
    said = Text("Sorry: {why}", "Увы: {why}").format(why=Message.of(Text("no {x}", "нет {x}")))
    assert said == Text("Sorry: no {x}", "Увы: нет {x}")
    assert say(suggest("spam", ["span"]), "ru") == 'Возможно, имелось в виду "span"?'
