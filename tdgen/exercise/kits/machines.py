"""Plausible machines for the exercises on impellers, power, suction and catalogues: their data and draws."""

from collections.abc import Callable, Sequence

from tdgen.errors import NoSolution
from tdgen.exercise.draws import Between, Dice, OneOf
from tdgen.exercise.kits.pumping import table_flows, table_heads
from tdgen.exercise.model import Exercise
from tdgen.hydraulics import CV, Curve, absorbed_power, operating_flow, system_curve
from tdgen.quantities import parse_unit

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
# By kind of station: its head in m, its flow in m³/s, and the speeds of its motors.
_STATIONS = {
    "propeller": (Between(4.5, 13), Between(0.18, 0.9, log=True), OneOf(730, 960, 1450)),
    "large": (Between(17, 26), Between(0.2, 0.5, log=True), OneOf(1450)),
    "single": (Between(18, 55), Between(0.015, 0.2, log=True), OneOf(1450, 2900)),
    "either": (Between(64, 86), Between(0.012, 0.09, log=True), OneOf(2900)),
    "multi": (Between(96, 200, log=True), Between(0.015, 0.09, log=True), OneOf(2900)),
}


def _head_share(share: float, droop: float) -> float:
    """H over its value at the best point, against Q over the best flow."""
    return (1 - droop * share**2) / (1 - droop)


def _power_share(share: float, droop: float) -> float:
    """A rising power curve that puts the best efficiency at a share of 1.

    Its bend keeps the efficiency close to a parabola, so that fitting one stays an honest method.
    """
    slope = 1 - 2 * droop / (1 - droop)
    return 1 + slope * (share - 1) + 0.11 * (share - 1) ** 2 * (1 + share / 2)


def horsepower(flow: float, head: float, efficiency: float) -> float:
    """In W, such that it prints in CV as exactly QH/(75η): the unit is defined with g = 9.80665."""
    return absorbed_power(flow, head, efficiency) / CV * parse_unit("CV").factor


def bench_table(ex: Exercise) -> None:
    """Declares the rows `pump_q`, `pump_h` and `pump_p`, with the best efficiency on a tabulated flow."""
    ex.hidden("best_column", OneOf(4, 5))
    ex.hidden("aimed_flow", Between(0.008, 0.16, log=True))
    ex.hidden("aimed_head", Between(14, 75, log=True))
    ex.hidden(
        "aimed_efficiency",
        lambda aimed_flow: Between(0.56, 0.76) if aimed_flow < 0.03 else Between(0.66, 0.88),
    )
    ex.hidden("droop", Between(0.16, 0.22))

    def flows(aimed_flow: float, best_column: int) -> list[float]:
        return table_flows(aimed_flow * (best_column + 2) / best_column, best_column + 3)

    def heads(best_column: int, aimed_head: float, droop: float) -> list[float]:
        return [aimed_head * _head_share(column / best_column, droop) for column in range(best_column + 3)]

    def powers(
        pump_q: Sequence[float], best_column: int, aimed_head: float, aimed_efficiency: float, droop: float
    ) -> list[float]:
        best = absorbed_power(pump_q[best_column], aimed_head, aimed_efficiency)
        return [best * _power_share(flow / pump_q[best_column], droop) for flow in pump_q]

    ex.given("pump_q", "Q", "L/s", flows, course=(0, 10, 20, 30, 40, 50, 60))
    ex.given("pump_h", "H", "m", heads, course=(50, 49.5, 47.5, 44.5, 40, 34.5, 27.5))
    ex.given("pump_p", "P_a", "kW", powers, course=(11.5, 13.5, 15.5, 17.5, 20, 23, 26))


