"""The routes and their guards, against the real server."""

import json
import re
from html import escape

import pytest

from matrixpak import Matrix, ledger
from matrixpak.formats import FORMATS
from matrixpak.operations import OPERATIONS
from matrixpak.web import specification_view as reference
from matrixpak.web.guards import LARGEST_BODY
from matrixpak_spec import CLAUSES, SCHEMAS
from matrixpak_spec.zsource import boxes

A = [["7", "2"], ["8", "1"]]
JSON = {"Content-Type": "application/json"}
MARKUP = "<img src=x onerror=alert(1)>"


def test_the_page_has_every_clause_with_its_ledger_row(server):
    html = server.client.get("/").text.replace("&#39;", "&#x27;").replace("&#34;", "&quot;")
    for clause in CLAUSES:
        assert f'data-clause="{clause}"' in html and escape(ledger.status(clause).summary) in html


def test_every_z_paragraph_is_in_one_topic():
    topics = reference.topics()
    assert [box for t in topics for box in (*t.definitions, t.schema) if box] == boxes()
    assert len({topic.name for topic in topics}) == len(topics)


def test_no_link_is_dead(server):
    targets = set(re.findall(r'(?:href|src)="([^"]*)"', server.client.get("/").text))
    inside = {"#calculator", "#check", "#z", "#specification", "#errata"}
    inside |= {f"#specification/{name}" for name in ("", "Definitions", *SCHEMAS)}
    for target in targets - inside:
        assert target.startswith("/static/") and server.client.get(target).is_success, target


@pytest.mark.parametrize("name", [name for name, o in OPERATIONS.items() if o.in_calculator])
def test_every_operation_calculates_and_reports_its_clauses(server, name):
    operation = OPERATIONS[name]
    arguments = ", ".join("A" if kind == "matrix" else "2" for kind in operation.parameters)
    reply = server.calculate(f"{name}({arguments})", A="[2 1; 1 3]")
    assert "<math" in reply["result"] and "<section" in reply["steps"]
    idle = dict.fromkeys(["Power.nonsingular", "Power.negative"], "does not apply")
    assert reply["clauses"] == {c.id: idle.get(c.id, "held") for c in operation.schema.clauses}


@pytest.mark.parametrize(
    ("expression", "nonsingular", "natural", "negative"),
    [
        ("S^2", "does not apply", "held", "does not apply"),
        ("A^-1", "held", "does not apply", "held"),
        ("A^-1 * S^2", "held", "held", "held"),
        ("S^2 * A^-1", "held", "held", "held"),
        ("A^2 * S^-1", "failed", "held", "not reached"),
    ],
)
def test_a_clause_is_ticked_only_for_a_call_that_it_applies_to(
    server, expression, nonsingular, natural, negative
):
    clauses = server.calculate(expression, A=A, S="[1 2; 2 4]")["clauses"]
    found = [clauses[f"Power.{name}"] for name in ("nonsingular", "natural", "negative")]
    assert found == [nonsingular, natural, negative]


def test_a_refusal_names_the_clause_and_shows_why(server):
    reply = server.calculate("inv(2 * A)", A=[["1", "2"], ["2", "4"]])
    assert reply["error"]["clause"]["id"] == "Inverse.nonsingular"
    assert list(reply["clauses"].values()) == [*["held"] * 3, "failed", *["not reached"] * 2]
    assert "The determinant is 0" in reply["steps"]


def test_a_bad_cell_is_located_only_if_its_matrix_is_used(server):
    bad = [["1", "2"], ["3,5", ""]]
    error = server.calculate("A + B", A=A, B=bad)["error"]
    assert (error["matrix"], error["cell"]) == ("B", [1, 0]) and "decimal mark" in error["message"]
    assert "error" not in server.calculate("A", A=A, B=bad)


def test_a_literal_is_not_named_after_a_grid(server):
    assert "<mi>B</mi>" in server.calculate("det([5])", A=A)["result"]


def test_a_long_number_is_also_given_in_full(server):
    assert server.calculate("det([2])^200")["in_full"] == str(2**200)


@pytest.mark.parametrize("format", FORMATS)
def test_every_format_reads_back(server, format):
    text = server.ask("export", expression="A' / 4", matrices={"A": A}, format=format)["text"]
    assert Matrix.parse(text) == Matrix(A).T / 4


