import pytest

from leanstruct.core import StudyError
from leanstruct.core.dimensions import LENGTH, NUMBER
from leanstruct.study.tables.cells import MAX_COLUMNS, MAX_FILE_BYTES, MAX_ROWS
from leanstruct.study.tables.header import split_header
from leanstruct.study.tables.read import TableFile, read_table
from tests.tables.files import moments, names, read

RUSSIAN = "Ведомость усилий;\r\n;\r\nMember ; M, кН·м\r\nБ-2;1 250,5\r\n;\r\n007;−62\r\n"


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1251"])
def test_encodings(tmp_path, encoding):
    table = read(tmp_path, (RUSSIAN.replace("−", "-") if encoding == "cp1251" else RUSSIAN).encode(encoding))
    assert (names(table), moments(table), table.numbers) == (["Б-2", "007"], [1250.5, -62], [4, 6])


def test_western_code_page(tmp_path):
    assert names(read(tmp_path, "member;M [kN·m]\nTräger;1\n".encode("cp1252"))) == ["Träger"]


def test_a_stated_encoding(tmp_path):
    assert names(read(tmp_path, "member;M\nБалка;1\n".encode("cp866"), encoding="cp866")) == ["Балка"]
    with pytest.raises(StudyError, match="cannot be read as"):
        read(tmp_path, "member\nB1\n", encoding="rot13")


@pytest.mark.parametrize(
    "text",
    [
        "member,M [kN*m]\nB1,1250.5\nB2,-62",
        "member\tM (kN*m)\rB1\t1250,5\rB2\t-62\r",
        "member|M kN*m\nB1|1.2505e3\nB2|–62\n",
        "sep=;\nMEMBER;m [kN*m];\nB1;1\xa0250,50;\nB2;-62;\n",
        'member,"M, kN*m"\nB1,"1,250.5"\nB2,-62\n',
        "member, M, kN*m\nB1, 1250.5\nB2, -62\n",
        "member;M [kN*m]\nB1;1.250,5\nB2;-62\n",
        'member;"M,\nкН·м"\nB1;1\'250.5\nB2;-62\n',
        "member,M\nB1,1250.5 kN*m\nB2,-62000 N*m\n",
        "member,M [N*m]\nB1,1250.5 kN*m\nB2,-62000\n",
        "TABLE: Forces\nmember\tM\nText\tKN-m\nB1\t1250.5\nmember\tM\nText\tKN-m\nB2\t-62\n",
        '# forces, by member; draft\n"A" block\n\nmember,M [kN*m],note\nB1,1250.5,"two\nlines"\nB2\u200b,-62\n',
    ],
)
def test_layouts(tmp_path, text):
    table = read(tmp_path, text)
    assert (names(table), moments(table)) == (["B1", "B2"], [1250.5, -62])


@pytest.mark.parametrize("header", ["M, kN*m", "M [kN*m]"])
def test_one_column_with_decimal_commas(tmp_path, header):
    assert moments(read(tmp_path, f"{header}\n810,5\n790,25\n")) == [810.5, 790.25]


@pytest.mark.parametrize(
    ("header", "parts"),
    [
        ("forces.design.M, тс·м", ("forces.design.M", "тс·м")),
        ("M (max), kN*m", ("M (max)", "kN*m")),
        ("E, (kgf/cm²)", ("E", "kgf/cm²")),
        ("rate [1/s]", ("rate", "1/s")),
        ("count [-]", ("count", "")),
        ("porosity %", ("porosity", "%")),
        ("axial force N", ("axial force N", "")),
    ],
)
def test_headers(header, parts):
    assert split_header(header) == parts


@pytest.mark.parametrize(
    ("cells", "decimal", "expected"),
    [
        ("1,250", ",", 1.25),
        ("1,250", ".", 1250),
        ("1,250 23,5", None, 1.25),
        ("1,250 2,100.5", None, 1250),
        ("1.250", None, 1.25),
        ("1.250 2.100,5", None, 1250),
        ("1.250 23,5", ".", 1.25),
        ("0,250", None, 0.25),
    ],
)
def test_the_decimal_mark_is_stated_or_shown_by_other_cells(tmp_path, cells, decimal, expected):
    text = "member;M [kN*m]\n" + "".join(f"B;{cell}\n" for cell in cells.split())
    assert moments(read(tmp_path, text, decimal=decimal))[0] == expected


def test_another_column_shows_the_decimal_mark(tmp_path):
    assert moments(read(tmp_path, "N;M [kN*m]\n0,5;1,250\n")) == [1.25]


