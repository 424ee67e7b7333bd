"""Apply Cosmic Ray's mutations to a copy of the project, and print those that the tests miss.

Cosmic Ray's own runner starts Python afresh for each mutant. Forking is ten times quicker, and
needs POSIX.
"""

import argparse
import os
import random
import resource
import shutil
import signal
import sys
import tempfile
import tomllib
from collections.abc import Iterator
from contextlib import chdir
from importlib import import_module
from itertools import groupby
from multiprocessing import Pipe
from pathlib import Path
from typing import NamedTuple

import pytest
from cosmic_ray import plugins
from cosmic_ray.ast import ast_nodes, get_ast
from cosmic_ray.mutating import mutate_code
from hypothesis import HealthCheck, Phase, settings

from proofs.mutation.reach import Reach, Recorder, Selector

ROOT = Path(__file__).resolve().parents[2]
CONFIG = tomllib.loads(Path(__file__).with_name("config.toml").read_text(encoding="utf-8"))

_SECONDS_TO_IMPORT = 10
_MOST_BYTES = 2**31


class Mutant(NamedTuple):
    path: Path
    operator: str
    occurrence: int

    def applied(self, source: str) -> str:
        mutant: str = mutate_code(source, plugins.get_operator(self.operator)(), self.occurrence)
        assert mutant is not None
        return mutant


def mutants(path: Path) -> Iterator[Mutant]:
    """By every operator of Cosmic Ray that needs no arguments, as in its default run."""
    nodes = list(ast_nodes(get_ast(path.read_text(encoding="utf-8"))))
    for name in sorted(plugins.operator_names()):
        if not (operator := plugins.get_operator(name)).arguments():
            places = [at for node in nodes for at in operator().mutation_positions(node)]
            yield from (Mutant(path, name, k) for k in range(len(places)))


def run_tests(plugin: object, files: list[str]) -> int:
    for name in [name for name in sys.modules if name.partition(".")[0] == "proofs"]:
        del sys.modules[name]  # The tests must import the copy's.
    quick = ["-x", "-q", "--tb=no", "--assert=plain", "-p", "no:cacheprovider"]
    return pytest.main([*quick, "-m", "slow or not slow", *files], plugins=[plugin])


def tests_pass(selector: Selector) -> bool:
    if (child := os.fork()) == 0:
        for stream in (1, 2):
            os.dup2(os.open(os.devnull, os.O_WRONLY), stream)
        signal.setitimer(signal.ITIMER_PROF, _SECONDS_TO_IMPORT)
        resource.setrlimit(resource.RLIMIT_AS, (_MOST_BYTES, _MOST_BYTES))
        os._exit(run_tests(selector, selector.files))
    return os.waitpid(child, 0)[1] == 0


def unmutated_reaches() -> list[Reach]:
    """In a child process, since this one must never import the code that it mutates."""
    receiver, sender = Pipe(duplex=False)
    if (child := os.fork()) == 0:
        recorder, modules = Recorder(), dict(sys.modules)
        status = run_tests(recorder, CONFIG["tests"])
        sys.modules.update(modules)  # Pickling looks up the class of a Reach.
        sender.send([] if status else recorder.found)
        os._exit(0)
    sender.close()
    reaches: list[Reach] = receiver.recv()
    os.waitpid(child, 0)
    if not reaches:
        sys.exit("The tests fail without any mutation.")
    return reaches


def survivors(path: Path, chosen: list[Mutant], reaches: list[Reach]) -> int:
    source = path.read_text(encoding="utf-8")
    for cached in path.parent.glob(f"__pycache__/{path.stem}.*"):
        cached.unlink()
    missed, total = 0, len(chosen)
    for mutant in (each.applied(source) for each in chosen):
        pairs = enumerate(zip(source.splitlines(), mutant.splitlines()), start=1)
        line, text = next((k, new) for k, (old, new) in pairs if old != new)
        path.write_text(mutant, encoding="utf-8")
        if tests_pass(Selector(reaches, path, line)):
            missed += 1
            print(f"  {path}:{line}: {text.strip()}", flush=True)
    path.write_text(source, encoding="utf-8")
    print(f"{path}: {total - missed} of {total} killed", flush=True)
    return missed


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
    os.environ["SYMPY_GROUND_TYPES"] = "python"  # As the tests choose it.
    for library in ("flint", "sympy"):
        import_module(library)
    sys.dont_write_bytecode = False
    reaches = unmutated_reaches()
    sys.dont_write_bytecode = True  # A cache could hide a mutant of the same length.
    return reaches


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m proofs.mutation", description=__doc__)
    parser.add_argument("patterns", nargs="*", default=CONFIG["modules"], metavar="FILE")
    parser.add_argument("--sample", type=int, metavar="N", help="only N mutants, drawn at random")
    parser.add_argument("--seed", type=int, default=0)
    options = parser.parse_args()
    if options.sample is not None and options.sample < 1:
        parser.error("--sample must be 1 or more")
    paths = sorted({path for pattern in options.patterns for path in ROOT.glob(pattern)})
    with tempfile.TemporaryDirectory() as folder, chdir(ROOT):
        every = [mutant for path in paths for mutant in mutants(path.relative_to(ROOT))]
        if not every:
            parser.error("those files have no mutant")
        size = min(options.sample or len(every), len(every))
        chosen = sorted(random.Random(options.seed).sample(every, size))
        reaches = prepare(Path(folder))
        by_file = groupby(chosen, key=lambda mutant: mutant.path)
        missed = sum(survivors(path, list(group), reaches) for path, group in by_file)
    print(
        f"{size - missed} of {size} killed: {1 - missed / size:.1%}. There are {len(every)} in all."
    )


main()
