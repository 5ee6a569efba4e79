"""What kind of pump a station needs, and which of three in a catalogue suits it best."""

from collections.abc import Sequence

from tdgen.exercise import Exercise
from tdgen.exercise.kits.machine_figures import catalogue_graph, efficiencies_graph, site_sketch
from tdgen.exercise.kits.machines import PUMPS, best_pump, catalogue, flow_if_any, station_site
from tdgen.hydraulics import pump_class, system_curve

from .figures import arrangement_sketch

ex = Exercise()
station_site(ex)
catalogue(ex)

ex.step("HMT", r"\mathrm{HMT}", "m", "suction_height + delivery_height + head_loss")
ex.step("ns", "n_s", "", "3.65*speed*sqrt(flow)/HMT**(3/4)")
ex.require("ns < 1300", "no single pump has n_s above 1300; share the flow or lower the speed")
# A student whose n_s is beyond the table rightly goes on with its last class.
ex.let("impeller", lambda ns: pump_class(min(ns, 1000) / 3.65).lower().replace(" ", "_"))
ex.let("stages", "'single' if HMT < 60 else 'multi' if HMT > 90 else 'either'")
ex.let("build", "'propeller' if HMT < 15 and flow > 0.1 else stages")
ex.let("axis", "'horizontal' if suction_height <= 7 else 'vertical'")
ex.require("HMT > head_loss", "the reservoir must be higher than the water that is drawn")
ex.keep_if(lambda ns: all(abs(ns / b - 1) > 0.04 for b in (90, 300, 400, 600, 1300)), "ns is near a bound")
ex.keep_if(lambda HMT: all(abs(HMT / b - 1) > 0.03 for b in (15, 60, 90)), "the head is near a bound")
ex.keep_if("ns > 40 and (ns > 400) == (build == 'propeller')", "the two ways to choose a type disagree")

ex.step("H_g", "H_g", "m", "HMT - head_loss")
ex.let("system", lambda H_g, head_loss, flow: system_curve(H_g, head_loss / flow**2))
ex.step("system_h", "H_r", "m", lambda pump_q, system: [system(q) for q in pump_q], figures=3)
ex.step("names", "@catalogue", "", lambda: PUMPS)
ex.step("flows", "Q_F", "L/s", lambda pumps, system: [flow_if_any(p, system) for p in pumps], figures=3)
ex.step("heads", "H_F", "m", lambda flows, system: [q and system(q) for q in flows], figures=3)
ex.step(
    "yields",
    r"\eta_F",
    "%",
    lambda efficiencies, flows: [q and curve(q) for curve, q in zip(efficiencies, flows, strict=True)],
    figures=3,
)
ex.let("peaks", lambda efficiencies: [curve.peak()[1] for curve in efficiencies])
ex.let("pump", lambda flows, yields, flow: best_pump(flows, yields, flow))
ex.step("Q_F", "Q_F", "L/s", lambda flows, pump: flows[PUMPS.index(pump)] or 0.0, figures=3)
ex.step("H_F", "H_F", "m", lambda system, Q_F: system(Q_F), figures=3)
ex.step(
    "eta", r"\eta_F", "%", lambda efficiencies, pump, Q_F: efficiencies[PUMPS.index(pump)](Q_F), figures=3
)
ex.step("P", "P_a", "kW", "rho*g*Q_F*H_F/eta", figures=3)
ex.require("max(peaks) <= 1", "an efficiency is over 100 %")


def clear_choice(flows: Sequence[float], yields: Sequence[float], flow: float) -> bool:
    able = sorted(eta for q, eta in zip(flows, yields, strict=True) if q and q > 1.04 * flow)
    return len(able) == 2 and able[1] - able[0] > 0.04


ex.keep_if(clear_choice, "the choice would hang on the reading of the graph")

ex.number("HMT", points=2, relative=0.01)
ex.number("ns", points=2.5, customary_unit="tr/min")
ex.choice("impeller", ["high_pressure", "low_pressure", "francis_wheel", "mixed_flow", "axial"], points=1.5)
ex.choice("build", ["propeller", "single", "either", "multi"], points=1.5)
ex.choice("axis", ["horizontal", "vertical"], points=1.5)
ex.choice("pump", PUMPS, points=4)
ex.number("Q_F", points=4, relative=0.03)
ex.number("P", points=3, relative=0.05)

ex.method("head_read_on_the_pump_curve", H_F=lambda pumps, pump, Q_F: pumps[PUMPS.index(pump)](Q_F))
ex.method("static_head_from_the_data", H_g="suction_height + delivery_height")
ex.mistake("suction_forgotten", when="suction_height > 0.02*HMT", HMT="delivery_height + head_loss")
ex.mistake("losses_forgotten", when="head_loss > 0.02*HMT", HMT="suction_height + delivery_height")
ex.mistake("factor_forgotten", ns="ns/3.65")
ex.mistake("flow_in_litres", ns="ns*1000**0.5")
ex.mistake(
    "flow_not_checked",
    when=lambda flows, yields, pump: best_pump(flows, yields, 0) != pump,
    pump=lambda flows, yields: best_pump(flows, yields, 0),
)
ex.mistake(
    "peak_efficiency",
    when=lambda flows, peaks, flow, pump: best_pump(flows, peaks, flow) != pump,
    pump=lambda flows, peaks, flow: best_pump(flows, peaks, flow),
)
ex.mistake("wanted_flow", when="Q_F > 1.06*flow", Q_F="flow")
ex.mistake("useful_power", eta="1")
asked_power = "rho*g*flow*HMT/eta"
ex.mistake("power_at_the_wanted_duty", when=f"abs({asked_power}/P - 1) > 0.08", P=asked_power)
ex.mistake("system_drawn_level", system=lambda HMT: system_curve(HMT, 0), on=["Q_F"])
ex.added_later("peak_efficiency", "power_at_the_wanted_duty", "system_drawn_level")

ex.figure("installation", site_sketch)
ex.figure("arrangement", arrangement_sketch)
ex.figure("graph", catalogue_graph, paper=True)
ex.figure("efficiency_graph", efficiencies_graph)
