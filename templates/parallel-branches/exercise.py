"""Two branches from the pump's outlet to two levels: their flows add at equal head."""

from tdgen.exercise import Between, Exercise, Plot
from tdgen.exercise.kits.network_figures import branches_sketch
from tdgen.exercise.kits.networks import (
    Row,
    System,
    draw_branches,
    mark_shares,
    outlet_stated,
    pump_on_system,
    pump_plot,
    shared_flow,
    sum_plot,
    two_branches,
)
from tdgen.hydraulics import Curve, operating_flow, system_curve
from tdgen.hydraulics.networks import Branches

ex = Exercise()
ex.let("relation", lambda: "equal_heads")
ex.choice("relation", ["equal_heads", "equal_losses", "equal_flows", "added_heads"], shuffle=True)
two_branches(ex, levels=(15, 25), diameters=(150, 125), lengths=(1200, 800), points=1.5)
ex.require("level_2 != level_1", "the two reservoirs must stand at different levels")

ex.step("Q_start", "Q_d", "L/s", "sqrt((level_2 - level_1)/K1)", figures=3)
ex.let("system", lambda c1: c1)
flows, heads = (0, 12, 24, 36, 48, 60, 72), (54, 53, 51, 47, 42, 35, 27)
pump_on_system(ex, reach=Between(1.03, 1.5, log=True), flows=flows, heads=heads)
ex.step("H", "H_F", "m", "system(Q)", figures=3)

ex.number("Q_start", points=1.5, relative=0.05)
ex.number("Q", points=5, relative=0.03)
ex.number("H", points=1, relative=0.03)
shared_flow(ex, "H", "H", points=(0.5, 0.5))

ex.method("head_read_on_the_pump_curve", H=lambda pump, Q: pump(Q))
outlet_stated(ex, "neglected", **{f"K{k}": f"K{k} + 8/(pi**2*g*diameter_{k}**4)" for k in (1, 2)})
ex.mistake("level_forgotten", when="level_1 > 0.2*level_2", Q_start="sqrt(level_2/K1)")
ex.mistake("heads_added", system=lambda level_2, K1, K2: system_curve(level_2, K1 + K2))
ex.mistake("heads_added", relation="'added_heads'")
ex.mistake("flow_halved", relation="'equal_flows'")
ex.mistake(
    "branches_taken_alone",
    Q=lambda pump, branches: sum(operating_flow(pump, system_curve(*branch)) for branch in branches),
)


def graph(pump: Curve, pump_q: Row, pump_h: Row, branches: Branches, c1: System, Q: float, H: float) -> Plot:
    plot = pump_plot(pump, pump_q, pump_h, Q)
    draw_branches(plot, branches)
    plot.curve(c1, "@both", style="dashdot")
    plot.point(Q, H, "F")
    mark_shares(plot, branches, H)
    return plot


ex.figure("installation", lambda: branches_sketch(common=False))
ex.figure("construction", sum_plot)
ex.figure("graph", graph, paper=True)
ex.tap("Q", "H", figure="graph", curve="system")
