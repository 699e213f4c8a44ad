"""The error that users are meant to see."""

import shlex
from collections.abc import Sequence

#: The exit status after a fault in this package, which must not pass for an answer (0 or 1).
INTERNAL_ERROR = 70


class InputError(ValueError):
    """Bad input or usage. The message names the place and the cause, and the command exits 2."""


class TableError(InputError):
    """A table that is refused, with help that does not fit into the one line of the message."""

    def __init__(
        self, cause: str, flags: Sequence[str] = (), preview: str = "", lead: str = "Try"
    ) -> None:
        super().__init__(cause)
        #: The words to add to the command.
        self.flags = list(flags)
        #: The first rows, as they were understood.
        self.preview = preview
        #: What is said before the command.
        self.lead = lead

    def advice(self, command: Sequence[str]) -> str:
        """The first rows, and ``command`` with the flags that may help."""
        return f"{self.preview}{self.lead}: {shlex.join([*command, *self.flags])}"
