"""``alb plot``."""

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


@options.reading
def plot(
    line: options.LineFile,
    result: options.ResultFile,
    output: Outputs,
    graph: Graph = False,
    *,
    reading: options.ReadingFlags,
) -> None:
    """Draw a saved result, or turn it into a page or a sheet."""
    from alb._check import check
    from alb._cli import inputs, outputs
    from alb._files.results import read_result

    formats = [extension for extension in outputs.PLAN_FORMATS if extension != ".json"]
    stated = read_result(result)
    outputs.refuse_unwritable(output, formats, result, *inputs.files(line, reading, stated))
    source = inputs.read_source(line, reading, stated)
    try:
        report = check(source.line, stated)
    except InputError:
        if stated.problem:
            raise
        example = '"problem": {"objective": "stations", "cycle_time": 10}'
        raise InputError(f"{result}: say which problem it answers, as in {example}") from None
    if not report.valid:
        raise InputError(f"{result}: not a valid result for {line}: {report.violations[0]}")
    plan = source.plan(stated, report.problem)
    for path in output:
        outputs.write_plan(path, plan, graph=graph)
    raise typer.Exit(0 if plan.posts else 1)
