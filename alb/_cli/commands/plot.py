"""``alb plot``."""

import logging
from pathlib import Path
from typing import Annotated

import typer

from alb._cli import options
from alb._errors import InputError

Outputs = Annotated[
    list[Path],
    typer.Option(metavar="FILE", help="Write .svg, .png, .html, .xlsx or .csv. Repeatable."),
]
Graph = Annotated[
    bool, typer.Option("--graph", help="Draw the precedence graph, not the station loads.")
]


def register(app: typer.Typer) -> None:
    app.command()(plot)


@options.posing()
@options.reading
def plot(
    line: options.LineFile,
    output: Outputs,
    asked: options.Asked,
    result: options.StationsFile = None,
    graph: Graph = False,
    *,
    reading: options.ReadingFlags,
) -> None:
    """Draw a result, edited stations or today's, or turn them into a page or a sheet."""
    from alb._cli import outputs
    from alb._cli.subject import read_subject

    subject = read_subject(line, result, reading)
    formats = [extension for extension in outputs.PLAN_FORMATS if extension != ".json"]
    outputs.refuse_unwritable(output, formats, *subject.files)
    try:
        plan = subject.claimed(asked)
    except InputError as error:
        raise InputError(f"{result}: {error}") from None
    plan = plan or subject.unclaimed(asked)
    for rule in plan.broken:
        logging.getLogger("alb").warning("a rule is broken: %s", rule)
    for path in output:
        outputs.write_plan(path, plan, graph=graph)
    raise typer.Exit(0 if plan.posts else 1)
