"""What commands print for people. Nothing here is read as markup."""

import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from fractions import Fraction
from typing import TYPE_CHECKING

from rich.cells import cell_len
from rich.console import Console
from rich.table import Table as Grid
from rich.text import Text

from alb._draw import changes, words
from alb._draw.plan import Plan
from alb._draw.tables import Cell, Table, rival_table, shown, stations_table
from alb._draw.text import number, percent

if TYPE_CHECKING:
    from alb._simulate.outcome import Simulation
    from alb._solve.driver import Progress

_STATUS_STYLES = {"optimal": "green", "unbounded": "green", "infeasible": "red"}
_BAR_LENGTH = 24


def say(text: str | Text = "", style: str | None = None) -> None:
    """Print a paragraph, which is wrapped only on a terminal."""
    console = _console()
    console.print(text, style=style, soft_wrap=not console.is_terminal)


def show_table(table: Table) -> None:
    grid = Grid(box=None, pad_edge=False, header_style="bold")
    for heading, numeric in zip(table.headings, table.numeric, strict=True):
        if numeric:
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
    say(words.subject(plan))
    say()
    if plan.posts:
        show_table(stations_table(plan))
        say()
    say(_summary(plan))
    for sentence in words.verdict(plan):
        say(sentence, "red" if plan.broken else None)
    show_assumptions(plan)
    for sentence in words.findings(plan):
        say(sentence)
    if rival := rival_table(plan):
        say()
        say("The rival line, with its loads in that case:")
        show_table(rival)
    if plan.today:
        _show_changes(plan.today, plan)


def show_simulation(plan: Plan, simulation: "Simulation") -> None:
    from alb._draw import overruns

    say(plan.title, "bold")
    say(overruns.setting(plan, simulation))
    say()
    show_table(overruns.overruns_table(plan, simulation))
    say()
    for sentence in overruns.findings(simulation):
        say(sentence)


def show_assumptions(plan: Plan) -> None:
    if assumptions := words.assumptions(plan):
        say(words.ASSUMED, "yellow")
        for sentence in assumptions:
            say(f"- {sentence}")


def _show_changes(today: Plan, plan: Plan) -> None:
    loads = changes.loads_table(today, plan)
    longest = max(today.bottleneck.load, plan.bottleneck.load)
    block = "#" if _console().options.ascii_only else "█"

    def bar(load: Cell) -> str:
        length = round(_BAR_LENGTH * load / longest) if isinstance(load, Fraction) and load else 0
        return f"{block * length} {shown(load)}".lstrip()

    say()
    show_table(Table(loads.headings, [[n, bar(old), bar(new)] for n, old, new in loads.rows]))
    say()
    for sentence in changes.gain(today, plan):
        say(sentence)
    if (moves := changes.moves_table(plan)).rows:
        show_table(moves)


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
    figures = _figures_of_stations(plan) if plan.unclaimed else _figures_of_result(plan)
    parts = [Text(f"{name}: {value}") for name, value in figures.items() if value]
    if not plan.unclaimed:
        status = plan.result.status
        style = f"bold {_STATUS_STYLES.get(status, 'yellow')}"
        parts.insert(0, Text.assemble("Status: ", (status, style)))
    return Text("   ").join(parts)


def _figures_of_result(plan: Plan) -> dict[str, str]:
    figures = {
        words.MEASURES[plan.problem.objective]: shown(plan.objective),
        "Bound": shown(plan.bound),
    }
    if plan.posts and plan.problem.objective == "cost":
        figures["Operators"] = str(plan.operators)
    elif plan.posts and plan.has_cost:
        figures["Cost"] = number(plan.cost)
    return figures | {
        "Efficiency": percent(plan.efficiency),
        "Time": f"{plan.result.seconds:.2f} s",
    }


def _figures_of_stations(plan: Plan) -> dict[str, str]:
    return {
        "Stations": str(len(plan.used)),
        "Operators": str(plan.operators) * (plan.operators > len(plan.used)),
        "Cost": number(plan.cost) * plan.has_cost,
        "Efficiency": percent(plan.efficiency),
    }
