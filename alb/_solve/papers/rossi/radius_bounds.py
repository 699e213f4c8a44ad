"""The upper bounds of Rossi et al. (2016), section 3.2, for identical workers.

They bound every finite radius, in the instance's units. Whether it can be infinite is asked apart.
"""

from fractions import Fraction
from itertools import accumulate

from alb._model.problem import RADII
from alb._preprocess.instance import Instance
from alb._solve.method import Scope
from alb._solve.papers.bound import Bound

SCOPE = Scope(RADII, ("none",), ("identical",))


def formula_bound(instance: Instance) -> Fraction:
    """The bound for the instance's norm."""
    return ub_1(instance) if instance.problem.objective == "radius-l1" else ub_infinity(instance)


def may_be_unbounded(instance: Instance) -> bool:
    """Whether no task is marked uncertain, and the certain stations might take them all."""
    certain = int((~instance.uncertain_stations).sum())
    fits = certain > 0 and int(instance.fastest.sum()) <= certain * instance.cycle_time
    return fits and not instance.uncertain.any()


def ub_1(instance: Instance) -> Fraction:
    """(10): the cycle time less a load that some station with an uncertain task must have."""
    cycle_time, stations = instance.cycle_time, instance.stations
    uncertain, work = _uncertain_times(instance), int(instance.fastest.sum())
    certain_stations = int((~instance.uncertain_stations).sum())
    # At best, this many stations are filled to the brim with certain tasks.
    full = min(certain_stations, (work - sum(uncertain)) // cycle_time)
    others = stations - full
    load = Fraction(work - full * cycle_time, others) if others else Fraction(0)
    if full < certain_stations and (others > 1 or not uncertain):
        # Or one more certain station takes the rest of the certain tasks.
        load = min(load, _least_largest_load(uncertain, others - 1))
    return cycle_time - max(load, Fraction(max(uncertain, default=0)))


def ub_infinity(instance: Instance) -> Fraction:
    """Some stations hold at least their even share of the uncertain tasks: try each number."""
    cycle_time, stations = instance.cycle_time, instance.stations
    uncertain, work = _uncertain_times(instance), int(instance.fastest.sum())
    if not uncertain:
        return ub_1(instance)
    share = -(-len(uncertain) // stations)
    shortest = [0, *accumulate(uncertain)]

    def load(crowded: int) -> Fraction:
        held = max(share * crowded, len(uncertain) - (share - 1) * (stations - crowded))
        surplus = max(work - shortest[held] - cycle_time * (stations - crowded), 0)
        return max(Fraction(shortest[held], crowded), shortest[share] + Fraction(surplus, crowded))

    least = min(load(crowded) for crowded in range(1, len(uncertain) // share + 1))
    return min(ub_1(instance), (cycle_time - least) / share)


def _uncertain_times(instance: Instance) -> list[int]:
    return sorted(instance.fastest[instance.uncertain].tolist())


def _least_largest_load(times: list[int], stations: int) -> Fraction:
    """The mean load, or Θ: of the k·stations + 1 longest tasks, some station has k + 1."""
    if not times:
        return Fraction(0)
    longest = times[::-1]
    rounds = range(1, (len(times) - 1) // stations + 1)
    crowded = (sum(longest[k * stations - k : k * stations + 1]) for k in rounds)
    return max(Fraction(sum(times), stations), Fraction(max(crowded, default=0)))


BOUNDS = {
    "ub-radius": Bound(
        lambda instance, _: None if may_be_unbounded(instance) else formula_bound(instance),
        "the upper bound UB1 or UB∞",
        SCOPE,
    )
}
