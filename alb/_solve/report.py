"""Turn a finished run into a result in the user's names and units."""

import math
import platform
import sys
from fractions import Fraction

from pydantic import JsonValue

from alb import __version__
from alb._model.numbers import to_json
from alb._model.result import Result, Station, WorstCase
from alb._preprocess.instance import Instance
from alb._solve.balance import Balance, Value, delays, listed, station_load, station_radii
from alb._solve.run import Regret, Run


def to_result(
    run: Run, method: str, settings: dict[str, JsonValue], ended_by: str | None
) -> Result:
    instance = run.instance
    bound = None if run.infeasible else run.bound
    critical = None
    if instance.maximises and run.best and run.value != math.inf:
        radii = station_radii(instance, run.best)
        critical = radii.index(min(radii)) + 1
    return Result(
        status=run.status,
        objective=figure(instance, run.value),
        bound=figure(instance, bound),
        seconds=round(run.limits.elapsed, 6),
        stations=_stations(instance, run.best) if run.best else (),
        objective_exact=_text(_exact(instance, run.value)),
        bound_exact=_text(_exact(instance, bound)),
        objective_is_upper_bound=bool(run.regret and not run.regret.exact and not run.settled),
        reason=run.reason if run.infeasible else None if run.finished else ended_by or run.reason,
        critical_station=critical,
        level_proved=run.level_proved if instance.problem.level and run.best else None,
        worst_case=_worst_case(instance, run.best, run.regret) if run.best and run.regret else None,
        problem=instance.problem,
        method=method,
        settings=settings,
        statistics=run.statistics,
        versions=_versions(),
    )


def figure(instance: Instance, value: Value | None) -> int | float | None:
    """An objective value in the user's units; None if there is none or it is infinite."""
    exact = _exact(instance, value)
    return None if exact is None else to_json(exact)


def _exact(instance: Instance, value: Value | None) -> Fraction | None:
    if value is None or value == math.inf:
        return None
    return Fraction(value) * instance.objective_unit


def _text(value: Fraction | None) -> str | None:
    return None if value is None else str(value)


def _stations(instance: Instance, balance: Balance) -> tuple[Station, ...]:
    return tuple(
        Station(
            worker=instance.worker_names[load.worker] if load.tasks else None,
            tasks=_ids(instance, load.tasks),
            load=to_json(station_load(instance, load) * instance.unit),
            operators=load.operators if load.tasks else 0,
            slow=_ids(instance, tuple(delays(instance, load))),
        )
        for load in listed(instance, balance)
    )


def _ids(instance: Instance, tasks: tuple[int, ...]) -> tuple[str, ...]:
    """Name tasks in the file's order, or in an order of work where the file's is not one."""
    ordered = sorted(tasks, key=lambda task: instance.file_order[task])
    if any(instance.precedes[task, ordered[:place]].any() for place, task in enumerate(ordered)):
        ordered.sort()
    return tuple(instance.task_ids[task] for task in ordered)


def _worst_case(instance: Instance, balance: Balance, regret: Regret) -> WorstCase:
    scenario = instance.with_slow(regret.slow.worker, regret.slow.tasks)
    rival = _stations(scenario, regret.rival)
    return WorstCase(
        worker=instance.worker_names[regret.slow.worker],
        slow=_ids(instance, regret.slow.tasks),
        cycle_time=max(station.load or 0 for station in _stations(scenario, balance)),
        rival_cycle_time=max(station.load or 0 for station in rival),
        rival=rival,
    )


def _versions() -> dict[str, str]:
    used = {name: sys.modules[name] for name in ("numpy", "numba", "pulp") if name in sys.modules}
    return {
        "alb": __version__,
        "python": platform.python_version(),
        **{name: module.__version__ for name, module in used.items()},
    }
