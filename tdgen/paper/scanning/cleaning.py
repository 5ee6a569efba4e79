"""Taking away what the scanner and the light have added: streaks and shadows."""

import cv2
import numpy as np

from tdgen.paper.scanning.pixels import Picture, closed, reduced

_COARSE = 8
_WIDEST_INK = 1 / 24
"""Of the picture's longer side: more than a corner mark. Anything wider and dark is a shadow."""
_DARK, _DARK_SHARE_OF_A_BLANK = 165, 4e-4
_WIDEST_STREAK, _FAINTEST_STREAK = 13, 18


def evenly_lit(picture: Picture) -> Picture:
    """With the paper white everywhere."""
    if min(picture.shape) < 3 * _COARSE:
        return picture
    coarse = cv2.medianBlur(reduced(picture, 2 / _COARSE), 3)
    side = round(max(coarse.shape) * _WIDEST_INK)
    paper = closed(cv2.blur(coarse, (3, 3)), side, side)
    # That is the lightest of the grain, and the paper is its middle.
    level = max(float(np.percentile(cv2.divide(coarse, paper, scale=255)[::4, ::4], 70)), 200)
    return cv2.divide(picture, cv2.resize(paper, picture.shape[::-1]), scale=255 * 255 / level)


def without_streaks(picture: Picture) -> Picture:
    """Dirt in a feeder draws a line from edge to edge, which would put a 1 in every cell that it crosses."""
    if min(picture.shape) < _WIDEST_STREAK:
        return picture
    cleaned = picture.copy()
    for view in (cleaned, cleaned.T):
        sample = np.ascontiguousarray(view[:: max(len(view) // 100, 1)])
        is_darker = cv2.subtract(closed(sample, _WIDEST_STREAK, 1), sample) > _FAINTEST_STREAK
        is_streak = np.convolve(is_darker.mean(axis=0) > 0.93, np.ones(3), "same") > 0
        streaks, clear = np.flatnonzero(is_streak), np.flatnonzero(~is_streak)
        if len(streaks) and len(clear):
            after = np.searchsorted(clear, streaks)
            left, right = clear[np.maximum(after - 1, 0)], clear[np.minimum(after, len(clear) - 1)]
            view[:, streaks] = np.maximum(view[:, streaks], view[:, left] // 2 + view[:, right] // 2)
    return cleaned


def is_blank(lit: Picture) -> bool:
    """But for dust, what shows through from the front, and the holes and shadows along the edges."""
    small = reduced(lit, 1000 / max(lit.shape))
    down, across = (side // 12 for side in small.shape)
    inner = small[down : len(small) - down, across : small.shape[1] - across]
    return bool((inner < _DARK).mean() < _DARK_SHARE_OF_A_BLANK)
