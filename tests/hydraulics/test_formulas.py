import math

import fluids
import pytest
from pytest import approx

from tdgen import hydraulics as hy
from tdgen.errors import NoSolution

PUMP = hy.Curve.of(lambda q: 50 - 2000 * q**2, 0, 0.14)


def test_iterating_by_hand_reaches_colebrook():
    assert hy.colebrook_iterates(2e4, 2e-3, count=20)[-1] == approx(fluids.Colebrook(2e4, 2e-3))


def test_laminar_loss_is_a_straight_line():
    poiseuille = 32 * 1e-4 * 100 * (0.001 / (math.pi * 0.025**2)) / (9.81 * 0.05**2)
    assert hy.head_loss(0.001, 100, 0.05, 0, 1e-4) == approx(poiseuille)
    assert hy.laminar_resistance(100, 0.05, 1e-4) * 0.001 == approx(poiseuille)


@pytest.mark.parametrize("re", [2300, 4200])
def test_the_friction_factor_has_no_jump(re):
    assert hy.darcy_factor(re - 0.01, 1e-3) == approx(hy.darcy_factor(re + 0.01, 1e-3), rel=1e-4)


def test_sudden_expansion_matches_fluids():
    assert hy.sudden_expansion(0.08, 0.125) == approx(fluids.diffuser_sharp(0.08, 0.125))


def test_atmospheric_head_is_near_the_standard_atmosphere():
    for altitude in range(0, 2501, 500):
        assert hy.atmospheric_head(altitude) == approx(fluids.ATMOSPHERE_1976(altitude).P / 9810, rel=0.04)


def test_water_tables_hold_at_both_ends():
    assert (hy.vapour_pressure(0), hy.vapour_pressure(100)) == (611, 101400)
    assert hy.water_viscosity(5) == approx(1.5182e-6, rel=0.01)  # from the iapws package


def test_a_well_may_be_dry_at_flows_that_the_pump_never_reaches():
    def drawdown(flow):  # 20 − √(400 − 4000·Q): dry at 100 L/s, and 10 m at 75 L/s
        return hy.dupuit_drawdown(flow, 1 / (4000 * math.pi), 20, 1, math.e)

    assert hy.operating_flow(PUMP, hy.well_curve(28.75, 0, drawdown)) == approx(0.075)
    with pytest.raises(NoSolution, match="dry above 100 L/s"):
        hy.operating_flow(PUMP, hy.well_curve(2, 0, drawdown))


def test_a_network_at_rest_stands_at_its_lowest_level():
    assert hy.node_head(0, [(25, 2000), (20, 1000)]) == 20


def test_a_pump_that_delivers_nothing_leaves_the_efficiency_alone():
    assert hy.coupled_efficiency([0.05, 0], [0.7, 0]) == approx(0.7)


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: hy.solve(lambda x: x * x + 1, 0, 1), "no solution between 0 and 1"),
        (lambda: hy.solve(lambda x: math.nan, 0, 1), "no solution"),
        (lambda: hy.pipe_resistance(0.02, 100, 0), "diameter must be greater than zero"),
        (lambda: hy.specific_speed(1450, 0.1, -3), "head must be greater than zero"),
        (lambda: hy.vapour_pressure(120), "0 to 100 °C"),
        (lambda: hy.colebrook(5, 0), "laminar"),
        (lambda: hy.haaland(1e5, 2), "same unit"),
        (lambda: hy.colebrook_flow(0.001, 100, 0.01, 0, 1e-4), "laminar"),
        (lambda: hy.colebrook_diameter(1e-5, 1, 100, 0, 1e-4), "laminar"),
        (lambda: hy.sudden_expansion(0.2, 0.1), "larger than"),
        (lambda: hy.node_head(-0.1, [(10, 100)]), "flow back"),
        (lambda: hy.network_curve([(10, 0)]), "resistance of a branch"),
        (lambda: hy.absorbed_power(0.1, 10, 75), "efficiency"),
        (lambda: hy.pitot_velocity(0.1, 13.6), "denser"),
        (lambda: hy.euler_head(0.1, 1450, 0.3, 0.02, 0), "blade angle"),
        (lambda: hy.shutoff_and_droop((0.1, 20), (0.2, 30)), "lower head"),
        (lambda: hy.pump_class(400), "no single pump"),
        (lambda: hy.speed_for_duty(hy.segments([0, 1, 2], [9, 8, 7]), 1450, 5, 1), "no speed gives"),
        (lambda: hy.cavitation_flow(lambda q: 9, hy.segments([0, 1, 2], [2, 3, 5])), "does not cavitate"),
        (lambda: hy.cavitation_flow(lambda q: 1, hy.segments([0, 1, 2], [2, 3, 5])), "at every flow"),
    ],
)
def test_impossible_data_is_explained(call, cause):
    with pytest.raises(NoSolution, match=cause):
        call()
