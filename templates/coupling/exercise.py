"""Two identical pumps on one pipe, in parallel and then in series."""

from collections.abc import Callable, Sequence
from math import pi

from tdgen.exercise import Between, Dice, Exercise, OneOf, Plot, Sketch
from tdgen.exercise.kits.pumping import K_FROM_THE_AREA, head_plot, table_flows, table_heads
from tdgen.exercise.kits.schematics import couplings_sketch, lift_sketch
from tdgen.hydraulics import Curve, colebrook, in_parallel, in_series, operating_flow, reynolds, system_curve

System = Callable[[float], float]

ex = Exercise()

# The data: name, symbol, printed unit, each student's draw, and the course's value.
ex.given("static_head", "H_g", "m", Between(10, 110, log=True), course=100, step=1, sign="zero_ok")
ex.given("diameter", "D", "cm", OneOf(8, 10, 12.5, 15, 20, 25, 30), course=12)
ex.hidden("aimed_velocity", Between(1.1, 2.0))  # with the two pumps in parallel
ex.hidden("roughness", Between(0.1e-3, 0.8e-3, log=True))  # from new steel to old cast iron


def friction(aimed_velocity: float, diameter: float, roughness: float) -> float:
    return colebrook(reynolds(aimed_velocity, diameter, 1e-6), roughness / diameter)


ex.given("friction_factor", r"\lambda", "", friction, course=0.02, step=0.001)
ex.given("minor_loss", r"\Sigma\xi", "", Between(3, 14), course=0, step=0.5, sign="zero_ok")
# The first sheets did not say whether Σξ holds the outlet's loss.
ex.given("outlet", "", "", OneOf("included"), course="included", before="unsaid")

# The length and the pump's table are drawn around the point at which the pumps are meant to work in parallel.
# Early in the table, the series will give the greater flow; late in it, the parallel. Between, they tie.
ex.hidden("aimed_place", lambda dice: dice.pick([Between(0.24, 0.36), Between(0.49, 0.58)]))
ex.hidden("aimed_losses", Between(0.45, 1.8, log=True))  # the head loss, as a share of the static head
drawn_length = "aimed_losses*static_head*2*g*diameter/(friction_factor*aimed_velocity**2)"
ex.given("length", "L", "m", drawn_length, course=600, figures=2)
ex.keep_if("length <= 9000", "the pipe is over 9 km long")

ex.step("K", "K", "s²/m⁵", "8*(friction_factor*length/diameter + minor_loss)/(pi**2*g*diameter**4)")
ex.let("system", lambda static_head, K: system_curve(static_head, K))


def flows(aimed_velocity: float, diameter: float, aimed_place: float, dice: Dice) -> list[float]:
    """The number of columns varies, so that the answers are never near the same one."""
    each = aimed_velocity * pi * diameter**2 / 8
    return table_flows(each / aimed_place, dice.pick((6, 6, 7)))


def heads(pump_q: Sequence[float], aimed_place: float, system: System, dice: Dice) -> list[float]:
    """A curve that falls from the start: on a flat top, any head of the table would pass for H_par."""
    each = aimed_place * pump_q[-1]
    return table_heads(pump_q, (each, system(2 * each)), dice, last=(0.18, 0.28), hump=-0.4)


ex.given("pump_q", "Q", "L/s", flows, course=(0, 12, 35, 55, 70, 85))
ex.given("pump_h", "H", "m", heads, course=(350, 390, 400, 360, 330, 240))
ex.curve("pump", "pump_q", "pump_h")
ex.step("system_h", "H_r", "m", lambda pump_q, system: [system(flow) for flow in pump_q])

ex.let("parallel", lambda pump: in_parallel(pump, pump))
ex.let("series", lambda pump: in_series(pump, pump))
ex.step("parallel_q", "2Q", "L/s", lambda pump_q: [2 * flow for flow in pump_q])
ex.step("series_h", "2H", "m", lambda pump_h: [2 * head for head in pump_h])
ex.step("Q_one", "Q_1", "L/s", lambda pump, system: operating_flow(pump, system), figures=3)
ex.step("Q_par", "Q_P", "L/s", lambda parallel, system: operating_flow(parallel, system), figures=3)
ex.step("H_par", "H_P", "m", "static_head + K*Q_par**2", figures=3)
ex.step("Q_ser", "Q_S", "L/s", lambda series, system: operating_flow(series, system), figures=3)
ex.step("H_ser", "H_S", "m", "static_head + K*Q_ser**2", figures=3)
ex.keep_if(lambda Q_ser, pump: Q_ser < 0.97 * pump.end, "the series point is not inside the table")
ex.keep_if(lambda Q_par, pump: Q_par > 2.4 * pump.peak()[0], "the parallel point is on the rising branch")
ex.keep_if("abs(Q_par/Q_ser - 1) > 0.07", "the two flows are too close to tell apart on a graph")

