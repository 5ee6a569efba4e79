"""Two different pumps, in series and in parallel, where the weaker may deliver nothing."""

from tdgen.exercise import Between, Dice, Exercise, OneOf
from tdgen.exercise.kits import regulation as kit
from tdgen.exercise.kits.pumping import table_heads
from tdgen.hydraulics import delivered_flow, in_parallel, in_series, operating_flow

ex = Exercise()
kit.flow_row(ex, course=(0, 10, 20, 30, 40, 50, 60))
# Both the pumps' own curves and their sum then fill their graph paper.
ex.hidden("shutoff", lambda dice: dice.pick((25, 50, 100)) * dice.uniform(0.85, 0.975))
ex.hidden("idle", OneOf(True, *[False] * 14))
ex.hidden("weakness", lambda idle: Between(0.5, 0.66) if idle else Between(0.63, 0.84))
ex.hidden("shutoff_b", "weakness*shutoff")
ex.hidden("heads_a", lambda pump_q, shutoff, dice: kit.falling_heads(pump_q, shutoff, dice, (0.17, 0.27)))
ex.hidden(
    "heads_b",
    lambda pump_q, shutoff_b, dice: table_heads(pump_q, (0, shutoff_b), dice, last=(0.16, 0.24), hump=-0.5),
)


def efficiencies(pump_q: kit.Row, dice: Dice) -> list[list[float]]:
    """A is worn. Were the stronger pump the more efficient, the plain mean would be near the answer."""
    attainable = kit.attainable_efficiency(0.65 * pump_q[-1])
    worn = Between(0.36, 0.635 * attainable, log=True).roll(dice)
    tops = (worn, worn), (max(worn / 0.635, attainable - 0.2), min(worn / 0.52, attainable))
    return [kit.efficiencies(pump_q, dice, top, at=(0.59, 0.76)) for top in tops]


ex.hidden("etas", efficiencies)
ex.given("pump_a_h", "H_A", "m", "heads_a", course=(60, 57, 52, 45, 37, 27, 15), step=0.5)
ex.given("pump_a_eta", r"\eta_A", "%", "etas[0]", course=(0, 35, 60, 75, 80, 75, 60), step=1)
ex.given("pump_b_h", "H_B", "m", "heads_b", course=(48, 46, 42, 36, 29, 21, 12), step=0.5)
ex.given("pump_b_eta", r"\eta_B", "%", "etas[1]", course=(0, 27, 46, 57, 60, 56, 44), step=1)
for pump in ("pump_a", "pump_b"):
    ex.curve(pump, "pump_q", f"{pump}_h")
    ex.curve(f"{pump}_efficiency", "pump_q", f"{pump}_eta")
ex.let("series", lambda pump_a, pump_b: in_series(pump_a, pump_b))
ex.let("parallel", lambda pump_a, pump_b: in_parallel(pump_a, pump_b))
# The head in parallel, over B's at shut-off. Any lower, and the series point would be past the table.
ex.hidden("level", lambda idle, weakness: Between(1.12, 1.25) if idle else Between(0.53 / weakness, 0.88))
ex.hidden("aimed_head", "level*pump_b_h[0]")
ex.hidden("aimed_flow", lambda parallel, aimed_head: parallel.flow_at(aimed_head))
kit.system_through_the_duty(ex, Between(0.55, 0.88), course=(30, 2000))
ex.require("max(pump_a_h) >= max(pump_b_h)", "pump A must be the one with the greater head: swap the two")
ex.require(
    lambda pump_a_eta, pump_b_eta: kit.are_efficiencies(pump_a_eta, pump_b_eta),
    "an efficiency lies above 0 and at most at 100 %",
)

ex.step("series_h", "H_A + H_B", "m", lambda pump_q, series: [series(flow) for flow in pump_q])
ex.step("Q_ser", "Q_S", "L/s", lambda series, system: operating_flow(series, system), figures=3)
ex.step("H_ser", "H_S", "m", "static_head + resistance*Q_ser**2", figures=3)
kit.parallel_table(ex)
ex.step("Q_par", "Q_P", "L/s", lambda parallel, system: operating_flow(parallel, system), figures=3)
ex.step("H_par", "H_P", "m", "static_head + resistance*Q_par**2", figures=3)
ex.step("Q_B", "Q_B", "L/s", lambda pump_b, H_par: delivered_flow(pump_b, H_par), figures=3)
ex.step("Q_A", "Q_A", "L/s", "Q_par - Q_B", figures=3)
for x in "AB":
    ex.step(f"H_{x}", f"H_{x}", "m", f"pump_{x.lower()}(Q_ser)", figures=3)
    ex.step(f"eta_ser_{x}", rf"\eta_{x}", "%", f"pump_{x.lower()}_efficiency(Q_ser)", figures=3)
    # A stopped pump's term Q/η is zero, whatever stands for its η.
    ex.step(f"eta_par_{x}", rf"\eta_{x}", "%", f"pump_{x.lower()}_efficiency(Q_{x} or Q_par)", figures=3)
