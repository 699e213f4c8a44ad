"""What one try at a question came to."""

from dataclasses import dataclass

from alb._solve.balance import Balance


@dataclass
class Outcome:
    balance: Balance | None = None
    #: Only a search that has itself seen every case through sets this. So a try that is stopped,
    #: runs out of memory or returns early for any other reason proves nothing.
    exhaustive: bool = False
    #: The number of levels that lost a state to a limit: how far the try was from a proof.
    cut_levels: int = 0
    out_of_memory: bool = False
    nodes: int = 0
    #: The effort, in steps of about 50 ns. Unlike a clock, it is the same in every run.
    work: int = 0

    @property
    def refuted(self) -> bool:
        return self.balance is None and self.exhaustive

    @property
    def decided(self) -> bool:
        return self.balance is not None or self.refuted
