"""The part of `matrixpak conform` that runs, and writes each report where it was asked for."""

import signal
import sys
from pathlib import Path
from typing import NamedTuple

from rich.console import Console

from matrixpak.cli.messages import BAD_INPUT, WRONG
from matrixpak.cli.outputs import emit
from matrixpak.conformance.reports.data import json_report, junit_report
from matrixpak.conformance.reports.escaping import printable
from matrixpak.conformance.reports.facts import Facts, facts_of
from matrixpak.conformance.reports.terminal import print_report, progress_bar
from matrixpak.conformance.running.judges import spare_cores
from matrixpak.conformance.running.known import Difference, distinct, known_text
from matrixpak.conformance.running.runner import run
from matrixpak.conformance.running.tallies import Results, Selection
from matrixpak.conformance.running.trials import Settings
from matrixpak.judging.verdicts import RunError


class Destinations(NamedTuple):
    json: Path | None
    junit: Path | None
    html: Path | None
    known: Path | None


def _html_report(results: Results, findings: list[Facts]) -> str:
    from matrixpak.conformance.reports.html_report import html_report

    return html_report(results, findings)


def _known_report(results: Results, findings: list[Facts]) -> str:
    """Entries from --known keep their reasons, and stale ones go."""
    kept = [difference for difference in results.settings.known if difference not in results.stale]
    new = [f.finding.difference(f"not yet examined: {f.title}") for f in findings]
    absent = "not yet examined: the library does not offer it"
    new += [Difference(op, verdict="unsupported", reason=absent) for op in results.missing]
    return printable(known_text([*kept, *distinct(new)]))


def _require_writable(destinations: Destinations) -> None:
    """Before the run, so that none of it is wasted."""
    paths = [path.expanduser() for path in destinations if path]
    if len(set(paths)) < len(paths):
        raise RunError("two reports cannot go to the same place")
    for path in paths:
        if path.is_dir() or not path.parent.is_dir():
            problem = "it is a folder" if path.is_dir() else "its folder does not exist"
            raise RunError(f"cannot write {str(path)!r}: {problem}")


def run_and_report(
    settings: Settings, selection: Selection, jobs: int, target: list[str], to: Destinations
) -> int:
    """Returns the exit status."""
    _require_writable(to)
    # A cancelled CI job or a closed terminal must stop the adapters as Ctrl-C does.
    for name in ("SIGTERM", "SIGHUP"):
        if hasattr(signal, name) and signal.getsignal(getattr(signal, name)) == signal.SIG_DFL:
            signal.signal(getattr(signal, name), signal.default_int_handler)
    with progress_bar() as progress:
        results = run(settings, selection, jobs, progress, judges=spare_cores())
    findings = facts_of(results, target)
    stream = sys.stderr if Path("-") in to else sys.stdout
    try:
        for path, report in zip(to, (json_report, junit_report, _html_report, _known_report)):
            if path:
                emit(report(results, findings), path, is_data=True)
    finally:
        print_report(results, findings, Console(file=stream, highlight=False))
    return 0 if results.conforms else WRONG if results.is_wrong else BAD_INPUT
