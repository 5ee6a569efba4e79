"""What the exercises on networks share: pipes and a pump sized for a duty, and two branches from a node."""

import math
from collections.abc import Callable, Sequence

from tdgen.exercise.draws import Between, Dice, OneOf
from tdgen.exercise.kits.pipe_flow import usual_friction
from tdgen.exercise.kits.pumping import head_plot, table_flows, table_heads
from tdgen.exercise.model import Exercise
from tdgen.figures.plot import Plot
from tdgen.hydraulics import Curve, branch_flows, network_curve, operating_flow, system_curve
from tdgen.hydraulics.networks import Branches
from tdgen.quantities import round_up

__all__ = [
    "DIAMETERS",
    "Row",
    "System",
    "draw_branches",
    "mark_shares",
    "nearby_diameter",
    "outlet_stated",
    "pump_on_system",
    "pump_plot",
    "shared_flow",
    "sized_pipe",
    "standard_diameter",
    "sum_plot",
    "two_branches",
]

DIAMETERS = (0.05, 0.065, 0.08, 0.1, 0.125, 0.15, 0.2, 0.25, 0.3, 0.35, 0.4)
_HEADROOM = 1.02
Row = Sequence[float]
System = Callable[[float], float]


def standard_diameter(flow: float, velocity: float) -> float:
    """The standard diameter in which this flow comes nearest to this velocity."""
    exact = math.sqrt(4 * flow / (math.pi * velocity))
    return min(DIAMETERS, key=lambda diameter: abs(math.log(diameter / exact)))


def nearby_diameter(diameter: float, *sizes: int) -> OneOf:
    """A standard diameter so many sizes above this one, or below if negative."""
    rank = min(range(len(DIAMETERS)), key=lambda index: abs(DIAMETERS[index] - diameter))
    return OneOf(*(DIAMETERS[min(max(rank + size, 0), len(DIAMETERS) - 1)] for size in sizes))


def outlet_stated(ex: Exercise, how: str, **with_outlet: str) -> None:
    """Declares the word `outlet`, which is `how` the sheet treats the loss at the outlet.

    On older sheets it is "unsaid", and the course's Σξ + 1 is honest too: `with_outlet` gives those steps.
    """
    ex.given("outlet", "", "", OneOf(how), course=how, before="unsaid")
    ex.alternative("outlet_added", with_outlet, when="outlet == 'unsaid'")


def sized_pipe(
    ex: Exercise,
    k: int,
    *,
    flow: str,
    loss: str,
    course: float,
    friction: str = "friction_factor",
    points: float = 3,
) -> None:
    """Declares `length_k`, drawn for pipe k to lose `loss` at `flow`, and asks for its resistance `Kk`."""
    length = f"({loss})*pi**2*g*diameter_{k}**5/(8*{friction}*({flow})**2)"
    ex.given(f"length_{k}", f"L_{k}", "m", length, course=course, figures=2)
    ex.keep_if(f"length_{k} <= 6000", "a pipe is over 6 km long")
    ex.step(f"K{k}", f"K_{k}", "s²/m⁵", f"8*{friction}*length_{k}/(pi**2*g*diameter_{k}**5)")
    ex.number(f"K{k}", points=points, relative=0.02)
    ex.mistake("diameter_in_mm", {f"diameter_{k}": f"1000*diameter_{k}"})


def pump_on_system(ex: Exercise, *, reach: Between, flows: Row, heads: Row) -> None:
    """Declares a pump whose curve meets `system` near `aimed_flow`, and the steps `pump` and `Q`.

    `reach` is the ratio of the table's last flow to that flow; `flows` and `heads` are the course's table.
    A drawn one has six to eight columns, so that no column is near the operating point on most sheets.
    """
    ex.hidden("aimed_reach", reach)
    ex.given(
        "pump_q",
        "Q",
        "L/s",
        lambda aimed_flow, aimed_reach, dice: table_flows(aimed_flow * aimed_reach, dice.pick((6, 7, 8))),
        course=flows,
    )
    ex.given(
        "pump_h",
        "H",
        "m",
        lambda pump_q, aimed_flow, system, dice: table_heads(
            pump_q, (aimed_flow, system(aimed_flow)), dice, last=(0.32, 0.5), hump=-0.2
        ),
        course=heads,
    )
    ex.curve("pump", "pump_q", "pump_h")
    ex.step("Q", "Q_F", "L/s", lambda pump, system: operating_flow(pump, system), figures=3)


