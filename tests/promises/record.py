"""Write ``release/`` with the code of release 0.1.0. The files are kept, so this only shows how.

git archive a7d2c9d | tar -x -C OLD
PYTHONPATH=OLD python tests/promises/record.py
"""

import json
import os
import shlex
import shutil
import subprocess
import sys
import tarfile
from pathlib import Path
from tempfile import TemporaryDirectory

from surface import surface

import alb

FILES = Path(__file__).resolve().with_name("release")
OLD = Path(alb.__file__).parents[1]

#: By result, its line and its flags.
SOLVES = {
    "stations": "lamp.yaml --output results/stations.xlsx",
    "quota": "lamp.yaml --quota 1/3 --deviation 0.1 --cycle-time 70.5",
    "budget": "lamp.json --stations 4 --budget 1.5",
    "cycle-time": "crew.yaml",
    "reused": "crew.alb --stations 4 --reuse-workers",
    "radius-l1": "lamp.yaml --objective radius-l1 --stations 12",
    "radius-linf": "lamp.yaml --objective radius-linf --stations 4",
    "unbounded": "crew.yaml --objective radius-l1 --cycle-time 99",
    "regret": "lock.yaml --objective regret --stations 3",
    "infeasible": "lamp.yaml --cycle-time 20",
    "columns": "crew.csv --column time=Fitter --cycle-time 60",
}
EXPERIMENT = """\
title: A method of ours and an outside solver
instances:
  own:
    - files: instances/*.yaml
    - labels: {objective: cycle-time, stations: 3, site: north}
    - grid: {budget: [null, 1.5]}
methods:
  - auto
  - label: outside
    command: ["{python}", -m, alb, solve, "{line}", "{flags}", --seed, "{seed}", --json]
    where: {budget: 1.5}
tables:
  values: {title: Cycle times, rows: [budget, method], columns: [value]}
"""


def run(command, folder=FILES):
    words = [sys.executable, "-m", "alb", *shlex.split(command)]
    done = subprocess.run(words, cwd=folder, stdout=subprocess.PIPE, text=True)
    assert done.returncode == ("infeasible" in command), command
    return done.stdout


def lines_and_results():
    examples = OLD / "docs" / "examples"
    shutil.copy(examples / "crew.csv", FILES / "lines")
    for name, source in {
        "lamp.yaml": examples / "line.yaml",
        "lamp.json": examples / "line.yaml",
        "lock.yaml": OLD / "instances" / "door-lock.yaml",
        "crew.yaml": examples / "crew.csv",
        "crew.alb": examples / "crew.csv",
    }.items():
        run(f"convert {shlex.quote(str(source))} lines/{name}")
    for name, flags in SOLVES.items():
        run(f"solve lines/{flags} --output results/{name}.json")
    as_read = {path.name: _plain(alb.read(path)) for path in sorted(FILES.glob("lines/*"))}
    _write("lines.json", as_read)
    _write("solves.json", {name: flags.partition(" --output")[0] for name, flags in SOLVES.items()})


def lab():
    """Return its targets."""
    from alb._pipeline.plan import Plan

    with TemporaryDirectory() as parent:
        folder = Path(parent, "lab")
        run("init lab", parent)
        (folder / "config" / "experiments" / "mine.yaml").write_text(EXPERIMENT)
        run("run mine --cores 1", folder)
        os.chdir(folder)
        targets = list(Plan(None, None).targets)
        with tarfile.open(FILES / "lab.tar.xz", "w:xz") as archive:
            for name in ("config", "instances", "results"):
                archive.add(name, filter=_anonymous)
        os.chdir(FILES)
    return targets


def _anonymous(member):
    """Logs name the machine's folders."""
    member.uid, member.gid, member.uname, member.gname = 0, 0, "", ""
    return None if "logs" in Path(member.name).parts else member


def _plain(line):
    return line.model_dump(mode="json", warnings=False)


def _write(name, entries):
    rows = (f"{json.dumps(key)}: {json.dumps(value)}" for key, value in entries.items())
    (FILES / name).write_text("{\n" + ",\n".join(rows) + "\n}\n")


if __name__ == "__main__":
    for name in ("lines", "results"):
        (FILES / name).mkdir(parents=True, exist_ok=True)
    lines_and_results()
    (FILES / "targets.txt").write_text("\n".join([*lab(), ""]))
    (FILES / "surface.txt").write_text("\n".join([*surface(lambda *a: run(shlex.join(a))), ""]))
