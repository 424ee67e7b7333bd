"""Find Coq, and compile a folder of its files in the order of their imports."""

import re
import shutil
import subprocess
import tempfile
from collections.abc import Collection, Mapping
from concurrent.futures import FIRST_COMPLETED, Future, ThreadPoolExecutor, wait
from graphlib import TopologicalSorter
from pathlib import Path

INSTALL = "sudo apt-get install coq libcoq-mathcomp-algebra libcoq-mathcomp-zify"
VERSIONS = "Coq 8.16 and Mathematical Components 1.15, as in Debian 12"

# The longest file takes a few seconds. This only stops a tactic that an edit has sent astray.
_SECONDS = 900

# Version 2 of the library names its structures differently.
_PROBE = "From mathcomp Require Import ssralg zify.\nCheck GRing.ComRing.class_of.\n"


class Rejection(Exception):
    """Coq did not accept a file. `lemma` names what it was checking."""

    def __init__(self, file: str, lemma: str, message: str) -> None:
        super().__init__(message)
        self.file, self.lemma = file, lemma


def why_unavailable() -> str:
    """What is missing and how to install it, or nothing."""
    if shutil.which("coqc") is None:
        return f"Coq is not installed. The proofs need {VERSIONS}:\n    {INSTALL}"
    with tempfile.TemporaryDirectory() as scratch:
        Path(scratch, "Probe.v").write_text(_PROBE, encoding="utf-8")
        try:
            compile_file(Path(scratch), "Probe")
        except Rejection:
            return (
                f"Coq's libraries are missing or differ. The proofs need {VERSIONS}:\n    {INSTALL}"
            )
    return ""


def without_comments(text: str) -> str:
    """Comments nest, and a string hides their brackets. Lines keep their numbers."""
    kept, depth = [], 0
    for token in re.findall(r'"[^"]*"|\(\*|\*\)|.', text, re.DOTALL):
        depth += token == "(*"
        kept.append(re.sub(r"[^\n]", " ", token) if depth else token)
        depth -= token == "*)" and depth > 0
    return "".join(kept)


def imports(folder: Path) -> dict[str, set[str]]:
    """The files of the folder, each with those that it needs."""
    needs = {}
    for path in folder.glob("*.v"):
        text = without_comments(path.read_text(encoding="utf-8"))
        lists = re.findall(r"From MatrixPak Require(?: Import)?([^.]*)\.", text)
        needs[path.stem] = set(" ".join(lists).split())
    return needs


def closure(needs: Mapping[str, set[str]], name: str) -> set[str]:
    """A file and all that it needs, however indirectly."""
    found, waiting = set(), {name}
    while waiting:
        found.add(next_name := waiting.pop())
        waiting |= needs.get(next_name, set()) - found
    return found


def compile_all(folder: Path, names: Collection[str], jobs: int) -> None:
    """Those of `names` that are not compiled yet. The first rejection is raised."""
    needs = imports(folder)
    order = TopologicalSorter({name: needs.get(name, set()) for name in sorted(names)})
    order.prepare()
    running: dict[Future[str], str] = {}
    with ThreadPoolExecutor(jobs) as pool:
        try:
            while order.is_active():
                for name in order.get_ready():
                    if (folder / f"{name}.vo").exists():
                        order.done(name)
                    else:
                        running[pool.submit(compile_file, folder, name)] = name
                for finished in wait(running, return_when=FIRST_COMPLETED).done:
                    finished.result()
                    order.done(running.pop(finished))
        finally:
            pool.shutdown(cancel_futures=True)


def compile_file(folder: Path, name: str) -> str:
    """What Coq printed. A `Variable` outside a section is an axiom, so that warning is an error."""
    options = ["-q", "-noglob", "-w", "-all,+local-declaration", "-Q", ".", "MatrixPak"]
    try:
        done = subprocess.run(
            ["coqc", *options, f"{name}.v"],
            cwd=folder,
            capture_output=True,
            encoding="utf-8",
            errors="replace",
            timeout=_SECONDS,
        )
    except subprocess.TimeoutExpired:
        raise Rejection(name, "", f"{name}.v: Coq was stopped after {_SECONDS} s") from None
    if done.returncode:
        raise _rejection(folder, name, done.stderr.strip() or f"status {done.returncode}")
    return done.stdout


def _rejection(folder: Path, name: str, errors: str) -> Rejection:
    place = re.match(r'File ".*?", line (\d+).*\n', errors)
    if place is None:
        return Rejection(name, "", f"{name}.v: {errors}")
    lines = (folder / f"{name}.v").read_text(encoding="utf-8").split("\n")[: int(place[1])]
    names = re.findall(r"^(?:Lemma|Theorem|Definition|Fixpoint) (\S+)", "\n".join(lines), re.M)
    lemma = names[-1] if names else ""
    said = errors[place.end() :].strip().split("\n")
    shown = "\n    ".join([lines[-1].strip(), *(said if len(said) < 13 else ["…", *said[-12:]])])
    return Rejection(name, lemma, f"{name}.v:{place[1]}, in {lemma or 'its head'}:\n    {shown}")
