"""The work of a station: its load times its operators. Each variable may exceed the true value."""

import math
from collections.abc import Mapping
from typing import Any

from alb._peers.any_line.assignment import Assignment, Place, weighted
from alb._peers.any_line.scale import VARIANCE_STEPS, Scale, Table


class Work:
    def __init__(self, assignment: Assignment, scale: Scale) -> None:
        self.model, self.meter, self.scale = assignment.model, assignment.meter, scale
        self.assignment, problem = assignment, self.meter.problem
        self._variances = {t: scale.variance(t) for t in self.meter.tasks if problem.reliability}
        self._widest = math.isqrt(sum(self._variances.values()) // VARIANCE_STEPS + 1) + 1
        tables = [*scale.nominal.values(), *scale.deviation.values()]
        longest = max(sum(own.values()) for table in tables for own in table.values())
        self._most_steps = 2 * longest + self._widest
        self._fastest = {product: _each(min, table) for product, table in scale.nominal.items()}
        self._deviations = self._own_deviations()
        #: No station has more work.
        self.most = self._most_steps * sum(scale.weights.values())

    def at(self, place: Place) -> Any:
        steps = {product: self._of_product(place, product) for product in self.meter.mix}
        if len(steps) == 1:
            return next(iter(steps.values()))
        work = self.model.new_int_var(0, self.most, "")
        self.model.add(work >= weighted(steps, self.scale.weights))
        for own in steps.values():
            self.model.add(work >= self.scale.peak_weight * own)
        return work

    def _of_product(self, place: Place, product: str | None) -> Any:
        model, times = self.model, self.scale.nominal[product]
        needed = {task: place.holds[task] for task in self.meter.needed(place.holds, product)}
        steps = model.new_int_var(0, self._most_steps, "")
        nominal = steps - self._allowance(needed, product)
        model.add(nominal >= weighted(needed, self._fastest[product]))
        if len(times) > 1:
            for worker, chosen in place.worker.items():
                model.add(nominal >= weighted(needed, times[worker])).only_enforce_if(chosen)
        return steps

    def _allowance(self, needed: Mapping[str, Any], product: str | None) -> Any:
        match self.meter.problem.protection:
            case "reliability":
                return self._margin(needed)
            case "quota" | "budget":
                return self._delay(needed, product)
        return 0

    def _margin(self, needed: Mapping[str, Any]) -> Any:
        margin = self.model.new_int_var(0, self._widest, "")
        square = self.model.new_int_var(0, self._widest**2, "")
        self.model.add_multiplication_equality(square, [margin, margin])
        self.model.add(VARIANCE_STEPS * square >= weighted(needed, self._variances))
        return margin

    def _delay(self, needed: Mapping[str, Any], product: str | None) -> Any:
        """Bertsimas and Sim's dual: a threshold for each slow task, and every excess over it."""
        model, problem = self.model, self.meter.problem
        largest = _each(max, self.scale.deviation[product])
        # A budget's threshold is a deviation, and so a multiple of the budget's denominator.
        per = 1 if problem.budget is None else problem.budget.denominator
        threshold = model.new_int_var(0, max(largest.values(), default=0) // per, "")
        own = {task: self._deviations[product][task] for task in needed if largest.get(task)}
        if problem.budget is not None and problem.budget <= 1:  # the largest is a best threshold
            for task, deviation in own.items():
                model.add(per * threshold >= deviation).only_enforce_if(needed[task])
            return problem.budget.numerator * threshold
        # Booleans choose the threshold: the solver would try the values of an integer one by one.
        sets = {task: model.new_bool_var("") for task in own}
        none = model.new_bool_var("")
        model.add_exactly_one([none, *sets.values()])
        model.add(threshold == 0).only_enforce_if(none)
        excesses = []
        for task, deviation in own.items():
            model.add_implication(sets[task], needed[task])
            model.add(per * threshold == deviation).only_enforce_if(sets[task])
            excesses.append(model.new_int_var(0, largest[task], ""))
            model.add(excesses[-1] + per * threshold >= deviation).only_enforce_if(needed[task])
        if problem.quota is None:
            return int(per * (problem.budget or 0)) * threshold + sum(excesses)
        slow = model.new_int_var(0, len(needed), "")
        quota = problem.quota
        model.add(quota.denominator * (slow + 1) > quota.numerator * sum(needed.values()))
        delay = model.new_int_var(0, self._most_steps, "")
        model.add_multiplication_equality(delay, [slow, threshold])
        return delay + sum(excesses)

    def _own_deviations(self) -> dict[str | None, dict[str, Any]]:
        """By product and task: the deviation of the worker who does the task."""
        model, workers, tables = self.model, self.meter.workers, self.scale.deviation
        if len(workers) == 1 or not tables:
            return {product: dict(table[workers[0]]) for product, table in tables.items()}
        who = {task: model.new_int_var(0, len(workers) - 1, "") for task in self.meter.tasks}
        for place in self.assignment.places:
            staff = model.new_int_var(0, len(workers) - 1, "")
            for index, chosen in enumerate(place.worker.values()):
                model.add(staff == index).only_enforce_if(chosen)
            for task, is_here in place.holds.items():
                model.add(who[task] == staff).only_enforce_if(is_here)

        def own(table: Table, task: str) -> Any:
            values = [table[worker].get(task, 0) for worker in workers]
            deviation = model.new_int_var(0, max(values), "")
            model.add_element(who[task], values, deviation)
            return deviation

        return {p: {task: own(table, task) for task in who} for p, table in tables.items()}


def _each(pick: Any, table: Table) -> dict[str, int]:
    """By task, the least or the largest value of any worker."""
    tasks = {task for own in table.values() for task in own}
    return {task: pick(own[task] for own in table.values() if task in own) for task in tasks}
