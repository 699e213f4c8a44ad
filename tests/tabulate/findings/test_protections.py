"""The experiment on protections, as far as its plan shows."""

from collections import Counter

import pytest

from alb._tabulate.findings.cases import Case, matched_runs, units_of
from tests.tabulate.findings.test_presets import findings, planned


def rows(preset):
    runs = planned(preset, "protections")
    return [labels | {"source": runs.source(own[0][1])} for labels, own in runs.entries]


@pytest.mark.parametrize("preset", ["quick", "sample"])
def test_each_line_gets_all_nine_and_none_has_more_levels_than_the_margin(preset):
    counts = Counter((row["source"], row["protection"]) for row in rows(preset))
    assert len(counts) == 9 * len({source for source, _ in counts})
    assert all(count <= counts[source, "margin"] for (source, _), count in counts.items())


def test_the_sample_has_enough_independent_lines_for_every_finding():
    chosen = [row | {"chosen": True} for row in rows("sample") if row["step"] == 0]
    for title, finding in findings("sample", "protections").items():
        cases = [Case(None, sides) for sides in matched_runs(finding, chosen, [])]
        assert len(units_of(finding, cases)) >= (6 if finding.less else 10), title
