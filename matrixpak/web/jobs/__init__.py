"""What the page can ask for. A job takes one JSON object and gives one. It runs in a worker."""

import json
from collections.abc import Callable
from http import HTTPStatus
from typing import Any

from matrixpak.web.choices import reworded
from matrixpak.web.jobs import calculating, checking, specifying
from matrixpak.web.jobs import fields as inputs
from matrixpak.web.jobs.fields import Fields, MalformedRequest
from matrixpak.web.jobs.reports import error_report
from matrixpak.web.replies import Reply, refusal, reply
from matrixpak_spec.errors import MatrixError

JOBS: dict[str, Callable[[Fields], dict[str, object]]] = {
    "calculate": calculating.calculate,
    "export": calculating.export,
    "check": checking.check,
    "z": specifying.compare,
    "read": inputs.read,
}


def answer(job: str, body: bytes) -> Reply:
    """A mistake in the user's mathematics is an ordinary answer, with an `error` member."""
    try:
        return reply(_for_the_page(JOBS[job](Fields(_decoded(body)))))
    except MatrixError as error:
        return reply(_for_the_page({"error": error_report(error)}))
    except MalformedRequest as error:
        return refusal(f"The request is malformed: {error}.", HTTPStatus.BAD_REQUEST)


def _for_the_page(members: dict[str, Any]) -> dict[str, Any]:
    """Messages name the page's choices, and not flags."""
    for name in members.keys() & {"notes", "advice"}:
        members[name] = list(map(reworded, members[name]))
    if "error" in members:
        members["error"]["message"] = reworded(members["error"]["message"])
    return members


def _decoded(body: bytes) -> object:
    try:
        return json.loads(body)
    except (ValueError, RecursionError):
        raise MalformedRequest("it is not JSON") from None
