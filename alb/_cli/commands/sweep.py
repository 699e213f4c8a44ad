"""``alb sweep``."""

from contextlib import nullcontext
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from alb._cli import options
from alb._errors import InputError

if TYPE_CHECKING:
    from alb._draw.sweep import Costs

_VARIABLE = (
    *("cycle_time", "demand", "stations", "quota", "budget", "reliability", "deviation"),
    *("peak", "parallel", "max_moves"),
)

Values = Annotated[
    str | None, typer.Option(metavar="VALUES", help="One value, a list 1,2,5 or FROM:TO[:STEP].")
]
TimeLimit = Annotated[float, typer.Option(metavar="SECONDS", help="The most time for each value.")]
Outputs = Annotated[
    list[Path] | None,
    typer.Option(metavar="FILE", help="Write .json, .csv, .xlsx, .svg or .png. Repeatable."),
]
Simulate = Annotated[
    bool, typer.Option("--simulate", help="Simulate each line. The next five flags imply it.")
]
RunAt = Annotated[
    str | None, typer.Option(metavar="C", help="Simulate all at this cycle time, not at their own.")
]
StationCost = Annotated[
    str | None, typer.Option(metavar="X", help="What a station costs in one unit of task time.")
]
StoppageCost = Annotated[
    str | None, typer.Option(metavar="X", help="What a cycle that overruns costs, beside its time.")
]


def register(app: typer.Typer) -> None:
    app.command()(sweep)


@options.posing(**dict.fromkeys(_VARIABLE, Values))
@options.reading
def sweep(
    line: options.LineFile,
    asked: options.Asked,
    simulate: Simulate = False,
    run_at: RunAt = None,
    cycles: options.Cycles = None,
    slow: options.Slow = None,
    station_cost: StationCost = None,
    stoppage_cost: StoppageCost = None,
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
    """Show what a protection or a given costs, and with --simulate what it buys.

    Give several values to one of the flags that take VALUES.
    """
    from alb._cli import inputs, outputs, terminal
    from alb._cli.idle_rules import warn_of_idle_rules
    from alb._cli.solving import solve_in_view
    from alb._cli.variation import variation_of
    from alb._draw.sweep import Step, Sweep, findings, sweep_json, sweep_table
    from alb._draw.tables import shown
    from alb._model.options import flag
    from alb._simulate import warn_of_fixed_times
    from alb._simulate.run import run_stations, sampling_of
    from alb._solve.driver import INTERRUPTED

    outputs.refuse_unwritable(output or [], outputs.SWEEP_FORMATS, *inputs.files(line, reading))
    costs, sampling = _costs(station_cost, stoppage_cost), None
    with nullcontext() if json else inputs.assumptions_held_back():
        source = inputs.read_source(line, reading)
        varied, problems = variation_of(source.line, asked, _VARIABLE)
        if simulate or costs or any(value is not None for value in (run_at, cycles, slow)):
            sampling = sampling_of(
                source.line, "--run-at", cycle_time=run_at, cycles=cycles, slow=slow, seed=seed
            )
    warn_of_idle_rules(source.line, [*problems.values()][-1], simulated=bool(sampling))

    steps: list[Step] = []
    try:
        for value, problem in problems.items():
            plan = solve_in_view(
                source,
                problem,
                f"{flag(varied)} {shown(value)}",
                explain=False,
                method=method,
                settings=options.key_values("--set", settings),
                time_limit=time_limit,
                memory_limit=memory_limit,
                threads=threads,
                seed=seed,
            )
            steps.append(Step(value, plan))
            if sampling and plan.posts:
                simulation = run_stations(plan.meter, plan.result.stations, sampling)
                steps[-1] = Step(value, plan, simulation)
            if plan.result.reason == INTERRUPTED:
                break
    except KeyboardInterrupt:  # between two solves
        if not steps:
            raise
    if simulations := [step.simulation for step in steps if step.simulation]:
        warn_of_fixed_times(source.line, max(simulations, key=lambda own: own.varying_tasks))

    swept = Sweep(varied, steps, costs)
    try:
        for path in output or []:
            outputs.write_sweep(path, swept)
    finally:
        if json:
            typer.echo(sweep_json(swept).encode(), nl=False)
        else:
            terminal.show_table(sweep_table(swept))
            for sentence in findings(swept):
                terminal.say(sentence)
            terminal.show_assumptions(steps[0].plan)
    raise typer.Exit(0 if any(step.plan.posts for step in steps) else 1)


def _costs(station: str | None, stoppage: str | None) -> "Costs | None":
    from alb._draw.sweep import Costs
    from alb._model.numbers import to_fraction

    if station is None and stoppage is None:
        return None
    if station is None or stoppage is None:
        raise InputError("give --station-cost and --stoppage-cost together")
    amounts = []
    for name, text in (("--station-cost", station), ("--stoppage-cost", stoppage)):
        try:
            amounts.append(to_fraction(text))
        except ValueError as error:
            raise InputError(f"{name}: {error}") from None
    return Costs(*amounts)
