"""A search that did not finish says so wherever it is shown, loses nothing, and names each phase of its work."""

import itertools
import re

import pytest
from rich.console import Console

import leanstruct
from leanstruct.app.gallery import EXAMPLES
from leanstruct.cli import progress
from leanstruct.reports.terminal.run import report

FRAME = EXAMPLES / "frame-optimal-p0.toml"
WEAK = {"section.depth": "20 mm"}


def words(file):
    body = file.read_text("utf-8").partition("<body")[2]
    return " ".join(re.sub(r"<script.*?</script>|<.*?>", " ", body, flags=re.S).split())


def printed(result):
    console = Console(width=200)
    with console.capture() as captured:
        console.print(report(result))
    return captured.get()


def stop(*_):
    raise KeyboardInterrupt


def stopping_at(call):
    calls = itertools.count()
    return lambda *_: next(calls) == call and stop()


def stopping_in(name):
    """A listener that presses Ctrl-C once, when the phase with this name begins."""
    pressed = itertools.count()
    return lambda phase: phase.name.en.startswith(name) and next(pressed) == 0 and stop()


@pytest.mark.parametrize(("overrides", "caveat"), [({}, "better designs may exist"), (WEAK, "but one may exist")])
def test_a_stopped_search_claims_no_optimum_and_is_not_for_signing(tmp_path, overrides, caveat):
    result = leanstruct.run(leanstruct.load(FRAME, overrides), tmp_path, progress=stopping_at(0))
    sheet = words(tmp_path / "sheet.html")
    for shown in (sheet, words(tmp_path / "explorer.html"), printed(result), result._repr_html_()):
        assert "The search was stopped" in shown and caveat in shown
        assert not re.search("best design found|no design (that )?passes|nothing .{,30}passes", shown, re.I)
    assert "Signature" not in sheet
    leanstruct.run(leanstruct.load(FRAME, overrides), tmp_path, resume=True)
    assert "Signature" in words(tmp_path / "sheet.html") and "stopped" not in words(tmp_path / "sheet.html")


def test_a_search_that_used_up_its_budget_says_so_on_its_sheet(tmp_path):
    leanstruct.run(FRAME, tmp_path, budget=5, lang="ru")
    assert "Лимит расчётов исчерпан до завершения поиска" in words(tmp_path / "sheet.html")


@pytest.mark.parametrize("phase", ["Checking the designs", "Writing the calculation", "Preparing the plots"])
def test_ctrl_c_after_the_search_leaves_every_page(tmp_path, phase):
    with leanstruct.reporting_to(stopping_in(phase)):
        result = leanstruct.run(FRAME, tmp_path)
    assert result.feasible and leanstruct.load_result(tmp_path).method == result.method
    assert all("was stopped" in words(tmp_path / page) for page in ("sheet.html", "explorer.html"))


def test_the_pages_explain_an_optimum_by_labels(tmp_path):
    result = leanstruct.run(FRAME, tmp_path)
    page = words(tmp_path / "explorer.html")
    explanation = page[page.index("Why this design") : page.index("Colour")]
    assert all(said in explanation for said in ("hold it back", "If stricter", "Saving against"))
    assert result.explanation.sensitivities[0].key not in explanation


def test_the_pages_say_what_to_change_if_nothing_passes(tmp_path):
    leanstruct.run(leanstruct.load(FRAME, WEAK), tmp_path)
    for page in ("sheet.html", "explorer.html"):
        shown = words(tmp_path / page)
        assert "is at the lower end of its range, 0." in shown and "A wider range may help" in shown


def test_a_log_names_a_phase_only_once_it_has_lasted(monkeypatch, capsys, tmp_path):
    with progress.progress_bar("evaluations", "ru"):
        monkeypatch.setattr(progress, "QUIET_SECONDS", 10**6)
        leanstruct.run(FRAME, tmp_path / "quick")
        assert capsys.readouterr().err == ""
        monkeypatch.setattr(progress, "QUIET_SECONDS", 0)
        leanstruct.run(FRAME, tmp_path / "slow")
    assert "Оформление расчётной записки…" in capsys.readouterr().err
