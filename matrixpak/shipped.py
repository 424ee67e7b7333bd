"""Pages and examples that the program shows. The wheel has copies; a checkout has the originals."""

from pathlib import Path

_HERE = Path(__file__).parent
_ROOT = _HERE / "sources" if (_HERE / "sources").is_dir() else _HERE.parent


def is_shipped(path: str) -> bool:
    return (_ROOT / path).is_file()


def shipped_text(path: str) -> str:
    """`path` is from the root of the project, and pyproject.toml must list it."""
    return (_ROOT / path).read_text(encoding="utf-8")
