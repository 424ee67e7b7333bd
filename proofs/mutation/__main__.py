"""Apply Cosmic Ray's mutations to a copy of the project, and print those that the tests miss.

Cosmic Ray's own runner starts Python afresh for each mutant. Forking is ten times quicker, and
needs POSIX.
"""

import os
import resource
import shutil
import signal
import sys
import tempfile
import tomllib
from collections.abc import Iterator
from importlib import import_module
from itertools import count
from multiprocessing import Pipe
from pathlib import Path

import pytest
from cosmic_ray import plugins
from cosmic_ray.mutating import mutate_code
from hypothesis import HealthCheck, Phase, settings

from proofs.mutation.reach import Reach, Recorder, Selector

ROOT = Path(__file__).resolve().parents[2]
CONFIG = tomllib.loads(Path(__file__).with_name("config.toml").read_text(encoding="utf-8"))

_SECONDS_TO_IMPORT = 10
_MOST_BYTES = 2**31


def mutants(source: str) -> Iterator[str]:
    """By every operator of Cosmic Ray that needs no arguments, as in its default run."""
    for operator in map(plugins.get_operator, plugins.operator_names()):
        for occurrence in () if operator.arguments() else count():
            if (mutant := mutate_code(source, operator(), occurrence)) is None:
                break
            yield mutant


def run_tests(plugin: object) -> int:
    for name in [name for name in sys.modules if name.partition(".")[0] == "proofs"]:
        del sys.modules[name]  # The tests must import the copy's.
    quick = ["-x", "-q", "--tb=no", "--assert=plain", "-p", "no:cacheprovider"]
    return pytest.main([*quick, *CONFIG["tests"]], plugins=[plugin])


def tests_pass(selector: Selector) -> bool:
    if (child := os.fork()) == 0:
        for stream in (1, 2):
            os.dup2(os.open(os.devnull, os.O_WRONLY), stream)
        signal.setitimer(signal.ITIMER_PROF, _SECONDS_TO_IMPORT)
        resource.setrlimit(resource.RLIMIT_AS, (_MOST_BYTES, _MOST_BYTES))
        os._exit(run_tests(selector))
    return os.waitpid(child, 0)[1] == 0


def unmutated_reaches() -> list[Reach]:
    """In a child process, since this one must never import the code that it mutates."""
    receiver, sender = Pipe(duplex=False)
    if (child := os.fork()) == 0:
        recorder, modules = Recorder(), dict(sys.modules)
        status = run_tests(recorder)
        sys.modules.update(modules)  # Pickling looks up the class of a Reach.
        sender.send([] if status else recorder.found)
        os._exit(0)
    sender.close()
    reaches: list[Reach] = receiver.recv()
    os.waitpid(child, 0)
    if not reaches:
        sys.exit("The tests fail without any mutation.")
    return reaches


def survivors(path: Path, reaches: list[Reach]) -> tuple[int, int]:
    source = path.read_text(encoding="utf-8")
    for cached in path.parent.glob(f"__pycache__/{path.stem}.*"):
        cached.unlink()
    missed = total = 0
    for mutant in mutants(source):
        total += 1
        pairs = enumerate(zip(source.splitlines(), mutant.splitlines()), start=1)
        line, text = next((k, new) for k, (old, new) in pairs if old != new)
        path.write_text(mutant, encoding="utf-8")
        if tests_pass(Selector(reaches, path, line)):
            missed += 1
            print(f"  {path}:{line}: {text.strip()}", flush=True)
    path.write_text(source, encoding="utf-8")
    print(f"{path}: {total - missed} of {total} killed", flush=True)
    return missed, total


def prepare(copy: Path) -> list[Reach]:
    for folder in ("matrixpak", "spec", "proofs", "tests"):
        shutil.copytree(ROOT / folder, copy / folder)
    shutil.copy(ROOT / "pyproject.toml", copy)
    os.chdir(copy)
    sys.path[:0] = [str(copy), str(copy / "spec")]
    os.environ.update(PYTEST_DISABLE_PLUGIN_AUTOLOAD="1", HYPOTHESIS_PROFILE="mutation")
    settings.register_profile(
        "mutation",
        derandomize=True,
        database=None,
        deadline=None,
        phases=[Phase.generate],
        suppress_health_check=list(HealthCheck),
    )
    import_module("flint")
    sys.dont_write_bytecode = False
    reaches = unmutated_reaches()
    sys.dont_write_bytecode = True  # A cache could hide a mutant of the same length.
    return reaches


with tempfile.TemporaryDirectory() as folder:
    reaches = prepare(Path(folder))
    patterns = sys.argv[1:] or CONFIG["modules"]
    paths = [path for pattern in patterns for path in sorted(Path().glob(pattern))]
    counts = [survivors(path, reaches) for path in paths]
    missed, total = map(sum, zip(*counts))
    print(f"{total - missed} of {total} killed: {1 - missed / total:.1%}")
