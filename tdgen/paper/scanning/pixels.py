"""Pictures as arrays, and the few operations that every stage needs."""

from typing import Any

import cv2
import numpy as np
from numpy.typing import NDArray

from tdgen.paper.layout import Rect

Picture = NDArray[Any]
"""Rows of pixels. Unless said otherwise, gray levels from 0 for black to 255."""
Points = NDArray[Any]
"""Rows of x and y."""

PER_MM = 8
"""Pixels to the millimetre, on a page once it is flat."""


def within(picture: Picture, box: Rect, per_mm: float = PER_MM) -> Picture:
    """A view on the part of a flat page that is in the box."""
    left, top, right, bottom = (max(round(mm * per_mm), 0) for mm in (box.x, box.y, box.right, box.bottom))
    return picture[top:bottom, left:right]


def grown(box: Rect, sideways: float, upright: float | None = None) -> Rect:
    """By so many mm on each side; negative ones shrink it."""
    upright = sideways if upright is None else upright
    return Rect(box.x - sideways, box.y - upright, box.width + 2 * sideways, box.height + 2 * upright)


def around(*boxes: Rect) -> Rect:
    x, y = min(box.x for box in boxes), min(box.y for box in boxes)
    return Rect(x, y, max(box.right for box in boxes) - x, max(box.bottom for box in boxes) - y)


def corners(box: Rect) -> Points:
    """Clockwise from the top left."""
    return np.array([(box.x, box.y), (box.right, box.y), (box.right, box.bottom), (box.x, box.bottom)])


def projected(points: Points, matrix: Points) -> Points:
    return cv2.perspectiveTransform(points.reshape(-1, 1, 2).astype(np.float64), matrix).reshape(points.shape)


def reduced(picture: Picture, scale: float) -> Picture:
    """Never enlarged."""
    if scale >= 1:
        return picture
    size = [max(round(side * scale), 1) for side in picture.shape[::-1]]
    return cv2.resize(picture, size, interpolation=cv2.INTER_AREA)


def closed(picture: Picture, width: int, height: int) -> Picture:
    """Without whatever is dark and too small to hold a rectangle of so many pixels."""
    return cv2.morphologyEx(picture, cv2.MORPH_CLOSE, np.ones((height | 1, width | 1), np.uint8))


def darkness(picture: Picture, paper: Picture) -> Picture:
    """From 0 where it is as light as the paper, to 255 where it is black."""
    return cv2.bitwise_not(cv2.divide(picture, paper, scale=255))
