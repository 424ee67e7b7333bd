"""`matrixpak serve` as a process, on a free port."""

import subprocess
import sys
import time
from contextlib import contextmanager
from pathlib import Path

import httpx
import pytest

# Minutes of work in little memory.
HEAVY = " + ".join(["0 * 3^1000000"] * 3000)


class Server:
    def __init__(self, process, folder):
        self.process, self.folder = process, folder
        self.url = process.stdout.readline().strip()
        assert self.url.startswith("http://127.0.0.1:"), process.stderr.read()
        self.client = httpx.Client(base_url=self.url, timeout=120, trust_env=False)

    def ask(self, job, **members):
        return self.client.post(f"/api/{job}", json=members).json()

    def calculate(self, expression, **matrices):
        return self.ask("calculate", expression=expression, matrices=matrices)

    def workers(self):
        listings = list(Path(f"/proc/{self.process.pid}/task").glob("*/children"))
        if not listings:
            pytest.skip("needs Linux's list of child processes")
        return [int(pid) for listing in listings for pid in listing.read_text().split()]

    def busy_worker(self):
        """Call it once a first calculation has shown that the workers have started."""
        return eventually(lambda: next((pid for pid in self.workers() if state(pid) == "R"), None))


def state(pid):
    """R while a process computes, and None once it has ended."""
    try:
        letter = Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()[0]
    except OSError:
        return None
    return None if letter == "Z" else letter


def eventually(condition):
    deadline = time.monotonic() + 30
    while not (value := condition()):
        assert time.monotonic() < deadline
        time.sleep(0.05)
    return value


@contextmanager
def serving(folder, *options):
    command = [sys.executable, "-m", "matrixpak", "serve", "--port", "0", *options]
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    with subprocess.Popen(command, cwd=folder, encoding="utf-8", **pipes) as process:
        try:
            server = Server(process, folder)
            with server.client:
                yield server
        finally:
            process.terminate()
