"""A sweep as a chart: the objective by the varied option or, if it was simulated, by overruns."""

from collections import defaultdict
from collections.abc import Sequence
from fractions import Fraction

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
from alb._draw.plan import Plan
from alb._draw.scene import ALERT, MUTED, WHITE, Box, Label, Point, Scene, Stroke, text_width
from alb._draw.sweep import Step, Sweep
from alb._draw.tables import shown
from alb._draw.text import number

_WIDTH, _HEIGHT = 760, 280
_INSET = 36
_BLUE = "#2b6cb0"
_PROVED = Box(0, 0, 10, 10, _BLUE, _BLUE, rounding=5)
_UNPROVED = _PROVED._replace(fill=WHITE)
_CHEAPEST = Box(0, 0, 20, 20, "#9fd8b4", "#2f855a", rounding=10)
_GAP = Stroke([], "#9cc7ee", 4)


def sweep_chart(sweep: Sweep) -> Scene:
    varied, measure = sweep.names
    plans = [step.plan for step in sweep.steps]
    title = f"{measure} by {varied.lower()}"
    if sweep.simulated:
        title = f"{measure} against overruns, for each value of {varied.lower()}"
    scene = Scene(title, _WIDTH, 0)
    draw_heading(scene, plans[0].title, title)
    legend: Legend = [(_PROVED, "proved optimal")]
    if any(plan.result.status == "feasible" for plan in plans):
        legend += [(_UNPROVED, "best found"), (_GAP, "where the optimum can lie")]
    if sweep.cheapest is not None:
        legend.append((_CHEAPEST._replace(rounding=5.5), "least cost of a piece"))

    figures = [figure for plan in plans for figure in (plan.objective, plan.bound) if figure]
    top = float(max(figures, default=1)) * 1.12
    values = ticks(top, whole=plans[0].problem.objective == "stations")
    left, right = ticks_width(values), _WIDTH - MARGIN
    axis = Axis(top, draw_legend(scene, HEADING_HEIGHT, legend) + _HEIGHT, _HEIGHT)
    scene.height = axis.floor + 52
    draw_grid(scene, axis, values, left, right)
    across = "Cycles that overrun (%)" if sweep.simulated else varied
    scene.add(Label((left + right) / 2, axis.floor + 36, across, bold=True))
    draw = _draw_by_overruns if sweep.simulated else _draw_by_value
    draw(scene, axis, sweep, left + _INSET, right - _INSET)
    return scene


def _draw_by_value(scene: Scene, axis: Axis, sweep: Sweep, left: float, right: float) -> None:
    steps = _in_order(sweep.steps)
    values = [step.value for step in steps if isinstance(step.value, Fraction)]
    if sweep.varied == "reliability" or len(values) < len(steps):  # 0.99 and 0.999 would collide
        values = list(map(Fraction, range(len(steps))))
    span = values[-1] - values[0] or 1
    places = [left + (right - left) * float((value - values[0]) / span) for value in values]
    _draw_curve(scene, axis, places, steps)
    free_from = 0.0
    for x, (value, plan, _) in zip(places, steps, strict=True):
        given = shown(value)
        found = plan.result.status if plan.objective is None else number(plan.objective)
        half = max(text_width(given, 11), text_width(found, 11)) / 2 + 2
        y = _draw_point(scene, axis, x, plan, f"{given}: {found}")
        if x - half >= free_from:
            free_from = x + half
            scene.add(
                Label(x, axis.floor + 14, given, 11, colour=MUTED), Label(x, y - 15, found, 11)
            )


def _draw_by_overruns(scene: Scene, axis: Axis, sweep: Sweep, left: float, right: float) -> None:
    overruns = {s.value: 100 * s.simulation.overrun for s in sweep.steps if s.simulation}
    most = max(overruns.values()) or 1
    for tick in ticks(most):
        x = left + (right - left) * float(tick) / most
        scene.add(Label(x, axis.floor + 14, f"{tick:f}", 11, colour=MUTED))
    steps = [s for s in _in_order(sweep.steps) if s.simulation and s.plan.objective is not None]
    places = [left + (right - left) * overruns[step.value] / most for step in steps]
    cheapest = None if sweep.cheapest is None else sweep.steps[sweep.cheapest]
    _draw_curve(scene, axis, places, steps)

    named: dict[Point, list[str]] = defaultdict(list)
    placed = zip(places, steps, strict=True)
    for x, step in sorted(placed, key=lambda pair: pair[1] is not cheapest):
        given, objective = shown(step.value), step.plan.objective or Fraction(0)
        if step is cheapest:
            scene.add(_CHEAPEST._replace(x=x - 10, y=axis.y(float(objective)) - 10))
        tip = f"{given}: {number(objective)}, overruns in {overruns[step.value]:.3g}% of cycles"
        named[round(x), round(_draw_point(scene, axis, x, step.plan, tip))].append(given)
    _draw_names(scene, named)


def _draw_names(scene: Scene, named: dict[Point, list[str]]) -> None:
    """Name each point above or below it, where no earlier name is in the way."""
    taken: list[tuple[float, float, float]] = []
    for (x, y), names in named.items():
        text = ", ".join(names if len(names) < 4 else [names[0], "…", names[-1]])
        half = text_width(text, 11) / 2 + 2
        centre = min(max(x, half), scene.width - half)
        for row in (y - 18, y + 18):
            if all(abs(centre - a) >= half + other or abs(row - b) >= 14 for a, b, other in taken):
                taken.append((centre, row, half))
                scene.add(Label(centre, row, text, 11))
                break


def _in_order(steps: Sequence[Step]) -> list[Step]:
    return sorted(steps, key=lambda step: float(step.value))


def _draw_curve(scene: Scene, axis: Axis, places: Sequence[float], steps: Sequence[Step]) -> None:
    heights = (step.plan.objective for step in steps)
    curve = [(x, axis.y(float(y))) for x, y in zip(places, heights, strict=True) if y is not None]
    if len(curve) > 1:
        scene.add(Stroke(curve, _BLUE, 1.5))


def _draw_point(scene: Scene, axis: Axis, x: float, plan: Plan, tip: str) -> float:
    """Mark the objective, or cross out the value if there is none. Return the mark's height."""
    if plan.objective is None:
        y = axis.y(axis.top) + 20 if plan.result.status == "unbounded" else axis.floor - 10
        scene.add(Label(x, y, "×" if not plan.posts else "∞", 16, colour=ALERT), tip=tip)
        return y
    y = axis.y(float(plan.objective))
    proved = plan.result.status == "optimal"
    if not proved and plan.bound is not None:
        scene.add(_GAP._replace(points=[(x, y), (x, axis.y(float(plan.bound)))]))
    scene.add((_PROVED if proved else _UNPROVED)._replace(x=x - 5, y=y - 5), tip=tip)
    return y
