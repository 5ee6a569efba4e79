"""One pump on one pipe: where their curves cross."""

from collections.abc import Callable, Sequence

from tdgen.exercise import Between, Exercise, Plot
from tdgen.exercise.kits.pumping import head_plot, lift_installation
from tdgen.exercise.kits.schematics import lift_sketch
from tdgen.hydraulics import Curve, operating_flow, system_curve

ex = Exercise()
lift_installation(ex, losses=Between(0.3, 1.3, log=True), reach=Between(1.2, 1.45), last=(0.4, 0.6))

ex.step("Q", "Q_F", "L/s", lambda pump, system: operating_flow(pump, system))
ex.step("H", "H_F", "m", "static_head + K*Q**2")
ex.step("P", "P", "kW", "rho*g*Q*H")
ex.keep_if(lambda Q, pump: pump.peak()[0] < Q < 0.92 * pump.end, "the point is not well inside the table")

ex.number("K", points=3, relative=0.02)
ex.number("Q", points=4, relative=0.03)
ex.number("H", points=2, relative=0.03)
ex.number("P", points=1, relative=0.05)

ex.method("head_read_on_the_pump_curve", H=lambda pump, Q: pump(Q))
ex.method("flow_found_from_the_head", P="rho*g*sqrt((H - static_head)/K)*H")
ex.mistake("flow_in_litres", system=lambda static_head, K: system_curve(static_head, K * 1e6))
ex.mistake("flow_in_litres", H="static_head + K*(1000*Q)**2")
ex.mistake("power_from_static_head", when="static_head > 0", P="rho*g*Q*static_head")


def graph(
    pump: Curve,
    system: Callable[[float], float],
    pump_q: Sequence[float],
    pump_h: Sequence[float],
    Q: float,
    H: float,
) -> Plot:
    plot = head_plot(max(pump.end, 1.05 * Q), 1.08 * max(pump_h))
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
