"""On the course's data: Hg = 100 m, K = 39 847 s²/m⁵, Q = 73.61 L/s, H = 315.9 m, P = 228.1 kW."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tdgen.assignment.part import Part
from tdgen.assignment.settings import Grading
from tdgen.exercise.loading import load_exercise
from tdgen.exercise.variants import fixed_variant
from tdgen.grading.marker import mark_part
from tdgen.quantities import Cell
from tdgen.storage.td_file import load_td


def marked(name="operating-point", policy=None, part=None, data=None, **answers):
    part = part or Part.whole(load_exercise(name))
    cells = {f"1.{question}": Cell(str(text)) for question, text in answers.items()}
    verdicts = mark_part(part, fixed_variant(part.exercise, data), cells, policy or Grading())
    return {question: verdicts[f"1.{question}"] for question in answers}


def statuses(name="operating-point", **answers):
    return [verdict.status for verdict in marked(name, **answers).values()]


@pytest.mark.parametrize(
    ("question", "typed", "status", "credit"),
    [
        ("Q", "Qf = 4416 L/min", "correct", 1),
        ("Q", "0,0736", "unit", 0.5),
        ("Q", "265", "unit", 0.5),
        ("Q", "73,6 m", "unit", 0.5),
        ("Q", "-73,6", "wrong", 0),
        ("Q", "0", "wrong", 0),
        ("Q", "  ", "blank", 0),
        ("Q", "entre 70 et 75", "review", 0),
        ("Q", "inf", "review", 0),
        ("Q", "7" * 501, "review", 0),
        ("K", "39.850", "review", 0),
        ("K", "12,345", "wrong", 0),
        ("P", "310 ch", "correct", 1),
    ],
)
def test_a_number(question, typed, status, credit):
    verdict = marked(**{question: typed})[question]
    assert (verdict.status, verdict.credit, verdict.typed) == (status, credit, typed)


def test_the_band_is_not_widened_by_right_earlier_answers():
    exact = {"K": "39847", "Q": "73.61"}
    assert statuses(**exact, H=315.9 * 1.029)[-1] == "correct"
    assert statuses(**exact, H=315.9 * 1.031)[-1] == "wrong"


def test_a_wrong_flow_costs_only_its_own_marks():
    head = 100 + 39847 * 0.06**2
    assert statuses(K=39847, Q=60, H=head, P=9.81 * 0.06 * head) == ["correct", "wrong", "carried", "carried"]


def test_the_head_may_be_read_on_the_pump_curve_at_the_wrong_flow():
    assert statuses(Q=55, H=360, P=9.81 * 0.055 * 360) == ["wrong", "carried", "carried"]


def test_an_error_is_carried_past_a_blank():
    # With K = 85 950 the system needs 360 m at 55 L/s, which is a point of the pump's table.
    assert statuses(K=85950, Q="", H=360, P=194) == ["wrong", "blank", "carried", "carried"]


def test_the_credit_for_a_carried_error_is_a_setting():
    verdict = marked(policy=Grading(carry=0.25), Q=60, H=243)["H"]
    assert (verdict.credit, verdict.sources) == (0.25, ("Q",))


def test_a_drift_from_right_answers_costs_nothing_whatever_that_setting():
    verdicts = marked(policy=Grading(carry=0.0), Q=75.7, H=100 + 39847 * 0.0757**2)
    assert [verdict.credit for verdict in verdicts.values()] == [1, 1]


@pytest.mark.parametrize(
    ("flow", "head", "power"), [(0, 100, 0), (1, 100, 0.98), (-60, 243, -143), (9000, 3227707, 2.85e8)]
)
def test_absurd_values_earn_nothing_later(flow, head, power):
    assert [verdict.credit for verdict in marked(Q=flow, H=head, P=power).values()] == [0, 0, 0]


@settings(derandomize=True, max_examples=60, deadline=None)
@given(st.one_of(st.text(max_size=20), st.floats()), st.one_of(st.text(max_size=20), st.floats()))
def test_a_right_answer_is_never_made_wrong_by_an_earlier_one(k, q):
    assert statuses(K=k, Q=q, H=316, P=228)[2:] == ["correct", "correct"]


@pytest.mark.parametrize(
    ("name", "question", "typed", "mistake"),
    [
        ("operating-point", "K", 8 * 0.02 * 600 / (3.1416**2 * 9.81 * 12**5), "diameter_in_cm"),
        ("operating-point", "H", 100 + 39847 * 73.6**2, "flow_in_litres"),
        ("operating-point", "H", 39847 * 0.0812**2, "static_head_forgotten"),
        ("operating-point", "P", 9.81 * 0.0736 * 100, "power_from_static_head"),
        ("coupling", "Q_par", 2 * 73.6, "flow_doubled"),
        ("coupling", "Q_par", 89, "couplings_swapped"),
        ("coupling", "equation", "39847 Q²", "static_head_forgotten"),
        ("specific-speed", "Ns_1", 1450 * 0.084**0.5 / 10 ** (4 / 3), "exponent_inverted"),
        ("specific-speed", "coupling_1", "série", "rule_reversed"),
        ("suction-limit", "H_atm", "10,34", "standard_atmosphere"),
    ],
)
def test_a_known_mistake_is_named(name, question, typed, mistake):
    verdict = marked(name, **{question: typed})[question]
    assert (verdict.status, verdict.detail, verdict.credit) == ("mistake", mistake, 0)


def test_the_td_file_gives_credit_to_a_mistake_and_to_a_wider_band(course):
    each = (
        "mistakes = { power_from_static_head = 0.3 }\nquestion.Q.partial = { relative = 0.1, credit = 0.4 }"
    )
    verdicts = marked(part=load_td(course.write(each=each).path).parts[0], Q=68, P=72.2)
    assert [(v.status, v.credit) for v in verdicts.values()] == [("partial", 0.4), ("mistake", 0.3)]


@pytest.mark.parametrize(
    ("typed", "status"),
    [
        ("100 + 3,98.10^4 Q²", "correct"),
        ("H = 4e4*Q^2+100", "correct"),
        ("Hg + 8λL/(π² g D^5) Q²", "correct"),
        ("100 + 8 lambda L Q^2/(pi^2 g D^5)", "correct"),
        ("100 + 0,0398 Q²", "unit"),
        ("100 + 39847 Q", "mistake"),
        ("120 + 39847 Q²", "wrong"),
        ("316", "wrong"),
        ("100 + K Q²", "partial"),
        ("100 + Z Q²", "review"),
        ("100 + 39,847 Q²", "review"),
        ("__import__('os')", "review"),
        ("9^9^9^9 Q", "wrong"),
    ],
)
def test_a_formula_is_compared_by_meaning(typed, status):
    assert statuses("coupling", equation=typed) == [status]


def test_a_wrong_formula_is_carried_to_the_operating_points():
    # 239 + 10 000 Q² is 360 m at twice the tabulated 55 L/s.
    assert statuses("coupling", equation="239 + 10000 Q²", Q_par=110, H_par=360) == [
        "wrong",
        "carried",
        "carried",
    ]


@pytest.mark.parametrize(
    ("typed", "status"),
    [
        *(
            (text, "correct")
            for text in ("parallel", "B", "b)", "En Parallèle.", "paralelle", "//", "B : en parallèle")
        ),
        ("2 pompes en parallèle", "correct"),
        *(
            (text, "review")
            for text in ("série ou parallèle", "pas en parallèle", "A) parallèle", "Z", "A et B", "2")
        ),
        ("A", "mistake"),
        ("-", "blank"),
    ],
)
def test_a_choice(typed, status):
    assert statuses("specific-speed", coupling_1=typed) == [status]


@pytest.mark.parametrize(
    ("typed", "credit"),
    [("2", 1), ("2,0", 1), ("deux", 1), ("2 pompes", 1), ("1,99", 0.5), ("2,4", 0), ("3", 0)],
)
def test_a_whole_number(typed, credit):
    assert marked("specific-speed", count_1=typed)["count_1"].credit == credit


def test_a_specific_speed_may_carry_its_customary_unit():
    assert statuses("specific-speed", Ns_1="74,7 tr/min") == ["correct"]


def test_answers_after_one_under_review_are_provisional():
    verdicts = marked(K=1, Q="soixante et quelques", H=243, P=228)
    assert [verdict.provisional for verdict in verdicts.values()] == [False, True, True, False]


def test_a_wrong_literal_formula_costs_only_its_own_marks():
    # 50 mm of mercury, with the water column forgotten: v = √(2 × 9.81 × 0.05 × 13.6) = 3.653 m/s.
    assert statuses("pitot", formula="racine(2 g h ρm/ρ)", v2=3.65) == ["mistake", "carried"]


def own_exercise(folder, code, words=""):
    (own := folder / "templates" / "mine").mkdir(parents=True)
    (own / "exercise.py").write_text(f"from tdgen.exercise import *\nex = Exercise()\n{code}", "utf-8")
    (own / "fr.md").write_text(f"# Titre\n## words\n{words}", "utf-8")
    return Part.whole(load_exercise("mine", folder))


def test_an_error_is_carried_by_a_method_that_the_reference_does_not_use(tmp_path):
    code = """ex.given("side", "a", "m", OneOf(2), course=2)
