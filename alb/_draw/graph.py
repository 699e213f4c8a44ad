"""The precedence graph, coloured by station."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from alb._draw.axes import HEADING_HEIGHT, MARGIN, draw_heading
from alb._draw.layers import Spot, assign_layers, place_across
from alb._draw.plan import Job, Plan, Post
from alb._draw.scene import (
    PAGE_WIDTH,
    Box,
    Label,
    Point,
    Scene,
    Stroke,
    fitted,
    station_colour,
    text_width,
)
from alb._draw.tables import if_timed, shown
from alb._errors import InputError
from alb._preprocess.graph import close_and_reduce

_MAX_TASKS = 1_000
_MAX_ARROWS = 5_000
KEY = "Each box is a task, with its station and its time. Arrows implied by others are left out."

_ARROW = "#8793a0"
#: With this many lanes for each task, arrows recede so that the tasks stand out.
_CROWDED, _FAINT_ARROW = 2, "#c9d0d8"
_NODE_HEIGHT = 34
#: How much wider bold text is.
_BOLD = 1.1
_GAP = 10
_HEAD = 5


@dataclass
class _Layout:
    """Layers run left to right if they fit the page, and otherwise downwards."""

    layer: list[int]
    across: dict[Spot, float]
    downwards: bool
    #: A node's size along the flow, the distance between layers, and the picture's top.
    depth: float
    pitch: float
    top: float

    def point(self, spot: Spot, along: float = 0, aside: float = 0) -> Point:
        """A point near the centre of a spot."""
        along += spot[1] * self.pitch + self.depth / 2
        aside += self.across[spot]
        x, y = (aside, along) if self.downwards else (along, aside)
        return MARGIN + x, self.top + y

    def arrows(self, source: int, targets: list[int]) -> Iterator[Stroke]:
        """One lane from the source, from which an arrow branches off to each target."""
        colour = _FAINT_ARROW if len(self.across) > (1 + _CROWDED) * len(self.layer) else _ARROW
        half = self.depth / 2
        lane = [self.point((source, self.layer[source]), half)]
        for place in range(self.layer[source] + 1, max(self.layer[t] for t in targets)):
            through = self.point((source, place), half)
            lane += [*self._bend((source, place - 1), (source, place)), through, through, through]
        if len(lane) > 1:
            yield Stroke(lane, colour, curved=True)
        for target in targets:
            fork, end = (source, self.layer[target] - 1), (target, self.layer[target])
            tip = self.point(end, -half)
            shaft = [self.point(fork, half), *self._bend(fork, end, short=_HEAD), tip, tip, tip]
            yield Stroke(shaft, colour, curved=True)
            left, right = (self.point(end, -half - _HEAD, aside) for aside in (-3, 3))
            yield Stroke([left, tip, right], _ARROW)

    def _bend(self, start: Spot, end: Spot, short: float = 0) -> list[Point]:
        """The curve across the gap between two layers."""
        middle, edge = self.pitch / 2, self.depth / 2 + short
        return [self.point(start, middle), self.point(end, -middle), self.point(end, -edge)]


def precedence_chart(plan: Plan, *, heading: bool = True, page_width: float = PAGE_WIDTH) -> Scene:
    """Raises ``InputError`` if the graph is too large to be read."""
    nodes = [(post, job) for post in plan.posts for job in post.jobs]
    index = {job.id: place for place, (_, job) in enumerate(nodes)}
    after = [[index.get(other) for other in plan.meter.tasks[job.id].after] for _, job in nodes]
    precedes, reduced = close_and_reduce(
        [[node for node in own if node is not None] for own in after]
    )
    if len(nodes) > _MAX_TASKS or len(reduced) > _MAX_ARROWS:
        raise InputError(
            f"the precedence graph is drawn for up to {_MAX_TASKS:,} tasks "
            f"and {_MAX_ARROWS:,} arrows, not for {len(nodes):,} and {len(reduced):,}"
        )
    arcs = [(source, target) for source, target in reduced.tolist()]

    names = max(text_width(job.name, _BOLD * 12) for _, job in nodes)
    details = max(text_width(_details(post, job), 10) for post, job in nodes)
    room = page_width - 2 * MARGIN
    width = max(min(names + 12, 130, room / 3), details + 8, 44)
    top = MARGIN + HEADING_HEIGHT * heading
    # Where precedence is broken, a task is laid out with the latest station before it.
    numbers = np.array([post.number for post, _ in nodes])
    stations = np.maximum(numbers, (precedes * numbers[:, None]).max(axis=0))
    layout = _lay_out(arcs, stations.tolist(), width, top, room)

    corners = [layout.point(spot) for spot in layout.across]
    right = max(x for x, _ in corners) + width / 2
    scene = Scene(
        f"Precedence graph of {plan.title}",
        min(max(right + MARGIN, 640 * heading), page_width),
        max(y for _, y in corners) + _NODE_HEIGHT / 2 + MARGIN,
    )
    if heading:
        draw_heading(scene, plan.title, KEY)
    successors = defaultdict(list)
    for source, target in arcs:
        successors[source].append(target)
    for node, (post, job) in enumerate(nodes):
        x, y = layout.point((node, layout.layer[node]))
        colour = station_colour(post.number)
        scene.add(
            *(layout.arrows(node, successors[node]) if successors[node] else ()),
            Box(x - width / 2, y - _NODE_HEIGHT / 2, width, _NODE_HEIGHT, colour, rounding=5),
            Label(x, y - 6, fitted(job.name, _BOLD * 12, width - 8), 12, bold=True),
            Label(x, y + 8, _details(post, job), 10),
            tip=f"{job.name}: {_time(post, job)} at station {post.number} {post.crew}".strip(),
        )
    return scene


def _details(post: Post, job: Job) -> str:
    return f"S{post.number} · {_time(post, job)}"


def _time(post: Post, job: Job) -> str:
    return shown(if_timed(post, job.time))


def _lay_out(
    arcs: list[tuple[int, int]], stations: list[int], width: float, top: float, room: float
) -> _Layout:
    layer = assign_layers(arcs, stations, capacity=8)
    count = max(layer) + 1
    if count * (width + 32) <= room:
        across = place_across(arcs, layer, _NODE_HEIGHT + 2 * _GAP, 600)
        return _Layout(layer, across, False, width, min(room / count, width + 80), top)
    layer = assign_layers(arcs, stations, capacity=max(int(0.75 * room / (width + _GAP)), 1))
    across = place_across(arcs, layer, width + _GAP, room)
    gap = min(24 + 6 * len(across) / len(layer), 60)  # more lanes need more room to bend
    return _Layout(layer, across, True, _NODE_HEIGHT, _NODE_HEIGHT + gap, top)
