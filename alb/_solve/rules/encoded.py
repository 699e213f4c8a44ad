"""A question under all its rules, as the arrays that the searches read."""

from collections import Counter
from functools import cached_property
from itertools import accumulate
from typing import Any

import numpy as np
from numpy.typing import NDArray

from alb._preprocess.instance import Bools, Floats, Ints
from alb._solve.balance import EMPTY, Balance, Load
from alb._solve.kernels.bits import pack
from alb._solve.questions.chains import Chains, cover_by_chains
from alb._solve.questions.crew import build_crew, group_twins, name_workers, time_traits
from alb._solve.questions.graph import FRONT, Graph
from alb._solve.questions.level import Level
from alb._solve.questions.question import Question
from alb._solve.questions.state import TOTAL_WORDS, TOTALS
from alb._solve.rules import parallel, uncertain_stations
from alb._solve.rules.catalogue import rules_of, sound_for
from alb._solve.rules.load_test import build_load_test
from alb._solve.rules.thresholds import Split, Thresholds, split_budget, thresholds_of
from alb._solve.rules.together import groups_of
from alb._solve.techniques import ALL, Technique

_MOST_COMPARISONS = 20_000_000


class EncodedQuestion:
    def __init__(self, question: Question, graph: Graph, allowed: Technique = ALL) -> None:
        instance, size = question.instance, question.instance.task_count
        self.question, self.graph = question, graph
        self.rules, self.techniques = rules_of(question), sound_for(question, allowed)
        self.positional = any(rule.positional for rule in self.rules)
        own = (traits for rule in self.rules for traits in rule.worker_traits(question))
        traits = np.hstack([*time_traits(question), *own])
        self.kinds = group_twins(traits, self.techniques)
        self.test = build_load_test(question, [workers[0] for workers in self.kinds])
        self.crew, words = build_crew(question, self.kinds)
        #: The most at one station.
        self.operators = parallel.most_operators(question)
        #: The levels of a search, and for each whether its station is uncertain.
        self.stations = min(question.stations, size * self.operators + instance.named_stations)
        self.uncertain = [False] * self.stations
        if uncertain_stations.RULE in self.rules:
            self.stations, self.uncertain = question.stations, instance.uncertain_stations.tolist()
        self._uncertain_before = [0, *accumulate(self.uncertain)]
        #: The words of a state that hold tasks and that hold totals, and the first state.
        self.task_words = graph.ancestors.shape[2]
        self.totals = TOTALS if any(rule.has_total for rule in self.rules) else 0
        self.root = np.zeros(words + (TOTAL_WORDS if self.totals else self.positional), np.int64)
        self.root[: self.task_words] = pack(np.ones(size, np.bool_))
        #: Each task's least time, and the largest capacity.
        self.work = self.test.nominal[-len(self.kinds) * len(question.nominal) :].min(axis=0)
        self.capacity = max(int(self.test.capacity.max()), 1)
        #: By side and two tasks: 1 if the first is harder, -1 if it is not, 0 until that is asked.
        self.harder = np.zeros((2, size, size), np.int8)

    def level(self, filled: int, side: int) -> Level:
        """Where a search from this side stands after so many stations."""
        first = filled if side == FRONT else 0
        last = first + self.stations - filled - 1
        uncertain = self._uncertain_before[last + 1] - self._uncertain_before[first]
        return Level(first, last, side, uncertain, self.uncertain[first if side == FRONT else last])

    @cached_property
    def replaceable(self) -> Bools:
        """By kind: whether it is limited, and another has no longer times."""
        traits = np.hstack(time_traits(self.question))[[twins[0] for twins in self.kinds]]
        if len(traits) * traits.size > _MOST_COMPARISONS:
            return np.zeros(len(traits), np.bool_)
        no_slower = (traits[:, None] <= traits).all(axis=2)
        return np.asarray((no_slower & ~no_slower.T).any(axis=0) & (self.crew.mask > 0))

    @cached_property
    def split(self) -> Split:
        budget = self.question.budget if Technique.THRESHOLDS in self.techniques else None
        return split_budget(self.test, len(self.kinds), budget)

    @cached_property
    def thresholds(self) -> Thresholds:
        return thresholds_of(self.test, self.question, Technique.THRESHOLDS in self.techniques)

    @cached_property
    def chains(self) -> Chains:
        return cover_by_chains(self.question.instance)

    @cached_property
    def task_traits(self) -> Ints:
        """By task: the figures in which it must match another to replace it, besides its times."""
        traits = [trait for rule in self.rules for trait in rule.task_traits(self.question)]
        return np.ascontiguousarray(np.array(traits, np.int64).reshape(-1, len(self.work)).T)

    @cached_property
    def shares(self) -> Floats | None:
        """By kind and task: the share of a station that it takes, if a rule tells that."""
        offered = (rule.shares(self.question) for rule in self.rules if self.operators == 1)
        shares = next((each for each in offered if each is not None), None)
        if shares is None or Technique.DELAY_SHARES not in self.techniques:
            return None
        fits = (self.test.nominal <= self.test.capacity[:, None])[: len(self.kinds)]
        return np.where(fits, shares[[twins[0] for twins in self.kinds]], np.inf)

    @cached_property
    def test_work(self) -> int:
        """About how many times dearer the test of a load is than a sum of times."""
        test = self.test
        products = max(len(test.real.mix.shares) if test.real else 0, 1)
        return (
            1 + 2 * products * test.delayed + (6 if test.real else 1) * bool(test.restricted.any())
        )

    def per_row(self, values: NDArray[Any]) -> NDArray[Any]:
        """Turn figures by number of operators and worker into figures by row."""
        question, workers = self.question, [twins[0] for twins in self.kinds]
        spread = np.broadcast_to(values, (self.operators, len(question.capacity)))[:, workers]
        return np.tile(spread, len(question.nominal)).reshape(-1)

    def decode(self, loads: list[Load], side: int) -> Balance:
        """Turn loads by kind of worker, in the order filled from ``side``, into a balance."""
        instance, uses = self.question.instance, Counter(load.worker for load in loads)
        names = [
            iter(name_workers(instance, twins, uses[kind])) for kind, twins in enumerate(self.kinds)
        ]
        named = [
            Load(next(names[kind]), self.members(tasks), operators) if tasks else EMPTY
            for kind, tasks, operators in loads
            if tasks or self.positional
        ]
        if side == FRONT:
            return tuple(named)
        return (*[EMPTY] * (self.stations - len(named)) * self.positional, *reversed(named))

    def members(self, tasks: tuple[int, ...]) -> tuple[int, ...]:
        """The line's own tasks behind these, some of which may be groups."""
        if self.question.before_merging is None:
            return tasks
        return tuple(np.flatnonzero(np.isin(groups_of(self.question), tasks)).tolist())
