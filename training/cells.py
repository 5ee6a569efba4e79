"""Simulated crops: a printed cell, written in, then photocopied, scanned or photographed."""

import math
from collections.abc import Sequence
from typing import Any

import cv2
import numpy as np
from numpy.typing import NDArray

from tdgen.paper.network import BLANK, COMMA, CROP_HEIGHT, CROP_WIDTH, MARGIN_MM, MINUS, OTHER, PIXELS_PER_MM
from tdgen.paper.network import CELL_HEIGHT_MM as HEIGHT
from tdgen.paper.network import CELL_WIDTH_MM as WIDTH
from training.glyphs import Picture
from training.writing import Mark, Writer

Sheet = NDArray[Any]  # darkness from 0 to 1, at _SCALE pixels to the millimetre
_ZOOM = 3
_SCALE = PIXELS_PER_MM * _ZOOM
_SHAPE = (CROP_HEIGHT * _ZOOM, CROP_WIDTH * _ZOOM)
_SUBPIXEL_BITS = 4


def make_cells(writer: Writer, kinds: Sequence[str], clean: float) -> tuple[Picture, NDArray[np.int64]]:
    """A crop and a class for each kind. A share of `clean` ones are in ink, and well scanned."""
    simulator = Simulator(writer)
    crops = np.empty((len(kinds), CROP_HEIGHT, CROP_WIDTH), np.uint8)
    classes = np.empty(len(kinds), np.int64)
    for n, kind in enumerate(kinds):
        crops[n], classes[n] = simulator.cell(kind, clean=writer.random.random() < clean)
    return crops, classes


