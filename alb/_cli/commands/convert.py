"""``alb convert``."""

from pathlib import Path
from typing import Annotated

import typer

from alb._cli import options
from alb._model.options import flag


def register(app: typer.Typer) -> None:
    app.command()(convert)


@options.reading
def convert(
    line_file: options.LineFile,
    output: Annotated[
        Path, typer.Argument(metavar="OUTPUT", help="The file to write: .yaml, .json or .alb.")
    ],
    cycle_time: Annotated[
        str | None, typer.Option(metavar="C", help="Store this cycle time.")
    ] = None,
    stations: Annotated[
        int | None, typer.Option(metavar="M", help="Store this number of stations.")
    ] = None,
    lossy: Annotated[
        bool, typer.Option("--lossy", help="Drop what a tagged .alb file cannot hold.")
    ] = False,
    *,
    reading: options.ReadingFlags,
) -> None:
    """Write any line as a native or tagged .alb file."""
    from alb._files import files_behind, read
    from alb._files.convert import write_line
    from alb._files.validate import validate
    from alb._model.line import Line
    from alb._model.problem import spelled_out

    line = read(line_file, **reading)
    givens = spelled_out({"cycle_time": cycle_time, "stations": stations}, line.origin)
    stored = validate(Line, dict(line) | givens, lambda place: flag(str(place[0])))
    write_line(output, stored, lossy=lossy, inputs=files_behind(line_file, line.origin.reading))
