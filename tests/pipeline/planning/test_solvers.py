from alb._pipeline.planning.plan import Plan
from tests.pipeline.labs import serial


def solvers(mip_solver=None):
    return list(Plan(None, None, mip_solver).experiments["e"].runs.solvers.values())


def test_a_change_among_a_commands_sources_changes_its_code(lab):
    lab.line("a", [3, 4])
    lab.experiment("e", methods=[serial(sources=["lib", "data/*.txt"])])
    for name in ("lib/deep/a.py", "data/a.txt"):
        lab.write(name, "")

    def changes(name):
        before = solvers()[0].code
        lab.write(name, "edited")
        return solvers()[0].code != before

    assert all(map(changes, ["lib/deep/a.py", "lib/new.py", "data/a.txt", "my solver.py"]))
    assert not any(map(changes, ["lib/__pycache__/a.pyc", "lib/.swap", "data/a.log"]))


def test_the_mip_solver_comes_from_the_entry_then_the_flag_then_the_preset(lab):
    lab.configure(mip_solver="highs")
    lab.line("a", [3, 4])
    own = {"method": "mip-mr2", "settings": {"solver": "cbc"}}
    lab.experiment("e", methods=["mip-mr1", own, "bfs", {"bound": "lc1"}])
    assert [s.settings.get("solver") for s in solvers()] == ["highs", "cbc", None, None]
    assert [s.settings.get("solver") for s in solvers("cbc")] == [None, "cbc", None, None]
