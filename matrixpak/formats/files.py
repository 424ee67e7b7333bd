"""Files on disk. A failure is a MatrixError, and also the OSError that a caller would catch."""

import io
import os
import stat
from typing import IO

from matrixpak.limits import current_limits, require_within
from matrixpak_spec.errors import EntryError, MatrixError

_CHUNK = 1 << 20


class FileError(MatrixError, OSError):
    """A file could not be read or written."""

    def __str__(self) -> str:
        return f"{self.filename!r}: {self.strerror}"


class MissingFileError(FileError, FileNotFoundError):
    """A file, or its folder, does not exist."""


def file_error(error: OSError, path: str | os.PathLike[str]) -> FileError:
    kind = MissingFileError if isinstance(error, FileNotFoundError) else FileError
    return kind(error.errno, (error.strerror or str(error)).lower(), os.fspath(path))


def file_bytes(path: str | os.PathLike[str]) -> bytes:
    if not isinstance(path, str | os.PathLike) or "\0" in os.fspath(path):
        raise EntryError(f"expected the name of a file, not {path!r:.60}")
    try:
        with open(path, "rb") as stream:
            size = os.fstat(stream.fileno()).st_size
            require_within("input_bytes", size, "the size of the file in bytes")
            return stream_bytes(stream)
    except OSError as error:
        raise file_error(error, path) from None


def stream_bytes(stream: IO[bytes], what: str = "the number of bytes read so far") -> bytes:
    """All of a stream, refused as soon as it passes the limit on input bytes."""
    limit = current_limits().input_bytes
    collected = io.BytesIO()
    while collected.tell() <= limit and (chunk := stream.read(_CHUNK)):
        collected.write(chunk)
    require_within("input_bytes", collected.tell(), what)
    return collected.getvalue()


def write_atomically(path: str | os.PathLike[str], text: str) -> None:
    """Replace the file in one step, so that a failure leaves the old one whole."""
    try:
        if os.path.exists(path) and not os.path.isfile(path):  # A pipe or a device has no old text.
            with open(path, "w", encoding="utf-8") as stream:
                stream.write(text)
        else:
            _replace(os.path.realpath(path), text.encode())
    except OSError as error:
        raise file_error(error, path) from None


def _replace(target: str, data: bytes) -> None:
    draft = os.path.join(os.path.dirname(target), f".matrixpak-{os.urandom(8).hex()}.tmp")
    try:
        with open(draft, "xb") as stream:
            if os.path.exists(target):
                os.chmod(draft, stat.S_IMODE(os.stat(target).st_mode))
            stream.write(data)
            stream.flush()
            os.fsync(stream.fileno())
        os.replace(draft, target)
    finally:
        if os.path.exists(draft):
            os.unlink(draft)
