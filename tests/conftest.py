"""Seeded Hypothesis, SymPy on Python integers, and fixtures that several test files use."""

import os
import subprocess
import sys
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

# With FLINT installed, SymPy would compute with it and be no independent oracle.
os.environ["SYMPY_GROUND_TYPES"] = "python"

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=30,
    suppress_health_check=list(HealthCheck),
)
settings.register_profile(
    "thorough", settings.get_profile("seeded"), derandomize=False, max_examples=1000
)
settings.load_profile(os.environ.get("HYPOTHESIS_PROFILE", "seeded"))


@pytest.fixture(params=["reference", "flint"])
def engine(request, monkeypatch):
    monkeypatch.setenv("MATRIXPAK_ENGINE", request.param)
    return request.param


@pytest.fixture
def public_matrices():
    """Public Matrix Market files with expected.json, if they lie beside the checkout."""
    folder = Path(__file__).parents[2] / "shared" / "matrices"
    if not folder.is_dir():
        pytest.skip("no public matrices beside this checkout")
    return folder


@pytest.fixture
def cli(tmp_path):
    """Run the real command in an empty folder."""

    def run(*arguments, input="", **environment):
        return subprocess.run(
            [sys.executable, "-m", "matrixpak", *map(str, arguments)],
            input=input,
            capture_output=True,
            encoding="utf-8",
            cwd=tmp_path,
            env={**os.environ, "PYTHONUTF8": "1", **environment},
            timeout=300,
        )

    return run
