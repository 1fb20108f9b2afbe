"""In Chromium: nothing that a run found is lost, and nothing unfinished looks finished."""

import os
import re
import shutil

from selenium.webdriver import Keys

import leanstruct
from leanstruct.app.gallery import EXAMPLES
from leanstruct.app.runs import worker
from leanstruct.core import Text
from leanstruct.core.phases import Phase

FRAME = "frame-optimal-p0.toml"


def open_results(app, address, name):
    app.visit(f"{address}#{name}")
    app.wait(lambda: app.texts(".file b") == [name])
    app.click("#tab-results")


def test_a_double_click_on_stop_keeps_the_result_and_other_studies_stay_out_of_it(app, client, folder):
    other = client.ask("start", name="frame-check.toml")["name"]
    app.start("rod-front.toml")
    app.click("#run")
    client.await_job(lambda job: "of at most" in job["html"])
    with app.in_another_window(f"{client.address}#{other}"):
        app.reads("#job", ["Another study is running: rod-front.toml"])
        assert "Stopping" not in client.ask("stop", name=other)["html"] + client.ask("job")["html"]
    app.double_click("#stop")
    client.ask("stop")
    app.wait(lambda: app.all("iframe"))
    assert app.texts("#runs option")[0].endswith("· stopped") and app.texts("#resume") == ["Continue"]
    with app.in_frame():
        assert "The search was stopped" in app.wait(lambda: app.texts("#caveat"))[0]
    assert leanstruct.load_result(folder / "rod-front-results").designs


def test_runs_that_did_not_finish_are_marked_and_continued_after_a_restart(restarted, app, folder):
    shutil.copy(EXAMPLES / FRAME, folder)
    killed, short = folder / "frame-optimal-p0-results", folder / "frame-optimal-p0-results-2"
    whole = leanstruct.run(folder / FRAME, killed)
    (killed / "result.json").unlink()
    leanstruct.run(folder / FRAME, short, budget=whole.evaluations - 5)
    open_results(app, restarted.address, FRAME)
    assert [name.split(" · ")[-1] for name in app.texts("#runs option")] == ["out of budget", "cut off"]
    assert not app.all("#outdated")
    app.run("#resume")
    assert leanstruct.load_result(short).method.budget == 2 * (whole.evaluations - 5)
    app.choose("#runs", app.texts("#runs option")[1])
    assert app.all("#cut-off")
    app.run("#resume")
    assert app.value("#runs") == killed.name and not app.all("#resume, #outdated")
    assert leanstruct.load_result(killed).best["mass"] == whole.best["mass"]


def test_a_stop_waits_while_results_are_written():
    class Reports(list):
        send = list.append

    supervisor = worker._Supervisor(Reports())
    supervisor.report(Phase(Text("Writing"), "writing"))
    supervisor.interrupt()
    supervisor.report(Phase(Text("Drawing"), "writing"))
    assert supervisor.wanted and len(supervisor.reports) == 2


def test_a_run_that_was_killed_while_writing_still_opens(client, folder):
    shutil.copy(EXAMPLES / FRAME, folder)
    leanstruct.run(folder / FRAME, folder / "frame-optimal-p0-results")
    (folder / "frame-optimal-p0-results" / "explorer.html").unlink()
    html = client.ask("view", name=FRAME, text=(folder / FRAME).read_text("utf-8"), tab="results")["html"]
    assert "Why this design" in client.request(re.search('src="(explorer.*?)&', html)[1]).text


def test_where_nothing_passes_the_range_to_change_is_one_click_away(app, client, folder):
    text = (EXAMPLES / FRAME).read_text("utf-8")
    (folder / FRAME).write_text(re.sub(r'depth = ".*?"', 'depth = "20 mm"', text), "utf-8")
    leanstruct.run(folder / FRAME, folder / "frame-optimal-p0-results")
    open_results(app, client.address, FRAME)
    with app.in_frame():
        assert app.wait(lambda: app.texts("#findings h2")) == ["What to change"]
        app.find(".to-input").click()
    app.wait(lambda: app.all('[id="min:porosity.p0"]:focus'))


def test_the_choice_obeys_the_filters_and_both_outlast_the_tab(app, client, folder):
    name = client.ask("start", name="rc-cost-front.toml")["name"]
    older, newer = folder / "rc-cost-front-results", folder / "rc-cost-front-results-2"
    front = leanstruct.run(folder / name, older).designs
    open_results(app, client.address, name)
    app.wait(lambda: any(app.texts("#chosen")))

    def filter_cost(least):
        with app.in_frame():
            app.wait(lambda: app.all(".bounds input"))[0].send_keys(Keys.CONTROL, "a", Keys.NULL, least, Keys.ENTER)

    filter_cost("1e30")
    app.reads("#chosen", ["No design meets the filters"])
    assert not app.find("#take").is_enabled()
    filter_cost(str((front[-2]["cost"] + front[-1]["cost"]) / 2))
    app.reads("#chosen", [f"Design {len(front)}"])
    app.click("#tab-form")
    app.click("#tab-results")
    app.reads("#chosen", [f"Design {len(front)}"])
    with app.in_frame():
        app.reads("#count", [f"1 of {len(front)}"])

    shutil.copytree(older, newer)
    os.utime(older / "result.json", (1e9, 1e9))
    app.come_back()
    app.choose("#runs", app.texts("#runs option")[1])
    assert app.value("#runs") == older.name
    os.utime(shutil.copytree(older, folder / "rc-cost-front-results-3") / "result.json")
    app.reload()
    assert app.value("#runs") == "rc-cost-front-results-3"
