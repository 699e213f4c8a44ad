"""Judge our figures against published ones."""

import json
import math
from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from alb._tabulate.runs import (
    Run,
    bound_of,
    canonical,
    is_proved,
    sense,
    value_of,
    was_cut_short,
)
from alb._tabulate.series import Gauge, count_cases
from alb._tabulate.sheet import VERDICTS, Verdict
from alb._tabulate.spec import Claim, Column, Source

STAND_INS = "stand-ins"
OTHER_INSTANCES = "other instances, by the same recipe"
SAMPLE = "a sample"

_NOISE = 1e-9


class Judgement(NamedTuple):
    verdict: Verdict
    #: How the two experiments differ.
    differences: tuple[str, ...] = ()
    #: Where each run was judged on its own: how many got each verdict.
    counts: tuple[tuple[Verdict, int], ...] = ()


def judge(gauge: Gauge, column: Column, runs: Sequence[Run]) -> Judgement | None:
    """Judge the runs that have a published figure, if there are any."""
    runs = [run for run in runs if gauge.printed(run)]
    if not runs or column.measure in (None, "runs") or gauge.source is None:
        return None
    claim = column.compare or gauge.measure.better
    theirs = gauge.published(runs)
    per_case = theirs and gauge.source.cases == 1 and count_cases(runs) == theirs.cases
    if claim in ("optimum", "relaxation"):
        judgement = _tally([_proof(gauge, column, run) for run in runs])
    elif per_case and (claim == "equal" or not gauge.measure.effort):
        judgement = _tally([_figure(gauge, claim, [run]) for run in runs])
    else:
        judgement = _figure(gauge, claim, runs)
    differences = [*judgement.differences, *[SAMPLE for run in runs if run.get("sampled")]]
    differences += _changed_settings(runs, gauge.source)
    if _is_timed(gauge, claim):
        differences += circumstances(runs, gauge.source.time_limit, gauge.source.machine)
    return judgement._replace(differences=tuple(dict.fromkeys(differences)))


def other_instances(runs: Sequence[Run]) -> list[str]:
    if any(run.get("stand_in") for run in runs):
        return [STAND_INS]
    return [OTHER_INSTANCES] if any(run.get("rebuilt") for run in runs) else []


def circumstances(runs: Sequence[Run], limit: float | None, machine: str | None) -> list[str]:
    """Name the limits and the machine where they differ, whether or not that mattered."""
    others = sorted({run["time_limit"] for run in runs} - {limit}) if limit else []
    remarks = [f"a limit of {other:g} s, not {limit:g} s" for other in others]
    if limit is None and limit_mattered(runs, limit):
        remarks.append("a limit, where the publication has none")
    solvers = sorted({run["stat_mip_solver"] for run in runs if run.get("stat_mip_solver")})
    remarks += [f"the MIP solver {solver}" for solver in solvers]
    return remarks + ([f"another machine (published: {machine})"] if machine else [])


def _changed_settings(runs: Sequence[Run], source: Source) -> list[str]:
    """Name the runs' settings that are not the publication's. Its MIP solver is its machine's."""
    given = {run.get("settings") or "{}" for run in runs}
    changes = set()
    for name, value in (item for settings in given for item in json.loads(settings).items()):
        published = source.settings.get(name, [])
        if name != "solver" and canonical(str(value)) not in map(canonical, published):
            instead = f", not {' or '.join(map(str, published))}" if published else ""
            changes.add(f"the setting {name} = {value}{instead}")
    return sorted(changes)


def limit_mattered(runs: Sequence[Run], published: float | None) -> bool:
    """Whether a run would have ended otherwise under the published limit."""
    return any(
        was_cut_short(run) or (run.get("seconds") or 0) > (published or math.inf)
        for run in runs
        if run["time_limit"] != published
    )


def _is_timed(gauge: Gauge, claim: Claim) -> bool:
    return claim != "equal" or gauge.measure.of == "pair"


