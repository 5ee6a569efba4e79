"""The network in PyTorch, its training, and its export for NumPy."""

import itertools
import time
from collections.abc import Iterator
from typing import Any

import cv2
import numpy as np
import torch
from numpy.typing import NDArray
from torch.nn import functional

from tdgen.paper.network import (
    CLASSES,
    CONVOLUTIONS,
    VIEW_CHANNELS,
    VIEW_HEIGHT,
    VIEW_WIDTH,
    Floats,
    Layer,
    class_scores,
    magnified,
)
from training.glyphs import Picture

CHANNELS = (32, 64, 64, 96, 96)
HIDDEN = 128
BATCH = 192
LEARNING_RATE = 0.005
# A cell whose last loss was under EASY_LOSS is shown less often, and weighs more when it is.
EASY_LOSS, EASY_SHARE = 0.02, 0.35


class Network:
    """Each layer is a matrix in the order that NumPy uses; all but the last are batch-normalised."""

    def __init__(self) -> None:
        shapes, channels, rows, columns = [], VIEW_CHANNELS, VIEW_HEIGHT, VIEW_WIDTH
        for (side, stride), outputs in zip(CONVOLUTIONS, CHANNELS, strict=True):
            shapes.append((outputs, side * side * channels))
            channels, rows, columns = outputs, -(-rows // stride), -(-columns // stride)
        shapes.append((HIDDEN, rows * columns * channels))
        self.matrices = [torch.nn.Parameter(torch.randn(shape) / shape[1] ** 0.5) for shape in shapes]
        self.norms = torch.nn.ModuleList([*map(torch.nn.BatchNorm2d, CHANNELS), torch.nn.BatchNorm1d(HIDDEN)])
        self.last = torch.nn.Linear(HIDDEN, len(CLASSES))

    def scores(self, views: Floats, *, bfloat16: bool = False) -> Any:
        values = torch.from_numpy(views).permute(0, 3, 1, 2)
        with torch.autocast("cpu", enabled=bfloat16):
            for (side, stride), matrix, norm in zip(CONVOLUTIONS, self.matrices, self.norms, strict=False):
                kernel = matrix.view(len(matrix), side, side, -1).permute(0, 3, 1, 2)
                values = norm(functional.conv2d(values, kernel, None, stride, (side - 1) // 2)).relu_()
            values = self.norms[-1](values.permute(0, 2, 3, 1).flatten(1) @ self.matrices[-1].T).relu()
        return self.last(values.float())

    def layers(self) -> list[Layer]:
        """With each normalisation folded into its matrix."""
        pairs = []
        for matrix, norm in zip(self.matrices, self.norms, strict=True):
            gain = norm.weight / (norm.running_var + norm.eps).sqrt()
            pairs.append((matrix.T * gain, norm.bias - norm.running_mean * gain))
        pairs.append((self.last.weight.T, self.last.bias))
        return [(matrix.detach().numpy().copy(), bias.detach().numpy().copy()) for matrix, bias in pairs]


def fit(crops: Picture, classes: NDArray[np.int64], steps: int) -> list[Layer]:
    torch.set_num_threads(1)
    torch.manual_seed(0)
    random, network = np.random.default_rng(0), Network()
    optimisers = [
        torch.optim.Muon(network.matrices, LEARNING_RATE, momentum=0.9, adjust_lr_fn="match_rms_adamw"),
        torch.optim.AdamW([*network.norms.parameters(), *network.last.parameters()], LEARNING_RATE),
    ]
    losses = np.full(len(crops), np.inf, np.float32)
    recent = []
    for step, (batch, weights) in enumerate(itertools.islice(_batches(losses, random), steps), 1):
        scores = network.scores(_nudged(magnified(crops[batch]), random), bfloat16=True)
        each = functional.cross_entropy(scores, torch.from_numpy(classes[batch]), reduction="none")
        loss = (each * torch.from_numpy(weights / weights.sum())).sum()
        loss.backward()
        for optimiser in optimisers:
            optimiser.param_groups[0]["lr"] = LEARNING_RATE * min(step / 40, 1 - step / steps + 0.003)
            optimiser.step()
            optimiser.zero_grad()
        losses[batch] = each.detach().numpy()
        recent.append(loss.item())
        if step % 100 == 0:
            print(f"step {step}: loss {np.mean(recent[-100:]):.4f}, {time.process_time():.0f} s", flush=True)
    network.norms.eval()
    layers = network.layers()
    expected = network.scores(magnified(crops[:64])).detach().numpy()
    print(f"NumPy and PyTorch differ by {abs(class_scores(crops[:64], layers) - expected).max():.1e}")
    return layers


def _batches(losses: Floats, random: np.random.Generator) -> Iterator[tuple[NDArray[np.intp], Floats]]:
    """Indices and weights, pass after pass. The caller keeps `losses` up to date."""
    while True:
        chance = np.where(losses < EASY_LOSS, EASY_SHARE, 1).astype(np.float32)
        chosen = random.permutation(np.flatnonzero(random.random(len(losses)) < chance))
        for batch in chosen[: len(chosen) // BATCH * BATCH].reshape(-1, BATCH):
            yield batch, np.reciprocal(chance[batch])


def _nudged(views: Floats, random: np.random.Generator) -> Floats:
    """Most of them moved and stretched a little, so that a cell is not learnt by heart."""
    size = (VIEW_WIDTH, VIEW_HEIGHT)
    stretch = random.normal(0, 0.05, (len(views), 2, 2))
    shift = random.normal(0, 0.6, (len(views), 2)) - stretch @ size / 2
    moves = np.concatenate([np.eye(2) + stretch, shift[:, :, None]], axis=2)
    for n in range(len(views) // 4, len(views)):
        views[n] = cv2.warpAffine(views[n], moves[n], size, borderMode=cv2.BORDER_REPLICATE)
    return views
