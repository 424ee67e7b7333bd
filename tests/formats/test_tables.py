"""CSV and its relatives, as people save them."""

import bz2
import gzip
import lzma
from fractions import Fraction as F

import pytest

from matrixpak.formats import ReadOptions, parse_text, read_bytes, read_file
from matrixpak_spec.errors import EntryError, MatrixError, ParseError

ROWS = ((F(3, 2), -2), (4000, F(1, 10)))


@pytest.mark.parametrize(
    "text",
    [
        "1.5,-2\n4000,0.1",
        "1.5;-2\r\n4000;0.1\r\n\r\n",
        "1.5\t-2\r4000\t0.1\r",
        " 1.5 , -2 \n\n 4e3 , .1 ",
        '"1.5","-2"\n"4000", "0.1"',
        "sep=|\n1.5|-2\n4000|0.1",
        "# by savetxt\n1.5e+00 -2.0e+00  # first\n% more\n4.0D+03 1.0d-01",
        "3/2 −2\n4000 \t 1/10\x1a",
        "3/2 -2\t\n4000\t1/10",
        "| 1.5 | -2 |\n|---|--:|\n| 4000 | 0.1 |",
    ],
)
def test_clean_tables_have_no_notes(text):
    assert parse_text(text) == (ROWS, ())


@pytest.mark.parametrize(
    ("text", "note"),
    [
        ("x,y\n1.5,-2\n4000,0.1", "header on line 1"),
        ("Results, 2024; final\n\n1.5,-2\n4000,0.1", "line 1"),
        ("Report,,\n,,\nname,x,y\na,1.5,-2\nb,4000,0.1", "row labels"),
        ("Exported,2024\nRows,2\n\nx;y\n1.5;-2\n4000;0.1", "header on line 4"),
        ("Table no 1\n1.5 -2\n4000 0.1", "skipped line 1"),
        ('"x\n(m)","y, z"\n1.5,-2\n4000,0.1', "header on line 1"),
        (",0,1\n0,1.5,-2\n1,4000,0.1", "row labels"),
        (",2019,2020\nNew York,1.5,-2\nOslo,4000,0.1", "header on line 1"),
        ("id,x,y\n1,1.5,-2\n2,4000,0.1", "row labels"),
        (",,x,y\na,7,1.5,-2\na,9,4000,0.1", "first 2 columns"),
        ("2024-01-01,1.5,-2\n2024-01-02,4000,0.1", "row labels"),
        ("x,y,remark\n1.5,-2,good\n4000,0.1,bad", "column 3"),
        ("1.5,-2,\n4000,0.1,", "empty column"),
        ("1.5,-2\n,\n4000,0.1", "line 2"),
        ("1.5,-2\n#7,7\n4000,0.1", "line 2 as a comment"),
        ("1,5;-2\n4000;0,1", "'1,5' on line 1 as 1.5"),
        ("1,5 -2\n4000 0,1", "as 1.5"),
        ("1,5;-2\n4.000;0,1", "as 1.5"),
        ("1,5\t-2\n4\u00a0000\t0,1", "as 1.5"),
        ('1.5,-2\n"4,000",0.1', "'4,000' on line 2 as 4000"),
        ("1.5;-2\n4'000;0.1", "as 4000"),
    ],
)
def test_whatever_is_skipped_or_assumed_is_said(text, note):
    reading = parse_text(text)
    assert reading.rows == ROWS
    assert note in " ".join(reading.notes)


@pytest.mark.parametrize(
    ("text", "taken", "confirming", "settling", "other"),
    [
        ("0,1,2\n3,4,5", [(0, 1, 2), (3, 4, 5)], {"header": False}, {"header": True}, [(3, 4, 5)]),
        ("2019 2020\n3 4", [(2019, 2020), (3, 4)], {"header": False}, {"header": True}, [(3, 4)]),
        (
            "0 5 6\n1 7 8",
            [(0, 5, 6), (1, 7, 8)],
            {"labels": False},
            {"labels": True},
            [(5, 6), (7, 8)],
        ),
        ("1,234", [(1, 234)], {"delimiter": ","}, {"decimal": ","}, [(F("1.234"),)]),
        (
            "1,234",
            [(1, 234)],
            {"delimiter": ","},
            {"delimiter": "space", "decimal": "."},
            [(1234,)],
        ),
        ("1.234;5", [(F("1.234"), 5)], {"decimal": "."}, {"decimal": ","}, [(1234, 5)]),
        ("1\u00a0234", [(1, 234)], {"delimiter": "space"}, {"delimiter": ";"}, [(1234,)]),
    ],
)
def test_two_readings_are_noted_and_settled_by_an_option(text, taken, confirming, settling, other):
    reading = parse_text(text)
    assert list(reading.rows) == taken
    assert f"--{next(iter(settling))}" in reading.notes[0]
    assert parse_text(text, ReadOptions(**confirming)) == (tuple(taken), ())
    assert list(parse_text(text, ReadOptions(**settling)).rows) == other


