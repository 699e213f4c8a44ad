"""Small files and ways to look at what was read."""

from datetime import time
from io import BytesIO
from pathlib import Path
from zipfile import ZIP_DEFLATED, ZipFile

import xlwt
from odf.opendocument import OpenDocumentSpreadsheet
from odf.table import Table, TableCell, TableRow
from odf.text import P
from openpyxl import Workbook

SAMPLES = Path(__file__).parent / "samples"

NATIVE = """\
name: door lock
cycle_time: 10
stations: 3
workers:
  - {name: regular, count: unlimited}
  - {name: trainee, required: true}
tasks:
  - {id: A, time: 4}
  - {id: B, time: [3, 4.5], after: [A], uncertain: true}
  - {id: C, time: {regular: 4, trainee: [5, 7]}, after: [A]}
  - {id: D, time: {regular: 2}, after: [B, C]}
apart: [[A, D]]
uncertain_stations: [2]
"""
RULES = """\
cycle_time: 60
workers:
  - {name: fitter, count: unlimited, cost: 4}
  - {name: robot, count: 2, cost: 9}
products: [{name: compact, share: 3}, {name: tourer}]
limits: {space: 5, machine: 2}
tasks:
  - {id: A, time: 20, stations: [1]}
  - {id: B, times: {compact: 18, tourer: [25, 31]}, after: [A], uses: {space: 1.5, machine: press}}
  - {id: C, times: {tourer: {fitter: 12, robot: 7}}, after: [A], uses: {machine: oven}}
  - {id: D, time: 30, sd: 2.5, after: [B, C]}
together: [[B, C]]
current:
  - {worker: fitter, tasks: [A, B]}
  - {tasks: [C, D]}
"""
JSON = """\
{"cycle_time": 0.3, "tasks": [{"id": 1.10, "time": 0.1},
{"id": 2, "time": 0.2, "after": [1.10]}]}"""
IN2 = "3\n4\n5\n6\n1,2\n1,3\n-1,-1\n"
MATRIX = "3\n4 Inf\n5 2\n6 7\n1 2\n1 3\n-1 -1\n"
TAGGED = """\
<number of tasks>
3
<cycle time>
9
<order strength>
0,667
<task times>
1 4
2 5
3 6
<precedence relations>
1,2
1,3
<end>"""
ROBOTS = """\
<number of tasks>
2
<number of stations>
2
<type of the robots>
3
<limit of the robots>
1 1
2 2
<task times>
1 4 5 6
2 7 Inf 9
<precedence relations>
1,2
<end>"""


def after(line):
    return {task.id: list(task.after) for task in line.tasks}


def times(line, worker=None):
    """The nominal times as text, with None for "cannot"."""
    found = (task.time_for(worker) for task in line.tasks)
    return [time and f"{time.nominal.normalize():f}" for time in found]


def workbook(*rows, styles=(), **more_sheets):
    """An xlsx file. ``styles`` maps cells of the first sheet to number formats."""
    book = Workbook()
    for row in rows:
        book.active.append(row)
    for cell, style in dict(styles).items():
        book.active[cell].number_format = style
    for title, sheet_rows in more_sheets.items():
        sheet = book.create_sheet(title)
        sheet.sheet_state = "hidden" if title == "hidden" else "visible"
        for row in sheet_rows:
            sheet.append(row)
    book.save(file := BytesIO())
    return file.getvalue()


def rewritten(book, old, new, part="xl/worksheets/sheet1.xml"):
    """A workbook with a replacement made in the XML of one part."""
    source = ZipFile(BytesIO(book))
    assert old in source.read(part)
    with ZipFile(file := BytesIO(), "w", ZIP_DEFLATED, compresslevel=1) as target:
        for name in source.namelist():
            xml = source.read(name)
            target.writestr(name, xml.replace(old, new, 1) if name == part else xml)
    return file.getvalue()


def old_workbook(**sheets):
    """An xls file."""
    book, clock = xlwt.Workbook(), xlwt.easyxf(num_format_str="h:mm:ss")
    for title, rows in sheets.items():
        sheet = book.add_sheet(title)
        for r, row in enumerate(rows):
            for c, value in enumerate(row):
                if value not in (None, ""):
                    sheet.write(r, c, value, *[clock] * isinstance(value, time))
    book.save(file := BytesIO())
    return file.getvalue()


def open_workbook(**sheets):
    """An ods file."""
    book = OpenDocumentSpreadsheet()
    for title, rows in sheets.items():
        book.spreadsheet.addElement(sheet := Table(name=title))
        for row in rows:
            sheet.addElement(cells := TableRow())
            for value in row or [None]:
                cells.addElement(_open_cell(value))
    book.save(file := BytesIO())
    return file.getvalue()


def _open_cell(value):
    if value in (None, ""):
        return TableCell()
    if isinstance(value, time):
        return TableCell(valuetype="time", timevalue=f"{value:PT%HH%MM%SS}")
    if not isinstance(value, str):
        return TableCell(valuetype="float", value=value)
    cell = TableCell(valuetype="string")
    cell.addElement(P(text=value))
    return cell
