"""The reports that programs read: JSON and JUnit XML."""

import json
from collections import Counter
from typing import Any
from xml.etree import ElementTree

from matrixpak.conformance.reports.escaping import printable
from matrixpak.conformance.reports.facts import Facts, remarks
from matrixpak.conformance.reports.sentences import unlimited_warning, worsening, worsenings
from matrixpak.conformance.running.tallies import Regression, Results, Tally
from matrixpak.judging.verdicts import Verdict

VERSION = 1


def _finding(facts: Facts) -> dict[str, Any]:
    finding = facts.finding
    case, answer, judgement, *_ = finding.shown
    return {
        "op": case.op,
        "method": case.method or None,
        "summary": facts.title,
        "cause": facts.cause,
        "clause": judgement.clause,
        "verdict": judgement.verdict,
        "args": facts.args,
        "got": facts.got,
        "expected": facts.expected,
        "message": judgement.sentence,
        "ratio": judgement.ratio,
        "condition": judgement.condition,
        "position": judgement.position,
        "family": case.family,
        "hazard": facts.hazard,
        "case": finding.original.id,
        "cases": [failed.id for failed in finding.failed],
        "depends_on_history": finding.depends_on_history,
        "stderr": answer.stderr if answer else "",
        "replay": facts.replay,
    }


def _regression(regression: Regression) -> dict[str, Any]:
    return {
        "difference": regression.entry.as_json(),
        "summary": worsening(regression),
        "input": regression.input_class,
        "error": regression.error,
        "failed": regression.failed,
        "cases": regression.cases,
    }


def _summed(tallies: list[Tally]) -> dict[str, Any]:
    reasons = sum((tally.reasons for tally in tallies), Counter[tuple[Verdict, str]]())
    ratios = [ratio for tally in tallies if (ratio := tally.worst_ratio) is not None]
    return {
        "verdicts": dict(sum((tally.counts for tally in tallies), Counter[Verdict]())),
        "worst_ratio": max(ratios, default=None),
        "reasons": [
            {"verdict": verdict, "reason": reason, "cases": count}
            for (verdict, reason), count in reasons.most_common()
        ],
    }


def _operations(tallies: list[Tally]) -> dict[str, Any]:
    """An operation's figures are the sums over its methods."""
    operations = {}
    for op in dict.fromkeys(tally.op for tally in tallies):
        own = [tally for tally in tallies if tally.op == op]
        methods = {tally.method: _summed([tally]) for tally in own if tally.method}
        operations[op] = _summed(own) | ({"methods": methods} if methods else {})
    return operations


def json_report(results: Results, findings: list[Facts]) -> str:
    hello = results.hello
    report = {
        "version": VERSION,
        "conforms": results.conforms,
        "cases": results.cases,
        "judged": results.judged,
        "adapter": {"name": hello.name, "version": hello.version, "numbers": hello.numbers.name},
        "seed": results.selection.seed,
        "threshold": results.settings.threshold,
        "seconds": round(results.seconds, 3),
        "stopped": results.stopped or None,
        "verdicts": {verdict: results.counts[verdict] for verdict in Verdict},
        "operations": _operations(list(results.tallies.values())),
        "not_offered": results.not_offered,
        "missing": results.missing,
        "shapes": hello.sizes.shapes or None,
        "unchecked": [] if results.settings.strict else hello.unchecked,
        "stale": [difference.as_json() for difference in results.stale],
        "unlimited": [d.as_json() for d in results.settings.known if d.accepts_any_failure],
        "worse": list(map(_regression, results.regressions)),
        "findings": [_finding(facts) for facts in findings],
    }
    return json.dumps(report, indent=1)


def junit_report(results: Results, findings: list[Facts]) -> str:
    """A test for each operation, and an error if the run has no verdict."""
    library = printable(results.hello.name)
    suite = ElementTree.Element("testsuite", name=f"matrixpak conform {library}")

    def test(name: str, outcome: str, message: str, text: str) -> None:
        element = ElementTree.SubElement(suite, "testcase", classname=library, name=name)
        detail = ElementTree.SubElement(element, outcome)
        detail.text = printable(text)
        if message:
            detail.set("message", printable(message))

    for name in results.missing:
        test(name, "failure", f"the library does not offer {name}", "")
    for label, tally in results.tallies.items():
        name = printable(label)
        counts = ", ".join(f"{count} {verdict}" for verdict, count in tally.counts.items())
        if own := [facts for facts in findings if facts.label == label]:
            worse = worsenings(tally.regressions)
            text = "\n\n".join([counts, *worse, *map(Facts.as_text, own)])
            test(name, "failure", worse[0] if worse else own[0].title, text)
        elif tally.judged:
            test(name, "system-out", "", counts)
        else:
            test(name, "skipped", "no case could be judged", counts)
    if results.stopped or not (results.judged or results.missing):
        test("run", "error", results.headline, "\n".join(remarks(results)))
    for tag, total in (("failure", "failures"), ("error", "errors"), ("skipped", "skipped")):
        suite.set(total, str(len(suite.findall(f"*/{tag}"))))
    suite.attrib |= {"tests": str(len(suite)), "time": f"{results.seconds:.3f}"}
    properties = ElementTree.Element("properties")
    ElementTree.SubElement(properties, "property", name="report-version", value=str(VERSION))
    suite.insert(0, properties)
    if warning := unlimited_warning(results.settings.known):
        ElementTree.SubElement(suite, "system-err").text = printable(warning)
    root = ElementTree.Element("testsuites")
    root.append(suite)
    ElementTree.indent(root)
    return '<?xml version="1.0" encoding="utf-8"?>\n' + ElementTree.tostring(root, "unicode")
