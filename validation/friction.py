"""Friction factors and pipe sizing against the `fluids` library, over each formula's whole range."""

import math
from collections.abc import Iterator
from itertools import product

from tdgen import hydraulics as hy
from validation.comparison import Comparison, summarise


def _spread(low: float, high: float, count: int) -> list[float]:
    return [low * math.pow(high / low, i / (count - 1)) for i in range(count)]


def compare(cases: int) -> Iterator[Comparison]:
    """On a logarithmic grid of `cases` Reynolds numbers by `cases` roughnesses, and the smooth pipe."""
    from fluids import friction

    side = max(cases, 2)
    rough = _spread(1e-6, 0.05, side)
    grid = list(product(_spread(3000, 1e8, side), [0.0, *rough]))
    for name, ours, theirs, limit in [
        ("Colebrook", hy.colebrook, friction.Colebrook, 1e-9),
        # fluids writes 5.74 as 6.97^0.9 = 5.73997.
        ("Swamee-Jain", hy.swamee_jain, friction.Swamee_Jain_1976, 1e-5),
        ("Haaland", hy.haaland, friction.Haaland, 1e-9),
        ("Fang", hy.fang, friction.Fang_2011, 1e-9),
    ]:
        yield summarise(f"fluids: {name}", (ours(*point) / theirs(*point) - 1 for point in grid), limit)
    laminar = (hy.laminar(re) / friction.friction_laminar(re) - 1 for re in _spread(1, 2300, side))
    yield summarise("fluids: laminar", laminar, 1e-9)
    # The course writes 0.316 where fluids has 0.3164.
    blasius = (hy.blasius(re) / friction.Blasius(re) - 1 for re in _spread(3000, 1e5, side))
    yield summarise("fluids: Blasius", blasius, 0.0013)
    yield summarise(
        "fluids: fully rough", (hy.fully_rough(e) / friction.von_Karman(e) - 1 for e in rough), 1e-9
    )

    pipes = []
    length, diameter, viscosity = 500.0, 0.2, 1e-6
    for re, relative in product(_spread(5000, 1e8, side), _spread(1e-6, 0.01, side)):
        speed = re * viscosity / diameter
        loss = friction.Colebrook(re, relative) * length / diameter * speed**2 / (2 * hy.G)
        pipes.append((speed * math.pi * diameter**2 / 4, loss, relative * diameter))
    for name, flow_of, limit in [
        ("Colebrook", hy.colebrook_flow, 1e-9),
        ("Swamee-Jain", hy.swamee_jain_flow, 0.002),
    ]:
        gaps = (flow_of(loss, length, diameter, e, viscosity) / flow - 1 for flow, loss, e in pipes)
        yield summarise(f"fluids: {name} flow", gaps, limit)
    for name, size_of, limit in [
        ("Colebrook", hy.colebrook_diameter, 1e-9),
        ("Swamee-Jain", hy.swamee_jain_diameter, 0.045),  # an approximation, known to be about 4 % off
    ]:
        gaps = (size_of(flow, loss, length, e, viscosity) / diameter - 1 for flow, loss, e in pipes)
        yield summarise(f"fluids: {name} diameter", gaps, limit)
