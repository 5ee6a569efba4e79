"""Available and required NPSH, for a pump above cold water or below hot water."""

from tdgen.exercise import Between, Dice, Exercise, OneOf
from tdgen.exercise.kits.machine_figures import npsh_graph, suction_sketch
from tdgen.exercise.kits.machines import npsh_table
from tdgen.exercise.kits.pipe_flow import usual_friction
from tdgen.hydraulics import cavitation_flow, vapour_pressure

ex = Exercise()
ex.given("layout", "", "", OneOf("lift", "flooded"), course="lift")
ex.given("altitude", "A", "m", Between(300, 2000), course=800, step=10, sign="any")


def temperature(layout: str, altitude: float) -> OneOf:
    """Cold water is lifted. Hot water is near enough to boiling for the pump to need a flooded suction."""
    return OneOf(20, 30, 40) if layout == "lift" else OneOf(90 if altitude < 1400 else 80)


ex.given("temperature", r"\theta", "°C", temperature, course=20, sign="zero_ok")
ex.given("diameter", "D", "mm", OneOf(80, 100, 125, 150, 200, 250, 300), course=150)
ex.hidden("aimed_velocity", Between(1.1, 2, log=True))
ex.given("flow", "Q", "L/s", "aimed_velocity*pi*diameter**2/4", course=35, figures=2)
ex.given("length", "L", "m", Between(8, 25), course=15, step=1)
ex.given("friction_factor", r"\lambda", "", usual_friction, course=0.02, step=0.001)
ex.given("minor_loss", r"\Sigma\xi", "", Between(3, 9), course=4, step=0.5, sign="zero_ok")
ex.given("outlet", "", "", OneOf("none"), course="none", before="unsaid")
ex.given("margin", "m_s", "m", OneOf(0.5, 0.6, 0.8, 1), course=0.5, sign="zero_ok")
npsh_table(ex)
ex.require("pump_q[0] <= flow <= pump_q[-1]", "the flow must lie within the table of NPSHr")

ex.step("H_atm", r"H_{\mathrm{atm}}", "m", "10.33 - 0.0012*altitude")
ex.step("P_v", "P_v", "Pa", lambda temperature: vapour_pressure(temperature))
ex.step("H_vap", r"H_{\mathrm{vap}}", "m", "P_v/(rho*g)", figures=3)
ex.require("H_vap < H_atm", "the water would boil in the open tank at this altitude")
ex.step("v", "v", "m/s", "4*flow/(pi*diameter**2)")
ex.step("losses", r"\Delta H", "m", "(friction_factor*length/diameter + minor_loss)*(v**2/(2*g))", figures=3)
ex.step("NPSHr", r"\mathrm{NPSH_r}", "m", "required(flow)", figures=3)


def aimed_spare(margin: float, dice: Dice) -> float:
    return dice.pick((-dice.uniform(0.4, 1), margin / 2, margin + dice.uniform(0.3, 1.8)))


ex.hidden("aimed_spare", aimed_spare)
aimed_level = "min(H_atm - H_vap - losses - NPSHr - aimed_spare, 7)*(1 if layout == 'lift' else -1)"
ex.given("height", "z", "m", aimed_level, course=3, step=0.1, sign="zero_ok")
ex.step("level", "z_p", "m", "height if layout == 'lift' else -height")
ex.step("NPSHd", r"\mathrm{NPSH_d}", "m", "H_atm - H_vap - losses - level", figures=3)
ex.step("spare", r"\mathrm{NPSH_d} - \mathrm{NPSH_r}", "m", "NPSHd - NPSHr", figures=3)
ex.let("verdict", "'cavitates' if spare < 0 else 'thin' if spare < margin else 'safe'")
ex.step("z_max", r"z_{p,\mathrm{max}}", "m", "level + NPSHd - NPSHr - margin", figures=3)
ex.step("at_rest", r"\mathrm{NPSH_d}(0)", "m", "NPSHd + losses", figures=3)
ex.let("available", lambda at_rest, losses, flow: lambda q: at_rest - losses * (q / flow) ** 2)
ex.step(
    "available_h", r"\mathrm{NPSH_d}", "m", lambda pump_q, available: [round(available(q), 2) for q in pump_q]
)
ex.step("Q_cav", "Q_C", "L/s", lambda available, required: cavitation_flow(available, required), figures=3)
ex.keep_if("height >= 0.5 and abs(z_max) > 0.5", "a level is too near that of the water")
ex.keep_if("max(at_rest, pump_npsh[-1]) <= 10", "the graph would be too tall to read finely")
ex.keep_if("min(abs(spare), abs(spare - margin)) > 0.2", "the verdict would hang on the reading of the graph")
ex.keep_if("Q_cav < 0.96*pump_q[-1] and abs(Q_cav/flow - 1) > 0.035", "Q_cav is off the table or too near Q")

ex.number("H_atm", points=1.5, relative=0.006)
ex.number("losses", points=3)
ex.number("NPSHd", points=4, relative=0.015, absolute=0.05, plausible=(-20, 40))
ex.number("NPSHr", points=2, relative=0.03, absolute=0.12)
ex.choice("verdict", ["safe", "thin", "cavitates"], points=2)
ex.number("z_max", points=2.5, absolute=0.18, plausible=(-30, 30))
ex.number("Q_cav", points=5, relative=0.03)

ex.method("level_from_the_data", z_max="H_atm - H_vap - losses - NPSHr - margin")
ex.method("curve_from_the_data", at_rest="H_atm - H_vap - level")
# The course adds 1 to Σξ for the outlet, and the first sheets did not say that a suction pipe has none.
ex.alternative("outlet_added", when="outlet == 'unsaid'", minor_loss="minor_loss + 1")
ex.mistake("altitude_forgotten", when="abs(altitude) > 100", H_atm="10.33")
ex.mistake("atmosphere_of_103000", H_atm="103000/(rho*g) - 0.0012*altitude")
ex.mistake("minor_losses_forgotten", when="minor_loss > 0.05*friction_factor*length/diameter", minor_loss="0")
ex.mistake("sign_of_z", when="height > 0.2", level="-level")
ex.mistake("vapour_forgotten", when="H_vap > 0.2", H_vap="0")
ex.mistake("margin_forgotten", when="margin > 0.3", z_max="z_max + margin")
ex.mistake("margin_at_onset", when="margin > 0.4", at_rest="at_rest - margin")
ex.mistake(
    "velocity_head_subtracted", when="v**2/(2*g) > max(0.08, 0.024*abs(NPSHd))", NPSHd="NPSHd - v**2/(2*g)"
)
ex.mistake(
    "available_kept", when="abs(NPSHd/required(Q_cav) - 1) > 0.15", available=lambda NPSHd: lambda q: NPSHd
)
ex.added_later("velocity_head_subtracted", "available_kept")

ex.figure("installation", suction_sketch)
ex.figure("graph", npsh_graph, paper=True)
