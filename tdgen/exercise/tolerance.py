"""How near the key an answer must be."""

import math
from dataclasses import dataclass

# Only absorbs binary rounding, so that a value exactly on the bound is inside.
_ON_THE_BOUND = 1 + 1e-9


@dataclass(frozen=True)
class Tolerance:
    """The widest of the stated bands counts. `absolute` and `decimals` are in the question's unit."""

    relative: float | None = None
    absolute: float | None = None
    figures: int | None = None
    decimals: int | None = None

    def band(self, key: float) -> float:
        """Half the width of the accepted interval around the unrounded key."""
        bands = [self.absolute or 0.0, (self.relative or 0.0) * abs(key)]
        if self.decimals is not None:
            bands.append(0.5 * 10.0**-self.decimals)
        if self.figures is not None and key and math.isfinite(key):
            bands.append(0.5 * 10.0 ** (math.floor(math.log10(abs(key))) - self.figures + 1))
        return max(bands)

    def accepts(self, value: float, key: float, scale: float = 1.0) -> bool:
        return math.isfinite(value) and abs(value - key) <= self.band(key) * scale * _ON_THE_BOUND
