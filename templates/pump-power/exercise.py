"""A pump's best point, the power from the meter to the water, and an Archimedes screw."""

from collections.abc import Sequence

from tdgen.exercise import Axis, Between, Dice, Exercise, Plot
from tdgen.exercise.kits.machine_figures import drive_and_screw_sketch, table_plot
from tdgen.exercise.kits.machines import bench_table
from tdgen.hydraulics import Curve, hydraulic_power, pump_efficiency

WATTS_IN_A_CV = 75 * 9.80665


def flow_in_service(
    pump_q: Sequence[float], pump_h: Sequence[float], pump_p: Sequence[float], dice: Dice
) -> Between:
    """Between two columns, where the efficiency is fair but clearly below its best."""
    etas = list(map(pump_efficiency, pump_q, pump_h, pump_p))

    def distance(column: int) -> float:
        return abs((etas[column] + etas[column + 1]) / (2 * max(etas)) - 0.88)

    columns = sorted(range(len(etas) - 1), key=distance)
    column = dice.pick([its for its in columns if distance(its) < 0.045] or columns[:1])
    low, high = pump_q[column : column + 2]
    return Between(0.7 * low + 0.3 * high, 0.3 * low + 0.7 * high)


def motor_efficiency(pump_p: Sequence[float]) -> Between:
    """A larger motor is better: about 82 % at 2 kW, and 94 % at 100 kW."""
    usual = 0.96 - 0.14 * (2000 / max(*pump_p, 1000)) ** 0.45
    return Between(usual - 0.025, usual + 0.015)


ex = Exercise()
bench_table(ex)
ex.given("flow", "Q_F", "L/s", flow_in_service, course=35)
ex.given("transmission_efficiency", r"\eta_t", "%", Between(87.5, 95.4), course=95, step=1)
ex.given("motor_efficiency", r"\eta_m", "%", motor_efficiency, course=90, step=1)
ex.given("running_time", "t", "h", Between(6, 21), course=16, step=0.5)
ex.given("screw_flow", "Q_v", "L/s", Between(60, 900, log=True), course=300, step=10)
ex.given("screw_head", "H_v", "m", Between(2, 7), course=4, step=0.1)
ex.given("screw_efficiency", r"\eta_v", "%", Between(62, 78), course=70, step=1)
ex.require(
    "max(transmission_efficiency, motor_efficiency, screw_efficiency) <= 1", "an efficiency is over 100 %"
)
ex.require("running_time <= 24*3600", "a day has only 24 hours")
ex.require("pump_q[0] <= flow <= pump_q[-1]", "the flow in service must lie within the pump's table")
ex.keep_if("flow not in pump_q", "the flow in service is a tabulated one")

ex.curve("head", "pump_q", "pump_h")
ex.curve("power", "pump_q", "pump_p")
ex.step("useful_p", "P_h", "kW", lambda pump_q, pump_h: list(map(hydraulic_power, pump_q, pump_h)), figures=3)
ex.step(
    "pump_eta",
    r"\eta",
    "%",
    lambda pump_q, pump_h, pump_p: list(map(pump_efficiency, pump_q, pump_h, pump_p)),
    figures=3,
)
ex.curve("efficiency", "pump_q", "pump_eta")
ex.step("eta_max", r"\eta_{\mathrm{max}}", "%", lambda efficiency: efficiency.peak()[1], figures=3)
ex.step("Q_opt", r"Q_{\mathrm{opt}}", "L/s", lambda efficiency: efficiency.peak()[0], figures=3)
ex.require("eta_max < 1", "the table gives the water more power than the shaft receives")
ex.step("P_shaft", "P_a", "kW", "power(flow)", figures=3)
ex.step("P_elec", "P_e", "kW", "P_shaft/(transmission_efficiency*motor_efficiency)", figures=3)
ex.step("H", "H_F", "m", "head(flow)", figures=3)
ex.step("eta_set", r"\eta_g", "%", "rho*g*flow*H/P_elec", figures=3)
ex.step("energy", "E", "kWh", "P_elec*running_time", figures=3)
ex.step("P_screw", "P_v", "CV", f"1000*screw_flow*screw_head/(75*screw_efficiency)*{WATTS_IN_A_CV}")

ex.number("eta_max", points=5, relative=0.025)
ex.number("Q_opt", points=2, relative=0.08)  # the top of the curve is flat
ex.number("P_shaft", points=3, relative=0.03)
ex.number("P_elec", points=3, relative=0.03)
ex.number("eta_set", points=3, relative=0.035)
ex.number("energy", points=2, relative=0.03)
ex.number("P_screw", points=2)

drive = "transmission_efficiency*motor_efficiency"
ex.method("power_from_the_efficiency_curve", P_shaft="rho*g*flow*H/efficiency(flow)")
ex.method("product_with_the_curve", eta_set=f"efficiency(flow)*{drive}")
ex.method("product_with_the_shaft_power", eta_set=f"rho*g*flow*H/P_shaft*{drive}")
ex.mistake("gravity_forgotten", eta_max="eta_max/g")
ex.mistake("gravity_forgotten", eta_set="eta_set/g")
ex.mistake("greatest_flow", when="Q_opt < 0.885*pump_q[-1]", Q_opt="pump_q[-1]")
ex.mistake("useful_power", P_shaft="rho*g*flow*H")
ex.mistake("efficiency_multiplied", when=f"{drive} < 0.95", P_elec=f"P_shaft*{drive}")
ex.mistake("efficiency_multiplied", when="screw_efficiency < 0.95", P_screw="P_screw*screw_efficiency**2")
ex.mistake(
    "transmission_forgotten", when="transmission_efficiency < 0.955", P_elec="P_shaft/motor_efficiency"
)
ex.mistake("best_efficiency_in_service", when="efficiency(flow) < 0.96*eta_max", eta_set=f"eta_max*{drive}")
ex.mistake("energy_at_the_shaft", when=f"{drive} < 0.95", energy="P_shaft*running_time")
ex.mistake("flow_in_cubic_metres", P_screw="P_screw/1000")
ex.mistake("horsepower_reversed", P_screw="P_screw*0.736**2")
ex.added_later("best_efficiency_in_service", "horsepower_reversed")


def efficiency_graph(efficiency: Curve, pump_q: Sequence[float], pump_eta: Sequence[float]) -> Plot:
    plot = table_plot(Axis(r"$\eta$", "%", 1), efficiency, pump_q, pump_eta, known=False)
    plot.point(*efficiency.peak(), "@best_point")
    return plot


def power_graph(power: Curve, pump_q: Sequence[float], pump_p: Sequence[float], flow: float) -> Plot:
    plot = table_plot(Axis("$P_a$", "kW", max(pump_p)), power, pump_q, pump_p, known=True)
    plot.point(flow, power(flow), "F")
    return plot


ex.figure("installation", drive_and_screw_sketch)
ex.figure("efficiency_graph", efficiency_graph, paper=True)
ex.figure("power_graph", power_graph, paper=True)
