"""The terms and points of tdgen 1.0.0, which its files do not hold. Never change this, nor its table."""

import json
from collections.abc import Iterable, Mapping, Sequence
from functools import cache
from pathlib import Path
from typing import Any

from tdgen.assignment.points import Allotment, Points, Request
from tdgen.assignment.terms import Promise, Terms, place


@cache
def first_terms() -> dict[str, Any]:
    """By built-in exercise."""
    return dict(json.loads(Path(__file__).with_name("format_1_terms.json").read_bytes()))


def first_promise(exercises: Iterable[tuple[int, str, Mapping[str, Any]]]) -> Promise:
    """From each one's number, name, and data or ranges. The points depend on the TD file, so it has none."""
    terms = {}
    for number, template, data in exercises:
        if template in first_terms():
            fixed = None if any(isinstance(value, dict) for value in data.values()) else data
            terms[place(number, template)] = Terms(**first_terms()[template], fixed=fixed)
    return Promise(terms=terms)


def first_points(total: float, requests: Sequence[Request]) -> Points | None:
    """What that release printed for these requests; None if it refused them."""
    sizes = [len(request.stated) / request.default_count for request in requests]
    by_exercise = _shared(total, [request.own_points for request in requests], sizes)
    if by_exercise is None:
        return None
    allotments = []
    for points, request in zip(by_exercise, requests, strict=True):
        shares = _shared(points, list(request.stated.values()), list(request.weights.values()))
        if shares is None:
            return None
        questions = dict(zip(request.stated, shares, strict=True))
        allotments.append(Allotment(request=request, points=points, questions=questions))
    return Points(total=total, exercises=allotments)


def _shared(total: float, stated: Sequence[float | None], weights: Sequence[float]) -> list[float] | None:
    taken = sum(points or 0 for points in stated)
    if not total:
        return [0.0] * len(stated)
    if None not in stated:
        return [total * (points or 0) / taken for points in stated] if taken else None
    if taken >= total:
        return None
    free = [weight for weight, points in zip(weights, stated, strict=True) if points is None]
    shares = iter(_rounded(total - taken, free))
    return [next(shares) if points is None else points for points in stated]


def _rounded(left: float, weights: Sequence[float]) -> list[float]:
    """To quarters or else twentieths, by largest remainder, if each share is two of them or more."""
    shares = [left * weight / sum(weights) for weight in weights]
    for unit in (0.25, 0.05):
        units = round(left / unit)
        if min(shares) >= 2 * unit and abs(units * unit - left) < 1e-9:
            whole = [int(share / unit + 1e-9) for share in shares]
            ranked = sorted(range(len(shares)), key=lambda i: round(whole[i] - shares[i] / unit, 9))
            raised = ranked[: units - sum(whole)]
            return [round((count + (i in raised)) * unit, 2) for i, count in enumerate(whole)]
    return shares
