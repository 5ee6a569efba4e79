"""The affinity laws: the curve at another speed, and the speed for a wanted flow."""

import math

from tdgen.exercise import Between, Dice, Exercise, Plot
from tdgen.exercise.kits import regulation as kit
from tdgen.exercise.kits.pumping import head_plot
from tdgen.hydraulics import RHO, Curve, G, at_speed, homologous_flow, operating_flow, scaled

ex = Exercise()
kit.flow_row(ex, course=(0, 10, 20, 30, 40, 50, 60))
# The curve then fills its graph paper.
ex.hidden("shutoff", lambda dice: dice.pick((25, 40, 50, 100)) * dice.uniform(0.77, 0.955))
ex.hidden("aimed_speed", lambda pump_q, shutoff: kit.usual_speed(pump_q, shutoff, (1000, 1500, 3000)))
ex.given("speed", "n_1", "tr/min", "aimed_speed", course=1500)
ex.given("pole_pairs", "p", "", "3000/speed", course=2)
ex.given("frequency", "f_2", "Hz", Between(38.3, 43.2), course=42, step=0.5)
ex.hidden("heads", lambda pump_q, shutoff, dice: kit.falling_heads(pump_q, shutoff, dice, (0.28, 0.5)))
ex.given("pump_h", "H", "m", "heads", course=(48, 47, 45, 42, 37, 31, 24), step=0.5)


def powers(pump_q: kit.Row, pump_h: kit.Row, dice: Dice) -> list[float]:
    """A radial pump's: they rise steadily, so that the flow at which one is read matters."""
    rise, shares = dice.uniform(2, 3.4), [flow / pump_q[-1] for flow in pump_q]
    shape = [1 + rise * share * (1 - 0.1 * share) for share in shares]
    useful, flow = max((RHO * G * q * h / p, q) for q, h, p in zip(pump_q, pump_h, shape, strict=True))
    best = kit.attainable_efficiency(flow) - dice.uniform(0, 0.12)
    return [useful / best * power for power in shape]


ex.given("pump_p", "P", "kW", powers, course=(12, 13.5, 15, 17, 18.5, 20, 21))
ex.curve("pump", "pump_q", "pump_h")
ex.curve("power", "pump_q", "pump_p")
ex.hidden("aimed_flow", lambda pump_q: Between(0.76 * pump_q[-1], 0.92 * pump_q[-1]))
ex.hidden("aimed_head", "pump(aimed_flow)")
kit.system_through_the_duty(ex, Between(0.45, 0.7), course=(18, 5000))


def third_flow(
    pump: Curve, system: kit.System, resistance: float, frequency: float, aimed_head: float, dice: Dice
) -> float:
    """The homologues of the three operating points stand at heads well apart on the maker's curve."""
    ratio = frequency / 50
    second = pump(operating_flow(at_speed(pump, ratio), system) / ratio)
    if second > 1.21 * aimed_head:
        head = math.sqrt(aimed_head * second) * dice.uniform(0.98, 1.02)
    else:
        head = second * dice.uniform(1.08, 1.13)
    # Where the affinity parabola through that homologue meets the system's curve.
    return math.sqrt(system(0) / (head / pump.flow_at(head) ** 2 - resistance))


ex.given("wanted_flow", "Q_3", "L/s", third_flow, course=25, figures=2)
ex.require("pole_pairs % 1 == 0", "a motor has a whole number of pole pairs")

ex.step("n2", "n_2", "tr/min", "60*frequency/pole_pairs")
ex.step("ratio", "k", "", "n2/speed", figures=3)
ex.step("new_q", r"k\,Q", "L/s", lambda pump_q, ratio: [ratio * flow for flow in pump_q], figures=3)
ex.step("new_h", "k^2 H", "m", lambda pump_h, ratio: [ratio**2 * head for head in pump_h], figures=3)
ex.step("new_system_h", r"H_r(k\,Q)", "m", lambda new_q, system: [system(q) for q in new_q], figures=3)
ex.let("new_pump", lambda pump, ratio: at_speed(pump, ratio))
ex.step("Q1", "Q_1", "L/s", lambda pump, system: operating_flow(pump, system), figures=3)
ex.step("Q2", "Q_2", "L/s", lambda new_pump, system: operating_flow(new_pump, system), figures=3)
ex.step("H2", "H_2", "m", "static_head + resistance*Q2**2", figures=3)
ex.step("Q_like", "Q_2'", "L/s", "Q2/ratio", figures=3)
ex.step("P_like", "P_2'", "kW", "power(Q_like)", figures=3)
ex.step("P2", "P_2", "kW", "ratio**3*P_like", figures=3)
ex.step("H3", "H_3", "m", "static_head + resistance*wanted_flow**2", figures=3)
ex.step("parabola", "C", "s²/m⁵", "H3/wanted_flow**2", figures=3)
ex.step("parabola_h", r"C\,Q^2", "m", lambda pump_q, parabola: [parabola * q**2 for q in pump_q], figures=3)
ex.step("Q_M", "Q_M", "L/s", lambda pump, wanted_flow, H3: homologous_flow(pump, wanted_flow, H3), figures=3)
ex.step("n3", "n_3", "tr/min", "speed*(wanted_flow/Q_M)", figures=3)
ex.keep_if("min(Q2, wanted_flow) > 0.33*pump_q[-1]", "a flow at a lower speed is too small to read")
ex.keep_if("abs(Q_M/Q2 - 1) > 0.03", "the flow Q2 would pass for that of M")
ex.keep_if("abs(n3/n2 - 1) > 0.05", "the two new speeds are nearly the same")

