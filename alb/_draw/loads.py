"""The station load (Yamazumi) chart."""

import math
from collections.abc import Sequence
from decimal import Decimal
from fractions import Fraction
from typing import NamedTuple

from alb._draw import words
from alb._draw.axes import (
    HEADING_HEIGHT,
    MARGIN,
    Axis,
    Legend,
    draw_grid,
    draw_heading,
    draw_legend,
    ticks,
    ticks_width,
)
from alb._draw.plan import Job, Plan, Post
from alb._draw.scene import (
    ALERT,
    INK,
    MUTED,
    PAGE_WIDTH,
    WHITE,
    Box,
    Label,
    Scene,
    Stroke,
    fitted,
    station_colour,
    text_width,
)
from alb._draw.tables import if_timed, shown
from alb._draw.text import number

_NARROWEST_CHART = 760
_WIDEST_SLOT = 240
_NAME_HEIGHT = 30

_DELAY = Box(0, 0, 0, 0, "#ef8a85", WHITE)
_PEAK = Box(0, 0, 0, 0, "#fff4e0", "#c98a3c")
_BEYOND = Box(0, 0, 0, 0, "#fdf1f0", "#d9827e", dashed=True)
_MOVING = Box(0, 0, 0, 0, "none", INK)
_CYCLE = Stroke([], ALERT, 1.5, dashed=True)
_LONGEST = Stroke([], "#9c5a0a", 2)


class _Scale(NamedTuple):
    """What the rows of bars have in common."""

    top: float
    values: list[Decimal]
    left: float
    slot: float
    per_row: int
    height: float


def load_chart(plan: Plan, *, heading: bool = True, page_width: float = PAGE_WIDTH) -> Scene:
    """A bar of tasks for each station, below today's if the line has them.

    A long line continues in further rows. All rows have one scale.
    """
    plans = [plan.today, plan] if plan.today else [plan]
    scale = _scale(plans, page_width, fill=not heading)
    width = scale.left + scale.per_row * scale.slot + MARGIN
    width = max(width, min(_NARROWEST_CHART, page_width))
    scene = Scene(f"Station loads of {plan.title}", width, 0)
    if heading:
        draw_heading(scene, plan.title, words.subject(plan))
    y = draw_legend(scene, HEADING_HEIGHT * heading, _legend(plans))

    places = {job.id: post.number for post in plan.posts for job in post.jobs}
    for own in plans:
        if len(plans) > 1:
            name = "After" if own is plan else "Today"
            scene.add(Label(MARGIN, y + 8, name, 14, "start", bold=True))
            y += _NAME_HEIGHT
        for start in range(0, len(own.posts), scale.per_row):
            row, axis = own.posts[start : start + scale.per_row], _axis(scale, y)
            right, cycle = scale.left + len(row) * scale.slot, axis.y(float(own.cycle_time))
            draw_grid(scene, axis, scale.values, scale.left, right)
            for place, post in enumerate(row):
                bar = _Bar(scene, axis, scale.left + (place + 0.5) * scale.slot, scale.slot)
                bar.draw(own, post, places, marks_moves=len(plans) > 1)
            scene.add(_CYCLE._replace(points=[(scale.left, cycle), (right, cycle)]))
            y = axis.floor + 28 + 16 * max(len(_captions(own, post, 0)) for post in row)
    scene.height = y
    return scene


