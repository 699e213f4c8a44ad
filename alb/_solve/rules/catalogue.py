"""All rules, and what they allow together."""

from alb._solve.questions.question import Question
from alb._solve.rules import apart, protection, regret, required, uncertain_stations
from alb._solve.rules.rule import Rule
from alb._solve.techniques import Technique

RULES = (protection.RULE, apart.RULE, required.RULE, uncertain_stations.RULE, regret.RULE)


def rules_of(question: Question) -> list[Rule]:
    return [rule for rule in RULES if rule.binds(question)]


def sound_for(question: Question, allowed: Technique) -> Technique:
    """Those of the allowed techniques that every rule of the question vouches for."""
    for rule in rules_of(question):
        allowed &= rule.keeps
    return allowed
