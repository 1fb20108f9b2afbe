"""The manual's commands and snippets run, its links lead somewhere, and its reference is current."""

import re
import shlex
import shutil
from pathlib import Path

import pytest
from typer.testing import CliRunner

import leanstruct
from docs import make_reference
from leanstruct.cli.app import app
from leanstruct.problems.registry import BUILT_IN

ROOT = Path(__file__).parents[2]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]


def blocks(page):
    """Blocks marked `text` are not run: they need a cluster, or data that is not ours."""
    return re.findall(r"^```(sh|console|python)\n(.*?)^```", page.read_text(encoding="utf-8"), re.M | re.S)


def name_of(page):
    return str(page.relative_to(ROOT))


@pytest.mark.parametrize("page", [page for page in PAGES if blocks(page)], ids=name_of)
def test_commands_and_snippets_run(page, tmp_path, monkeypatch):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr("plotly.basedatatypes.BaseFigure.show", lambda *_: None)
    names = {}
    for language, code in blocks(page):
        if language == "python":
            exec(compile(code, name_of(page), "exec"), names)
            continue
        for line in [line for line in code.splitlines() if line.startswith("leanstruct ")]:
            done = CliRunner().invoke(app, shlex.split(line, comments=True)[1:])
            assert done.exit_code == (1 if "# exits with 1" in line else 0), f"{line}\n{done.output}"


@pytest.mark.parametrize("page", PAGES, ids=name_of)
def test_links_lead_somewhere(page):
    for target, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text(encoding="utf-8")):
        linked = page.parent / target if target else page
        assert linked.exists(), target
        if anchor:
            headings = re.findall(r"^#+ (.*)", linked.read_text(encoding="utf-8"), re.M)
            assert anchor in [re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-") for heading in headings]


@pytest.mark.parametrize("problem", BUILT_IN)
def test_the_reference_is_current(problem):
    written = (make_reference.FOLDER / f"{problem}.md").read_text(encoding="utf-8")
    assert written == make_reference.page(problem), "run: python -m docs.make_reference"


def test_every_public_name_is_documented_and_imports():
    manual = (ROOT / "docs" / "python.md").read_text(encoding="utf-8")
    for name in set(leanstruct.__all__) - {"__version__"}:
        assert f"`{name}" in manual and getattr(leanstruct, name).__doc__


def test_the_readme_lists_every_page():
    readme = (ROOT / "README.md").read_text(encoding="utf-8")
    pages = [page.relative_to(ROOT).as_posix() for page in PAGES[1:] if page.parent.name != "reference"]
    assert [page for page in pages if f"({page}" not in readme] == []


def test_every_picture_is_shown_and_has_its_script():
    from docs.pictures.outputs import OUTPUTS
    from docs.pictures.structures import DIAGRAMS

    manual = "".join(page.read_text(encoding="utf-8") for page in PAGES)
    shown = set(re.findall(r"images/([\w.-]+)\)", manual))
    assert shown == {*DIAGRAMS, *OUTPUTS} == {file.name for file in (ROOT / "docs" / "images").iterdir()}
