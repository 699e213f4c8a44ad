"""All rules, and what they allow together."""

from alb._solve.questions.question import Question
from alb._solve.rules import (
    allowed,
    apart,
    cost,
    levelling,
    limits,
    moves,
    parallel,
    products,
    protection,
    regret,
    reliability,
    required,
    together,
    uncertain_stations,
)
from alb._solve.rules.rule import Rule
from alb._solve.techniques import Technique

RULES: tuple[Rule, ...] = (
    protection.RULE,
    apart.RULE,
    required.RULE,
    uncertain_stations.RULE,
    regret.RULE,
    allowed.RULE,
    together.RULE,
    limits.RULE,
    products.RULE,
    reliability.RULE,
    parallel.RULE,
    cost.RULE,
    moves.RULE,
    levelling.RULE,
)


def rules_of(question: Question) -> list[Rule]:
    return [rule for rule in RULES if rule.binds(question)]


def sound_for(question: Question, techniques: Technique) -> Technique:
    """Those of the techniques that every rule of the question vouches for."""
    for rule in rules_of(question):
        techniques &= rule.keeps
    return techniques
