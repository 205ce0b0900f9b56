"""The attributes and checksums of result.h5, as docs/format.md gives them."""

import json
import math
import zlib
from pathlib import Path

import h5py
import numpy as np

from pilotwave.errors import ResultError

NEWEST_FORMAT = 1
TEXTS = ("command", "title", "case", "identity", "summary", "provenance", "contents")
PIECE_VALUES = 1 << 20


def array_checksum(array: h5py.Dataset) -> int:
    if array.size == 0:
        return 0
    rows = array.shape[0] if array.shape else 1
    row_size = math.prod(array.shape[1:])
    step = max(1, PIECE_VALUES // row_size)
    total = 0
    for row in range(0, rows, step):
        piece = array[row : row + step] if array.shape else array[()]
        bits = np.ravel(piece).view("<u8")
        places = np.arange(bits.size, dtype=np.uint64) + np.uint64(row * row_size + 1)
        bits = bits + places * np.uint64(0x9E3779B97F4A7C15)
        bits = (bits ^ (bits >> np.uint64(30))) * np.uint64(0xBF58476D1CE4E5B9)
        bits = (bits ^ (bits >> np.uint64(27))) * np.uint64(0x94D049BB133111EB)
        total += int(np.sum(bits ^ (bits >> np.uint64(31))))
    return total % (1 << 64)


def damaged(path: Path, cause: object) -> ResultError:
    return ResultError(
        f"{path}: the file is damaged, or is not pilotwave's ({cause}); restore it, or compute it again"
    )


def read_texts(path: Path, check_arrays: bool) -> dict[str, str]:
    """The file's text attributes, once its version and its checksums have passed."""
    try:
        with h5py.File(path, "r") as file:
            version = int(file.attrs["format_version"])
            if version > NEWEST_FORMAT:
                raise ResultError(
                    f"{path}: the file has format {version}, and this package reads formats up to "
                    f"{NEWEST_FORMAT}; install a newer one"
                )
            texts = [bytes(file.attrs[name]) for name in TEXTS]
            if zlib.crc32(b"\0".join(texts) + b"\0") != file.attrs["text_checksum"]:
                raise damaged(path, "its attributes fail their checksum")
            for entry in json.loads(texts[-1]) if check_arrays else []:
                if array_checksum(file[entry["name"]]) != int(entry["checksum"], 16):
                    raise damaged(path, f"the array {entry['name']} fails its checksum")
    except PermissionError as error:
        raise ResultError(f"{path}: cannot read (permission denied); ask its owner for access") from error
    except (OSError, KeyError, RuntimeError, TypeError, ValueError) as error:
        raise damaged(path, error) from error
    return {name: text.decode(errors="replace") for name, text in zip(TEXTS, texts, strict=True)}
