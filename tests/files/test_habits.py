"""A line that is written down in any mix of habits reads back as the same line."""

import alb
from tests.files.habits import Written, facts_of
from tests.random_lines import cases

#: For each fact that may come out wrong, the assumptions that would own up to it.
DOUBTS = {"times": ("may be a total", "are taken for"), "arcs": ("No precedence", "Not read")}


def test_random_lines_read_back(read):
    seeds, missed = cases(200), []
    for seed in seeds:
        written = Written(seed)
        try:
            line = read(written.content, **written.options)
        except alb.InputError as error:
            assert "cell " in str(error) or "--column" in str(error), seed
            missed.append(seed)
            continue
        found, stated = facts_of(line), " ".join(line.origin.assumptions)
        for fact in found.keys() | written.facts.keys():
            if found.get(fact) != written.facts.get(fact):
                assert any(doubt in stated for doubt in DOUBTS.get(fact, ())), (seed, fact)
                missed.append(seed)
    assert len(missed) <= len(seeds) // 50, missed
