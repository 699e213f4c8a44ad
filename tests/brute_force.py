"""Optima by exhaustion, from the problem's definition. Shares only the model with the solvers.

Sets of tasks are bit masks in the file's order. No bound or dominance rule is used.
"""

import math
from fractions import Fraction
from functools import cache
from itertools import islice, product
from statistics import NormalDist
from typing import NamedTuple

import numpy as np

#: The regret is taken over 2 ** intervals scenarios.
MAX_INTERVALS = 14


class Best(NamedTuple):
    value: Fraction
    #: The least sum of operators × load² among the lines with that value.
    levelling: Fraction
    #: Such a line, as the ``stations`` of a result with exact loads.
    stations: list[dict]


def optimum(line, problem, rounding=0):
    """The best objective value: None if no line exists, ``math.inf`` for an unbounded radius.

    Loads that hold a square root are true to 15 digits, and then raised by the share ``rounding``.
    """
    plant = _Plant(line, problem, rounding)
    if problem.objective == "cost" or problem.parallel > 1 or problem.max_moves is not None:
        best = plant.best_line()
        return best and best.value
    match problem.objective:
        case "stations":
            by_length = plant.bottlenecks(plant.overload, plant.horizon + len(line.tasks))
            return next((Fraction(n) for n, cost in enumerate(by_length, 1) if cost == 0), None)
        case "cycle-time":
            *_, best = plant.bottlenecks(plant.load_time, problem.stations)
            return None if best is None else best * plant.unit
        case "regret":
            return min(plant.regrets().values(), default=None)
    *_, best = plant.bottlenecks(plant.negative_radius, problem.stations)
    return None if best is None else -best * plant.unit


def best_line(line, problem):
    """The ``Best`` for the objectives stations, cycle-time and cost, or None without a line."""
    return _Plant(line, problem).best_line()


def regret_of(line, problem, stations):
    """The true regret of a result's ``stations``."""
    plant = _Plant(line, problem)
    bit = {task.id: 1 << index for index, task in enumerate(line.tasks)}
    loads = {
        (plant.names.index(station.worker), sum(bit[task] for task in station.tasks))
        for station in stations
        if station.tasks
    }
    return plant.regrets()[frozenset(loads)]


@cache
def _members(tasks):
    return [task for task in range(tasks.bit_length()) if tasks >> task & 1]


def _interval(time, problem):
    nominal = Fraction(time.nominal)
    if time.worst is None:
        return nominal, nominal * (1 + (problem.deviation or 0))
    return nominal, Fraction(time.worst)


