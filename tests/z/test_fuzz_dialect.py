"""LaTeX means what it means to fuzz, Spivey's type checker, or is refused."""

import pytest

from matrixpak import z

DIAMOND = r"""\begin{axdef} \_ \diamond \_ : \num \cross \num \fun \num
\where \forall x, y : \num @ x \diamond y = 10 * x + y \end{axdef}"""
NEAR = r"""\begin{axdef} \_ \near \_ : \num \rel \num
\where \forall x, y : \num @ x \near y \iff x \in y - 1 \upto y + 1 \end{axdef}"""


def latex(before, predicates):
    return f"{before}\n\\begin{{schema}}{{S}} m! : \\num \\where\n{predicates}\n\\end{{schema}}"


@pytest.mark.parametrize(
    ("before", "predicates", "allowed"),
    [
        ("", "m! \\in 1 \\upto 3\n%% \\land m! \\neq 2", [1, 3]),
        ("", "m! = 1 +\n%%max~\\{1, 2\\}", [3]),
        ("", "m! = 1\n %% + 1\n%%% + 1\n% + 1", [1]),
        ("", "m! > 0 \\\\% a remark\nm! < 2 %% another", [1]),
        ("%% \\begin{zed} k == 3 \\end{zed}", "m! = k", [3]),
        ("%% A remark.\n%%%%%%\n%%Another", "m! = 1", [1]),
        (
            "\\begin{zed} k == 3 \\end{zed}\n%%unchecked\nOr:\n\\begin{zed} k == {\\dots}\n"
            "% \\end{zed}\n$ \\end{zed} \\begin{zed} j == 1 \\end{zed}",
            "m! = k + j",
            [4],
        ),
        ("%%ignore \\big \\tiny % a remark", "m! = \\big( 2 \\big)", [2]),
        ("\\begin{zed} T == \\nat \\end{zed}\n%%type T\n%%tame head", "m! = 1", [1]),
        (f"%%inop \\diamond 3\n{DIAMOND}", "m! = 1 \\diamond 2 * 3", [16]),
        (f"%%inop \\diamond 5\n{DIAMOND}", "m! = 1 \\diamond 2 * 3", [36]),
        (f"%%inop \\diamond 1\n{DIAMOND}".replace("\\diamond", "**"), "m! = 1 ** 2 + 3", [15]),
        ("%%inop \\fadd 5", "m! = 2 * 3 \\fadd 4", [14]),
        ("%%inop \\fadd \\fsub 3\n%%inrel \\fless", "m! = 2 * 3 \\fsub 4", [2]),
        (f"%%inrel \\near\n{NEAR}", "m! \\near 5", [4, 5, 6]),
        ("\\begin{zed} [X], \\also j == 1; k == 3. \\end{zed}", "m! = j + k.\n", [4]),
        ("\\begin{syntax} T & ::= & p | q, \\end{syntax}", "m! > 1. \\also m! < 3,", [2]),
        ("", 'm! = 5 \\\\ - 1 \\\\\n\\t{12} + "2"', [6]),
        ("\\begin{zed} t1 == 2 \\end{zed}", "m! > 0 \\\\t1 = m!", [2]),
    ],
)  # fmt: skip
def test_the_meaning(before, predicates, allowed):
    schema = z.schema(latex(before, predicates))
    assert [m for m in range(40) if schema.failed_postcondition(m) is None] == allowed


def test_a_file_may_be_hidden_from_latex_altogether():
    text = "".join(f"%% {line}\n" for line in latex("", "m! = 1").splitlines())
    assert z.schema(text).failed_postcondition(2)


@pytest.mark.parametrize(
    ("before", "predicates", "line", "said"),
    [
        ("%%uncheked", "m! = 1", 1, "did you mean %%unchecked"),
        ("%%remark", "m! = 1", 1, "no directive %%remark"),
        ("%%inop \\diamond", "m! = 1", 1, "priority"),
        ("%%inop \\diamond 7", "m! = 1", 1, "priority"),
        ("%%inrel", "m! = 1", 1, "needs a symbol"),
        ("%%inrel +", "m! = 1", 1, "built in"),
        ("%%ignore \\lnot", "m! = 1", 1, "built in"),
        *((f"%%{x} \\own", "m! = 1", 1, f"%%{x} is not read") for x in ("postop", "prerel")),
        *((f"%%{x} \\own", "m! = 1", 1, f"%%{x} is not read") for x in ("ingen", "pregen", "line")),
        ("%%inrel \\near", "m! \\near 1", 3, "not declared"),
        ("%%unchecked", "m! = 1", None, "holds no schema"),
        ("", "m! = 1\n%%unchecked", 4, "`unchecked` is not declared"),
        ("", "m! = 1. \\\\ m! = 1", 3, "has no `m!`"),
    ],
)
def test_what_is_refused(before, predicates, line, said):
    with pytest.raises(z.ZError, match=said) as caught:
        z.schema(latex(before, predicates))
    assert caught.value.line == line


def test_outside_latex_such_a_line_is_not_dropped():
    with pytest.raises(z.ZError, match=r"line 5: .*%%"):
        z.schema("%%%%\nschema S\nm! : ℤ\nwhere\n%% m! = 1\nend")


def test_a_hidden_predicate_counts_in_a_comparison():
    text = r"""\begin{schema}{Trace} a? : Matrix \\ t! : F \where
    a?.rows = a?.cols \land t! = \fsum (\lambda i : 1 \upto a?.rows @ a?.at(i, i))
%% \land a?.rows = 1
    \end{schema}"""
    assert list(z.against(text, "trace").counterexamples) == ["too strong"]