def _scale(plans: Sequence[Plan], page_width: float, *, fill: bool) -> _Scale:
    posts = [post for plan in plans for post in plan.posts]
    peaks = (max(post.load, post.worst, *post.products.values()) for post in posts)
    top = float(max(*(plan.cycle_time for plan in plans), *peaks)) * 1.04 or 1
    values = ticks(top)
    left = ticks_width(values)
    room, narrowest = page_width - left - MARGIN, _narrowest_slot(posts)
    longest = max(len(plan.posts) for plan in plans)
    rows = math.ceil(longest / max(room // narrowest, 1))
    per_row = math.ceil(longest / rows)
    slot = min(room / per_row, _WIDEST_SLOT)
    if not fill:  # a picture of its own need not fill a page
        slot = min(slot, max(narrowest, (_NARROWEST_CHART - left - MARGIN) / per_row))
    least, most = (280, 560) if rows == len(plans) == 1 else (200, 320)
    height = min(max(26 * max(len(post.jobs) for post in posts), least), most)
    return _Scale(top, values, left, slot, per_row, height)


def _axis(scale: _Scale, y: float) -> Axis:
    return Axis(scale.top, y + scale.height, scale.height)


def _narrowest_slot(posts: Sequence[Post]) -> float:
    """Room for the loads in full, and for names up to a point."""
    names = [name for post in posts for name in (post.crew, *(job.name for job in post.jobs))]
    longest_name = min(max(text_width(name, 11) for name in names) + 18, 100)
    longest_load = max(text_width(number(post.load), 11) for post in posts) + 10
    return max(longest_name, longest_load, 38)


def _legend(plans: Sequence[Plan]) -> Legend:
    posts = [post for plan in plans for post in plan.posts]
    cycle_times = dict.fromkeys(number(plan.cycle_time) for plan in plans)
    entries: Legend = [(_CYCLE, f"cycle time {' today, '.join(cycle_times)}")]
    if len(cycle_times) > 1:
        entries = [(_CYCLE, f"{entries[0][1]} after")]
    if any(post.mix > post.nominal for post in posts):
        entries.append((_DELAY, _protection(plans[0])))
    if any(post.load > post.mix for post in posts):
        entries.append((_PEAK, "extra time for the longest product"))
    if any(map(_peak_above, posts)):
        entries.append((_LONGEST, "the longest product"))
    if any(post.worst > post.load for post in posts):
        entries.append((_BEYOND, "extra time if every task is slow"))
    if len(plans) > 1:
        entries.append((_MOVING, "moves; coloured by its new station"))
    return entries


def _protection(plan: Plan) -> str:
    return "worst-case extra time" if plan.meter.exact else "margin for the reliability"


def _peak_above(post: Post) -> Fraction | None:
    """The longest product's load, where ``--peak`` lets it exceed the station's."""
    longest = max(post.products.values(), default=post.load)
    return longest if longest > post.load * Fraction(1001, 1000) else None


def _captions(plan: Plan, post: Post, slot: float) -> list[Label]:
    overloaded = post.load > plan.cycle_time
    load = shown(if_timed(post, post.load)) if post.jobs else "empty"
    staffed = plan.line.workers or plan.operators > len(plan.used)
    return [
        Label(0, 0, f"Station {post.number}" if slot >= 90 else str(post.number), bold=True),
        *[Label(0, 0, post.crew)] * bool(staffed),
        Label(0, 0, load, colour=ALERT if overloaded else MUTED, bold=overloaded),
    ]


class _Bar(NamedTuple):
    scene: Scene
    axis: Axis
    centre: float
    slot: float

    def draw(self, plan: Plan, post: Post, places: dict[str, int], *, marks_moves: bool) -> None:
        """``places`` gives each task the station whose colour it has."""
        if post.worst > post.load:
            tip = f"If every task is slow: {number(post.worst)}"
            self._block(_BEYOND, post.load, post.worst, "", tip)
        level, outlines = Fraction(0), []
        for job in post.jobs:
            place, top = places.get(job.id, post.number), level + job.time / max(post.operators, 1)
            paint = Box(0, 0, 0, 0, station_colour(place), WHITE)
            moves = marks_moves and job.today not in (None, place)
            self._block(paint, level, top, job.name, _tip(job, place if moves else None))
            outlines += [self._box(_MOVING, level, top)] * moves
            level = top
        if post.mix > level:
            extra = f"+{number(post.mix - level)}"
            cause = f"Slow: {post.slow_tasks}" if post.slow_tasks else _protection(plan)
            self._block(_DELAY, level, post.mix, extra, f"{cause} ({extra})")
        products = ", ".join(f"{name} {number(load)}" for name, load in post.products.items())
        if post.load > post.mix:
            self._block(_PEAK, post.mix, post.load, f"+{number(post.load - post.mix)}", products)
        if longest := _peak_above(post):
            mark = self._box(_PEAK, longest, longest)
            ends = [(mark.x, mark.y), (mark.x + mark.width, mark.y)]
            self.scene.add(_LONGEST._replace(points=ends), tip=products)
        self.scene.add(*outlines)
        self._caption(plan, post)

    def _box(self, paint: Box, low: Fraction, high: Fraction) -> Box:
        width = min(self.slot - 6, self.slot * 0.86)
        upper, lower = self.axis.y(float(high)), self.axis.y(float(low))
        return paint._replace(x=self.centre - width / 2, y=upper, width=width, height=lower - upper)

    def _block(self, paint: Box, low: Fraction, high: Fraction, text: str, tip: str) -> None:
        box = self._box(paint, low, high)
        size = 12 if box.height >= 17 and self.slot >= 60 else 10
        label = Label(self.centre, box.y + box.height / 2, fitted(text, size, box.width - 3), size)
        self.scene.add(box, *[label] * (bool(text) and box.height >= 10), tip=tip)

    def _caption(self, plan: Plan, post: Post) -> None:
        figures = {"load": shown(if_timed(post, post.load))}
        figures |= {name: number(used) for name, used in post.usage.items()}
        tip = ", ".join(f"{name} {figure}" for name, figure in figures.items())
        self.scene.add(
            *(
                caption._replace(
                    x=self.centre,
                    y=self.axis.floor + 14 + 16 * row,
                    text=fitted(caption.text, 11, self.slot - 2),
                    size=11,
                )
                for row, caption in enumerate(_captions(plan, post, self.slot))
            ),
            tip=f"Station {post.number} {post.crew}".strip() + f": {tip}",
        )


def _tip(job: Job, moves_to: int | None) -> str:
    move = f", from station {job.today} to {moves_to}" if moves_to else ""
    return f"{job.name}: {number(job.time)}{move}"