@pytest.mark.parametrize(
    ("text", "line", "column", "cause"),
    [
        ("1,2,3\n4,,6", 2, 3, "empty"),
        ("1\t\t3\n4\t\t6", 1, 3, "empty"),
        ("1,2,\n4,5,6", 1, 5, "empty"),
        (",1\n1,0", 1, 1, "empty"),
        ("x,y,z\n1,2,\n3,4,", 2, 5, "'z' has no values"),
        ("x,y,z\n1,2\n3,4", 2, 4, "2 entries where 3"),
        ("1,2,3\n4,5\n7,8,9", 2, 4, "2 entries where 3"),
        ("2 3\n4 5 6\n7 8 9", 1, 4, "2 entries where 3"),
        ("a,1\nb,2,3\nc,4,5", 1, 4, "2 entries where 3"),
        ("abc,2\n3,4", 1, 1, "'abc' is not a number"),
        ("1,2\n3,x", 2, 3, "'x' is not a number"),
        ("1\tabout 2\n3\t4", 1, 3, "'about 2' is not a number"),
        ("nan,nan\n1,2", 1, 1, "NaN"),
        ("NA,1\nNA,2", 1, 1, "missing"),
        ("#N/A,2\n3,4", 1, 1, "spreadsheet error"),
        ("$1,2\n$3,4", 1, 1, "not a number"),
        ("1 2\n3 4\n...", 3, 1, "incomplete"),
        ("1,2\n3,4\nend", 3, 1, "among the rows"),
        ("1,234;5", 1, 1, "--decimal"),
        ("1,5;2.5", 1, 5, "decimal mark"),
        ('"1"2,3', 1, 1, "not a number"),
        ("a,1,2\nb,3,4\nTotal,4,6", 3, 1, "--labels"),
        ("x,y,Sum\n1,2,3", 1, 5, "--header"),
        ("x,y\n7,1,2\n9,3,4", 1, 4, "--labels"),
        ("a b\nc d", 2, 1, "no row of numbers"),
        ("1,2\n3,\x1b]0;x\x07", 2, 3, r"\x1b]0"),
    ],
)
def test_damage_is_refused_not_skipped(text, line, column, cause):
    with pytest.raises(ParseError) as caught:
        parse_text(text)
    assert (caught.value.line, caught.value.column) == (line, column)
    assert cause in caught.value.cause


def test_header_option_skips_one_line_even_when_names_have_spaces():
    text = "first x second y\n1.5 -2\n4000 0.1"
    assert parse_text(text, ReadOptions(header=True)).rows == ROWS


def test_tabs_win_over_spaces_between_thousands():
    assert parse_text("1 234\t5\n6 789\t1").rows == ((1234, 5), (6789, 1))


@pytest.mark.parametrize(
    ("encoding", "names"),
    [
        *[(e, "é;連") for e in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32")],
        ("cp1252", "Größe;café"),
        ("cp1251", "Длина;Ширина"),
        ("cp932", "表;ソ能"),
        ("gbk", "长度;宽度"),
        ("cp949", "길이;너비"),
    ],
)
def test_encodings(encoding, names):
    data = f"{names}\r\n1.5;-2\r\n4000;0.1\r\n".encode(encoding)
    assert read_bytes(data).rows == ROWS
    assert names in read_bytes(data, ReadOptions(encoding=encoding)).notes[0]


def test_a_code_page_keeps_its_dashes_and_spaces():
    reading = read_bytes("1,5;–2\n4\u00a0000;0,1".encode("cp1252"))
    assert reading.rows == ROWS
    assert "cp1252" in reading.notes[0]


def test_a_stray_byte_does_not_turn_negative_numbers_into_a_header():
    assert read_bytes(b"# caf\xe9\n" + "−1,−2\n3,4".encode()).rows == ((-1, -2), (3, 4))
    with pytest.raises(ParseError):
        read_bytes("−1,−2\n3,4".encode(), ReadOptions(encoding="cp1252"))


@pytest.mark.parametrize("module", [gzip, bz2, lzma])
def test_compression(module):
    data = module.compress(b"1.5,-2\n4000,0.1")
    assert read_bytes(data).rows == ROWS
    with pytest.raises(ParseError, match="damaged"):
        read_bytes(data[:-6])


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"", "no numbers"),
        (b"\xd0\xcf\x11\xe0rest", "old or encrypted Excel"),
        (b"MATLAB 5.0 MAT-file", "MATLAB"),
        (b"\x01\x02\x03", "binary"),
        (b"\xff\xfe1\x00\x00\xd8", "not utf-16"),
    ],
)
def test_other_files_are_named(data, cause):
    with pytest.raises(ParseError, match=cause) as caught:
        read_bytes(data, name="a.csv")
    assert str(caught.value).startswith("a.csv")


def test_a_missing_file_is_both_kinds_of_error(tmp_path):
    with pytest.raises(FileNotFoundError, match=r"absent\.csv") as missing:
        read_file(tmp_path / "absent.csv")
    with pytest.raises(OSError) as folder:
        read_file(tmp_path)
    assert isinstance(missing.value, MatrixError) and isinstance(folder.value, MatrixError)


@pytest.mark.parametrize(
    "option",
    [{"decimal": ";"}, {"delimiter": "ab"}, {"header": 0}, {"floats": "x"}, {"encoding": "rot13"}],
)
def test_bad_options(option):
    with pytest.raises(EntryError):
        read_bytes(b"1", ReadOptions(**option))


def test_a_column_of_names_may_hold_a_number():
    assert parse_text("id,name,a,b\nr,x,5,6\ns,3,7,8").rows == ((5, 6), (7, 8))


def test_another_languages_matrix_call_is_refused_as_code():
    with pytest.raises(ParseError, match="is code"):
        parse_text("matrix(QQ,2,2,lambda i,j: v[i+j])")
