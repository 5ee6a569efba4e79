"""Sharing points out, in amounts that print exactly."""

from collections.abc import Sequence

_GRIDS = (0.25, 0.05)


def share(total: float, stated: Sequence[float | None], weights: Sequence[float]) -> list[float] | None:
    """Stated points stand, and the others share what is left by weight; None if nothing is left.

    When all are stated they are scaled to the total.
    """
    free = [index for index, points in enumerate(stated) if points is None]
    taken = sum(points for points in stated if points is not None)
    if not total:
        return [0.0] * len(stated)
    if not free:
        return [total * (points or 0) / taken for points in stated] if taken else None
    if taken >= total:
        return None
    shares = dict(zip(free, _on_a_grid(total - taken, [weights[index] for index in free]), strict=True))
    return [shares[index] if points is None else points for index, points in enumerate(stated)]


def _on_a_grid(total: float, weights: Sequence[float]) -> list[float]:
    exact = [total * weight / sum(weights) for weight in weights]
    for grid in _GRIDS:
        steps = round(total / grid)
        if min(exact) >= 2 * grid and abs(steps * grid - total) < 1e-9:
            counts = [int(points / grid + 1e-9) for points in exact]
            by_remainder = sorted(range(len(exact)), key=lambda i: round(counts[i] - exact[i] / grid, 9))
            for index in by_remainder[: steps - sum(counts)]:
                counts[index] += 1
            return [round(count * grid, 2) for count in counts]
    return exact
