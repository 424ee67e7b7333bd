"""Matrices named on the command line, and the options that say how to read them."""

import functools
import inspect
import os
import re
import sys
from collections.abc import Callable, Iterable
from typing import Annotated, Any, TypeVar

import typer

from matrixpak.formats import Reading, ReadOptions, parse_text, read_bytes
from matrixpak.formats.cells import complex_number, number
from matrixpak.formats.files import file_bytes, stream_bytes
from matrixpak.formats.pasted.source_code import is_code
from matrixpak.formats.selection import WHOLE, Axis, Part, Runs, as_flag, typed_runs
from matrixpak.limits import Limits, using_limits
from matrixpak_spec.errors import EntryError, ParseError

_Result = TypeVar("_Result")

_FILE_SUFFIX = re.compile(r"\.[A-Za-z][A-Za-z0-9]{0,4}\Z")
_MATRIX_TEXT = re.compile(r"[\[{\n]|\\begin|\A\(\(|\A(?=.*[0-9])[-+0-9.eE/,;()\s−]*+\Z")


def _option(name: str, help: str, metavar: str = "") -> Any:
    return typer.Option(
        name, help=help, metavar=metavar, show_default=False, rich_help_panel="Reading files"
    )


Header = Annotated[bool | None, _option("--header/--no-header", "The first row names the columns.")]
Labels = Annotated[bool | None, _option("--labels/--no-labels", "The first column names the rows.")]
Rows = Annotated[
    list[str] | None, _option("--rows", "Read only these rows of a file, such as 2:13.", "LIST")
]
Columns = Annotated[
    list[str] | None,
    _option("--columns", "Read only these columns, such as 1,3:5 or x,y.", "LIST"),
]
Delimiter = Annotated[
    str | None, _option("--delimiter", "What parts the entries: a character, tab or space.", "CHAR")
]
DecimalMark = Annotated[str | None, _option("--decimal", "The decimal mark: '.' or ','.", "CHAR")]
Encoding = Annotated[str | None, _option("--encoding", "The encoding, such as cp1252.", "NAME")]
Sheet = Annotated[
    str | None, _option("--sheet", "A workbook's sheet, by name or number from 1.", "NAME")
]
Variable = Annotated[
    str | None,
    _option("--variable", "A variable of the file, or a JSON member.", "NAME"),
]
Floats = Annotated[
    str,
    _option("--floats", "Read stored floats as binary (exact; default) or decimal.", "MODE"),
]
Imaginary = Annotated[
    bool | None, _option("--imaginary/--no-imaginary", "A bare i is √−1, and not a symbol.")
]
Limit = Annotated[
    list[str] | None,
    typer.Option("--limit", metavar="NAME=N", help=f"Set a limit: {', '.join(Limits._fields)}."),
]


def _input_parameters(
    *,
    header: Header = None,
    labels: Labels = None,
    rows: Rows = None,
    columns: Columns = None,
    delimiter: Delimiter = None,
    decimal: DecimalMark = None,
    encoding: Encoding = None,
    sheet: Sheet = None,
    variable: Variable = None,
    floats: Floats = "binary",
    imaginary: Imaginary = None,
    limit: Limit = None,
) -> None:
    """The signature that `with_input_options` lends to a command."""


def with_input_options(command: Callable[..., _Result]) -> Callable[..., _Result]:
    """Give a command the reading options and --limit, in place of its parameter `options`.

    The command receives them as one `ReadOptions`, and runs under the limits.
    """

    @functools.wraps(command)
    def run(*arguments: Any, limit: list[str] | None = None, **keywords: Any) -> _Result:
        given = {name: keywords.pop(name) for name in ReadOptions._fields if name in keywords}
        rows, columns = keywords.pop("rows", None), keywords.pop("columns", None)
        given["part"] = Part(_runs("rows", rows), _runs("columns", columns), as_flag)
        with using_limits(**parse_limits(limit)):
            return command(*arguments, options=ReadOptions(**given).validated(), **keywords)

    own = inspect.signature(command, eval_str=True).parameters
    parameters = [parameter for name, parameter in own.items() if name != "options"]
    parameters += inspect.signature(_input_parameters).parameters.values()
    run.__signature__ = inspect.Signature(parameters)  # type: ignore[attr-defined]
    run.__annotations__ = {parameter.name: parameter.annotation for parameter in parameters}
    return run


def _runs(axis: Axis, settings: list[str] | None) -> Runs:
    if settings and len(settings) > 1:
        raise EntryError(f"--{axis} is given twice; give one list, which holds for every file")
    return typed_runs(axis, settings[0] if settings else None)


def options_for(content: str | bytes, options: ReadOptions) -> ReadOptions:
    """A choice of rows and columns is not meant for a matrix typed in one line beside the file."""
    is_typed = isinstance(content, str) and "\n" not in content.strip()
    return options._replace(part=WHOLE) if is_typed else options


def require_input_for_part(arguments: Iterable[str], options: ReadOptions) -> None:
    """A choice of rows and columns that no input would follow is a mistake."""
    if not options.part.is_whole and not any(map(_takes_part, arguments)):
        raise EntryError(
            "--rows and --columns choose a part of an input file, and there is none; "
            "a claim, and a matrix typed in one line, are read whole"
        )


def _takes_part(argument: str) -> bool:
    if argument == "-" or os.path.exists(expanded(argument)) or "\n" in argument.strip():
        return True
    # A file that is missing has an error of its own.
    return not is_literal(argument) and complex_number(argument) is None


def parse_limits(settings: list[str] | None) -> dict[str, int]:
    """The values of --limit as keywords for `using_limits`.

    >>> parse_limits(["digits=2e6", "input-bytes=1,000"])
    {'digits': 2000000, 'input_bytes': 1000}
    """
    limits = {}
    for setting in settings or ():
        name, _, text = setting.partition("=")
        value = number(text.replace(",", "").replace("_", ""))
        if not isinstance(value, int):
            raise EntryError(f"--limit takes NAME=N, such as digits=2000000, not {setting!r}")
        limits[name.replace("-", "_")] = value
    return limits


def located(argument: str, is_text: bool) -> tuple[str | bytes, str | None]:
    """What an argument stands for, and its name: a file, `-` for standard input, or its text."""
    if argument == "-":
        if sys.stdin is None:
            raise ParseError("standard input is closed")
        return _all_of(sys.stdin.buffer), "standard input"
    path = expanded(argument)
    return (argument, None) if is_text and not os.path.isfile(path) else (file_bytes(path), path)


# An input is read again if a later one shows that its i was a symbol.
_all_of = functools.lru_cache(1)(stream_bytes)


def expanded(argument: str) -> str:
    """A shell leaves the ~ of NAME=~/a.csv alone."""
    return argument if os.path.lexists(argument) else os.path.expanduser(argument)


def load(argument: str, options: ReadOptions) -> Reading:
    return read_located(*located(argument, is_literal(argument)), options)


def read_located(content: str | bytes, name: str | None, options: ReadOptions) -> Reading:
    return (
        parse_text(content, options_for(content, options))
        if isinstance(content, str)
        else read_bytes(content, options, name)
    )


def is_literal(argument: str) -> bool:
    """Whether an argument that names no file was meant as a matrix, not as a file's name."""
    if not argument.strip() or argument.startswith("[[") or is_code(argument):
        return True
    if _FILE_SUFFIX.search(argument) and "\n" not in argument and number(argument) is None:
        return False
    return _MATRIX_TEXT.search(argument) is not None
