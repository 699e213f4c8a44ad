"""One lab lives through a series of changes, on a copy of the package laid out as in the wheel."""

import os
import shutil
import tomllib
from typing import NamedTuple

import pytest

import alb
from alb._files.results import read_result
from tests.pipeline.labs import CHECKOUT, COUNT, Lab, serial

GROUPS = {
    name: [{"files": f"instances/{name}/*"}, {"labels": {"objective": "cycle-time"}}]
    for name in ("north", "south")
}


class Effect(NamedTuple):
    output: str
    calls: list[str]
    solved: int
    tables: set[str]
    rows: list[dict[str, str]]


def install(site):
    project = tomllib.loads((CHECKOUT / "pyproject.toml").read_text())
    included = project["tool"]["hatch"]["build"]["targets"]["wheel"]["force-include"]
    for source, target in ({"alb": "alb"} | included).items():
        (site / target).parent.mkdir(parents=True, exist_ok=True)
        copy = shutil.copytree if (CHECKOUT / source).is_dir() else shutil.copy
        copy(CHECKOUT / source, site / target)
    return site


def configure(lab, methods, title="Stations"):
    tables = {name: COUNT | {"where": {"group": name}} for name in GROUPS}
    tables["south"]["title"] = title
    lab.experiment("plant", instances=GROUPS, methods=methods, tables=tables)


def effect_of_run(lab, *targets):
    results, tables = lab.versions("runs/*/*"), lab.versions("tables/*/*.md")
    output = lab.run(*targets)
    rebuilt = {name.removesuffix(".md") for name, *_ in lab.versions("tables/*/*.md") - tables}
    solved = len(lab.versions("runs/*/*") - results)
    return Effect(output, sorted(lab.calls()), solved, rebuilt, lab.rows())


def append_comment(path):
    path.write_text(path.read_text() + "# edited\n")


@pytest.fixture(scope="module")
def story(tmp_path_factory):
    site = install(tmp_path_factory.mktemp("site packages"))
    lab = Lab.make(tmp_path_factory.mktemp("first"), site)
    files = {name: lab.line(name, [3, 4], "instances/north") for name in "abc"}
    lab.line("s", [5, 6], "instances/south")
    ours = {"method": "mip-mr1", "where": {"group": "south"}}
    configure(lab, [serial(), ours])
    story = {"first": effect_of_run(lab)}

    moved = Lab(shutil.copytree(lab.folder, tmp_path_factory.mktemp("second") / "copy"), site)
    shutil.rmtree(moved.folder / ".snakemake")
    story["copy"], story["copy's plan"] = moved, moved.run("--dry-run")
    for path in (*files.values(), *lab.results.glob("work/lines/*")):
        path.touch()
    story["again"] = effect_of_run(lab)

    for name in "ad":
        os.utime(lab.line(name, [7, 2], "instances/north"), (1, 1))
    files["b"].unlink()
    story["instances"] = effect_of_run(lab)

    lab.line("a", [3, 4], "instances/north")
    lab.line("b", [3, 4], "instances/north")
    (lab.folder / "instances/north/line d.json").unlink()
    configure(lab, [serial(), ours], title="Another title")
    append_comment(site / "alb/_tabulate/text.py")
    story["undone"] = effect_of_run(lab)

    configure(lab, [serial("new", where={"group": "south"}), serial(seeds=[0, 1]), ours])
    story["methods"] = effect_of_run(lab, "solve")

    append_comment(site / "alb/_solve/mip/adapter.py")
    story["code"] = effect_of_run(lab, "solve")
    return story


def values(effect):
    return {(row["instance"], row["method"]): row["value"] for row in effect.rows}


def test_the_first_run_solves_and_tabulates_everything(story):
    first = story["first"]
    assert first.calls == ["serial 0 a", "serial 0 b", "serial 0 c", "serial 0 s"]
    assert (first.solved, first.tables) == (5, {"north", "south"})
    assert values(first)["south/line s.json", "mip-mr1"] == "6"
    assert "Stations" in (story["copy"].results / "report.html").read_text()


def test_a_second_run_does_nothing_even_after_touching_files(story):
    assert "Nothing to be done" in story["again"].output
    assert story["again"][1:4] == ([], 0, set())


def test_editing_adding_and_removing_lines_with_old_dates_redoes_only_their_share(story):
    effect = story["instances"]
    assert effect[1:4] == (["serial 0 a", "serial 0 d"], 2, {"north"})
    assert values(effect)["north/line a.json", "serial"] == "7"
    assert ("north/line b.json", "serial") not in values(effect)


def test_undoing_edits_and_changing_the_layout_of_tables_solves_nothing(story):
    assert story["undone"][1:4] == ([], 0, {"north", "south"})
    assert story["undone"].rows == story["first"].rows


def test_a_new_method_and_a_new_seed_solve_only_the_new_runs(story):
    assert story["methods"].calls == ["new 0 s", *(f"serial 1 {name}" for name in "abcs")]
    assert story["methods"].solved == 5


def test_a_change_in_a_solver_solves_only_its_runs_again(story):
    assert (story["code"].calls, story["code"].solved) == ([], 1)


def test_a_copied_lab_is_up_to_date_and_names_no_absolute_path(story):
    lab = story["copy"]
    assert "Nothing to be done" in story["copy's plan"]
    outside = [str(lab.folder.parents[1]).encode(), str(CHECKOUT).encode()]
    for path in filter(os.path.isfile, lab.results.rglob("*")):
        assert not any(name in path.read_bytes() for name in outside), path


def test_results_are_plain_files_with_their_provenance(story):
    lab = story["copy"]
    for row in lab.rows():
        result = read_result(lab.results / row["result"])
        assert alb.check(alb.read(lab.results / row["line"]), result)
        assert result.provenance["line_hash"] == row["line_hash"]
        assert result.provenance["code_hash"] == row["code_hash"]
        assert result.provenance["cpu"] and result.provenance["peak_mb"] > 5
        assert {"seed": 0, "time_limit": 60, "memory_limit": 4}.items() <= result.settings.items()
        assert result.versions["alb"] == alb.__version__
