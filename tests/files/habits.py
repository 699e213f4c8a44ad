"""Random lines, written down in random mixes of planners' habits."""

import csv
import io
import random
from collections import namedtuple
from decimal import Decimal
from fractions import Fraction

from tests.files.examples import old_workbook, open_workbook, workbook

Words = namedtuple("Words", "code name time before after none end total arcs parts encoding")
TONGUES = [
    Words(*text.split("|"))
    for text in (
        "Task|Description|Time (s)|Predecessors|Successors|-|end|Total|From,To|VA,NVA,Walk|cp1252",
        "Op no.|Operation|SMV|Depends on|Next|start|-|Sum|Before,After|Manual,Machine|utf-16",
        "Tarea|Descripción|Tiempo (seg)|Tareas precedentes|Sucesoras|Ninguna|Fin|Suma|De,A|"
        "Manual,Máquina,Espera|cp1252",
        "Código|Nome da tarefa|Duração|Antes|Depois|nenhuma|fim|Soma|Origem,Destino|AV,NAV|cp1252",
        "Repère|Désignation|Durée|Antériorités|Suivantes|aucune|fin|Total général|Avant,Après|"
        "Manuel,Marche,Attente|cp1252",
        "Nr.|Arbeitsgang|Vorgabezeit|Vorgänger|Nachfolger|keine|Ende|Summe|Von,Nach|"
        "Handzeit,Wegzeit|cp1252",
        "İş No|İşlem Adı|İşlem Süresi (sn)|Öncüller|Ardıllar|yok|bitiş|Toplam|Önce,Sonra|"
        "Elle,Yürüme|cp1254",
        "Kode|Elemen Kerja|Waktu (detik)|Pendahulu|Penerus|tidak ada|selesai|Jumlah|Dari,Ke|"
        "Manual,Mesin,Jalan|cp1252",
        "工序号|工序名称|作业时间(秒)|紧前工序|紧后工序|无|结束|合计|从,到|手动,步行|gbk",
        "작업 번호|작업명|작업시간(초)|선행 작업|후속 작업|없음|종료|합계|앞,뒤|수작업,보행|cp949",
        # The reader knows none of these words.
        "Tunnus|Vaihe|Aika|Edeltäjät|Seuraajat|ei|loppu|Yhteensä|Mistä,Mihin|VA,NVA|cp1252",
        "Шифр|Операция|Время|Раньше|Позже|нет|конец|Всего|Из,В|VA,NVA|utf-8-sig",
    )
]
_VERBS, _THINGS = ["fit", "clip", "screw", "seal"], ["lid", "hinge", "cable", "frame", "foot"]
_CODES = (
    lambda n: n + 1,
    lambda n: 10 * n + 110,
    lambda n: chr(ord("A") + n),
    lambda n: f"OP{n + 1:02}",
)


