"""The example notebook runs in a real kernel."""

import shutil
from pathlib import Path

import nbformat
from nbclient import NotebookClient

EXAMPLES = Path(__file__).parents[2] / "examples"


def test_the_notebook_shows_its_table_and_plots_and_saves_its_figures(tmp_path):
    shutil.copy(EXAMPLES / "frame-front.toml", tmp_path)
    notebook = nbformat.read(EXAMPLES / "porous-frame.ipynb", as_version=4)
    NotebookClient(notebook, timeout=300, resources={"metadata": {"path": str(tmp_path)}}).execute()
    shown = [kind for cell in notebook.cells for output in cell.get("outputs", ()) for kind in output.get("data", ())]
    assert shown.count("application/vnd.plotly.v1+json") == 3
    assert "designs on the front" in notebook.cells[1].outputs[0].data["text/html"]
    svg = (tmp_path / "fronts.svg").read_text("utf-8")
    assert "Pinned bases" in svg and "Mass of the frame, kg" in svg
    assert (tmp_path / "profiles.png").read_bytes().startswith(b"\x89PNG")
