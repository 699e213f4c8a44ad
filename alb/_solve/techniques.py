"""The parts of the default method that a solve can do without.

Each is used only if every rule of the line vouches for it. With none, what is left is a search of
all loads that remembers its states and counts the work left, which is sound under any rule.
"""

from enum import Flag, auto


class Technique(Flag):
    # Dominance rules.
    MAXIMAL_LOAD = auto()
    JACKSON = auto()
    SUBSET = auto()
    #: Workers who pass the same loads count as one kind.
    TWINS = auto()

    # Bounds.
    WINDOWS = auto()
    BIN_PACKING = auto()
    DELAY_SHARES = auto()
    COVERING = auto()
    MULTIPLIERS = auto()
    COMPLETION_BOUND = auto()
    #: A protection is split into plain sums of times, for the bounds and the dynamic programme.
    THRESHOLDS = auto()

    # Searches, beside the station-oriented one from the front.
    BACKWARD = auto()
    DYNAMIC_PROGRAMME = auto()
    TASK_SEARCH = auto()
    TABLE_OF_LOADS = auto()
    LOCAL_SEARCH = auto()


NONE = Technique(0)
ALL = ~NONE

#: These bounds ignore a rule, so they stay sound if it only forbids loads.
RELAXATIONS = (
    Technique.WINDOWS
    | Technique.BIN_PACKING
    | Technique.DELAY_SHARES
    | Technique.COVERING
    | Technique.MULTIPLIERS
    | Technique.COMPLETION_BOUND
    | Technique.THRESHOLDS
)
#: These move a task to an earlier station, or leave it out of a later one.
#: They stay sound if any load that passes will do, however full it is.
SHIFTS = Technique.MAXIMAL_LOAD | Technique.SUBSET
#: These swap tasks or workers. A rule that vouches for them gives the traits that tell those apart.
SWAPS = Technique.JACKSON | Technique.TWINS
#: What stays sound under a rule that looks only at a load and its worker, wherever they are.
ON_LOADS_ALONE = (
    RELAXATIONS
    | SHIFTS
    | SWAPS
    | Technique.BACKWARD
    | Technique.LOCAL_SEARCH
    | Technique.TABLE_OF_LOADS
)


def names(techniques: Technique) -> list[str]:
    return [str(each.name).lower().replace("_", "-") for each in techniques]


def named(text: str) -> Technique:
    """The techniques in a list of names with commas, or ``ValueError``."""
    known, techniques = dict(zip(names(ALL), ALL, strict=True)), NONE
    for name in filter(None, map(str.strip, text.split(","))):
        if name not in known:
            raise ValueError(f"{name!r} is no part of the search: choose from {', '.join(known)}")
        techniques |= known[name]
    return techniques
