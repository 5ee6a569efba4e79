"""Where a system curve starts: a closed loop, and a transfer between two pressurised tanks."""

from tdgen.exercise import Between, Dice, Exercise, OneOf, Plot
from tdgen.exercise.kits.network_figures import closed_tanks_sketch, loop_sketch, shape_plot, system_plot
from tdgen.exercise.kits.networks import outlet_stated
from tdgen.exercise.kits.pipe_flow import usual_friction
from tdgen.hydraulics import RHO, G

ex = Exercise()
ex.hidden("usual_friction", lambda: usual_friction)  # for the formula that draws each pipe's λ


def pipe(name: str, k: str, unit: str, bores: OneOf, velocity: Between, course: tuple[float, ...]) -> None:
    """The pipe and the flow of installation k; `course` is its L, D, λ, Σξ and Q."""
    length, bore, friction, minor = (f"{name}_{x}" for x in ("length", "diameter", "friction", "minor_loss"))
    ex.given(bore, f"D_{k}", "mm", bores, course=course[1])
    ex.hidden(f"{name}_slenderness", Between(1000, 3500, log=True))
    ex.given(length, f"L_{k}", "m", f"{name}_slenderness*{bore}", course=course[0], step=5)
    ex.hidden(f"{name}_velocity", velocity)
    ex.given(minor, rf"\Sigma\xi_{k}", "", Between(8, 25), course=course[3], step=1, sign="zero_ok")
    ex.given(f"{name}_flow", f"Q_{k}", unit, f"{name}_velocity*pi*{bore}**2/4", course=course[4], figures=2)
    drawn = f"usual_friction({name}_flow, {bore})"
    ex.given(friction, rf"\lambda_{k}", "", drawn, course=course[2], step=0.001)
    ex.step(f"K_{k}", f"K_{k}", "s²/m⁵", f"8*({friction}*{length}/{bore} + {minor})/(pi**2*g*{bore}**4)")
    ex.mistake("diameter_in_mm", {bore: f"1000*{bore}"})
    ex.mistake("minor_losses_forgotten", {minor: "0"}, when=f"{minor} > 0.05*{friction}*{length}/{bore}")


pipe("loop", "1", "m³/h", OneOf(25, 32, 40, 50, 65, 80), Between(0.5, 1), (120, 40, 0.025, 20, 4))
ex.given("loop_pressure", "p_0", "bar", Between(1, 2.5), course=1.5, step=0.1)
ex.let("graph_1", lambda: "from_origin")
ex.step("loop_q", "Q_1", "m³/s", "loop_flow")
ex.step("HMT_1", r"\mathrm{HMT}_1", "m", "K_1*loop_q**2")

pipe("transfer", "2", "L/s", OneOf(65, 80, 100, 125, 150), Between(1.4, 2.3), (150, 100, 0.02, 10, 15))
ex.given("static_head", "H_g", "m", Between(14, 50, log=True), course=20, step=1)


def pressures(static_head: float, dice: Dice) -> tuple[float, float]:
    """In A and in B: they add to the lift as often as they take from it."""
    lower = dice.uniform(0.4e5, 2e5)
    if dice.pick((True, False)):
        return lower, lower + dice.uniform(0.5e5, 2.5e5)
    return lower + dice.uniform(0.32, 0.6) * RHO * G * static_head, lower


ex.hidden("pressures", pressures)
ex.given("suction_pressure", "p_A", "bar", "pressures[0]", course=0.5, step=0.1, sign="any")
ex.given("delivery_pressure", "p_B", "bar", "pressures[1]", course=3, step=0.1, sign="any")
# The sheet's own pressures give only two of the four shapes, so half of the sheets ask about other ones.
situations = OneOf("as_given", "as_given", "airs_joined", "lift_balanced")
ex.given("situation", "", "", situations, course="as_given", before="as_given")
ex.step("H_p", r"\Delta p/\rho g", "m", "(delivery_pressure - suction_pressure)/(rho*g)")


