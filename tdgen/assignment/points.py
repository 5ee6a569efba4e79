"""Sharing points out, in amounts that print exactly."""

import math
from collections.abc import Mapping, Sequence

from pydantic import BaseModel

_GRIDS = (0.25, 0.05)
# Like questions may differ by a step only if making them equal would put the others far from their weights.
_UNEQUAL = 2.0


class Request(BaseModel, frozen=True):
    """All that one exercise's points depend on, beside the total and the other exercises."""

    points: float | None
    """As the TD file states them."""
    stated: Mapping[str, float | None]
    """The same, for each question asked."""
    weights: Mapping[str, float]
    default_count: int
    """How many questions the whole exercise has."""

    @property
    def own_points(self) -> float | None:
        """Those stated for the exercise, or else for every one of its questions."""
        if self.points is None and None not in self.stated.values():
            return sum(points or 0 for points in self.stated.values())
        return self.points


class Allotment(BaseModel, frozen=True):
    request: Request
    points: float
    questions: Mapping[str, float]


class Points(BaseModel, frozen=True):
    """A TD's printed points, with what they were worked out from."""

    total: float
    exercises: Sequence[Allotment]


def exercise_points(total: float, requests: Sequence[Request], printed: Points | None) -> list[float] | None:
    """The printed ones, for as long as the same is requested. None if nothing is left to share."""

    def basis(request: Request) -> object:
        return request.own_points, len(request.stated), request.default_count

    if printed and printed.total == total:
        before = [basis(its.request) for its in printed.exercises]
        if before == [basis(request) for request in requests]:
            return [its.points for its in printed.exercises]
    weights = [len(request.stated) / request.default_count for request in requests]
    return share(total, [request.own_points for request in requests], weights)


def allot(points: float, request: Request, printed: Points | None) -> Allotment | None:
    """The same, among one exercise's questions."""
    for its in printed.exercises if printed else ():
        if (its.points, its.request) == (points, request):
            return its
    shares = share(points, list(request.stated.values()), list(request.weights.values()))
    if shares is None:
        return None
    return Allotment(request=request, points=points, questions=dict(zip(request.stated, shares, strict=True)))


def share(total: float, stated: Sequence[float | None], weights: Sequence[float]) -> list[float] | None:
    """Stated points stand, and the others share what is left by weight; None if nothing is left.

    When all are stated they are scaled to the total.
    """
    free = [index for index, points in enumerate(stated) if points is None]
    taken = sum(points for points in stated if points is not None)
    if not total:
        return [0.0] * len(stated)
    if not free:
        if math.isclose(taken, total) or not taken:
            return [points or 0.0 for points in stated] if taken else None
        return share(
            total, [None if points else 0.0 for points in stated], [points or 0 for points in stated]
        )
    if taken >= total:
        return None
    shares = dict(zip(free, _on_a_grid(total - taken, [weights[index] for index in free]), strict=True))
    return [shares[index] if points is None else points for index, points in enumerate(stated)]


def _on_a_grid(total: float, weights: Sequence[float]) -> list[float]:
    """In quarters, unless there are too few of them to go round."""
    for grid in _GRIDS:
        steps = round(total / grid)
        if steps >= sum(map(bool, weights)) and math.isclose(steps * grid, total):
            return [round(count * grid, 2) for count in _whole_shares(steps, weights)]
    return [total * weight / sum(weights) for weight in weights]


def _whole_shares(steps: int, weights: Sequence[float]) -> list[int]:
    """The nearest to the weights, with at least one each, and the same for equal weights if that can be."""
    alike = {weight: weights.count(weight) for weight in weights if weight}
    leeway = len(weights) + 2
    # By how many steps are given so far: the least cost, and what each weight's questions get.
    best: dict[int, tuple[float, dict[float, list[int]]]] = {0: (0.0, {})}
    for weight, count in alike.items():
        exact = steps * weight / sum(weights)
        ahead: dict[int, tuple[float, dict[float, list[int]]]] = {}
        for given in range(max(count, int(exact * count) - leeway), int(exact * count) + count + leeway):
            shares = [given // count + (rank < given % count) for rank in range(count)]
            cost = sum((its - exact) ** 2 for its in shares) / max(exact, 1) + _UNEQUAL * bool(given % count)
            for before, (so_far, chosen) in best.items():
                if so_far + cost < ahead.get(before + given, (math.inf,))[0] - 1e-9:
                    ahead[before + given] = so_far + cost, {**chosen, weight: shares}
        best = ahead
    remaining = {weight: iter(shares) for weight, shares in best[steps][1].items()}
    return [next(remaining[weight]) if weight else 0 for weight in weights]
