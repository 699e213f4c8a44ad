"""The experiments under config/, held against the papers without solving anything."""

import csv
from collections import Counter
from contextlib import chdir
from functools import cache
from pathlib import Path

import pytest
from pydantic import TypeAdapter

from alb._pipeline.configuration.read import read_configuration
from alb._pipeline.lab.datasets import manifest
from alb._pipeline.planning.cases import cases_of
from alb._tabulate.runs import canonical, select
from alb._tabulate.spec import TableSpec

CHECKOUT = Path(__file__).parents[2]
PAPERS = {
    "gurevsky": ("1 2 3 4 5 6", "3 4 5"),
    "moreira": ("2 3 4 5 6 7 A.8 A.9 A.10", ""),
    "rossi": ("1 2 3 A.1 A.2 A.3 A.4 A.5 A.6 A.7", ""),
    "pereira": ("1 2 3 4 5 6", ""),
    "borba-alwabp": ("4.2 4.4 4.5 4.6 4.7 4.8 4.9 4.10 4.11", "4.4"),
    "borba-ralbp": ("5.2 5.4 5.5 5.6 5.7", "5.1 5.2"),
}


@cache
def experiments(preset):
    with chdir(CHECKOUT):
        return read_configuration(preset).experiments


@cache
def cases(preset, name):
    with chdir(CHECKOUT):
        groups = cases_of(experiments(preset)[name], Path("no data"))
    return {group: [case.labels | {"group": group} for case in groups[group]] for group in groups}


@pytest.mark.parametrize("preset", ["quick", "sample", "night", "full"])
@pytest.mark.parametrize("name", PAPERS)
def test_every_preset_has_every_table_and_figure(preset, name):
    tables, figures = (numbers.split() for numbers in PAPERS[name])
    wanted = {f"table-{number}" for number in tables} | {f"figure-{number}" for number in figures}
    assert wanted <= experiments(preset)[name].tables.keys()


@pytest.mark.parametrize("name", PAPERS)
def test_quick_has_only_labelled_stand_ins(name):
    for group in cases("quick", name).values():
        assert group
        assert all(case.get("stand_in") for case in group)
        names = {str(case.get(label)).upper() for case in group for label in ("graph", "family")}
        assert not names & {entry["graph"] for entry in manifest("graphs")}


@pytest.mark.parametrize(
    ("name", "group", "size"),
    [
        ("benchmark-gurevsky", "exclusions", 176),
        ("benchmark-rossi", "graphs", 350),
        ("benchmark-moreira", "robust", 192),
        ("benchmark-pereira", "classical", 3200),
        ("benchmark-pereira", "derived", 480),
    ],
)
def test_the_benchmarks_have_their_sizes(name, group, size):
    assert len(cases("benchmark", name)[group]) == size


@pytest.mark.parametrize(
    ("name", "table"),
    [
        ("gurevsky", "figure-5"),
        ("moreira", "table-3"),
        ("moreira", "table-A.8"),
        ("rossi", "table-1"),
        *(("pereira", f"table-{number}") for number in range(1, 7)),
        *(("borba-alwabp", f"table-4.{number}") for number in (2, 4, 5, 6, 7, 11)),
        *(("borba-ralbp", f"table-5.{number}") for number in (2, 4, 5, 6, 7)),
    ],
)
def test_full_has_exactly_the_cases_behind_each_published_row(name, table):
    entry = experiments("full")[name].tables[table]
    spec = TypeAdapter(TableSpec).validate_python(entry.model_dump(exclude={"groups"}))
    groups = cases("full", name)
    chosen = select(
        (case for group in entry.groups or groups for case in groups[group]), spec.where
    )
    match = spec.source.match
    ours = Counter(tuple(canonical(case[label]) for label in match) for case in chosen)
    with (CHECKOUT / "config" / spec.source.file).open() as file:
        rows = [tuple(canonical(row[c]) for c in match.values()) for row in csv.DictReader(file)]
    assert ours == dict.fromkeys(rows, spec.source.cases)
