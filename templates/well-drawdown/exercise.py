"""A borehole whose water falls as the flow grows: the drawdown is part of the system's head."""

from tdgen.exercise import Between, Exercise, OneOf, Plot
from tdgen.exercise.kits.network_figures import well_sketch
from tdgen.exercise.kits.networks import (
    Row,
    System,
    outlet_stated,
    pump_on_system,
    pump_plot,
)
from tdgen.exercise.kits.pipe_flow import usual_friction
from tdgen.hydraulics import Curve, system_curve, well_curve

ex = Exercise()
ex.given("water_depth", "z_s", "m", Between(6, 60, log=True), course=20, step=1, sign="zero_ok")
ex.given("tank_height", "z_r", "m", Between(6, 35, log=True), course=15, step=1, sign="zero_ok")
ex.given("diameter", "D", "mm", OneOf(65, 80, 100, 125, 150, 200), course=125)
ex.hidden("aimed_velocity", Between(1.1, 1.9))
ex.hidden("aimed_flow", "aimed_velocity*pi*diameter**2/4")
ex.hidden("friction", lambda aimed_flow, diameter: usual_friction(aimed_flow, diameter))
ex.given("friction_factor", r"\lambda", "", "friction", course=0.02, step=0.001)
ex.given("minor_loss", r"\Sigma\xi", "", Between(4, 12), course=8, step=0.5, sign="zero_ok")
ex.hidden(
    "aimed_fall", lambda water_depth, tank_height, dice: dice.uniform(0.28, 0.5) * (water_depth + tank_height)
)
ex.hidden("aimed_share", Between(0.5, 0.75))
ex.hidden("aimed_losses", Between(0.5, 1.1))
ex.hidden("aimed_margin", lambda dice: dice.pick([dice.uniform(0.65, 0.85), dice.uniform(1.17, 1.4)]))
aquifer, screen = "aimed_share*aimed_fall/aimed_flow", "(1 - aimed_share)*aimed_fall/aimed_flow**2"
ex.given("aquifer_loss", "B", "s/m²", aquifer, course=400, figures=2)
ex.given("well_loss", "C", "s²/m⁵", screen, course=10000, figures=2, sign="zero_ok")
ex.given("allowed_drawdown", r"\delta_{\max}", "m", "aimed_margin*aimed_fall", course=10, step=0.5)
ex.given("pump_depth", "z_p", "m", "water_depth + 1.4*aimed_fall + 4", course=40, step=1)
pipe = "aimed_losses*aimed_fall*2*g*diameter/(friction_factor*aimed_velocity**2)"
ex.given("length", "L", "m", pipe, course=500, figures=2)
ex.keep_if("length > 1.2*(pump_depth + tank_height)", "the pipe is too short to reach the reservoir")

ex.step("Hg", "H_g", "m", "water_depth + tank_height")
ex.step("K", "K", "s²/m⁵", "8*(friction_factor*length/diameter + minor_loss)/(pi**2*g*diameter**4)")
ex.let("fall", lambda aquifer_loss, well_loss: lambda q: aquifer_loss * q + well_loss * q**2)
ex.let("system", lambda Hg, K, fall: well_curve(Hg, K, fall))
flows, heads = (0, 5, 10, 15, 20, 25, 30), (76, 75, 72, 67, 60, 51, 40)
pump_on_system(ex, reach=Between(1.03, 1.5, log=True), flows=flows, heads=heads)
ex.step("H", "H_F", "m", "Hg + aquifer_loss*Q + (well_loss + K)*Q**2", figures=3)
ex.step("drawdown", r"\delta_F", "m", "aquifer_loss*Q + well_loss*Q**2", figures=3)
root = "2*allowed_drawdown/(aquifer_loss + sqrt(aquifer_loss**2 + 4*well_loss*allowed_drawdown))"
ex.step("Q_max", r"Q_{\max}", "L/s", root, figures=3)
ex.let("verdict", "'throttle' if Q > Q_max else 'keep'")
ex.step("fall_h", r"\delta", "m", lambda pump_q, fall: [fall(q) for q in pump_q], figures=3)
ex.step("loss_h", r"\Delta H", "m", lambda pump_q, K: [K * q**2 for q in pump_q], figures=3)
ex.step("system_h", "H_r", "m", lambda pump_q, system: [system(q) for q in pump_q], figures=3)
ex.require("water_depth + drawdown < pump_depth", "the water falls below the pump, which must be set deeper")
ex.keep_if("abs(Q/Q_max - 1) > 0.08", "the flow is too close to its limit to decide from a graph")

ex.number("Hg", points=1, relative=0.01)
ex.number("K", points=1.5, relative=0.02)
equation, flow = "Hg + aquifer_loss*q + (well_loss + K)*q**2", ("Q", "m³/s", 0, "pump_q[-1]")
ex.formula("equation", "H_r", "m", equation, over={"q": flow}, points=1.5, stands_for="system")
ex.number("Q", points=4, relative=0.03)
ex.number("H", points=0.5, relative=0.03)
ex.number("drawdown", points=0.5, relative=0.05)
ex.number("Q_max", points=1.5, relative=0.03)
ex.choice("verdict", ["keep", "throttle"])

ex.method("head_read_on_the_pump_curve", H=lambda pump, Q: pump(Q))
ex.method("head_from_the_equation", H=lambda system, Q: system(Q))
root = "(sqrt(aquifer_loss**2 + 4*well_loss*allowed_drawdown) - aquifer_loss)/(2*well_loss)"
ex.method("usual_root", Q_max=f"{root} if well_loss else allowed_drawdown/aquifer_loss")
ex.method("drawdown_by_difference", drawdown="H - Hg - K*Q**2")
outlet_stated(ex, "included", K="K + 8/(pi**2*g*diameter**4)")
ex.mistake("height_from_the_pump", Hg="pump_depth + tank_height")
ex.mistake("height_from_the_ground", when="water_depth > 0.02*Hg", Hg="tank_height")
ex.mistake("diameter_in_mm", diameter="1000*diameter")
ex.mistake("minor_losses_forgotten", when="minor_loss > 0.05*friction_factor*length/diameter", minor_loss="0")
ex.mistake("drawdown_forgotten", aquifer_loss="0", well_loss="0", on=["equation", "Q"])
ex.mistake(
    "square_forgotten", when="well_loss*Q_max > 0.1*aquifer_loss", Q_max="allowed_drawdown/aquifer_loss"
)
ex.mistake("drawdown_forgotten", system=lambda Hg, K: system_curve(Hg, K), on=["Q"])
ex.mistake(
    "rule_of_three",
    when="abs(Q*allowed_drawdown/(drawdown*Q_max) - 1) > 0.05",
    Q_max="Q*allowed_drawdown/drawdown",
)
ex.added_later("rule_of_three")


def graph(pump: Curve, pump_q: Row, pump_h: Row, system: System, Hg: float, K: float, Q: float) -> Plot:
    plot, pipe_alone = pump_plot(pump, pump_q, pump_h, Q), system_curve(Hg, K)
    plot.curve(system, r"@system $H_g + \delta + \Delta H$", style="dashed")
    plot.curve(pipe_alone, r"$H_g + \Delta H$", style="grey")
    plot.arrow((Q, pipe_alone(Q)), (Q, system(Q)), r"$\delta_F$")
    plot.point(Q, system(Q), "F")
    return plot


ex.figure("installation", well_sketch)
ex.figure("graph", graph, paper=True)
ex.tap("Q", "H", figure="graph", curve="system")
