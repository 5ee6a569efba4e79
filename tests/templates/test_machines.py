"""The exercises on machines, solved again from their printed data with numpy and scipy alone."""

from math import pi, radians, sqrt, tan

import numpy as np
import pytest
from scipy.interpolate import PchipInterpolator
from scipy.optimize import brentq

import tdgen
from tdgen.errors import NoSolution
from tdgen.exercise.loading import load_exercise
from tdgen.exercise.variants import draw_variant

G = 9.81
WEIGHT = 1000 * G
VAPOUR_KPA = {10: 1.228, 20: 2.339, 30: 4.247, 40: 7.385, 70: 31.20, 80: 47.42, 90: 70.18}


def impeller_curve(speed, diameter, width, blade_angle, other_angle, flow, leak, test_q, test_h, torque):
    omega = speed * pi / 30
    tip = omega * diameter / 2
    theory = tip**2 / G - omega * (flow + leak) / (2 * pi * G * width * tan(radians(blade_angle)))
    slope, shutoff = np.polyfit(np.square(test_q), test_h, 1)
    head = shutoff + slope * flow**2
    return {
        "u_2": tip,
        "H_th": theory,
        "blades": {-1: "falling", 0: "level", 1: "rising"}[np.sign(other_angle - 90)],
        "B": -slope,
        "H": head,
        "eta_vol": 100 / (1 + leak / flow),
        "eta": 100 * WEIGHT * flow * head / (torque * omega),
        "eta_mec": 100 * WEIGHT * (flow + leak) * theory / (torque * omega),
    }


def pump_power(pump_q, pump_h, pump_p, flow, running_time, screw_flow, screw_head, **efficiency):
    etas = WEIGHT * np.multiply(pump_q, pump_h) / pump_p
    shaft, head = (PchipInterpolator(pump_q, row)(flow).item() for row in (pump_p, pump_h))
    drive = efficiency["transmission_efficiency"] * efficiency["motor_efficiency"]
    return {
        "eta_max": 100 * etas.max(),
        "Q_opt": 1000 * pump_q[etas.argmax()],
        "P_shaft": shaft / 1000,
        "P_elec": shaft / drive / 1000,
        "eta_set": 100 * WEIGHT * flow * head / shaft * drive,
        "energy": shaft / drive * running_time / 3.6e6,
        "P_screw": 1000 * screw_flow * screw_head / (75 * efficiency["screw_efficiency"]),
    }


def npsh(layout, altitude, temperature, height, flow, margin, pump_q, pump_npsh, diameter, length, **pipe):
    air = 10.33 - 1.2 * altitude / 1000
    above_vapour = air - VAPOUR_KPA[temperature] / G
    required = PchipInterpolator(pump_q, pump_npsh)

    def losses(q):
        velocity = q / (pi * diameter**2 / 4)
        return (pipe["friction_factor"] * length / diameter + pipe["minor_loss"]) * velocity**2 / (2 * G)

    def available(q):
        return above_vapour - losses(q) + {"lift": -height, "flooded": height}[layout]

    needed = required(flow).item()
    thresholds_met = sum(available(flow) >= threshold for threshold in (needed, needed + margin))
    return {
        "H_atm": air,
        "losses": losses(flow),
        "NPSHd": available(flow),
        "NPSHr": needed,
        "verdict": ("cavitates", "thin", "safe")[thresholds_met],
        "z_max": above_vapour - losses(flow) - needed - margin,
        "Q_cav": 1000 * brentq(lambda q: available(q) - required(q), pump_q[0], 1.15 * pump_q[-1]),
    }


def similarity(model_speed, model_diameter, model_flow, model_head, model_power, speed, diameter, **wanted):
    phi = model_flow / (model_speed * model_diameter**3)
    psi = model_head / (model_speed * model_diameter) ** 2
    logs = np.log([wanted["wanted_flow"] / phi, wanted["wanted_head"] / psi])
    other_speed, other_diameter = np.exp(np.linalg.solve([[1, 3], [2, 2]], logs))
    flow, head = phi * speed * diameter**3, psi * (speed * diameter) ** 2
    eta = WEIGHT * model_flow * model_head / model_power
    return {
        "Q_p": 1000 * flow,
        "H_p": head,
        "P_p": WEIGHT * flow * head / eta / 1000,
        "eta": 100 * eta,
        "D_2": 1000 * other_diameter,
        "n_2": other_speed,
    }


