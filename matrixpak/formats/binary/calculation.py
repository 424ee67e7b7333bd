"""Whether the values that a workbook stores for its formulas were ever computed.

Excel stores each formula's result. A library that cannot compute stores nothing (openpyxl) or 0
(XlsxWriter), and marks the workbook as one to be calculated when it is opened.
"""

import re
from typing import NamedTuple
from xml.etree import ElementTree
from zipfile import ZipFile

from matrixpak.formats.tables.records import RECALCULATE

_PLACEHOLDER = re.compile(r"(?:0(?:\.0*)?)?")
_TRUE, _FALSE = ("1", "true"), ("0", "false")


class Calculation(NamedTuple):
    may_be_stale: bool  # A spreadsheet program stored the values, and they await recalculation.
    has_placeholders: bool  # A stored 0 may stand for a value that was never computed.
    is_from_libreoffice: bool  # It keeps another program's placeholders, and drops the mark.

    def has_computed(self, stored: str | None, *, is_text: bool) -> bool:
        """Whether what a formula stores is its result. That may be an empty text."""
        if stored is None or not (stored or is_text):
            return False
        return not (self.has_placeholders and _PLACEHOLDER.fullmatch(stored))

    def doubts(self, stored: set[str | None]) -> list[str]:
        """A note if the results that a sheet's formulas store may be wrong all the same."""
        results = {x for x in stored if x is not None and not _PLACEHOLDER.fullmatch(x)}
        if self.may_be_stale and (results or (stored and not self.has_placeholders)):
            return [f"the formulas' stored values may be out of date; to be sure, {RECALCULATE}"]
        if self.is_from_libreoffice and stored and not results:
            return [f"every formula stores 0; if they were never computed, {RECALCULATE}"]
        return []


def calculation_of(archive: ZipFile) -> Calculation:
    # openpyxl's own record of these settings has fullCalcOnLoad where the file does not.
    workbook = ElementTree.fromstring(archive.read("xl/workbook.xml"))
    settings, version = (
        next((element.attrib for element in workbook.iterfind(f"{{*}}{tag}")), {})
        for tag in ("calcPr", "fileVersion")
    )
    on_load = settings.get("fullCalcOnLoad") in _TRUE
    unfinished = any(settings.get(name) in _FALSE for name in ("calcOnSave", "calcCompleted"))
    # Excel writes the order in which it computed the cells, also when it calculates on request.
    was_calculated = "xl/calcChain.xml" in archive.namelist()
    return Calculation(
        may_be_stale=(on_load or unfinished) and (was_calculated or bool(version)),
        has_placeholders=on_load or (unfinished and not was_calculated),
        is_from_libreoffice=version.get("appName") == "Calc",
    )
