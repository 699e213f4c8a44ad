"""Anneal a line until it answers a question. The line to start from need not answer it."""

from random import Random

import numpy as np

from alb._preprocess.instance import Ints
from alb._solve import tuning
from alb._solve.balance import EMPTY, Balance, Load
from alb._solve.local_search.anneal import Schedule, anneal
from alb._solve.local_search.layout import Layout
from alb._solve.local_search.start import costs_of, from_line, from_nothing, spent_on, station_of
from alb._solve.local_search.state import MOST_LEVEL, NEW_RATES, Annealing
from alb._solve.questions.graph import FRONT
from alb._solve.questions.outcome import Outcome
from alb._solve.rules.encoded import EncodedQuestion
from alb._solve.rules.load_test import spare_words
from alb._solve.rules.together import groups_of
from alb._solve.run import Limits

#: The most places for tasks at all stations together.
_MOST_PLACES = 1 << 22
#: What it takes to set out.
_WORK_PER_TASK = 500
_HEATS = -np.log((np.arange(1024) + 0.5) / 1024)


def anneal_line(
    encoded: EncodedQuestion,
    start: Balance | None,
    aim: int,
    work: int,
    seed: int,
    limits: Limits,
) -> Outcome:
    """Spend about so much work. ``start`` keeps all rules, but may be too large or too dear."""
    random, overhead = Random(seed), _WORK_PER_TASK * len(encoded.work)
    loads = from_line(encoded, start, random) if start else from_nothing(encoded, random)
    if loads is None:
        return Outcome(work=overhead)
    annealing = _new_annealing(encoded, loads, aim, random)
    # Temperatures go by the share of a station that a task takes.
    task = len(loads) / len(encoded.work)
    hottest = tuning.HOTTEST[seed % len(tuning.HOTTEST)] if start else tuning.MELTING
    first_fault, last_fault = tuning.FAULT_ENERGIES
    schedule = Schedule(
        work,
        rating_work=1 + int(encoded.test_work / task / 4),
        temperatures=(task * hottest, task * tuning.COLDEST),
        fault_weights=(task * first_fault, task * last_fault),
        square_weight=tuning.LEVEL_ENERGY if aim == MOST_LEVEL else tuning.SQUARE_ENERGY,
    )
    found, done = anneal(annealing, schedule, limits.stop)
    outcome = Outcome(work=done + overhead)
    if found:
        outcome.balance = _decode(encoded, annealing.best)
    return outcome


def _moves_left(encoded: EncodedQuestion, loads: list[Load]) -> int:
    real = encoded.test.real
    if not real or len(real.moves.current) == 0:
        return 0
    stations, current = station_of(loads)[groups_of(encoded.question)], real.moves.current
    return real.moves.most - int(((current >= 0) & (current != stations)).sum())


def _new_annealing(
    encoded: EncodedQuestion, loads: list[Load], aim: int, random: Random
) -> Annealing:
    size, stations = len(encoded.work), len(loads)
    sizes = np.array([len(load.tasks) for load in loads], np.int64)
    width = max(min(size, _MOST_PLACES // stations), int(sizes.max())) + 2
    tasks, place = np.zeros((stations, width), np.int64), np.zeros(size, np.int64)
    for row, load in zip(tasks, loads, strict=True):
        row[: len(load.tasks)], place[list(load.tasks)] = load.tasks, range(len(load.tasks))
    kinds = np.array([max(load.worker, 0) for load in loads], np.int64)
    operators = np.array([load.operators * (load.worker >= 0) for load in loads], np.int64)
    nominal = encoded.test.nominal
    able = nominal <= encoded.test.capacity[:, None]
    layout = Layout(
        station_of(loads),
        place,
        tasks,
        sizes,
        kinds,
        operators,
        uncertain=np.array(encoded.uncertain[:stations], np.int64),
        ratios=np.zeros(stations),
        faults=np.zeros(stations),
        times=np.where(able, nominal, (nominal * able).max(axis=0)),
        spare=np.zeros(spare_words(encoded.test), np.int64),
    )
    employed, *left = spent_on(encoded, loads)
    return Annealing(
        encoded.test,
        encoded.graph,
        encoded.crew,
        layout,
        costs_of(encoded),
        employed,
        most_operators=encoded.operators,
        aim=aim,
        tally=np.array([0, _moves_left(encoded, loads), *left, random.getrandbits(62)], np.int64),
        gauges=np.zeros(NEW_RATES + 4),
        blames=np.ones(stations),
        best=np.zeros(size + 2 * stations, np.int64),
        shifted=np.zeros(2 * size + 2, np.int64),
        heats=_HEATS,
    )


def _decode(encoded: EncodedQuestion, best: Ints) -> Balance:
    placed, posts = np.split(best, [len(encoded.work)])
    loads = [
        Load(kind, tasks, operators)
        if (tasks := tuple(np.flatnonzero(placed == station).tolist()))
        else EMPTY
        for station, (kind, operators) in enumerate(posts.reshape(2, -1).T.tolist())
    ]
    return encoded.decode(loads, FRONT)
