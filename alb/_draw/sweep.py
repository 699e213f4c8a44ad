"""One line solved for several values of an option, and perhaps simulated, as a table."""

import json
from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

from alb._draw.overruns import rounded_to_error
from alb._draw.plan import Plan
from alb._draw.tables import Cell, Table, shown
from alb._draw.text import listed, number
from alb._draw.words import MEASURES
from alb._model.options import flag
from alb._simulate.outcome import Interval, Simulation

SWEEP_FORMAT = 1


class Costs(NamedTuple):
    """Of a station for one unit of the tasks' time, and of one cycle that overruns."""

    station: Fraction
    stoppage: Fraction


class Step(NamedTuple):
    #: The varied option's value. The only text is "inf".
    value: Fraction | str
    plan: Plan
    simulation: Simulation | None = None

    def piece_cost(self, costs: Costs) -> tuple[float, Interval] | None:
        """The stations for a mean cycle, and the stoppages in one; and the 95% interval at most."""
        if (run := self.simulation) is None:
            return None
        stations = self.plan.cost if self.plan.problem.objective == "cost" else self.plan.size

        def cost(mean_cycle: float, overrun: float) -> float:
            return float(stations * costs.station * mean_cycle + costs.stoppage * overrun)

        low, high = map(cost, run.mean_cycle_interval, run.overrun_interval)
        return cost(run.mean_cycle, run.overrun), (low, high)


class Sweep(NamedTuple):
    #: The keyword of the option that varies.
    varied: str
    steps: Sequence[Step]
    costs: Costs | None = None

    @property
    def names(self) -> tuple[str, str]:
        """What varies, and what is measured."""
        objective = self.steps[0].plan.problem.objective
        return self.varied.replace("_", " ").capitalize(), MEASURES[objective]

    @property
    def simulated(self) -> bool:
        return any(step.simulation for step in self.steps)

    @property
    def piece_costs(self) -> dict[int, tuple[float, Interval]]:
        """By the place of each step that has one."""
        found = (self.costs and step.piece_cost(self.costs) for step in self.steps)
        return {place: cost for place, cost in enumerate(found) if cost}

    @property
    def cheapest(self) -> int | None:
        """The place of the first step with the least cost of a piece."""
        costs = self.piece_costs
        return min(costs, key=lambda place: costs[place][0], default=None)


def sweep_table(sweep: Sweep) -> Table:
    """``Change %`` compares each objective with the first, and ``Gain`` with the one before."""
    plans = [step.plan for step in sweep.steps]
    problem, values = plans[-1].problem, [plan.objective for plan in plans]
    first = next((value for value in values if value is not None), None)
    changes = [_percent(v / first - 1) if first and v is not None else None for v in values]
    columns: list[tuple[str, Sequence[Cell]]] = [
        (sweep.names[0], [step.value for step in sweep.steps]),
        (sweep.names[1], values),
        ("Change %", changes),
    ]
    if sweep.varied == "max_moves":
        pairs = zip([None, *values], values, strict=False)
        columns += [
            ("Gain", [None if old is None or new is None else old - new for old, new in pairs]),
            ("Moves", [len(p.meter.moved(p.result.stations)) if p.posts else None for p in plans]),
        ]
    if problem.objective != "stations" and any(plan.problem.parallel > 1 for plan in plans):
        columns.append(("Operators", [plan.operators or None for plan in plans]))
    if problem.level:
        spreads = [Fraction(f"{plan.smoothness:.4g}") if plan.posts else None for plan in plans]
        columns.append(("Smoothness", spreads))
    columns += [
        ("Efficiency %", [_percent(plan.efficiency) for plan in plans]),
        ("Bound", [plan.bound for plan in plans]),
        ("Status", [_status(plan) for plan in plans]),
    ]
    if sweep.simulated:
        columns += _simulated_columns(sweep)
    headings, cells = zip(*columns, strict=True)
    return Table(headings, list(zip(*cells, strict=True)))


def findings(sweep: Sweep) -> list[str]:
    if (place := sweep.cheapest) is None:
        return []
    costs, cheapest = sweep.piece_costs, sweep.steps[place]
    least, interval = costs[place]
    sentences = [
        f"Cheapest: {flag(sweep.varied)} {shown(cheapest.value)}, "
        f"at {number(_cost_figure(least, interval))} a piece."
    ]
    close = [own for own, (_, (low, _)) in costs.items() if own != place and low <= interval[1]]
    if close:
        values = listed([shown(sweep.steps[own].value) for own in close])
        sentences.append(f"As cheap, within the sampling error: {values}.")
    return sentences


def sweep_json(sweep: Sweep) -> str:
    document: dict[str, object] = {"format": SWEEP_FORMAT, "varied": sweep.varied}
    document["results"] = [step.plan.result.model_dump(mode="json") for step in sweep.steps]
    if sweep.simulated:
        runs = (step.simulation for step in sweep.steps)
        document["simulations"] = [run and run.model_dump(mode="json") for run in runs]
    if sweep.costs:
        costs = map(sweep.piece_costs.get, range(len(sweep.steps)))
        document["piece_costs"] = [cost and cost[0] for cost in costs]
        document["cheapest"] = sweep.cheapest
    return json.dumps(document, indent=2, ensure_ascii=False) + "\n"


def _percent(share: Fraction | None) -> Fraction | None:
    return None if share is None else round(100 * share, 1)


def _status(plan: Plan) -> str:
    unlevelled = plan.problem.level and plan.posts and not plan.result.level_proved
    return plan.result.status + ", levelling unproved" * bool(unlevelled)


def _simulated_columns(sweep: Sweep) -> list[tuple[str, Sequence[Cell]]]:
    headings = ["Overrun %", "±", "Mean cycle", "Lost output %"]
    rows: list[Sequence[Cell]] = [
        [
            *rounded_to_error(run.overrun, run.overrun_interval, 100),
            rounded_to_error(run.mean_cycle, run.mean_cycle_interval)[0],
            rounded_to_error(run.lost_output, run.lost_output_interval, 100)[0],
        ]
        if (run := step.simulation)
        else [None] * len(headings)
        for step in sweep.steps
    ]
    columns: list[tuple[str, Sequence[Cell]]] = [
        *zip(headings, zip(*rows, strict=True), strict=True)
    ]
    if sweep.costs:
        places, cheapest = range(len(sweep.steps)), sweep.cheapest
        costs = map(sweep.piece_costs.get, places)
        columns.append(("Piece cost", [_cost_figure(*cost) if cost else None for cost in costs]))
        columns.append(("Choice", ["cheapest" * (place == cheapest) for place in places]))
    return columns


def _cost_figure(cost: float, interval: Interval) -> Fraction:
    exact = interval[0] == interval[1]
    return Fraction(f"{cost:.5g}") if exact else rounded_to_error(cost, interval)[0]
