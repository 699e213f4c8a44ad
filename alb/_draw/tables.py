"""The tables of a plan, which the terminal, the sheets and the page all show."""

from collections.abc import Callable, Sequence
from fractions import Fraction
from typing import NamedTuple

from alb._draw.plan import Job, Plan, Post, names
from alb._draw.text import number
from alb._files.stations.lists import EMPTY
from alb._printable import printable

#: Text is already printable.
Cell = str | int | Fraction | None
UNKNOWN = "?"


class Table(NamedTuple):
    headings: Sequence[str]
    rows: Sequence[Sequence[Cell]]

    def without_blank_columns(self) -> "Table":
        kept = [
            index
            for index in range(len(self.headings))
            if any(row[index] not in ("", None) for row in self.rows)
        ]
        return Table([self.headings[i] for i in kept], [[r[i] for i in kept] for r in self.rows])

    @property
    def numeric(self) -> list[bool]:
        """For each column, whether it holds numbers."""
        columns = zip(self.headings, *self.rows, strict=True)
        return [any(isinstance(cell, int | Fraction) for cell in cells) for cells in columns]


def shown(cell: Cell) -> str:
    return number(Fraction(cell)) if isinstance(cell, int | Fraction) else cell or ""


def if_timed(post: Post, figure: Fraction) -> Cell:
    return figure if post.timed else UNKNOWN


def stations_table(plan: Plan) -> Table:
    """A column appears only where a rule gives it a meaning."""
    problem = plan.problem
    rows: list[list[Cell]] = [
        [
            post.number,
            post.worker,
            post.operators if problem.parallel > 1 else None,
            if_timed(post, post.nominal) if problem.protection != "none" else None,
            if_timed(post, post.load),
            post.worst if problem.objective == "regret" else None,
            if_timed(post, plan.cycle_time - post.load),
            *(if_timed(post, load) for load in post.products.values()),
            *post.usage.values(),
            post.tasks or EMPTY,
            post.slow_tasks,
        ]
        for post in plan.posts
    ]
    headings = [
        *("Station", "Worker", "Operators", "Nominal", "Load", "Worst", "Idle"),
        *names([product.name for product in plan.line.products]),
        *(f"{printable(name)} (of {limit:f})" for name, limit in plan.line.limits.items()),
        *("Tasks", "Slow tasks"),
    ]
    return Table(headings, rows).without_blank_columns()


def tasks_table(plan: Plan) -> Table:
    """One row for each task. Programs read it, so rules only add columns after the fixed ones."""
    further: dict[str, Callable[[Post, Job], Cell]] = {}
    if plan.problem.parallel > 1:
        further["operators"] = lambda post, _: post.operators
    if plan.today:
        further["station_today"] = lambda _, job: job.today
    rows: list[list[Cell]] = [
        [
            *(post.number, post.worker, job.name),
            *(if_timed(post, time) for time in (job.time, job.worst)),
            *("yes" * job.slow, if_timed(post, post.load)),
            *(cell(post, job) for cell in further.values()),
        ]
        for post in plan.posts
        for job in post.jobs
    ]
    fixed = ["station", "worker", "task", "time", "worst_time", "slow", "station_load"]
    return Table([*fixed, *further], rows)


def steps_table(plan: Plan, post: Post) -> Table:
    """A station's work sheet: its tasks in an order of work, with the time on one piece."""
    meter, worker = plan.meter, plan.result.stations[post.number - 1].worker

    def times(task: str) -> list[Cell]:
        if not meter.can(worker, task):
            return [UNKNOWN] * len(meter.mix)
        return [
            meter.nominal(worker, task, product) if meter.needed([task], product) else "skip"
            for product in meter.mix
        ]

    rows: list[list[Cell]] = []
    for step, job in enumerate(post.jobs, 1):
        task = meter.tasks[job.id]
        uses = (f"{resource}: {use}" for resource, use in task.uses.items())
        moved = job.today not in (None, post.number)
        rows.append(
            [
                *(step, job.name, *times(job.id)),
                job.worst if job.worst > job.time and not plan.line.products else None,
                *(", ".join(names(task.after)), printable(", ".join(uses))),
                f"station {job.today}" if moved else None,
            ]
        )
    products = names([product.name for product in plan.line.products]) or ["Time"]
    headings = ["Step", "Task", *products, "Worst", "After", "Uses", "Moved from"]
    return Table(headings, rows).without_blank_columns()


def rival_table(plan: Plan) -> Table | None:
    """The line that is better in the worst case of a regret, if there is one."""
    case = plan.result.worst_case
    if case is None or case.cycle_time <= case.rival_cycle_time:
        return None
    rows: list[list[Cell]] = [
        [place, printable(s.worker or ""), Fraction(str(s.load)), ", ".join(names(s.tasks))]
        for place, s in enumerate(case.rival, 1)
    ]
    return Table(["Station", "Worker", "Load", "Tasks"], rows).without_blank_columns()
