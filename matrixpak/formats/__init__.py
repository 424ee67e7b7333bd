"""Matrices to and from text and files. Everything here deals in rows, never in `Matrix`."""

from matrixpak.formats.display import abbreviated, notebook_html, notebook_latex
from matrixpak.formats.options import Reading, ReadOptions, ReadWarning
from matrixpak.formats.reading import parse_text, read_bytes, read_file
from matrixpak.formats.scanning import literal_end
from matrixpak.formats.spelling import latex_entry
from matrixpak.formats.writing import FORMATS, Written, write, write_scalar

__all__ = [
    "FORMATS",
    "ReadOptions",
    "ReadWarning",
    "Reading",
    "Written",
    "abbreviated",
    "latex_entry",
    "literal_end",
    "notebook_html",
    "notebook_latex",
    "parse_text",
    "read_bytes",
    "read_file",
    "write",
    "write_scalar",
]
