"""The same reduced flow by a delivery valve, a bypass or a lower speed: which costs least?"""

from itertools import permutations

from tdgen.exercise import Between, Dice, Exercise
from tdgen.exercise.kits import regulation as kit
from tdgen.hydraulics import Curve, homologous_flow, operating_flow

WAYS = ("speed", "valve", "bypass")

ex = Exercise()
kit.flow_row(ex, course=(0, 10, 20, 30, 40, 50, 60))
ex.hidden("shutoff", Between(20, 96, log=True))
ex.hidden("aimed_speed", lambda pump_q, shutoff: kit.usual_speed(pump_q, shutoff, (730, 960, 1450, 2900)))
ex.given("speed", "n_1", "tr/min", "aimed_speed", course=1450)
ex.hidden("heads", lambda pump_q, shutoff, dice: kit.falling_heads(pump_q, shutoff, dice, (0.24, 0.36)))
ex.given("pump_h", "H", "m", "heads", course=(48, 47, 45, 42, 37, 31, 24), step=0.5)
ex.hidden("best", lambda pump_q: kit.attainable_efficiency(0.6 * pump_q[-1]))
ex.hidden(
    "etas", lambda pump_q, best, dice: kit.efficiencies(pump_q, dice, (best - 0.14, best), at=(0.59, 0.65))
)
ex.given("pump_eta", r"\eta", "%", "etas", course=(0, 35, 60, 75, 80, 76, 64), step=1)
ex.curve("pump", "pump_q", "pump_h")
ex.curve("efficiency", "pump_q", "pump_eta")

# From the point M on the maker's curve come the wanted point U, its homologue, and the operating point F.
# The heads at F, M and V stand well apart, so that the affinity laws fail between any other two points.
ex.hidden("aimed_m", lambda pump_q: Between(0.44 * pump_q[-1], 0.58 * pump_q[-1]))
ex.hidden("aimed_ratio", Between(0.68, 0.83))
ex.hidden("aimed_head", lambda pump, aimed_m, dice: pump(aimed_m) / dice.uniform(1.1, 1.24))
ex.hidden("aimed_flow", lambda pump, aimed_head: pump.flow_at(aimed_head))


def static_share(pump: Curve, aimed_m: float, aimed_ratio: float, aimed_flow: float) -> float:
    """Hg over the head at F, for the system's curve through U and F."""
    flows, heads = (
        (aimed_ratio * aimed_m / aimed_flow) ** 2,
        aimed_ratio**2 * pump(aimed_m) / pump(aimed_flow),
    )
    return (heads - flows) / (1 - flows)


kit.system_through_the_duty(ex, static_share, course=(24, 7000))
ex.given("wanted_flow", "Q_U", "L/s", "aimed_ratio*aimed_m", course=24, figures=2)
ex.step("Q_F", "Q_F", "L/s", lambda pump, system: operating_flow(pump, system), figures=3)
ex.require(lambda pump_eta: kit.are_efficiencies(pump_eta), "an efficiency lies above 0 and at most at 100 %")
ex.require("pump_q[0] <= wanted_flow < Q_F", "the wanted flow must be in the table, below the operating flow")

ex.step("H_U", "H_U", "m", "static_head + resistance*wanted_flow**2")
ex.step("H_V", "H_V", "m", "pump(wanted_flow)", figures=3)
ex.step("dH_valve", r"\Delta H_V", "m", "H_V - H_U", figures=3)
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

# By energy alone the order never changes, so a drawn sheet ranks by yearly cost, equipment included.
# With equipment that costs nothing, as in the course, the sheet asks for the order of the powers.
ex.given("hours", "", "h", Between(300, 800), course=500, step=50, before=500)
ex.given("price", "", "", Between(0.1, 0.2), course=0.15, step=0.01, before=0.15)
for way in WAYS:
    ex.step(f"energy_{way}", "", "", f"price*hours*P_{way}/3.6e6", figures=3)


def equipment(energy_speed: float, energy_valve: float, energy_bypass: float, dice: Dice) -> list[float]:
    """Yearly costs that put the three totals in any order, further apart than a graph's errors."""
    energies = dict(zip(WAYS, (energy_speed, energy_valve, energy_bypass), strict=True))
    gap = dice.uniform(0.13, 0.2) * max(energies.values())
    costs = {way: rank * gap - energies[way] for rank, way in enumerate(dice.shuffled(WAYS))}
    shift = dice.uniform(0.1, 0.25) * energy_valve - min(costs.values())
    return [costs[way] + shift for way in WAYS]


