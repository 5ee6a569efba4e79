"""Two pipes of different diameters in line: their resistances add."""

from tdgen.exercise import Between, Exercise, OneOf, Plot
from tdgen.exercise.kits.network_figures import series_sketch
from tdgen.exercise.kits.networks import (
    Row,
    System,
    nearby_diameter,
    outlet_stated,
    pump_on_system,
    pump_plot,
    sized_pipe,
)
from tdgen.exercise.kits.pipe_flow import usual_friction
from tdgen.hydraulics import Curve, operating_flow, system_curve

ex = Exercise()
ex.given("static_head", "H_g", "m", Between(10, 60, log=True), course=25, step=1, sign="zero_ok")
ex.given("diameter_1", "D_1", "mm", OneOf(100, 125, 150, 200, 250, 300), course=200)
ex.given("diameter_2", "D_2", "mm", lambda diameter_1: nearby_diameter(diameter_1, -1), course=150)
ex.hidden("aimed_velocity", Between(1.5, 2.2))
ex.hidden("aimed_flow", "aimed_velocity*pi*diameter_2**2/4")
ex.hidden("friction_1", lambda aimed_flow, diameter_1: usual_friction(aimed_flow, diameter_1))
ex.hidden("friction_2", lambda aimed_flow, diameter_2: usual_friction(aimed_flow, diameter_2))
for k, losses, friction, length in ((1, Between(0.18, 0.4), 0.02, 1200), (2, Between(0.45, 1.2), 0.025, 600)):
    name, loss = f"friction_factor_{k}", f"aimed_losses_{k}*static_head"
    ex.given(name, rf"\lambda_{k}", "", f"friction_{k}", course=friction, step=0.001)
    ex.hidden(f"aimed_losses_{k}", losses)
    sized_pipe(ex, k, flow="aimed_flow", loss=loss, course=length, friction=name, points=1.5)

ex.let("system", lambda static_head, K1, K2: system_curve(static_head, K1 + K2))
flows, heads = (0, 10, 20, 30, 40, 50, 60), (64, 63, 61, 57, 51, 43, 33)
pump_on_system(ex, reach=Between(1.15, 2.1, log=True), flows=flows, heads=heads)
ex.step("H", "H_F", "m", "static_head + (K1 + K2)*Q**2", figures=3)
ex.step("dH2", r"\Delta H_2", "m", "K2*Q**2", figures=3)
ex.step("dH1", r"\Delta H_1", "m", "K1*Q**2", figures=3)
ex.step("K2_new", "K_2'", "s²/m⁵", "8*friction_factor_1*length_2/(pi**2*g*diameter_1**5)")
ex.step("K_new", "K'", "s²/m⁵", "K1*(length_1 + length_2)/length_1")
ex.let("relaid", lambda static_head, K_new: system_curve(static_head, K_new))
ex.step("Q_new", "Q'", "L/s", lambda pump, relaid: operating_flow(pump, relaid), figures=3)
ex.step("system_h", "H_r", "m", lambda pump_q, system: [system(q) for q in pump_q], figures=3)
ex.step("relaid_h", "H_r'", "m", lambda pump_q, relaid: [relaid(q) for q in pump_q], figures=3)
ex.keep_if(lambda Q_new, pump: Q_new < 0.96 * pump.end, "the new point is not inside the table")
ex.keep_if("Q_new > 1.07*Q", "the two flows are too close to tell apart on a graph")

equation, flow = "static_head + (K1 + K2)*q**2", ("Q", "m³/s", 0, "pump_q[-1]")
ex.formula("equation", "H_r", "m", equation, over={"q": flow}, points=1.5, stands_for="system")
ex.number("Q", points=4, relative=0.03)
ex.number("H", points=0.5, relative=0.03)
ex.number("dH2", points=0.5, relative=0.06)
ex.number("Q_new", points=4, relative=0.03)

ex.method("head_read_on_the_pump_curve", H=lambda pump, Q: pump(Q))
ex.method("head_from_the_equation", H=lambda system, Q: system(Q))
ex.method("new_section_worked_afresh", K_new="K1 + K2_new")
ex.method("loss_by_difference", dH2="H - static_head - K1*Q**2")
outlet_stated(ex, "neglected", K2="K2 + 8/(pi**2*g*diameter_2**4)")
ex.mistake("one_diameter", K2="K2*(diameter_2/diameter_1)**5", when="abs(diameter_2/diameter_1 - 1) > 0.02")
ex.mistake("static_head_forgotten", when="static_head > 0", static_head="0", on=["equation", "Q"])
ex.mistake(
    "flows_added", system=lambda static_head, K1, K2: system_curve(static_head, (K1**-0.5 + K2**-0.5) ** -2)
)
ex.mistake("flows_added", when="K_new*Q_new**2 > 0.25*static_head", K_new="(K1**-0.5 + K2_new**-0.5)**-2")
ex.mistake("whole_loss", dH2="(K1 + K2)*Q**2")
ex.mistake("second_pipe_dropped", K_new="K1")


def graph(
    pump: Curve, pump_q: Row, pump_h: Row, system: System, relaid: System, Q: float, Q_new: float
) -> Plot:
    plot = pump_plot(pump, pump_q, pump_h, max(Q, Q_new))
    plot.curve(system, "@system", style="dashed")
    plot.curve(relaid, "@relaid", style="dashdot")
    plot.point(Q, system(Q), "F")
    plot.point(Q_new, relaid(Q_new), "$F'$", read="x")
    return plot


ex.figure("installation", series_sketch)
ex.figure("graph", graph, paper=True)
ex.tap("Q", "H", figure="graph", curve="system")
