"""Plausible machines for the exercises on impellers, power, suction and catalogues: their data and draws."""

import math
from collections.abc import Callable, Sequence

from tdgen.errors import NoSolution
from tdgen.exercise.draws import Between, Dice, OneOf
from tdgen.exercise.model import Exercise
from tdgen.hydraulics import CV, Curve, absorbed_power, operating_flow, system_curve
from tdgen.locale import say
from tdgen.quantities import parse_unit, round_up

__all__ = [
    "PUMPS",
    "bench_table",
    "best_pump",
    "catalogue",
    "flow_if_any",
    "horsepower",
    "npsh_table",
    "station_site",
]

PUMPS = ("pump_1", "pump_2", "pump_3")
_FLOW_STEPS = (1, 1.2, 1.5, 2, 2.5, 3, 4, 5, 6, 8)
# By kind of station: its head in m, its specific speed 3.65·Ns, and the speeds of its motors.
_STATIONS = {
    "axial": (Between(4, 6.5), Between(640, 950), OneOf(730, 960, 1450)),
    "mixed_flow": (Between(7, 13.5), Between(430, 560), OneOf(730, 960, 1450)),
    "francis": (Between(17, 23), Between(318, 378), OneOf(960, 1450)),
    "single": (Between(20, 45), Between(100, 170), OneOf(1450)),
    "either": (Between(63, 86), Between(97, 114), OneOf(2900)),
    "either_narrow": (Between(63, 86), Between(50, 83), OneOf(2900)),
    "multi": (Between(95, 160, log=True), Between(43, 72), OneOf(2900)),
}
# So weighted that no impeller and no construction is the answer for much over a quarter of a class.
_MIX = ("axial", "mixed_flow", "francis", "either", "multi") * 4 + ("francis", "single", "either_narrow")
# A bench table's nine flows are multiples of one step: the first, and the one with the best efficiency.
# The best is as often in one column as in another, counted from either end.
_BENCH_LAYOUTS = ((7, 9), (5, 8), (3, 7), (1, 6), (0, 6), (0, 7))


def _best_efficiency(flow: float) -> Between:
    """Of a pump of this size: about 60 % at 5 L/s, and 84 % from 200 L/s."""
    good = 0.62 + 0.068 * math.log(min(max(flow, 0.002), 0.2) / 0.005)
    return Between(good - 0.07, good)


def _head_share(share: float, steepness: float) -> float:
    """H over its value at the best point, against Q over the best flow; `steepness` is its fall there."""
    return 1 - steepness * (share - 1) - min(steepness / 2, 0.4) * (share - 1) ** 2


def _power_share(share: float, steepness: float) -> float:
    """The power curve that puts the best efficiency at a share of 1. It falls if `steepness` is over 1.

    Its bend keeps the efficiency close to a parabola, so that fitting one stays an honest method.
    """
    return 1 + (1 - steepness) * (share - 1) + 0.11 * (share - 1) ** 2 * (1 + share / 2)


def _flows_around(flow: float, span: tuple[float, float], shares: Sequence[float], dice: Dice) -> list[float]:
    """About seven round flows that cover `span`, at a step near one of the `shares` of `flow`.

    If a step allows, `flow` falls between two of them, so that it has to be read on the curve.
    """
    steps = dice.shuffled([round_up(share * flow, _FLOW_STEPS) for share in shares])
    step = max(steps, key=lambda its: min(flow % its, -flow % its, 0.04 * flow))
    first, last = math.floor(span[0] / step), math.ceil(span[1] / step)
    return [index * step for index in range(max(1, min(first, last - 6)), last + 1)]


def horsepower(flow: float, head: float, efficiency: float) -> float:
    """In W, such that it prints in CV as exactly QH/(75η): the unit is defined with g = 9.80665."""
    return absorbed_power(flow, head, efficiency) / CV * parse_unit("CV").factor


