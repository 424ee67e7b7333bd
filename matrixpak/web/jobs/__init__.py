"""What the page can ask for. A job takes one JSON object and gives one. It runs in a worker."""

import json
from collections.abc import Callable
from http import HTTPStatus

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
        return reply(JOBS[job](Fields(_decoded(body))))
    except MatrixError as error:
        return reply({"error": error_report(error)})
    except MalformedRequest as error:
        return refusal(f"The request is malformed: {error}.", HTTPStatus.BAD_REQUEST)


def _decoded(body: bytes) -> object:
    try:
        return json.loads(body)
    except (ValueError, RecursionError):
        raise MalformedRequest("it is not JSON") from None