def ranking(total_speed: float, total_valve: float, total_bypass: float) -> str:
    return "_".join(
        way for _, way in sorted(zip((total_speed, total_valve, total_bypass), WAYS, strict=True))
    )


def bills(P_speed: float, P_valve: float, P_bypass: float, hours: float, price: float) -> dict[str, int]:
    """The solution's energy costs, from the powers as it prints them, so that a calculator agrees."""
    powers = zip(WAYS, (P_speed, P_valve, P_bypass), strict=True)
    return {way: round(price * hours * float(f"{power:.3g}") / 3.6e6) for way, power in powers}


ex.let("bills", bills)
ex.hidden("equipment", equipment)
for rank, way in enumerate(WAYS):
    ex.given(f"{way}_cost", "", "", f"equipment[{rank}]", course=0, figures=2, sign="zero_ok", before=0)
    ex.step(f"total_{way}", "", "", f"{way}_cost + energy_{way}", figures=3)
ex.let("ranking", ranking)
ex.require("dH_valve > 0", "at the wanted flow the pump gives less head than the system needs")
ex.keep_if("Q_bypass < 0.97*pump_q[-1]", "the bypass point is not inside the table")
ex.keep_if("P_bypass > 1.1*P_valve", "the valve and the bypass absorb nearly the same power")
ex.keep_if("eta_V < 0.935*eta_M", "the efficiency is nearly the same at V and at M")

ex.number("H_U", points=1, relative=0.015)
ex.number("dH_valve", points=1.5, relative=0.06)
ex.number("P_valve", points=2, relative=0.04)
ex.number("Q_bypass", points=1.5, relative=0.03)
ex.number("P_bypass", points=2, relative=0.05)
ex.number("n2", points=2, relative=0.02)
ex.number("P_speed", points=2, relative=0.04)
ex.choice("ranking", ["_".join(order) for order in permutations(WAYS)], shuffle=True)

ex.method("head_read_on_the_pump_curve", P_valve="rho*g*wanted_flow*H_V/eta_V")
ex.method("speed_from_the_heads", n2="speed*sqrt(H_U/pump(Q_M))")
ex.method("cube_law_from_the_homologous_point", P_speed="(n2/speed)**3*rho*g*Q_M*pump(Q_M)/efficiency(Q_M)")
ex.mistake("static_head_forgotten", when="static_head > 0", H_U="resistance*wanted_flow**2")
ex.mistake("valve_loss_forgotten", P_valve="rho*g*wanted_flow*H_U/eta_V")
ex.mistake("returned_flow_alone", Q_bypass="Q_bypass - wanted_flow")
ex.mistake("returned_flow_forgotten", P_bypass="rho*g*wanted_flow*H_U/eta_B")
ex.mistake("efficiency_forgotten", eta_V="1", eta_B="1", eta_M="1")
ex.mistake("speed_proportional_to_flow", when="static_head > 0", Q_M="Q_F")
ex.mistake("speed_from_other_heads", when="static_head > 0", n2="speed*sqrt(H_U/pump(Q_F))")
ex.mistake("speed_from_other_heads", n2="speed*sqrt(H_U/H_V)")
ex.mistake("efficiency_at_the_wanted_flow", when="eta_V < 0.94*eta_M", eta_M="eta_V")
ex.mistake(
    "cube_law_from_the_operating_point",
    when="static_head > 0",
    P_speed="(wanted_flow/Q_F)**3*rho*g*Q_F*pump(Q_F)/efficiency(Q_F)",
)
ex.mistake(
    "valve_loss_from_the_static_head", when="H_U - static_head > 0.1*dH_valve", dH_valve="H_V - static_head"
)
ex.added_later("returned_flow_alone", "speed_from_other_heads", "valve_loss_from_the_static_head")

ex.figure("installation", kit.control_sketch)
ex.figure("graph", kit.control_graph, paper=True)
ex.figure("efficiencies", kit.control_efficiencies)
ex.figure(
    "affinity",
    lambda pump, system, wanted_flow, H_U, Q_M: kit.affinity_graph(
        pump, system, (wanted_flow, H_U), wanted_flow / Q_M, "U"
    ),
)
