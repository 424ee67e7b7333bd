"""Apply Cosmic Ray's mutations to a copy of the project, and print those that the tests miss.

Cosmic Ray's own runner starts Python afresh for each mutant. Forking is ten times quicker, and
needs POSIX.
"""

import ast
import os
import re
import shutil
import signal
import sys
import tempfile
import tomllib
from collections.abc import Iterator
from importlib import import_module
from itertools import count
from pathlib import Path

import pytest
from cosmic_ray import plugins
from cosmic_ray.mutating import mutate_code
from hypothesis import HealthCheck, Phase, settings

ROOT = Path(__file__).resolve().parents[2]
CONFIG = tomllib.loads(Path(__file__).with_name("config.toml").read_text(encoding="utf-8"))


def mutants(source: str) -> Iterator[str]:
    wanted = re.compile(f"core/({'|'.join(CONFIG['operators'])})")
    for name in filter(wanted.fullmatch, plugins.operator_names()):
        for occurrence in count():
            if (mutant := mutate_code(source, plugins.get_operator(name)(), occurrence)) is None:
                break
            yield mutant


def schema_at(source: str, line: int) -> str:
    """The schema whose section of the file holds this line. Its tests are the ones to run."""
    before = "\n".join(source.splitlines()[:line])
    names = re.findall(r'Schema\[.*\]\("(\w+)"\)', before)
    functions = [f for f in ast.parse(source).body if isinstance(f, ast.FunctionDef)]
    in_clause = any(f.decorator_list and f.lineno <= line <= (f.end_lineno or 0) for f in functions)
    return names[-1] if names and in_clause else ""


def tests_pass(selection: str = "") -> bool:
    if (child := os.fork()) == 0:
        for stream in (1, 2):
            os.dup2(os.open(os.devnull, os.O_WRONLY), stream)
        signal.setitimer(signal.ITIMER_PROF, CONFIG["processor_seconds"])
        for name in [name for name in sys.modules if name.partition(".")[0] == "proofs"]:
            del sys.modules[name]
        quick = ["-x", "--tb=no", "--assert=plain", "-p", "no:cacheprovider", "-k", selection]
        os._exit(pytest.main([*quick, *CONFIG["tests"]]))
    return os.waitpid(child, 0)[1] == 0


def survivors(path: Path) -> tuple[int, int]:
    source = path.read_text(encoding="utf-8")
    for cached in path.parent.glob(f"__pycache__/{path.stem}.*"):
        cached.unlink()
    missed = total = 0
    for mutant in mutants(source):
        total += 1
        pairs = enumerate(zip(source.splitlines(), mutant.splitlines()), start=1)
        line, text = next((k, new) for k, (old, new) in pairs if old != new)
        path.write_text(mutant, encoding="utf-8")
        if tests_pass(schema_at(source, line)):
            missed += 1
            print(f"  {path}:{line}: {text.strip()}", flush=True)
    path.write_text(source, encoding="utf-8")
    print(f"{path}: {total - missed} of {total} killed", flush=True)
    return missed, total


def prepare(copy: Path) -> None:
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
    if not tests_pass():
        sys.exit("The tests fail without any mutation.")
    sys.dont_write_bytecode = True  # A cache could hide a mutant of the same length.


with tempfile.TemporaryDirectory() as folder:
    prepare(Path(folder))
    patterns = sys.argv[1:] or CONFIG["modules"]
    counts = [survivors(path) for pattern in patterns for path in sorted(Path().glob(pattern))]
    missed, total = map(sum, zip(*counts))
    print(f"{total - missed} of {total} killed: {1 - missed / total:.1%}")
