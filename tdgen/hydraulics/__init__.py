"""The physics of pumps and pipes: pure functions on SI floats.

Speeds are in tr/min, temperatures in °C, angles in degrees and efficiencies from 0 to 1. Data with no
physical solution raises `tdgen.errors.NoSolution`.
"""

from tdgen.hydraulics.constants import RHO, STANDARD_ATMOSPHERE, G
from tdgen.hydraulics.coupling import at_speed, delivered_flow, in_parallel, in_series, scaled
from tdgen.hydraulics.curve import Curve, operating_flow, system_curve
from tdgen.hydraulics.interpolation import parabola, pchip, segments, spline
from tdgen.hydraulics.pipes import pipe_resistance, velocity
from tdgen.hydraulics.power import hydraulic_power
from tdgen.hydraulics.roots import solve
from tdgen.hydraulics.similarity import specific_speed
from tdgen.hydraulics.water import atmospheric_head, vapour_pressure, water_viscosity

__all__ = [
    "RHO",
    "STANDARD_ATMOSPHERE",
    "Curve",
    "G",
    "at_speed",
    "atmospheric_head",
    "delivered_flow",
    "hydraulic_power",
    "in_parallel",
    "in_series",
    "operating_flow",
    "parabola",
    "pchip",
    "pipe_resistance",
    "scaled",
    "segments",
    "solve",
    "specific_speed",
    "spline",
    "system_curve",
    "vapour_pressure",
    "velocity",
    "water_viscosity",
]
