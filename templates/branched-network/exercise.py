"""A common pipe to a node, then two reservoirs: the curves C1 and C2."""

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
    sized_pipe,
    standard_diameter,
    sum_plot,
    two_branches,
)
from tdgen.hydraulics import Curve, network_curve, system_curve
from tdgen.hydraulics.networks import Branches

ex = Exercise()
two_branches(ex, levels=(12, 20), diameters=(150, 125), lengths=(1000, 800), points=1.5)
ex.given("diameter_0", "D_0", "mm", lambda aimed_flow: standard_diameter(aimed_flow, 1.5), course=200)
ex.hidden("aimed_losses", Between(0.25, 0.45))
sized_pipe(ex, 0, flow="aimed_flow", loss="aimed_losses*aimed_head", course=1000, points=1.5)

ex.let("system", lambda branches, K0: network_curve(branches, K0))
flows, heads = (0, 12, 24, 36, 48, 60, 72), (60, 59, 57, 53, 47, 39, 30)
pump_on_system(ex, reach=Between(1.03, 1.5, log=True), flows=flows, heads=heads)
ex.step("H", "H_F", "m", "system(Q)", figures=3)
ex.step("HN", "H_N", "m", "H - K0*Q**2", figures=3)

ex.number("Q", points=6, relative=0.03)
ex.number("H", points=1, relative=0.03)
ex.number("HN", points=0.5, relative=0.04)
shared_flow(ex, "HN", "H_N", points=(0.5, 0.5))
ex.step("c2_loss", r"\Delta H_0", "m", lambda c1_q, K0: [K0 * flow**2 for flow in c1_q], figures=3)
ex.step("c2_h", r"H_N + \Delta H_0", "m", lambda c1_q, system: [system(flow) for flow in c1_q], figures=3)

ex.method("head_read_on_the_pump_curve", H=lambda pump, Q: pump(Q))
ex.method("node_head_read_on_c1", HN=lambda c1, Q: c1(Q))
outlet_stated(ex, "neglected", **{f"K{k}": f"K{k} + 8/(pi**2*g*diameter_{k}**4)" for k in (1, 2)})
ex.mistake("common_pipe_forgotten", system=lambda c1: c1)
ex.mistake(
    "common_pipe_in_each_branch",
    system=lambda branches, K0: network_curve([(level, K + K0) for level, K in branches]),
)
ex.mistake("heads_added", system=lambda level_2, K0, K1, K2: system_curve(level_2, K0 + K1 + K2))
ex.mistake("pump_head_at_the_node", HN="H", on=["HN", "Q1"])


def graph(
    pump: Curve, pump_q: Row, pump_h: Row, branches: Branches, c1: System, system: System, Q: float
) -> Plot:
    plot = pump_plot(pump, pump_q, pump_h, Q)
    plot.height = 88
    draw_branches(plot, branches)
    plot.curve(c1, "@both", style="dashdot")
    plot.curve(system, "@whole", style="dashed")
    plot.arrow((Q, c1(Q)), (Q, system(Q)))
    plot.point(Q, system(Q), "F")
    plot.point(Q, c1(Q), "N", read="y")
    mark_shares(plot, branches, c1(Q))
    return plot


ex.figure("installation", lambda: branches_sketch(common=True))
ex.figure("construction", sum_plot)
ex.figure("graph", graph, paper=True)
ex.tap("Q", "H", figure="graph", curve="system")
