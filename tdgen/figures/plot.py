"""A graph as data: axes, curves and constructions, in SI. Drawing it is the renderer's job."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field

from tdgen.errors import NoSolution
from tdgen.figures.scene import Point, Style
from tdgen.hydraulics import Curve

_SAMPLES = 60


@dataclass(frozen=True)
class Axis:
    """From `low` to at least `high`, in SI; the ends are moved out to round values of `unit`.

    A `log` axis keeps its ends, which must be above zero.
    """

    symbol: str
    unit: str
    high: float
    low: float = 0.0
    log: bool = False

    def __post_init__(self) -> None:
        if not self.low < self.high or (self.log and self.low <= 0):
            raise ValueError(f"an axis cannot run from {self.low:g} to {self.high:g}")


@dataclass(frozen=True)
class Trace:
    points: Sequence[Point]
    style: Style | None
    """None for separate dots."""
    label: str = ""
    tag: str = ""
    arrow: bool = False
    known: bool = False


@dataclass(frozen=True)
class Mark:
    x: float
    y: float
    label: str
    read: str
    dot: bool = True


@dataclass
class Plot:
    """Texts may hold `$math$` and `@word`, a key into the exercise's words.

    A `label` goes in the legend; a `tag` is written beside its curve, where there is room.
    A `small` plot is a sketch with no scale, made to stand in a row with others.
    """

    x: Axis
    y: Axis
    small: bool = False
    height: float = 72.0
    traces: list[Trace] = field(default_factory=list)
    marks: list[Mark] = field(default_factory=list)
    right: Axis | None = None
    """A second scale on the right of the plot's graph paper, for a curve that the student also draws."""

    def curve(
        self,
        function: Callable[[float], float],
        label: str = "",
        *,
        style: Style = "solid",
        over: tuple[float, float] | None = None,
        tag: str = "",
        known: bool = False,
    ) -> None:
        """Over its own range for a Curve, else across the plot. `known`: it is a datum, not an answer."""
        if over is None and isinstance(function, Curve):
            over = function.start, function.end
        low, high = over or (self.x.low, self.x.high)
        points = []
        for share in (index / _SAMPLES for index in range(_SAMPLES + 1)):
            x = low * (high / low) ** share if self.x.log else low + (high - low) * share
            try:
                points.append((x, function(x)))
            except NoSolution:
                continue
        self.traces.append(Trace(points, style, label, tag, known=known))

    def line(self, *points: Point, label: str = "", style: Style = "guide", tag: str = "") -> None:
        self.traces.append(Trace(points, style, label, tag))

    def arrow(self, start: Point, end: Point, tag: str = "") -> None:
        """A step of a construction."""
        self.traces.append(Trace((start, end), "thin", tag=tag, arrow=True))

    def dots(self, xs: Sequence[float], ys: Sequence[float], label: str = "", *, known: bool = False) -> None:
        """The points of a table."""
        self.traces.append(Trace(list(zip(xs, ys, strict=True)), None, label, known=known))

    def point(self, x: float, y: float, label: str = "", *, read: str = "xy") -> None:
        """A marked point, with a guide and its value on each axis named in `read`."""
        self.marks.append(Mark(x, y, label, read))

    def note(self, x: float, y: float, text: str) -> None:
        """A text near this place."""
        self.marks.append(Mark(x, y, text, "", dot=False))
