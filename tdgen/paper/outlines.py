"""The coarse outline of an answer's ink. Two scans of one paper give the same; writing it again does not."""

import base64
import struct
import zlib

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import NDArray

OUTLINE_PER_MM = 2
_SHAPE = struct.Struct("<HH")
_CHARACTER_WIDTH = 6 * OUTLINE_PER_MM
_MOST_UNMATCHED = 5
"""Squares of the outline, within the width of a character."""


def packed_outline(ink: NDArray[np.bool_]) -> str:
    if not ink.any():
        return ""
    return base64.b64encode(zlib.compress(_SHAPE.pack(*ink.shape) + np.packbits(ink).tobytes(), 9)).decode()


def is_same_writing(one: str, other: str) -> bool:
    if not one or not other or one == other:
        return one == other
    first, second = _unpacked(one), _unpacked(other)
    if first.shape != second.shape:
        return False
    unmatched = ((first & ~_widened(second)) | (second & ~_widened(first))).sum(axis=0)
    return bool(np.convolve(unmatched, np.ones(_CHARACTER_WIDTH)).max() <= _MOST_UNMATCHED)


def ink_reach(outline: str) -> tuple[float, float]:
    """In mm: how far the ink goes to the right of the first cell's corner, and below it."""
    rows, columns = np.nonzero(_unpacked(outline)) if outline else ([0], [0])
    return max(columns) / OUTLINE_PER_MM, max(rows) / OUTLINE_PER_MM


def _unpacked(outline: str) -> NDArray[np.bool_]:
    content = zlib.decompress(base64.b64decode(outline))
    height, width = _SHAPE.unpack_from(content)
    bits = np.unpackbits(np.frombuffer(content, np.uint8, offset=_SHAPE.size), count=height * width)
    return bits.reshape(height, width).astype(bool)


def _widened(ink: NDArray[np.bool_]) -> NDArray[np.bool_]:
    return np.asarray(sliding_window_view(np.pad(ink, 1), (3, 3)).any(axis=(2, 3)))
