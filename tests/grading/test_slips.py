"""Papers on the course's data, worked here by hand with one slip each."""

import math
import pickle
import re

import pytest

from tdgen.assignment.settings import Grading
from tdgen.exercise.expression import Expression
from tdgen.exercise.folders import exercise_folders
from tdgen.exercise.loading import load_exercise
from tdgen.exercise.variants import fixed_variant
from tdgen.grading.diagnosis import Diagnosis, Kind, Story, WorkedStep
from tdgen.grading.slips.catalogue import EditedRule, catalogue_of
from tdgen.render.explanation import explanation
from tdgen.render.plain_text import plain_text
from tdgen.render.slip_text import slip_working, story_sentence
from tests.grading.test_marker import marked, own_exercise

G = 9.81
# 40 L/s in pipes of 200 and 125 mm, 500 and 80 m long, up 12 m, with λ = 0.02 and η = 70 %.
LINE = """
ex.given("flow", "Q", "L/s", OneOf(40), course=40)
ex.given("lift", "H_g", "m", OneOf(12), course=12)
ex.given("friction", r"\\lambda", "", OneOf(0.02), course=0.02)
ex.given("efficiency", r"\\eta", "%", OneOf(70), course=70)
for k, diameter, length in ((1, 200, 500), (2, 125, 80)):
    ex.given(f"D{k}", f"D_{k}", "mm", OneOf(diameter), course=diameter)
    ex.given(f"L{k}", f"L_{k}", "m", OneOf(length), course=length)
    ex.step(f"v{k}", f"v_{k}", "m/s", f"4*flow/(pi*D{k}**2)")
    ex.step(f"loss{k}", f"h_{k}", "m", f"friction*(L{k}/D{k})*(v{k}**2/(2*g))")
    ex.number(f"loss{k}")
ex.step("H", "H", "m", "lift + loss1 + loss2")
ex.step("useful", "P_h", "kW", "rho*g*flow*H")
ex.step("P", "P", "kW", "useful/efficiency")
ex.number("H"), ex.number("useful"), ex.number("P")
"""


def paper(
    v=lambda D: 4 * 0.04 / (math.pi * D**2),
    loss=lambda L, D, v: 0.02 * L / D * v**2 / (2 * G),
    head=lambda first, second: 12 + first + second,
    useful=lambda H: G * 0.04 * H,
    power=lambda useful: useful / 0.7,
):
    def rounded(value):
        return float(f"{value:.3g}")

    first, second = (rounded(loss(L, D, v(D))) for L, D in ((500, 0.2), (80, 0.125)))
    H = rounded(head(first, second))
    P_h = rounded(useful(H))
    return {"loss1": first, "loss2": second, "H": H, "useful": P_h, "P": rounded(power(P_h))}


@pytest.fixture(scope="module")
def line(tmp_path_factory):
    return own_exercise(tmp_path_factory.mktemp("line"), LINE)


def told(part, verdict):
    solution = fixed_variant(part.exercise).solve(part.exercise)
    return " ".join(plain_text(explanation(verdict, part, solution, "fr"), "fr").split())


@pytest.mark.parametrize(
    ("slip", "charged", "name"),
    [
        ({"loss": lambda L, D, v: 0.02 * L / D * v**2 / 2}, "loss1", "factor:g"),
        ({"loss": lambda L, D, v: 0.02 * L / D * v**2 / G}, "loss1", "factor:2"),
        ({"loss": lambda L, D, v: 0.02 * L / D * v**2 / 2 * G}, "loss1", "brackets:v1**2/(2*g)"),
        ({"loss": lambda L, D, v: 0.02 * L / D * v / (2 * G)}, "loss1", "exponent:v1**2:v1"),
        ({"loss": lambda L, D, v: 0.02 * L / (1000 * D) * v**2 / (2 * G)}, "loss1", "unit:D1:mm"),
        ({"v": lambda D: 4 * 40 / (math.pi * D**2)}, "loss1", "unit:flow:L/s"),
        ({"v": lambda D: 4 * 0.04 / (math.pi * 0.2**2)}, "loss2", "swap:"),
        ({"head": lambda first, second: first + second}, "H", "term:lift"),
        ({"head": lambda first, second: 12 + first - second}, "H", "sign:loss2"),
        ({"power": lambda useful: useful * 0.7}, "P", "side:efficiency"),
    ],
)
def test_a_slip_that_nobody_declared_is_named_and_costs_one_question(line, slip, charged, name):
    verdicts = marked(part=line, **paper(**slip))
    assert [question for question, verdict in verdicts.items() if verdict.credit < 1] == [charged]
    assert verdicts[charged].status == "mistake" and verdicts[charged].detail.startswith(name)


