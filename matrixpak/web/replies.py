"""What passes from a worker to the page: a status, and one JSON object."""

import json
from http import HTTPStatus
from typing import Any, NamedTuple


class Reply(NamedTuple):
    status: int
    body: bytes


def reply(members: dict[str, Any], status: int = HTTPStatus.OK) -> Reply:
    return Reply(int(status), json.dumps(members).encode())


def refusal(message: str, status: int = HTTPStatus.UNPROCESSABLE_ENTITY) -> Reply:
    return reply({"error": {"message": message}}, status)
