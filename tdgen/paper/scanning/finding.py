"""Finding the corner marks and the QR codes in a picture, and from them where the page lies."""

import itertools
from collections.abc import Iterator, Mapping, Sequence
from functools import cache
from typing import Any, NamedTuple

import cv2
import numpy as np
import zxingcpp

from tdgen.paper.corner_marks import DICTIONARY
from tdgen.paper.layout import Layout, Page, Rect
from tdgen.paper.page_code import PageCode, decode
from tdgen.paper.scanning.pixels import Picture, Points, corners, grown, projected, reduced

Marks = Mapping[int, Sequence[Points]]
"""By id: the corners of each mark seen. A picture may show parts of other pages."""
Codes = Mapping[PageCode, Sequence[Points]]

_MARKS = 4
_QR_ONLY: Any = zxingcpp.BarcodeFormat.QRCode
_SEARCHES = ((1000, (23,)), (1700, (15, 45)))
"""The picture's longer side and the thresholds' windows, in pixels. The first is quick, and nearly enough."""
_MOST_RIVALS = 2
_MOST_MISFIT = 4.0
"""In mm. A page that is not flat fits no perspective exactly."""
_QR_PER_MM, _QR_MARGIN = 9, 7.0


class Placement(NamedTuple):
    matrix: Points
    """From the page's millimetres to the picture's pixels."""
    printed: Points
    """The corners of the marks and codes that were found, on the page…"""
    seen: Points
    """…and in the picture."""

    @property
    def landmarks(self) -> int:
        return len(self.printed) // 4


def find_marks(lit: Picture) -> Marks:
    marks: dict[int, list[Points]] = {}
    for side, windows in _SEARCHES:
        small = reduced(lit, side / max(lit.shape))
        # A mark that touches the picture's edge would be passed over.
        framed = cv2.copyMakeBorder(small, 8, 8, 8, 8, cv2.BORDER_CONSTANT, value=255)
        found, ids, _ = _detector(windows).detectMarkers(framed)
        known, scale = set(marks), np.divide(lit.shape[::-1], small.shape[::-1])
        for points, number in zip(found, () if ids is None else ids.ravel(), strict=True):
            if number not in known:
                marks.setdefault(int(number), []).append((points[0] - 7.5) * scale - 0.5)
        if len(marks) == _MARKS:
            break
    return marks


def find_codes(lit: Picture) -> Codes:
    codes: dict[PageCode, list[Points]] = {}
    for code, points in _decoded(lit):
        codes.setdefault(code, []).append(points)
    return codes


def codes_at(lit: Picture, matrix: Points, boxes: Sequence[Rect]) -> Codes:
    """A closer look where the marks say that codes are: straightened, enlarged, and in several ways."""
    for box in (grown(its, _QR_MARGIN) for its in boxes):
        to_picture = matrix @ [[1 / _QR_PER_MM, 0, box.x], [0, 1 / _QR_PER_MM, box.y], [0, 0, 1]]
        size = (round(box.width * _QR_PER_MM), round(box.height * _QR_PER_MM))
        flags = cv2.INTER_CUBIC | cv2.WARP_INVERSE_MAP
        patch = cv2.warpPerspective(lit, to_picture, size, flags=flags, borderValue=255)
        for version in _retouched(patch):
            for code, points in _decoded(version):
                return {code: [projected(points, to_picture)]}
    return {}


def place(layout: Layout, page: Page | None, marks: Marks, codes: Sequence[Points] = ()) -> list[Placement]:
    """From as many landmarks as agree, two at least. If they are few, it takes the cells' lines to choose."""
    slots = [(mark.box, marks.get(mark.id, ())) for mark in layout.marks]
    slots += [(box, codes) for box in (page.qr_codes if page else ())]
    options = [[None, *((corners(box), its) for its in seen[:_MOST_RIVALS])] for box, seen in slots]
    choices = [list(filter(None, choice)) for choice in itertools.product(*options)]
    for count in range(len(slots), 1, -1):
        fits = [
            _fitted(np.concatenate([its for its, _ in choice]), np.concatenate([its for _, its in choice]))
            for choice in choices
            if len({id(seen) for _, seen in choice}) == len(choice) == count
        ]
        if found := sorted((its for fit in fits for its in fit), key=lambda its: its[0]):
            return [placement for _, placement in found[:3]]
    return []


def _fitted(printed: Points, seen: Points) -> Iterator[tuple[float, Placement]]:
    """Each with its misfit. Perspective is a poor guess far from the landmarks, and a scan has none."""
    matrices = [cv2.findHomography(printed, seen)[0]]
    if cv2.contourArea(cv2.convexHull(printed.astype(np.float32))) < 0.6 * printed.max() ** 2 * 0.7:
        x, y, one, zero = *printed.T, np.ones(len(printed)), np.zeros(len(printed))
        terms = np.concatenate([np.stack([x, -y, one, zero], 1), np.stack([y, x, zero, one], 1)])
        a, b, right, down = np.linalg.lstsq(terms, seen.T.ravel())[0]
        affine = np.linalg.lstsq(np.stack([x, y, one], 1), seen)[0].T
        matrices += [np.array([[a, -b, right], [b, a, down], [0, 0, 1]]), np.vstack([affine, [0, 0, 1]])]
    for matrix in matrices:
        if matrix is not None and np.linalg.det(matrix) > 1e-3:
            misfit = float(np.linalg.norm(projected(seen, np.linalg.inv(matrix)) - printed, axis=1).max())
            if misfit <= _MOST_MISFIT:
                yield misfit, Placement(matrix, printed, seen)


def _decoded(picture: Picture) -> Iterator[tuple[PageCode, Points]]:
    for found in zxingcpp.read_barcodes(picture, _QR_ONLY, try_rotate=False):
        if code := decode(found.text):
            at = found.position
            ends = (at.top_left, at.top_right, at.bottom_right, at.bottom_left)
            yield code, np.array([(end.x - 0.5, end.y - 0.5) for end in ends])


def _retouched(patch: Picture) -> Iterator[Picture]:
    """Against grain, against blur, and against ink that has spread or thinned."""
    smooth = cv2.GaussianBlur(patch, (0, 0), 1.2)
    sharp = cv2.addWeighted(smooth, 3.5, cv2.GaussianBlur(patch, (0, 0), 3.5), -2.5, 0)
    for version in (smooth, sharp):
        yield version
        darkest, lightest = np.percentile(version, (3, 80))
        for share in (0.5, 0.35, 0.65, 0.2, 0.8):
            yield cv2.threshold(version, darkest + share * (lightest - darkest), 255, cv2.THRESH_BINARY)[1]


@cache
def _detector(windows: tuple[int, ...]) -> cv2.aruco.ArucoDetector:
    family = cv2.aruco.getPredefinedDictionary(getattr(cv2.aruco, DICTIONARY))
    settings = cv2.aruco.DetectorParameters()
    settings.adaptiveThreshWinSizeMin, settings.adaptiveThreshWinSizeMax = windows[0], windows[-1]
    settings.adaptiveThreshWinSizeStep = max(windows[-1] - windows[0], 1)
    settings.adaptiveThreshConstant = 20
    settings.minMarkerPerimeterRate, settings.maxMarkerPerimeterRate = 0.025, 0.4
    settings.perspectiveRemovePixelPerCell, settings.perspectiveRemoveIgnoredMarginPerCell = 6, 0.2
    settings.errorCorrectionRate = 1
    ours = cv2.aruco.Dictionary(family.bytesList[:_MARKS].copy(), family.markerSize, 1)
    return cv2.aruco.ArucoDetector(ours, settings)
