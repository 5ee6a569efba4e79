"""Two Pitot tubes: one read against a piezometer, the other on a differential manometer."""

from tdgen.exercise import Between, Exercise, OneOf
from tdgen.exercise.kits.pipe_flow import pitot_sketch

ex = Exercise()
ex.given("diameter", "D", "mm", OneOf(80, 100, 125, 150, 200, 250, 300), course=150)
ex.given("profile_factor", "k", "", Between(0.8, 0.87), course=0.84, step=0.01)
ex.given("static_height", "h_s", "cm", Between(35, 150, log=True), course=80, step=1)
ex.hidden("aimed_first", Between(1, 2.8, log=True))
ex.given("total_height", "h_t", "cm", "static_height + aimed_first**2/(2*g)", course=100, step=0.5)
ex.given("static_pressure", "p_2", "kPa", Between(10, 40, log=True), course=30, step=0.5, sign="any")
ex.given("manometer_density", r"\rho_m", "kg/m³", OneOf(13600, 13600, 2950, 1590), course=13600)
ex.hidden("fastest", "sqrt(2*g*0.69*abs(manometer_density/rho - 1))")  # that the manometer can show
ex.hidden("aimed_second", lambda fastest: Between(1.7, min(4.2, fastest), log=True))
ex.given("reading", "h", "mm", "aimed_second**2/(2*g)*rho/(manometer_density - rho)", course=50, step=1)
ex.require("total_height > static_height", "total_height must be greater than static_height")
ex.require("manometer_density > rho", "the manometer's liquid must be denser than water, 1000 kg/m³")
ex.require(
    "profile_factor <= 1", "the mean velocity cannot exceed that on the axis: profile_factor is at most 1"
)
ex.keep_if("reading <= 0.7", "the manometer is too tall")

manometer_law = "sqrt(2*g*reading*((manometer_density - rho)/rho))"
ex.step("p_A", "p_A", "kPa", "rho*g*total_height")
ex.step("static_1", "p_1", "kPa", "rho*g*static_height")
ex.step("v1", "v_1", "m/s", "sqrt(2*g*(total_height - static_height))")
ex.step("Q", "Q", "L/s", "profile_factor*v1*(pi*diameter**2/4)")
ex.step("v2", "v_2", "m/s", manometer_law)
ex.step("p_B", "p_B", "kPa", "static_pressure + rho*v2**2/2")

ex.number("p_A", points=1.5, relative=0.01)
ex.number("v1", points=2, relative=0.015)
ex.number("Q", points=1.5)
# Light liquids are in the range, since with mercury alone ρm passes too nearly for ρm − ρ.
letters = {"reading": ("h", "m", 0.01, 0.5), "manometer_density": (r"\rho_m", "kg/m³", 1500.0, 14000.0)}
ex.formula("formula", "v_2", "m/s", manometer_law, over=letters, points=2, relative=0.005, stands_for="v2")
ex.number("v2", points=1.5, relative=0.015)
ex.number("p_B", points=1.5, relative=0.01, absolute=0.05)

ex.method("from_the_two_pressures", v1="sqrt(2*(p_A - static_1)/rho)")
ex.method("from_the_manometer", p_B="static_pressure + (manometer_density - rho)*g*reading")
ex.mistake("static_for_stagnation", when="total_height > 1.02*static_height", p_A="static_1")
ex.mistake("one_height", v1="sqrt(2*g*total_height)")
ex.mistake("heights_in_cm", v1="10*v1")
ex.mistake("axis_for_mean", when="profile_factor < 0.96", profile_factor="1")
ex.mistake("water_column_forgotten", v2="sqrt(2*g*reading*manometer_density/rho)")
ex.mistake("manometer_as_piezometer", when="abs(manometer_density/rho - 2) > 0.1", v2="sqrt(2*g*reading)")
ex.mistake("dynamic_pressure_alone", when="abs(static_pressure) > 1000", p_B="rho*v2**2/2")

ex.figure("tubes", pitot_sketch)
