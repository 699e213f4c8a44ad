"""The tables of a plan, which the terminal, the sheets and the page all show."""

from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

from alb._draw.plan import Plan, names
from alb._draw.text import number
from alb._printable import printable

#: Text is already printable.
Cell = str | int | Fraction | None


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

    def is_numeric(self, column: int) -> bool:
        return any(isinstance(row[column], int | Fraction) for row in self.rows)


def shown(cell: Cell) -> str:
    return number(Fraction(cell)) if isinstance(cell, int | Fraction) else cell or ""


def stations_table(plan: Plan) -> Table:
    """A column appears only where a rule gives it a meaning."""
    problem = plan.problem
    rows: list[list[Cell]] = [
        [
            post.number,
            post.worker,
            post.operators if problem.parallel > 1 else None,
            post.nominal if problem.protection != "none" else None,
            post.load,
            post.worst if problem.objective == "regret" else None,
            plan.cycle_time - post.load,
            *post.products.values(),
            *post.usage.values(),
            post.tasks or "(empty)",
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
    """One row for each task. Programs read it, so its columns are always the same."""
    rows: list[list[Cell]] = [
        [post.number, post.worker, job.name, job.time, job.worst, "yes" * job.slow, post.load]
        for post in plan.posts
        for job in post.jobs
    ]
    return Table(["station", "worker", "task", "time", "worst_time", "slow", "station_load"], rows)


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
