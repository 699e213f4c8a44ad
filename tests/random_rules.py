"""Add the rules of real lines to a random case, tightly enough for them to matter.

A line is planted first, and most rules are drawn to let it pass and no more. So a case usually has
a line, but seldom the one that would be best without the rules. Some are drawn blindly instead.
"""

from decimal import Decimal
from graphlib import TopologicalSorter
from itertools import pairwise

import alb
from alb._model.line import Time
from alb._model.problem import pose
from tests.brute_force import best_line, optimum

ANY_OBJECTIVE = ("allowed", "together", "limits")
RULES = (*ANY_OBJECTIVE, "products", "reliability", "parallel", "cost", "moves", "level")


def add_rules(random, line, flags, rules):
    """Return the line and the flags with the named rules."""
    for _ in range(random.choice([1, 3, 3])):  # a case with a line says more than one without
        case = _Case(random, line, dict(flags), rules)
        for rule in RULES:
            if rule in rules:
                getattr(case, rule)()
        case.set_givens()
        ruled = alb.Line.model_validate(case.line)
        if optimum(ruled, pose(ruled, **case.flags)) is not None:
            break
    return ruled, case.flags


def without(rule, line, flags):
    """The case as one would pose it who overlooked a rule, or None if it does not have the rule."""
    data, others = dict(line), dict(flags)

    def tasks_with(**change):
        return [dict(task) | change for task in line.tasks]

    match rule:
        case "allowed":
            data["tasks"] = tasks_with(stations=())
        case "together" | "limits":
            del data[rule]
        case "products" if line.products:  # only the mix must fit, or every product
            others["peak"] = 1 if flags.get("peak") == "inf" else "inf"
        case "cost" if flags["objective"] == "cost":
            others["objective"] = "stations"
        case _:
            others.pop({"moves": "max_moves"}.get(rule, rule), None)
    relaxed = alb.Line.model_validate(data), others
    return None if relaxed == (line, flags) else relaxed


def binds(rule, line, flags):
    """Whether one who overlooks the rule gets another optimum, or for a cost a dearer line."""
    if not (relaxed := without(rule, line, flags)):
        return False
    right, wrong = [(each, pose(each, **given)) for each, given in ((line, flags), relaxed)]
    if rule == "cost":
        costs = {worker.name: worker.cost for worker in line.workers}
        fewest = best_line(*wrong)
        paid = fewest and sum(s["operators"] * costs.get(s["worker"], 1) for s in fewest.stations)
        return paid != optimum(*right)
    if flags.get("level"):
        return len({best and best[:2] for best in (best_line(*right), best_line(*wrong))}) > 1
    return optimum(*right) != optimum(*wrong)


