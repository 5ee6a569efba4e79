"""Worked problems published elsewhere. Each test names its source; figures are converted to SI."""

from pytest import approx

from tdgen import hydraulics as hy

CRANE = {"rho": 998.9754499, "g": 9.80665}


def test_operating_point_of_a_parabola_through_two_points():
    """Exercices pompes hydrauliques, exercice 1 (fr.scribd.com/doc/172268702)."""
    shutoff, droop = hy.shutoff_and_droop((1.4 / 60, 110), (2.5 / 60, 78))
    pump = hy.Curve.of(lambda q: shutoff - droop * q**2, 0, 0.05)
    flow = hy.operating_flow(pump, hy.system_curve(75, 10.6 / 0.032**2))
    assert (shutoff, droop, flow, pump(flow)) == approx((124.61, 26840, 0.03652, 88.8), rel=1e-3)


def test_three_reservoirs():
    """GitHub dustykat/ce-3372-webroot, BranchedPipelineExample.ipynb."""
    pipes = [(70, 5000, 0.6), (100, 3000, 0.8), (80, 4000, 1.2)]
    branches = [(level, hy.pipe_resistance(0.015, length, d, g=9.8)) for level, length, d in pipes]
    head = hy.node_head(0, branches, backflow=True)
    assert head == approx(81.588, rel=1e-4)
    assert hy.branch_flows(head, branches, backflow=True) == approx((0.381, -1.273, 0.892), rel=2e-3)


def test_well_in_an_unconfined_aquifer():
    """Punmia, Irrigation and Water Power Engineering, example 5.20, in FOSSEE's Textbook Companions."""
    conductivity = hy.dupuit_conductivity(0.025, (25, 40 - 3.5), (75, 40 - 2))
    assert 40 * conductivity == approx(0.00313, rel=2e-3)
    assert 3.5 + hy.dupuit_drawdown(0.025, conductivity, 36.5, 0.15, 25) == approx(11.51, rel=2e-3)


def test_npsh_from_a_closed_tank():
    """Crane TP 410, problem 7.32, as solved in the documentation of fluids."""
    npsh = hy.npsh_available(101325 + 34473.786, 1765.058, 7.62, 1.8288, **CRANE)
    assert npsh == approx(4.232854, rel=1e-4)


def test_head_and_npsh_at_altitude():
    """Correction détaillée, théorie des pompes, exercice I-1 (fr.scribd.com/document/692098001)."""
    for source, pump, delivery, suction_loss, head, npsh in [
        (100.5, 104.3, 131.4, 1.2, 39.9, 4.87),
        (48.8, 40.1, 100.2, 2.1, 61.3, 16.54),
    ]:
        assert hy.machine_head(source, delivery, suction_loss + 7.8) == approx(head, rel=1e-3)
        pressure = hy.atmospheric_head(source) * hy.RHO * hy.G
        assert hy.npsh_available(pressure, 3300, pump - source, suction_loss) == approx(npsh, rel=1e-3)


def test_affinity_laws():
    """Crane TP 410, problem 7.33, as solved in the documentation of fluids."""
    duty = hy.similar_duty(hy.Duty(0.02523608, 38.4048, 13049.75), 1700 / 3500)
    assert duty == approx((0.01225752, 9.060398, 1495.356), rel=1e-4)


def test_trimmed_impeller():
    """Hydraulic Institute, Engineering Data Library, pump curves, example 2."""
    duty = hy.trimmed_duty(hy.Duty(0.1261667, 24.38), 0.247 / 0.27)
    assert (duty.flow, duty.head) == approx((0.1157778, 20.42), rel=5e-3)


def test_friction_factors():
    """The examples in fluids/friction.py, where Blasius has 0.3164 for the course's 0.316."""
    ours = [formula(1e5, 1e-4) for formula in (hy.colebrook, hy.swamee_jain, hy.haaland, hy.fang)]
    assert ours == approx([0.01851387, 0.01845242, 0.01826505, 0.01848139], rel=1e-5)
    assert hy.blasius(1e4) * 0.3164 / 0.316 == approx(0.03164, rel=1e-5)


def test_swamee_jain_flow():
    """GitHub dustykat/ce-3372-webroot, JainEquationForDischarge.ipynb."""
    flow = hy.swamee_jain_flow(12.192, 3218.688, 0.6096, 2.5908e-5, 9.290304e-7, g=9.81456)
    assert flow == approx(0.5631127, rel=2e-3)


def test_gravity_flow_with_minor_losses():
    """Çengel and Cimbala, Fluid Mechanics, example 8-8, in FOSSEE's Textbook Companions."""
    viscosity = 1.307e-3 / 999.7
    re = hy.reynolds(hy.velocity(0.006, 0.05), 0.05, viscosity)
    assert hy.colebrook(re, 0.26 / 50) == approx(0.0315, rel=2e-3)
    loss = hy.head_loss(0.006, 89, 0.05, 0.26e-3, viscosity, 0.5 + 0.3 + 0.3 + 0.2 + 1.06)
    assert 4 + loss == approx(31.8, rel=2e-3)


def test_pitot_tube_with_mercury():
    """Abulencia and Theodore, Fluid Flow, example 19.4, in FOSSEE's Textbook Companions."""
    assert hy.pitot_velocity(0.07, 13600, g=9.807) == approx(4.16, rel=2e-3)


def test_turbine():
    """Çengel and Cimbala, Fluid Mechanics, example 5-13, in FOSSEE's Textbook Companions."""
    taken = -hy.machine_head(hy.total_head(120), hy.total_head(0), 35)
    assert 0.8 * hy.hydraulic_power(100, taken) == approx(66.7e6, rel=1e-3)


def test_power_chain():
    """Crane TP 410, problem 7.34, as solved in the documentation of fluids."""
    assert hy.absorbed_power(0.04416314, 130.4544, 0.707, **CRANE) == approx(79831.58, rel=1e-4)
    assert hy.absorbed_power(0.04416314, 130.4544, 0.707, 0.95, 0.96, **CRANE) == approx(87534.63, rel=1e-4)
