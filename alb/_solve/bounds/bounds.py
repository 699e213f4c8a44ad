"""All bounds that are known for one question. They grow stronger as its search goes on."""

from functools import cached_property

import numpy as np

from alb._preprocess.instance import Ints
from alb._solve import tuning
from alb._solve.bounds.chain_values import chain_values, chain_work, table_work
from alb._solve.bounds.completion.bound import NO_COMPLETION_BOUND
from alb._solve.bounds.duals import (
    WORK,
    best_values_of,
    bin_packing_solutions,
    dual_solution,
    scaled_duals,
    tightness,
)
from alb._solve.bounds.knapsack import DUAL_TOTAL, new_knapsack
from alb._solve.bounds.packing import packing_weights
from alb._solve.bounds.windows import find_windows
from alb._solve.kernels.simd import Rows32
from alb._solve.questions.graph import FRONT
from alb._solve.rules.encoded import EncodedQuestion
from alb._solve.rules.parallel import per_operator
from alb._solve.techniques import Technique

#: A station's best value, for duals that are shares of it.
_WHOLE = 1 << 24


class Bounds:
    def __init__(self, encoded: EncodedQuestion) -> None:
        test, work, techniques = encoded.test, encoded.work, encoded.techniques
        self.encoded = encoded
        #: Each task's earliest station, and its latest.
        self.windows = find_windows(encoded)
        fits = (test.nominal <= test.capacity[:, None]).any(axis=0)
        #: Whether some task has no station, which refutes the question without a search.
        self.refute = not (fits & (self.windows[0] <= self.windows[1])).all()

        by_work = self._solution(work, np.maximum(test.capacity, 0))
        solutions = [by_work, by_work]
        if Technique.BIN_PACKING in techniques:
            solutions += bin_packing_solutions(work, test.capacity)
        #: The tightest of the rules' own dual solutions, each with its tightness.
        self.by_rules = self._solutions_of_rules(by_work)
        #: Dual solutions that hold for every state, one to a row.
        self.duals = np.array([*solutions, *(solution for _, solution in self.by_rules)])
        if encoded.question.instance.maximises and work.sum() < DUAL_TOTAL:
            # A station with uncertain tasks holds less work than its capacity.
            self.duals[WORK] = np.minimum(by_work, self.complete(work, 32768, steps=0))

        few_alike = len(encoded.kinds) > 2 and bool((encoded.crew.most < encoded.stations).all())
        #: Whether each state tunes its own duals, and the multipliers that the root starts from.
        self.uses_multipliers = Technique.MULTIPLIERS in techniques and few_alike
        self.root_multipliers = np.ones((1, len(encoded.kinds)), np.float32)
        self.completion = NO_COMPLETION_BOUND
        #: The duals of a covering relaxation, if they have proved useful; the latest tried, with
        #: the effort of valuing them; and whether this question's own was solved.
        self.covering: Ints | None = None
        self._adopted: tuple[Ints | None, int] = None, 0
        self.covering_solved = False
        #: The side for which the guide's dual solution is set.
        self.guided_side: int | None = None
        #: The work that searches have spent with these bounds.
        self.spent = 0

    def adopt(self, duals: Ints, work: float) -> None:
        """Use duals from the covering relaxation of this question or a similar one.

        Their best values take about so much work, or that of the roughest valuation.
        """
        costs = self._valuation_costs
        effort = sum(cost <= max(work, costs[0]) for cost in costs)
        if self._adopted[0] is duals and effort <= self._adopted[1]:
            return
        self._adopted = duals, effort
        self._keep_if_tighter(self.valued(duals), duals)

    def valued(self, duals: Ints) -> Ints:
        """Make duals a solution, with the effort that the latest covering duals got."""
        encoded, size, effort = self.encoded, len(duals), max(self._adopted[1], 1)
        chain_effort = tuning.CHAIN_EFFORTS[:effort][-1]
        values = chain_values(encoded.thresholds, encoded.chains, duals, *chain_effort)
        finest = effort > len(tuning.CHAIN_EFFORTS)
        if finest and self.tightness(self._solution(duals, values)) <= 1:
            values = np.minimum(values, self.complete(duals, *tuning.COVERING_EFFORT)[size:])
        return self._solution(duals, values)

    def best_solution(self) -> Ints:
        """The tightest whose duals a knapsack can add up."""
        if self.covering is None:
            return self.valued(scaled_duals(self.encoded.work))
        return np.asarray(self.duals[-1])

    @cached_property
    def _valuation_costs(self) -> list[int]:
        """Of each effort by chains, and of the finest with a search among the loads after it."""
        encoded, (columns, steps) = self.encoded, tuning.COVERING_EFFORT
        costs = [chain_work(encoded, *effort) for effort in tuning.CHAIN_EFFORTS]
        searches = len(encoded.split.origin) * (table_work(encoded, columns) + steps // 4)
        return [*costs, costs[-1] + searches]

    def _keep_if_tighter(self, solution: Ints, duals: Ints) -> None:
        tight = self.tightness(solution)
        self.refute |= tight > 1
        if tight > self.tightest * (1 if self.covering is not None else 1.001):
            others = self.duals if self.covering is None else self.duals[:-1]
            self.duals, self.tightest = np.vstack([others, solution]), tight
            if self.covering is not duals:
                self.covering, self.guided_side = duals, None

    @property
    def guided_by_multipliers(self) -> bool:
        """With few kinds, the covering relaxation's duals say more, even deep in the search."""
        distinct = self.encoded.question.instance.workforce == "distinct"
        return self.uses_multipliers and (distinct or self.covering is None)

    @cached_property
    def tightest(self) -> float:
        return max([self.tightness(self.duals[WORK]), *(tight for tight, _ in self.by_rules)])

    @cached_property
    def packing(self) -> Rows32:
        return packing_weights(self.encoded)

    def complete(self, duals: Ints, columns: int, steps: int) -> Ints:
        """Make duals a solution. More columns and steps of the knapsack make it tighter."""
        encoded = self.encoded
        test, origin = encoded.split
        sack = new_knapsack(encoded.test, columns)
        by_split_row = best_values_of(test, encoded.graph.ancestors, sack, duals, steps)
        best_values = np.zeros(len(encoded.test.capacity), np.int64)
        np.maximum.at(best_values, origin, by_split_row)
        return self._solution(duals, best_values)

    def tightness(self, solution: Ints) -> float:
        encoded = self.encoded
        size, root = len(encoded.work), encoded.level(0, FRONT)
        return tightness(encoded.test.real, encoded.crew, encoded.root, solution, size, root)

    def _solution(self, duals: Ints, best_values: Ints) -> Ints:
        return dual_solution(duals, per_operator(best_values, self.encoded.operators))

    def _solutions_of_rules(self, by_work: Ints) -> list[tuple[float, Ints]]:
        encoded = self.encoded
        offered = (offer for rule in encoded.rules for offer in rule.duals(encoded.question))
        solutions = [self._solution(duals, encoded.per_row(values)) for duals, values in offered]
        if encoded.shares is not None and not encoded.question.instance.maximises:
            duals = np.minimum(encoded.shares.min(axis=0), 1) * _WHOLE
            solutions.append(
                self._solution(duals.astype(np.int64), encoded.per_row(np.array(_WHOLE + 1)))
            )
        if not solutions:
            return []
        least = tuning.RULE_DUALS_SHARE * min(self.tightness(by_work), 1)
        ranked = sorted(((self.tightness(each), each) for each in solutions), key=lambda it: -it[0])
        return [each for each in ranked[: tuning.MOST_RULE_DUALS] if each[0] > least]