def _tally(judgements: list[Judgement]) -> Judgement:
    """One disagreement outweighs all else. A few good runs must not hide many undecided ones."""
    counts = Counter(judgement.verdict for judgement in judgements)
    undecided = counts["not comparable"]
    verdict: Verdict = "agrees"
    if counts["contradicts"] or counts["differs"]:
        verdict = "contradicts" if counts["contradicts"] else "differs"
    elif 2 * undecided >= len(judgements):
        verdict = "not comparable"
    elif counts["improves on"] > undecided:
        verdict = "improves on"
    differences = dict.fromkeys(text for each in judgements for text in each.differences)
    return Judgement(
        verdict, tuple(differences), tuple((v, counts[v]) for v in VERDICTS if counts[v])
    )


def _proof(gauge: Gauge, column: Column, run: Run) -> Judgement:
    """Each side has a line and a bound. A line that beats the other's bound contradicts it."""
    theirs = gauge.printed(run)
    assert theirs and gauge.source
    if differences := other_instances([run]):
        return Judgement("not comparable", tuple(differences))
    if column.measure == "optimum" and not is_proved(run):
        return Judgement("not comparable", ("some optima are unproved",))
    their_bound = theirs
    if column.published_bound:
        their_bound = gauge.library.figure(gauge.source, column.published_bound, run) or theirs
    value, bound = value_of(run), bound_of(run)
    if run["status"] == "unbounded":  # Rossi et al. print the cycle time for an infinite radius
        value = bound = float(run["cycle_time"])

    def beats(first: float | None, second: float | None, rounding: float) -> bool:
        if first is None or second is None:
            return False
        return sense(run) * (second - first) > rounding + _NOISE

    if beats(theirs.number, bound, theirs.rounding):
        return Judgement("contradicts")
    if column.compare == "relaxation":
        return Judgement("not comparable", ("ours is a relaxation",))
    if beats(value, their_bound.number, their_bound.rounding):
        return Judgement("contradicts")
    if value is None or beats(theirs.number, value, theirs.rounding):
        return Judgement("not comparable", ("some lines are worse and unproved",))
    closed = is_proved(run) and beats(their_bound.number, theirs.number, 0)
    improved = closed or beats(value, theirs.number, theirs.rounding)
    unproved = () if is_proved(run) else ("some lines are unproved",)
    return Judgement("improves on" if improved else "agrees", unproved)


def _figure(gauge: Gauge, claim: Claim, runs: Sequence[Run]) -> Judgement:
    """A worse performance on another machine shows nothing; another exact figure differs."""
    ours, theirs, source = gauge.ours(runs), gauge.published(runs), gauge.source
    assert source
    obstacles = other_instances(runs) + _changed_settings(runs, source)
    if theirs and count_cases(runs) < theirs.cases:
        obstacles.append(SAMPLE)
    if any(gauge.take(run) is None for run in runs):
        obstacles.append("runs without this figure")
    best = {"best": gauge.context.best, "known": gauge.context.known}.get(gauge.measure.of)
    if best and any(len(set(best(run))) > 1 for run in runs):
        obstacles.append("best values that are not proved")
    limited = _is_timed(gauge, claim) and limit_mattered(runs, source.time_limit)
    # Doing as well in less time still counts, unless it is the effort that is measured.
    no_longer = all(run["time_limit"] <= (source.time_limit or 0) for run in runs)
    excused = no_longer and claim != "equal" and not gauge.measure.effort
    if ours is None or theirs is None or obstacles or (limited and not excused):
        return Judgement("not comparable", tuple(obstacles))
    if abs(ours - theirs.number) <= theirs.rounding + _NOISE:
        return Judgement("agrees")
    if claim == "equal":
        return Judgement("differs")
    if (ours < theirs.number) == (claim == "lower"):
        return Judgement("improves on")
    return Judgement("not comparable", ("ours is worse",))