class Written:
    """``content`` and ``options`` give the file. ``facts`` is what ``facts_of`` should find."""

    def __init__(self, seed):
        self.draw = draw = random.Random(seed)
        self.words = draw.choice(TONGUES)
        self.format = draw.choice(["text"] * 14 + ["xlsx"] * 5 + ["xls", "ods"] * (seed % 4 == 0))
        self.separator = draw.choice(",,;;\t| ") if self.format == "text" else None
        self.count = draw.randint(5, 16)
        self.tasks = range(self.count)
        self.names = draw.sample([f"{v} {t}" for v in _VERBS for t in _THINGS], self.count)
        self.has_codes = draw.random() < 0.8 or self.separator == " "
        self.ids = list(map(draw.choice(_CODES), self.tasks)) if self.has_codes else self.names
        self.columns = {self.words.code: list(self.ids)} if self.has_codes else {}
        if not self.has_codes or draw.random() < 0.5:
            self.columns[self.words.name] = list(self.names)
        self.habits, self.options, self.facts, self.sheets = [], {"columns": {}}, {}, {}
        self.timed, self.beside, self.below = [], [], []
        self.write_times()
        self.write_precedence()
        if draw.random() < 0.4 and "workers" not in self.habits:
            self.write_rule()
        self.content = self.save(self.lay_out())

    def habit(self, *choices):
        self.habits.append(self.draw.choice(choices))
        return self.habits[-1]

    def write_times(self):
        scale = self.draw.choice([1, 100])
        habit = self.habit("time", "time", "time", "parts", "workers", "products", "efficiency")
        names = {"parts": self.words.parts.split(","), "workers": ["Ana", "Bo", "Cem"]}
        self.timed = names.get(habit, ["Compact", "Tourer"] if habit == "products" else None)
        self.timed = self.timed or [self.words.time]
        for name in self.timed:
            self.columns[name] = [Decimal(self.draw.randint(3, 99)) / scale for _ in self.tasks]
        if habit in ("workers", "products"):
            self.columns[self.timed[-1]][self.draw.choice(self.tasks)] = None
        if habit == "products":
            self.options["mix"] = self.facts["shares"] = {"Compact": 3, "Tourer": 1}
        rows = [{name: self.columns[name][task] for name in self.timed} for task in self.tasks]
        times = [{name: Fraction(time) for name, time in row.items() if time} for row in rows]
        self.facts["times"] = [
            t if habit in ("workers", "products") else sum(t.values()) for t in times
        ]
        if habit == "efficiency":
            self.write_efficiencies()

    def write_efficiencies(self):
        rates = {
            w: [self.draw.choice([50, 80, 100, 125, None]) for _ in self.tasks]
            for w in ("Ana", "Bo")
        }
        rates["Cem"] = [100] * self.count
        self.facts["times"] = [
            {name: time * 100 / row[task] for name, row in rates.items() if row[task]}
            for task, time in enumerate(self.facts["times"])
        ]
        cells = {name: [rate and f"{rate}%" for rate in row] for name, row in rates.items()}
        if self.format == "text" or self.habit("columns", "skill matrix") == "columns":
            self.columns |= cells
            return
        matrix = [[None, *self.ids], *([name, *row] for name, row in cells.items())]
        self.sheets["Crew"] = self.draw.choice([matrix, list(zip(*matrix, strict=True))])
        self.options["skills"] = "Crew"

    def write_precedence(self):
        draw, words, ids = self.draw, self.words, self.ids
        arcs = {
            (draw.randrange(t), t)
            for t in self.tasks[1:]
            for _ in range(draw.choice([0, 1, 1, 1, 2]))
        }
        arcs |= {(0, 1), (1, 2), (2, 3)}
        places = ["beside", "below"] * (self.separator != " ") + ["sheet"] * 3 * (
            not self.separator
        )
        habit = self.habit(*["before"] * 4, "after", "in order", "no arcs", *places)
        if habit in ("in order", "no arcs"):
            self.options["in_order"] = habit == "in order"
            arcs = {(task - 1, task) for task in self.tasks[1:] if habit == "in order"}
        elif habit in ("before", "after"):
            none = draw.choice([None, "-", words.none if habit == "before" else words.end])
            pairs = sorted(arcs if habit == "after" else {(b, a) for a, b in arcs})
            joint = draw.choice([", ", ";"] + [" ", ","] * self.has_codes)
            lists = [[ids[b] for a, b in pairs if a == task] for task in self.tasks]
            cells = [joint.join(map(str, x)) if len(x) > 1 else x[0] if x else none for x in lists]
            self.columns[getattr(words, habit)] = cells
        else:
            block = self.arc_block(sorted(arcs))
            if habit == "sheet":
                self.sheets[draw.choice(["Sheet2", words.before])] = block
            else:
                setattr(self, habit, block)
        self.facts["arcs"] = arcs

    def arc_block(self, arcs):
        ids = self.ids
        match self.habit("pairs", "pairs", "cells", "matrix", "lower matrix"):
            case "pairs":
                return [self.words.arcs.split(","), *([ids[a], ids[b]] for a, b in arcs)]
            case "cells":
                arrow = self.draw.choice([";", " -> "])
                return [[self.words.before], *([f"{ids[a]}{arrow}{ids[b]}"] for a, b in arcs)]
            case "lower matrix":
                arcs = [(b, a) for a, b in arcs]
        no, yes = self.draw.choice([(0, 1), (None, 1), (None, "x")])
        rows = ([ids[a], *(yes if (a, b) in arcs else no for b in self.tasks)] for a in self.tasks)
        return [[None, *ids], *rows]

    def write_rule(self):
        draw, (first, second) = self.draw, self.draw.sample(self.tasks, 2)
        cells = [None] * self.count
        match self.habit("fixed", "together", "sd", "current", "uses"):
            case "fixed":
                heading, cells[first], cells[second] = "Fixed station", 2, "1-3"
                self.facts["stations"] = {first: (2,), second: (1, 2, 3)}
            case "together":
                heading, cells[first] = "Same station as", self.ids[second]
                self.facts["together"] = [{first, second}]
            case "sd":
                heading, cells = "Std dev", [Decimal(draw.randint(1, 30)) / 10 for _ in self.tasks]
                self.facts["sd"] = dict(enumerate(cells))
            case "current":
                heading, prefix = "Station now", draw.choice(["", "WS"])
                cells = [None if task % 3 else f"{prefix}{task // 3 + 1}" for task in self.tasks]
                self.facts["current"] = [list(self.tasks[n : n + 3]) for n in self.tasks[::3]]
            case _:
                heading, cells = (
                    "Equipment",
                    [draw.choice(["press", "oven", "saw"]) for _ in self.tasks],
                )
                self.options["limits"] = self.facts["limits"] = {heading: 2}
                self.facts["uses"] = {task: {heading: kind} for task, kind in enumerate(cells)}
        self.columns[heading] = cells

    def lay_out(self):
        draw = self.draw
        first, *others = self.columns
        headings = [first, *draw.sample(others, len(others))]
        rows = [[self.columns[heading][task] for heading in headings] for task in self.tasks]
        shown = list(map(draw.choice([str, str, str.upper]), headings))
        shown = [
            h if h in ("Ana", "Bo", "Cem", "Compact", "Tourer", "Equipment") else s
            for h, s in zip(headings, shown, strict=True)
        ]
        is_plain = not (self.beside or self.below or self.separator == " ")
        if is_plain and self.habit("whole", "whole", "whole", "halves") == "halves":
            cut, gap = (self.count + 1) // 2, [None] * draw.randint(0, 1)
            rights = [*rows[cut:], []]
            return self.titled(
                [
                    shown + gap + shown,
                    *(a + gap + b for a, b in zip(rows[:cut], rights, strict=False)),
                ]
            )
        if self.habit("no spare rows", "no spare rows", "spare rows") == "spare rows":
            rows += [[0 if heading in self.timed else None for heading in headings]] * 2
        if self.habit("no total", "total") == "total":
            sums = {name: sum(filter(None, self.columns[name])) for name in self.timed}
            label = {first: draw.choice([self.words.total, "TG" if self.has_codes else "Razem"])}
            rows.append([(sums | label).get(heading) for heading in headings])
        rows = [shown, *rows]
        if self.beside:
            rows += [[None] * len(headings)] * (len(self.beside) - len(rows))
            rows = [
                [*row, None, *(self.beside[n] if n < len(self.beside) else ())]
                for n, row in enumerate(rows)
            ]
        return self.titled(rows + [[]] * bool(self.below) + self.below)

    def titled(self, rows):
        if self.habit("no gaps", "no gaps", "gaps") == "gaps":
            rows = [gapped for row in rows for gapped in [row, []][: self.draw.choice([1, 1, 2])]]
        titles = [[], [["Door line, time study"], []], [["Line 2"], ["Takt time", 60], []]]
        margin = [None] * self.draw.choice([0, 0, 1]) * (self.separator != " ")
        return [margin + list(row) for row in self.draw.choice(titles) + rows]

    def save(self, rows):
        if self.format != "text":
            sheets = {"Line": rows, **self.sheets}
            sheets = {
                title: [
                    [float(c) if isinstance(c, Decimal) else c for c in row]
                    for row in sheets[title]
                ]
                for title in self.draw.sample(list(sheets), len(sheets))
            }
            return {"xlsx": workbook, "xls": old_workbook, "ods": open_workbook}[self.format](
                **sheets
            )
        mark = "," if self.separator == ";" else "."
        spell = {Decimal: lambda cell: str(cell).replace(".", mark), type(None): lambda _: ""}
        self.rows = rows = [[spell.get(type(cell), str)(cell) for cell in row] for row in rows]
        text, ending = io.StringIO(), self.draw.choice(["\n", "\r\n", "\r"])
        if self.separator == " ":
            text.write(ending.join("".join(f"{cell:40}" for cell in row) for row in rows))
        else:
            width = max(map(len, rows))
            padded = (row + [""] * (width - len(row)) for row in rows)
            csv.writer(text, delimiter=self.separator, lineterminator=ending).writerows(padded)
        return text.getvalue().encode(self.draw.choice(["utf-8", self.words.encoding]))


def facts_of(line):
    """What a line says, with tasks by their positions."""
    number = {task.id: index for index, task in enumerate(line.tasks)}

    def plain(time):
        return {k: plain(v) for k, v in time.items()} if isinstance(time, dict) else time.nominal

    def by_task(key):
        return {number[task.id]: getattr(task, key) for task in line.tasks if getattr(task, key)}

    optional = {
        "shares": {product.name: product.share for product in line.products},
        "limits": line.limits,
        "together": [{number[name] for name in group} for group in line.together],
        "current": [[number[name] for name in station.tasks] for station in line.current],
    } | {key: by_task(key) for key in ("stations", "sd", "uses")}
    return {
        "times": [plain(task.times or task.time) for task in line.tasks],
        "arcs": {(number[other], number[task.id]) for task in line.tasks for other in task.after},
    } | {key: value for key, value in optional.items() if value}
