"""Step three: read the cells of the named columns, and put the line together."""

from functools import partial
from typing import Any

from alb._errors import InputError
from alb._files.sheets.grid import Row
from alb._files.table.cells import efficiencies, rules, stations, task_times
from alb._files.table.cells.links import Links, distinct_ids, link
from alb._files.table.cells.precedence import all_arcs
from alb._files.table.cells.task_times import name_of
from alb._files.table.cells.times import Times, read_times
from alb._files.table.finding.table import Table
from alb._files.table.naming.layout import Layout
from alb._files.table.spelling import holds_times
from alb._files.table.surroundings import Surroundings
from alb._files.validate import Place, validate
from alb._model.line import Line
from alb._model.origin import Reading

_Data = dict[str, Any]


def read_cells(
    table: Table, layout: Layout, rows: list[Row], reading: Reading, around: Surroundings
) -> tuple[Line, Times]:
    times = read_times([*layout.times, *layout.worst.values()], rows, table)
    links = link(table, layout, rows)
    arcs = all_arcs(table, links, reading, around)
    layout.roles["task"] = [links.column]
    ids = distinct_ids(links.column, rows, table)
    after: list[dict[str, None]] = [{} for _ in rows]
    for earlier, later in arcs:
        after[later][ids[earlier]] = None
    tasks = [
        {"id": name, "after": list(before), **task_times.task_times(layout, row, times)}
        for name, row, before in zip(ids, rows, after, strict=True)
    ]
    data: _Data = {
        "tasks": tasks,
        "products": [{"name": name_of(column)} for column in layout.roles["products"]],
        "workers": _workers(
            tasks, table, times, layout, _ratings(layout, rows, links, reading, around)
        ),
        "apart": [(ids[own], ids[other]) for own, other in links.pairs["apart"]],
        "together": [
            [ids[task] for task in group]
            for column in layout.roles["together"]
            for group in rules.together(column, rows, links.choices.values(), table)
        ],
    }
    _add_stations(data, table, layout, rows)
    _add_properties(tasks, table, layout, rows, times)
    table.assumptions += links.tasks.notes.values()
    return validate(Line, data, lambda place: _locate(place, layout, rows, links)), times


def _ratings(
    layout: Layout, rows: list[Row], links: Links, reading: Reading, around: Surroundings
) -> efficiencies.Ratings:
    if not reading.skills:
        return efficiencies.in_columns(layout.roles["efficiency"], rows)
    if layout.roles["workers"] or layout.roles["efficiency"]:
        raise InputError("--skills needs a table with standard times, not one with workers")
    texts = [column for column in layout.unused if not holds_times(column, rows)]
    columns = [*links.choices, *layout.roles["uses"], *texts][:20]
    keys = [list(map(column.of, rows)) for column in columns if all(map(column.of, rows))]
    return around.read("--skills", reading.skills, partial(efficiencies.in_matrix, keys))[0]


def _workers(
    tasks: list[_Data], table: Table, times: Times, layout: Layout, ratings: efficiencies.Ratings
) -> list[_Data]:
    """The workers. If they are rated by efficiency, the tasks get a time for each."""
    names = list(map(name_of, layout.roles["workers"]))
    if ratings:
        task_times.divide(tasks, efficiencies.read_efficiencies(ratings, table.assumptions), table)
    elif names and any(value is not None and float(value) == 0 for value in times.values.values()):
        table.assumptions.append(
            "A 0 means that the task takes no time: for 'cannot', leave the cell blank."
        )
    if names := names or list(ratings):
        table.assumptions.append("Each worker can take one station; --reuse-workers lifts that.")
    return [{"name": name} for name in names]


def _add_stations(data: _Data, table: Table, layout: Layout, rows: list[Row]) -> None:
    today = None
    for column in layout.roles["current"]:
        today = stations.Today(column, rows, table)
        data["current"] = today.line([task["id"] for task in data["tasks"]])
    for column in layout.roles["stations"]:
        allowed = stations.allowed_stations(column, rows, today)
        for task, numbers in zip(data["tasks"], allowed, strict=True):
            task["stations"] = numbers


def _add_properties(
    tasks: list[_Data], table: Table, layout: Layout, rows: list[Row], times: Times
) -> None:
    if layout.roles["sd"] or layout.roles["variance"]:
        deviations = task_times.deviations(table, layout, rows, times.unit)
        for task, sd in zip(tasks, deviations, strict=True):
            task["sd"] = sd
    for column in layout.roles["uses"]:
        for task, use in zip(tasks, rules.uses(column, rows, table), strict=True):
            if use is not None:
                task.setdefault("uses", {})[name_of(column)] = use
    for column in layout.roles["uncertain"]:
        for task, row in zip(tasks, rows, strict=True):
            task["uncertain"] = rules.is_ticked(column, row) or task.get("uncertain", False)


def _locate(place: Place, layout: Layout, rows: list[Row], links: Links) -> str:
    match place:
        case "tasks", int(task), "after" if layout.roles["predecessors"]:
            return layout.roles["predecessors"][0].place(rows[task])
        case "tasks", int(task), "time" if layout.roles["time"] and layout.worst:
            return layout.worst[layout.times[0]].place(rows[task])
        case "tasks", int(task), *_:
            return f"row {rows[task].number}"
        case "apart", int(pair):
            (own, _), column = list(links.pairs["apart"].items())[pair]
            return column.place(rows[own])
    return "the headings"
