"""What a method is: a function, its settings, and the problems that it covers."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any, Self, get_args

from pydantic import ValidationError

from alb._errors import InputError
from alb._model.line import Frozen
from alb._model.problem import OBJECTIVES, Objective, Protection
from alb._model.rules import Rule
from alb._preprocess.instance import Instance, Workforce
from alb._solve.run import Run


class Settings(Frozen):
    """The base of each method's settings. Give every field a default and a description."""

    @classmethod
    def given(cls, values: Mapping[str, object]) -> Self:
        """Validate the user's settings, or raise ``InputError``."""
        try:
            return cls.model_validate({k.replace("-", "_"): v for k, v in values.items()})
        except ValidationError as error:
            first = error.errors()[0]
            name = ".".join(map(str, first["loc"][:1]))
            if first["type"] == "extra_forbidden":
                known = ", ".join(cls.model_fields) or "none"
                raise InputError(f"unknown setting {name!r}; this method has: {known}") from None
            cause = first["msg"].removeprefix("Value error, ")
            raise InputError(f"setting {name}: {cause}") from None


@dataclass(frozen=True)
class Scope:
    """The problems that a method covers. By default, all of the papers' kinds."""

    objectives: tuple[Objective, ...] = OBJECTIVES
    protections: tuple[Protection, ...] = get_args(Protection)
    workforces: tuple[Workforce, ...] = get_args(Workforce)
    apart: bool = True
    required: bool = True
    #: The rules of real lines. By default none, as a method must know a rule to keep it.
    rules: tuple[Rule, ...] = ()

    def objection(self, instance: Instance) -> str | None:
        """Name the feature of the instance that is not covered, if there is one."""
        problem = instance.problem
        if uncovered := [rule for rule in instance.rules if rule not in self.rules]:
            return uncovered[0]
        if problem.objective not in self.objectives:
            return f"the objective {problem.objective}"
        if problem.protection not in self.protections:
            unprotected = problem.protection == "none"
            return "lines without a protection" if unprotected else f"--{problem.protection}"
        if instance.workforce not in self.workforces:
            return f"{instance.workforce} workers"
        if len(instance.apart) and not self.apart:
            return "apart pairs"
        if instance.required.any() and not self.required:
            return "required workers"
        return None


@dataclass(frozen=True)
class Method:
    """``solve(run, settings)`` reports to the run, and returns within a second of ``run.over``."""

    solve: Callable[[Run, Any], None]
    summary: str
    source: str
    exact: bool
    scope: Scope
    settings: type[Settings] = Settings
    #: Compiles or loads every kernel that ``solve`` may call, so that many solves can share that.
    #: A single solve does so only for the kernels that it calls, while its clock stands still.
    warm_up: Callable[[], None] = lambda: None
    #: Milliseconds of work that may settle a small run, before a thread is started for ``solve``.
    first_try: Callable[[Run, Any], None] = lambda *_: None
    #: Like ``warm_up``, for lines with the rules of real lines.
    warm_up_for_rules: Callable[[], None] = lambda: None
    #: Whether it starts from the preprocessing's bound: not if its paper had none.
    root_bound: bool = True

    def configure(self, given: Mapping[str, object]) -> Settings:
        """Validate the user's settings, or raise ``InputError``."""
        return self.settings.given(given)