def test_an_honest_paper_is_told_nothing(line):
    assert {(v.status, v.diagnosis) for v in marked(part=line, **paper()).values()} == {("correct", None)}


def test_the_feedback_names_the_slip_and_shows_the_working(line):
    verdicts = marked(part=line, **paper(v=lambda D: 4 * 40 / (math.pi * D**2)))
    assert told(line, verdicts["loss1"]) == "Votre résultat correspond à Q laissé en L/s."
    assert told(line, verdicts["loss2"]).endswith("elle n’est comptée qu’une fois.")
    velocity, loss = (its.formula for its in slip_working(verdicts["loss1"].diagnosis, line.exercise, "fr"))
    assert velocity.startswith(r"v_1 = \frac{4\,Q}") and r"4 \times 40}" in velocity and "= 1273" in velocity
    assert loss.startswith("h_1 = ") and "4{,}131" in loss


def test_a_dropped_term_is_not_printed_as_a_zero(line):
    verdict = marked(part=line, **paper(head=lambda first, second: first + second))["H"]
    [working] = slip_working(verdict.diagnosis, line.exercise, "en")
    assert working.formula == r"H = h_1 + h_2 = 4.13 + 6.93 = 11.06\ \mathrm{m}"


def test_two_slips_cost_two_questions(line):
    answers = paper(loss=lambda L, D, v: 0.02 * L / D * v**2 / G, power=lambda useful: useful * 0.7)
    verdicts = marked(part=line, **answers)
    assert [question for question, verdict in verdicts.items() if verdict.credit < 1] == ["loss1", "P"]


def test_an_unknown_slip_that_spoils_two_like_answers_alike_costs_once_and_has_no_name(line):
    verdicts = marked(part=line, **paper(loss=lambda L, D, v: 0.0347 * L / D * v**2 / (2 * G)))
    assert [verdict.status for verdict in verdicts.values()] == ["wrong", *["carried"] * 4]


def test_a_miscopied_datum_costs_once_though_it_spoils_unlike_answers(tmp_path):
    part = own_exercise(
        tmp_path,
        """
ex.given("flow", "Q", "L/s", OneOf(40), course=40)
ex.given("D", "D", "mm", OneOf(200), course=200)
ex.given("lift", "H_g", "m", OneOf(12), course=12)
ex.step("v", "v", "m/s", "4*flow/(pi*D**2)")
ex.step("H", "H", "m", "lift + 2600*flow**2")
ex.step("area", "S", "m²", "pi*D**2/4")
ex.number("v"), ex.number("H"), ex.number("area")
""",
    )
    # 47 L/s in place of 40.
    verdicts = marked(part=part, v=1.496, H=17.74, area=0.0314)
    assert [its.status for its in verdicts.values()] == ["wrong", "carried", "correct"]
    # No flow gives both of these.
    assert marked(part=part, v=1.496, H=18.9, area=0.0314)["H"].credit == 0


def colebrook(reynolds, relative, log=math.log10, root=math.sqrt):
    factor = 0.02
    for _ in range(20):
        factor = (-2 * log(relative / 3.7 + 2.51 / (reynolds * root(factor)))) ** -2
    return factor


def test_a_slip_inside_an_equation_that_is_iterated_is_found_and_worked():
    factor = colebrook(318_300, 0.0013, root=lambda factor: factor)
    verdict = marked("friction-factor", Re=318_300, lambda_C=f"{factor:.4g}")["lambda_C"]
    assert verdict.detail == "exponent:sqrt(lambda_C):lambda_C"
    [line] = slip_working(verdict.diagnosis, load_exercise("friction-factor"), "en")
    assert r"\log_{10}" in line.formula and r"\sqrt" not in line.formula


def test_all_the_data_of_the_other_pipe_are_one_slip(line):
    # The second pipe worked with the first one's length and diameter gives the first one's loss.
    verdicts = marked(part=line, loss1=4.13, loss2=4.13, H=20.3)
    assert [its.status for its in verdicts.values()] == ["correct", "mistake", "carried"]


