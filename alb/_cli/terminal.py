"""What commands print for people. Nothing here is read as markup."""

import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING

from rich.cells import cell_len
from rich.console import Console
from rich.table import Table as Grid
from rich.text import Text

from alb._draw import words
from alb._draw.plan import Plan
from alb._draw.tables import Table, rival_table, shown, stations_table
from alb._draw.text import number, percent

if TYPE_CHECKING:
    from alb._solve.driver import Progress

_STATUS_STYLES = {"optimal": "green", "unbounded": "green", "infeasible": "red"}


def say(text: str | Text = "", style: str | None = None) -> None:
    """Print a paragraph, which is wrapped only on a terminal."""
    console = _console()
    console.print(text, style=style, soft_wrap=not console.is_terminal)


def show_table(table: Table) -> None:
    grid = Grid(box=None, pad_edge=False, header_style="bold")
    for index, heading in enumerate(table.headings):
        if table.is_numeric(index):
            grid.add_column(heading, justify="right", no_wrap=True)
        else:
            grid.add_column(heading, overflow="fold")
    rows = [[shown(cell) for cell in row] for row in table.rows]
    for row in rows:
        grid.add_row(*map(Text, row))
    console = _console()
    if console.is_terminal:
        console.print(grid)
        return
    # In a file or a pipe, a row stays on one line.
    columns = zip(table.headings, *rows, strict=True)
    console.width = sum(max(map(cell_len, cells)) + 2 for cells in columns)
    for segments in console.render_lines(grid, pad=False):
        print("".join(segment.text for segment in segments).rstrip())


def show_plan(plan: Plan) -> None:
    say(plan.title, "bold")
    say(words.question(plan.problem))
    say()
    if plan.posts:
        show_table(stations_table(plan))
        say()
    say(_summary(plan))
    for sentence in words.findings(plan):
        say(sentence)
    if rival := rival_table(plan):
        say()
        say("The rival line, with its loads in that case:")
        show_table(rival)


@contextmanager
def live_progress(label: str) -> Iterator["Callable[[Progress], None] | None"]:
    """On a terminal, keep one line on standard error up to date while a solve runs."""
    if not sys.stderr.isatty():
        yield None
        return
    from rich.live import Live

    started, state = time.monotonic(), "no line yet"

    def hear(progress: "Progress") -> None:
        nonlocal state
        best = "no line yet" if progress.objective is None else f"best {progress.objective:.10g}"
        state = best if progress.bound is None else f"{best}, bound {progress.bound:.10g}"

    def render() -> Text:
        seconds = time.monotonic() - started
        return Text(f"{label}: {state}, {seconds:.0f} s (Ctrl-C keeps the best line)", "dim")

    with Live(console=_console(stderr=True), get_renderable=render, transient=True):
        yield hear


def _console(*, stderr: bool = False) -> Console:
    return Console(stderr=stderr, markup=False, emoji=False, highlight=False)


def _summary(plan: Plan) -> Text:
    figures = {
        words.MEASURES[plan.problem.objective]: shown(plan.objective),
        "Bound": "" if plan.bound is None else number(plan.bound),
        **_beside_the_objective(plan),
        "Efficiency": percent(plan.efficiency),
        "Time": f"{plan.result.seconds:.2f} s",
    }
    status = plan.result.status
    return Text.assemble(
        "Status: ",
        (status, f"bold {_STATUS_STYLES.get(status, 'yellow')}"),
        *(f"   {name}: {value}" for name, value in figures.items() if value),
    )


def _beside_the_objective(plan: Plan) -> dict[str, str]:
    """The operators of a cheapest line, and the cost of another if the workers have costs."""
    if not plan.posts:
        return {}
    if plan.problem.objective == "cost":
        return {"Operators": str(plan.operators)}
    priced = any(worker.cost != 1 for worker in plan.line.workers)
    return {"Cost": number(plan.cost)} if priced else {}
