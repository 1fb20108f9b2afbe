"""Who is answered, which files can be reached, and how much is taken in."""

import json
import re
from html.parser import HTMLParser
from urllib.parse import urlencode

import pytest

import leanstruct
from leanstruct.app import kept
from leanstruct.app.guard import MAX_REQUEST_BYTES
from leanstruct.app.messages import MOST_EDITS
from leanstruct.app.runs.schedules import Record, note_inputs
from leanstruct.app.serve import LocalServer
from leanstruct.study.reading.document import MAX_STUDY_BYTES
from leanstruct.study.tables.cells import MAX_FILE_BYTES
from tests.app.serving import Draft, serving

STUDY = 'title = "Outside the folder"\nproblem = "porous-frame"\n'
CATALOGUE = "name,fibre,form,thickness [mm],modulus [GPa],strength [MPa]\nUnlisted,carbon,sheet,0.2,230,3600\n"
MARKUP = "<img src=x onerror=alert(1)>\"'</textarea></script><script>"


def files_in(folder):
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def link(path, target):
    try:
        path.symlink_to(target, target.is_dir())
    except OSError:
        pytest.skip("this user may not make links")


@pytest.fixture(scope="module")
def shared(tmp_path_factory):
    """For requests that must change nothing."""
    disk = tmp_path_factory.mktemp("disk")
    (disk / "studies").mkdir()
    (disk / "outside.toml").write_text(STUDY)
    with serving(disk / "studies") as client:
        yield client
    assert files_in(disk) == {"outside.toml": STUDY.encode()}


def saving(name):
    return json.dumps({"name": name, "text": STUDY}).encode()


def test_it_listens_on_the_loopback_address_with_a_new_token_each_time(folder):
    servers = [LocalServer(folder, 0), LocalServer(folder, 0)]
    for server in servers:
        with server.socket:
            assert server.socket.getsockname()[0] == "127.0.0.1"
    tokens = {re.fullmatch(r"http://127\.0\.0\.1:\d+/([\w-]{32})/", server.address)[1] for server in servers}
    assert len(tokens) == 2


@pytest.mark.parametrize("path", ["", "static/main.js", "reports.css", "results/a/sheet.html", "save", "upload"])
def test_nothing_is_answered_without_the_token(shared, path):
    token, body = shared.prefix.strip("/"), saving("new.toml") if path in ("save", "upload") else None
    for prefix in ("/", f"/{token[:-1]}/", f"/{token}x/", f"/{token.swapcase()}/", f"/x/{token}/", "/%D1%8F/"):
        answer = shared.request(prefix + path, body)
        assert answer.status == 403 and token not in answer.text


@pytest.mark.parametrize("host", ["site.invalid:{port}", "127.0.0.1.site.invalid:{port}", "127.0.0.1", "localhost:1"])
def test_another_host_is_refused(shared, host):
    headers = {"Host": host.format(port=shared.port)}
    assert shared.request("", headers=headers).status == 403
    assert shared.request("save", saving("new.toml"), headers).status == 403


@pytest.mark.parametrize("origin", ["http://site.invalid", "null", "http://127.0.0.1:1", "https://127.0.0.1:{port}"])
def test_another_origin_is_refused(shared, origin):
    assert shared.request("save", saving("new.toml"), {"Origin": origin.format(port=shared.port)}).status == 403


@pytest.mark.parametrize("name", ["127.0.0.1", "localhost"])
def test_its_own_page_is_answered(shared, name):
    host = f"{name}:{shared.port}"
    answer = shared.request("job", b"{}", {"Host": host, "Origin": f"http://{host}"})
    assert answer.status == 200
    assert "script-src 'self';" in answer.headers["content-security-policy"]
    assert answer.headers["referrer-policy"] == "same-origin"
    assert "access-control-allow-origin" not in answer.headers


@pytest.mark.parametrize(
    "stem",
    [
        "../outside",
        "a/../../outside",
        "{disk}/outside",
        "..\\outside",
        "C:outside",
        "a:stream",
        ".git/a",
        "nul",
        "a\0b",
    ],
)
def test_a_name_outside_the_folder_is_refused(shared, stem):
    stem = stem.format(disk=shared.folder.parent.as_posix())
    for action in ("open", "save", "view", "check", "run", "restore", "discard"):
        assert shared.send(action, name=f"{stem}.toml", text="", key="").status == 403, action
    assert shared.upload(f"{stem}.csv", b"a").status == 403
    assert shared.send("view", name="a.toml", text=STUDY, table={"name": f"{stem}.csv"}).status == 403
    assert shared.send("run", name="a.toml", text=STUDY, table={"name": f"{stem}.csv"}).status == 403
    assert shared.send("resume", name="a.toml", run=stem).status == 403
    assert shared.send("convert", name=f"{stem}.toml", text=STUDY, problem="porous-arch").status == 403
    assert [shared.request(f"{page}?{urlencode({'run': stem})}").status for page in ("schedule", "member")] == [403] * 2
    assert shared.send("take", name="a.toml", text=STUDY, run=stem).status == 403