class Simulator:
    def __init__(self, writer: Writer) -> None:
        self.writer, self.random = writer, writer.random
        noise = np.random.default_rng(self.random.getrandbits(32)).standard_normal((900, 900), np.float32)
        blurred = [cv2.GaussianBlur(noise, (0, 0), sigma) for sigma in (0.3, 1, 7, 30)]
        self.noise, self.grain, self.pressure, self.shade = (field / field.std() for field in blurred)
        self.corner = np.zeros(2)

    def cell(self, kind: str, *, clean: bool) -> tuple[Picture, int]:
        random = self.random
        self.corner = np.array([MARGIN_MM + random.triangular(-0.7, 0.7) for _ in "xy"])
        marks, label = self.writer.write(kind)
        sides = [side for side in (-1, 1) if random.random() < 0.8]
        own = self._drawn(marks)
        ink = np.maximum(
            own, self._drawn([self.writer.neighbour(s) for s in sides if random.random() < 0.22])
        )
        pencil = not clean and random.random() < 0.35
        small = label in (COMMA, MINUS) or kind == "crammed"
        darkness = (
            random.triangular(0.15 if small else 0.07, 0.65, 0.38) if pencil else random.triangular(0.3, 1, 1)
        )
        texture = 1 + self._patch(self.pressure) * random.uniform(0, 0.08 if clean else 0.22)
        if pencil:
            texture += self._patch(self.grain) * random.uniform(0, 0.35)
        light = (1 - np.clip(ink * texture * darkness, 0, 1)) * (1 - self._printed(sides))
        if clean:
            return self._reduced(cv2.GaussianBlur(light, (0, 0), random.uniform(0.3, 1.2)) * 255), label
        if random.random() < 0.2:
            light *= 1 - self._show_through() * random.uniform(0.01, 0.09 if label == BLANK else darkness / 5)
        if random.random() < (0.5 if label == BLANK else 0.15):
            light *= 1 - self._dust() * random.uniform(0.2, 1)
        if random.random() < 0.2:
            light, kept = self._photocopied(light, own, darkness)
            if kept < (0.55 if small else 0.15):  # nothing is left to learn from
                return self.cell(kind, clean=clean)
            label = label if kept > 0.5 else OTHER
        return self._scanned(light), label

    def _drawn(self, marks: Sequence[Mark]) -> Sheet:
        canvas = np.zeros(_SHAPE, np.uint8)
        scale = _SCALE << _SUBPIXEL_BITS
        for mark in marks:
            paths = [((path + self.corner) * scale).astype(np.int32) for path in mark.paths]
            if mark.filled:
                cv2.fillPoly(canvas, paths, 1, shift=_SUBPIXEL_BITS)
            # OpenCV draws a line one or two pixels wider than it is asked to.
            width = 1 + (mark.pen > 0.6) if mark.filled else max(2, round(mark.pen * _SCALE - 1.4))
            cv2.polylines(canvas, paths, False, 1, width, shift=_SUBPIXEL_BITS)
        return canvas.astype(np.float32)

    def _printed(self, sides: list[int]) -> Sheet:
        """The borders, and at times another row or a label nearby."""
        random, canvas = self.random, np.zeros(_SHAPE, np.uint8)
        left, right = -3 if -1 in sides else 0, WIDTH + 3 if 1 in sides else WIDTH
        lines: list[tuple[float, ...]] = [(left, y, right, y) for y in (0, HEIGHT)]
        lines += [(x, 0, x, HEIGHT) for x in (0, WIDTH)]
        for edge, way in ((0, -1), (HEIGHT, 1)):
            if random.random() < 0.1:
                y = edge + way * random.choice([0, random.uniform(0.5, 1.5)])
                lines += [(left, y, right, y), *((x, y, x, y + 3 * way) for x in (0, WIDTH))]
        turn, zoom = random.gauss(0, 0.01), random.gauss(1, 0.015)
        ends = np.reshape(lines, (-1, 2, 2)) @ np.array([[zoom, turn], [-turn, zoom]])
        paths = ((ends + self.corner) * (_SCALE << _SUBPIXEL_BITS)).astype(np.int32)
        cv2.polylines(
            canvas, list(paths), False, 1, random.choice([1, 1, 2, 2, 2, 3, 5]), shift=_SUBPIXEL_BITS
        )
        darkness = min(1, random.triangular(0, 1.5, 1)) if random.random() < 0.97 else 0
        printed = canvas * np.float32(darkness)
        if random.random() < 0.2:
            text = "".join(random.choices("Qmgp3/s(H)=1.kW,", k=5))
            (width, height), _ = cv2.getTextSize(text, cv2.FONT_HERSHEY_SIMPLEX, 1, 2)
            x, y = map(float, self.corner * _SCALE)
            gap, along = random.uniform(1, 12), random.uniform(-30, 90)
            places = [(along - 30, y - gap), (along - 30, y + HEIGHT * _SCALE + gap + height)]
            places += [(x - gap - width, along + 30)] * (-1 not in sides) * 3
            places += [(x + WIDTH * _SCALE + gap, along + 30)] * (1 not in sides) * 3
            label = np.zeros(_SHAPE, np.uint8)
            cv2.putText(
                label, text, [int(n) for n in random.choice(places)], cv2.FONT_HERSHEY_SIMPLEX, 1, 255, 2
            )
            printed = np.maximum(printed, label * np.float32(0.9 / 255))
        return printed

    def _show_through(self) -> Sheet:
        """Writing, or graph paper, on the back of the leaf."""
        random = self.random
        if random.random() < 0.5:
            back = self._drawn([self.writer.digit().moved(random.uniform(-4, 4), random.uniform(-5, 5))])
            return cv2.blur(cv2.flip(back, 1), (7, 7))
        back, step = np.zeros(_SHAPE, np.float32), random.choice([1, 2, 5, 10]) * _SCALE
        back[random.randrange(step) :: step] = back[:, random.randrange(step) :: step] = 4
        return cv2.blur(back, (5, 5))

    def _dust(self) -> Sheet:
        random, canvas = self.random, np.zeros(_SHAPE, np.float32)
        for _ in range(random.choice([1, 1, 2, 3, 6, 15])):
            x, y, side = (
                random.randrange(_SHAPE[1]),
                random.randrange(_SHAPE[0]),
                random.choice([1, 1, 2, 2, 2, 3, 3, 4]),
            )
            canvas[y : y + side, x : x + side] = 1
        if random.random() < 0.1:  # the streak that dirt leaves in a feeder
            canvas[:, random.randrange(_SHAPE[1])] = random.uniform(0.1, 0.6)
        return canvas

    def _photocopied(self, light: Sheet, own: Sheet, darkness: float) -> tuple[Sheet, float]:
        """In black and white; and the share of the writing that is left."""
        random = self.random
        seen = cv2.GaussianBlur(light, (0, 0), random.uniform(0.5, 1.4))
        seen = seen + self._patch(self.grain) * random.uniform(0, 0.04)
        white = seen > 1 - max(0.12, darkness * random.triangular(0.15, 0.85, 0.35))
        kept = 1 - float((own * white).sum() / own.sum()) if own.any() else 1
        return white.astype(np.float32), kept

    def _scanned(self, light: Sheet) -> Picture:
        random = self.random
        dots = random.choice([100, 120, 150, 150, 200, 200, 300]) / 25.4 / _SCALE
        blur = math.hypot(random.triangular(0, 0.3, 0.04) * _SCALE, 0.35 / dots)
        shake = random.uniform(0.7, 1.3)
        light = cv2.GaussianBlur(light, (0, 0), blur * shake, sigmaY=blur / shake)
        light = light * (1 + self._patch(self.shade) * random.triangular(0, 0.03, 0))
        scan = cv2.resize(light, None, fx=dots, fy=dots)
        if random.random() < 0.15:  # phones and copiers sharpen
            scan = cv2.addWeighted(scan, 1.8, cv2.blur(scan, (5, 5)), -0.8, 0)
        paper = random.uniform(170, 260)
        scan = (scan + self._patch(self.noise, scan.shape) * random.triangular(0, 0.05, 0.005)) * paper
        stored: Any = np.clip(scan, 0, 255).astype(np.uint8)
        if random.random() < 0.4:
            _, jpeg = cv2.imencode(".jpg", stored, [cv2.IMWRITE_JPEG_QUALITY, random.randint(25, 90)])
            stored = cv2.imdecode(jpeg, cv2.IMREAD_GRAYSCALE)
        rectified = cv2.resize(stored, _SHAPE[::-1])
        return self._reduced(rectified * np.float32(random.triangular(232, 264, 254) / min(paper, 255)))

    def _reduced(self, gray: Sheet) -> Picture:
        crop = cv2.resize(gray, (CROP_WIDTH, CROP_HEIGHT), interpolation=cv2.INTER_AREA)
        return np.asarray(np.clip(crop + 0.5, 0, 255), dtype=np.uint8)

    def _patch(self, field: Sheet, shape: tuple[int, ...] = _SHAPE) -> Sheet:
        y, x = self.random.randrange(len(field) - shape[0]), self.random.randrange(len(field) - shape[1])
        return field[y : y + shape[0], x : x + shape[1]]
