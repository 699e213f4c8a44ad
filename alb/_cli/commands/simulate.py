"""``alb simulate``."""

from typing import Annotated

import typer

from alb._cli import options
from alb._model.options import OPTIONS

CycleTime = Annotated[
    str | None, typer.Option(metavar="C", help="The cycle time to run at; by default the result's.")
]
Deviation = Annotated[str | None, typer.Option(metavar="F", help=OPTIONS["deviation"].help)]


def register(app: typer.Typer) -> None:
    app.command()(simulate)


@options.reading
def simulate(
    line: options.LineFile,
    result: options.StationsFile = None,
    cycle_time: CycleTime = None,
    cycles: options.Cycles = None,
    slow: options.Slow = None,
    deviation: Deviation = None,
    seed: options.Seed = 0,
    json: options.Json = False,
    *,
    reading: options.ReadingFlags,
) -> None:
    """Learn how often a line overruns, where, and what output that costs."""
    from alb import _simulate
    from alb._cli.subject import read_subject
    from alb._cli.terminal import show_simulation
    from alb._simulate.run import sampling_of

    subject = read_subject(line, result, reading)
    plan = subject.unclaimed({"cycle_time": cycle_time})
    sampling = sampling_of(
        plan.line, cycle_time=cycle_time, cycles=cycles, slow=slow, deviation=deviation, seed=seed
    )
    if subject.result:
        simulation = _simulate.simulate_result(plan.line, subject.result, sampling)
    else:
        simulation = _simulate.simulate_stations(plan.meter, subject.stations, sampling)
    if json:
        typer.echo(simulation.model_dump_json(indent=2))
    else:
        show_simulation(plan, simulation)
