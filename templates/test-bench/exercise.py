"""A lab report: reduce a bench's readings to H(Q), and test the coupling laws on them."""

from dataclasses import replace

from tdgen.exercise import Dice, Exercise, OneOf
from tdgen.exercise.kits import bench
from tdgen.hydraulics import in_parallel, in_series, parabola, pchip, segments, spline


def session(volume: float, low_speed: str, dice: Dice) -> bench.Session:
    """The coupling's fittings take a share of every trial, so that no measurement is its own prediction."""
    ideal = bench.simulated_session(volume, low_speed, dice)
    times, pressures = list(ideal.trials.times), list(ideal.trials.pressures)
    for series, parallel in ((0, 1), (2, 3)):
        pressures[series] *= dice.uniform(0.85, 0.915)
        times[parallel] /= dice.uniform(0.85, 0.915)
    return replace(ideal, trials=bench.Readings(times, pressures))


ex = Exercise()
ex.given("volume", "V", "L", OneOf(10), course=10)
ex.given("low_speed", "", "", OneOf("speed_one", "speed_two"), course="speed_two")
ex.hidden("session", session)
for run, mark, times, pressures in (
    ("fast", "A", (50, 25, 16, 12.5, 10), (0.34, 0.3, 0.24, 0.18, 0.09)),
    ("slow", "B", (80, 40, 25, 18, 14), (0.22, 0.2, 0.16, 0.115, 0.06)),
):
    ex.given(f"{run}_times", f"t_{mark}", "s", f"session.{run}.times", course=times, step=0.1)
    ex.given(f"{run}_pressures", f"p_{mark}", "bar", f"session.{run}.pressures", course=pressures, step=0.001)
    ex.require(
        f"min({run}_pressures) > 0 and {run}_pressures[0] > {run}_pressures[-1]",
        "a pump's pressure must stay above zero, and fall as the valve opens",
    )
for k, (time, pressure) in enumerate(((12.5, 0.35), (7.5, 0.22), (18, 0.28), (7, 0.13)), 1):
    ex.given(f"time_{k}", f"t_{k}", "s", f"session.trials.times[{k - 1}]", course=time, step=0.1)
    ex.given(
        f"pressure_{k}", f"p_{k}", "bar", f"session.trials.pressures[{k - 1}]", course=pressure, step=0.001
    )
ex.require(
    lambda fast_times, fast_pressures, slow_times, slow_pressures: (
        bench.is_a_sweep(fast_times, fast_pressures) and bench.is_a_sweep(slow_times, slow_pressures)
    ),
    "each run needs three times or more, from the longest to the shortest, and as many pressures",
)
ex.keep_if("max(pressure_1, pressure_3) <= 40e3", "a pressure is past the end of the gauge")

ex.step("t", "t", "s", "fast_times[2]")
ex.step("p", "p", "bar", "fast_pressures[2]")
ex.step("Q", "Q", "L/s", "volume/t", figures=3)
ex.step("H", "H", "m", "p/(rho*g)", figures=3)
# Every reading is reduced as the student reduced the first, so that a slip there is carried forward.
ex.let("to_flows", lambda Q, t: lambda *times: [Q * t / time for time in times])
ex.let("to_heads", lambda H, p: lambda *pressures: [H / p * pressure for pressure in pressures])
for run, mark in (("fast", "A"), ("slow", "B")):
    ex.step(f"{run}_q", f"Q_{mark}", "L/s", f"to_flows(*{run}_times)", figures=3)
    ex.step(f"{run}_h", f"H_{mark}", "m", f"to_heads(*{run}_pressures)", figures=3)
