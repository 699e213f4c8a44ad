"""A simulation for people. Figures keep only the digits that their sampling error leaves."""

import math
from fractions import Fraction

from alb._draw.plan import Plan
from alb._draw.tables import Cell, Table, if_timed
from alb._draw.text import counted, listed, number
from alb._simulate.outcome import Interval, Simulation


def rounded_to_error(value: float, interval: Interval, scale: int = 1) -> tuple[Fraction, Fraction]:
    """A figure and the larger of its errors to either side, to that error's first digit."""
    error = scale * max(value - interval[0], interval[1] - value)
    places = min(max(-math.floor(math.log10(error)), 0), 12) if error > 0 else 4
    return round(scale * Fraction(value), places), round(Fraction(error), places)


def setting(plan: Plan, simulation: Simulation) -> str:
    """What was simulated."""
    tasks = plan.line.tasks
    kinds = ["normal"] * any(task.sd for task in tasks)
    if simulation.varying_tasks > sum(bool(task.sd) for task in tasks):
        slow = simulation.slow
        kinds.append("uniform" if slow is None else f"slow in {100 * slow:g}% of cycles")
    parts = [
        f"{plan.unclaimed}: {simulation.cycles:,} cycles of {_short(simulation.cycle_time)}",
        f"with {counted(simulation.varying_tasks, 'uncertain time')}"
        + f" ({' or '.join(kinds)})" * bool(simulation.varying_tasks),
    ]
    if simulation.deviation:
        parts.append(f"up to {1 + simulation.deviation:g} × nominal where no worst time is given")
    return ", ".join(parts) + "."


def overruns_table(plan: Plan, simulation: Simulation) -> Table:
    rows: list[list[Cell]] = [
        [
            *(post.number, post.crew, if_timed(post, post.nominal)),
            *rounded_to_error(own.overrun, own.overrun_interval, 100),
            _lost(own.lost_output, simulation),
        ]
        for post, own in zip(plan.posts, simulation.stations, strict=True)
    ]
    headings = ["Station", "Worker", "Nominal", "Overrun %", "±", "Lost output %"]
    return Table(headings, rows).without_blank_columns()


def findings(simulation: Simulation) -> list[str]:
    if not simulation.overrun:
        most = 100 * simulation.overrun_interval[1]
        return [f"No cycle overran, so with 95% confidence fewer than {most:.2g}% would."]
    overrun = _with_error(simulation.overrun, simulation.overrun_interval, 100)
    mean_cycle = _with_error(simulation.mean_cycle, simulation.mean_cycle_interval)
    lost = _with_error(simulation.lost_output, simulation.lost_output_interval, 100)
    worst = max(station.lost_output for station in simulation.stations)
    culprits = [str(n) for n, own in enumerate(simulation.stations, 1) if own.lost_output == worst]
    return [
        f"The line overruns in {overrun}% of cycles (± spans a 95% interval).",
        f"The mean cycle is {mean_cycle}, which loses {lost}% of the output.",
        f"Station {listed(culprits)} causes {worst / simulation.lost_output:.0%} of that loss.",
    ]


def _lost(share: float, simulation: Simulation) -> Fraction:
    """A station's part, with as many places as the line's whole loss."""
    low, high = (end - simulation.lost_output + share for end in simulation.lost_output_interval)
    return rounded_to_error(share, (low, high), 100)[0]


def _with_error(value: float, interval: Interval, scale: int = 1) -> str:
    figure, error = rounded_to_error(value, interval, scale)
    return f"{number(figure)} ± {number(error)}" if error else number(figure)


def _short(value: float) -> str:
    return number(round(Fraction(value), 6))
