"""Zip files: workbooks, and the .npz files of NumPy and SciPy."""

import io
import zipfile
from collections.abc import Sequence
from typing import cast

from matrixpak.formats.binary.damage import reported_as_damage
from matrixpak.formats.binary.npy import matrix_shape, read_npy, require_whole_array
from matrixpak.formats.binary.scipy_arrays import read_array, scipy_module
from matrixpak.formats.binary.signatures import zip_refusal
from matrixpak.formats.options import Reading, ReadOptions, chosen_variable
from matrixpak.limits import require_within

_SUFFIX = ".npy"
_SPARSE_MEMBERS = {"format", "shape", "data"}


def read_zip(data: bytes, options: ReadOptions) -> Reading:
    with reported_as_damage("the zip file"), zipfile.ZipFile(io.BytesIO(data)) as archive:
        members = archive.namelist()
        size = sum(member.file_size for member in archive.infolist())
        is_npz = bool(members) and all(name.endswith(_SUFFIX) for name in members)
        if not is_npz and "xl/workbook.xml" not in members:
            raise zip_refusal(members)
        require_within("input_bytes", size, "the unpacked size of the file in bytes")
        if is_npz:
            return _read_npz(archive, data, options).cropped(options.part)
    from matrixpak.formats.binary.workbooks import read_workbook

    return read_workbook(data, options)


def _read_npz(archive: zipfile.ZipFile, data: bytes, options: ReadOptions) -> Reading:
    names = [name.removesuffix(_SUFFIX) for name in archive.namelist()]
    if not (_SPARSE_MEMBERS.issubset(names) and {"indptr", "row", "coords", "offsets"} & {*names}):
        name = chosen_variable(names, options.variable)
        return read_npy(_member(archive, name), options.floats)
    for name in names:  # NumPy would allocate whatever a header claims.
        require_whole_array(_member(archive, name))
    matrix_shape(cast(Sequence[int], read_npy(_member(archive, "shape"), "binary").rows[0]))
    sparse = scipy_module("sparse", "a sparse .npz file")
    return read_array(sparse.load_npz(io.BytesIO(data)), options.floats)


def _member(archive: zipfile.ZipFile, name: str) -> bytes:
    member = archive.getinfo(name + _SUFFIX)
    with archive.open(member) as stream:
        return stream.read(member.file_size)  # The size that was held to the limit.
