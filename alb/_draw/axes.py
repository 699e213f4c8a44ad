"""What the charts have in common: a heading, a legend and a value axis."""

import math
from collections.abc import Sequence
from decimal import Decimal
from typing import NamedTuple

from alb._draw.scene import FAINT, MUTED, Box, Label, Scene, Stroke, fitted, text_width

MARGIN = 12
HEADING_HEIGHT = 52

#: Shapes with their meanings. A shape's own place is ignored.
Legend = list[tuple[Box | Stroke, str]]


class Axis(NamedTuple):
    """A vertical axis from 0 to ``top``, which is ``height`` pixels above ``floor``."""

    top: float
    floor: float
    height: float

    def y(self, value: float) -> float:
        return self.floor - self.height * value / self.top


def ticks(top: float, *, whole: bool = False) -> list[Decimal]:
    """About five round values from 0 up to ``top``."""
    power = Decimal(10) ** math.floor(math.log10(top / 6))
    step = next(power * factor for factor in (1, 2, 5, 10) if power * factor >= top / 6)
    step = max(step, Decimal(1)) if whole else step
    return [(step * index).normalize() for index in range(int(top / float(step)) + 1)]


def ticks_width(values: Sequence[Decimal]) -> float:
    return MARGIN + 8 + max(text_width(f"{value:f}", 11) for value in values)


def draw_grid(
    scene: Scene, axis: Axis, values: Sequence[Decimal], left: float, right: float
) -> None:
    for value in values:
        y = axis.y(float(value))
        scene.add(
            Stroke([(left, y), (right, y)], FAINT if value else MUTED),
            Label(left - 6, y, f"{value:f}", 11, "end", MUTED),
        )


def draw_heading(scene: Scene, title: str, subtitle: str) -> None:
    room = scene.width - 2 * MARGIN
    scene.add(
        Label(MARGIN, 20, fitted(title, 17, room), 15, "start", bold=True),
        Label(MARGIN, 40, fitted(subtitle, 12, room), 12, "start", MUTED),
    )


def draw_legend(scene: Scene, top: float, entries: Legend) -> float:
    """Draw a sample of each shape's paint with its meaning, and return where the legend ends."""
    x: float = MARGIN
    y = top + 17
    for sample, meaning in entries:
        meaning = fitted(meaning, 12, scene.width - 2 * MARGIN - 24)
        width = 24 + text_width(meaning, 12)
        if x + width > scene.width - MARGIN and x > MARGIN:
            x, y = MARGIN, y + 19
        if isinstance(sample, Box):
            scene.add(sample._replace(x=x + 7, y=y - 5.5, width=11, height=11))
        else:
            scene.add(sample._replace(points=[(x, y), (x + 18, y)]))
        scene.add(Label(x + 24, y, meaning, 12, "start", MUTED))
        x += width + 16
    return y + 17
