"""A model under construction. It always minimises: CBC has proved wrong maxima."""

from collections import Counter
from collections.abc import Generator, Iterable, Mapping
from typing import Any, TypeAlias, TypeVar

import numpy as np
import pulp

from alb._errors import InputError
from alb._preprocess.instance import Ints
from alb._solve.run import Limits

Variable: TypeAlias = Any
Expression: TypeAlias = Any
Constraint: TypeAlias = Any
#: A family of constraints is a generator function, and its rows are named after it.
Family = Generator[Constraint, None, None]

_Key = TypeVar("_Key", bound=int | tuple[int, ...])

#: For PuLP's objects, the text of the model and the solver's copies together.
_BYTES_PER_COEFFICIENT = 700


class Model:
    """``size`` is an upper estimate of the coefficients to come, so that refusing costs nothing."""

    def __init__(self, name: str, limits: Limits, size: int) -> None:
        needed = int(size) * _BYTES_PER_COEFFICIENT
        if needed > limits.memory_bytes:
            raise InputError(
                f"the model {name} is too large to build: it has up to {size:,} coefficients, "
                f"which need about {needed / 2**30:,.1f} GB; use the method auto, or raise "
                f"--memory-limit from {limits.memory_bytes / 2**30:.3g}"
            )
        self.problem = pulp.LpProblem(name.replace("-", "_"), pulp.LpMinimize)
        self.limits = limits
        self.size = size
        #: False once a constraint was left out. Such a model is never solved.
        self.complete = True
        self._rows: Counter[str] = Counter()

    def variable(
        self, name: str, low: float | None = 0, high: float | None = None, *, whole: bool = False
    ) -> Variable:
        kind = pulp.LpInteger if whole else pulp.LpContinuous
        return self.problem.add_variable(name, low, high, kind)

    def binaries(self, name: str, keys: Iterable[_Key]) -> dict[_Key, Variable]:
        return {key: self.variable(label(name, key), 0, 1, whole=True) for key in keys}

    def reals(self, name: str, keys: Iterable[_Key]) -> dict[_Key, Variable]:
        """Non-negative continuous variables."""
        return {key: self.variable(label(name, key)) for key in keys}

    def minimise(self, objective: Expression) -> None:
        """Set the objective. It has no constant term, which CBC's log would leave out."""
        self.problem.setObjective(total([objective]))

    def require(self, *families: Family) -> None:
        """Add constraints. This gives up at the limits."""
        for family in families:
            name = family.__name__.strip("_<>")  # type: ignore[attr-defined]
            for constraint in family:
                if self.limits.reached:
                    self.complete = False
                    return
                self._rows[name] += 1
                self.problem.addConstraint(constraint, f"{name}_{self._rows[name]}")


def label(name: str, key: int | tuple[int, ...]) -> str:
    """Name a variable, counting from 1 as the papers do."""
    return "_".join([name, *(str(i + 1) for i in (key if isinstance(key, tuple) else (key,)))])


def total(terms: Iterable[Expression]) -> Expression:
    return pulp.lpSum(terms)


def weighted(weights: Ints, variables: Mapping[int, Variable]) -> Expression:
    """The sum of ``weights[key] * variables[key]``."""
    chosen = np.take(weights, list(variables)).tolist() if variables else []
    return pulp.LpAffineExpression(zip(variables.values(), chosen, strict=True))


# These two make most rows of the large models, and are much quicker than PuLP's operators.


def both_imply(first: Variable, second: Variable, third: Variable) -> Constraint:
    """``third >= first + second - 1``"""
    terms = pulp.LpAffineExpression([(first, 1), (second, 1), (third, -1)])
    return pulp.LpConstraint(terms, pulp.LpConstraintLE, rhs=1)


def not_all(*variables: Variable) -> Constraint:
    """``sum(variables) <= len(variables) - 1``"""
    terms = pulp.LpAffineExpression([(variable, 1) for variable in variables])
    return pulp.LpConstraint(terms, pulp.LpConstraintLE, rhs=len(variables) - 1)
