"""A plan as a workbook."""

from fractions import Fraction

from openpyxl.chart import BarChart, Reference
from openpyxl.chart.title import title_maker
from openpyxl.worksheet.worksheet import Worksheet

from alb._draw import changes, words
from alb._draw.axes import ticks
from alb._draw.plan import Plan
from alb._draw.sheets import to_workbook, to_xlsx
from alb._draw.tables import Cell, Table, rival_table, stations_table, tasks_table
from alb._files.stations import record
from alb._model.problem import RADII
from alb._printable import printable

_LOADS = "Before and after"
#: For today's bars and the plan's: their colour, and the cell of their chart's corner.
_CHARTS = (("9AA5B1", "E2"), ("2B6CB0", "E18"))


def plan_workbook(plan: Plan) -> bytes:
    tables = {"Summary": _summary(plan)}
    if plan.posts:
        tables = {"Stations": stations_table(plan), "Tasks": tasks_table(plan), **tables}
    if rival := rival_table(plan):
        tables["Rival line"] = rival
    if today := plan.today:
        tables[_LOADS] = changes.loads_table(today, plan)
        tables["Gain"] = changes.gain_table(today, plan)
        tables["Moves"] = changes.moves_table(plan)
    if plan.posts:
        cells = record.to_cells(plan.result.model_copy(update={"problem": plan.problem}))
        tables[record.RECORD_SHEET] = Table([record.HEADING], [[cell] for cell in cells])
    book = to_workbook(tables)
    if today:
        _add_charts(book[_LOADS], max(today.bottleneck.load, plan.bottleneck.load, plan.cycle_time))
    if plan.posts:
        book[record.RECORD_SHEET].sheet_state = "hidden"
    return to_xlsx(book)


def _add_charts(sheet: Worksheet, highest: Fraction) -> None:
    """A chart for each column of loads, both on one scale."""
    _, step, *_ = values = ticks(float(highest) or 1)
    for column, (colour, corner) in enumerate(_CHARTS, 2):
        chart = BarChart(gapWidth=40)
        chart.add_data(Reference(sheet, column, 1, column, sheet.max_row), titles_from_data=True)
        chart.set_categories(Reference(sheet, 1, 2, 1, sheet.max_row))
        title = title_maker(f"Station loads: {sheet.cell(1, column).value}".capitalize())
        title.overlay = False
        chart.title, chart.legend = title, None
        chart.series[0].graphicalProperties.solidFill = colour
        chart.y_axis.scaling.min, chart.y_axis.scaling.max = 0, float(values[-1] + step)
        chart.x_axis.delete = chart.y_axis.delete = False
        chart.width = max(chart.width, min(sheet.max_row // 2, 60))
        sheet.add_chart(chart, corner)


def _summary(plan: Plan) -> Table:
    rows: list[list[Cell]] = [["Line", plan.title], ["Question", words.subject(plan)]]
    if not plan.unclaimed:
        rows += [
            ["Status", plan.result.status],
            ["Objective", plan.objective],
            ["Bound", plan.bound],
            ["Method", printable(plan.result.method or "")],
        ]
    rows += [["Finding", sentence] for sentence in words.verdict(plan)]
    rows += [["Assumption", sentence] for sentence in words.assumptions(plan)]
    rows += [["Finding", sentence] for sentence in words.findings(plan)]
    if plan.today:
        rows += [["Finding", sentence] for sentence in changes.gain(plan.today, plan)]
    if plan.posts:
        rows += _figures(plan)
    return Table(["Item", "Value"], rows)


def _figures(plan: Plan) -> list[list[Cell]]:
    rows: list[list[Cell]] = [["Stations", len(plan.used)]]
    if plan.problem.parallel > 1:
        rows.append(["Operators", plan.operators])
    if plan.has_cost:
        rows.append(["Cost", plan.cost])
    if plan.timed:
        rows += [
            ["Cycle time", plan.cycle_time],
            ["Efficiency", plan.efficiency],
            ["Smoothness", Fraction(plan.smoothness)],
        ]
    for norm in RADII if plan.has_radii else ():
        radius = plan.radius(norm)
        rows.append([words.MEASURES[norm], radius[0] if radius else "unbounded"])
    return rows
