"""Time one piece of work in a fresh process, which can be stopped and whose memory is its own."""

import multiprocessing
import os
import resource
import signal
import sys
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from contextlib import ExitStack
from fractions import Fraction
from functools import cache
from time import perf_counter
from typing import Any, NamedTuple
from unittest.mock import patch

from benchmarks.race.contestants import CONTESTANTS, US, Contestant
from benchmarks.race.workloads import Work
from matrixpak_spec import Schema

_REPEAT_FOR_SECONDS = 0.1


class Timing(NamedTuple):
    """`checks` is a share of `seconds`; `megabytes` is the rise of the process's peak memory."""

    seconds: float
    megabytes: float
    checks: float
    witness: Fraction


def measure(name: str, work: Work, limit: float, repeats: int = 1) -> Timing | str:
    """The best of `repeats` or more runs, or why there is no figure."""
    return _server(name).submit(_in_fork, name, work, limit, repeats).result()


@cache
def _server(name: str) -> ProcessPoolExecutor:
    # A process for each, since SymPy chooses its integers once, on import.
    return ProcessPoolExecutor(1, multiprocessing.get_context("spawn"))


@cache
def _warmed_up(name: str) -> Contestant:
    sys.set_int_max_str_digits(0)
    contestant = CONTESTANTS[name]()
    for operation in contestant.operations:
        contestant.run(operation, Work(operation, "fractions", 6).arguments())
    return contestant


def _in_fork(name: str, work: Work, limit: float, repeats: int) -> Timing | str:
    contestant, arguments = _warmed_up(name), work.arguments()
    if work.operation.removeprefix("singular ") not in contestant.operations:
        return "none"
    receiver, sender = multiprocessing.Pipe(duplex=False)
    if (child := os.fork()) == 0:
        try:
            signal.signal(signal.SIGPROF, signal.SIG_DFL)
            sender.send(_timed(contestant, name == US, work.operation, arguments, limit, repeats))
        except Exception as error:
            sender.send(type(error).__name__)
        finally:
            os._exit(0)
    sender.close()
    try:
        result: Timing | str = receiver.recv()
    except EOFError:
        result = "slow"
    status = os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])
    return result if status in (0, -signal.SIGPROF) else "crashed"


def _peak_megabytes() -> float:
    scale = 2**20 if sys.platform == "darwin" else 2**10
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / scale


def _timed(
    contestant: Contestant, ours: bool, operation: str, arguments: Any, limit: float, repeats: int
) -> Timing:
    before = _peak_megabytes()
    in_checks = [0.0]
    runs: list[tuple[float, float]] = []

    def run() -> Any:
        in_checks[0] = 0
        signal.setitimer(signal.ITIMER_PROF, limit)  # Its signal ends the process.
        start = perf_counter()
        result = contestant.run(operation, arguments)
        runs.append((perf_counter() - start, in_checks[0]))
        signal.setitimer(signal.ITIMER_PROF, 0)
        return result

    def repeat() -> tuple[float, float]:
        while len(runs) < repeats or sum(seconds for seconds, _ in runs) < _REPEAT_FOR_SECONDS:
            run()
        return min(runs)

    with ExitStack() as clocks:
        for method in ("_refusal", "_fault") if ours else ():
            clocked = _clocked(getattr(Schema, method), in_checks)
            clocks.enter_context(patch.object(Schema, method, clocked))
        witness = contestant.witness(operation, run())
        megabytes = _peak_megabytes() - before
        seconds, checks = repeat()
    share = checks / seconds
    if ours and seconds < _REPEAT_FOR_SECONDS:  # Reading the clock slows only a short run.
        runs.clear()
        seconds = repeat()[0]
    return Timing(seconds, megabytes, share, witness)


def _clocked(function: Callable[..., Any], total: list[float]) -> Callable[..., Any]:
    def clocked(*arguments: Any) -> Any:
        start = perf_counter()
        result = function(*arguments)
        total[0] += perf_counter() - start
        return result

    return clocked
