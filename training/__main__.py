"""The three stages. Each leaves its result in the work folder for the next."""

import argparse
from pathlib import Path
from random import Random
from typing import Any

import cv2
import numpy as np

from tdgen.files import replacing
from tdgen.paper.network import WEIGHTS, Layer, class_scores, load_layers, read_cells
from training.cells import make_cells
from training.glyphs import training_glyphs
from training.validation import best_temperature, report, validation_cells
from training.writing import KIND_SHARES, Writer

CLEAN_SHARE = 0.25


def simulate(data: Path, work: Path, count: int) -> None:
    random = Random(0)
    kinds = random.choices(list(KIND_SHARES), list(KIND_SHARES.values()), k=count)
    crops, classes = make_cells(Writer(training_glyphs(data), random), kinds, CLEAN_SHARE)
    _save(work / "training.npz", {"crops": crops, "classes": classes})
    _save(work / "validation.npz", validation_cells(data))


def train(work: Path, steps: int) -> None:
    from training.fitting import fit  # the other stages do without PyTorch

    with np.load(work / "training.npz") as cells:
        _save_layers(work / "uncalibrated.npz", fit(cells["crops"], cells["classes"], steps))


def calibrate(work: Path) -> None:
    with np.load(work / "validation.npz") as cells:
        crops, classes, kinds, scans = (cells[name] for name in ("crops", "classes", "kinds", "scans"))
    *layers, (matrix, bias) = load_layers(work / "uncalibrated.npz")
    temperature = best_temperature(class_scores(crops, [*layers, (matrix, bias)]), classes)
    _save_layers(WEIGHTS, [*layers, (matrix / temperature, bias / temperature)])
    print(f"temperature {temperature:.2f}")
    for scan in np.unique(scans):
        print(f"\n{scan}")
        report(read_cells(crops[scans == scan]), classes[scans == scan], kinds[scans == scan])


def _save_layers(path: Path, layers: list[Layer]) -> None:
    arrays: dict[str, Any] = {}
    for n, (matrix, bias) in enumerate(layers):
        arrays |= {f"matrix{n}": matrix.astype(np.float16), f"bias{n}": bias.astype(np.float16)}
    _save(path, arrays)


def _save(path: Path, arrays: dict[str, Any]) -> None:
    with replacing(path) as temporary, temporary.open("wb") as stream:
        np.savez(stream, **arrays)


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m training", description=__doc__)
    parser.add_argument("--work", type=Path, default=Path("build/training"))
    stages = parser.add_subparsers(required=True)
    stage = stages.add_parser("simulate", help="draw the cells")
    stage.add_argument("data", type=Path, help="the folder of pendigits.npz, optdigits.npz and mfrdb.npz")
    stage.add_argument("--count", type=int, default=440_000)
    stage.set_defaults(run=simulate)
    stage = stages.add_parser("train", help="fit the network to them")
    stage.add_argument("--steps", type=int, default=10_500)
    stage.set_defaults(run=train)
    stages.add_parser("calibrate", help="replace tdgen's weights, and measure them").set_defaults(
        run=calibrate
    )
    arguments = vars(parser.parse_args())
    cv2.setNumThreads(1)
    arguments.pop("run")(**arguments)


if __name__ == "__main__":
    main()
