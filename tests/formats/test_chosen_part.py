"""Reading only some rows and columns, from the command line and from Python."""

import csv
import io
import re
import shlex

import numpy
import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st

from matrixpak import Matrix, read
from matrixpak.formats import ReadOptions, parse_text, read_bytes
from matrixpak.formats.selection import Part, as_flag, typed_runs
from matrixpak_spec.errors import EntryError, MatrixError, ParseError

pytestmark = pytest.mark.filterwarnings("ignore::matrixpak.formats.ReadWarning")

SQUARE = ((1, 2), (3, 4))
TEXT_COLUMN = "x,note,y\n1,red,2\n3,blue,4"
THREE_HEADERS = "Region,North,South\nYear,2020,2021\nUnit,kg,kg\na,1,2\nb,3,4"
TOTALS = "Sales\n\n,Q1,Q2,Total\na,1,2,3\nb,3,4,7\nTotal,4,6,10"
DEAD_ENDS = [
    TEXT_COLUMN,
    THREE_HEADERS,
    TOTALS,
    ",x,note,y\n0,1,red,2\n1,3,blue,4",
    "Region,N,Remark,S,Total\nUnit,kg,,kg,kg\n2023,1,late,2,3\n2024,3,,4,7\nTotal,4,,6,10",
    "x,y\n1,2\n3,4\nSource: ours",
    "name,city,x,y\nAl,Rome,1,2\nBo,Oslo,3,4\nSource: ours",
]


def typed(rows=None, columns=None, **others):
    part = Part(typed_runs("rows", rows), typed_runs("columns", columns), as_flag)
    return ReadOptions(part=part, **others)


def as_workbook(text):
    book, stream = openpyxl.Workbook(), io.BytesIO()
    for row in csv.reader(text.split("\n")):
        book.active.append([int(cell) if cell.isdecimal() else cell or None for cell in row])
    book.save(stream)
    return stream.getvalue()


SAVED = {
    "csv": str.encode,
    "tsv": lambda text: text.replace(",", "\t").encode(),
    "semicolons": lambda text: text.replace(",", ";").replace("\n", "\r\n").encode("utf-16"),
    "xlsx": as_workbook,
}


@pytest.mark.parametrize("kind", SAVED)
@pytest.mark.parametrize(
    ("text", "rows", "columns"),
    [
        (TEXT_COLUMN, None, "1,3"),
        (TEXT_COLUMN, "1:3", "x, y"),
        (TEXT_COLUMN, "2:", "A,C"),
        ("y,x\n4,3\n2,1", "3,2", "x,y"),
        (THREE_HEADERS, "4:", None),
        (THREE_HEADERS, "4:5", "North:South"),
        (THREE_HEADERS, "4:5", '"2020","2021"'),
        (TOTALS, "4:5", "2:3"),
        (TOTALS, ":5", ":Q2"),
        (",x,y\n0,1,2\n1,3,4\nTotal,4,6", "2:3", None),  # The index is still known by its header.
        ("a,b,c\n7,8,9\n\nx,y\n1,2\n3,4", "5:6", None),
        ("a,b,c\n7,8,9\n\ny,x\n2,1\n4,3", "5:6", "x,y"),
        ("x,z,y\n1,#DIV/0!,2\n3,,4\nNaN,...,(3)", "2:3", "1,3"),
        ("id,2020,note,2021\na,1,red,2\nb,3,blue,4", None, "2,4"),
        ("x,y,2020\n1,2,9\n3,4,9", None, "1:2"),
        ("Table 1\n1,green,2\n3,blue,4", None, "1,3"),
        ("[Report]\nx,y\n1,2\n3,4", "3:4", None),
    ],
)
def test_the_chosen_cells_are_the_matrix(kind, text, rows, columns):
    assert read_bytes(SAVED[kind](text), typed(rows, columns)).rows == SQUARE


