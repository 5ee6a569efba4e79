"""Properties of water, and the air above it."""

from tdgen.errors import NoSolution
from tdgen.locale import say

# Pa, from 0 to 100 °C in steps of 10.
_VAPOUR_PRESSURES = (611, 1228, 2339, 4247, 7385, 12350, 19950, 31200, 47420, 70180, 101400)
# m²/s at the same temperatures and one atmosphere; they agree with the iapws package within 0.2 %.
_VISCOSITIES = (
    1.792e-6, 1.306e-6, 1.003e-6, 0.801e-6, 0.658e-6, 0.553e-6, 0.474e-6, 0.413e-6, 0.364e-6, 0.325e-6,
    0.294e-6,
)  # fmt: skip


def vapour_pressure(temperature: float) -> float:
    """Pv of water in Pa, from 0 to 100 °C: the course's table, interpolated on log Pv.

    >>> vapour_pressure(20), round(vapour_pressure(25))
    (2339.0, 3152)
    """
    return _from_table(_VAPOUR_PRESSURES, temperature)


def water_viscosity(temperature: float) -> float:
    """Kinematic viscosity ν of water in m²/s, from 0 to 100 °C: a table, interpolated on log ν (within 1 %).

    >>> water_viscosity(20)
    1.003e-06
    """
    return _from_table(_VISCOSITIES, temperature)


def atmospheric_head(altitude: float) -> float:
    """Patm/(ρg) = 10.33 − 0.0012·A, in m of water, A in m. Within 4 % of standard air up to 2 500 m.

    >>> round(atmospheric_head(1000), 2)
    9.13
    """
    head = 10.33 - 0.0012 * altitude
    if not head > 0:
        raise NoSolution(
            say("10.33 − 0.0012·A leaves no air pressure at an altitude of {altitude:g} m", altitude=altitude)
        )
    return head


def _from_table(table: tuple[float, ...], temperature: float) -> float:
    if not 0 <= temperature <= 100:
        raise NoSolution(
            say(
                "the properties of water are tabulated from 0 to 100 °C, not at {temperature:g} °C",
                temperature=temperature,
            )
        )
    row, rest = divmod(temperature, 10)
    low = float(table[int(row)])
    return low * float((table[int(row) + 1] / low) ** (rest / 10)) if rest else low