def pump_plot(pump: Curve, pump_q: Row, pump_h: Row, flow: float) -> Plot:
    """The pump's curve and its table, extended if `flow` lies past the end."""
    plot = head_plot(max(pump.end, 1.05 * flow), _HEADROOM * max(pump_h))
    plot.curve(pump, "@pump", known=True)
    if pump.end < flow:
        plot.curve(pump, style="dotted", over=(pump.end, pump.limit))
    plot.dots(pump_q, pump_h, known=True)
    return plot


def two_branches(ex: Exercise, *, levels: Row, diameters: Row, lengths: Row, points: float = 3) -> None:
    """Declares two branches from a node, with these course data, and the steps `branches` and `c1`.

    They are drawn to carry `aimed_flow` under the head `aimed_head` at the node. `points` is the weight of
    each branch's resistance.
    """
    ex.given("diameter_1", "D_1", "mm", OneOf(65, 80, 100, 125, 150, 200, 250), course=diameters[0])
    ex.given(
        "diameter_2",
        "D_2",
        "mm",
        lambda diameter_1: nearby_diameter(diameter_1, -1, -1, 0, 1),
        course=diameters[1],
    )
    ex.given("friction_factor", r"\lambda", "", _common_friction, course=0.02, step=0.001)
    # A wide pipe would need many kilometres to lose a great head.
    ex.hidden("aimed_head", lambda diameter_1: Between(12, min(110, 15 / diameter_1), log=True))
    for k, share, velocity in (
        (1, Between(0.25, 0.42), Between(1.2, 1.8)),
        (2, Between(0.52, 0.66), _second_velocity),
    ):
        ex.hidden(f"aimed_share_{k}", share)
        level = f"aimed_share_{k}*aimed_head"
        ex.given(f"level_{k}", f"H_{{g{k}}}", "m", level, course=levels[k - 1], step=1, sign="zero_ok")
        ex.hidden(f"aimed_velocity_{k}", velocity)
        ex.hidden(f"aimed_flow_{k}", f"aimed_velocity_{k}*pi*diameter_{k}**2/4")
        loss = f"aimed_head - level_{k}"
        sized_pipe(ex, k, flow=f"aimed_flow_{k}", loss=loss, course=lengths[k - 1], points=points)
    ex.hidden("aimed_flow", "aimed_flow_1 + aimed_flow_2")
    ex.keep_if("0.3 < aimed_flow_1/aimed_flow < 0.7", "a branch's flow is too small to read on a graph")
    ex.require("level_2 >= level_1", "reservoir 1 must be the lower one, so swap the two branches")
    ex.let("branches", lambda level_1, K1, level_2, K2: ((level_1, K1), (level_2, K2)))
    ex.let("c1", lambda branches: network_curve(branches))


def _second_velocity(aimed_flow_1: float, diameter_1: float, diameter_2: float, dice: Dice) -> float:
    """One branch carries a half to three quarters of the other's flow."""
    ratio = dice.uniform(0.5, 0.74)
    greater = dice.pick((True, False)) if diameter_2 == diameter_1 else diameter_2 > diameter_1
    flow = aimed_flow_1 / ratio if greater else aimed_flow_1 * ratio
    return min(max(4 * flow / (math.pi * diameter_2**2), 0.9), 2.1)


