"""Sharing points out, in amounts that print exactly."""

from collections.abc import Mapping, Sequence

from pydantic import BaseModel

_GRIDS = (0.25, 0.05)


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
