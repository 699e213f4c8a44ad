"""A plan as one HTML page that loads nothing and runs nothing."""

from importlib.resources import files
from typing import NamedTuple

from jinja2 import Environment, StrictUndefined

from alb._draw import changes, graph, words
from alb._draw.loads import load_chart
from alb._draw.plan import Plan, Post, names
from alb._draw.scene import PAGE_WIDTH, station_colour
from alb._draw.svg import to_svg
from alb._draw.tables import if_timed, rival_table, shown, stations_table, steps_table
from alb._draw.text import counted, number, percent, rounded
from alb._errors import InputError
from alb._model.problem import RADII
from alb._printable import printable

#: The page has its charts twice, once for a narrow screen. A large graph scrolls there instead.
_PHONE_WIDTH = 340
_MOST_TASKS_ON_A_PHONE = 60


class Tile(NamedTuple):
    name: str
    value: str
    meaning: str
    is_objective: bool = False


def to_html(plan: Plan) -> str:
    environment = Environment(
        autoescape=True, undefined=StrictUndefined, trim_blocks=True, lstrip_blocks=True
    )
    template = environment.from_string(files(__package__).joinpath("page.html").read_text("utf-8"))
    precedence, caption = _precedence(plan) if plan.posts else ([], "")
    busy = {station.worker for station in plan.result.stations}
    widths = (PAGE_WIDTH, _PHONE_WIDTH) if plan.posts else ()
    today = plan.today
    return template.render(
        plan=plan,
        subject=words.subject(plan),
        mood=_mood(plan),
        verdict=words.verdict(plan),
        assumed=words.ASSUMED,
        assumptions=words.assumptions(plan),
        findings=words.findings(plan),
        rival=rival_table(plan),
        tiles=_tiles(plan) if plan.posts else [],
        loads=[to_svg(load_chart(plan, heading=False, page_width=width)) for width in widths],
        gain=today and changes.gain(today, plan),
        gain_table=today and changes.gain_table(today, plan),
        moves=today and changes.moves_table(plan),
        stations=stations_table(plan),
        idle=names([worker.name for worker in plan.line.workers if worker.name not in busy]),
        precedence=precedence,
        precedence_caption=caption,
        work_sheets=[(post, _facts(plan, post), steps_table(plan, post)) for post in plan.posts],
        printable=printable,
        shown=shown,
        station_colour=station_colour,
    )


def _mood(plan: Plan) -> str:
    """The status whose colour the verdict has."""
    if plan.unclaimed and (plan.broken or plan.timed):
        return "infeasible" if plan.broken else "optimal"
    return plan.result.status


def _facts(plan: Plan, post: Post) -> list[str]:
    """The head of a work sheet."""
    facts = [f"Cycle time {number(plan.cycle_time)}", f"load {shown(if_timed(post, post.load))}"]
    if post.operators > 1:
        turn = number(post.operators * plan.cycle_time)
        facts.append(f"the operators take pieces in turn, and each has {turn} for one")
    return facts


def _precedence(plan: Plan) -> tuple[list[str], str]:
    """The graph for each width, and its caption."""
    widths = [PAGE_WIDTH, *[_PHONE_WIDTH] * (len(plan.line.tasks) <= _MOST_TASKS_ON_A_PHONE)]
    try:
        scenes = [graph.precedence_chart(plan, heading=False, page_width=w) for w in widths]
    except InputError as error:
        return [], f"Left out: {error}."
    return list(map(to_svg, scenes)), f"{graph.KEY} Point at a task to trace its arrows."


def _tiles(plan: Plan) -> list[Tile]:
    objective = None if plan.unclaimed else plan.problem.objective
    doubled, tasks = plan.operators > len(plan.used), counted(len(plan.line.tasks), "task")
    gaps = plan.size - plan.operators
    tiles = [
        Tile(
            "Stations",
            str(len(plan.used)),
            f"For {tasks}{f', and {gaps} more left empty' * bool(gaps)}.",
            objective == "stations" and not doubled,
        )
    ]
    if doubled:
        meaning = "Some share a station."
        tiles.append(Tile("Operators", str(plan.operators), meaning, objective == "stations"))
    if plan.has_cost or objective == "cost":
        tiles.append(Tile("Cost", number(plan.cost), "Of all operators.", objective == "cost"))
    if plan.timed:
        meaning = "As given." if plan.problem.cycle_time else "The largest station load."
        tiles += [
            Tile("Cycle time", number(plan.cycle_time), meaning, objective == "cycle-time"),
            Tile(
                "Efficiency",
                percent(plan.efficiency),
                "The share of the operators' time that is work.",
            ),
            Tile("Smoothness", rounded(plan.smoothness), "How uneven the loads are; 0 is level."),
        ]
    for norm in RADII if plan.has_radii else ():
        radius = plan.radius(norm)
        value = number(radius[0]) if radius else "unbounded"
        name = f"Stability {words.MEASURES[norm].lower()}"
        tiles.append(Tile(name, value, words.room(plan, norm), objective == norm))
    if objective == "regret" and plan.objective is not None:
        value = "≤ " * plan.result.objective_is_upper_bound + number(plan.objective)
        tiles.insert(0, Tile("Regret", value, "The most cycle time lost to the best line.", True))
    return tiles
