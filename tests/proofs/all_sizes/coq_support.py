import pytest

from proofs.all_sizes.compiler import why_unavailable


def require_coq():
    if reason := why_unavailable():
        pytest.skip(reason)
