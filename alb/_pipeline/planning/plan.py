"""From the configuration to every job and named target of a preset."""

from pathlib import Path

from alb._errors import InputError
from alb._files.source import errors_in
from alb._pipeline.configuration import schema
from alb._pipeline.configuration.read import experiment_file, read_configuration, validated
from alb._pipeline.lab.datasets import BOUNDS, SETS, manifest, verified_files
from alb._pipeline.lab.keys import digest, digest_files
from alb._pipeline.lab.layout import CONFIG, RESOURCES, Layout
from alb._pipeline.lab.rows import Row
from alb._pipeline.planning.batches import batches_of
from alb._pipeline.planning.jobs import Job, Jobs, outputs_of, stage_code
from alb._pipeline.planning.runs import Runs, runs_of
from alb._pipeline.planning.scope import in_scope
from alb._pipeline.planning.simulations import simulations_of
from alb._pipeline.planning.summaries import Planned, row_megabytes, summaries_of
from alb._tabulate.findings.spec import Finding
from alb._tabulate.spec import TableSpec

_OTHER_RULES = ("all", "default")
_KEPT_FOLDERS = ("records",)


class Plan:
    """Building one validates the whole configuration, and writes nothing."""

    def __init__(
        self, preset: str | None, data: Path | None, mip_solver: str | None = None
    ) -> None:
        if data and not data.is_dir():
            raise InputError(f"--data: {data} is not a folder")
        self.config = read_configuration(preset, mip_solver)
        if self.config.preset_name in _KEPT_FOLDERS:
            raise InputError(f"a preset cannot be named {self.config.preset_name!r}")
        self.layout = Layout(self.config.preset_name)
        self.jobs = Jobs(self.layout)
        #: The jobs that have a rule of their own, by the rule's name.
        self.rules: dict[str, Job] = {}
        #: The files that each named target asks for.
        self.targets: dict[str, list[str]] = {}
        self.experiments: dict[str, Planned] = {}
        self._data = data
        self._bounds = data if data and (data / BOUNDS).is_dir() else RESOURCES
        self._fetches: dict[str, Job] = {}
        self._published = digest_files(list(CONFIG.rglob("*.csv")), CONFIG)

        for name, experiment in self.config.experiments.items():
            with errors_in(experiment_file(name)):
                self.experiments[name] = self._plan_experiment(name, experiment)
        self.summaries = summaries_of(self.experiments, self.config, self.jobs)
        self.rules |= self.summaries
        self._plan_targets()
        for job in self.jobs.by_key.values():
            if job.stage != "solve":
                job.seconds = min(job.seconds, self.config.preset.job_time_limit)
        for name in self._fetches.keys() & SETS.keys():
            if data and (data / name).exists():
                verified_files(name, data)

    def named(self, *stages: str) -> dict[str, Job]:
        return {name: job for name, job in self.rules.items() if job.stage in stages}

    def jobs_for(self, targets: list[str]) -> list[Job]:
        """The jobs behind some targets, rules or files. Without any, behind the default target."""
        files = []
        for name in targets or ["all"]:
            if name in self.rules:
                files += self.rules[name].outputs
            else:
                files += self.targets.get("report" if name in _OTHER_RULES else name, [name])
        return self.jobs.behind(files)

    def _plan_experiment(self, name: str, experiment: schema.Experiment) -> Planned:
        runs = runs_of(experiment, self.config.preset, self._bounds)
        sets = sorted(
            {derivation["set"] for derivation in runs.derivations.values() if "set" in derivation}
        )
        if sets and (self._bounds / BOUNDS).is_dir():
            sets.append(BOUNDS)
        fetched = [self._fetch(one).output for one in sets]
        batches = batches_of(runs, self.config.preset, self.jobs, self._fetches)

        checked = [batch.validate.output for batch in batches]
        rows = self.layout.work / "rows" / f"{name}.json"
        table = self.layout.results / "experiments" / f"{name}.csv"
        order: dict[str, object] = {"experiment": name, "checked": checked}
        order |= {"cases": runs.entries, "ordinary": runs.ordinary}
        order["simulations"] = simulations_of(experiment, runs)
        aggregate = self.rules[f"aggregate_{name}"] = self.jobs.stamped(
            "aggregate", f"{name}/aggregate", checked + fetched, order, [rows, table], fetched
        )
        aggregate.mem_mb += row_megabytes([aggregate])

        tables = {}
        cases = self._fingerprints(runs, fetched, experiment.simulation)
        for title, entry in experiment.tables.items():
            with errors_in(f"tables.{title}"):
                tables[title] = self._plan_table(name, title, entry, rows, cases)
            tables[title].mem_mb = aggregate.mem_mb
        findings = self._plan_findings(name, runs, aggregate) if experiment.findings else None
        return Planned(runs, batches, aggregate, tables, findings)

    def _fetch(self, name: str) -> Job:
        """The folder to copy from is no part of the key: the contents are."""
        if name not in self._fetches:
            source = self._bounds if name == BOUNDS else self._data
            if name == BOUNDS:
                key = digest_files(list(self._bounds.glob(f"{BOUNDS}/*.csv")), self._bounds)
            else:
                key = digest(manifest(name))
            order = {"name": name, "data": source and str(source)}
            stamp = RESOURCES / name / ".verified" / key
            job = self.jobs.add(Job("fetch", key, str(stamp), [], order))
            self._fetches[name] = job
            self.targets[f"fetch_{name}"] = job.outputs
        return self._fetches[name]

    def _fingerprints(self, runs: Runs, fetched: list[str], simulation: object) -> list[Row]:
        """Each case's labels, with a hash of all that decides its rows. Batching does not."""
        stages = ("generate", "preprocess", "solve", "validate", "aggregate")
        shared = digest(
            [stage_code(stage) for stage in stages], fetched, self._published, simulation
        )
        return [
            labels | {"source": runs.source(own[0][1]), "code_hash": digest(shared, labels, own)}
            for labels, own in runs.entries
            if own
        ]

    def _plan_table(
        self, experiment: str, name: str, entry: schema.Table, rows: Path, cases: list[Row]
    ) -> Job:
        for group in entry.groups or ():
            if group not in self.config.experiments[experiment].instances:
                raise InputError(f"groups: there is no group {group!r}")
        given = entry.model_dump(mode="json", exclude={"groups"})
        spec = validated(TableSpec, given)
        stem = self.layout.results / "tables" / experiment / name
        files = [Path(f"{stem}{suffix}") for suffix in spec.suffixes]
        order = {"stem": str(stem), "given": given, "rows": str(rows), "groups": entry.groups}
        seen = [case["code_hash"] for case in in_scope(cases, entry.groups, spec.where)]
        job = self.rules[f"tabulate_{experiment}.{name}"] = self.jobs.stamped(
            "tabulate", f"{experiment}/tables/{name}", [str(rows)], order, files, seen
        )
        return job

    def _plan_findings(self, experiment: str, runs: Runs, aggregate: Job) -> Job:
        given = self.config.experiments[experiment].findings
        for name, entry in given.items():
            with errors_in(f"findings.{name}"):
                validated(Finding, entry)
        rows = aggregate.files[0]
        labels = list(dict.fromkeys(name for labels, _ in runs.entries for name in labels))
        order = {"experiment": experiment, "given": given, "labels": labels, "rows": rows}
        files = [self.layout.work / "conclusions" / f"{experiment}.json"]
        files += [self.layout.results / "findings" / experiment / f"{name}.csv" for name in given]
        seen = aggregate.key, self._published
        job = self.rules[f"conclude_{experiment}"] = self.jobs.stamped(
            "conclude", f"{experiment}/conclude", [rows], order, files, seen
        )
        job.mem_mb = aggregate.mem_mb
        return job

    def _plan_targets(self) -> None:
        everything = list(self.experiments)
        aggregates = [planned.aggregate for planned in self.experiments.values()]
        tables = self.jobs.of("tabulate")

        self.targets["download"] = outputs_of(self.jobs.of("fetch"))
        for stage in ("generate", "preprocess"):
            self.targets[stage] = outputs_of(self.jobs.of(stage))
        self._target("solve", everything, [])
        self._target("validate", everything, self.jobs.of("validate"))
        self._target("aggregate", everything, [self.summaries["collect_runs"]])
        self._target("tables", everything, [*aggregates, *tables])
        self._target("report", everything, [*self.summaries.values(), *aggregates, *tables])
        for name, planned in self.experiments.items():
            self._target(name, [name], [planned.aggregate, *planned.products])
            for title, table in planned.tables.items():
                self._target(f"{name}.{title}", [name], [planned.aggregate, table])

    def _target(self, name: str, experiments: list[str], needs: list[Job]) -> None:
        """A target ends with an audit, so that no failed run behind it passes unnoticed."""
        if name in (*self.targets, *self.rules, *_OTHER_RULES):
            raise InputError(f"{name} is the name of a rule already: rename the experiment")
        batches = [batch for one in experiments for batch in self.experiments[one].batches]
        solved = [job.output for batch in batches for job in batch.solves]
        inputs, keys = [*outputs_of(needs), *solved], [job.key for job in needs]
        audit = self.jobs.stamped("audit", f"_targets/{name}", inputs, {"solved": solved}, [], keys)
        self.targets[name] = self.targets[f"audit_{name}"] = [audit.output, *inputs]