ex.step("area", "S", "m²", "side**2")
ex.step("volume", "V", "m³", "side**3")
ex.number("area"), ex.number("volume"), ex.method("from_the_area", volume="area*side")"""
    assert marked(part=own_exercise(tmp_path, code), area=5, volume=10)["volume"].status == "carried"


@pytest.mark.parametrize(
    ("typed", "status"), [("A (axiale ou mixte)", "correct"), ("B (axiale ou mixte)", "review")]
)
def test_an_option_may_hold_the_word_or(tmp_path, typed, status):
    code = 'ex.let("kind", lambda: "axial")\nex.choice("kind", ["axial", "radial"])'
    part = own_exercise(tmp_path, code, "- axial = axiale ou mixte\n- radial = radiale")
    assert marked(part=part, kind=typed)["kind"].status == status


def test_a_mistake_that_right_answers_rule_out_is_not_named():
    # Without the losses, 9.955 m less a velocity head of 0.119 m; halving D instead would give 9.90 m.
    assert marked("suction-limit", v=1.53, Hs_max=9.89)["Hs_max"].detail == "losses_forgotten"
    assert marked("suction-limit", Hs_max=9.84)["Hs_max"].detail == "losses_forgotten"


def test_a_mistake_made_after_a_right_answer_is_named():
    assert marked(K=39847, Q=73.6, H=39847 * 0.0736**2)["H"].detail == "static_head_forgotten"


@pytest.mark.parametrize("flow", ["0,060", "60 m3/s", "60 kW", "216 m3/h", "environ 60 je crois", "50 ou 60"])
def test_a_wrong_value_is_carried_however_it_is_written(flow):
    assert statuses(Q=flow, H=243.4, P=143.3)[1:] == ["carried", "carried"]


def test_a_wrong_value_is_carried_under_its_second_reading():
    assert statuses(K="85,950", Q=55) == ["wrong", "carried"]


def test_a_flow_that_is_not_given_is_found_from_the_head():
    assert statuses(H=243.4, P=143.3) == ["wrong", "carried"]


def test_a_method_that_goes_round_the_slip_costs_nothing_more():
    answers = {"v2": 3.06, "linear": 4.6, "dp_valve": 9360, "energy": 3.2, "minor": 1.68}
    assert [v.credit for v in marked("head-losses", **answers).values()] == [0, 1, 1, 1, 1]


def test_a_known_mistake_is_charged_once_along_a_chain():
    assert statuses(Q=82.1, H=39847 * 0.0821**2) == ["mistake", "carried"]


def test_swapped_couplings_are_charged_once():
    assert statuses("coupling", Q_par=89, Q_ser=85.4) == ["mistake", "carried"]
