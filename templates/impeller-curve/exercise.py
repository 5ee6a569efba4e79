"""From an impeller's theoretical line to the measured curve, and where the power is lost."""

from tdgen.exercise import Between, Dice, Exercise, OneOf
from tdgen.exercise.kits.machine_figures import blade_shapes_sketch, impeller_graph, impeller_sketch
from tdgen.hydraulics import euler_head

LARGE_FLOW = 0.048
"""In m³/s. A larger pump leaks less, and loses less in its channels and bearings."""


def leak(flow: float) -> Between:
    return Between(0.015 * flow, 0.075 * flow) if flow > LARGE_FLOW else Between(0.075 * flow, 0.15 * flow)


def head(flow: float, H_th: float) -> Between:
    """The Euler head neglects slip, so the real one falls well short of it."""
    return Between(0.75 * H_th, 0.83 * H_th) if flow > LARGE_FLOW else Between(0.68 * H_th, 0.79 * H_th)


def tested_flows(flow: float, dice: Dice) -> list[float]:
    """So placed that neither their mean head nor a straight line through them gives the rated head."""
    shares = dice.pick([((0.52, 0.62), (1.45, 1.55)), ((0.4, 0.46), (0.68, 0.75))])
    return [flow * dice.uniform(*share) for share in shares]


ex = Exercise()
ex.given("speed", "n", "tr/min", OneOf(960, 1450, 1450, 2900), course=1450)
ex.hidden("aimed_tip", lambda speed: Between(0.32 * speed**0.55, 0.56 * speed**0.55, log=True))
ex.given("diameter", "D_2", "mm", "60*aimed_tip/(pi*speed)", course=300, step=5)
ex.given("width", "b_2", "mm", lambda diameter: Between(0.04 * diameter, 0.09 * diameter), course=20, step=1)
ex.given("blade_angle", r"\beta_2", "°", Between(20, 34), course=25, step=1)
ex.given("other_angle", r"\beta_2'", "°", OneOf(45, 60, 90, 90, 120, 135), course=120)
ex.hidden("flow_coefficient", Between(0.08, 0.13))
ex.given("flow", "Q", "L/s", "flow_coefficient*aimed_tip*pi*diameter*width", course=48, figures=2)
ex.given("leak", "q", "L/s", leak, course=2, figures=2, sign="zero_ok")
ex.require("blade_angle < 180 and other_angle < 180", "a blade angle lies between 0 and 180°")

ex.step("u_2", "u_2", "m/s", "pi*diameter*speed/60")
ex.step("v_r", "v_{r2}", "m/s", "(flow + leak)/(pi*diameter*width)")
ex.step("H_th", r"H_{\mathrm{th}}", "m", "u_2/g*(u_2 - v_r/tan(blade_angle))")
ex.let("blades", "'falling' if other_angle < 90 else 'level' if other_angle == 90 else 'rising'")
ex.let(
    "theory",
    lambda speed, diameter, width, blade_angle: lambda q: euler_head(q, speed, diameter, width, blade_angle),
)

ex.hidden("aimed_head", head)
ex.hidden("rise", Between(0.2, 0.3))
ex.hidden("aimed_mechanical", lambda flow: Between(0.885, 0.97) if flow > LARGE_FLOW else Between(0.8, 0.885))
ex.given("test_q", "Q", "L/s", tested_flows, course=(20, 60), figures=2)
ex.given(
    "test_h",
    "H",
    "m",
    lambda test_q, flow, aimed_head, rise: [aimed_head * (1 + rise - rise * (q / flow) ** 2) for q in test_q],
    course=(38.8, 29.2),
)
ex.step("omega", r"\omega", "", "2*pi*speed/60")
ex.given("torque", "M", "N·m", "rho*g*(flow + leak)*H_th/(aimed_mechanical*omega)", course=140)
ex.require(lambda test_q, test_h: len(test_q) == len(test_h) == 2, "test_q and test_h hold two points each")
ex.require(
    "(test_h[0] - test_h[1])*(test_q[1] - test_q[0]) > 0",
    "of the two test points, the greater flow must have the lower head",
)

ex.step("B", "B", "s²/m⁵", "(test_h[0] - test_h[1])/(test_q[1]**2 - test_q[0]**2)")
ex.step("H_0", "H_0", "m", "test_h[0] + B*test_q[0]**2")
ex.step("H", "H", "m", "H_0 - B*flow**2")
ex.step("eta_vol", r"\eta_{\mathrm{vol}}", "%", "flow/(flow + leak)", figures=3)
ex.step("eta", r"\eta", "%", "rho*g*flow*H/(torque*omega)", figures=3)
ex.step("eta_hyd", r"\eta_{\mathrm{hyd}}", "%", "H/H_th", figures=3)
ex.step("eta_mec", r"\eta_{\mathrm{mec}}", "%", "eta/(eta_hyd*eta_vol)", figures=3)
ex.require("0 < H < H_th", "the real head at this flow must lie between zero and the theoretical head")
ex.require("eta_mec <= 1", "the torque is too small: the shaft would give less power than the impeller")
ex.keep_if("H_0 < 0.9*u_2**2/g", "the real curve comes too near the theoretical line")

ex.number("u_2", points=2, relative=0.01)
ex.number("H_th", points=4)
ex.choice("blades", ["falling", "level", "rising"], points=1)
ex.number("B", points=4)
ex.number("H", points=2, relative=0.015)
ex.number("eta_vol", points=2, absolute=0.5)
ex.number("eta", points=3, relative=0.015)
ex.number("eta_mec", points=2, relative=0.013)

ex.method("shutoff_from_the_second_point", H_0="test_h[1] + B*test_q[1]**2")
ex.method("impeller_power_over_shaft_power", eta_mec="rho*g*(flow + leak)*H_th/(torque*omega)")
ex.mistake("diameter_as_radius", u_2="omega*diameter")
ex.mistake("tangent_multiplied", when="blade_angle < 38", H_th="u_2/g*(u_2 - v_r*tan(blade_angle))")
ex.mistake("slope_reversed", when="other_angle != 90", blades="'rising' if other_angle < 90 else 'falling'")
ex.mistake("difference_squared", when="test_q[0] > 0", B="(test_h[0] - test_h[1])/(test_q[1] - test_q[0])**2")
ex.mistake("first_point_as_shutoff", when="H_0 - test_h[0] > 0.025*H", H_0="test_h[0]")
chord = "test_h[0] + (test_h[1] - test_h[0])*(flow - test_q[0])/(test_q[1] - test_q[0])"
ex.mistake("straight_line", H=chord)
ex.mistake("mean_of_the_tests", H="(test_h[0] + test_h[1])/2")
ex.mistake("leak_share", eta_vol="leak/(flow + leak)")
ex.mistake("speed_as_omega", eta="rho*g*flow*H/(torque*speed)")
ex.added_later("straight_line", "mean_of_the_tests")

ex.figure("impeller", impeller_sketch)
ex.figure("blade_shapes", blade_shapes_sketch)
ex.figure("graph", impeller_graph)
