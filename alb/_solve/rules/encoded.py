"""A question under all its rules, as the arrays that the searches read."""

from collections import Counter
from functools import cached_property

import numpy as np

from alb._preprocess.instance import Ints
from alb._solve.balance import EMPTY, Balance, Load
from alb._solve.kernels.bits import pack
from alb._solve.questions.crew import build_crew, group_twins, name_workers
from alb._solve.questions.graph import FRONT, Graph
from alb._solve.questions.level import Level
from alb._solve.questions.question import Question
from alb._solve.rules.catalogue import rules_of, sound_for
from alb._solve.rules.load_test import build_load_test
from alb._solve.rules.thresholds import Split, split_budget
from alb._solve.techniques import ALL, Technique


class EncodedQuestion:
    def __init__(self, question: Question, graph: Graph, allowed: Technique = ALL) -> None:
        instance, size = question.instance, question.instance.task_count
        self.question, self.graph = question, graph
        self.techniques = sound_for(question, allowed)
        self.positional = any(rule.positional for rule in rules_of(question))
        self.kinds = group_twins(question, self.techniques)
        self.test = build_load_test(question, [workers[0] for workers in self.kinds])
        self.crew, words = build_crew(question, self.kinds, self.techniques)
        self.stations = question.stations if self.positional else min(question.stations, size)
        #: By station.
        self.uncertain: list[bool] = (
            instance.uncertain_stations.tolist() if self.positional else [False] * self.stations
        )
        #: The words of a state that hold tasks, and the state with all tasks left. If the question
        #: is positional, its last word counts the stations.
        self.task_words = graph.ancestors.shape[2]
        self.root = np.zeros(words + self.positional, np.int64)
        self.root[: self.task_words] = pack(np.ones(size, np.bool_))
        #: Each task's least time, and the largest capacity.
        self.work = self.test.nominal.min(axis=0)
        self.capacity = max(int(self.test.capacity.max()), 1)
        #: By side and two tasks: 1 if the first is harder, -1 if it is not, 0 until that is asked.
        self.harder = np.zeros((2, size, size), np.int8)

    def level(self, filled: int, side: int) -> Level:
        """Where a search from this side stands after so many stations."""
        first = filled if side == FRONT else 0
        last = first + self.stations - filled - 1
        uncertain = sum(self.uncertain[first : last + 1]) if self.positional else 0
        return Level(first, last, side, uncertain, self.uncertain[first if side == FRONT else last])

    @cached_property
    def split(self) -> Split:
        return split_budget(self.test, len(self.kinds), self.question.budget)

    @cached_property
    def orders(self) -> Ints:
        """By side: the tasks in an order of precedence, the most work behind first."""
        by_head = np.argsort(-self.question.instance.heads[::-1], kind="stable")
        return np.array([np.arange(len(by_head)), len(by_head) - 1 - by_head], np.int64)

    def decode(self, loads: list[Load], side: int) -> Balance:
        """Turn loads by kind of worker, in the order filled from ``side``, into a balance."""
        loads = loads + [EMPTY] * (self.stations - len(loads))
        instance, uses = self.question.instance, Counter(load.worker for load in loads)
        names = [
            iter(name_workers(instance, twins, uses[kind])) for kind, twins in enumerate(self.kinds)
        ]
        named = [Load(next(names[kind]), tasks) if tasks else EMPTY for kind, tasks in loads]
        if not self.positional:
            named = [load for load in named if load.tasks]
        return tuple(named if side == FRONT else reversed(named))
