"""Each operation is complete: what one part offers, the others know."""

import ast
import json
import re
from collections import Counter
from pathlib import Path

import pytest

from matrixpak.conformance.catalogue import CASES, PROTOCOL_OPERATIONS
from matrixpak.conformance.designs import DESIGNS
from matrixpak.judging.kinds import kind_of
from matrixpak.judging.problem import Problem
from matrixpak.operations import CHAPTERS, FUNCTIONS, OPERATIONS, OPERATORS
from matrixpak.steps.chapters import WORKED

ROOT = Path(__file__).parents[2]
SOURCES = [*ROOT.glob("matrixpak/**/*.py"), *ROOT.glob("spec/**/*.py")]


def text(path):
    return (ROOT / path).read_text(encoding="utf-8")


@pytest.mark.parametrize("table", [DESIGNS, CASES], ids=["DESIGNS", "CASES"])
def test_the_runner_has_rules_and_cases_for_each_operation_of_the_protocol(table):
    assert set(table) == set(PROTOCOL_OPERATIONS)


def test_steps_are_for_operations_of_the_calculator():
    assert set(WORKED) <= {record.name for record in (*FUNCTIONS.values(), *OPERATORS.values())}


def test_the_protocol_lists_each_operation(cli):
    hello = json.loads(text("spec/protocol.schema.json"))["$defs"]["hello"]
    listed = hello["properties"]["operations"]["items"]["enum"]
    assert sorted(listed) == sorted(PROTOCOL_OPERATIONS)
    for page in text("spec/PROTOCOL.md"), cli("conform", "--help").stdout:
        assert not set(PROTOCOL_OPERATIONS) - set(re.findall(r"\w+", page))


@pytest.mark.parametrize("name", OPERATIONS)
def test_each_kind_of_result_can_be_claimed(name):
    record = OPERATIONS[name]
    assert kind_of(Problem(record, ())).problem.operation is record
    assert not record.in_calculator or f"  {record.result}:" in text(
        "matrixpak/web/static/js/check.js"
    )


def test_shared_code_does_not_test_the_name_of_an_operation():
    found = []
    for path in (p for p in SOURCES if p.stem not in CHAPTERS):
        for node in ast.walk(ast.parse(text(path))):
            if isinstance(node, ast.Compare | ast.MatchValue):
                literals = (x.value for x in ast.walk(node) if isinstance(x, ast.Constant))
                found += [(path.name, x) for x in literals if x in OPERATIONS]
    # Other things with such a name: a command of the prompt, and a member of a claim in JSON.
    assert set(found) <= {("session.py", "format"), ("matrices.py", "nullspace")}


def test_no_folder_is_crowded():
    folders = Counter(path.parent for path in SOURCES if not path.name.startswith("__"))
    assert max(folders.values()) <= 16, folders.most_common(3)
