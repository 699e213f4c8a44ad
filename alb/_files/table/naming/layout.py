"""The roles of a table's columns."""

import shlex
from dataclasses import dataclass, field

from alb._errors import TableError
from alb._files.sheets.grid import Column, listed
from alb._model.origin import ROLES

#: The roles whose cells list other tasks.
LISTS = ("predecessors", "successors", "apart")


@dataclass
class Layout:
    """The columns of each role. Those of ``task`` are candidates, the likeliest first."""

    columns: list[Column]
    roles: dict[str, list[Column]] = field(default_factory=lambda: {role: [] for role in ROLES})
    #: The roles that the user has named columns for, or has said to have none.
    given: set[str] = field(default_factory=set)
    #: Further columns that lists and arcs may refer to.
    spare_ids: list[Column] = field(default_factory=list)
    #: For a column of times, the column of their worst values.
    worst: dict[Column, Column] = field(default_factory=dict)

    @property
    def times(self) -> list[Column]:
        """One for each worker or product, or else the parts of the one time."""
        return self.roles["workers"] or self.roles["products"] or self.roles["time"]

    @property
    def precedence(self) -> list[Column]:
        return self.roles["predecessors"] + self.roles["successors"]

    @property
    def lists(self) -> list[Column]:
        return [column for role in LISTS for column in self.roles[role]]

    @property
    def unused(self) -> list[Column]:
        used = {column for columns in self.roles.values() for column in columns}
        return [column for column in self.columns if column not in used]

    def headings_found(self) -> str:
        if headed := [column for column in self.columns if column.heading]:
            return f"The headings found are {listed(headed)}."
        return "There are no headings, so name columns by their letters."


def refusal(cause: str, role: str, columns: list[Column]) -> TableError:
    """An error that suggests giving these columns this role."""
    return TableError(cause, flag_words(role, columns))


def flag_words(role: str, columns: list[Column]) -> list[str]:
    joint = "+" if role == "time" else ","
    return ["--column", f"{role}={joint.join(column.name for column in columns)}"]


def flag(role: str, columns: list[Column]) -> str:
    """The flag that gives ``columns`` this role, ready to paste into a shell."""
    return shlex.join(flag_words(role, columns))


def located(columns: list[Column]) -> str:
    return " and ".join(
        f"{c.heading!r} (column {c.letter})" if c.heading else f"column {c.letter}" for c in columns
    )
