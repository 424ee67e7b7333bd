"""A process that ends a run, and its children, when a signal to stop has gone unheeded.

FLINT holds the interpreter lock while it computes, so no Python handler can run. But Python writes
each signal's number to its wakeup file at once, and the watchdog reads them there. It is run as a
script, and uses the standard library alone so that it starts quickly.
"""

import os
import re
import select
import signal
import subprocess
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress

# Enough for a run to stop by itself, and keep its results.
_GRACE = 5.0

_pipes: list[int] = []


@contextmanager
def watching() -> Iterator[None]:
    """For the main thread."""
    if sys.platform == "win32":
        yield
        return
    command = [sys.executable, "-I", "-S", __file__, str(os.getpid())]
    with subprocess.Popen(command, stdin=subprocess.PIPE, start_new_session=True) as child:
        assert child.stdin is not None
        os.set_blocking(pipe := child.stdin.fileno(), False)
        usual = signal.set_wakeup_fd(pipe, warn_on_full_buffer=False)
        _pipes.append(pipe)
        try:
            yield
        finally:
            _pipes.remove(pipe)
            signal.set_wakeup_fd(usual)


def adopt(pid: int) -> None:
    """Have this child killed if the run is. A negative number is a process group."""
    _tell(f"adopt {pid};")


def release(pid: int) -> None:
    """Before it is waited for, since its number may then go to another process."""
    _tell(f"release {pid};")


def _tell(message: str) -> None:
    for pipe in _pipes:
        with suppress(OSError):
            os.write(pipe, message.encode())


def _watch(runner: int) -> None:
    stopping = {signal.SIGINT, signal.SIGTERM, signal.SIGHUP}
    children: set[int] = set()
    deadline, unread = None, b""
    while select.select([0], [], [], deadline and max(deadline - time.monotonic(), 0))[0]:
        if not (data := os.read(0, 4096)):  # The run is over, or was killed.
            return _kill(*children)
        if stopping.intersection(data):
            deadline = deadline or time.monotonic() + _GRACE
        whole, _, unread = (unread + data).rpartition(b";")
        for verb, pid in re.findall(rb"(adopt|release) (-?\d+)", whole):
            (children.add if verb == b"adopt" else children.discard)(int(pid))
    with suppress(OSError):
        show_cursor = b"\x1b[?25h\n" if os.isatty(2) else b""
        os.write(2, show_cursor + b"error: a computation would not stop, so the run was killed\n")
    return _kill(runner, *children)


def _kill(*pids: int) -> None:
    for pid in pids:
        with suppress(OSError):
            os.kill(pid, signal.SIGKILL)


if __name__ == "__main__":
    _watch(int(sys.argv[1]))