ex.number("n2", relative=0.01)
ex.number("Q2", points=3, relative=0.04)
ex.number("H2", relative=0.035)
ex.number("P2", points=2, relative=0.04)
ex.number("H3", relative=0.015)
ex.number("Q_M", points=2, relative=0.03)
ex.number("n3", points=1, relative=0.02)

ex.method("head_read_on_the_pump_curve", H2="new_pump(Q2)")
ex.method("speed_from_the_heads", n3="speed*sqrt(H3/pump(Q_M))")
ex.method("power_from_the_efficiency", P2="Q2*H2*P_like/(Q_like*pump(Q_like))")
ex.mistake("pairs_taken_for_poles", n2="120*frequency/pole_pairs")
ex.mistake("operating_point_scaled", when="static_head > 0", Q2="ratio*Q1")
ex.mistake("head_proportional_to_speed", new_pump=lambda pump, ratio: scaled(pump, ratio, ratio))
ex.mistake("flows_not_scaled", new_pump=lambda pump, ratio: scaled(pump, 1, ratio**2))
ex.mistake("power_at_another_point", P_like="power(Q2)")
ex.mistake("power_at_another_point", when="static_head > 0", P_like="power(Q1)")
ex.mistake("power_not_scaled", P2="power(Q2)")
ex.mistake("power_as_the_square", P2="ratio**2*P_like")
ex.mistake("static_head_forgotten", when="static_head > 0", H3="resistance*wanted_flow**2")
ex.mistake("system_taken_for_the_parabola", when="static_head > 0", Q_M="Q1")
ex.mistake("speed_from_other_heads", when="static_head > 0", n3="speed*sqrt(H3/pump(Q1))")
ex.mistake("speed_from_other_heads", when="static_head > 0", n3="n2*sqrt(H3/H2)")
ex.mistake("speed_from_other_heads", n3="speed*sqrt(H3/pump(wanted_flow))")
ex.mistake("speed_proportional_to_flow", when="static_head > 0", n3="n2*wanted_flow/Q2")
ex.mistake("ratio_inverted", n3="speed*Q_M/wanted_flow")
ex.added_later("flows_not_scaled", "power_at_another_point", "power_not_scaled")
ex.added_later("speed_from_other_heads", "speed_proportional_to_flow")


def graph(pump: Curve, new_pump: Curve, system: kit.System, ratio: float, Q2: float, H2: float) -> Plot:
    plot = head_plot(max(pump.end, new_pump.end, 1.02 * Q2), 1.04 * max(1, ratio**2) * pump.peak()[1])
    plot.curve(pump, "@maker_curve", known=True)
    plot.curve(new_pump, "@new_curve", style="grey", over=(new_pump.start, max(new_pump.end, Q2)))
    plot.curve(system, "@system", style="dashed")
    for share, tag in ((0.2, ""), (0.45, r"$Q \times k$, $H \times k^2$"), (1, "")):
        flow = pump.start + share * (pump.end - pump.start)
        plot.arrow((flow, pump(flow)), (ratio * flow, ratio**2 * pump(flow)), tag)
    plot.point(Q2, H2, "$F_2$")
    return plot


def affinity(pump: Curve, system: kit.System, wanted_flow: float, H3: float, Q_M: float) -> Plot:
    return kit.affinity_graph(pump, system, (wanted_flow, H3), wanted_flow / Q_M, "$F_3$")


ex.figure("installation", kit.drive_sketch)
ex.figure("graph", graph, paper=True)
ex.figure("affinity", affinity)
ex.tap("Q2", "H2", figure="graph", curve="system")
