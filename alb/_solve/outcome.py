"""What one try at a question came to."""

from dataclasses import dataclass

from alb._solve.balance import Balance


@dataclass
class Outcome:
    balance: Balance | None = None
    #: The number of levels that lost a state to a limit. Only a try with none is exhaustive.
    cut_levels: int = 0
    out_of_memory: bool = False
    #: Whether this was the making of a table, which says nothing about any width.
    tabulated: bool = False
    nodes: int = 0
    #: The effort, in steps of about 50 ns. Unlike a clock, it is the same in every run.
    work: int = 0

    @property
    def refuted(self) -> bool:
        return self.balance is None and self.cut_levels == 0

    @property
    def decided(self) -> bool:
        return self.balance is not None or self.refuted