def npsh_table(ex: Exercise) -> None:
    """Declares the rows `pump_q` and `pump_npsh` around `flow`, and their curve `required`."""
    ex.hidden("aimed_npsh", Between(1.7, 5, log=True))

    def required(pump_q: Sequence[float], flow: float, aimed_npsh: float, dice: Dice) -> list[float]:
        floor = dice.uniform(0.35, 0.5)
        return [aimed_npsh * (floor + (1 - floor) * (q / flow) ** 2.2) for q in pump_q]

    ex.given(
        "pump_q", "Q", "L/s", lambda flow: table_flows(1.35 * flow, 8)[1:], course=(10, 20, 30, 40, 50, 60)
    )
    ex.given("pump_npsh", r"\mathrm{NPSH_r}", "m", required, course=(1.5, 1.9, 2.7, 3.9, 5.5, 7.5), step=0.1)
    ex.curve("required", "pump_q", "pump_npsh")


def station_site(ex: Exercise) -> None:
    """Declares `flow`, `speed`, `suction_height`, `delivery_height` and `head_loss`, for any kind of pump."""
    ex.hidden("station", OneOf("propeller", *_STATIONS))
    ex.hidden("aimed_head", lambda station: _STATIONS[station][0])
    ex.given("flow", "Q", "L/s", lambda station: _STATIONS[station][1], course=50, figures=2)
    ex.given("speed", "n", "tr/min", lambda station: _STATIONS[station][2], course=1450)
    ex.keep_if("speed < 2000 or flow < 0.1", "the pump is too large for its speed")

    def suction(flow: float, aimed_head: float, dice: Dice) -> Between:
        if flow < 0.1 and aimed_head > 25 and dice.uniform() < 0.75:
            return Between(9, 0.45 * aimed_head)
        return Between(1, 2) if flow > 0.15 else Between(1.5, 5)

    def losses(aimed_head: float) -> Between:
        return Between(0.14 * aimed_head, 0.35 * aimed_head)

    ex.given("suction_height", "H_s", "m", suction, course=4, step=0.5, sign="any")
    ex.given("head_loss", r"\Delta H", "m", losses, course=10, figures=2)
    rest = "aimed_head - suction_height - head_loss"
    ex.given("delivery_height", r"H_{\mathrm{ref}}", "m", rest, course=26, figures=2, sign="zero_ok")


def catalogue(ex: Exercise) -> None:
    """Declares three pumps for a `station_site`: their rows, and their curves `pumps` and `efficiencies`.

    One is efficient but too weak; of the two that deliver the flow, one works further from its best point.
    """

    def offers(flow: float, dice: Dice) -> tuple[tuple[float, float, float], ...]:
        """Each pump's operating flow, best flow and best efficiency."""
        top = dice.uniform(0.68, 0.8) + (0.05 if flow > 0.1 else 0)
        weak = flow * dice.uniform(0.76, 0.88)
        right, other = dice.shuffled([flow * dice.uniform(1.06, 1.11), flow * dice.uniform(1.2, 1.28)])
        return dice.shuffled(
            [
                (weak, 1.1 * weak, top + dice.uniform(0.02, 0.04)),
                (right, right * dice.uniform(0.92, 1.1), top),
                (other, other * dice.uniform(0.72, 0.8), top - dice.uniform(0.01, 0.05)),
            ]
        )

    def aimed_system(flow: float, suction_height: float, delivery_height: float, head_loss: float) -> object:
        return system_curve(suction_height + delivery_height, head_loss / flow**2)

    ex.hidden("offers", offers)
    ex.hidden("aimed_system", aimed_system)
    ex.given("pump_q", "Q", "L/s", lambda flow: table_flows(1.4 * flow), course=(0, 15, 30, 45, 60, 75))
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
        dice: Dice,
    ) -> list[float]:
        duty = offers[k - 1][0]
        return table_heads(pump_q, (duty, aimed_system(duty)), dice, last=(0.45, 0.6), hump=0)

    def efficiencies(offers: Sequence[Sequence[float]], pump_q: Sequence[float]) -> list[float]:
        _, best, top = offers[k - 1]
        return [top * q / best * _head_share(q / best, 0.18) / _power_share(q / best, 0.18) for q in pump_q]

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
    able = {name: score or 0 for name, its_flow, score in offers if (its_flow or 0) >= flow}
    if not able:
        raise NoSolution(f"no pump of the catalogue delivers {1000 * flow:.4g} L/s on this system")
    return max(able, key=able.__getitem__)