@pytest.mark.parametrize(
    ("text", "cells"),
    [
        ("0.1\t2\r\n-3\t4\r\n", [["0.1", "2"], ["-3", "4"]]),
        ("x\ty\n1,5\t2\n3\t4,25", [["1.5", "2"], ["3", "4.25"]]),
        (r"\begin{pmatrix} \frac{1}{2} & a \end{pmatrix}", [["1/2", "a"]]),
        ("1 " * 13, None),
    ],
)
def test_pasted_text_becomes_cells(server, text, cells):
    reply = server.ask("read", text=text)
    assert "error" not in reply and reply.get("cells") == cells


@pytest.mark.parametrize(
    ("operation", "arguments", "claim", "right", "failed"),
    [
        ("inverse", ["A"], "[-1/9 2/9; 8/9 -7/9]", True, None),
        ("inverse", ["A"], [["1"]], False, "Inverse.shape"),
        ("inverse", ["A"], None, False, None),
        ("inverse", ["S"], None, True, "Inverse.nonsingular"),
        ("inverse", ["S"], A, False, "Inverse.nonsingular"),
        ("determinant", ["A"], "−9", True, None),
        ("determinant", ["A"], "9", False, "Determinant.laplace"),
        ("minor", ["A", "1", "2"], [["8"]], True, None),
        ("power", ["A", "-1"], "[-1/9 2/9; 8/9 -7/9]", True, None),
        ("is_square", ["A"], "no", False, "IsSquare.answer"),
        ("charpoly", ["A"], "1 -8 -9", True, None),
        ("eigenvalues", ["A"], [["9", "-1"]], True, None),
        ("eigenvalues", ["A"], [["9", "1"]], False, "Eigenvalues.algebraic"),
        ("nullspace", ["S"], [["4"], ["-2"]], True, None),
        ("nullspace", ["A"], "none", True, None),
        ("nullspace", ["S"], [["2/√5", "-1/√5"]], True, None),
        ("solve", ["A", "v"], "[1/9, 1/9]", True, None),
        ("solve", ["A", "v"], [["1/9", "1/9"]], True, None),
        ("solve", ["A", "v"], "[[1/9, 1/9]]", False, "Solve.shape"),
        ("multiply", ["A", "v"], "9 9", True, None),
        ("transpose", ["v"], [["1", "1"]], False, "Transpose.shape"),
        ("charpoly", ["A"], "x^2 - 8x - 9", True, None),
        ("eigenvalues", ["A"], [["4 ± sqrt(25)"]], True, None),
        ("eigenvalues", ["A"], [["9", "-1"], ["", ""]], True, None),
        ("eigenvalues", ["A"], "[i, -i]", False, "Eigenvalues.algebraic"),
        ("eigenvectors", ["A"], [["1", "1"], ["1", "-4"]], True, None),
        ("exponential", ["S"], A, False, "Exponential.rounded"),
    ],
)
def test_answers_are_judged(server, operation, arguments, claim, right, failed):
    matrices = {"A": A, "S": "[1 2; 2 4]", "v": "[1, 1]"}
    reply = server.ask(
        "check", operation=operation, arguments=arguments, claim=claim, matrices=matrices
    )
    assert reply["right"] is right and "<math" in reply["steps"]
    assert [id for id, state in reply["clauses"].items() if state == "failed"] == [failed] * bool(
        failed
    )


def checked(server, operation, claim, *others):
    problem = {"operation": operation, "arguments": ["A", *others], "matrices": {"A": A}}
    return server.ask("check", claim=claim, **problem)


def test_the_checker_ticks_only_what_it_evaluated(server):
    def held(*problem):
        return [id for id, state in checked(server, *problem)["clauses"].items() if state == "held"]

    assert held("power", "[65 16; 64 17]", "2") == ["Power.square", "Power.shape", "Power.natural"]
    assert held("eigenvalues", "9, -1") == ["Eigenvalues.square", "Eigenvalues.algebraic"]
    assert held("inverse", None) == ["Inverse.square", "Inverse.nonsingular"]


def test_the_checker_takes_factors_and_norms(server):
    def states(*problem):
        return set(checked(server, *problem)["clauses"].values())

    assert states("lu", "L = [1 0; 8/7 1]; U = [7 2; 0 -9/7]") == {"held", "not required"}
    assert states("norm", "sqrt(118)", "fro") == {"held"}
    assert "failed" in states("svd", "U = [1 0; 0 1]; S = [7, 1]; V = [1 0; 0 1]")


