"""The study stays an ordinary file."""

import codecs
import os
import tomllib

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from leanstruct.app.file.rewrite import rewritten
from leanstruct.app.gallery import EXAMPLES
from leanstruct.study.reading.document import leaves, overridden
from tests.app.serving import Draft

TEXT = """\
# Балка по оси 3
problem = "rc-strengthening"   # as before
title = 'Балка Б-1'

[concrete]
class = "B25"  # по кернам

[section]
depth = "500 mm"    # measured
width = "25 cm"

# The bars, from the drawings
[[bars]]
face = "bottom"  # first
count = 3

[[bars]]
face = "top"  # second
count = 2
"""


def opened(client, data):
    (client.folder / "балка 1.toml").write_bytes(data)
    return Draft.opened(client, "балка 1.toml")


def saved(draft):
    answer = draft.save()
    assert answer.status == 200, answer.text
    return (draft.client.folder / draft.name).read_bytes()


def test_only_what_was_edited_changes(client):
    draft = opened(client, TEXT.encode())
    draft.edit("set", "section.depth", value="", unit="mm")
    draft.edit("set", "section.depth", value="550", unit="mm")
    assert saved(draft).decode() == TEXT.replace("500 mm", "550 mm")


def test_a_new_key_goes_into_its_table_above_the_next_comment(client):
    draft = opened(client, TEXT.encode())
    draft.edit("set", "section.shape", value="tee")
    assert saved(draft).decode() == TEXT.replace('"25 cm"\n', '"25 cm"\nshape = "tee"\n')


def test_a_row_that_stays_keeps_its_comments(client):
    draft = opened(client, TEXT.encode())
    draft.edit("remove", "bars.0")
    assert saved(draft).decode() == TEXT[: TEXT.index("# The bars")] + TEXT[TEXT.rindex("[[bars]]") :]


@pytest.mark.parametrize(
    ("encoding", "mark"), [("utf-8", b""), ("utf-8-sig", codecs.BOM_UTF8), ("cp1251", b""), ("utf-16", b"")]
)
def test_a_file_from_windows_keeps_its_line_ends_and_its_mark(client, encoding, mark):
    text = TEXT.replace("\n", "\r\n")
    draft = opened(client, text.encode(encoding))
    draft.edit("set", "section.depth", value="550", unit="mm")
    assert saved(draft) == mark + text.replace("500 mm", "550 mm").encode()


def test_a_change_made_elsewhere_is_not_overwritten(client):
    """Not even one that leaves the size and the time of the file as they were."""
    draft = opened(client, TEXT.encode())
    file, theirs = client.folder / draft.name, TEXT.replace("B25", "B30").encode()
    before = file.stat()
    file.write_bytes(theirs)
    os.utime(file, ns=(before.st_atime_ns, before.st_mtime_ns))
    draft.edit("set", "section.depth", value="550", unit="mm")
    assert draft.save().status == 409
    assert client.send("save", **draft.message).status == 409
    assert file.read_bytes() == theirs


def test_a_save_that_fails_leaves_the_file_whole(client, monkeypatch):
    """As on Windows, while another program holds it open."""

    def refuse(*_):
        raise PermissionError(13, "Access is denied")

    draft = opened(client, TEXT.encode())
    draft.edit("set", "section.depth", value="550", unit="mm")
    monkeypatch.setattr("pathlib.Path.replace", refuse)
    assert "Access is denied" in draft.save().text
    assert [file.read_bytes() for file in client.folder.iterdir()] == [TEXT.encode()]


def test_the_gallery_and_uploads_replace_nothing(client, folder):
    (folder / "floor.toml").write_text("mine")
    (folder / "floor.csv").write_text("mine")
    assert client.ask("start", name="schedule/floor.toml") == {"name": "floor-2.toml", "table": "floor-2.csv"}
    assert "floor-3.csv" in client.upload("floor.csv", b"other").text
    assert (folder / "floor.toml").read_text() == (folder / "floor.csv").read_text() == "mine"


