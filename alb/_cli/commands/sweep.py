"""``alb sweep``."""

from fractions import Fraction
from pathlib import Path
from typing import Annotated

import typer

from alb._cli import options
from alb._errors import InputError
from alb._model.options import flag

_MAX_VALUES = 200
_VARIABLE = ("cycle_time", "stations", "quota", "budget")

Values = Annotated[
    str | None, typer.Option(metavar="VALUES", help="One value, a list 1,2,5 or FROM:TO[:STEP].")
]
TimeLimit = Annotated[float, typer.Option(metavar="SECONDS", help="The most time for each value.")]
Outputs = Annotated[
    list[Path] | None,
    typer.Option(metavar="FILE", help="Write .json, .csv, .xlsx, .svg or .png. Repeatable."),
]


def register(app: typer.Typer) -> None:
    app.command()(sweep)


@options.posing(**dict.fromkeys(_VARIABLE, Values))
@options.reading
def sweep(
    line: options.LineFile,
    asked: options.Asked,
    method: options.Method = "auto",
    settings: options.Set = None,
    time_limit: TimeLimit = 60,
    memory_limit: options.MemoryLimit = 4,
    threads: options.Threads = 1,
    seed: options.Seed = 0,
    json: options.Json = False,
    output: Outputs = None,
    *,
    reading: options.ReadingFlags,
) -> None:
    """Show what a protection or a given costs.

    Give several values to one of --quota, --budget, --cycle-time and --stations.
    """
    from alb._cli import inputs, outputs, terminal
    from alb._cli.solving import solve_in_view
    from alb._draw.plan import Plan
    from alb._draw.tradeoff import Sweep, sweep_json, sweep_table
    from alb._model.problem import pose
    from alb._solve.driver import INTERRUPTED

    outputs.refuse_unwritable(output or [], outputs.SWEEP_FORMATS, *inputs.files(line, reading))
    varied, values = _variation({name: asked[name] for name in _VARIABLE})
    source = inputs.read_source(line, reading)
    problems = []
    for value in values:
        problems.append(pose(source.line, **asked | {varied: value}))
        if getattr(problems[-1], varied) is None:
            raise InputError(f"varying {flag(varied)} changes nothing under this objective")

    plans: list[Plan] = []
    try:
        for value, problem in zip(values, problems, strict=True):
            plan = solve_in_view(
                source,
                problem,
                f"{flag(varied)} {value}",
                warn=not plans,
                method=method,
                settings=options.key_values("--set", settings),
                time_limit=time_limit,
                memory_limit=memory_limit,
                threads=threads,
                seed=seed,
            )
            plans.append(plan)
            if plan.result.reason == INTERRUPTED:
                break
    except KeyboardInterrupt:  # between two solves
        if not plans:
            raise

    swept = Sweep(varied, plans)
    try:
        for path in output or []:
            outputs.write_sweep(path, swept)
    finally:
        if json:
            typer.echo(sweep_json(swept).encode(), nl=False)
        else:
            terminal.show_table(sweep_table(swept))
    raise typer.Exit(0 if any(plan.posts for plan in plans) else 1)


def _variation(givens: options.Asked) -> tuple[str, list[str]]:
    """The one given that has several values, and those."""
    several = {key: str(text) for key, text in givens.items() if {",", ":"} & set(str(text))}
    if len(several) != 1:
        raise InputError(
            f"give several values to exactly one of {', '.join(map(flag, givens))}, "
            "as in --budget 0,1,2 or --quota 0:1:0.25"
        )
    [(varied, text)] = several.items()
    try:
        return varied, _values(text)
    except ValueError as error:
        raise InputError(f"{flag(varied)}: {error}") from None


def _values(text: str) -> list[str]:
    from alb._model.numbers import to_fraction, to_text

    if ":" in text:
        first, last, step, *extra = *map(to_fraction, text.split(":")), Fraction(1)
        if len(extra) > 1 or not step or last < first:
            raise ValueError("a range is FROM:TO or FROM:TO:STEP, and runs upwards")
        count = min((last - first) // step, _MAX_VALUES) + 1
        values = [first + index * step for index in range(count)]
    else:
        values = list(dict.fromkeys(map(to_fraction, text.split(","))))
    if len(values) > _MAX_VALUES:
        raise ValueError(f"more than the limit of {_MAX_VALUES} values")
    return [to_text(value) for value in values]