ex.step("eta_ser", r"\eta_S", "%", "H_ser/(H_A/eta_ser_A + H_B/eta_ser_B)", figures=3)
ex.step("eta_par", r"\eta_P", "%", "Q_par/(Q_A/eta_par_A + Q_B/eta_par_B)", figures=3)
ex.require("static_head < max(pump_a_h)", "in parallel, neither pump rises above the static head")
ex.keep_if("Q_ser < 0.96*pump_q[-1]", "the series point is not inside the table")
ex.keep_if(
    lambda H_ser, H_par, pump_b_h: all(
        abs(h / H_ser - 1) > 0.02 and abs(h / H_par - 1) > 0.008 for h in pump_b_h
    ),
    "a head could be copied from the table",
)
ex.keep_if("Q_B > 0.24*pump_q[-1] or H_par > 1.08*pump_b_h[0]", "pump B is too near its shut-off to read")

ex.number("Q_ser", points=4, relative=0.03)
ex.number("H_ser", points=1, relative=0.045)
ex.number("eta_ser", points=1, relative=0.03)
ex.number("Q_par", points=4, relative=0.04)
ex.number("H_par", points=1, relative=0.025)
ex.number("Q_B", relative=0.07, absolute=0.05, plausible=(0, 1000))
ex.number("eta_par", points=1, relative=0.025)

ex.method("heads_read_on_the_pump_curves", H_ser="series(Q_ser)", H_par="parallel(Q_par)")
ex.method("flow_of_b_by_difference", Q_B="Q_B and Q_par - pump_a.flow_at(H_par)")
ex.method("head_of_b_by_difference", H_B="H_ser - H_A")
ex.method(
    "each_pump_read_on_its_own_curve",
    Q_A="pump_a.flow_at(H_par)",
    eta_ser="(H_A + H_B)/(H_A/eta_ser_A + H_B/eta_ser_B)",
    eta_par="(Q_A + Q_B)/(Q_A/eta_par_A + Q_B/eta_par_B)",
)
ex.mistake(
    "couplings_swapped",
    series=lambda pump_a, pump_b: in_parallel(pump_a, pump_b),
    parallel=lambda pump_a, pump_b: in_series(pump_a, pump_b),
)
ex.mistake(
    "lone_flows_added",
    Q_par=lambda pump_a, pump_b, system: operating_flow(pump_a, system) + operating_flow(pump_b, system),
)
ex.mistake("flow_halved", Q_B="Q_par/2")
ex.mistake("efficiencies_multiplied", eta_ser="eta_ser_A*eta_ser_B")
ex.mistake("efficiencies_multiplied", when="Q_B > 0", eta_par="eta_par_A*eta_par_B")
# On the course's tables, or an instructor's, the mean may be within the tolerance; on drawn ones it never is.
ex.hidden("own_tables", lambda etas, pump_a_eta: abs(max(etas[0]) - max(pump_a_eta)) > 0.01)
for name, runs in (("eta_ser", "True"), ("eta_par", "Q_B > 0")):
    mean = f"({name}_A + {name}_B)/2"
    apart = f"abs({mean}/{name} - 1) > 0.045"
    ex.keep_if(f"own_tables or not ({runs}) or {apart}", "the plain mean of the efficiencies would pass")
    ex.mistake("efficiencies_averaged", {name: mean}, when=f"{runs} and {apart}")

ex.figure("installation", kit.station_sketch)
ex.figure("series_graph", kit.series_graph, paper=True)
ex.figure("parallel_graph", kit.parallel_graph, paper=True)
ex.tap("Q_ser", "H_ser", figure="series_graph", curve="system")
ex.tap("Q_par", "H_par", figure="parallel_graph", curve="system")
