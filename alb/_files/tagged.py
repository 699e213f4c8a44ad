"""The tagged ``.alb`` benchmark format, with or without robots."""

import re
from collections.abc import Iterator
from decimal import Decimal
from itertools import islice

from alb._errors import InputError
from alb._files.benchmark import CANNOT, Draft, count, fields, task_name
from alb._files.source import TextLine, text_lines
from alb._model.limits import MAX_PAIRS, MAX_TASKS, MAX_WORKERS
from alb._model.line import Line, Task
from alb._preprocess.strength import order_strength

#: Each tag, with the most rows that may follow it.
_TAGS = {
    "<number of tasks>": 1,
    "<cycle time>": 1,
    "<number of stations>": 1,
    "<order strength>": 1,
    "<type of the robots>": 1,
    "<limit of the robots>": MAX_WORKERS,
    "<task times>": MAX_TASKS,
    "<precedence relations>": MAX_PAIRS,
    "<end>": 0,
}
_GIVENS = {"<cycle time>": "cycle_time", "<number of stations>": "stations"}
_ANY_TAG = re.compile(r"<\s*+(number\s++of\s++tasks|task\s++times)\s*+>", re.IGNORECASE)

Sections = dict[str, list[TextLine]]


def recognises(text: str) -> bool:
    return bool(re.match(r"\s*+<", text) and _ANY_TAG.search(text))


def parse(text: str) -> Line:
    sections = _sections(text_lines(text))
    draft = Draft(_robot_counts(sections))
    for tag, key in _GIVENS.items():
        for row in sections.get(tag, ()):
            draft.give(key, row)
    for row in sections["<task times>"]:
        number, *times = fields(row)
        draft.add_task(task_name(number), times, row)
    [announced] = sections["<number of tasks>"]
    if count(announced, "tasks", MAX_TASKS) != len(draft.tasks):
        raise announced.error(
            f"{announced.text} tasks are announced, but <task times> lists {len(draft.tasks)}"
        )
    for row in sections.get("<precedence relations>", ()):
        draft.add_arc(row)
    return draft.finish()


def _sections(rows: Iterator[TextLine]) -> Sections:
    sections: Sections = {}
    for row in rows:
        if row.text.startswith("<"):
            tag = "<" + " ".join(row.text[:100].lower().strip("<>").split()) + ">"
            if tag not in _TAGS:
                raise row.error(f"unknown tag {row.text}: the tags are {', '.join(_TAGS)}")
            if tag in sections:
                raise row.error(f"the tag {tag} is repeated")
            sections[tag] = []
        elif tag == "<end>":
            break
        elif len(sections[tag]) == _TAGS[tag]:
            raise row.error(f"more than the limit of {_TAGS[tag]:,} row(s) under {tag}")
        else:
            sections[tag].append(row)
    for row in islice(rows, MAX_TASKS):
        if row.text.startswith("<"):
            raise row.error(f"{row.text} comes after <end>")
    for tag in ("<number of tasks>", "<task times>"):
        if not sections.get(tag):
            raise InputError(f"{tag} is missing or empty")
    if "<end>" not in sections:
        raise row.error("the file stops without <end>: it may have been cut short")
    return sections


def _robot_counts(sections: Sections) -> list[str]:
    """A robot type that has no limit is unlimited."""
    types = sum(
        count(row, "robot types", MAX_WORKERS) for row in sections.get("<type of the robots>", ())
    )
    counts = {str(number): "unlimited" for number in range(1, types + 1)}
    for row in sections.get("<limit of the robots>", ()):
        robot, *limit = fields(row)
        if counts.get(robot) != "unlimited":
            raise row.error(f"robot type {robot!r} is unknown or repeated")
        counts[robot] = str(count(row._replace(text=" ".join(limit)), "robots", 10**9))
    return list(counts.values())


def to_tagged(line: Line) -> str:
    """Spell what the format can hold of ``line``, with tasks and workers numbered from 1."""
    number = {task.id: index for index, task in enumerate(line.tasks, 1)}
    names = [worker.name for worker in line.workers] or [None]  # type: ignore[list-item]
    sections: dict[str, list[object]] = {
        "<number of tasks>": [len(line.tasks)],
        "<cycle time>": [f"{line.cycle_time:f}"] if line.cycle_time else [],
        "<number of stations>": [line.stations] if line.stations else [],
        "<order strength>": [] if line.workers else [f"{order_strength(line):.3f}"],
        "<type of the robots>": [len(names)] if line.workers else [],
        "<limit of the robots>": [
            f"{index} {worker.count}"
            for index, worker in enumerate(line.workers, 1)
            if worker.count != "unlimited"
        ],
        "<task times>": [
            f"{number[task.id]} {' '.join(_spell(line, task, name) for name in names)}"
            for task in line.tasks
        ],
    }
    arcs = sorted({(number[other], number[task.id]) for task in line.tasks for other in task.after})
    rows = [str(row) for tag, body in sections.items() if body for row in (tag, *body)]
    return "\n".join([*rows, "<precedence relations>", *(f"{i},{j}" for i, j in arcs), "<end>\n"])


def losses(line: Line) -> list[str]:
    """Name what changes the problem and has no place in a tagged file."""
    times = (time for task in line.tasks for time in task.each_time())
    present = {
        "worst times": any(time.worst is not None for time in times),
        "apart pairs": line.apart,
        "uncertain tasks": any(task.uncertain for task in line.tasks),
        "uncertain stations": line.uncertain_stations,
        "required workers": any(worker.required for worker in line.workers),
        "costs": any(worker.cost != 1 for worker in line.workers),
        "products (each time becomes the mean over the mix)": line.products,
        "standard deviations": any(task.sd for task in line.tasks),
        "allowed stations": any(task.stations for task in line.tasks),
        "tasks kept together": line.together,
        "resources": line.limits or any(task.uses for task in line.tasks),
        "current stations": line.current,
    }
    return [name for name, there in present.items() if there]


def _spell(line: Line, task: Task, worker: str | None) -> str:
    if not task.can_be_done_by(worker):
        return CANNOT
    if time := task.time_for(worker):
        return f"{time.nominal:f}"
    times = ((product.share, task.time_for(worker, product.name)) for product in line.products)
    work = sum((share * time.nominal for share, time in times if time), Decimal(0))
    return f"{round(work / sum(product.share for product in line.products), 6).normalize():f}"
