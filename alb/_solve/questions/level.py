"""Where a station-oriented search stands."""

from typing import NamedTuple


class Level(NamedTuple):
    """The stations that are still open, counted from 0, and the end that is filled next."""

    first: int
    last: int
    side: int
    #: How many of the open stations are uncertain, and whether the next one is.
    uncertain: int
    next_uncertain: bool
