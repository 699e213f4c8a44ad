"""Tiny labs, and the real workflow run on them."""

import csv
import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

import yaml

from alb._pipeline.lab.retries import clear_for_retry
from alb._pipeline.stages import perform

CHECKOUT = Path(__file__).parents[2]
COUNT = {"title": "Stations", "rows": ["instance"], "columns": ["value"]}


def serial(label="serial", **keys):
    files = ["{line}", "{problem}", "{result}"]
    command = ["{python}", "-S", "my solver.py", *files, label, "{seed}"]
    return {"label": label, "command": command, **keys}


def do_jobs(plan, *targets):
    """Do in this process, one by one, what Snakemake would."""
    clear_for_retry(plan.layout)
    for job in plan.jobs_for(list(targets)):
        if not job.done:
            perform(**plan.jobs.order_for(job))


class Lab:
    def __init__(self, folder, package_parent=CHECKOUT):
        self.folder = folder
        self.package_parent = package_parent

    @classmethod
    def make(cls, parent, package_parent=CHECKOUT, **preset):
        lab = cls(parent / "a lab", package_parent)
        lab.configure(**preset)
        shutil.copy(Path(__file__).with_name("serial_solver.py"), lab.folder / "my solver.py")
        return lab

    @property
    def results(self):
        return self.folder / "results" / "quick"

    def write(self, name, text):
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text)
        return path

    def configure(self, **preset):
        self.write("config/config.yaml", yaml.safe_dump({"presets": {"quick": preset}}))

    def line(self, name, times, folder="instances"):
        tasks = [{"id": index, "time": time} for index, time in enumerate(times)]
        line = {"name": name, "cycle_time": 10, "stations": 2, "tasks": tasks}
        return self.write(f"{folder}/line {name}.json", json.dumps(line))

    def experiment(self, name, **keys):
        given = {"title": name, "instances": {"own": [{"files": "instances/*"}]}, **keys}
        self.write(f"config/experiments/{name}.yaml", yaml.safe_dump(given, sort_keys=False))

    @property
    def variables(self):
        # Port 0 on loopback cannot be connected to: no test may reach the real addresses.
        variables = {"PYTHONPATH": str(self.package_parent), "ALB_MIRROR": "http://127.0.0.1:0"}
        variables["PYTHONDONTWRITEBYTECODE"] = ""  # else each job compiles the package anew
        return os.environ | variables | {"TERM": "xterm"}

    def start(self, *arguments, module="alb", terminal=None):
        return subprocess.Popen(
            [sys.executable, "-m", module, *arguments],
            cwd=self.folder,
            env=self.variables,
            stdin=terminal or subprocess.DEVNULL,
            stdout=terminal or subprocess.PIPE,
            stderr=subprocess.STDOUT,
            text=True,
            start_new_session=True,
        )

    def call(self, *arguments, module="alb", status=0):
        process = self.start(*arguments, module=module)
        output = process.communicate()[0]
        assert process.returncode == status, output
        return output

    def run(self, *arguments, status=0):
        return self.call("run", "--cores", "1", *arguments, status=status)

    def calls(self):
        """The outside solver's calls since this was last asked, in their order."""
        log = self.folder / "calls.log"
        calls = log.read_text().splitlines() if log.exists() else []
        log.unlink(missing_ok=True)
        return calls

    def rows(self):
        with (self.results / "runs.csv").open() as file:
            return list(csv.DictReader(file))

    def versions(self, pattern):
        """Tell one writing of each matching file from another."""
        stats = {path: path.stat() for path in self.results.glob(pattern)}
        return {(path.name, stat.st_ino, stat.st_mtime_ns) for path, stat in stats.items()}
