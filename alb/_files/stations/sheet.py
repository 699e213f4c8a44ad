"""A CSV file or workbook of stations. A workbook lists them twice, and either may be edited."""

from contextlib import nullcontext
from dataclasses import dataclass
from pathlib import Path

from alb._errors import InputError
from alb._files import sheets
from alb._files.sheets.grid import Grid
from alb._files.source import decode, errors_in, load_bytes
from alb._files.stations import record
from alb._files.stations.crews import entries_of, gathered
from alb._files.stations.lists import StationList, station_lists
from alb._model.limits import MAX_ROWS
from alb._model.line import Line
from alb._model.result import Result, Station

_OUR_SHEETS = ("Stations", "Tasks")


@dataclass(frozen=True)
class StationSheet:
    path: Path
    lists: list[StationList]
    #: The result that a workbook was written from.
    written: Result | None

    def stations(self, line: Line) -> list[Station]:
        original = entries_of(self.written.stations) if self.written else set()
        with errors_in(self.path):
            versions = []
            for own in self.lists:
                with errors_in(own.grid.description) if own.grid.sheet else nullcontext():
                    versions.append(list(own.entries(line)))
            edited = [entries for entries in versions if set(entries) != original] or versions
            *others, stations = (gathered(entries, original) for entries in edited)
            if any(entries_of(other) != entries_of(stations) for other in others):
                raise InputError(
                    "the sheets 'Stations' and 'Tasks' list different stations: "
                    "delete the one that is out of date"
                )
            if not stations:
                raise InputError("no task is at any station")
        return stations


def read_station_sheet(path: Path) -> StationSheet | None:
    """Return None for a file that can only be meant as JSON."""
    with errors_in(path):
        content = load_bytes(path)
        is_workbook = sheets.is_workbook(content)
        if not is_workbook and decode(content)[0].lstrip().startswith(("{", "[")):
            return None
        grids = sheets.grids(content)
        lists = list(station_lists(grids))
        if not lists:
            if not is_workbook and path.suffix.lower() not in (".csv", ".tsv"):
                return None
            raise InputError(
                "no stations are listed: a table needs the columns 'station' and 'task', "
                "as alb solve --output writes them"
            )
        ours = [own for own in lists if own.grid.sheet in _OUR_SHEETS]
        if is_workbook and not ours and len(lists) > 1:
            names = " and ".join(own.grid.description for own in lists)
            raise InputError(f"{names} list stations: name the one to read 'Tasks'")
        return StationSheet(path, ours or lists[:1], _written(grids))


def _written(grids: list[Grid]) -> Result | None:
    grid = sheets.sheet_named(record.RECORD_SHEET, grids)
    if grid is None or not grid.head or grid.head[0].cell(0) != record.HEADING:
        return None
    with errors_in(grid.description):
        _, *rows = grid.all_rows(MAX_ROWS, f"{MAX_ROWS:,} rows")
        return record.from_cells(row.cell(0) for row in rows)
