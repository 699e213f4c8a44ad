"""A question made ready for the search: its model, its bounds and its guide."""

from collections import Counter
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from alb._preprocess.instance import Ints
from alb._solve.balance import EMPTY, Balance, Load
from alb._solve.bounds.completion.bound import NO_COMPLETIONS, Completions
from alb._solve.bounds.covering import relaxed_prices
from alb._solve.bounds.duals import (
    GUIDE,
    WORK,
    Level,
    appraise,
    bin_packing_lists,
    price_list,
    tightness,
)
from alb._solve.bounds.knapsack import TOTAL_PRICE, new_knapsack
from alb._solve.bounds.multipliers import time_shares, urgency_of
from alb._solve.bounds.windows import find_margins
from alb._solve.encoding.crew import build_crew, group_twins, name_workers
from alb._solve.encoding.graph import BACK, FRONT, Graph
from alb._solve.encoding.thresholds import Split, split_budget
from alb._solve.kernels.bits import pack
from alb._solve.question import Question
from alb._solve.rules.load_test import build_load_test
from alb._solve.stations.data import Model

#: The guide's tie-breaks may shift prices by this many times the idle share, up to a limit.
_TIE_BREAK, _MOST_TIE_BREAK = 5, 0.05
#: The weight in the guide of prices from the relaxation.
_RELAXED_WEIGHT = 0.9


