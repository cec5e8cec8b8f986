"""Axes for exact numbers of any size. Floats appear only here, to place things."""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from math import floor, inf, log10
from typing import Any

from matplotlib.axis import Axis
from matplotlib.collections import PolyCollection
from matplotlib.ticker import MaxNLocator

from orref.model import Time
from orref.views.palette import FAINT, GRID, INK, MUTED, ON_JOB, PAPER
from orref.views.words import brief

from . import lettering
from .page import NORMAL, SMALL, Curve, Page, Point, bezier

Bar = tuple[Time, Time, float, float]
"""(start, end, top, bottom), the last two in points below the chart's top."""

MANY_BARS = 300
_MAX_VECTOR_BARS = 5000
_TINY = 5


class Scale:
    """The range of an axis. It counts from an origin or in powers of ten, if it must."""

    def __init__(self, low: Time, high: Time) -> None:
        span = high - low or 1
        self.origin = low if low > 1000 * span else 0
        power = floor(log10(span.numerator) - log10(span.denominator))
        self.power = 0 if -3 <= power <= 5 else power
        self._unit = Fraction(10) ** self.power
        self.low, self.high = self(low), self(low + span)
        self.whole = not self.power and low.denominator == high.denominator == 1

    @classmethod
    def around(cls, times: Iterable[Time]) -> "Scale":
        """From 0, unless that would leave most of the axis empty."""
        every = list(times) or [0]
        low, high = min(every), max(every)
        scale = cls(low if 4 * low > 3 * high > 3 * low else 0, high)
        scale.whole &= all(time.denominator == 1 for time in every)
        return scale

    def __call__(self, value: Time) -> float:
        value -= self.origin
        return float(value / self._unit if self.power else value)

    def shows(self, value: Time) -> bool:
        return value >= self.origin and self(value) >= self.low

    def caption(self, name: str) -> str:
        name += f" − {brief(self.origin)}" if self.origin else ""
        return f"{name}, in units of 1e{self.power:+}" if self.power else name

    def mark(self, axis: Axis, most: int) -> None:
        whole = self.whole or self.high - self.low >= 2
        ticks = MaxNLocator(most, steps=[1, 2, 5, 10], integer=whole).tick_values(
            self.low, self.high
        )
        slack = (self.high - self.low) / 1e6
        shown = [tick for tick in ticks if self.low - slack <= tick <= self.high + slack]
        labels = [f"{tick + 0:.10g}" for tick in shown]
        axis.set_ticks(shown, labels, family=lettering.families(""), usetex=False)


