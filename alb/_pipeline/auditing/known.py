"""Published bounds on the public instances, as far as the lab has the files."""

from collections.abc import Iterator
from functools import cache

from alb._pipeline.auditing.claims import Claim
from alb._pipeline.lab.layout import RESOURCES
from alb._pipeline.lab.rows import Row, given_options, read_csv

#: The source, the number of stations (None to minimise it), and whether workers are reused.
_Key = tuple[str, int | None, bool]

#: The options that the published problems have, or that do not change their optima.
_AS_PUBLISHED = {"objective", "cycle_time", "stations", "reuse_workers", "deviation", "level"}

#: Optima that the authors list one too low. docs/reference/benchmarks.md has the evidence.
_MISPRINTS = {
    "alwabp/instances/tonge/66": ("66", "66"),
    "alwabp/instances/wee-mag/77": ("18", "18"),
}


def known_claim(row: Row, own_cycle_time: bool) -> Claim | None:
    """What is published on the run's problem. ``own_cycle_time``: no label replaced the file's."""
    idle = {name for name in ("quota", "budget") if row[name] == 0}
    if row["status"] == "failed" or given_options(row).keys() - _AS_PUBLISHED - idle:
        return None
    if row["objective"] == "cycle-time" or (row["objective"] == "stations" and own_cycle_time):
        return _claims().get((row["source"], row["stations"], row["reuse_workers"]))
    return None


@cache
def _claims() -> dict[_Key, Claim]:
    return {
        key: Claim(file, f"from {lower} to {upper}", int(lower), int(upper))
        for file, key, lower, upper in _published()
    }


def _published() -> Iterator[tuple[str, _Key, str, str]]:
    for row in _rows(file := "alwabp/data/instances.csv"):
        source = f"alwabp/instances/{row['name']}/{row['num']}"
        lower, upper = _MISPRINTS.get(source, (row["LB"], row["UB"]))
        yield file, (source, int(row["workers"]), False), lower, upper
    for row in _rows(file := "bounds/salbp1.csv"):
        yield file, (f"salbp/{row['file']}", None, False), row["lower"], row["upper"]
    for row in _rows(file := "bounds/salbp2.csv"):
        source = f"graphs/{row['graph']}.IN2"
        yield file, (source, int(row["stations"]), False), row["lower"], row["upper"]
    for row in _rows(file := "bounds/ralbp2.csv"):
        source = f"ralbp-gao/{row['file']}"
        yield file, (source, int(row["stations"]), True), row["optimum"], row["optimum"]


def _rows(file: str) -> list[Row]:
    return read_csv(RESOURCES / file) if (RESOURCES / file).is_file() else []