def shape(situation: str, H_p: float) -> str:
    if situation != "as_given":
        return "from_zero" if situation == "lift_balanced" else "at_level"
    return "above_level" if H_p > 0 else "below_level" if H_p < 0 else "at_level"


ex.let("graph_2", shape)
ex.step("H_0", "H_0", "m", "static_head + (delivery_pressure - suction_pressure)/(rho*g)")
ex.step("HMT_2", r"\mathrm{HMT}_2", "m", "H_0 + K_2*transfer_flow**2")
ex.require("H_0 > 0", "the pressure in tank A lifts the water to tank B by itself, with no pump")
ex.keep_if("abs(H_p) > 4 and H_0 > 0.35*static_head", "the pressures matter too little or too much")

ex.choice("graph_1", ["from_origin", "raised", "straight", "falling"], shuffle=True)
ex.number("K_1", points=1.5, relative=0.02)
ex.number("HMT_1", points=2, relative=0.02)
ex.choice("graph_2", ["above_level", "at_level", "below_level", "from_zero"], shuffle=True)
ex.number("H_0", points=2, relative=0.02)
ex.number("K_2", points=1.5, relative=0.02)
ex.number("HMT_2", points=2, relative=0.02)

ex.method("ten_point_two_metres_a_bar", H_0="static_head + 10.2*(delivery_pressure - suction_pressure)/1e5")
ex.alternative("ten_metres_a_bar", H_0="static_head + 10*(delivery_pressure - suction_pressure)/1e5")
outlet_stated(
    ex, "included", K_1="K_1 + 8/(pi**2*g*loop_diameter**4)", K_2="K_2 + 8/(pi**2*g*transfer_diameter**4)"
)
ex.mistake("loop_pressure_added", HMT_1="HMT_1 + loop_pressure/(rho*g)")
ex.mistake("loop_pressure_added", graph_1="'raised'")
ex.mistake("flow_per_hour", HMT_1="K_1*(3600*loop_flow)**2")
ex.mistake("flow_in_litres", HMT_2="H_0 + K_2*(1000*transfer_flow)**2")
own_shape = "H_p != 0 and situation == 'as_given'"
ex.mistake("pressures_forgotten", when=own_shape, H_0="static_head", graph_2="'at_level'")
ex.mistake("pressures_forgotten", when="H_p != 0 and situation != 'as_given'", H_0="static_head")
ex.mistake("pressures_swapped", when="H_p != 0", H_0="static_head - H_p")
ex.mistake("suction_pressure_forgotten", when="suction_pressure > 0", H_0="H_0 + suction_pressure/(rho*g)")

ex.figure("loop", loop_sketch)
ex.figure("tanks", closed_tanks_sketch)
ex.figure("from_origin", shape_plot(0, 0.9))
ex.figure("raised", shape_plot(0.4, 0.5))
ex.figure("straight", shape_plot(0, 0.9, power=1))
ex.figure("falling", shape_plot(0.85, -0.6))
for option, start in (("above_level", 0.65), ("at_level", 0.42), ("below_level", 0.2), ("from_zero", 0)):
    ex.figure(option, shape_plot(start, 0.35 if start >= 0.42 else 0.7, level=0.42))
ex.figure("loop_curve", lambda K_1, loop_flow: system_plot(0, K_1, loop_flow, "m³/h"))


def tanks_curve(static_head: float, H_0: float, K_2: float, transfer_flow: float) -> Plot:
    plot = system_plot(H_0, K_2, transfer_flow, "L/s", above=static_head)
    plot.line((0, static_head), (plot.x.high, static_head), label="$H_g$", style="grey")
    if static_head != H_0:
        plot.arrow((0.2 * transfer_flow, static_head), (0.2 * transfer_flow, H_0), r"$\Delta p/\rho g$")
    return plot


ex.figure("tanks_curve", tanks_curve)