class Chart:
    """A panel of a page, with time from left to right, and points from top to bottom."""

    def __init__(
        self,
        page: Page,
        time: Scale,
        left: float,
        top: float,
        height: float,
        caption: str = "time",
        widest_unit: float = inf,
    ) -> None:
        self.page, self.time, self.top, self.bottom = page, time, top, top + height
        self.left, self.right = (
            left,
            min(page.width - 6, left + widest_unit * (time.high - time.low)),
        )
        pad = (time.high - time.low) / 70
        self._limits = (time.low - pad, time.high + pad)
        self.axes = axes = page.axes(left, top, self.right, self.bottom)
        time.mark(axes.xaxis, 12 if time.high < 1000 else 8)
        axes.set(xlim=self._limits, ylim=(height, 0), yticks=[], axisbelow=True)
        axes.tick_params(color=FAINT, labelcolor=MUTED, labelsize=SMALL, labelbottom=bool(caption))
        axes.grid(axis="x", color=GRID, linewidth=0.7)
        axes.spines[["left", "right", "top"]].set_visible(False)
        axes.spines["bottom"].set_color(FAINT)
        if caption:
            below = ((left + self.right) / 2, self.bottom + 24)
            page.text(below, time.caption(caption), SMALL, MUTED)

    def x(self, time: Time) -> float:
        low, high = self._limits
        return self.left + (self.time(time) - low) / (high - low) * (self.right - self.left)

    def values(self, scale: Scale, name: str) -> None:
        """Put numbers on the vertical axis, in place of points."""
        scale.mark(self.axes.yaxis, 5)
        self.axes.set_ylim(scale.low, scale.high + (scale.high - scale.low) * 0.16)
        self.axes.grid(axis="y", color=GRID, linewidth=0.7)
        middle = (self.top + self.bottom) / 2
        self.page.text((4, middle), scale.caption(name), SMALL, MUTED, rotation=90, va="center")

    def y(self, value: float) -> float:
        low, high = self.axes.get_ylim()
        return self.bottom - (value - low) / (high - low) * (self.bottom - self.top)

    def bars(self, bars: Sequence[Bar], **style: Any) -> None:
        spans = [(self.time(start), self.time(end), y0, y1) for start, end, y0, y1 in bars]
        corners = [[(x0, y0), (x1, y0), (x1, y1), (x0, y1)] for x0, x1, y0, y1 in spans]
        shapes = PolyCollection(corners, rasterized=len(bars) > _MAX_VECTOR_BARS, **style)
        self.axes.add_collection(shapes, autolim=False)

    def jobs(self, bars: Sequence[Bar], names: Sequence[str], colours: Sequence[str]) -> None:
        """Bars with their jobs' names, where those fit."""
        rooms = [self.x(end) - self.x(start) for start, end, _, _ in bars]
        wide = [min(room, bar[3] - bar[2]) > 6 for room, bar in zip(rooms, bars, strict=True)]
        border = 0.8 if len(bars) <= MANY_BARS else 0.3
        self.bars(
            bars,
            facecolors=colours,
            # A bar too thin for a border is stroked in its own colour, so that it cannot vanish.
            edgecolors=[PAPER if w else colour for w, colour in zip(wide, colours, strict=True)],
            linewidths=[border if w else 0.25 for w in wide],
            gid="jobs",
        )
        for (start, _, y0, y1), name, room in zip(bars, names, rooms, strict=True):
            if y1 - y0 >= 8 and room >= _TINY:
                self._name(
                    name, (self.x(start) + room / 2, self.top + (y0 + y1) / 2), room, y1 - y0
                )

    def _name(self, name: str, centre: Point, width: float, height: float) -> None:
        """As large as fits, then upright, and only then shortened."""
        unit = lettering.needed(name, 1)
        if height > 14 and unit * NORMAL < width - 4:
            self.page.text(centre, name, NORMAL, ON_JOB)
        elif unit * 7 > width - 3 and unit * _TINY < height - 1 and width < height:
            size = floor(min(7, width, (height - 1) / unit))
            self.page.text(centre, name, size, ON_JOB, rotation=90, rotation_mode="anchor")
        else:
            self.page.text(centre, name, 7, ON_JOB, room=width - 3)

    def rule(self, time: Time, colour: str = INK, **style: Any) -> None:
        self.axes.axvline(self.time(time), color=colour, **{"linewidth": 1.2, **style})


def lanes(spans: Sequence[tuple[Time, Time]], most: int) -> list[int]:
    """For each span, the first lane that is free at its start, or else the last of ``most``."""
    ends: list[Time] = [0] * most
    lane = [0] * len(spans)
    for n in sorted(range(len(spans)), key=spans.__getitem__):
        lane[n] = next((k for k, end in enumerate(ends) if end <= spans[n][0]), most - 1)
        ends[lane[n]] = max(ends[lane[n]], spans[n][1])
    return lane


def hop(chart: Chart, tail: tuple[float, float, float], head: tuple[float, float, float]) -> Curve:
    """An arc between two bars, each given as (x, top, bottom). It keeps to the gaps if it can."""
    (x0, top0, bottom0), (x1, top1, bottom1) = tail, head
    if top0 <= bottom1 and top1 <= bottom0:
        y0, y1 = chart.top + top0, chart.top + top1
        lift0 = lift1 = -min(20, 13 + abs(x1 - x0) / 20)
    else:
        y0, y1 = (chart.top + y for y in ((bottom0, top1) if top0 < top1 else (top0, bottom1)))
        lift0 = max(-18, min(18, (y1 - y0) * 0.7))
        lift1 = -lift0
    return bezier((x0, y0), (x0, y0 + lift0), (x1, y1 + lift1), (x1, y1))