def bench_table(ex: Exercise) -> None:
    """Declares the rows `pump_q`, `pump_h` and `pump_p`, with the best efficiency on a tabulated flow."""
    ex.hidden("bench_layout", OneOf(*_BENCH_LAYOUTS))
    ex.hidden("best_column", "bench_layout[1] - bench_layout[0]")
    ex.hidden("aimed_flow", Between(0.005, 0.18, log=True))
    ex.hidden("aimed_head", Between(14, 60, log=True))
    ex.hidden("aimed_efficiency", lambda aimed_flow: _best_efficiency(aimed_flow))
    ex.hidden("steepness", Between(0.38, 0.52))

    def flows(aimed_flow: float, bench_layout: tuple[int, int]) -> list[float]:
        first, best = bench_layout
        step = round_up(aimed_flow / best, _FLOW_STEPS)
        return [index * step for index in range(first, first + 9)]

    def shares(pump_q: Sequence[float], best_column: int) -> list[float]:
        best = pump_q[min(best_column, len(pump_q) - 2)]  # a TD's own row may be shorter
        return [flow / best for flow in pump_q]

    def heads(pump_q: Sequence[float], best_column: int, aimed_head: float, steepness: float) -> list[float]:
        return [aimed_head * _head_share(share, steepness) for share in shares(pump_q, best_column)]

    def powers(
        pump_q: Sequence[float],
        best_column: int,
        aimed_head: float,
        aimed_efficiency: float,
        steepness: float,
    ) -> list[float]:
        row = shares(pump_q, best_column)
        best = absorbed_power(pump_q[row.index(1)], aimed_head, aimed_efficiency)
        return [best * _power_share(share, steepness) for share in row]

    ex.given("pump_q", "Q", "L/s", flows, course=(0, 10, 20, 30, 40, 50, 60))
    ex.given("pump_h", "H", "m", heads, course=(50, 49.5, 47.5, 44.5, 40, 34.5, 27.5))
    ex.given("pump_p", "P_a", "kW", powers, course=(11.5, 13.5, 15.5, 17.5, 20, 23, 26))


def npsh_table(ex: Exercise) -> None:
    """Declares the rows `pump_q` and `pump_npsh` around `flow`, and their curve `required`."""
    ex.hidden("aimed_npsh", Between(1.7, 4.5, log=True))

    def required(pump_q: Sequence[float], flow: float, aimed_npsh: float, dice: Dice) -> list[float]:
        floor = dice.uniform(0.35, 0.5)
        return [aimed_npsh * (floor + (1 - floor) * (q / flow) ** 2.2) for q in pump_q]

    def flows(flow: float, dice: Dice) -> list[float]:
        return _flows_around(flow, (0.75 * flow, 1.5 * flow), (0.13, 0.16, 0.19), dice)

    ex.given("pump_q", "Q", "L/s", flows, course=(10, 20, 30, 40, 50, 60))
    ex.given("pump_npsh", r"\mathrm{NPSH_r}", "m", required, course=(1.5, 1.9, 2.7, 3.9, 5.5, 7.5), step=0.1)
    ex.curve("required", "pump_q", "pump_npsh")


def station_site(ex: Exercise) -> None:
    """Declares `flow`, `speed`, `suction_height`, `delivery_height` and `head_loss`, for any kind of pump."""
    ex.hidden("station", OneOf(*_MIX))
    ex.hidden("aimed_head", lambda station: _STATIONS[station][0])
    ex.hidden("station_ns", lambda station: _STATIONS[station][1])
    ex.hidden("station_speed", lambda station: _STATIONS[station][2])
    ex.given(
        "flow", "Q", "L/s", "(station_ns*aimed_head**0.75/(3.65*station_speed))**2", course=50, figures=2
    )
    ex.given("speed", "n", "tr/min", "station_speed", course=1450)
    ex.keep_if("speed < 2000 or flow < 0.11", "the pump is too large for its speed")

    def suction(flow: float, speed: float, aimed_head: float, dice: Dice) -> Between:
        """A lift that leaves a pump at the surface its NPSH, or else a well that the pump must go down."""
        required = (speed * math.sqrt(flow) / 220) ** (4 / 3)  # from a usual suction specific speed
        lift = Between(max(0.5, 0.025 * aimed_head + 0.25), min(5.5, 9 - required))
        if aimed_head > 15 and (lift.high < lift.low or dice.uniform() < 0.68):
            return Between(7.8, min(12, 0.48 * aimed_head))
        return Between(lift.low, max(lift.low, min(lift.high, 0.3 * aimed_head)))

    def losses(aimed_head: float) -> Between:
        return Between(0.14 * aimed_head, 0.35 * aimed_head)

    ex.given("suction_height", "H_s", "m", suction, course=4, step=0.5, sign="any")
    ex.given("head_loss", r"\Delta H", "m", losses, course=10, figures=2)
    rest = "aimed_head - suction_height - head_loss"
    ex.given("delivery_height", r"H_{\mathrm{ref}}", "m", rest, course=26, figures=2, sign="zero_ok")


