"""A maker with one family of impellers: series or parallel, and how many pumps?"""

from tdgen.exercise import Between, Exercise, OneOf
from tdgen.exercise.kits.schematics import couplings_sketch

ex = Exercise()

# The data: name, symbol, printed unit, each student's draw, and the course's value.
ex.given("speed", "n", "tr/min", OneOf(960, 1450, 1450, 2900), course=1450)
ex.given("ns", "N_s", "", Between(22, 75, log=True), course=53, step=1)

# Each order is drawn from its answer: one needs stages in series, the other lines in parallel.
# Two stages are never drawn: the plain ratio of the specific speeds would round to the right answer.
ex.hidden("series_order", OneOf(1, 2))

ex.hidden("aimed_head_1", Between(8, 45, log=True))
ex.hidden("stages_1", lambda series_order: OneOf(3, 4, 5, 6) if series_order == 1 else 1)
ex.hidden("lines_1", lambda series_order: 1 if series_order == 1 else OneOf(2, 3, 4, 5))
ex.given("head_1", "H_1", "m", "stages_1*aimed_head_1", course=10, step=1)
ex.given("flow_1", "Q_1", "L/s", "lines_1*(ns*(head_1/stages_1)**0.75/speed)**2", course=84, step=1)
ex.keep_if("0.008 <= flow_1/lines_1 <= 0.25", "a pump's flow is not an ordinary one")
ex.keep_if("speed*sqrt(flow_1/lines_1) <= 900", "a pump is too fast for its flow, and would cavitate")

ex.hidden("aimed_head_2", Between(8, 45, log=True))
ex.hidden("stages_2", lambda series_order: OneOf(3, 4, 5, 6) if series_order == 2 else 1)
ex.hidden("lines_2", lambda series_order: 1 if series_order == 2 else OneOf(2, 3, 4, 5))
ex.given("head_2", "H_2", "m", "stages_2*aimed_head_2", course=64, step=1)
ex.given("flow_2", "Q_2", "L/s", "lines_2*(ns*(head_2/stages_2)**0.75/speed)**2", course=61, step=1)
ex.keep_if("0.008 <= flow_2/lines_2 <= 0.25", "a pump's flow is not an ordinary one")
ex.keep_if("speed*sqrt(flow_2/lines_2) <= 900", "a pump is too fast for its flow, and would cavitate")

# Order 1.
ex.step("Ns_1", "N_{s1}", "", "speed*sqrt(flow_1)/head_1**(3/4)")
ex.let("coupling_1", "'parallel' if Ns_1 > ns else 'series'")
ex.step("pump_flow_1", "q", "L/s", "(ns*head_1**(3/4)/speed)**2")
ex.step("pump_head_1", "h", "m", "(speed*sqrt(flow_1)/ns)**(4/3)")
ex.step("flow_ratio_1", "r", "", "flow_1/pump_flow_1", figures=3)
ex.step("head_ratio_1", "r", "", "head_1/pump_head_1", figures=3)
ex.step("ratio_1", "r", "", "flow_ratio_1 if coupling_1 == 'parallel' else head_ratio_1")
ex.step("count_1", "k_1", "", "max(1, (ratio_1 + 0.5) // 1)")
ex.keep_if("abs(ratio_1 - count_1) < 0.12", "the ratio is not close to a whole number")

# Order 2.
ex.step("Ns_2", "N_{s2}", "", "speed*sqrt(flow_2)/head_2**(3/4)")
ex.let("coupling_2", "'parallel' if Ns_2 > ns else 'series'")
ex.step("pump_flow_2", "q", "L/s", "(ns*head_2**(3/4)/speed)**2")
ex.step("pump_head_2", "h", "m", "(speed*sqrt(flow_2)/ns)**(4/3)")
ex.step("flow_ratio_2", "r", "", "flow_2/pump_flow_2", figures=3)
ex.step("head_ratio_2", "r", "", "head_2/pump_head_2", figures=3)
ex.step("ratio_2", "r", "", "flow_ratio_2 if coupling_2 == 'parallel' else head_ratio_2")
ex.step("count_2", "k_2", "", "max(1, (ratio_2 + 0.5) // 1)")
ex.keep_if("abs(ratio_2 - count_2) < 0.12", "the ratio is not close to a whole number")

ex.let("cavitation", lambda: "first")

ex.number("Ns_1", points=2, relative=0.02, customary_unit="tr/min")
ex.choice("coupling_1", ["series", "parallel"])
ex.whole("count_1", points=1.5)
ex.number("Ns_2", points=2, relative=0.02, customary_unit="tr/min")
ex.choice("coupling_2", ["series", "parallel"])
ex.whole("count_2", points=1.5)
ex.choice("cavitation", ["first", "last", "all"], shuffle=True)

ex.method(
    "ratio_from_the_specific_speeds",
    flow_ratio_1="(Ns_1/ns)**2",
    head_ratio_1="(ns/Ns_1)**(4/3)",
    flow_ratio_2="(Ns_2/ns)**2",
    head_ratio_2="(ns/Ns_2)**(4/3)",
)

# A slip may be made on one order and not on the other, so each is declared twice.
ex.mistake("exponent_inverted", Ns_1="speed*sqrt(flow_1)/head_1**(4/3)")
ex.mistake("flow_in_litres", Ns_1="1000**0.5*Ns_1")
ex.mistake("rule_reversed", coupling_1="'series' if Ns_1 > ns else 'parallel'")
ex.mistake("no_exponent", when="count_1 > 2", ratio_1="max(Ns_1/ns, ns/Ns_1)")
ex.mistake("exponent_inverted", Ns_2="speed*sqrt(flow_2)/head_2**(4/3)")
ex.mistake("flow_in_litres", Ns_2="1000**0.5*Ns_2")
ex.mistake("rule_reversed", coupling_2="'series' if Ns_2 > ns else 'parallel'")
ex.mistake("no_exponent", when="count_2 > 2", ratio_2="max(Ns_2/ns, ns/Ns_2)")
for k in "12":
    in_series = f"coupling_{k} == 'series' and count_{k} > 2"
    ex.mistake("exponent_kept", {f"ratio_{k}": f"(ns/Ns_{k})**(3/4)"}, when=in_series)
    ex.mistake("rounded_up", {f"count_{k}": f"count_{k} + 1"}, when=f"ratio_{k} > count_{k}")
ex.added_later("exponent_kept", "rounded_up")

ex.figure("couplings", couplings_sketch)
