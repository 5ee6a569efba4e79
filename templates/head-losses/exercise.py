"""Friction and minor losses of a pumping line, its HMT, and its straight system curve with an oil."""

from tdgen.exercise import Between, Exercise, OneOf
from tdgen.exercise.kits.pipe_flow import fittings_sketch, two_regimes_plot, usual_friction
from tdgen.hydraulics import LAMINAR_BELOW

SIZES = (0.05, 0.065, 0.08, 0.1, 0.125, 0.15, 0.2, 0.25)

ex = Exercise()
ex.hidden("size", OneOf(0, 1, 2, 3, 4, 5))
ex.given("wide_diameter", "D_1", "mm", lambda size: SIZES[size + 2], course=150)
ex.given("narrow_diameter", "D_2", "mm", lambda size: SIZES[size], course=100)
ex.hidden("aimed_velocity", Between(1.5, 3.2, log=True))
ex.given("flow", "Q", "L/s", "aimed_velocity*pi*narrow_diameter**2/4", course=20, figures=2)
ex.given("wide_length", "L_1", "m", Between(60, 250, log=True), course=200, step=5)
ex.given("narrow_length", "L_2", "m", Between(10, 50), course=30, step=1)
ex.given(
    "friction_factor",
    r"\lambda",
    "",
    lambda flow, wide_diameter: usual_friction(flow, wide_diameter),
    course=0.02,
    step=0.001,
)
ex.given("strainer_loss", r"\xi_{\mathrm{cr}}", "", Between(3, 8), course=5, step=0.5, sign="zero_ok")
ex.given("bend_loss", r"\xi_c", "", Between(0.2, 0.9), course=0.3, step=0.05, sign="zero_ok")
ex.given("valve_loss", r"\xi_v", "", Between(1, 6, log=True), course=2, step=0.1)
ex.hidden("aimed_reynolds", Between(500, 1500, log=True))
ex.given(
    "oil_viscosity", r"\nu", "m²/s", "aimed_velocity*narrow_diameter/aimed_reynolds", course=2e-4, figures=2
)

ex.step("v2", "v_2", "m/s", "4*flow/(pi*narrow_diameter**2)")
ex.step("v1", "v_1", "m/s", "v2*(narrow_diameter/wide_diameter)**2")
ex.step("linear_1", r"\Delta H_{l1}", "m", "friction_factor*(wide_length/wide_diameter)*(v1**2/(2*g))")
ex.step("linear_2", r"\Delta H_{l2}", "m", "friction_factor*(narrow_length/narrow_diameter)*(v2**2/(2*g))")
ex.step("linear", r"\Delta H_l", "m", "linear_1 + linear_2")
ex.step("dp_valve", r"\Delta p_v", "Pa", "valve_loss*(rho*v2**2/2)")
ex.step("expansion", r"\xi_e", "", "(1 - (narrow_diameter/wide_diameter)**2)**2")
ex.step("contraction", r"\xi_r", "", "0.5*(1 - (narrow_diameter/wide_diameter)**2)")
ex.step("minor_1", r"\Delta H_{s1}", "m", "(strainer_loss + 3*bend_loss + 1)*(v1**2/(2*g))")
ex.step("valve", r"\Delta H_v", "m", "dp_valve/(rho*g)")
ex.step("sections", r"\Delta H_{re}", "m", "(contraction + expansion)*(v2**2/(2*g))")
ex.step("minor", r"\Delta H_s", "m", "minor_1 + valve + sections")
ex.step("total", r"\Delta H", "m", "linear + minor")


def lift(total: float, minor: float) -> Between:
    """In proportion with the losses, and low enough for the minor ones to show in the HMT."""
    return Between(max(3, 0.75 * total), min(4.5 * total, 24 * minor - total), log=True)


ex.given("static_head", "H_g", "m", lift, course=15, step=0.5, sign="zero_ok")
ex.step("HMT", r"\mathrm{HMT}", "m", "static_head + linear + minor")
ex.step("total_pressure", r"\Delta p", "Pa", "rho*g*total")
ex.step("total_energy", "e", "J/kg", "g*total")
ex.step("energy", r"e_{\mathrm{cr}}", "J/kg", "strainer_loss*(v1**2/2)")
ex.step("Re_oil", r"\mathrm{Re}", "", "4*flow/(pi*narrow_diameter*oil_viscosity)", figures=3)
both_pipes = "wide_length/wide_diameter**4 + narrow_length/narrow_diameter**4"
ex.step("R", "R", "s/m²", f"128*oil_viscosity/(pi*g)*({both_pipes})")
ex.require("narrow_diameter < wide_diameter", "narrow_diameter must be less than wide_diameter")
ex.require(f"Re_oil < {LAMINAR_BELOW}", "the oil's flow is not laminar at this flow: raise oil_viscosity")
ex.keep_if("0.2 < total/static_head < 1.5", "the losses are out of proportion with the static head")
ex.keep_if("R*flow > 0.25*static_head", "the oil's system curve is too flat")

ex.number("v2", points=2, relative=0.015)
ex.number("linear", points=4)
ex.number("dp_valve", points=2)
ex.number("energy", points=2)
ex.number("minor", points=4)
ex.number("HMT", points=3, relative=0.015)
ex.formula("equation", "H_r", "m", "static_head + R*q", over={"q": ("Q", "m³/s", 0, "flow")}, points=3)

ex.method("each_velocity_from_the_flow", v1="4*flow/(pi*wide_diameter**2)")
ex.method("valve_from_its_coefficient", valve="valve_loss*v2**2/(2*g)")
ex.mistake("diameter_as_radius", v2="flow/(pi*narrow_diameter**2)")
ex.mistake("one_velocity", v1="v2")
ex.mistake("energy_in_metres", energy="energy/g")
ex.mistake("sections_forgotten", when="sections > 0.04*minor", sections="0")
ex.mistake("static_head_forgotten", when="static_head > 0", static_head="0")
ex.mistake("minor_losses_forgotten", when="minor > 0.03*HMT", HMT="static_head + linear")

ex.figure("installation", fittings_sketch)
ex.figure("graph", two_regimes_plot)
