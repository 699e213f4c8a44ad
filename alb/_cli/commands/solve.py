"""``alb solve``."""

from contextlib import nullcontext
from pathlib import Path
from typing import Annotated

import typer

from alb._cli import options

Outputs = Annotated[
    list[Path] | None,
    typer.Option(metavar="FILE", help="Write .json, .csv, .xlsx, .html, .svg or .png. Repeatable."),
]


def register(app: typer.Typer) -> None:
    app.command()(solve)


@options.posing()
@options.reading
def solve(
    line: options.LineFile,
    asked: options.Asked,
    method: options.Method = "auto",
    settings: options.Set = None,
    time_limit: options.TimeLimit = 60,
    memory_limit: options.MemoryLimit = 4,
    threads: options.Threads = 1,
    seed: options.Seed = 0,
    json: options.Json = False,
    output: Outputs = None,
    *,
    reading: options.ReadingFlags,
) -> None:
    """Balance a line."""
    from alb._cli import inputs, outputs, terminal
    from alb._cli.idle_rules import warn_of_idle_rules
    from alb._cli.solving import solve_in_view
    from alb._files.results import result_to_json
    from alb._model.problem import pose

    outputs.refuse_unwritable(output or [], outputs.PLAN_FORMATS, *inputs.files(line, reading))
    with nullcontext() if json else inputs.assumptions_held_back():
        source = inputs.read_source(line, reading)
        problem = pose(source.line, **asked)
    warn_of_idle_rules(source.line, problem)
    plan = solve_in_view(
        source,
        problem,
        problem.objective,
        method=method,
        settings=options.key_values("--set", settings),
        time_limit=time_limit,
        memory_limit=memory_limit,
        threads=threads,
        seed=seed,
    )
    try:
        for path in output or []:
            outputs.write_plan(path, plan)
    finally:  # neither a full disk nor a closed pipe may cost the other copy of the result
        if json:
            typer.echo(result_to_json(plan.result).encode(), nl=False)
        else:
            terminal.show_plan(plan)
    raise typer.Exit(0 if plan.posts else 1)