@pytest.mark.parametrize("cells", ["1,250", "1,250 104.5", "1,250 104.5 23,5", "1.250 23,5"])
def test_what_is_ambiguous_is_refused(tmp_path, cells):
    text = "member;M [kN*m]\n" + "".join(f"B;{cell}\n" for cell in cells.split())
    with pytest.raises(StudyError, match=r'row 2, column "M \[kN\*m\]".*ambiguous.*1\.250 or 1250.*decimal ='):
        moments(read(tmp_path, text))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "empty"),
        ("a,b\n1,2\n", "no row of headers"),
        ("member,M\n", "no rows under the header"),
        ("member,N\nB1,1\n", 'no column "M"'),
        ("member,M [kN*m],m [tf*m]\nB1,1,2\n", "both give"),
        ("member,M\nB1,1\n", "needs its unit"),
        ("member,M [kN]\nB1,1\n", "not a unit of moment"),
        ("member,M [kN*m]\n,tf*m\nB1,1\n", "another unit"),
        ("member,M [kN*m]\nB1,\n", "row 2.*empty"),
        ("member,M [kN*m]\nB1,nan\n", "not a finite number"),
        ("member,M [kN*m]\nB1,10,5\n", "row 2: it has more cells"),
        ("member;M [kN*m]\nB1;01.май\n", "is a date"),
        ("member;M [kN*m]\nB1;01.05.2024\n", "is a date"),
        ('member;M [kN*m];note\nB1;1;"a\nB2;2;b\nB3;3;c\n', "line 2: a quotation mark"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1", "not a sound xls workbook"),
    ],
)
def test_faults_name_their_cause(tmp_path, text, message):
    with pytest.raises(StudyError, match=message):
        moments(read(tmp_path, text))


@pytest.mark.parametrize("cell", ["50; 100", "50/100 mm", "50, 100", "50 100", "5 cm | 100 mm", "50,0; 100,0;"])
def test_lists(tmp_path, cell):
    table = read(tmp_path, f"member\twidths [mm]\nA\t{cell}\n")
    assert table.require("widths").listed(0, LENGTH) == [0.05, 0.1]


@pytest.mark.parametrize("cell", ["50,75", "1 200"])
def test_a_list_that_may_be_one_number(tmp_path, cell):
    table = read(tmp_path, f"member\twidths [mm]\nA\t{cell}\n")
    with pytest.raises(StudyError, match="one number or two"):
        table.each(widths := table.require("widths"), lambda index: widths.listed(index, LENGTH))


def test_per_cent(tmp_path):
    table = read(tmp_path, "member;N, %\nA;12\nB;7,5 %\n")
    assert table.quantities(table.require("N"), NUMBER).tolist() == [0.12, 0.075]


def test_what_is_not_read_is_told(tmp_path):
    table = read(tmp_path, "B0;5;6\nmember;M;note;\nB1;1;a;b\nИтого:;1\n")
    assert table.unused([table.find("member"), table.find("M")]) == ["note", "(D, no header)"]
    assert "above the header" in table.notes[0]
    assert "row 4 is a total" in table.notes[1]
    assert names(table) == ["B1"]


def test_limits(tmp_path):
    with pytest.raises(StudyError, match="1,048,576 rows"):
        read(tmp_path, "member\n" + "a\n" * MAX_ROWS)
    with pytest.raises(StudyError, match="1,000 columns"):
        read(tmp_path, "member;M" + ";x" * MAX_COLUMNS + "\na;1\n")
    with (tmp_path / "huge.csv").open("wb") as file:
        file.truncate(MAX_FILE_BYTES + 1)
    with pytest.raises(StudyError, match="limit of 64 MB"):
        read_table(TableFile(tmp_path / "huge.csv"), ["member"])


def test_a_file_named_in_a_study(tmp_path):
    with pytest.raises(StudyError, match=r"load\.record: there is no such file"):
        TableFile.named("absent.csv", "load.record", tmp_path, {})
    (tmp_path / "data").mkdir()
    (tmp_path / "data" / "a.xlsx").touch()
    file = TableFile.named({"file": "data\\a.xlsx", "sheet": "2"}, "load.record", tmp_path, {"decimal": ","})
    assert file == TableFile(tmp_path / "data" / "a.xlsx", ",", "2")
    for typed in (3, {}, {"file": "a", "shet": "b"}, {"file": "a", "decimal": ";"}):
        with pytest.raises(StudyError, match=r"load\.record"):
            TableFile.named(typed, "load.record", tmp_path, {})