def catalogue(ex: Exercise) -> None:
    """Declares three pumps for a `station_site`: their rows, and their curves `pumps` and `efficiencies`.

    One is efficient but too weak. Of the two that deliver the flow, the one whose efficiency peaks higher
    works so far from its best point that the other beats it. The greater the specific speed, the steeper the
    curves and the shorter their range.
    """

    def steepness(flow: float, speed: float, aimed_system: Callable[[float], float]) -> float:
        ns = 3.65 * speed * math.sqrt(flow) / abs(aimed_system(flow)) ** 0.75
        return min(0.38 + (ns / 700) ** 1.5, 1.5)

    def offers(flow: float, steepness: float, dice: Dice) -> tuple[tuple[float, float, float], ...]:
        """Each pump's operating flow, best flow and best efficiency."""
        top = _best_efficiency(flow).roll(dice) - 0.01
        spread = 0.6 if steepness > 0.8 else 1
        weak = flow * (0.92 - spread * dice.uniform(0.02, 0.13))
        surpluses = dice.shuffled([dice.uniform(0, 0.04), dice.uniform(0.13, 0.18)])
        right, other = (flow * (1.075 + spread * surplus) for surplus in surpluses)
        # So far past its best flow, a pump has lost about a tenth of its efficiency.
        past = 1 + dice.uniform(0.32, 0.35) / math.sqrt(steepness + 0.4)
        return dice.shuffled(
            [
                (weak, 1.08 * weak, top + dice.uniform(0.025, 0.04)),
                (right, right * dice.uniform(0.96, 1.05), top),
                (other, other / past, top + dice.uniform(0.015, 0.02)),
            ]
        )

    def flows(offers: Sequence[Sequence[float]], steepness: float, dice: Dice) -> list[float]:
        duties, chosen = [offer[0] for offer in offers], min(offers, key=lambda offer: offer[2])
        shares = (0.075, 0.085) if steepness > 0.8 else (0.08, 0.09, 0.1, 0.115)
        reach = max(duties) * dice.uniform(1.04, 1.06 if steepness > 0.8 else 1.12)
        return _flows_around(chosen[0], (0.92 * min(duties), reach), shares, dice)

    def aimed_system(flow: float, suction_height: float, delivery_height: float, head_loss: float) -> object:
        return system_curve(suction_height + delivery_height, head_loss / flow**2)

    ex.hidden("aimed_system", aimed_system)
    ex.hidden("steepness", steepness)
    ex.hidden("offers", offers)
    ex.given("pump_q", "Q", "L/s", flows, course=(0, 15, 30, 45, 60, 75))
    _catalogue_pump(ex, 1, (44, 43, 40, 35, 28, 19), (0, 48, 74, 80, 70, 45))
    _catalogue_pump(ex, 2, (55, 54, 51, 46, 40, 32), (0, 38, 62, 75, 78, 72))
    _catalogue_pump(ex, 3, (66, 64.5, 61, 55, 47, 37), (0, 44, 67, 74, 68, 53))
    ex.let("pumps", "(head_1, head_2, head_3)")
    ex.let("efficiencies", "(efficiency_1, efficiency_2, efficiency_3)")


def _catalogue_pump(
    ex: Exercise, k: int, course_heads: Sequence[float], course_etas: Sequence[float]
) -> None:
    def heads(
        offers: Sequence[Sequence[float]],
        pump_q: Sequence[float],
        aimed_system: Callable[[float], float],
        steepness: float,
    ) -> list[float]:
        duty, best, _ = offers[k - 1]
        scale = aimed_system(duty) / _head_share(duty / best, steepness)
        return [scale * _head_share(q / best, steepness) for q in pump_q]

    def efficiencies(
        offers: Sequence[Sequence[float]], pump_q: Sequence[float], steepness: float
    ) -> list[float]:
        _, best, top = offers[k - 1]
        shares = (q / best for q in pump_q)
        return [top * s * _head_share(s, steepness) / _power_share(s, steepness) for s in shares]

    ex.given(f"pump_{k}_h", f"H_{k}", "m", heads, course=course_heads)
    ex.given(f"pump_{k}_efficiency", rf"\eta_{k}", "%", efficiencies, course=course_etas, step=1)
    ex.curve(f"head_{k}", "pump_q", f"pump_{k}_h")
    ex.curve(f"efficiency_{k}", "pump_q", f"pump_{k}_efficiency")


def flow_if_any(pump: Curve, system: Callable[[float], float]) -> float | None:
    """The operating flow, or None for a pump too weak to meet the system."""
    try:
        return operating_flow(pump, system)
    except NoSolution:
        if pump(pump.end) > system(pump.end):
            raise
        return None


def best_pump(flows: Sequence[float | None], scores: Sequence[float | None], flow: float) -> str:
    """Of the pumps that deliver `flow`, the one with the highest score."""
    offers = zip(PUMPS, flows, scores, strict=True)
    able = {name: score or 0 for name, its_flow, score in offers if (its_flow or 0) >= flow * (1 - 1e-9)}
    if not able:
        raise NoSolution(
            say("no pump of the catalogue delivers {flow:.4g} L/s on this system", flow=1000 * flow)
        )
    return max(able, key=able.__getitem__)
