"""The same reduced flow by a delivery valve, a bypass or a lower speed: which costs least?"""

from itertools import permutations

from tdgen.exercise import Between, Exercise
from tdgen.exercise.kits import regulation as kit
from tdgen.hydraulics import homologous_flow, operating_flow

WAYS = ("speed", "valve", "bypass")

ex = Exercise()
kit.flow_row(ex, course=(0, 10, 20, 30, 40, 50, 60))
ex.hidden("shutoff", Between(20, 96, log=True))
ex.hidden("aimed_speed", lambda pump_q, shutoff: kit.usual_speed(pump_q, shutoff, (730, 960, 1450, 2900)))
ex.given("speed", "n_1", "tr/min", "aimed_speed", course=1450)
ex.hidden("heads", lambda pump_q, shutoff, dice: kit.falling_heads(pump_q, shutoff, dice, (0.4, 0.52)))
ex.given("pump_h", "H", "m", "heads", course=(48, 47, 45, 42, 37, 31, 24), step=0.5)
ex.hidden("etas", lambda pump_q, dice: kit.efficiencies(pump_q, dice, (0.64, 0.85)))
ex.given("pump_eta", r"\eta", "%", "etas", course=(0, 35, 60, 75, 80, 76, 64), step=1)
ex.curve("pump", "pump_q", "pump_h")
ex.curve("efficiency", "pump_q", "pump_eta")
ex.hidden("aimed_flow", lambda pump_q: Between(0.66 * pump_q[-1], 0.78 * pump_q[-1]))
ex.hidden("aimed_head", "pump(aimed_flow)")
kit.system_through_the_duty(ex, Between(0.5, 0.75), course=(24, 7000))
ex.hidden("wanted_share", Between(0.48, 0.7))
ex.given("wanted_flow", "Q_U", "L/s", "wanted_share*aimed_flow", course=24, figures=2)
ex.step("Q_F", "Q_F", "L/s", lambda pump, system: operating_flow(pump, system), figures=3)
ex.require(lambda pump_eta: kit.are_efficiencies(pump_eta), "an efficiency lies above 0 and at most at 100 %")
ex.require("pump_q[0] <= wanted_flow < Q_F", "the wanted flow must be in the table, below the operating flow")

ex.step("H_U", "H_U", "m", "static_head + resistance*wanted_flow**2")
ex.step("H_V", "H_V", "m", "pump(wanted_flow)")
ex.step("dH_valve", r"\Delta H_V", "m", "H_V - H_U")
ex.step("eta_V", r"\eta_V", "%", "efficiency(wanted_flow)", figures=3)
ex.step("P_valve", "P_V", "kW", "rho*g*wanted_flow*(H_U + dH_valve)/eta_V", figures=3)
ex.step("Q_bypass", "Q_B", "L/s", lambda pump, H_U: pump.flow_at(H_U), figures=3)
ex.step("returned", "q", "L/s", "Q_bypass - wanted_flow", figures=3)
ex.step("eta_B", r"\eta_B", "%", "efficiency(Q_bypass)", figures=3)
ex.step("P_bypass", "P_B", "kW", "rho*g*Q_bypass*H_U/eta_B", figures=3)
ex.step("parabola", "C", "s²/m⁵", "H_U/wanted_flow**2", figures=3)
ex.step(
    "Q_M", "Q_M", "L/s", lambda pump, wanted_flow, H_U: homologous_flow(pump, wanted_flow, H_U), figures=3
)
ex.step("n2", "n_2", "tr/min", "speed*(wanted_flow/Q_M)", figures=3)
ex.step("eta_M", r"\eta_M", "%", "efficiency(wanted_flow*speed/n2)", figures=3)
ex.step("P_speed", "P_N", "kW", "rho*g*wanted_flow*H_U/eta_M", figures=3)


def ranking(P_speed: float, P_valve: float, P_bypass: float) -> str:
    return "_".join(way for _, way in sorted(zip((P_speed, P_valve, P_bypass), WAYS, strict=True)))


ex.let("ranking", ranking)
ex.require("dH_valve > 0", "at the wanted flow the pump gives less head than the system needs")
ex.keep_if("Q_bypass < 0.97*pump_q[-1]", "the bypass point is not inside the table")
ex.keep_if("P_bypass > 1.1*P_valve", "the valve and the bypass cost nearly the same")

ex.number("H_U", points=1.5, relative=0.015)
ex.number("dH_valve", points=1.5, relative=0.06)
ex.number("P_valve", points=2, relative=0.04)
ex.number("Q_bypass", points=1.5, relative=0.03)
ex.number("P_bypass", points=2, relative=0.05)
ex.number("n2", points=2, relative=0.03)
ex.number("P_speed", points=2, relative=0.04)
ex.choice("ranking", ["_".join(order) for order in permutations(WAYS)], shuffle=True)

ex.method("head_read_on_the_pump_curve", P_valve="rho*g*wanted_flow*H_V/eta_V")
ex.method("speed_from_the_heads", n2="speed*sqrt(H_U/pump(Q_M))")
ex.method("cube_law_from_the_homologous_point", P_speed="(n2/speed)**3*rho*g*Q_M*pump(Q_M)/efficiency(Q_M)")
ex.mistake("static_head_forgotten", when="static_head > 0", H_U="resistance*wanted_flow**2")
ex.mistake("valve_loss_forgotten", P_valve="rho*g*wanted_flow*H_U/eta_V")
ex.mistake("returned_flow_forgotten", P_bypass="rho*g*wanted_flow*H_U/eta_B")
ex.mistake("efficiency_forgotten", eta_V="1", eta_B="1", eta_M="1")
ex.mistake("speed_proportional_to_flow", when="static_head > 0", Q_M="Q_F")
ex.mistake("efficiency_at_the_wanted_flow", when="eta_V < 0.94*eta_M", eta_M="eta_V")
ex.mistake(
    "cube_law_from_the_operating_point",
    when="static_head > 0",
    P_speed="(wanted_flow/Q_F)**3*rho*g*Q_F*pump(Q_F)/efficiency(Q_F)",
)

ex.figure("installation", kit.control_sketch)
ex.figure("graph", kit.control_graph, paper=True)
ex.figure("efficiencies", kit.control_efficiencies)
ex.figure(
    "affinity",
    lambda pump, system, wanted_flow, H_U, Q_M: kit.affinity_graph(
        pump, system, (wanted_flow, H_U), wanted_flow / Q_M, "U"
    ),
)