ex.number("K", points=2, relative=0.02)
flow = ("Q", "m³/s", 0, "pump_q[-1]")
ex.formula("equation", "H_r", "m", "static_head + K*q**2", over={"q": flow}, stands_for="system")
ex.number("Q_par", points=2, relative=0.03)
ex.number("H_par", relative=0.03)
ex.number("Q_ser", points=2, relative=0.03)
ex.number("H_ser", relative=0.03)

ex.method(
    "heads_read_on_the_pump_curves",
    H_par=lambda parallel, Q_par: parallel(Q_par),
    H_ser=lambda series, Q_ser: series(Q_ser),
)
ex.method("k_from_the_area", K=K_FROM_THE_AREA)
ex.alternative("outlet_added", when="outlet == 'unsaid'", minor_loss="minor_loss + 1")
ex.mistake("diameter_in_cm", diameter="100*diameter")
ex.mistake("minor_losses_forgotten", when="minor_loss > 0.05*friction_factor*length/diameter", minor_loss="0")
ex.mistake("static_head_forgotten", when="static_head > 0", static_head="0")
ex.mistake("flow_in_litres", system=lambda static_head, K: system_curve(static_head, K * 1e6))
in_series_doubled = {"Q_ser": "Q_one", "H_ser": "2*(static_head + K*Q_one**2)"}
ex.mistake("head_doubled", in_series_doubled, on=["H_ser"])
ex.mistake("flow_doubled", Q_par="2*Q_one")
ex.mistake("flow_doubled", in_series_doubled, Q_par="2*Q_one", on=["Q_par"])  # one idea, so it costs once
ex.mistake(
    "couplings_swapped",
    parallel=lambda pump: in_series(pump, pump),
    series=lambda pump: in_parallel(pump, pump),
)


def graph(
    pump: Curve,
    parallel: Curve,
    series: Curve,
    system: System,
    pump_q: Sequence[float],
    Q_par: float,
    Q_ser: float,
) -> Plot:
    # So that heads are read finely enough, the series curve is only shown from the column before its point.
    start = min(0.75 * pump.end, max((flow for flow in pump_q if flow < Q_ser), default=pump.start))
    top = pump.peak()[1] * next(times for times in (1.2, 1.7, 2.1) if times * pump.peak()[1] > series(start))
    # Two lengths only, or the axis would tell the flow.
    reach = pump.end * (1 if Q_par < 0.8 * pump.end and Q_ser < pump.end else 1.4)
    plot = head_plot(max(reach, 1.05 * Q_par), top)
    plot.curve(pump, "@one_pump", style="grey", known=True)
    plot.curve(parallel, "@parallel")
    plot.curve(series, "@series", style="dashdot", over=(pump.start, max(pump.end, 1.04 * Q_ser)))
    plot.curve(system, "@system", style="dashed")
    places = [share * pump.end for share in (0.55, 0.65, 0.76, 0.9) if share * pump.end >= start]
    clear = max(places, key=lambda flow: min(abs(flow - Q_par), abs(flow - Q_ser)))
    plot.arrow((clear, pump(clear)), (clear, series(clear)), r"$H \times 2$")
    far = 0.485 * reach
    plot.arrow((far, pump(far)), (2 * far, pump(far)), r"$Q \times 2$")
    apart = abs(system(Q_ser) - system(Q_par)) > 0.07 * top  # room for two heads on the axis
    plot.point(Q_par, system(Q_par), "P")
    plot.point(Q_ser, system(Q_ser), "S", read="xy" if apart else "x")
    return plot


def installation() -> Sketch:
    """The two pumps stand in a station, not yet coupled."""
    sketch = lift_sketch(pump="")
    sketch.shape((28, 3), (52, 3), (52, 15), (28, 15), fill=1)
    sketch.pump(34, 9)
    sketch.pump(45, 9)
    sketch.text(40, 15, "@pumps", "above")
    return sketch


ex.figure("installation", installation)
ex.figure("couplings", couplings_sketch)
ex.figure("graph", graph, paper=True)
ex.tap("Q_par", "H_par", figure="graph", curve="system")
ex.tap("Q_ser", "H_ser", figure="graph", curve="system")
