"""Flags and rules that have no effect. In silence, they would look as if the line kept them."""

import logging
from collections.abc import Iterator

from alb._model.line import Line
from alb._model.problem import Problem


def warn_of_idle_rules(line: Line, problem: Problem, *, simulated: bool = False) -> None:
    for warning in (*_protection(line, problem, simulated), *_further_rules(line, problem)):
        logging.getLogger("alb").warning(warning)


def _protection(line: Line, problem: Problem, simulated: bool) -> Iterator[str]:
    if problem.protection in ("quota", "budget") or problem.objective == "regret":
        times = (time for task in line.tasks for time in task.each_time())
        if not any(
            time.nominal and problem.deviation if time.worst is None else time.worst > time.nominal
            for time in times
        ):
            yield "no task can be slow: give worst times in the line, or --deviation"
    elif problem.deviation and not simulated:
        yield "--deviation is ignored: it needs --quota, --budget or --objective regret"
    if problem.reliability is not None and not any(task.sd for task in line.tasks):
        yield "--reliability changes nothing: no task has an sd"


def _further_rules(line: Line, problem: Problem) -> Iterator[str]:
    if problem.peak != 1 and len(line.products) < 2:
        yield "--peak changes nothing: the line does not have several products"
    counts = {worker.count for worker in line.workers}
    if problem.parallel > 1 and counts == {1} and not problem.reuse_workers:
        yield "--parallel changes nothing: operators are of one worker, and every count is 1"
    used = {resource for task in line.tasks for resource in task.uses}
    for resource in sorted(line.limits.keys() - used):
        yield f"the limit on {resource!r} changes nothing: no task uses it"
    for resource in sorted(used - line.limits.keys()):
        yield f"tasks use {resource!r}, but it has no limit"
