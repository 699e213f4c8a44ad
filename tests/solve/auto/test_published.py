"""The default search against published optima."""

import csv

import pytest

import alb


def rows(path):
    with path.open() as file:
        return list(csv.DictReader(file))


def assert_proves(line, expected, **flags):
    result = alb.solve(line, **flags)
    assert (result.status, result.objective) == ("optimal", int(expected))
    assert alb.check(line, result).valid


def test_fewest_stations(data):
    known = rows(data / "bounds/salbp1.csv")
    scholl = [row for row in known if row["set"] == "scholl"]
    otto = [row for row in known if "n=50_" in row["file"] and row["lower"] == row["upper"]]
    for row in scholl[::6] + otto[::25]:
        assert_proves(alb.read(data / "salbp" / row["file"]), row["upper"])


@pytest.mark.parametrize("graph", ["BUXEY", "GUNTHER", "HAHN", "KILBRID", "LUTZ1", "SAWYER30"])
def test_shortest_cycle_time(data, graph):
    line = alb.read(data / "graphs" / f"{graph}.IN2")
    known = [row for row in rows(data / "bounds/salbp2.csv") if row["graph"] == graph]
    assert known
    for row in known:
        assert_proves(line, row["upper"], stations=int(row["stations"]))


@pytest.mark.parametrize("threads", [1, 2])
def test_distinct_workers(data, threads):
    known = rows(data / "alwabp/data/instances.csv")
    small = [row for row in known if int(row["tasks"]) < 30]
    large = [row for row in known if (row["name"], row["num"]) == ("tonge", "14")]
    for row in small[::4] + large:
        line = alb.read(data / "alwabp/instances" / row["name"] / row["num"])
        assert_proves(line, row["UB"], threads=threads)


@pytest.mark.parametrize("threads", [1, 2])
def test_reusable_robots(data, threads):
    for row in rows(data / "bounds/ralbp2.csv"):
        if row["file"].startswith(("P25", "P35", "P53", "P70_14", "P89_8")):
            line = alb.read(data / "ralbp-gao" / row["file"])
            assert_proves(line, row["optimum"], reuse_workers=True, threads=threads)
