"""A machine between two basins: pump or turbine, and the energy and piezometric lines."""

from tdgen.exercise import Between, Exercise, OneOf
from tdgen.exercise.kits.pipe_flow import energy_lines_plot, machine_sketch, usual_friction

ex = Exercise()
ex.given("diameter", "D", "mm", OneOf(200, 250, 300, 350, 400, 500, 600), course=300)
# A brisk flow and a low head, so that the two lines stand apart on graph paper.
ex.hidden("aimed_velocity", Between(2.4, 3.8, log=True))
ex.given("flow", "Q", "L/s", "aimed_velocity*pi*diameter**2/4", course=200, figures=2)
ex.given("friction_factor", r"\lambda", "", usual_friction, course=0.02, step=0.001)
ex.hidden("sign", OneOf(1, -1))
ex.hidden("short", Between(15, 40))
ex.hidden("long", Between(60, 160, log=True))
ex.given("upstream_length", "L_1", "m", "short if sign > 0 else long", course=30, step=5)
ex.given("downstream_length", "L_2", "m", "long if sign > 0 else short", course=120, step=5)
ex.hidden("aimed_head", lambda aimed_velocity: Between(5, min(16, 2.1 * aimed_velocity**2 - 4), log=True))
ex.hidden("rise", "sign*aimed_head - (friction_factor*(short + long)/diameter + 1.5)*aimed_velocity**2/(2*g)")
ex.hidden("depth", Between(2.5, 5))
ex.given("machine_level", "z_M", "m", Between(2, 20), course=7, step=0.5, sign="any")
lower = "machine_level + depth"
ex.given("upstream_level", "z_A", "m", f"{lower} + max(0, -rise)", course=10, step=0.5, sign="any")
ex.given("downstream_level", "z_B", "m", f"{lower} + max(0, rise)", course=18, step=0.5, sign="any")
ex.given("efficiency", r"\eta", "%", Between(70, 88), course=80, step=1)

ex.step("v", "v", "m/s", "4*flow/(pi*diameter**2)")
ex.step("kinetic", "h_c", "m", "v**2/(2*g)")
ex.step("loss_1", r"\Delta H_1", "m", "(0.5 + friction_factor*upstream_length/diameter)*kinetic")
ex.step("loss_2", r"\Delta H_2", "m", "(friction_factor*downstream_length/diameter + 1)*kinetic")
ex.step("loss", r"\Delta H", "m", "loss_1 + loss_2")
ex.step("H_m", "H_m", "m", "downstream_level - upstream_level + loss")
ex.let("machine", "'pump' if H_m > 0 else 'turbine'")
ex.step("head", "|H_m|", "m", "abs(H_m)")
ex.step("P_h", "P_h", "kW", "rho*g*flow*head")
ex.step("P_pump", "P", "kW", "P_h/efficiency")
ex.step("P_turbine", "P", "kW", "efficiency*P_h")
ex.step("P", "P", "kW", "P_pump if machine == 'pump' else P_turbine")
ex.step("piezo_E", "H_{pE}", "m", "upstream_level - loss_1 - kinetic")
ex.step("H_E", "H_E", "m", "piezo_E + kinetic")
ex.step("H_S", "H_S", "m", "H_E + H_m")
ex.step("piezo_S", "H_{pS}", "m", "piezo_E + H_m")
ex.step("p_S", "p_S", "kPa", "rho*g*(piezo_S - machine_level)")
ex.require("efficiency <= 1", "the efficiency cannot be over 100 %")
ex.require("abs(H_m) > 0.01", "this flow runs by gravity alone: the machine is neither a pump nor a turbine")
ex.require(
    "min(piezo_E, piezo_S) - machine_level > -10", "the machine is too high: the water would boil in it"
)
ex.keep_if("abs(downstream_level - upstream_level) >= 1", "the two levels are too close")

ex.number("kinetic", points=2.5)
ex.number("loss", points=3.5)
ex.number("H_m", points=4, relative=0.02, absolute=0.1, plausible=(-300, 300))
ex.choice("machine", ["pump", "turbine"], points=1)
ex.number("P", points=3, relative=0.025)
ex.number("piezo_E", points=3, absolute=0.12, plausible=(-100, 3000))
ex.number("p_S", points=3, relative=0.012, absolute=1.5, plausible=(-100, 5000))

ex.method("back_from_the_downstream_basin", piezo_S="downstream_level + loss_2 - kinetic")
ex.method("downstream_loss_from_the_total", piezo_S="downstream_level + (loss - loss_1) - kinetic")
ex.mistake("diameter_as_radius", v="flow/(pi*diameter**2)")
friction_alone = {"loss_1": "loss_1 - 0.5*kinetic", "loss_2": "loss_2 - kinetic"}
ex.mistake("minor_losses_forgotten", friction_alone, when="1.5*kinetic > 0.04*loss", on=["loss"])
ex.mistake("losses_subtracted", H_m="downstream_level - upstream_level - loss")
ex.mistake("sign_reversed", H_m="-H_m")
ex.mistake("efficiency_misplaced", when="efficiency < 0.97", P="P_turbine if machine == 'pump' else P_pump")
ex.mistake("kinetic_forgotten", when="kinetic > 0.2", piezo_E="piezo_E + kinetic")
ex.mistake("kinetic_forgotten", when="kinetic > max(0.25, 0.02*p_S/(rho*g))", piezo_S="H_S")
ex.mistake("elevation_forgotten", when="abs(machine_level) > 1", p_S="rho*g*piezo_S")

ex.figure("installation", machine_sketch)
ex.figure("lines", energy_lines_plot, paper=True)
