"""The physics of pumps and pipes: pure functions on SI floats.

Speeds are in tr/min, temperatures in °C, angles in degrees and efficiencies from 0 to 1. Data with no
physical solution raises `tdgen.errors.NoSolution`.
"""

from tdgen.hydraulics.constants import CV, RHO, STANDARD_ATMOSPHERE, G
from tdgen.hydraulics.coupling import at_speed, delivered_flow, in_parallel, in_series, scaled
from tdgen.hydraulics.curve import Curve, operating_flow, system_curve
from tdgen.hydraulics.energy import (
    machine_head,
    pitot_velocity,
    pressure_head,
    stagnation_pressure,
    total_head,
    velocity_head,
)
from tdgen.hydraulics.friction import (
    LAMINAR_BELOW,
    ROUGHNESS,
    TURBULENT_ABOVE,
    blasius,
    colebrook,
    colebrook_iterates,
    darcy_factor,
    fang,
    fully_rough,
    haaland,
    laminar,
    regime,
    reynolds,
    roughness_reynolds,
    swamee_jain,
)
from tdgen.hydraulics.impeller import euler_head, shutoff_and_droop, tip_speed
from tdgen.hydraulics.interpolation import parabola, pchip, segments, spline
from tdgen.hydraulics.networks import branch_flows, network_curve, node_head
from tdgen.hydraulics.pipes import (
    head_loss,
    laminar_resistance,
    pipe_resistance,
    sudden_contraction,
    sudden_expansion,
    velocity,
)
from tdgen.hydraulics.power import (
    absorbed_power,
    coupled_efficiency,
    hydraulic_power,
    overall_efficiency,
    pump_efficiency,
    shaft_power,
    volumetric_efficiency,
)
from tdgen.hydraulics.roots import solve
from tdgen.hydraulics.similarity import (
    Duty,
    homologous_flow,
    pump_class,
    similar_duty,
    specific_speed,
    speed_for_duty,
    synchronous_speed,
    trimmed_duty,
)
from tdgen.hydraulics.sizing import colebrook_diameter, colebrook_flow, swamee_jain_diameter, swamee_jain_flow
from tdgen.hydraulics.suction import cavitation_flow, greatest_lift, npsh_available
from tdgen.hydraulics.water import atmospheric_head, vapour_pressure, water_viscosity
from tdgen.hydraulics.wells import drawdown, dupuit_conductivity, dupuit_drawdown, well_curve

__all__ = [
    "CV",
    "LAMINAR_BELOW",
    "RHO",
    "ROUGHNESS",
    "STANDARD_ATMOSPHERE",
    "TURBULENT_ABOVE",
    "Curve",
    "Duty",
    "G",
    "absorbed_power",
    "at_speed",
    "atmospheric_head",
    "blasius",
    "branch_flows",
    "cavitation_flow",
    "colebrook",
    "colebrook_diameter",
    "colebrook_flow",
    "colebrook_iterates",
    "coupled_efficiency",
    "darcy_factor",
    "delivered_flow",
    "drawdown",
    "dupuit_conductivity",
    "dupuit_drawdown",
    "euler_head",
    "fang",
    "fully_rough",
    "greatest_lift",
    "haaland",
    "head_loss",
    "homologous_flow",
    "hydraulic_power",
    "in_parallel",
    "in_series",
    "laminar",
    "laminar_resistance",
    "machine_head",
    "network_curve",
    "node_head",
    "npsh_available",
    "operating_flow",
    "overall_efficiency",
    "parabola",
    "pchip",
    "pipe_resistance",
    "pitot_velocity",
    "pressure_head",
    "pump_class",
    "pump_efficiency",
    "regime",
    "reynolds",
    "roughness_reynolds",
    "scaled",
    "segments",
    "shaft_power",
    "shutoff_and_droop",
    "similar_duty",
    "solve",
    "specific_speed",
    "speed_for_duty",
    "spline",
    "stagnation_pressure",
    "sudden_contraction",
    "sudden_expansion",
    "swamee_jain",
    "swamee_jain_diameter",
    "swamee_jain_flow",
    "synchronous_speed",
    "system_curve",
    "tip_speed",
    "total_head",
    "trimmed_duty",
    "vapour_pressure",
    "velocity",
    "velocity_head",
    "volumetric_efficiency",
    "water_viscosity",
    "well_curve",
]
