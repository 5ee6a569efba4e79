"""Whether a flat page is sharp and dark enough to be trusted."""

from collections.abc import Sequence

import numpy as np

from tdgen.paper.layout import Layout, Rect
from tdgen.paper.scanning.cell_lines import strips
from tdgen.paper.scanning.pixels import PER_MM, Picture, around, grown, within

LEAST_RESOLUTION = 3.3
"""Pixels to the millimetre: 85 dpi."""
MOST_BLUR = 0.36
"""The standard deviation of a point's image, in mm. The network was trained up to about as much."""
LEAST_CONTRAST = 0.25


def blur_of(flat: Picture, boxes: Sequence[Rect]) -> float:
    """From the slope of the lines' sides, in the worse direction: a shaking hand blurs only one."""
    level, upright = [], []
    for strip in strips(boxes):
        whole = around(*strip)
        for y in (whole.y, whole.bottom):
            level.append(np.median(within(flat, Rect(whole.x, y - 1, whole.width, 2))[:, ::4], axis=1))
        for x in (whole.x, *(box.right for box in strip)):
            upright.append(within(flat, grown(Rect(x, whole.y, 0, whole.height), 1, -1)).mean(axis=0))
    return max(_spread(profiles) for profiles in (level, upright))


def print_contrast(flat: Picture, layout: Layout, number: int) -> float:
    """The darkness of the darkest corner mark or QR code, from 0 to 1."""
    boxes = [*(mark.box for mark in layout.marks), *layout.pages[number - 1].qr_codes]
    return 1 - min(float(np.percentile(within(flat, box), 20)) for box in boxes) / 255


def _spread(profiles: Sequence[Picture]) -> float:
    """A bell curve's steepest slope is 0.607 of its height for each standard deviation."""
    levels = np.array(profiles)
    heights, slopes = np.ptp(levels, axis=1), abs(np.diff(levels)).max(axis=1)
    return float(np.median(0.607 * heights / np.maximum(slopes, 1))) / PER_MM