@pytest.mark.parametrize(
    ("text", "rows", "columns"),
    [
        ('"x" "n" "y"\n"1" 1 "u" 2\n"2" 3 "v" 4', None, "x,y"),  # R has no name over the labels.
        ("| x | n | y |\n|---|---|---|\n| 1 | u | 2 |\n| 3 | v | 4 |", "3:4", "1,3"),
        ("# made today\n1 u 2\n# more\n3 v 4\n5 w 6", "2:4", "1,3"),
        ("[[9, 9, 9],\n [1, 9, 2],\n [3, 9, 4]]", "2:3", "1,3"),
        ('{"result": [[1, 2, 9], [3, 4, 9]]}', None, ":2"),
        ("%%MatrixMarket matrix array integer general\n2 3\n1\n3\n2\n4\n9\n9", None, "1:2"),
    ],
)
def test_other_texts(text, rows, columns):
    assert parse_text(text, typed(rows, columns)).rows == SQUARE


@pytest.mark.parametrize("save", [numpy.save, numpy.savez])
def test_arrays(save):
    save(stream := io.BytesIO(), numpy.array([[9, 1, 2], [9, 3, 4], [9, 9, 9]]))
    assert read_bytes(stream.getvalue(), typed("1:2", "2:")).rows == SQUARE


@given(st.data())
def test_chosen_numbers_are_never_dropped_or_moved(data):
    cell = st.sampled_from(["0", "1", "2", "3", "2020", "2021"])
    width = data.draw(st.integers(2, 4))
    table = data.draw(st.lists(st.lists(cell, min_size=width, max_size=width), min_size=1))
    rows, columns = (
        data.draw(st.lists(st.integers(0, size - 1), min_size=1, unique=True))
        for size in (len(table), width)
    )
    for i, j in numpy.ndindex(len(table), width):
        if i not in rows or j not in columns:
            table[i][j] = data.draw(st.sampled_from([table[i][j], "", "id", "NaN", "Total", "a b"]))
    text = "\n".join(map(",".join, table))
    expected = [[int(table[i][j]) for j in columns] for i in rows]
    assert Matrix.parse(text, rows=rows, columns=columns).tolist() == expected


@pytest.mark.parametrize("kind", SAVED)
@pytest.mark.parametrize("text", DEAD_ENDS)
def test_an_error_names_the_options_that_read_the_table(kind, text):
    with pytest.raises(ParseError) as caught:
        read_bytes(SAVED[kind](text), typed())
    advised = dict(re.findall(r"--(rows|columns) ([0-9:,]+)", str(caught.value)))
    assert read_bytes(SAVED[kind](text), typed(**advised)).rows == SQUARE


@pytest.mark.parametrize("text", DEAD_ENDS)
def test_in_python_it_names_keywords_that_count_from_0(text):
    with pytest.raises(ParseError) as caught:
        Matrix.parse(text)
    advised = re.findall(r"(?:rows|columns)=(?:slice\(.*?\)|\[.*?\])", str(caught.value))
    assert "--" not in str(caught.value)
    assert Matrix.parse(text, **eval(f"dict({', '.join(advised)})")) == Matrix(SQUARE)


@pytest.mark.parametrize(
    ("rows", "columns"),
    [
        (slice(3, 5), [1, 2]),
        (range(3, 5), ["Q1", "Q2"]),
        (slice(-3, -1), slice(1, -1)),
        (numpy.array([3, 4]), ("Q1", range(2, 3))),
    ],
)
def test_python_counts_from_0(rows, columns, tmp_path):
    (path := tmp_path / "a.csv").write_text(TOTALS)
    assert read(path, rows=rows, columns=columns) == Matrix(SQUARE)


@pytest.mark.parametrize(
    "rows", ["2:3", [], slice(0, 0), slice(0, 3, 2), [True], 1.0, {1, 2}, slice(1, 9), -9]
)
def test_python_refuses_what_it_cannot_follow(rows):
    with pytest.raises(MatrixError, match="rows"):
        Matrix.parse("1,2\n3,4\n5,6", rows=rows)


@pytest.mark.parametrize("text", ["", "0:2", "2-3", "1,,2", "1:2:3", "-1", "1.5", "1 2", '"x'])
def test_a_misspelt_choice(text):
    for axis in "rows", "columns":
        with pytest.raises(EntryError, match="chosen from 1"):
            typed_runs(axis, text)


