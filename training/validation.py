"""Calibrating and measuring the network, on writers that it was not trained on."""

from pathlib import Path
from random import Random

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import minimize_scalar

from tdgen.paper.network import BLANK, CLASSES, OTHER, softmax
from training.cells import make_cells
from training.glyphs import DIGITS, SIGN, traced
from training.writing import Writer

CHARACTERS = (*DIGITS, ",", ".", "-")
KINDS = (*CHARACTERS, "blank", "struck", "row struck", "overwritten", "crammed", SIGN)
_CELLS_PER_KIND = 400
Table = NDArray[np.float64]


def validation_cells(data: Path) -> dict[str, NDArray[np.generic]]:
    """From the writers of MfrDB whose id is a multiple of 3. The others are kept for the benchmark."""
    with np.load(data / "mfrdb.npz") as stored:
        ours = (stored["writers"] >= 0) & (stored["writers"] % 3 == 0)
        labels = [label if label in CHARACTERS else SIGN for label in stored["labels"][ours]]
        glyphs = traced(zip(stored["images"][ours], labels, strict=True))
    writer = Writer({"mfrdb": glyphs}, Random(1), distortion=0)
    kinds = [kind for kind in KINDS for _ in range(_CELLS_PER_KIND)]
    crops, classes = zip(*(make_cells(writer, kinds, clean) for clean in (1, 0)), strict=True)
    return {
        "crops": np.concatenate(crops),
        "classes": np.concatenate(classes),
        "kinds": np.array(kinds * 2),
        "scans": np.repeat(["clean", "degraded"], len(kinds)),
    }


def best_temperature(scores: Table, classes: NDArray[np.int64]) -> float:
    """The divisor of the scores that makes the true classes likeliest."""

    def loss(temperature: float) -> float:
        return float(-np.log(softmax(scores / temperature)[np.arange(len(classes)), classes]).mean())

    return float(minimize_scalar(loss, bounds=(0.5, 3)).x)


def report(probabilities: Table, classes: NDArray[np.int64], kinds: NDArray[np.str_]) -> None:
    read, confidence = probabilities.argmax(axis=1), probabilities.max(axis=1)
    print(f"{'written':12}{'right':>7}" + "".join(f"{name:>6}" for name in CLASSES))
    for kind in dict.fromkeys(kinds):
        rows = kinds == kind
        counts = "".join(f"{count or '':>6}" for count in np.bincount(read[rows], minlength=len(CLASSES)))
        print(f"{kind:12}{(read == classes)[rows].mean():7.1%}{counts}")
    characters = classes < BLANK
    misread = characters & (read != classes) & (read != OTHER)
    right = (read == classes)[characters].mean()
    print(f"{characters.sum()} characters: {right:.2%} right, {misread.sum()} misread")
    struck = np.isin(kinds, ["struck", "row struck"])
    for level in (0.9, 0.99, 0.999, 0.9999):
        sure = (confidence > level) & (read != OTHER)
        print(
            f"p > {level}: {sure[characters].mean():.1%} of them, {(sure & misread).sum()} misread; "
            f"{sure[struck].mean():.2%} of struck cells; {sure[classes == BLANK].mean():.1%} of blanks"
        )