class _Case:
    """Each rule is a method."""

    def __init__(self, random, line, flags, rules):
        self.random, self.flags = random, flags
        self.tasks = {task.id: dict(task) for task in line.tasks}
        self.workers = [dict(worker) for worker in line.workers]
        self.line = dict(line) | {"tasks": list(self.tasks.values()), "workers": self.workers}
        self.typical = max(max(t.nominal for task in line.tasks for t in _times(task.time)), 1)

        counts = [worker["count"] for worker in self.workers]
        finite = counts and "unlimited" not in counts and not flags.get("reuse_workers")
        most = min(sum(counts) if finite else 4, len(self.tasks))
        least = sum(worker["required"] for worker in self.workers)
        self.planted = self.cut(min(max(random.choice([2, 3, 3, 4]), least), most))
        self.size = len(self.planted)
        if {"allowed", "moves"} & set(rules) and random.random() < 0.3:
            self.planted.insert(random.randrange(self.size), [])
            self.size += 1
        self.number = {task: n for n, tasks in enumerate(self.planted, 1) for task in tasks}

    def blindly(self):
        return self.random.random() < 0.1

    def some(self, least, most):
        count = min(self.random.randint(least, most), len(self.tasks))
        return self.random.sample(list(self.tasks), count)

    def cut(self, stations):
        """A random order of work, cut into stations. Where it can, it parts the ``apart`` pairs."""
        for _ in range(10):
            graph = TopologicalSorter({name: task["after"] for name, task in self.tasks.items()})
            graph.prepare()
            order, ready = [], []
            while graph.is_active():
                ready += graph.get_ready()
                order.append(ready.pop(self.random.randrange(len(ready))))
                graph.done(order[-1])
            cuts = sorted(self.random.sample(range(1, len(order)), stations - 1))
            groups = [order[start:end] for start, end in pairwise([0, *cuts, len(order)])]
            if not any(set(pair) <= set(group) for pair in self.line["apart"] for group in groups):
                break
        return groups

    def allowed(self):
        for task in self.some(3, 5):
            anywhere = range(1, len(self.planted) + 2)
            first = self.random.choice(anywhere) if self.blindly() else self.number[task]
            more = self.random.sample(anywhere, self.random.choice([0, 0, 0, 1, 2]))
            self.tasks[task]["stations"] = [first, *more]

    def together(self):
        shared = [tasks for tasks in self.planted if len(tasks) > 1]
        groups = []
        for _ in range(self.random.randint(2, 3)):
            pool = self.random.choice(shared) if shared and not self.blindly() else list(self.tasks)
            groups.append(self.random.sample(pool, min(self.random.choice([2, 2, 3]), len(pool))))
        self.line["together"] = groups

    def limits(self):
        random, self.line["limits"] = self.random, {}
        for resource in random.choice([["space"], ["tool"], ["space", "tool"]]):
            amounts = [Decimal(text) for text in ("0", "1", "1.5", "2", "3", "4")]
            uses = {task: random.choice(amounts) for task in self.some(5, 9)}
            if resource == "tool":  # each planted station leans to a kind of its own
                uses = {
                    task: f"kind {self.number[task] + (random.random() < 0.15)}" for task in uses
                }
            for task, use in uses.items():
                self.tasks[task]["uses"] = self.tasks[task]["uses"] | {resource: use}
            taken = [[uses[task] for task in tasks if task in uses] for tasks in self.planted]
            limit = max(len(set(some)) if resource == "tool" else sum(some) for some in taken)
            self.line["limits"][resource] = max(limit - self.blindly(), 0)

    def products(self):
        random = self.random
        names = ["p", "q", "r"][: random.choice([2, 2, 3])]
        shares = [random.choice([1, 2, 3]), *random.choices([0, 1, 1, 1, 2, "0.5"], k=2)]
        self.line["products"] = [
            {"name": n, "share": s} for n, s in zip(names, shares, strict=False)
        ]
        if peak := random.choice([None, None, "1.1", "1.25", "4/3", "2", "inf", "inf"]):
            self.flags["peak"] = peak
        for task in self.tasks.values():
            if random.random() < 0.8:
                needing = [name for name in names if random.random() < 0.7] or names[:1]
                task["times"] = {name: self.varied(task["time"]) for name in needing}
                task["time"] = None

    def varied(self, time):
        if isinstance(time, dict):
            return {w: self.varied(own) for w, own in time.items() if self.random.random() < 0.97}
        factor = Decimal(self.random.choice(["0.5", "1", "1", "1.5", "2"]))
        return [end if end is None else end * factor for end in time]

    def reliability(self):
        self.flags["reliability"] = self.random.choice(
            ["0.5", "0.8", "0.9", "0.95", "0.99", "0.999"]
        )
        for task in self.some(4, 9):
            self.tasks[task]["sd"] = (
                self.typical * self.random.choice([1, 2, 3, 5, 8]) / Decimal(20)
            )

    def parallel(self):
        self.flags["parallel"] = self.random.choice([2, 2, 3])
        self.size += self.random.randint(1, 3)
        limited = [worker for worker in self.workers if worker["count"] != "unlimited"]
        for worker in self.random.sample(limited, min(len(limited), 2)):
            worker["count"] += self.random.randint(0, 2)

    def cost(self):
        self.flags["objective"] = "cost"
        for worker in self.workers:
            worker["cost"] = self.random.choice([0, 1, 1, 2, 2, "2.5", 3, 3, 4, 5, 7, 9])

    def moves(self):
        """Today's line is the planted one with tasks elsewhere or missing, so often invalid."""
        today = [list(tasks) for tasks in self.planted] + [[]] * self.blindly()
        displaced = self.some(0, 2)
        for task in displaced:
            today[self.number[task] - 1].remove(task)
            if self.random.random() < 0.8:
                self.random.choice(today).append(task)
        self.line["current"] = [{"tasks": tasks} for tasks in today]
        self.flags["max_moves"] = max(len(displaced) + self.random.choice([-1, 0, 0, 0, 1]), 0)

    def level(self):
        self.flags["level"] = True

    def set_givens(self):
        """The size is about the planted line's, and the cycle time about the least for that."""
        random, flags = self.random, self.flags
        size = max(self.size + random.choice([-1, 0, 0, 0, 0, 0, 1, 1]), 1)
        if "stations" in flags:
            flags["stations"] = size
        if "cycle_time" in flags:
            line = alb.Line.model_validate(self.line)
            shortest = flags | {"objective": "cycle-time", "stations": size, "cycle_time": None}
            if "stations" not in flags and random.random() < 0.6:  # the rules will cost a station
                for rule in (*ANY_OBJECTIVE, "moves"):
                    line, shortest = without(rule, line, shortest) or (line, shortest)
            if least := optimum(line, pose(line, **shortest)):
                factor = random.choice([0.97, 1, 1, 1, 1.05, 1.15, 1.3])
                exact = factor == 1 and "reliability" not in flags
                flags["cycle_time"] = least if exact else f"{float(least) * factor + 0.005:.2f}"


def _times(time):
    return [time] if isinstance(time, Time) else [*time.values(), Time(0)]
