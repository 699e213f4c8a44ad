"""What Table 7 and section 4.2 report of RICH's rules and variants."""

from collections import defaultdict
from collections.abc import Sequence
from statistics import fmean
from typing import NamedTuple

import numpy as np
from pydantic import JsonValue

from alb._preprocess.instance import Ints
from alb._solve.balance import Balance
from alb._solve.papers.moreira.priority_rules import FAMILIES


class Variant(NamedTuple):
    rule: str
    graph: str
    insertion: str


class Construction(NamedTuple):
    """A line of RICH, and each task's station in the regular line that it grew from."""

    variant: Variant
    balance: Balance
    initial: Ints

    @property
    def initial_stations(self) -> int:
        return int(self.initial.max()) + 1


def survey(lines: Sequence[Construction]) -> dict[str, JsonValue]:
    """A rule counts with its best variant, and a variant with its mean over the rules."""
    by_rule: dict[str, int] = {}
    by_variant = defaultdict(list)
    for (rule, graph, insertion), balance, _ in lines:
        by_rule[rule] = min(len(balance), by_rule.get(rule, len(balance)))
        by_variant[insertion, "given" if graph == "forward" else "reversed"].append(len(balance))
    groups = {
        "mean_rule": [*by_rule.values()],
        **{name: [by_rule[r] for r in rules if r in by_rule] for name, rules in FAMILIES.items()},
        **{"_".join(variant): stations for variant, stations in by_variant.items()},
    }
    similarities = [share for line in lines if (share := _similarity(line)) is not None]
    return {
        "stations_by_rule": {**by_rule},
        "stations_by_variant": {" on ".join(v): round(fmean(s), 4) for v, s in by_variant.items()},
        "stations_best_rule": min(by_rule.values()),
        "stations_worst_rule": max(by_rule.values()),
        **{f"stations_{name}": round(fmean(each), 4) for name, each in groups.items() if each},
        **({"similarity": round(fmean(similarities), 2)} if similarities else {}),
    }


def _similarity(line: Construction) -> float | None:
    """The percent of the initial line's pairs of tasks at one station that stay together."""
    final = np.empty_like(line.initial)
    for station, load in enumerate(line.balance):
        final[list(load.tasks)] = station
    together = _pairs(line.initial)
    return 100 * _pairs(line.initial * len(line.balance) + final) / together if together else None


def _pairs(groups: Ints) -> int:
    sizes = np.unique(groups, return_counts=True)[1]
    return int(sizes @ (sizes - 1)) // 2
