"""Before and after: what a plan gains over today's line, and which tasks move."""

from collections.abc import Callable
from fractions import Fraction
from itertools import zip_longest

from alb._draw.plan import Plan, Post
from alb._draw.tables import UNKNOWN, Cell, Table, if_timed
from alb._draw.text import counted, listed, number, percent


def gain(today: Plan, plan: Plan) -> list[str]:
    """What changes for better or worse, and what that takes."""
    changes = []
    for noun, before, after in (
        ("station", len(today.used), len(plan.used)),
        *[("operator", today.operators, plan.operators)] * _doubled(plan),
    ):
        if before != after:
            changes.append(f"{counted(after, noun)} instead of {before}")
    if today.has_cost and plan.has_cost and today.cost != plan.cost:
        changes.append(f"a cost of {number(plan.cost)} instead of {number(today.cost)}")
    old, new = _largest_load(today), _largest_load(plan)
    if old and new and old != new:
        more = max(old, today.cycle_time) / max(new, plan.cycle_time) - 1
        output = f" ({percent(abs(more))} {'more' if more > 0 else 'less'} output)" * bool(more)
        changes.append(f"a largest load of {number(new)} instead of {number(old)}{output}")
    sentences = [f"Against today: {listed(changes)}."] if changes else []
    if old is None:
        sentences.append("Today's loads are not all known: name a worker for each station.")
    if today.broken:
        sentences.append(f"Today's line breaks {counted(len(today.broken), 'rule')}.")
    moves = len(plan.meter.moved(plan.result.stations))
    verb = "moves" if moves < 2 else "move"
    return [*sentences, f"{counted(moves, 'task') if moves else 'No task'} {verb}."]


def gain_table(today: Plan, plan: Plan) -> Table:
    figures: dict[str, Callable[[Plan], int | Fraction | None]] = {
        "Stations": lambda own: len(own.used),
        "Operators": lambda own: own.operators,
        "Cost": lambda own: own.cost if own.has_cost else None,
        "Largest load": _largest_load,
        "Efficiency %": lambda own: own.efficiency and round(100 * own.efficiency, 1),
        "Broken rules": lambda own: len(own.broken),
    }
    idle = {"Operators": not _doubled(plan), "Cost": not plan.has_cost}
    rows: list[list[Cell]] = []
    for name, figure in figures.items():
        if not idle.get(name):
            before, after = figure(today), figure(plan)
            change = None if before is None or after is None else after - before
            rows.append([name, *(UNKNOWN if f is None else f for f in (before, after)), change])
    return Table(["Figure", "Today", "After", "Change"], rows)


def moves_table(plan: Plan) -> Table:
    """The tasks that move, and those that today's line lacks."""
    rows: list[list[Cell]] = [
        [job.name, job.today or "new", post.number]
        for post in plan.posts
        for job in post.jobs
        if job.today != post.number
    ]
    return Table(["Task", "From station", "To station"], rows)


def loads_table(today: Plan, plan: Plan) -> Table:
    def load(post: Post | None) -> Cell:
        return None if post is None else if_timed(post, post.load)

    pairs = enumerate(zip_longest(today.posts, plan.posts), 1)
    return Table(["Station", "Today", "After"], [[n, load(a), load(b)] for n, (a, b) in pairs])


def _doubled(plan: Plan) -> bool:
    return plan.operators > len(plan.used)


def _largest_load(plan: Plan) -> Fraction | None:
    return plan.bottleneck.load if plan.timed else None
