"""Each task's time: one number, a sum of parts, or one for each worker or product."""

import math
from decimal import ROUND_CEILING, Decimal
from fractions import Fraction
from typing import Any

from alb._files.sheets.grid import Column, Row
from alb._files.table.cells.efficiencies import Efficiencies
from alb._files.table.cells.times import Times, read_times
from alb._files.table.finding.table import Table
from alb._files.table.naming.layout import Layout
from alb._files.table.spelling import DECIMALS
from alb._model.durations import SECONDS
from alb._model.limits import MAX_TOTAL_STEPS

#: A time, or its nominal and its worst value.
_Time = str | list[str]
_NO_TIME = "the task has no time: give it one, or delete the row"
_SD_STEP = Decimal("1e-6")


def name_of(column: Column) -> str:
    """The name of a column's worker, product or resource."""
    return column.heading or column.letter


def task_times(layout: Layout, row: Row, times: Times) -> dict[str, Any]:
    """A task's key ``time`` or ``times``."""
    if layout.roles["time"]:
        return {"time": _sum_of_parts(layout, row, times)}
    found: dict[str, _Time] = {}
    for column in layout.times:
        nominal = times.of(column, row)
        worst = times.of(layout.worst[column], row) if column in layout.worst else None
        if nominal is None and worst is not None:
            raise column.error(row, _NO_TIME)
        if nominal is not None and (layout.roles["workers"] or float(worst or nominal)):
            found[name_of(column)] = nominal if worst is None else [nominal, worst]
    if layout.roles["workers"]:
        return {"time": found}
    if not any(column.of(row) for column in layout.times):
        raise layout.times[0].error(row, _NO_TIME)
    return {"times": found}


def _sum_of_parts(layout: Layout, row: Row, times: Times) -> _Time:
    first = layout.times[0]
    parts = [part for column in layout.times if (part := times.of(column, row)) is not None]
    if not parts:
        raise first.error(row, _NO_TIME)
    nominal = parts[0] if len(parts) == 1 else f"{sum(map(Decimal, parts)):f}"
    worst = times.of(layout.worst[first], row) if layout.worst else None
    return nominal if worst is None else [nominal, worst]


def divide(tasks: list[dict[str, Any]], efficiencies: Efficiencies, table: Table) -> None:
    """Turn each standard time into a time for each worker who can do the task.

    A quotient that does not end is cut off, so that three thirds still fit a cycle time of 1.
    """
    slowest = min((e for row in efficiencies.values() for e in row if e), default=Fraction(1))
    longest = sum(max(map(float, _numbers(task)), default=0.0) for task in tasks) / slowest
    room = math.floor(math.log10(MAX_TOTAL_STEPS / 1000 / max(longest, 1)))
    decimals, is_cut = max(min(DECIMALS, room), 3), False

    def quotient(time: _Time, efficiency: Fraction) -> Any:
        nonlocal is_cut
        if isinstance(time, list):
            return [quotient(end, efficiency) for end in time]
        steps, rest = divmod(Fraction(time) * 10**decimals, efficiency)
        is_cut = is_cut or bool(rest)
        return f"{Decimal(steps).scaleb(-decimals).normalize():f}"

    for index, task in enumerate(tasks):
        able = {name: share for name, row in efficiencies.items() if (share := row[index])}
        holder = task.get("times", task)
        for key in holder.keys() if "times" in task else ["time"]:
            holder[key] = {name: quotient(holder[key], share) for name, share in able.items()}
    if is_cut:
        table.assumptions.append(f"Times divided by an efficiency keep {decimals} decimals.")


def _numbers(task: dict[str, Any]) -> list[str]:
    times = task["times"].values() if "times" in task else [task["time"]]
    return [time[-1] if isinstance(time, list) else time for time in times]


def deviations(table: Table, layout: Layout, rows: list[Row], unit: str) -> list[str]:
    """The standard deviations, in the ``unit`` of the times. Roots are rounded up."""
    [column] = layout.roles["sd"] + layout.roles["variance"]
    cells = read_times([column], rows, table)
    factor = SECONDS[cells.unit] / SECONDS[unit] if cells.unit and unit else Fraction(1)
    if factor != 1:
        table.assumptions.append(f"Column {column.title} is converted from {cells.unit} to {unit}.")
    found = []
    for row in rows:
        value = Decimal(cells.of(column, row) or 0)
        if layout.roles["variance"] or factor != 1:
            value = value.sqrt() if layout.roles["variance"] else value
            value = value * factor.numerator / factor.denominator
            value = value.quantize(_SD_STEP, ROUND_CEILING).normalize()
        found.append(f"{value:f}")
    return found
