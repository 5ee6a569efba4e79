"""What many exercises share: plausible pump tables, a lift installation, the graph of H against Q."""

from collections.abc import Sequence

from tdgen.exercise.draws import Between, Dice, OneOf
from tdgen.exercise.model import Exercise
from tdgen.figures.plot import Axis, Plot
from tdgen.hydraulics import G, system_curve
from tdgen.quantities import round_up

__all__ = ["head_plot", "lift_installation", "table_flows", "table_heads"]

EFFICIENCY = Axis(r"$\eta$", "%", 1)
_FLOW_STEPS = (1, 1.2, 1.5, 2, 2.5, 3, 4, 5, 6, 8)

K_FROM_THE_AREA = "(friction_factor*length/diameter + minor_loss)/(2*g*(pi*diameter**2/4)**2)"
"""As many students work K out. Given as a method, it lets a slip in the area be found."""


def table_flows(reach: float, count: int = 7) -> list[float]:
    """Evenly spaced round flows in m³/s, from 0 to `reach` or a little more."""
    step = round_up(reach / (count - 1), _FLOW_STEPS)
    return [index * step for index in range(count)]


def table_heads(
    flows: Sequence[float],
    duty: tuple[float, float],
    dice: Dice,
    *,
    last: tuple[float, float] = (0.4, 0.6),
    hump: float = 0.2,
) -> list[float]:
    """A centrifugal pump's heads at these flows, on a curve through the `duty` (flow, head).

    The last head is a share of the first, drawn in `last`. With `hump` at 0 the curve only falls.
    It is close to a parabola, so that fitting one stays an honest method.
    """
    rise, twist = dice.uniform(-0.1, hump), dice.uniform(0, 0.1)
    droop = 1 + rise - twist - dice.uniform(*last)

    def shape(flow: float) -> float:
        share = flow / flows[-1]
        return 1 + rise * share - droop * share**2 - twist * share**3

    return [duty[1] * shape(flow) / shape(duty[0]) for flow in flows]


def head_plot(flow: float, head: float, *, low: float = 0.0) -> Plot:
    """Empty axes of H in m against Q in L/s, up to these SI values."""
    return Plot(Axis("$Q$", "L/s", flow), Axis("$H$", "m", head, low))


def lift_installation(ex: Exercise, *, losses: Between, reach: Between, last: tuple[float, float]) -> None:
    """Declares a pump's table, a pipe between two open tanks, and the steps `K`, `system` and `pump`.

    `losses` is the ratio of the head loss to the static head with one pump; `reach`, that of the table's
    last flow to that pump's flow.
    """
    ex.given("static_head", "H_g", "m", Between(10, 110, log=True), course=100, step=1, sign="zero_ok")
    ex.given("diameter", "D", "cm", OneOf(8, 10, 12.5, 15, 20, 25, 30), course=12)
    ex.given("friction_factor", r"\lambda", "", Between(0.016, 0.032), course=0.02, step=0.001)
    ex.given("minor_loss", r"\Sigma\xi", "", Between(3, 14), course=0, step=0.5, sign="zero_ok")
    ex.hidden("aimed_velocity", Between(1.1, 2.1))
    ex.hidden("aimed_losses", losses)
    ex.hidden("aimed_reach", reach)

    def length(
        static_head: float,
        diameter: float,
        friction_factor: float,
        aimed_velocity: float,
        aimed_losses: float,
    ) -> float:
        return aimed_losses * static_head * 2 * G * diameter / (friction_factor * aimed_velocity**2)

    ex.given("length", "L", "m", length, course=600, figures=2)
    ex.keep_if("length <= 9000", "the pipe is over 9 km long")
    ex.step("K", "K", "s²/m⁵", "8*(friction_factor*length/diameter + minor_loss)/(pi**2*g*diameter**4)")
    ex.let("system", lambda static_head, K: system_curve(static_head, K))
    ex.hidden("aimed_flow", "aimed_velocity*pi*diameter**2/4")
    ex.given(
        "pump_q",
        "Q",
        "L/s",
        lambda aimed_flow, aimed_reach: table_flows(aimed_flow * aimed_reach),
        course=(0, 12, 35, 55, 70, 85),
    )
    ex.given(
        "pump_h",
        "H",
        "m",
        lambda pump_q, aimed_flow, system, dice: table_heads(
            pump_q, (aimed_flow, system(aimed_flow)), dice, last=last
        ),
        course=(350, 390, 400, 360, 330, 240),
    )
    ex.curve("pump", "pump_q", "pump_h")
    ex.step("system_h", "H_r", "m", lambda pump_q, system: [system(flow) for flow in pump_q])
    ex.mistake("diameter_in_cm", diameter="100*diameter")
    ex.mistake(
        "minor_losses_forgotten", when="minor_loss > 0.05*friction_factor*length/diameter", minor_loss="0"
    )
    ex.mistake("static_head_forgotten", when="static_head > 0", static_head="0")