@pytest.mark.parametrize(
    ("text", "rows", "columns", "cause"),
    [
        (TEXT_COLUMN, "2:4", None, "--rows 2:4 is out of range: the input has 3 rows"),
        (TEXT_COLUMN, None, "1,4", "--columns 4 is out of range"),
        (TEXT_COLUMN, "3:2", None, "ends before it starts"),
        (TEXT_COLUMN, "2:3,3", None, "for the second time"),
        (TEXT_COLUMN, "1", None, "no row of numbers"),
        (TEXT_COLUMN, None, "z", "no column is called 'z'; the header starts 'x', 'note'"),
        (TEXT_COLUMN, None, "1:3", r"'red' is not a number \(cell 2 of the row\)"),
        (THREE_HEADERS, "4:", "2020", "written as in --columns '\"2020\"'"),
        ("x,x\n1,2", None, "x", "several columns"),
        ("1,2\n\n3,4", "1,2,3", None, "--rows 2 chooses no row"),
        ("[1 2; 3 4]", None, "x", "only a table has names"),
        ("[1 2; 3 4]", "3", None, "out of range"),
        ("x,y\n1,\n3,4", None, "y", "empty"),
        ("x,y,z\n1,2,\n3,4,\n5,6,7", "2:3", None, "'z' has no values"),
        ("n,x,y\na,NA,NA\nb,1,2", "2:3", "2:3", "missing value"),
        ("n,x,y\nLee, J,1,2\nb,3,4\nc,5,6", None, "3", "columns are in doubt"),
        ("unit price x\n1 2\n3 4", None, "price", "no header fits"),
        (TOTALS, None, "2:3", "the row 'Total'"),
        (TOTALS, "4:5", "2:", "the column 'Total'"),
    ],
)
def test_refusals(text, rows, columns, cause):
    with pytest.raises(ParseError, match=cause):
        parse_text(text, typed(rows, columns))


@pytest.mark.parametrize(
    ("text", "rows", "columns", "note"),
    [
        ('"a\nb",c\n1,2\n3,4', "3:4", None, "counted rows by lines"),
        ("1.234\t2,5\n3\t4", None, "1", "read the point in '1.234'"),
        ("1.234 2\n3 4,5", "1", None, "read the point in '1.234'"),
        ("1,2\n\n3,4\n5,6", "1:3", None, "line 2 holds no row"),
        ("sep=;\n1;2\n3;4\n5;6", "2:3", None, "Excel hides it"),
        ("1,2,9\n3,4\n5,6,9", None, "1:2", "line 2 has 2 cells"),
        ("id,2020,2021\na,1,2\nb,3,4", "1:3", None, "give --header"),
        ("c,p,q\na,1,2\nb,3,4\nAll,4,6", None, None, "the last row is the sum"),
        ("p,q,All\n1,2,3\n3,4,7", None, None, "the last column is the sum"),
        ("r,x,y\nYear,2020,2021\na,1,2\nb,3,4", None, None, "give --rows 3: if it is a second"),
    ],
)
def test_doubts(text, rows, columns, note):
    assert note in " ".join(parse_text(text, typed(rows, columns)).notes)


def test_totals_are_read_when_they_are_chosen():
    assert parse_text(TOTALS, typed("5:6", "3:4")).rows == ((4, 7), (6, 10))


@pytest.mark.parametrize(
    ("command", "status", "output"),
    [
        ("calc 'A*b' A=FILE 'b=[1; 1]' --rows 4:5 --columns Q1,Q2 --format csv", 0, "3\n7\n"),
        ("check transpose FILE --claim CLAIM --rows 4:5 --columns 2:3", 0, "right"),
        ("calc A 'A=[1 2; 3 4]' --rows 1", 2, "there is none"),
        ("check transpose '[1 2; 3 4]' --claim CLAIM --rows 1", 2, "there is none"),
        ("calc A A=FILE --rows 4 --rows 5", 2, "given twice"),
    ],
)
def test_the_command_line(cli, tmp_path, command, status, output):
    for name, text in ("FILE", TOTALS), ("CLAIM", "1,3\n2,4"):
        (path := tmp_path / f"{name.lower()}.csv").write_text(text)
        command = command.replace(name, shlex.quote(str(path)))
    done = cli(*shlex.split(command))
    assert done.returncode == status and output in done.stdout + done.stderr
