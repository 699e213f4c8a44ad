"""A limit on the tasks that leave today's station. It is a total of the state.

A move counts as soon as it is certain: when a task is taken before its station, or its station is
filled without it. So a load is maximal only in the tasks whose station is not still to come, and
tasks cannot be swapped.
"""

from typing import NamedTuple

import numpy as np

from alb._preprocess.instance import Ints
from alb._solve.kernels.jit import inline
from alb._solve.questions.question import Question
from alb._solve.rules.rule import Rule, in_force
from alb._solve.rules.together import Members, groups_of
from alb._solve.techniques import RELAXATIONS, SHIFTS, Technique

RULE = Rule(
    binds=in_force("--max-moves"),
    keeps=RELAXATIONS | SHIFTS | Technique.TWINS | Technique.LOCAL_SEARCH,
    positional=True,
    has_total=True,
)


class Moves(NamedTuple):
    #: By task of the line: today's station, or -1. It is empty if moves are not limited.
    current: Ints
    most: int


def encode(question: Question) -> Moves:
    """A task whose station lies beyond the line's end has moved from the start."""
    current = question.instance.current
    beyond = current >= question.stations
    most = min(question.instance.problem.max_moves or 0, len(current)) - int(beyond.sum())
    return Moves(np.where(beyond, -1, current), most)


def stations_today(question: Question) -> Ints:
    """By task: the latest station that one of its members has today, or -1."""
    today, current = np.full(question.instance.task_count, -1), encode(question).current
    if len(current):
        np.maximum.at(today, groups_of(question), current)
    return today


@inline
def at_and_after(moves: Moves, members: Members, task: int, station: int) -> tuple[int, int]:
    """How many of a task's members are at this station today, and how many at a later one."""
    at = after = 0
    if len(moves.current):
        for index in range(members.start[task], members.start[task + 1]):
            at += moves.current[members.tasks[index]] == station
            after += moves.current[members.tasks[index]] > station
    return at, after


@inline
def moves_at(moves: Moves, members: Members, task: int, station: int) -> int:
    """How many of a task's members move if it is at this station."""
    count = 0
    if len(moves.current):
        for index in range(members.start[task], members.start[task + 1]):
            today = moves.current[members.tasks[index]]
            count += today >= 0 and today != station
    return count
