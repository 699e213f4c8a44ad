"""Run a method under its limits."""

import math
import threading
from collections.abc import Callable, Mapping
from concurrent.futures import Future, wait
from contextlib import suppress
from typing import Any, NamedTuple

from alb._errors import InputError
from alb._model.line import Line
from alb._model.options import Given, lists_options
from alb._model.problem import Problem, pose
from alb._model.result import Result
from alb._preprocess.build import preprocess
from alb._preprocess.instance import Instance
from alb._preprocess.root import Root, examine
from alb._solve.conflicts.evident import evident_conflict
from alb._solve.conflicts.explain import explained
from alb._solve.method import Method, Settings
from alb._solve.methods import method_for
from alb._solve.report import figure, to_result
from alb._solve.run import Limits, Run

INTERRUPTED = "interrupted"

#: How long a method may take to return once it is told to stop. Then its best line is taken.
_GRACE_SECONDS = 0.7
_MAX_THREADS = 256


class Progress(NamedTuple):
    seconds: float
    objective: float | None
    bound: float | None


@lists_options
def solve(
    line: Line,
    *,
    method: str = "auto",
    settings: Mapping[str, object] | None = None,
    time_limit: float = 60,
    memory_limit: float = 4,
    threads: int = 1,
    seed: int = 0,
    explain: bool = True,
    **options: Given,
) -> Result:
    """Balance a line. The arguments are the flags of ``alb solve``.

    At ``time_limit`` (seconds), at ``memory_limit`` (GB) or on Ctrl-C, the result has the best line
    found and a proved bound. If there is no line, ``explain`` spends up to a few seconds on why,
    and on what would give one. Bad arguments raise ``InputError``.
    """
    result = solve_line(
        line,
        pose(line, **options),
        explain=explain,
        method=method,
        settings=settings,
        time_limit=time_limit,
        memory_limit=memory_limit,
        threads=threads,
        seed=seed,
    )
    return result.model_copy(update=line.origin.record())


def solve_line(
    line: Line,
    problem: Problem,
    *,
    explain: bool = True,
    method: str = "auto",
    time_limit: float = 60,
    progress: Callable[[Progress], None] | None = None,
    **how: Any,
) -> Result:
    """Solve a posed problem, and let ``auto`` say why it has no line."""
    instance = preprocess(line, problem)
    root = examine(instance)
    if method == "auto" and not root.infeasible and (reason := evident_conflict(line, instance)):
        root = Root(infeasible=reason)
    result = solve_instance(
        instance, root=root, method=method, time_limit=time_limit, progress=progress, **how
    )
    if not (explain and method == "auto" and result.status == "infeasible"):
        return result

    def trial(eased: Line, asked: Problem, seconds: float, first: bool) -> Result:
        tried = solve_line(eased, asked, explain=False, time_limit=seconds, first_line=first, **how)
        if tried.reason == INTERRUPTED:
            raise KeyboardInterrupt
        return tried

    return explained(line, result, trial, time_limit - result.seconds, bool(root.infeasible))


def solve_instance(
    instance: Instance,
    *,
    root: Root | None = None,
    method: str = "auto",
    settings: Mapping[str, object] | None = None,
    time_limit: float = 60,
    memory_limit: float = 4,
    threads: int = 1,
    seed: int = 0,
    progress: Callable[[Progress], None] | None = None,
    first_line: bool = False,
) -> Result:
    """Solve a preprocessed instance, or only find a ``first_line``.

    ``progress`` hears of each better line and bound.
    """
    _refuse_bad_limits(time_limit, memory_limit, threads, seed)
    chosen = method_for(method, instance)
    configured = chosen.configure(settings or {})

    def on_change(run: Run) -> None:
        if first_line and run.best:
            run.limits.stop[0] = 1
        if progress:
            value, bound = figure(instance, run.value), figure(instance, run.bound)
            progress(Progress(run.limits.elapsed, value, bound))

    limits = Limits(time_limit, int(memory_limit * 2**30), threads, seed)
    if not chosen.root_bound:
        root = Root(infeasible=(root or examine(instance)).infeasible)
    run = Run(instance, limits, root, on_change)
    ended_by = None if run.finished else _supervise(chosen, configured, run)
    recorded = {
        "time_limit": time_limit if math.isfinite(time_limit) else None,
        "memory_limit": memory_limit,
        "threads": threads,
        "seed": seed,
        **configured.model_dump(mode="json"),
    }
    return to_result(run.snapshot(), method, recorded, ended_by)


def _refuse_bad_limits(time_limit: float, memory_limit: float, threads: int, seed: int) -> None:
    if not time_limit >= 0:
        raise InputError("--time-limit must be a number of seconds from 0")
    if not 0 < memory_limit < math.inf:
        raise InputError("--memory-limit must be a number of GB above 0")
    if not 1 <= threads <= _MAX_THREADS:
        raise InputError(f"--threads must be from 1 to {_MAX_THREADS}")
    if not 0 <= seed < 2**31:
        raise InputError(f"--seed must be from 0 to {2**31 - 1}")


def _supervise(method: Method, settings: Settings, run: Run) -> str | None:
    """Work in a thread, since a kernel sees neither the clock nor Ctrl-C. Say what stopped it."""
    limits = run.limits
    done: Future[None] = Future()

    def guarded() -> None:
        try:
            method.solve(run, settings)
            done.set_result(None)
        except BaseException as error:
            done.set_exception(error)

    ended_by = None
    try:
        if limits.remaining:
            with suppress(MemoryError):  # ``solve`` may do with less, or will say so itself
                method.first_try(run, settings)
        if run.finished:
            return None
        threading.Thread(target=guarded, daemon=True).start()
        while not wait([done], min(limits.remaining, 0.2)).done:
            if not limits.remaining:
                ended_by = "time limit"
                break
    except KeyboardInterrupt:
        ended_by = INTERRUPTED
    finally:
        limits.stop[0] = 1
    if wait([done], _GRACE_SECONDS).done:
        try:
            done.result()
        except MemoryError:
            ended_by = "memory limit"
    return ended_by