def _common_friction(diameter_1: float, diameter_2: float) -> Between:
    """That of the narrower branch at a low velocity, which is above the smooth-pipe value in every pipe."""
    narrower = min(diameter_1, diameter_2)
    return usual_friction(0.9 * math.pi * narrower**2 / 4, narrower)


def shared_flow(ex: Exercise, head: str, symbol: str, *, points: Row = (1.5, 0.5)) -> None:
    """Asks for the flows `Q1` and `Q2` under the step `head`. In the table of C1, that head is `symbol`."""
    ex.require(f"{head} > level_2", "the pump is too weak to feed reservoir 2, so only one branch flows")
    ex.step("Q1", "Q_1", "L/s", f"sqrt(({head} - level_1)/K1)", figures=3)
    ex.step("Q2", "Q_2", "L/s", "Q - Q1", figures=3)
    ex.step("Q2_check", "Q_2", "L/s", f"sqrt(({head} - level_2)/K2)", figures=3)
    ex.keep_if("abs(Q1/Q - 0.5) > 0.05", "the two branches' flows are too close to tell apart on a graph")
    ex.number("Q1", points=points[0], relative=0.05)
    ex.number("Q2", points=points[1], relative=0.05)
    ex.method("each_branch_from_the_head", Q2=f"sqrt(({head} - level_2)/K2)")
    ex.method("second_branch_first", Q1=f"Q - sqrt(({head} - level_2)/K2)")
    ex.mistake("flow_halved", when="abs(Q1/Q - 0.5) > 0.05", Q1="Q/2")
    ex.mistake("level_forgotten", when=f"level_1 > 0.15*{head}", Q1=f"sqrt({head}/K1)")

    ex.step("c1_h", symbol, "m", lambda level_1, level_2, c1, Q: _heads(level_1, level_2, c1(1.1 * Q)))
    ex.step("c1_q1", "Q_1", "L/s", lambda c1_h, branches: _flows(c1_h, branches[:1]), figures=3)
    ex.step("c1_q2", "Q_2", "L/s", lambda c1_h, branches: _flows(c1_h, branches[1:]), figures=3)
    ex.step("c1_q", "Q_1 + Q_2", "L/s", lambda c1_h, branches: _flows(c1_h, branches), figures=3)


def _heads(lower: float, upper: float, top: float) -> list[float]:
    """Both levels, where C1 starts and where it bends, and round heads up to `top` or a little more."""
    step = round_up((top - lower) / 7, (1, 2, 4, 5))
    *heads, last = (step * rank for rank in range(math.ceil(lower / step), math.ceil(top / step) + 1))
    apart = (head for head in heads if min(head - lower, abs(head - upper)) > 0.3 * step)
    return sorted({lower, upper, *apart, last})


def _flows(heads: Row, branches: Branches) -> list[float]:
    return [sum(branch_flows(head, branches)) for head in heads]


def draw_branches(plot: Plot, branches: Branches) -> None:
    for k, branch in enumerate(branches, 1):
        plot.curve(system_curve(*branch), style="thin", tag=f"@branch {k}")


def mark_shares(plot: Plot, branches: Branches, head: float) -> None:
    """The horizontal at the node's head, and where it cuts each branch's curve."""
    for k, flow in enumerate(branch_flows(head, branches), 1):
        plot.point(flow, head, f"$F_{k}$", read="x")


def sum_plot(branches: Branches, c1: System, c1_h: Row, c1_q: Row) -> Plot:
    """How C1 is built: at one head, the second branch's flow is laid end to end with the first's."""
    plot = head_plot(1.05 * c1_q[-1], 1.1 * c1_h[-1])
    plot.height = 58
    draw_branches(plot, branches)
    plot.curve(c1, style="dashdot", tag="C1")
    plot.dots(c1_q, c1_h)
    first, head = branch_flows(c1_h[-2], branches)[0], c1_h[-2]
    plot.arrow((0, head), (first, head), "$Q_1$")
    plot.arrow((first, head), (c1_q[-2], head), "$+\\,Q_2$")
    return plot
