"""The small convolutional network that reads one cell of an answer. `training/` makes its weights."""

from collections.abc import Sequence
from functools import cache
from pathlib import Path

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import NDArray

CELL_WIDTH_MM, CELL_HEIGHT_MM = 7, 9
MARGIN_MM = 1
PIXELS_PER_MM = 4
CROP_WIDTH = (CELL_WIDTH_MM + 2 * MARGIN_MM) * PIXELS_PER_MM
CROP_HEIGHT = (CELL_HEIGHT_MM + 2 * MARGIN_MM) * PIXELS_PER_MM

# A point counts as a comma. "other" is all that a person should look at: struck out, overwritten, a letter…
CLASSES = (*"0123456789", ",", "-", "blank", "other")
COMMA, MINUS, BLANK, OTHER = range(10, 14)

WEIGHTS = Path(__file__).with_name("network.npz")
VIEW_HEIGHT, VIEW_WIDTH, VIEW_CHANNELS = 32, 28, 4
# The kernel's side and the stride of each convolution. Two dense layers follow.
CONVOLUTIONS = ((5, 2), (3, 2), (3, 1), (3, 2), (3, 1))

Floats = NDArray[np.float32]
Layer = tuple[Floats, Floats]  # a matrix from inputs (row, column, channel) to outputs, and a bias

_BATCH = 32
_FAINTEST_INK = 0.08  # darkness; stretching anything fainter would only magnify the paper's grain
_SMALLEST_SPREAD = 3.2  # pixels; the lens does not enlarge a point to the size of a digit
_DARKEST_PAPER = 150  # gray level; a cell darker than this all over is blacked out


def read_cells(crops: NDArray[np.uint8]) -> NDArray[np.float64]:
    """For each crop, the probability of each of CLASSES.

    `crops` has the shape (cells, CROP_HEIGHT, CROP_WIDTH): each is a cell with its borders and MARGIN_MM
    around them, in gray levels with the paper near 255, reduced by area averaging.
    """
    if crops.dtype != np.uint8 or crops.shape[1:] != (CROP_HEIGHT, CROP_WIDTH):
        raise ValueError(
            f"expected uint8 crops of shape (n, {CROP_HEIGHT}, {CROP_WIDTH}), not {crops.dtype} {crops.shape}"
        )
    return softmax(class_scores(crops, load_layers(WEIGHTS)))


def class_scores(crops: NDArray[np.uint8], layers: Sequence[Layer]) -> NDArray[np.float64]:
    scores = np.empty((len(crops), len(CLASSES)))
    for start in range(0, len(crops), _BATCH):
        scores[start : start + _BATCH] = forward(magnified(crops[start : start + _BATCH]), layers)
    return scores


def softmax(scores: NDArray[np.float64]) -> NDArray[np.float64]:
    odds = np.exp(scores - scores.max(axis=1, keepdims=True))
    return np.asarray(odds / odds.sum(axis=1, keepdims=True))


