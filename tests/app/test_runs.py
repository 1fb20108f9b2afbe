"""Run and Stop, and the designs of a run."""

import json
import re
import tomllib

import pytest
from typer.testing import CliRunner

import leanstruct
from leanstruct.cli.app import app
from tests.app.serving import Draft


def test_the_command_line_runs_the_saved_file_to_the_same_result(client, folder):
    draft = Draft.started(client, "rc-strengthening:sp164", "ru")
    draft.edit("set", "section.depth", value="0,52", unit="m")
    draft.edit("mode", "bars.0.diameter", mode="choices")
    draft.edit("set", "bars.0.diameter", choices="20; 22", unit="mm")
    ours = json.loads((folder / draft.run() / "result.json").read_text("utf-8"))
    assert draft.save().status == 200
    done = CliRunner().invoke(app, ["run", str(folder / draft.name), "--out", str(folder / "theirs")])
    assert done.exit_code == 0, done.output
    theirs = json.loads((folder / "theirs" / "result.json").read_text("utf-8"))
    assert (ours["study_hash"], ours["designs"]) == (theirs["study_hash"], theirs["designs"])
    assert 'id="outdated"' not in draft.view(tab="results")
    draft.edit("set", "section.depth", value="0,4", unit="m")
    assert 'id="outdated"' in draft.view(tab="results")


def test_stop_keeps_the_best_so_far_and_one_run_goes_at_a_time(client, folder):
    draft = Draft.started(client, "rod-front.toml")
    client.ask("run", **draft.message)
    client.await_job(lambda job: "of at most" in job["html"])
    assert client.send("run", **draft.message).status == 409
    assert draft.check()
    client.ask("stop")
    job = client.await_job(lambda job: not job["running"])
    result = leanstruct.load_result(folder / job["result"])
    assert job["finished"] and result.method.outcome == "interrupted" and result.designs


def test_a_design_is_taken_with_the_comments_and_the_catalogue_of_its_study(client, folder):
    draft = Draft.started(client, "rc-cost-front.toml")
    front = leanstruct.run(folder / draft.name, folder / "run")
    text = (folder / client.ask("take", **draft.message, run="run", number=3)["name"]).read_text("utf-8")
    assert text.startswith(draft.text.partition("\n")[0]) and draft.text.startswith("#")
    assert tomllib.loads(text)["composite"]["catalogue"] == "generic"
    assert leanstruct.run(tomllib.loads(text)).designs[0].responses == pytest.approx(front.designs[2].responses)


def test_a_design_is_that_of_the_run_even_if_the_form_has_moved_on(client, folder):
    draft = Draft.started(client, "rc-cost-front.toml")
    front = leanstruct.run(folder / draft.name, folder / "run")
    draft.edit("set", "section.depth", value="300", unit="mm")
    taken = client.ask("take", **draft.message, run="run", number=3)["name"]
    assert leanstruct.run(folder / taken).designs[0].responses == pytest.approx(front.designs[2].responses)
    assert client.send("take", **draft.message, run="run", number=10**6).status == 404


def test_the_warnings_of_a_result_name_inputs_by_their_labels(client, folder):
    draft = Draft.started(client, "frame-optimal-p0.toml")
    assert "[imperfection]" in " ".join(leanstruct.run(folder / draft.name, folder / "run").warnings)
    sheet, explorer = (client.request(f"{page}?run=run").text for page in ("sheet", "explorer"))
    own = json.loads(re.search('id="data">(.*?)</script>', explorer)[1])["warnings"]
    for shown in (
        *(re.search('<section class="warnings">.*?</section>', page, re.S)[0] for page in (sheet, explorer)),
        str(own),
    ):
        assert "“Imperfection”" in shown and "[imperfection]" not in shown
    assert "[imperfection]" not in sheet