def test_one_minor_loss_left_out_is_not_told_that_all_were():
    exercise = load_exercise("bernoulli")
    data = exercise.course_data()
    kinetic = (4 * data["flow"] / (math.pi * data["diameter"] ** 2)) ** 2 / (2 * G)
    friction = (
        data["friction_factor"] * (data["upstream_length"] + data["downstream_length"]) / data["diameter"]
    )

    def name(minor):
        return marked("bernoulli", kinetic=f"{kinetic:.4g}", loss=f"{(friction + minor) * kinetic:.4g}")[
            "loss"
        ].detail

    assert name(0) == "minor_losses_forgotten"
    assert name(0.5).startswith("term:1")


def test_a_power_of_ten_that_several_data_may_hold_is_not_blamed_on_one():
    # λL/D is a thousand times too small: L in km, D in mm, or a zero too many in λ.
    K = 8 * (0.02 * 600 / 0.12 / 1000 + 5) / (math.pi**2 * G * 0.12**4)
    verdict = marked("coupling", data={"minor_loss": 5}, K=f"{K:.4g}")["K"]
    assert "unit:length:km" in verdict.detail or "friction_factor*length/diameter:-3" in verdict.detail
    assert "|" in verdict.detail or verdict.detail.startswith("power_of_ten:friction_factor*length")


def test_a_declared_mistake_made_in_a_choice_and_in_a_number_costs_once():
    exercise = load_exercise("network-shapes")
    right = fixed_variant(exercise).solve(exercise)
    raised = right["HMT_1"] + 1.5e5 / 9810
    verdicts = marked("network-shapes", graph_1="raised", HMT_1=f"{raised:.4g}")
    assert [(its.status, its.detail) for its in verdicts.values()] == [
        ("mistake", "loop_pressure_added"),
        ("carried", ""),
    ]


def test_a_slip_in_the_area_is_found_though_the_key_has_no_area():
    # K = (λL/D)/(2gS), with S not squared.
    K = 0.02 * 600 / 0.12 / (2 * G * math.pi * 0.12**2 / 4)
    verdicts = marked("coupling", K=f"{K:.4g}", equation=f"100 + {K:.4g}*Q^2")
    assert [its.status for its in verdicts.values()] == ["mistake", "carried"]
    assert "exponent:(pi*diameter**2/4)**2" in verdicts["K"].detail


@pytest.mark.parametrize(
    ("story", "sentence"),
    [
        (Story(Kind.MULTIPLIED, "v1", "1/2"), "v1 divisé par 2."),
        (Story(Kind.POWER_OF_TEN, "D1", "-1"), "D1 divisé par 10 : attention aux puissances de dix."),
        (Story(Kind.FACTOR, "2", within="v1**2/(2*g)"), "l’oubli du facteur 2 dans v1²/(2 g)."),
    ],
)
def test_a_slip_is_told_in_plain_french(line, story, sentence):
    markdown = story_sentence(story, line.exercise, fixed_variant(line.exercise).solve(line.exercise), "fr")
    assert " ".join(plain_text(markdown, "fr").split()) == f"Votre résultat correspond à {sentence}"


def test_a_figure_that_is_only_near_a_slip_is_not_given_its_name(line):
    assert marked(part=line, loss1=8.26)["loss1"].status == "mistake"  # twice 4.13
    assert marked(part=line, loss1=8.41)["loss1"].status == "wrong"


def test_a_round_guess_is_given_no_name(line):
    assert marked(part=line, loss1="2")["loss1"].status == "wrong"  # though half of 4.13 rounds to it


def test_watts_in_every_box_for_kilowatts_cost_once(line):
    verdicts = marked(part=line, **paper(useful=lambda H: 1000 * G * 0.04 * H))
    assert [verdicts[question].credit for question in ("useful", "P")] == [0.5, 1]


def test_a_repeated_slip_earns_what_the_td_file_gives_to_a_carried_error(line):
    answers = paper(loss=lambda L, D, v: 0.02 * L / D * v**2 / G)
    assert marked(part=line, policy=Grading(carry=0.5), **answers)["loss2"].credit == 0.5


def test_a_rule_reversed_in_two_choices_is_named_and_costs_once():
    verdicts = marked("specific-speed", coupling_1="série", coupling_2="parallèle")
    assert [(its.status, its.detail) for its in verdicts.values()] == [
        ("mistake", "rule_reversed"),
        ("carried", ""),
    ]


def test_the_next_column_of_a_table_is_named():
    # 4247 Pa, at 30 °C, in place of 2339; the velocity head and the losses take 0.952 m.
    verdict = marked("suction-limit", H_atm=10.194, v=1.528, Hs_max=f"{10.194 - 4247 / 9810 - 0.952:.4g}")[
        "Hs_max"
    ]
    assert "column:temperature:+10" in verdict.detail


