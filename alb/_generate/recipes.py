"""The table of recipes. A new recipe is one class and one line here."""

from collections.abc import Mapping

from pydantic import ValidationError

from alb._errors import InputError
from alb._generate.draws import Draws
from alb._generate.exclusions import Apart
from alb._generate.factory import CrossTrained, Factory, Graded
from alb._generate.graphs import Graph
from alb._generate.intervals import Delays, KasperskiZielinski, Montemanni, Scenario, Stretch
from alb._generate.loads import Costs, LongTasks, Products, StandardDeviations, Takt
from alb._generate.placement import Allowed, Limits, Today, Together
from alb._generate.recipe import Source, Step
from alb._generate.stability import Rossi
from alb._generate.variation import Scale, Vary
from alb._generate.workforces import Alwabp, Alwibp, Gao, Ralbp, Stations
from alb._model.line import Line

RECIPES: dict[str, type[Source] | type[Step]] = {
    "graph": Graph,
    "alwabp": Alwabp,
    "ralbp": Ralbp,
    "gao": Gao,
    "alwibp": Alwibp,
    "stations": Stations,
    "stretch": Stretch,
    "kasperski-zielinski": KasperskiZielinski,
    "montemanni": Montemanni,
    "scenario": Scenario,
    "apart": Apart,
    "rossi": Rossi,
    "factory": Factory,
    "graded": Graded,
    "cross-trained": CrossTrained,
    "delays": Delays,
    "costs": Costs,
    "products": Products,
    "sd": StandardDeviations,
    "allowed": Allowed,
    "together": Together,
    "limits": Limits,
    "today": Today,
    "takt": Takt,
    "long-tasks": LongTasks,
    "scale": Scale,
    "vary": Vary,
}


def recipe_named(name: str) -> type[Source] | type[Step]:
    if name not in RECIPES:
        raise InputError(f"unknown recipe {name!r}: choose from {', '.join(RECIPES)}")
    return RECIPES[name]


def configure(name: str, parameters: Mapping[str, object]) -> Source | Step:
    """Check a recipe's parameters, or raise ``InputError``."""
    recipe = recipe_named(name)
    if unknown := parameters.keys() - recipe.model_fields.keys():
        known = ", ".join(recipe.model_fields) or "none"
        raise InputError(f"recipe {name}: unknown parameter {min(unknown)!r}; it has: {known}")
    try:
        return recipe.model_validate(parameters)
    except ValidationError as error:
        raise InputError(f"recipe {name}: {_cause(error)}") from None


def generate(name: str, line: Line | None, parameters: Mapping[str, object], seed: int) -> Line:
    """Follow one recipe. The same arguments give the same line, on any platform."""
    recipe = configure(name, parameters)
    try:
        if isinstance(recipe, Source):
            if line is not None:
                raise ValueError("it makes a new line, so it must come first")
            return recipe.make(Draws(f"{name} {seed}"))
        if line is None:
            raise ValueError("it needs a line to start from: give one, or put graph before it")
        return recipe.apply(line, Draws(f"{name} {seed} {_fingerprint(line)}"))
    except ValueError as error:
        raise InputError(f"recipe {name}: {_cause(error)}") from None


def _fingerprint(line: Line) -> str:
    """Spell the times, so that one seed draws independently on different lines."""
    return " ".join(
        f"{value.normalize():f}"
        for task in line.tasks
        for value in sorted(value for time in task.each_time() for value in time if value)
    )


def _cause(error: ValueError) -> str:
    if not isinstance(error, ValidationError):
        return str(error)
    first = error.errors()[0]
    place = "".join(f"{key}: " for key in first["loc"][:1])
    return place + first["msg"].removeprefix("Value error, ")
