"""Run theorems, each in a process of its own so that none affects another's verdict."""

import multiprocessing
import os
import threading
import time
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import ThreadPoolExecutor
from multiprocessing.connection import Connection
from typing import Any

from proofs.theorem import Outcome, Verdict

# Processor time, which waiting for a busy machine does not use. It only stops a runaway.
PROCESSOR_SECONDS = 150.0
_OUT_OF_TIME = 75


def run_isolated(
    jobs: Iterable[Callable[[], Outcome]], workers: int, seconds: float = PROCESSOR_SECONDS
) -> Iterator[Outcome]:
    """The outcomes of picklable jobs, in order."""
    context: Any = multiprocessing.get_context("spawn")
    if "forkserver" in multiprocessing.get_all_start_methods():
        context = multiprocessing.get_context("forkserver")
        context.set_forkserver_preload(["proofs.catalogue"])
    with ThreadPoolExecutor(workers) as pool:
        yield from pool.map(lambda job: _in_new_process(context, job, seconds), jobs)


def _in_new_process(context: Any, job: Callable[[], Outcome], seconds: float) -> Outcome:
    receiver, sender = context.Pipe(duplex=False)
    process = context.Process(target=_work, args=(job, seconds, sender), daemon=True)
    with sender:
        process.start()
    with receiver:
        try:
            outcome: Outcome | None = receiver.recv()
        except EOFError:
            outcome = None
    process.join()
    if process.exitcode == _OUT_OF_TIME:
        return Outcome(Verdict.EXHAUSTED, f"more than {seconds:g} s of processor time")
    return outcome or Outcome(Verdict.UNDECIDED, f"the prover died with status {process.exitcode}")


def _work(job: Callable[[], Outcome], seconds: float, sender: Connection) -> None:
    threading.Thread(target=_watch, args=(time.process_time() + seconds,), daemon=True).start()
    sender.send(job())


def _watch(deadline: float) -> None:
    while time.process_time() < deadline:
        time.sleep(0.2)
    os._exit(_OUT_OF_TIME)