class _Plant:
    """A line under a problem, with times as whole numbers of ``unit``."""

    def __init__(self, line, problem, rounding=0):
        self.line, self.problem, self.rounding = line, problem, rounding
        self.names = [worker.name for worker in line.workers] or [None]
        self.required = [worker.required for worker in line.workers] or [False]
        self.counts = [
            math.inf if problem.reuse_workers or worker.count == "unlimited" else worker.count
            for worker in line.workers
        ] or [math.inf]

        shares = {item.name: Fraction(item.share) for item in line.products} or {None: 1}
        self.mix = {name: Fraction(share, sum(shares.values())) for name, share in shares.items()}
        times, self.needs = {}, dict.fromkeys(self.mix, 0)
        self.able = [2 ** len(line.tasks) - 1] * len(self.names)
        for (index, task), item in product(enumerate(line.tasks), self.mix):
            given = task.time if task.times is None else task.times.get(item)
            if given is None:
                continue
            self.needs[item] |= 1 << index
            for worker, name in enumerate(self.names):
                if time := given.get(name) if isinstance(given, dict) else given:
                    times[worker, index, item] = _interval(time, problem)
                else:
                    self.able[worker] &= ~(1 << index)
        cycle_time = problem.cycle_time or Fraction(0)
        ends = [cycle_time, *(end for interval in times.values() for end in interval)]
        scale = math.lcm(*(end.denominator for end in ends))
        self.unit = Fraction(1, scale)
        self.cycle_time = int(cycle_time * scale)
        self.nominal = {key: int(low * scale) for key, (low, _) in times.items()}
        self.deviation = {key: int((high - low) * scale) for key, (low, high) in times.items()}

        bit = {task.id: 1 << index for index, task in enumerate(line.tasks)}
        self.everything = sum(bit.values())
        self.uncertain = sum(bit[task.id] for task in line.tasks if task.uncertain)
        self.today = {
            bit[task]: number for number, now in enumerate(line.current, 1) for task in now.tasks
        }
        #: After this station, all are alike.
        self.horizon = max(
            [number for task in line.tasks for number in task.stations]
            + [0 if problem.max_moves is None else len(line.current)]
        )

        # One station takes the line from a set of tasks that is closed under precedence to a
        # larger one.
        closed = np.arange(self.everything + 1)
        for task in line.tasks:
            for other in task.after:
                closed = closed[(closed & bit[task.id] == 0) | (closed & bit[other] != 0)]
        before, after = (closed[side] for side in np.nonzero(closed[:, None] & ~closed == 0))
        loads = after ^ before
        allowed = loads != 0
        for first, second in line.apart:
            allowed &= (loads & bit[first] == 0) | (loads & bit[second] == 0)
        for group in line.together:
            members = sum({bit[task] for task in group})
            allowed &= (loads & members == 0) | (loads & members == members)
        if line.limits:
            within = [self.within_limits(tasks) for tasks in range(self.everything + 1)]
            allowed &= np.array(within)[loads]
        self.before, self.after, self.loads = before[allowed], after[allowed], loads[allowed]

    def within_limits(self, tasks):
        for resource, limit in self.line.limits.items():
            uses = [self.line.tasks[task].uses.get(resource, 0) for task in _members(tasks)]
            names = {use for use in uses if isinstance(use, str)}
            if (len(names) if names else sum(uses)) > limit:
                return False
        return True

    def barred(self, number):
        """The tasks that may not be at a station."""
        tasks = enumerate(self.line.tasks)
        return sum(1 << n for n, task in tasks if task.stations and number not in task.stations)

    def staffings(self, used, operators=1):
        """Each worker who is still free, with the uses after one more station of theirs."""
        for worker, count in enumerate(self.counts):
            if used[worker] + operators <= count:
                # Of an unlimited worker it only matters whether a required one has worked.
                now = used[worker] + operators if count < math.inf else int(self.required[worker])
                yield worker, (*used[:worker], now, *used[worker + 1 :])

    def employs_the_required(self, used):
        return all(uses or not required for uses, required in zip(used, self.required, strict=True))

    def load_time(self, worker, tasks, _=None):
        """The load of a station with one operator."""
        if not self.line.products:
            return self.piece_time(worker, tasks, None)
        pieces = {item: self.piece_time(worker, tasks, item) for item in self.mix}
        mean = sum(self.mix[item] * time for item, time in pieces.items())
        unbounded = self.problem.peak == math.inf
        return mean if unbounded else max(mean, max(pieces.values()) / self.problem.peak)

    def piece_time(self, worker, tasks, item):
        members = _members(tasks & self.needs[item])
        load = sum(self.nominal[worker, task, item] for task in members)
        if self.problem.protection == "none":
            return load
        if self.problem.protection == "reliability":
            spread = math.sqrt(sum(self.line.tasks[task].sd ** 2 for task in members))
            margin = Fraction(NormalDist().inv_cdf(float(self.problem.reliability)) * spread)
            return (load + margin / self.unit) * (1 + self.rounding) if margin else load
        deviations = (self.deviation[worker, task, item] for task in members)
        deviations = iter(sorted(deviations, reverse=True))
        if self.problem.protection == "quota":
            return load + sum(islice(deviations, math.floor(self.problem.quota * len(members))))
        load += sum(islice(deviations, math.floor(self.problem.budget)))
        return load + self.problem.budget % 1 * next(deviations, 0)

    def overload(self, worker, tasks, _):
        return int(self.load_time(worker, tasks) > self.cycle_time)

    def negative_radius(self, worker, tasks, uncertain_station):
        idle = self.cycle_time - self.load_time(worker, tasks)
        uncertain = (tasks if uncertain_station else tasks & self.uncertain).bit_count()
        if idle < 0:
            return None
        if not uncertain:
            return -math.inf
        return -Fraction(idle, uncertain) if self.problem.objective == "radius-linf" else -idle

    def bottlenecks(self, cost, length):
        """For the first 1, 2, ... stations, the least that the costliest station of a line costs.

        ``cost(worker, tasks, uncertain_station)`` is None for a load that is not allowed.
        """
        radius = self.problem.objective.startswith("radius")
        stations = [radius and n in self.line.uncertain_stations for n in range(1, length + 1)]
        costs = {
            (worker, station, tasks): cost(worker, tasks, station)
            for tasks in np.unique(self.loads).tolist()
            for worker, able in enumerate(self.able)
            for station in set(stations)
            if not tasks & ~able
        }
        # Arrays hold the ranks of the exact costs. The last rank stands for "no line".
        ranked = [*sorted(set(costs.values()) - {None}), None]
        rank = {value: position for position, value in enumerate(ranked)}
        no_line = np.full(self.everything + 1, rank[None])
        tables = {key: no_line.copy() for key in product(range(len(self.names)), set(stations))}
        for (worker, station, tasks), value in costs.items():
            tables[worker, station][tasks] = rank[value]

        reached = {(0,) * len(self.names): np.append(0, no_line[1:])}
        for number, station in enumerate(stations, 1):
            barred = np.where(self.loads & self.barred(number), rank[None], 0)
            earlier = {used: np.maximum(by[self.before], barred) for used, by in reached.items()}
            for used, so_far in earlier.items():  # what is in `reached` leaves the station empty
                for worker, then in self.staffings(used):
                    through = np.maximum(so_far, tables[worker, station][self.loads])
                    np.minimum.at(reached.setdefault(then, no_line.copy()), self.after, through)
            ends = [done[-1] for used, done in reached.items() if self.employs_the_required(used)]
            yield ranked[min(ends, default=-1)]

    def best_line(self):
        """Slower than ``bottlenecks``, but with operators, costs, moves and levelling."""
        problem = self.problem
        loads = {
            (worker, tasks, operators): Fraction(time, operators)
            for tasks in np.unique(self.loads).tolist()
            for worker, able in enumerate(self.able)
            if not tasks & ~able
            for time in [self.load_time(worker, tasks)]
            for operators in range(1, problem.parallel + 1)
        }
        scale = math.lcm(*(load.denominator for load in loads.values()))
        loads = {post: int(load * scale) for post, load in loads.items()}
        unit, most = self.unit / scale, self.cycle_time * scale
        if problem.objective == "cycle-time":
            found = self.cheapest(loads, lambda rest, load, *_: (max(rest[0], load),), 0)
            if found is None:
                return None
            most = found[0][0]

        prices = [Fraction(worker.cost) for worker in self.line.workers] or [Fraction(1)]
        cents = math.lcm(*(price.denominator for price in prices))
        prices = [int(price * cents) for price in prices]
        # What each worker's operator adds to the objective, and what an empty station does.
        each, gap = {
            "stations": ([cents] * len(prices), cents),
            "cost": (prices, 0),
            "cycle-time": ([0] * len(prices), 0),
        }[problem.objective]

        def add(rest, load, worker, operators):
            return rest[0] + operators * each[worker], rest[1] + operators * load * load

        found = self.cheapest({post: x for post, x in loads.items() if x <= most}, add, gap)
        if found is None:
            return None
        (value, levelling), posts = found
        stations = [
            {
                "worker": self.names[worker] if tasks else None,
                "operators": operators,
                "tasks": [self.line.tasks[task].id for task in _members(tasks)],
                "load": loads.get((worker, tasks, operators), 0) * unit,
            }
            for worker, tasks, operators in posts
        ]
        value = most * unit if problem.objective == "cycle-time" else Fraction(value, cents)
        return Best(value, levelling * unit**2, stations)

    def cheapest(self, loads, add, gap):
        """The least key of a line made of ``loads``, and its (worker, tasks, operators).

        ``add(key, load, worker, operators)`` puts a station before a line, and an empty station
        adds ``gap`` to the first part of a key.
        """
        problem = self.problem
        steps = cache(lambda done: self.loads[self.before == done].tolist())
        staffings = cache(lambda used, operators: list(self.staffings(used, operators)))
        barred = cache(self.barred)

        @cache
        def moved(tasks, number):
            today = {} if problem.max_moves is None else self.today
            return sum(1 for task, now in today.items() if task & tasks and now != number)

        @cache
        def rest(number, done, used, room, moves):
            if done == self.everything:
                return ((0, 0), ()) if self.employs_the_required(used) else None
            ways, following = [], min(number, self.horizon) + 1
            if (
                number <= self.horizon
                and room
                and (on := rest(following, done, used, room - 1, moves))
            ):
                ways.append(((on[0][0] + gap, *on[0][1:]), ((0, 0, 0), *on[1])))
            for tasks in steps(done):
                left = moves - moved(tasks, number)
                if left < 0 or tasks & barred(number):
                    continue
                for operators in range(1, min(problem.parallel, room) + 1):
                    for worker, then in staffings(used, operators):
                        if (post := (worker, tasks, operators)) in loads and (
                            on := rest(following, done | tasks, then, room - operators, left)
                        ):
                            ways.append(
                                (add(on[0], loads[post], worker, operators), (post, *on[1]))
                            )
            return min(ways, default=None)

        nobody = (0,) * len(self.names)
        return rest(1, 0, nobody, problem.stations or math.inf, problem.max_moves or 0)

    def lines(self):
        """Every line, as a set of (worker, tasks)."""

        @cache
        def completions(done, used, number):
            if done == self.everything:
                return {frozenset()} if self.employs_the_required(used) else set()
            if number > self.problem.stations:
                return set()
            after_a_gap = completions(done, used, number + 1) if number < self.horizon else set()
            return after_a_gap | {
                rest | {(worker, tasks)}
                for tasks in self.loads[self.before == done].tolist()
                if not tasks & self.barred(number)
                for worker, then in self.staffings(used)
                if not tasks & ~self.able[worker]
                for rest in completions(done | tasks, then, number + 1)
            }

        return list(completions(0, (0,) * len(self.names), 1))

    def regrets(self):
        """Every line's largest gap to the best line, over all times at an end of their interval."""
        intervals = [key for key, deviation in self.deviation.items() if deviation]
        assert len(intervals) <= MAX_INTERVALS, "too many scenarios for brute force"
        scenarios = np.arange(2 ** len(intervals))
        slow = {key: scenarios >> place & 1 for place, key in enumerate(intervals)}
        times = {
            key: nominal + self.deviation[key] * slow.get(key, 0 * scenarios)
            for key, nominal in self.nominal.items()
        }

        @cache
        def load_times(worker, tasks):
            return sum(times[worker, task, None] for task in _members(tasks))

        lines = self.lines()
        if not lines:
            return {}
        cycle_times = np.array([np.max([load_times(*load) for load in line], 0) for line in lines])
        gaps = (cycle_times - cycle_times.min(axis=0)).max(axis=1)
        return {line: gap * self.unit for line, gap in zip(lines, gaps.tolist(), strict=True)}
