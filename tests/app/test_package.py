"""The report, the drawing and the bill of chosen runs."""

import re

import leanstruct
from tests.concrete.studies import beam, pair


def two_runs(folder):
    for name, moment in (("one", 200), ("two", 300)):
        study = beam({"title": f"<{name}>", "forces.design": pair(moment), "composite.length": "4 m"})
        leanstruct.run(study).save(folder / f"{name}-results")


def test_the_chosen_runs_go_into_a_new_folder_whose_files_are_served(client, folder):
    two_runs(folder)
    assert re.findall(r'data-run="(.*?)"> <b>(.*?)<', client.ask("choice")["html"]) == [
        ("one-results", "&lt;one&gt;"),
        ("two-results", "&lt;two&gt;"),
    ]
    first = client.ask("package", runs=["one-results", "two-results"], formats=["html", "dxf"])["html"]
    assert "&lt;two&gt;: FAILS" in first and "1 of 2" in first
    second = client.ask("package", runs=["one-results"], formats=["xlsx"])["html"]
    links = re.findall(r'href="(.*?)"', first + second)
    assert links == ["results/report/report.html", "results/report/drawing.dxf", "results/report-2/bill.xlsx"]
    assert [client.request(link).status for link in links] == [200] * 3


def test_only_finished_runs_within_the_folder_are_taken(client, folder):
    (folder / "empty").mkdir()
    statuses = [client.send("package", runs=[name], formats=["html"]).status for name in ("empty", "../other")]
    assert statuses == [404, 403] and not (folder / "report").exists()


def test_a_package_from_the_home_page(app, folder):
    two_runs(folder)
    app.click("#package")
    app.click("#write-package")
    app.reads("#packaged", ["Choose at least one run and one format."])
    app.click('input[data-run="one-results"]')
    app.click("#write-package")
    app.reads("#packaged a", ["report/report.pdf", "report/drawing.dxf", "report/bill.xlsx"])
    assert (folder / "report" / "report.pdf").read_bytes().startswith(b"%PDF")
