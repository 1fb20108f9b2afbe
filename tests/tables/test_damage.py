"""Whatever is done to a table, reading it gives values or a StudyError."""

import contextlib

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from leanstruct.core import StudyError
from leanstruct.core.dimensions import LENGTH
from tests.tables.files import edited, moments, names, read, workbook

TEXT = 'Title\nmember;"M, кН·м";widths [mm]\nБ-1;1 250,5;"50; 100"\n007;-62;50/75\n'.encode()
BOOK = workbook(
    [["member", "M [kN*m]", "widths [mm]"], ["B1", 1.5, "50; 100"], [None, 2, 50, "=1"]],
    lambda sheet: sheet.merge_cells("A2:A3"),
)
SCRAPS = st.sampled_from([bytes([byte]) for byte in b'",;\n\t.[]() 09e<>/\0\xff']) | st.binary(max_size=3)
EDITS = st.lists(st.tuples(st.floats(0, 1), st.integers(0, 6), SCRAPS), min_size=1, max_size=4)


def damaged(data, edits):
    for share, cut, scrap in edits:
        place = int(share * len(data))
        data = data[:place] + scrap + data[place + cut :]
    return data


def read_all(folder, data):
    with contextlib.suppress(StudyError):
        table = read(folder, data)
        assert all(len(column.cells) == len(table) for column in table.columns)
        assert np.isfinite(moments(table)).all()
        assert len(names(table)) == len(table)
        table.each(widths := table.require("widths"), lambda index: widths.listed(index, LENGTH))


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("damage")


@settings(max_examples=300)
@given(EDITS)
def test_text(folder, edits):
    read_all(folder, damaged(TEXT, edits))


@given(EDITS)
def test_archive(folder, edits):
    read_all(folder, damaged(BOOK, edits))


@given(EDITS)
def test_sheet(folder, edits):
    read_all(folder, edited(BOOK, lambda xml: damaged(xml, edits)))
