"""The page's HTML. What it knows of operations, formats and schemas comes from their tables."""

from typing import NamedTuple

from jinja2 import Environment, PackageLoader, StrictUndefined

from matrixpak import __version__
from matrixpak.calculator.vocabulary import IDIOMS
from matrixpak.formats import FORMATS
from matrixpak.operations import FUNCTIONS, OPERATORS
from matrixpak.steps.output import DOCUMENT_FORMATS
from matrixpak.steps.task import METHODS
from matrixpak.web import choices, z_view
from matrixpak.web import specification_view as reference
from matrixpak.web.errata import errata_html
from matrixpak.web.jobs.checking import CHECKABLE
from matrixpak_spec import DEFINITION_SIZE


class _Button(NamedTuple):
    label: str
    usage: str
    summary: str
    is_system: bool = False


def page_html() -> str:
    templates = Environment(
        loader=PackageLoader("matrixpak.web"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    return templates.get_template("page.html").render(
        version=__version__,
        functions=_functions(),
        checkable=CHECKABLE.values(),
        formats=FORMATS,
        document_formats=DOCUMENT_FORMATS,
        methods=METHODS,
        topics=reference.topics(),
        definition_size=DEFINITION_SIZE,
        errata=errata_html(),
        reference=reference,
        z=z_view,
        choices=choices,
    )


def _functions() -> list[_Button]:
    """The buttons under the expression: operators first, and then functions by their short name."""
    operators = {form: f for form, f in OPERATORS.items() if f.is_checkable}
    named = {f.shortest_name: f for f in FUNCTIONS.values() if not f.written}
    return [
        *(_Button(form, form, f.summary) for form, f in operators.items()),
        *(
            _Button(name, f.usage(), f"{f.usage()}: {f.summary}", f.is_system)
            for name, f in named.items()
        ),
        *(
            _Button(name, IDIOMS[name][0], "{}: {}".format(*IDIOMS[name]))
            for name in ("subs", "factor")
        ),
    ]