def test_an_answer_with_foreign_letters_is_not_called_wrong(server):
    assert "not a symbol" in checked(server, "determinant", "x")["error"]["message"]
    error = checked(server, "inverse", [["1", "2"], ["pi", "4"]])["error"]
    assert (error["matrix"], error["cell"]) == ("your answer", [1, 0])


def test_a_rounded_answer_is_told_apart_from_a_wrong_one(server):
    reply = checked(server, "inverse", "[-0.111 0.222; 0.889 -0.778]")
    assert (reply["right"], reply["outcome"]) == (False, "inexact")
    assert "choose “My answer is: rounded to 3 digits”" in reply["advice"][0]
    reply = checked(server, "determinant", "-9.000000000000002")
    assert reply["differences"] == ["claimed -9.000000000000002, exact -9"]
    assert "“My answer is: in double precision”" in reply["advice"][0]


def test_a_row_stays_a_row_for_one_who_says_that_there_is_no_answer(server):
    problem = {"operation": "multiply", "arguments": ["A", "v"], "matrices": {"A": A, "v": "[1 1]"}}
    assert server.ask("check", claim=None, **problem)["right"]


def test_a_convention_is_not_claimed_to_hold(server):
    problem = {"operation": "nullspace", "arguments": ["S"], "matrices": {"S": "[1 2; 2 4]"}}
    clauses = server.ask("check", claim="[4; -2]", **problem)["clauses"]
    assert clauses["Nullspace.standard"] == "not required"


def test_a_file_name_is_only_text(server):
    (path := server.folder / "a.csv").write_text("271828\n")
    for name in ("a.csv", str(path)):
        for reply in (server.calculate("A", A=name), server.ask("read", text=name)):
            assert "error" in reply and "271828" not in str(reply)


def test_markup_never_reaches_the_typeset_parts(server):
    problem = {"operation": "transpose", "arguments": [MARKUP], "matrices": {MARKUP: A}}
    replies = server.calculate(MARKUP), server.calculate("A", A=[[MARKUP]])
    for reply in (*replies, server.ask("check", claim=A, **problem)):
        assert "<img" not in "".join(reply.get(part, "") for part in ("result", "steps", "marked"))


@pytest.mark.parametrize(
    ("headers", "status"),
    [
        ({"Host": "elsewhere.invalid"}, 400),
        ({"Host": "localhost.elsewhere.invalid"}, 400),
        ({"Origin": "http://elsewhere.invalid"}, 403),
        ({"Origin": "http://127.0.0.1:1"}, 403),
        ({"Origin": "null"}, 403),
        ({"Content-Type": "text/plain"}, 415),
        ({"Host": "localhost:9", "Origin": "http://localhost:9"}, 200),
    ],
)
def test_only_our_own_page_is_answered(server, headers, status):
    response = server.client.post("/api/read", content='{"text": "1"}', headers=JSON | headers)
    assert response.status_code == status


@pytest.mark.parametrize("chunked", [False, True])
def test_an_oversized_body_is_refused(server, chunked):
    body = b" " * (LARGEST_BODY + 1)
    response = server.client.post(
        "/api/read", content=iter([body]) if chunked else body, headers=JSON
    )
    assert response.status_code == 413 and "matrixpak calc" in response.json()["error"]["message"]


@pytest.mark.parametrize(
    "body",
    [
        "",
        "[]",
        "[" * 100_000,
        '{"expression": 1}',
        '{"expression": "1", "digits": 1000}',
        '{"expression": "A", "matrices": {"A": [[1]]}}',
    ],
    ids=lambda body: body[:30],
)
def test_a_malformed_request_is_refused(server, body):
    assert server.client.post("/api/calculate", content=body, headers=JSON).status_code == 400


@pytest.mark.parametrize("cells", [[], [[]], [["1"], ["1", "2"]], [["(" * 5000]], [["\ud800"]]])
def test_a_matrix_that_is_none_gets_a_message(server, cells):
    body = json.dumps({"expression": "A", "matrices": {"A": cells}})
    response = server.client.post("/api/calculate", content=body, headers=JSON)
    assert response.status_code == 200 and response.json()["error"]["message"]
