"""One pump on one pipe: where their curves cross."""

from collections.abc import Callable, Sequence

from tdgen.exercise import Between, Dice, Exercise, OneOf, Plot
from tdgen.exercise.kits.pumping import K_FROM_THE_AREA, head_plot, table_flows, table_heads
from tdgen.exercise.kits.schematics import lift_sketch
from tdgen.hydraulics import Curve, colebrook, operating_flow, reynolds, system_curve

System = Callable[[float], float]

ex = Exercise()

# The data: name, symbol, printed unit, each student's draw, and the course's value.
ex.given("static_head", "H_g", "m", Between(10, 110, log=True), course=100, step=1, sign="zero_ok")
ex.given("diameter", "D", "cm", OneOf(8, 10, 12.5, 15, 20, 25, 30), course=12)
ex.hidden("aimed_velocity", Between(1.0, 2.0))
ex.hidden("roughness", Between(0.1e-3, 0.8e-3, log=True))  # from new steel to old cast iron


def friction(aimed_velocity: float, diameter: float, roughness: float) -> float:
    return colebrook(reynolds(aimed_velocity, diameter, 1e-6), roughness / diameter)


ex.given("friction_factor", r"\lambda", "", friction, course=0.02, step=0.001)
ex.given("minor_loss", r"\Sigma\xi", "", Between(3, 14), course=0, step=0.5, sign="zero_ok")
# The first sheets did not say whether Σξ holds the outlet's loss.
ex.given("outlet", "", "", OneOf("included"), course="included", before="unsaid")

# The length and the pump's table are drawn around the point at which the pump is meant to work.
ex.hidden("aimed_losses", Between(0.3, 1.3, log=True))  # the head loss, as a share of the static head
ex.hidden("aimed_reach", Between(1.07, 1.3))  # the table's last flow, as a multiple of the aimed one
ex.hidden("aimed_flow", "aimed_velocity*pi*diameter**2/4")
drawn_length = "aimed_losses*static_head*2*g*diameter/(friction_factor*aimed_velocity**2)"
ex.given("length", "L", "m", drawn_length, course=600, figures=2)
ex.keep_if("length <= 9000", "the pipe is over 9 km long")

ex.step("K", "K", "s²/m⁵", "8*(friction_factor*length/diameter + minor_loss)/(pi**2*g*diameter**4)")
ex.let("system", lambda static_head, K: system_curve(static_head, K))


def flows(aimed_flow: float, aimed_reach: float, dice: Dice) -> list[float]:
    """The number of columns varies, so that the answer is never near the same one."""
    return table_flows(aimed_flow * aimed_reach, dice.pick((6, 7, 8)))


def heads(pump_q: Sequence[float], aimed_flow: float, system: System, dice: Dice) -> list[float]:
    """A curve through the aimed point, which ends at 30 to 55 % of its first head."""
    return table_heads(pump_q, (aimed_flow, system(aimed_flow)), dice, last=(0.3, 0.55), hump=0.1)


ex.given("pump_q", "Q", "L/s", flows, course=(0, 12, 35, 55, 70, 85))
ex.given("pump_h", "H", "m", heads, course=(350, 390, 400, 360, 330, 240))
ex.curve("pump", "pump_q", "pump_h")
ex.step("system_h", "H_r", "m", lambda pump_q, system: [system(flow) for flow in pump_q])
ex.step("Q", "Q_F", "L/s", lambda pump, system: operating_flow(pump, system), figures=3)
ex.step("H", "H_F", "m", "static_head + K*Q**2", figures=3)
ex.step("P", "P", "kW", "rho*g*Q*H", figures=3)
ex.keep_if(lambda Q, pump: pump.peak()[0] < Q < 0.92 * pump.end, "the point is not well inside the table")

ex.number("K", points=3, relative=0.02)
ex.number("Q", points=4, relative=0.03)
ex.number("H", points=2, relative=0.03)
ex.number("P", points=1, relative=0.05)

ex.method("head_read_on_the_pump_curve", H=lambda pump, Q: pump(Q))
ex.method("k_from_the_area", K=K_FROM_THE_AREA)
ex.method("flow_found_from_the_head", P="rho*g*sqrt((H - static_head)/K)*H")
ex.alternative("outlet_added", when="outlet == 'unsaid'", minor_loss="minor_loss + 1")
ex.mistake("diameter_in_cm", diameter="100*diameter")
ex.mistake("minor_losses_forgotten", when="minor_loss > 0.05*friction_factor*length/diameter", minor_loss="0")
ex.mistake("static_head_forgotten", when="static_head > 0", static_head="0")
ex.mistake("flow_in_litres", system=lambda static_head, K: system_curve(static_head, K * 1e6))
ex.mistake("flow_in_litres", H="static_head + K*(1000*Q)**2")
ex.mistake("power_from_static_head", when="static_head > 0", P="rho*g*Q*static_head")


def graph(
    pump: Curve,
    system: System,
    pump_q: Sequence[float],
    pump_h: Sequence[float],
    Q: float,
    H: float,
) -> Plot:
    plot = head_plot(max(pump.end, 1.05 * Q), 1.02 * max(pump_h))
    plot.curve(pump, "@pump", known=True)
    if pump.end < Q:
        plot.curve(pump, "@extrapolation", style="dotted", over=(pump.end, pump.limit))
    plot.curve(system, "@system", style="dashed", over=(0, 1.3 * pump.end))
    plot.dots(pump_q, pump_h, "@table_points", known=True)
    plot.point(Q, H, "F")
    return plot


ex.figure("installation", lift_sketch)
ex.figure("graph", graph, paper=True)
ex.tap("Q", "H", figure="graph", curve="system")