def magnified(crops: NDArray[np.uint8]) -> Floats:
    """What the network sees: the whole crop as through a lens, with the ink centred and of one size.

    The channels are the darkness; the same, stretched so that faint pencil looks like ink; and what the
    lens hides, which tells a comma from a 1: each pixel's height in the cell, and its magnification.
    """
    pixels = crops.astype(np.float32)
    sample = pixels[:, ::2, ::2].reshape(len(crops), -1)
    paper = np.maximum(np.sort(sample)[:, sample.shape[1] * 3 // 4], _DARKEST_PAPER)
    darkness = np.asarray(1 - pixels / paper[:, None, None], np.float32)
    ink = _without_borders(darkness)
    darkest = np.maximum(ink.max(axis=(1, 2), keepdims=True), _FAINTEST_INK)
    ink = np.clip(ink / darkest - 0.25, 1e-4, 0.4)
    (y, height), (x, width) = _centre_and_spread(ink.sum(axis=2)), _centre_and_spread(ink.sum(axis=1))
    rows, row_zoom = _lens(y, np.maximum(height, width / 2), CROP_HEIGHT, VIEW_HEIGHT)
    columns, column_zoom = _lens(x, np.maximum(width, height / 2), CROP_WIDTH, VIEW_WIDTH)
    view = np.empty((len(crops), VIEW_HEIGHT, VIEW_WIDTH, VIEW_CHANNELS), np.float32)
    view[..., 0] = rows @ darkness @ columns.mT
    view[..., 1] = rows @ np.clip(darkness / darkest, -0.25, 1) @ columns.mT
    view[..., 2] = rows @ np.linspace(-1, 1, CROP_HEIGHT, dtype=np.float32)[:, None]
    view[..., 3] = (np.log(row_zoom)[:, :, None] + np.log(column_zoom)[:, None, :]) / 4
    return view


def _without_borders(darkness: Floats) -> Floats:
    """Only good for finding the ink: lines along the cell's edges are removed, and the edges fade out."""
    for _ in ("rows", "columns"):
        pixels = np.arange(darkness.shape[1], dtype=np.float32) + 0.5
        depth = np.minimum(pixels, pixels[::-1]) / PIXELS_PER_MM - MARGIN_MM
        lines = np.sort(darkness)[:, :, darkness.shape[2] // 2] * (depth < 1.25)
        darkness = (np.maximum(darkness - lines[:, :, None], 0) * np.clip(depth - 0.1, 0, 1)[:, None]).mT
    return darkness


def _centre_and_spread(profile: Floats) -> tuple[Floats, Floats]:
    pixels = np.arange(profile.shape[1], dtype=np.float32)
    shares = profile / profile.sum(axis=1, keepdims=True)
    centre = (shares * pixels).sum(axis=1, keepdims=True)
    spread = np.sqrt((shares * (pixels - centre) ** 2).sum(axis=1, keepdims=True))
    return centre, np.maximum(spread, _SMALLEST_SPREAD)


def _lens(centre: Floats, spread: Floats, before: int, after: int) -> tuple[Floats, Floats]:
    """Matrices that resample `before` pixels to `after`, most of them on the ink; and each one's zoom."""
    distance = np.square((np.arange(before, dtype=np.float32) - centre) / (2 * spread))
    focus = 1 / (1 + np.square(distance * distance))
    zoom = after * (0.38 / before + 0.62 * focus / focus.sum(axis=1, keepdims=True))
    places = zoom.cumsum(axis=1) - zoom / 2
    offsets = abs(places[:, None] - np.arange(0.5, after, dtype=np.float32)[:, None])
    weights = np.maximum(np.maximum(zoom, 1)[:, None] - offsets, 0)
    weights /= weights.sum(axis=2, keepdims=True)
    return weights, (weights @ zoom[:, :, None])[:, :, 0]


def forward(values: Floats, layers: Sequence[Layer]) -> Floats:
    """From (cells, rows, columns, channels) to (cells, classes)."""
    *convolutions, hidden, last = layers
    for (side, stride), (matrix, bias) in zip(CONVOLUTIONS, convolutions, strict=True):
        edge = (side - 1) // 2
        padded = np.pad(values, ((0, 0), (edge, edge), (edge, edge), (0, 0)))
        windows = sliding_window_view(padded, (side, side), axis=(1, 2))[:, ::stride, ::stride]
        patches = np.moveaxis(windows, 3, -1).reshape(-1, len(matrix))
        values = np.maximum(patches @ matrix + bias, 0).reshape(*windows.shape[:3], -1)
    values = np.maximum(values.reshape(len(values), -1) @ hidden[0] + hidden[1], 0)
    return values @ last[0] + last[1]


@cache
def load_layers(path: Path) -> tuple[Layer, ...]:
    with np.load(path, allow_pickle=False) as stored:
        return tuple(
            (stored[f"matrix{n}"].astype(np.float32), stored[f"bias{n}"].astype(np.float32))
            for n in range(len(stored.files) // 2)
        )
