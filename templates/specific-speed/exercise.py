"""A maker with one family of impellers: series or parallel, and how many pumps?"""

from tdgen.exercise import Between, Exercise, OneOf
from tdgen.exercise.kits.schematics import couplings_sketch

ex = Exercise()
ex.given("speed", "n", "tr/min", OneOf(960, 1450, 1450, 2900), course=1450)
ex.given("ns", "N_s", "", Between(22, 75, log=True), course=53, step=1)
ex.hidden("series_order", OneOf(1, 2))


def order(k: int, flow: float, head: float) -> None:
    """The data, steps and questions of order k; the two numbers are the course's."""
    ex.hidden(f"aimed_head_{k}", Between(8, 45, log=True))
    ex.hidden(f"stages_{k}", lambda series_order: OneOf(2, 3, 4, 5, 6) if series_order == k else 1)
    ex.hidden(f"lines_{k}", lambda series_order: 1 if series_order == k else OneOf(2, 3, 4, 5))
    ex.given(f"head_{k}", f"H_{k}", "m", f"stages_{k}*aimed_head_{k}", course=head, step=1)
    one_flow = f"(ns*(head_{k}/stages_{k})**0.75/speed)**2"
    ex.given(f"flow_{k}", f"Q_{k}", "L/s", f"lines_{k}*{one_flow}", course=flow, step=1)
    ex.keep_if(f"0.008 <= flow_{k}/lines_{k} <= 0.25", "a pump's flow is not an ordinary one")

    ex.step(f"Ns_{k}", f"N_{{s{k}}}", "", f"speed*sqrt(flow_{k})/head_{k}**(3/4)")
    ex.let(f"coupling_{k}", f"'parallel' if Ns_{k} > ns else 'series'")
    ex.step(f"pump_flow_{k}", "q", "L/s", f"(ns*head_{k}**(3/4)/speed)**2")
    ex.step(f"pump_head_{k}", "h", "m", f"(speed*sqrt(flow_{k})/ns)**(4/3)")
    ex.step(f"flow_ratio_{k}", "r", "", f"flow_{k}/pump_flow_{k}", figures=3)
    ex.step(f"head_ratio_{k}", "r", "", f"head_{k}/pump_head_{k}", figures=3)
    ex.step(f"ratio_{k}", "r", "", f"flow_ratio_{k} if coupling_{k} == 'parallel' else head_ratio_{k}")
    ex.step(f"count_{k}", f"k_{k}", "", f"max(1, (ratio_{k} + 0.5) // 1)")
    ex.keep_if(f"abs(ratio_{k} - count_{k}) < 0.12", "the ratio is not close to a whole number")

    ex.number(f"Ns_{k}", points=2, relative=0.02, customary_unit="tr/min")
    ex.choice(f"coupling_{k}", ["series", "parallel"])
    ex.whole(f"count_{k}", points=1.5)

    from_ns = {f"flow_ratio_{k}": f"(Ns_{k}/ns)**2", f"head_ratio_{k}": f"(ns/Ns_{k})**(4/3)"}
    ex.method("ratio_from_the_specific_speeds", from_ns)
    ex.mistake("exponent_inverted", {f"Ns_{k}": f"speed*sqrt(flow_{k})/head_{k}**(4/3)"})
    ex.mistake("flow_in_litres", {f"Ns_{k}": f"1000**0.5*Ns_{k}"})
    ex.mistake("rule_reversed", {f"coupling_{k}": f"'series' if Ns_{k} > ns else 'parallel'"})
    ex.mistake("no_exponent", {f"ratio_{k}": f"max(Ns_{k}/ns, ns/Ns_{k})"}, when=f"count_{k} > 2")


order(1, flow=84, head=10)
order(2, flow=61, head=64)
ex.let("cavitation", lambda: "first")
ex.choice("cavitation", ["first", "last", "all"], shuffle=True)
ex.figure("couplings", couplings_sketch)
