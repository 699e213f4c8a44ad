"""A deletion filter (Chinneck and Dravnieks 1991): drop each demand that the conflict can spare."""

from collections import deque
from itertools import groupby

from alb._model.line import Line
from alb._model.problem import Problem
from alb._solve.conflicts import words
from alb._solve.conflicts.demands import Demand, demands_of, with_only
from alb._solve.conflicts.trials import Trials


def conflict(line: Line, problem: Problem, trials: Trials) -> list[Demand]:
    """Demands that no line meets, given that none meets all. With time enough, each is needed.

    Whole rules are tried first, and then halves of those that stay. Only a proof drops a demand.
    """
    kept = list(dict.fromkeys(demands_of(line, problem)))
    batches = deque(_by_rule(kept))
    while batches and trials.remaining > 0:
        batch = batches.popleft()
        spared = set(batch)
        rest = [demand for demand in kept if demand not in spared]
        if trials.first_line(*with_only(rest, line, problem)).status == "infeasible":
            kept = rest
        elif half := len(batch) // 2:
            batches += [batch[:half], batch[half:]]
    return kept


def sentence(demands: list[Demand]) -> str:
    clauses = []
    for same in _by_rule(demands):
        many = len(same) > words.MOST_LISTED
        clauses += [f"{len(same)} {same[0].rule}"] if many else [each.clause for each in same]
    opening = "these cannot all hold" if len(demands) > 1 else "this cannot hold"
    return f"{opening}: {'; '.join(clauses)}"


def _by_rule(demands: list[Demand]) -> list[list[Demand]]:
    return [list(same) for _, same in groupby(demands, key=lambda demand: demand.rule)]
