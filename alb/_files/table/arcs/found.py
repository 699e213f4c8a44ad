"""Arcs as they were found."""

from typing import NamedTuple

from alb._errors import InputError

Arc = tuple[int, int]


class NoArcs(InputError):
    """The cells are something else."""


class Arcs(NamedTuple):
    #: Pairs of an earlier and a later task.
    pairs: list[Arc]
    #: How they were written, in words that follow "read as".
    form: str