ex.let("fast", lambda fast_q, fast_h: parabola(fast_q, fast_h))
ex.let("slow", lambda slow_q, slow_h: parabola(slow_q, slow_h))
ex.let("trial_q", "to_flows(time_1, time_2, time_3, time_4)")
ex.let("trial_h", "to_heads(pressure_1, pressure_2, pressure_3, pressure_4)")
for k, law in ((1, "2*H_A1"), (2, "2*Q_A2"), (3, "H_A3 + H_B3"), (4, "Q_A4 + Q_B4")):
    ex.step(f"Q_{k}", f"Q_{k}", "L/s", f"trial_q[{k - 1}]", figures=3)
    ex.step(f"H_{k}", f"H_{k}", "m", f"trial_h[{k - 1}]", figures=3)
    added, unit, reading = ("H", "m", f"(Q_{k})") if k % 2 else ("Q", "L/s", f".flow_at(H_{k})")
    for run, mark in (("fast", "A"), ("slow", "B"))[: 1 if k < 3 else 2]:
        ex.step(f"{added}_{mark}{k}", f"{added}_{mark}", unit, run + reading, figures=3)
    ex.step(f"{added}_th{k}", rf"{added}_{{\mathrm{{th}}{k}}}", unit, law, figures=3)
    ex.step(f"gap_{k}", f"e_{k}", "%", f"({added}_{k} - {added}_th{k})/{added}_th{k}", figures=2)
ex.let("predicted", "[H_th1, Q_th2, H_th3, Q_th4]")
ex.let("gaps", "[abs(gap_1), abs(gap_2), abs(gap_3), abs(gap_4)]")
ex.let("outlier", lambda gaps: bench.TRIALS[gaps.index(max(gaps))])
ex.require("fast.start <= Q_1 <= fast.limit", "the flow of trial 1 is outside those of run A")
ex.require(
    "max(fast.start, slow.start) <= Q_3 <= min(fast.limit, slow.limit)",
    "the flow of trial 3 is outside those of runs A and B",
)
ex.hidden("own_readings", "abs(session.trials.times[0] - time_1) > 0.06")  # an instructor's
ex.keep_if("own_readings or min(gaps) > 0.062", "a measurement would pass for its prediction")
ex.keep_if(
    lambda gaps: max(gaps) > sorted(gaps)[-2] + 0.1, "a sound trial looks nearly as bad as the spoilt one"
)

ex.number("Q", points=1.5, relative=0.015)
ex.number("H", points=1.5, relative=0.025)  # 1 bar ≈ 10 mCE passes, as it would in a lab report
for name in ("H_th1", "Q_th2", "H_th3", "Q_th4"):
    ex.number(name, points=1.5, relative=0.04)
ex.choice("outlier", bench.TRIALS, points=1.5)

for through in (pchip, segments, spline):
    ex.method(
        through.__name__,
        fast=lambda fast_q, fast_h, build=through: build(fast_q, fast_h),
        slow=lambda slow_q, slow_h, build=through: build(slow_q, slow_h),
    )
ex.mistake("time_over_volume", Q="1e-6*t/volume")
ex.mistake("g_forgotten", H="p/rho")
ex.mistake("second_pump_forgotten", H_th1="H_A1", Q_th2="Q_A2")
for k, measured in enumerate("HQHQ", 1):  # on the course's bench, a sound trial is within the tolerance
    ex.mistake("measurement_copied", {f"{measured}_th{k}": f"{measured}_{k}"}, when=f"abs(gap_{k}) > 0.06")
ex.mistake("speeds_taken_as_equal", H_th3="2*H_A3", Q_th4="2*Q_A4")
ex.mistake("speeds_taken_as_equal", H_th3="2*H_B3", Q_th4="2*Q_B4")
halved = {"H_A1": "fast(Q_1/2)", "H_A3": "fast(Q_3/2)", "H_B3": "slow(Q_3/2)"}
ex.mistake("flow_shared_in_series", halved, on=["H_th1"])
ex.mistake(
    "laws_swapped",
    H_th1="fast(Q_1/2)",
    Q_th2="fast.flow_at(H_2/2)",
    H_th3=lambda fast, slow, Q_3: in_parallel(fast, slow)(Q_3),
    Q_th4=lambda fast, slow, H_4: in_series(fast, slow).flow_at(H_4),
    on=["H_th1"],
)
ex.added_later("measurement_copied", "flow_shared_in_series", "laws_swapped")

ex.figure("bench", bench.bench_sketch)
ex.figure("curves", bench.curves_graph, paper=True)
ex.figure("laws", bench.laws_graph)