@pytest.mark.parametrize("path", ["results/../outside.toml", "results/%2e%2e/outside.toml", "static/../guard.py"])
def test_an_address_leads_nowhere_else(shared, path):
    assert shared.request(path).status in (403, 404)


def test_only_studies_and_tables_are_written(shared):
    assert shared.request("save", saving("start.bat")).status == 400
    assert shared.upload("page.html", b"<p>").status == 400


def test_only_files_of_results_are_served(client, folder):
    (folder / "salaries.csv").write_text("a")
    assert client.request("results/salaries.csv").status == 404


def test_links_that_lead_out_are_not_followed(client, folder, tmp_path):
    (outside := tmp_path / "outside").mkdir()
    for name in ("study.toml", "table.csv", "result.json", "sheet.html"):
        (outside / name).write_text(STUDY)
    before = files_in(outside)
    link(folder / "linked.toml", outside / "study.toml")
    link(folder / "linked.csv", outside / "table.csv")
    link(folder / "dangling.toml", outside / "new.toml")
    link(folder / "own-results", outside)
    for name in ("linked.toml", "dangling.toml", "own-results/study.toml", "own-results/new.toml"):
        assert client.send("open", name=name).status == client.request("save", saving(name)).status == 403
    assert client.upload("linked.csv", b"a").status == client.upload("own-results/new.csv", b"a").status == 403
    assert client.request("results/own-results/sheet.html").status == 403
    assert client.request("sheet?run=own-results").status == 403
    assert "linked" not in client.ask("home")["html"]
    for tab in ("schedule", "results"):
        html = client.ask("view", name="own.toml", text=STUDY, tab=tab)["html"]
        assert "linked" not in html and "own-results" not in html
    assert files_in(outside) == before


@pytest.mark.parametrize("name", [".inputs", ".inputs/order.json", ".inputs/floor.csv", "progress.jsonl"])
def test_a_link_among_the_results_of_a_schedule_is_not_followed(client, folder, tmp_path, name):
    draft, out = Draft.started(client, "schedule/floor.toml"), folder / "run"
    record = Record(study=draft.name, values=draft.text, table=draft.table, worksheet="", sheets=False, digest="")
    note_inputs(out, record, folder / draft.table)
    (out / "progress.jsonl").touch()
    link(out / name, (out / name).rename(tmp_path / "outside"))
    assert client.request("member?run=run&sheet=sheets/0002-B1.html").status in (403, 404)
    assert client.send("resume", name=draft.name, run="run").status in (403, 404)


def test_unsaved_changes_stay_inside_the_folder(client, folder, tmp_path):
    changed = {"name": "a.toml", "text": STUDY, "unsaved": True, "revision": "0"}
    key = client.ask("view", **changed)["kept"]
    outside = (folder / kept.FOLDER).rename(tmp_path / "outside")
    link(folder / kept.FOLDER, outside)
    before = files_in(outside)
    assert 'id="unkept"' in client.ask("view", **changed | {"text": f"{STUDY}#", "kept": key})["html"]
    assert client.ask("restore", name="a.toml", key="") == {}
    assert [client.send(action, name="a.toml", key=key).status for action in ("restore", "discard")] == [403, 403]
    assert client.send("restore", name="a.toml", key="/../../outside").status == 410
    assert files_in(outside) == before


@pytest.mark.parametrize("name", ["result.json", "history.csv", "sheet.html"])
def test_a_link_among_results_is_not_followed(client, folder, tmp_path, name):
    draft = Draft.started(client, "rc-strengthening:sp164")
    leanstruct.run(folder / draft.name, folder / "run")
    link_target = (folder / "run" / name).rename(tmp_path / name)
    link(folder / "run" / name, link_target)
    assert client.request(f"results/run/{name}").status == client.request("sheet?run=run&lang=ru").status == 403


@pytest.mark.parametrize("named", ["../products.csv", "..\\products.csv", "{disk}/products.csv", "linked.csv"])
def test_a_study_cannot_name_a_file_outside(client, folder, tmp_path, named):
    (tmp_path / "products.csv").write_text(CATALOGUE)
    (folder / "products.csv").write_text(CATALOGUE)
    link(folder / "linked.csv", tmp_path / "products.csv")
    draft = Draft.started(client, "rc-strengthening:sp164")
    draft.edit("set", "composite.catalogue", value="products.csv")
    assert "Unlisted" in draft.check()
    html = draft.edit("set", "composite.catalogue", value=named.format(disk=tmp_path.as_posix()))
    assert "lies outside" in html and "Unlisted" not in html
    assert draft.check() is None
    assert "lies outside" in client.send("run", **draft.message).text


