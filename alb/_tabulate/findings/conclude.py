"""Test one finding on an experiment's runs, and say what the verdict rests on."""

import json
import math
from collections.abc import Collection, Sequence
from itertools import starmap
from pathlib import Path

from alb._tabulate.findings.cases import Case, cases_of
from alb._tabulate.findings.conclusion import Conclusion, Evidence
from alb._tabulate.findings.judge import Ruling, rule
from alb._tabulate.findings.spans import Span, speaks_of_limit
from alb._tabulate.findings.spec import Finding, Reading
from alb._tabulate.published import Library
from alb._tabulate.runs import Run, select
from alb._tabulate.series import Gauge, context_of


def conclude(
    experiment: str,
    name: str,
    finding: Finding,
    rows: Sequence[Run],
    labels: Collection[str],
    results: Path,
    library: Library,
) -> tuple[Conclusion, list[Run]]:
    """Also return the runs behind it. ``labels`` are those that the experiment gives its cases."""
    context = context_of(rows, results, library, finding.known)

    def gauge_for(reading: Reading) -> Gauge:
        return Gauge(reading.series(), reading.source, context, library)

    matched = cases_of(finding, rows, labels, gauge_for)
    cases = [case for case in matched if case.figure]
    sides = [select(select(rows, finding.where), condition) for condition, _ in finding.sides]
    runs = list({id(run): run for case in cases for run in case.runs}.values())
    if cases:
        ruling = rule(finding, cases)
    else:
        ruling = Ruling("undecided", Span(0, 0), finding.claim, 0, _absent(finding, rows, matched))
    remarks = _conditions(finding, cases)
    if cases and len(cases) < len(matched):
        remarks.append(f"Cases without this figure, and left out: {len(matched) - len(cases)}.")
    conclusion = Conclusion(
        experiment=experiment,
        finding=name,
        says=finding.says,
        verdict=ruling.verdict,
        evidence=_evidence(runs or [run for side in sides for run in side] or rows),
        cases=len(cases),
        estimate=ruling.effect.seen,
        low=ruling.effect.low if cases else None,
        high=ruling.effect.high if cases else None,
        reason=ruling.reason,
        effect=_effect(finding),
        sides=_sides(finding),
        is_ratio=finding.effect == "ratio" and not finding.counts_cases,
        above=ruling.claim[0],
        below=ruling.claim[1],
        units=ruling.units,
        bounded=sum(not case.figure.exact for case in cases if case.figure),
        cite=finding.cite,
        conditions=" ".join(filter(None, (*remarks, finding.note))),
    )
    return conclusion, runs


def _absent(finding: Finding, rows: Sequence[Run], matched: Sequence[Case]) -> str:
    for condition, _ in finding.sides:
        left = rows
        for name, values in (*finding.where.items(), *condition.items()):
            if not (left := select(left, {name: values})):
                wanted = " or ".join(map(str, values))
                return f"Needs more cases: in this preset none of its own has the {name} {wanted}."
    if not matched:
        return "Needs pairs: the runs differ in more than the two sides name. Name it, or give per."
    if any(reading.published for _, reading in finding.sides):
        return "Needs the published instances: no figure is published for these."
    return f"Needs other runs: these lack the measure {finding.measure}."


def _evidence(runs: Sequence[Run]) -> Evidence:
    """The weakest of any run. A recipe rebuilds a line, unless the label ``rebuilt`` denies it."""

    def of(run: Run) -> Evidence:
        start, *recipes = str(run["source"]).split(" > ")
        if run.get("stand_in") or (start.endswith(")") and "seed=" in start):
            return "stand-in"
        return "rebuilt" if run.get("rebuilt", bool(recipes)) else "public"

    kinds = set(map(of, runs))
    return "stand-in" if "stand-in" in kinds else "rebuilt" if "rebuilt" in kinds else "public"


def _effect(finding: Finding) -> str:
    summary, sides = finding.summarised_by, finding.sides
    names = [
        f"published {reading.published}" if reading.published else str(reading.measure)
        for _, reading in sides
    ]
    figure = " and ".join(dict.fromkeys(name.removeprefix("stat_") for name in names)).replace(
        "_", " "
    )
    if finding.growth:
        figure = f"rise in {figure} (%) for each step of {finding.growth}"
    if len(sides) == 2:
        figure = f"{finding.effect} of {figure}"
    if finding.counts_cases:
        ends = zip(("above", "below"), finding.claim, strict=True)
        limits = " and ".join(f"{word} {end:g}" for word, end in ends if math.isfinite(end))
        return f"percent of cases with the {figure} {limits}"
    if summary == "percent":
        return f"{'difference in the ' * (len(sides) == 2)}percent of cases with “{names[0]}”"
    geometric = summary == "mean" and finding.effect == "ratio"
    return f"{'geometric mean' if geometric else summary} {figure}"


def _sides(finding: Finding) -> str:
    def spelt(name: str, values: Sequence[object]) -> str:
        listed = ", ".join(map(str, values))
        return listed if name == "method" else f"{name.replace('_', ' ')} {listed}"

    sides = (" with ".join(starmap(spelt, runs.items())) for runs, _ in finding.sides)
    return " against ".join(dict.fromkeys(filter(None, sides)))


def _conditions(finding: Finding, cases: Sequence[Case]) -> list[str]:
    solvers, limits, settings = set(), set(), set()
    for case in cases:
        for runs, (_, reading) in zip(case.sides, finding.sides, strict=True):
            for run in runs:
                given = json.loads(run.get("settings") or "{}")
                solvers.add(given.pop("solver", None) or run.get("stat_mip_solver"))
                if given:
                    listed = ", ".join(f"{key} = {value}" for key, value in given.items())
                    settings.add(f"{run.get('solver') or run['method']} with {listed}")
                if speaks_of_limit(reading):
                    limits.add(run["time_limit"])
    remarks = {
        "MIP solver: {}.": " and ".join(sorted(filter(None, solvers))),
        "Within {} s.": " or ".join(f"{limit:g}" for limit in sorted(limits)),
        "Settings: {}.": "; ".join(sorted(settings)),
    }
    return [sentence.format(text) for sentence, text in remarks.items() if text]
