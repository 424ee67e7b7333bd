"""Threads get the right results, and leave every setting of the process as they found it."""

import decimal
import gc
import multiprocessing
import os
import subprocess
import sys
import threading
import warnings
from concurrent.futures import ThreadPoolExecutor
from contextlib import nullcontext

import pytest

from matrixpak import LimitError, Matrix, read, using_limits

THREADS = 4

PLUS_TEN = """
schema PlusTen
  a? : Matrix
  x! : F
where
  x! = a?.at(1, 1) + 10
end
"""


def settings():
    import flint
    import mpmath

    return {
        "flint": repr(flint.ctx),
        "mpmath": mpmath.mp.prec,
        "decimal": repr(decimal.getcontext()) + repr(decimal.DefaultContext),
        "digits": sys.get_int_max_str_digits(),
        "recursion": sys.getrecursionlimit(),
        "gc": (gc.isenabled(), gc.get_threshold()),
        "warnings": list(warnings.filters),
    }


def jobs(k):
    """Work of every kind. It differs with k, so that no cache has another thread's answer."""
    a = Matrix([[k, 2, 0], [0, 1, 3], [1, 0, 1]])

    def spectrum():
        spaces = a.eigenvectors()
        return [x.decimal(20 + 40 * k) for value, (v,) in spaces for x in (value, v[0])]

    def in_sympy():
        import sympy

        return str([sympy.sympify(x) for x in (*a.eigenvalues(), a.norm(2), a.condition())])

    def calculator():
        from matrixpak.calculator import Calculator

        return str(Calculator(A=a).evaluate("inv(A) * A' + [k 1 0; 0 1 0; 0 0 1/k]").value)

    def in_z():
        from matrixpak import z

        schema = z.schema(PLUS_TEN)
        return [schema.failed_postcondition(x, a.tolist()) is None for x in (10, 11, 12, 13)]

    def conditions():
        return repr(Matrix.parse(f"[p {k + 1}; q p]").inverse())

    return [
        lambda: str(a.exp(10 + 100 * k)),
        spectrum,
        lambda: str((Matrix([[(i + k) ** j for j in range(8)] for i in range(8)]) ** -1).det()),
        lambda: repr(Matrix.parse("[i 1; 1 2]" if k % 2 else "[i 1; 1 j2]", imaginary=bool(k % 2))),
        lambda: str(Matrix.parse(f"[{'7' * 5000} {k}]")),
        lambda: str(a.qr(30 + k).q),
        conditions,
        in_sympy,
        calculator,
        in_z,
    ]


def in_threads(work):
    """They start together, and change turns as often as Python can."""
    start, interval = threading.Barrier(THREADS), sys.getswitchinterval()

    def started(k):
        start.wait()
        return work(k)

    sys.setswitchinterval(1e-6)
    try:
        with ThreadPoolExecutor(THREADS) as pool:
            return list(pool.map(started, range(THREADS)))
    finally:
        sys.setswitchinterval(interval)


def results(k):
    """Each thread starts at another job."""
    return [job() for job in jobs(k)[2 * k :] + jobs(k)[: 2 * k]]


def test_threads_in_a_new_process_get_the_results_of_one():
    """There, they also race to import modules and to fill caches."""
    program = "from tests.test_threads import *; print(ascii(in_threads(results)))"
    root = os.path.dirname(os.path.dirname(__file__))
    done = subprocess.run([sys.executable, "-c", program], capture_output=True, text=True, cwd=root)
    assert done.stderr == ""
    assert done.stdout.strip() == ascii([results(k) for k in range(THREADS)])


def test_threads_leave_the_settings_alone():
    results(0)  # Importing SymPy adds a filter of warnings.
    before = settings()
    in_threads(lambda k: [job() for n in (k + 4, k + 8) for job in jobs(n)])
    assert settings() == before


def test_each_thread_keeps_its_own_precision():
    from flint import ctx

    from matrixpak.engines.precision import working_precision

    def precisions(k):
        seen = set()
        for _ in range(200):
            with working_precision(100 + k):
                seen |= {ctx.prec for _ in range(20)}
        return seen

    before = ctx.prec
    assert in_threads(precisions) == [{100 + k} for k in range(THREADS)]
    assert ctx.prec == before


def test_the_precisions_that_a_program_has_set_change_no_result():
    import flint
    import mpmath

    with flint.ctx.workprec(2), mpmath.workprec(2), decimal.localcontext(prec=1):
        coarse = [job() for job in jobs(13)]
        assert (flint.ctx.prec, mpmath.mp.prec, decimal.getcontext().prec) == (2, 2, 1)
    assert coarse == [job() for job in jobs(13)]


def test_limits_hold_for_one_thread():
    all_are_set = threading.Barrier(THREADS)

    def is_allowed(k):
        with using_limits(dimension=k + 1):
            all_are_set.wait()
            try:
                return Matrix.identity(3).rank() == 3
            except LimitError:
                return False
            finally:
                all_are_set.wait()

    assert in_threads(is_allowed) == [False, False, True, True]


@pytest.mark.skipif(not hasattr(os, "fork"), reason="it needs fork")
@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
def test_a_child_can_compute_though_a_thread_was_computing_at_the_fork():
    from matrixpak.engines.precision import working_precision

    is_inside = threading.Event()

    def compute():
        with working_precision(100):
            is_inside.set()
            Matrix([[1, 2], [3, 4]]).exp(3000)

    child = multiprocessing.get_context("fork").Process(target=Matrix([[1]]).exp, daemon=True)
    with ThreadPoolExecutor(1) as pool:
        pool.submit(compute)
        is_inside.wait()
        child.start()
    child.join(60)
    assert child.exitcode == 0


def test_warnings_are_ignored_in_one_thread_only():
    from matrixpak.quiet import warnings_ignored

    all_are_set = threading.Barrier(THREADS)

    def warn(k):
        with warnings_ignored() if k % 2 else nullcontext():
            all_are_set.wait()
            warnings.warn(f"thread {k}", stacklevel=1)
            all_are_set.wait()

    with warnings.catch_warnings(record=True, action="always") as caught:
        before = list(warnings.filters)
        in_threads(warn)
        assert warnings.filters == before
    assert sorted(str(x.message) for x in caught) == ["thread 0", "thread 2"]


def test_threads_that_read_files_leave_the_settings_alone(tmp_path):
    import numpy

    numpy.save(path := tmp_path / "a.npy", numpy.eye(2))
    before = settings()
    found = in_threads(lambda k: {read(path) for _ in range(200)})
    assert found == [{Matrix.identity(2)}] * THREADS and settings() == before