@pytest.mark.parametrize(("table", "key"), [("load", "record"), ("material", "modulus_table")])
def test_nor_can_measurements_lie_outside(shared, table, key):
    text = f'{STUDY}[{table}]\n{key} = {{ file = "../outside.toml" }}\n'
    assert "lies outside" in shared.ask("view", name="a.toml", text=text)["html"]


def test_the_process_of_a_schedule_is_confined_too(client, tmp_path):
    (tmp_path / "products.csv").write_text(CATALOGUE)
    draft = Draft.started(client, "schedule/floor.toml")
    draft.edit("set", "composite.catalogue", value="../products.csv")
    client.ask("run", **draft.message, table={"name": draft.table})
    assert "lies outside" in client.await_job(lambda job: not job["running"])["html"]


@pytest.mark.parametrize(("path", "limit"), [("upload?name=large.csv", MAX_FILE_BYTES), ("save", MAX_REQUEST_BYTES)])
def test_a_request_over_its_limit_is_refused_unread(shared, path, limit):
    answer = shared.request(path, b"", {"Content-Length": str(limit + 1)})
    assert answer.status == 413 and f"{limit // 2**20} MB" in answer.text


def test_a_request_that_declares_no_length_is_cut_off(shared):
    assert shared.request("save", iter([b" " * MAX_REQUEST_BYTES, b" "])).status == 413


def test_studies_and_edits_have_limits(shared):
    assert shared.send("save", name="large.toml", text="#" * (MAX_STUDY_BYTES + 1)).status == 413
    assert shared.send("view", name="a.toml", text=STUDY, edits=[{"action": "set"}] * (MOST_EDITS + 1)).status == 400


@pytest.mark.parametrize("body", [b"", b"[]", b"\xff", b'{"name": 1}', b'{"name": "\\ud800.toml"}', b"[" * 10**5])
def test_a_malformed_request_is_no_fault_of_the_server(shared, body):
    assert shared.request("open", body).status == 400


class Elements(HTMLParser):
    def __init__(self, html):
        super().__init__()
        self.names, self.words = set(), ""
        self.feed(html)

    def handle_starttag(self, tag, attributes):
        self.names |= {tag, *(name for name, _ in attributes)}
        self.words += "".join(value or "" for _, value in attributes)

    def handle_data(self, data):
        self.words += data


def assert_text(html):
    elements = Elements(html)
    assert "onerror=alert(1)" in elements.words
    assert elements.names.isdisjoint({"img", "script", "onerror"})


def test_users_text_stays_text(client, folder):
    quoted = '"' + MARKUP.replace('"', '""') + '"'
    (folder / "products.csv").write_text(CATALOGUE.replace("Unlisted", quoted))
    (folder / "members.csv").write_text(
        f"member,combination,forces.design.M [kN*m],{quoted}\n{quoted},{quoted},1,{quoted}\n"
    )
    draft = Draft.started(client, "rc-strengthening:sp164")
    draft.table = "members.csv"
    assert_text(draft.edit("set", "title", value=MARKUP))
    assert_text(draft.view(tab="text"))
    assert_text(draft.view(tab="schedule"))
    draft.edit("set", "composite.catalogue", value="products.csv")
    assert_text(draft.view(unfolded=["composite.*"]))
    assert_text(draft.check(whole=True))
    assert_text(draft.edit("set", "section.depth", value=MARKUP, unit=MARKUP))
    assert draft.save().status == 200
    assert_text(client.ask("home")["html"])
    for text in (f"{STUDY}{json.dumps(MARKUP)} = 1", f"problem = {json.dumps(MARKUP)}", MARKUP):
        assert_text(client.ask("view", name="a.toml", text=text)["html"])
    refusal = client.send("open", name=f"{MARKUP}.toml")
    assert refusal.headers.get_content_type() == "text/plain"
    assert refusal.headers["x-content-type-options"] == "nosniff"


def test_a_page_of_results_has_no_rights(client, folder):
    """The folder may have come from someone else."""
    draft = Draft.started(client, "frame-check.toml")
    leanstruct.run(folder / draft.name, folder / "run")
    for path in ("results/run/sheet.html", "sheet?run=run"):
        policy = client.request(path).headers["content-security-policy"]
        assert policy.startswith("sandbox") and "allow-same-origin" not in policy and "default-src 'none'" in policy