def test_a_choice_that_follows_from_the_slip_is_carried():
    # n in tr/s: both specific speeds fall below 53, so both orders go in series.
    first, second = (1450 / 60 * math.sqrt(Q) / H**0.75 for Q, H in ((0.084, 10), (0.061, 64)))
    verdicts = marked("specific-speed", Ns_1=f"{first:.3g}", coupling_1="série", Ns_2=f"{second:.3g}")
    assert [verdict.status for verdict in verdicts.values()] == ["mistake", "carried", "carried"]
    assert verdicts["Ns_1"].detail == "unit:speed:tr/s"


def test_an_impossible_value_earns_nothing_though_it_follows():
    # η_mec = η H_th / (H η_vol), with a theoretical head five times too high.
    answers = {"H_th": 200, "H": 33.1, "eta_vol": 96, "eta": 73.3, "eta_mec": 461}
    verdict = marked("impeller-curve", **answers)["eta_mec"]
    assert (verdict.status, verdict.credit, verdict.reason) == ("wrong", 0, "impossible")


def test_an_answer_must_follow_from_the_right_answers_before_it():
    # With this equation the flow would be 55 L/s and the head 360 m; but the student found the right flow.
    assert marked(K=85950, Q=73.6, H=360)["H"].credit == 0


@pytest.mark.parametrize("factor", [0.0153, 0.0177, 0.0268, 0.0312, 0.0345])
def test_one_wrong_number_written_twice_earns_nothing(factor):
    verdicts = marked("friction-factor", Re=318000, lambda_M=factor, lambda_C=factor)  # the key is 0.0217
    assert [verdicts[question].credit for question in ("lambda_M", "lambda_C")] == [0, 0]


def test_a_diagnosis_passes_between_processes(line):
    diagnosis = marked(part=line, loss1=8.26)["loss1"].diagnosis
    assert pickle.loads(pickle.dumps(diagnosis)) == diagnosis


@pytest.mark.parametrize("name", exercise_folders())
def test_every_slip_of_every_exercise_is_a_formula_and_has_a_sentence(name):
    exercise = load_exercise(name)
    solution, slips = fixed_variant(exercise).solve(exercise), catalogue_of(exercise).slips
    for slip in slips[::7]:
        for (_, step), rule in slip.changes.items():
            assert not isinstance(rule, EditedRule) or Expression(rule.source).tree
            sentence = story_sentence(slip.story_at(step), exercise, solution, "fr")
            assert sentence.count("$") % 2 == 0 and "$$" not in sentence and "_recipe" not in sentence


@pytest.mark.parametrize("name", exercise_folders())
def test_a_slip_among_quantities_that_have_symbols_is_never_told_in_vague_words(name):
    exercise = load_exercise(name)
    solution = fixed_variant(exercise).solve(exercise)
    nameless = {k for k, its in exercise.parameters.items() if not its.symbol}
    nameless |= {k for k, its in exercise.steps.items() if k.startswith("energy_") and not its.symbol}
    for story in {slip.story for slip in catalogue_of(exercise).slips}:
        if story.kind != Kind.DECLARED and nameless.isdisjoint(re.findall(r"\w+", story.name)):
            assert "compare it with" not in story_sentence(story, exercise, solution, "en"), story.name


def test_a_result_given_as_an_absolute_pressure_is_named():
    key = fixed_variant(exercise := load_exercise("bernoulli")).solve(exercise)
    verdict = marked("bernoulli", p_S=f"{(key['p_S'] + 101325) / 1000:.4g} kPa")["p_S"]
    assert verdict.detail.startswith("atmosphere:p_S:+10")


def test_a_reading_on_a_curve_is_written_with_the_symbol_of_its_row():
    exercise = load_exercise("flow-control")
    story = Story(Kind.FACTOR, "efficiency(Q_bypass)")
    sentence = story_sentence(story, exercise, fixed_variant(exercise).solve(exercise), "fr")
    assert r"$\eta(Q_B)$" in sentence
    step = WorkedStep(name="H_V", formula="2*pump(wanted_flow)", values={"wanted_flow": 0.03}, result=50.0)
    (line,) = slip_working(Diagnosis((story,), (step,)), exercise, "fr")
    assert r"2\,H(Q_" in line.formula and "pump" not in line.formula