class Prepared:
    def __init__(self, question: Question, graph: Graph) -> None:
        instance, size = question.instance, question.instance.task_count
        self.question = question
        self.kinds = group_twins(question)
        test = build_load_test(question, [workers[0] for workers in self.kinds])
        crew, words = build_crew(question, self.kinds)
        positional = len(question.nominal) > 1
        self.stations = question.stations if positional else min(question.stations, size)
        self.uncertain: list[bool] = (
            instance.uncertain_stations.tolist() if positional else [False] * self.stations
        )
        #: The words of a state that hold tasks, and the state with all tasks left.
        self.task_words = graph.ancestors.shape[2]
        self.root = np.zeros(words + positional, np.int64)
        self.root[: self.task_words] = pack(np.ones(size, np.bool_))

        self.work = test.nominal.min(axis=0)
        self.capacity = max(int(test.capacity.max()), 1)
        margins = find_margins(graph.ancestors, self.work, self.capacity)
        windows = np.array([margins[FRONT], self.stations - 1 - margins[BACK]])
        homeless = (test.nominal > test.capacity[:, None]).all(axis=0) | (windows[0] > windows[1])
        self.hopeless = bool(homeless.any())

        #: Whether each state tunes its own prices. That pays if few workers are alike.
        self.pays_wages = len(self.kinds) > 2 and bool((crew.most < self.stations).all())
        by_work = price_list(self.work, np.maximum(test.capacity, 0))
        self.model = Model(
            test=test,
            graph=graph,
            crew=crew,
            windows=windows,
            price_lists=np.array([by_work, by_work, *bin_packing_lists(self.work, test.capacity)]),
            shares=time_shares(test, len(self.kinds)),
            urgency=urgency_of(graph.ancestors),
            completions=NO_COMPLETIONS,
            verdicts=np.zeros((2, size, size), np.int8),
            positional=positional,
        )
        if instance.maximises and self.work.sum() < TOTAL_PRICE:
            # A station with uncertain tasks holds less work than its capacity.
            lists = self.model.price_lists
            np.minimum(lists[WORK], self._appraise(self.work, 32768, steps=0), out=lists[WORK])
        self.root_wages = np.ones((1, len(self.kinds)), np.float32)
        #: Task prices from a relaxation, and whether this question's own has been solved.
        self.relaxed: Ints | None = None
        self.relaxation_solved = self.adopted = False
        #: The work that searches have spent on this question.
        self.spent = 0
        self._guided_side: int | None = None

    def level(self, first: int, last: int, side: int) -> Level:
        uncertain = sum(self.uncertain[first : last + 1]) if self.model.positional else 0
        return Level(first, last, side, uncertain, self.uncertain[first if side == FRONT else last])

    def use_completions(self, completions: Completions) -> None:
        self.model = self.model._replace(completions=completions)

    def relax(self, pivots: int, stop: Ints) -> None:
        """Solve the linear relaxation, and use its prices if they tell more than the times."""
        model, level = self.model, self.level(0, self.stations - 1, FRONT)
        sack = new_knapsack(len(self.work), self.capacity, 1024)
        self.relaxation_solved = True
        self.adopt(
            relaxed_prices(self.split, model.graph.ancestors, model.crew, sack, level, pivots, stop)
        )

    def adopt(self, prices: Ints) -> None:
        """Use the prices from the relaxation of this question or a similar one."""
        model, level = self.model, self.level(0, self.stations - 1, FRONT)
        relaxed = self._appraise(prices, columns=16384, steps=20_000)
        by_work, by_relaxed = (
            tightness(model.crew, self.root, listed, len(prices), level)
            for listed in (model.price_lists[WORK], relaxed)
        )
        self.adopted = True
        if by_relaxed > 1.001 * by_work or by_relaxed > 1:
            self._add_relaxed(relaxed)

    def _add_relaxed(self, prices: Ints) -> None:
        self.model = self.model._replace(price_lists=np.vstack([self.model.price_lists, prices]))
        self.relaxed, self._guided_side = prices[: len(self.work)], None

    def guide(self, side: int) -> None:
        """Set the prices by which a pass from this side ranks its states.

        Idle time comes first. Then long tasks and those with much work behind them go early.
        """
        if self._guided_side == side:
            return
        instance, work = self.question.instance, self._typical_work()
        supply = self.stations * self.capacity
        tie_break = min(_TIE_BREAK * max(supply - work.sum(), 0.5) / supply, _MOST_TIE_BREAK)
        behind = (instance.tails if side == FRONT else instance.heads) + 1.0
        weights = work * (1 + tie_break * (work / self.capacity + behind / behind.max()))
        weights *= (TOTAL_PRICE - 1) / (weights.sum() or 1)
        if self.relaxed is not None:
            weights += _RELAXED_WEIGHT * (self.relaxed - weights)
        steps = 0 if self.pays_wages else 300
        self.model.price_lists[GUIDE] = self._appraise(
            weights.astype(np.int64), 64 if self.relaxed is None else 1024, steps
        )
        self._guided_side = side

    def _typical_work(self) -> NDArray[np.float64]:
        """Each task's time, plus a fair share of what delays and uncertain stations will cost."""
        test = self.model.test
        if self.question.instance.maximises:
            # One delay is borne by a whole station: it has that much less room for such tasks.
            share = test.nominal / np.maximum(test.capacity[:, None] - test.deviation, 1)
        else:
            tasks = max(len(self.work) // self.stations, 1)
            share = min((test.slow[tasks] + test.share[0] / test.share[1]) / tasks, 1)
        times = test.nominal + share * test.deviation
        by_station = times.reshape(-1, len(self.kinds), len(self.work)).min(axis=1)
        return np.asarray(by_station[0] if test.protected else by_station.mean(axis=0))

    def _appraise(self, prices: Ints, columns: int, steps: int) -> Ints:
        test, origin = self.split
        sack = new_knapsack(len(prices), self.capacity, columns)
        worth = np.zeros(len(self.model.test.capacity), np.int64)
        np.maximum.at(
            worth, origin, appraise(test, self.model.graph.ancestors, sack, prices, steps)
        )
        return price_list(prices, worth)

    @cached_property
    def split(self) -> Split:
        return split_budget(self.model.test, len(self.kinds), self.question.budget)

    @cached_property
    def orders(self) -> Ints:
        """By side: the tasks in an order of precedence, the most work behind first."""
        by_head = np.argsort(-self.question.instance.heads[::-1], kind="stable")
        return np.array([np.arange(len(by_head)), len(by_head) - 1 - by_head], np.int64)

    def name_workers(self, loads: list[Load], side: int) -> Balance:
        """Turn loads by kind of worker, in the order filled from ``side``, into a balance."""
        loads = loads + [EMPTY] * (self.stations - len(loads))
        instance, uses = self.question.instance, Counter(kind for kind, _ in loads)
        names = [
            iter(name_workers(instance, twins, uses[kind])) for kind, twins in enumerate(self.kinds)
        ]
        named = [Load(next(names[kind]), tasks) if tasks else EMPTY for kind, tasks in loads]
        if not self.model.positional:
            named = [load for load in named if load.tasks]
        return tuple(named if side == FRONT else reversed(named))
