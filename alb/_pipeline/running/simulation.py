"""Simulate the lines of runs. Where several compete, other draws choose than those that judge."""

from collections import defaultdict
from collections.abc import Sequence
from functools import lru_cache
from pathlib import Path

from alb._check.measure import Meter
from alb._files import read
from alb._files.results import read_result
from alb._model.line import Line
from alb._pipeline.configuration.schema import Simulation
from alb._pipeline.lab.keys import digest
from alb._pipeline.lab.rows import SIMULATED, Row
from alb._simulate.outcome import Simulation as Outcome
from alb._simulate.run import Sampling, run_stations


def add_simulations(rows: Sequence[Row], simulations: Sequence[Row], results: Path) -> None:
    """Fill the columns ``SIMULATED``. Without a line of the right size, a run has no figures."""
    rivals = defaultdict(list)
    for place, (row, keys) in enumerate(zip(rows, simulations, strict=True)):
        simulation = Simulation.model_validate(keys)
        row |= dict.fromkeys(SIMULATED) | {"chosen": False}
        names = simulation.choose_per
        shared = (place,) if names is None else tuple(row.get(name) for name in names)
        if row.get("value") is not None or row["status"] == "unbounded":
            rivals[row["line"], row["method"], row["seed"], shared].append((row, simulation))

    for _, own in sorted(rivals.items(), key=lambda item: item[0][0]):
        if len(own) > 1:
            trials = [(_outcome(*run, results, "choose"), run) for run in own]
            ranked = [(trial.mean_cycle, trial.overrun, run) for trial, run in trials if trial]
            own = [min(ranked, key=lambda entry: entry[:2])[2]] if ranked else []
        for row, simulation in own:
            if outcome := _outcome(row, simulation, results, "judge"):
                figures = 100 * outcome.overrun, 100 * outcome.lost_output, True
                row |= dict(zip(SIMULATED, figures, strict=True))


def _outcome(row: Row, simulation: Simulation, results: Path, purpose: str) -> Outcome | None:
    """All runs on one line meet the same draws for one purpose, and no other line does."""
    result = read_result(results / row["result"])
    assert result.problem is not None
    meter = Meter(_line(results / row["line"], simulation.sd), result.problem)
    if simulation.stations not in (None, meter.size(result.stations)):
        return None
    sampling = Sampling.model_validate(
        simulation.model_dump(include={"cycle_time", "cycles", "slow"})
        | {"seed": int(digest(row["line_hash"], purpose), 16)}
    )
    return run_stations(meter, result.stations, sampling)


@lru_cache(maxsize=2)
def _line(path: Path, with_sd: bool) -> Line:
    line = read(path)
    if with_sd:
        return line
    tasks = tuple(task.model_copy(update={"sd": 0}) for task in line.tasks)
    return line.model_copy(update={"tasks": tasks})
