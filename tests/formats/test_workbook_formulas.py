"""A formula is read by its computed value, and never by a library's placeholder."""

import io
import zipfile
from pathlib import Path

import openpyxl
import pytest

from matrixpak import Matrix, read
from matrixpak.formats import read_bytes, read_file
from matrixpak_spec.errors import ParseError

# Each has the rows 1, 2 and =A1-A1, =A1+B1. XlsxWriter's have a third, {=A1:B1*2}.
SAMPLES = Path(__file__).parent / "workbooks"
PLACEHOLDERS = ["xlsxwriter-formulas.xlsx", "xlsxwriter-manual-calculation.xlsx"]
ON_LOAD = (' fullCalcOnLoad="1"', "")
COMPUTED = ("A1+B1</f><v>0<", "A1+B1</f><v>3<")


def edited(name, *changes, chain=False):
    result = io.BytesIO()
    with zipfile.ZipFile(SAMPLES / name) as old, zipfile.ZipFile(result, "w") as new:
        for member in old.namelist():
            text = old.read(member).decode()
            for change in changes:
                text = text.replace(*change)
            new.writestr(member, text)
        if chain:
            new.writestr("xl/calcChain.xml", "<calcChain/>")
    return result.getvalue()


@pytest.mark.parametrize("name", PLACEHOLDERS)
def test_a_placeholder_is_refused_by_cell(name):
    with pytest.raises(ParseError, match=r"cell A2 .* no stored value that was computed"):
        read(SAMPLES / name)


@pytest.mark.parametrize("name", PLACEHOLDERS)
def test_the_zeros_that_pad_an_array_formula_are_placeholders(name):
    with pytest.raises(ParseError, match="cell B3"):
        read(SAMPLES / name, rows=2, columns=1)


def test_a_placeholder_outside_the_choice_does_no_harm():
    assert read(SAMPLES / PLACEHOLDERS[0], rows=0) == Matrix([[1, 2]])


def test_a_computed_zero_is_read():
    assert read_file(SAMPLES / "libreoffice-computed.xlsx") == (((1, 2), (0, 3)), ())
    rows, notes = read_bytes(edited(PLACEHOLDERS[0], ON_LOAD, chain=True))
    assert (rows[1], notes) == ((0, 0), ())


def test_values_calculated_on_request_may_be_out_of_date():
    rows, notes = read_bytes(edited(PLACEHOLDERS[1], COMPUTED, chain=True))
    assert rows[1] == (0, 3) and "out of date" in notes[0]


def test_one_supplied_value_does_not_vouch_for_the_zeros():
    with pytest.raises(ParseError, match="cell A2"):
        read_bytes(edited(PLACEHOLDERS[0], COMPUTED))


def test_placeholders_that_libreoffice_saved_again_get_a_note():
    assert "every formula stores 0" in read_file(SAMPLES / "libreoffice-placeholders.xlsx").notes[0]


def test_a_formula_of_text_with_no_value_is_no_empty_cell():
    change = (
        '<c r="B2" s="0" t="n"><f aca="false">A1+B1</f><v>3</v>',
        '<c r="B2" t="str"><f>1</f>',
    )
    with pytest.raises(ParseError, match=r"cell B2 .* no stored value"):
        read_bytes(edited("libreoffice-computed.xlsx", change))


def test_a_labelled_row_of_formulas_is_no_header():
    book, stream = openpyxl.Workbook(), io.BytesIO()
    for row in ["a", "=1+1", "=2+2"], ["b", 1, 2], ["c", 3, 4]:
        book.active.append(row)
    book.save(stream)
    with pytest.raises(ParseError, match="cell B1"):
        read_bytes(stream.getvalue())