def pump_selection(flow, speed, suction_height, delivery_height, head_loss, pump_q, **rows):
    def system(q):
        return suction_height + delivery_height + head_loss * (q / flow) ** 2

    def offer(name):
        curve = PchipInterpolator(pump_q, rows[f"{name}_h"])
        q = brentq(lambda q: curve(q) - system(q), pump_q[0], pump_q[-1])
        return q >= flow, PchipInterpolator(pump_q, rows[f"{name}_efficiency"])(q).item(), q, name

    head = system(flow)
    ns = 3.65 * speed * sqrt(flow) / head**0.75
    _, eta, q, name = max(map(offer, ("pump_1", "pump_2", "pump_3")))
    impellers = ("high_pressure", "low_pressure", "francis_wheel", "mixed_flow", "axial")
    stages = ("single", "either", "multi")[np.searchsorted([60, 90], head)]
    return {
        "HMT": head,
        "ns": ns,
        "impeller": impellers[np.searchsorted([90, 300, 400, 600], ns)],
        "build": "propeller" if head < 15 and flow > 0.1 else stages,
        "axis": "vertical" if suction_height > 7 else "horizontal",
        "pump": name,
        "Q_F": 1000 * q,
        "P": G * q * system(q) / eta,
    }


BY_HAND = {
    "impeller-curve": impeller_curve,
    "pump-power": pump_power,
    "npsh": npsh,
    "similarity": similarity,
    "pump-selection": pump_selection,
}


def nearly(expected):
    return {
        name: key if isinstance(key, str) else pytest.approx(key, rel=1e-6) for name, key in expected.items()
    }


def answers(name, values=None):
    return {question: answer["value"] for question, answer in tdgen.solve(name, values).answers.items()}


@pytest.mark.parametrize("name", BY_HAND)
def test_course_data(name):
    assert answers(name) == nearly(BY_HAND[name](**load_exercise(name).course_data()))


@pytest.mark.parametrize("name", BY_HAND)
def test_drawn_variants(name):
    exercise = load_exercise(name)
    for number in range(12):
        variant = draw_variant(exercise, ("machines", str(number)))
        solution = variant.solve(exercise)
        keys = {
            question.id: question.figure(solution) if question.kind == "number" else question.key(solution)
            for question in exercise.questions.values()
        }
        assert keys == nearly(BY_HAND[name](**variant.data))


@pytest.mark.parametrize(
    ("name", "values"),
    [
        ("impeller-curve", {"blade_angle": 90, "torque": 180}),
        ("impeller-curve", {"leak": 0}),
        ("npsh", {"layout": "flooded"}),
        ("npsh", {"layout": "flooded", "temperature": 90}),
        ("similarity", {"speed": 1450}),
        ("pump-selection", {"flow": 0.062}),
    ],
)
def test_an_instructors_own_data(name, values):
    expected = BY_HAND[name](**{**load_exercise(name).course_data(), **values})
    assert answers(name, values) == nearly(expected)


def test_a_pump_below_the_static_head_is_left_out():
    assert answers("pump-selection", {"delivery_height": 41, "head_loss": 5})["pump"] == "pump_3"


@pytest.mark.parametrize(
    ("name", "values", "reason"),
    [
        ("impeller-curve", {"torque": 100}, "torque is too small"),
        ("pump-power", {"flow": 0.09}, "within the pump's table"),
        ("pump-power", {"motor_efficiency": "120 %"}, "over 100 %"),
        ("npsh", {"temperature": 100}, "would boil"),
        ("similarity", {"model_power": 2000}, "more power than it absorbs"),
        ("pump-selection", {"delivery_height": 55}, "no pump of the catalogue"),
    ],
)
def test_impossible_data_are_refused_with_the_reason(name, values, reason):
    with pytest.raises(NoSolution, match=reason):
        tdgen.solve(name, values)


def test_a_pump_whose_curve_goes_through_the_very_duty_delivers_it():
    found = answers("pump-selection", {"flow": 0.06})  # pump 2 has 40 m at 60 L/s in its table
    assert (found["pump"], found["Q_F"]) == ("pump_2", pytest.approx(60))
