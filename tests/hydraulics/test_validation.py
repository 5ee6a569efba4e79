"""A quick run of the comparisons with fluids and EPANET, and proof that they can fail."""

import math

import pytest

from tdgen import hydraulics as hy
from validation import epanet, installations
from validation.__main__ import main
from validation.comparison import summarise


def test_every_comparison_is_within_its_limit(capsys):
    assert main(["--cases", "4"]) == 0, capsys.readouterr().out


def test_a_resistance_five_per_cent_off_fails_every_installation(monkeypatch, capsys):
    right = hy.pipe_resistance
    monkeypatch.setattr(hy, "pipe_resistance", lambda *pipe: 1.05 * right(*pipe))
    assert main(["--cases", "2"]) == 1
    assert capsys.readouterr().out.count("FAILED") == len(installations.KINDS)


def test_epanet_finds_the_operating_point_of_the_course():
    pump = hy.pchip([0, 0.012, 0.035, 0.055, 0.070, 0.085], [350, 390, 400, 360, 330, 240])
    solution = epanet.single_pump(pump, 100, epanet.Pipe(0.02, 600, 0.12))
    assert (solution.flow, solution.head) == pytest.approx((0.07361, 315.9), rel=2e-4)


def test_no_cases_or_a_nan_is_not_a_pass():
    assert not summarise("empty", [], 1).passed
    assert not summarise("nan", [0.0, math.nan], 1).passed
