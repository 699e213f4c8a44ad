"""Complete a result that proves that there is no line."""

from contextlib import suppress

from alb._model.line import Line
from alb._model.result import Remedy, Result
from alb._solve.clock import CLOCK
from alb._solve.conflicts.deletion import conflict, sentence
from alb._solve.conflicts.nearest import remedies
from alb._solve.conflicts.trials import Solver, Trials

#: The most that a user waits for an explanation. The remedies may take half of it.
_MOST_SECONDS = 4.0
#: The shares of that time for one solve: for a remedy, and for a step of the filter.
_REMEDY_SHARE, _STEP_SHARE = 1 / 4, 1 / 16


def explained(line: Line, result: Result, solver: Solver, seconds: float, evident: bool) -> Result:
    """Add remedies, and name a conflict unless an ``evident`` one is the reason already."""
    problem, reason = result.problem, result.reason
    assert problem is not None
    start, seconds = CLOCK.now(), min(seconds, _MOST_SECONDS)
    found: list[Remedy] = []
    with suppress(KeyboardInterrupt):
        trials = Trials(solver, start + seconds / 2, seconds * _REMEDY_SHARE)
        found.extend(remedies(line, problem, trials))
        trials = Trials(solver, start + seconds, seconds * _STEP_SHARE)
        if not evident and (demands := conflict(line, problem, trials)):
            reason = sentence(demands)
    return result.model_copy(update={"reason": reason, "remedies": tuple(found)})