@settings(max_examples=20)
@given(st.data())
def test_any_change_to_an_example_reads_back_with_its_comments_and_order(data):
    text = data.draw(st.sampled_from(sorted(EXAMPLES.glob("*.toml")))).read_text(encoding="utf-8")
    document = before = tomllib.loads(text)
    values = st.none() | st.text() | st.integers(0, 9) | st.just({"min": "1 m", "max": 2.5}) | st.just({"choices": []})
    for _ in range(3):
        paths = [path for path, _ in leaves(document) if not path.startswith("limits.")]
        document = overridden(document, {data.draw(st.sampled_from(paths)): data.draw(values)})
    written = rewritten(text, document)
    assert tomllib.loads(written) == document
    assert [line for line in written.split("\n") if line.startswith("#")] == [
        line for line in text.split("\n") if line.startswith("#")
    ]
    assert list(tomllib.loads(written)) == [key for key in before if key in document]


LOADS = """\
problem = "rc-beam"

# The slab above
[[loads]]  # dead
value = "1 kN/m"
# factor = 1.1

# The partitions
[[loads]]  # live
value = "1 kN/m"

# As surveyed
[stirrups]  # near the supports
# By a cover meter
spacing = "200 mm"  # at most

[scatter]
"loads.0.value" = { cov = 0.1 }  # of the slab
"loads.1.value" = { cov = 0.1 }  # of the partitions
"""


def test_a_second_row_leaves_a_lone_table_its_comments(client):
    draft = opened(client, LOADS.encode())
    draft.edit("add", "stirrups")
    expected = LOADS.replace("[stirrups]", "[[stirrups]]")
    assert saved(draft).decode() == expected.replace("most\n", 'most\n\n[[stirrups]]\nspacing = "200 mm"\n')


@pytest.mark.parametrize(("row", "gone"), [(0, ("slab", "dead", "factor")), (1, ("partitions", "live"))])
def test_of_two_equal_rows_the_one_that_goes_takes_its_comments(client, row, gone):
    draft = opened(client, LOADS.encode())
    draft.edit("remove", f"loads.{row}")
    text = saved(draft).decode()
    for word in ("slab", "dead", "factor", "partitions", "live"):
        assert text.count(word) == (0 if word in gone else LOADS.count(word))
    assert list(tomllib.loads(text)["scatter"]) == ["loads.0.value"]


def test_a_row_of_a_list_in_brackets_takes_its_comments(client):
    load = '{ kind = "uniform", value = "1 kN/m" }'
    rows = [f"  # The slab\n  {load},  # dead\n", f"  # People\n  {load},  # live\n"]
    draft = opened(client, f'problem = "rc-beam"\nloads = [\n{"".join(rows)}]\n'.encode())
    draft.edit("remove", "loads.0")
    draft.edit("set", "loads.0.value", value="2", unit="kN/m")
    assert saved(draft).decode() == f'problem = "rc-beam"\nloads = [\n{rows[1].replace("1", "2")}]\n'


def test_a_renamed_table_keeps_its_place_and_its_comments(client):
    text = 'problem = "sandwich-rod"\n\n# Duralumin\n[materials.a]  # faces\ndensity = "2800 kg/m^3"\n\n[materials.b]\n'
    draft = opened(client, text.encode())
    draft.edit("rename", "materials.a", name="Д16Т")
    assert saved(draft).decode() == text.replace("materials.a", 'materials."Д16Т"')


def test_a_path_that_the_file_nests_stays_nested(client):
    text = 'problem = "rc-beam"\n[section]\ndepth = "1 m"\n[scatter.section.depth]  # measured\ncov = 0.1  # 12 beams\n'
    draft = opened(client, text.encode())
    draft.edit("set", ["scatter", "section.depth", "cov"], value="0.2", unit="")
    assert saved(draft).decode() == text.replace("0.1", "0.2")
