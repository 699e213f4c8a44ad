"""Import or generate lines, and store each as a native file named by its hash."""

from pathlib import Path

from alb._errors import InputError
from alb._files.native import to_json
from alb._generate.recipes import generate
from alb._model.line import Line
from alb._pipeline.lab.datasets import checksum
from alb._pipeline.lab.keys import digest_bytes
from alb._pipeline.lab.layout import Layout, save, write
from alb._pipeline.lab.origins import Origin, read_file


def run(layout: Layout, output: Path, *, origins: dict[str, Origin]) -> None:
    lines = {}
    for key, origin in origins.items():
        if "file" in origin:
            _refuse_changed(Path(origin["file"]), origin["digest"])
        try:
            content = to_json(_line(origin)).encode()
        except InputError as error:
            lines[key] = {"reason": str(error)}
            continue
        line_hash = digest_bytes(content)
        lines[key] = {"line": f"lines/{line_hash}.json", "line_hash": line_hash}
        write(layout.results / lines[key]["line"], content)
    save(output, lines)


def _refuse_changed(path: Path, planned: str) -> None:
    if not path.is_file() or checksum(path.read_bytes()) != planned:
        raise InputError(
            f"{path} has changed since the run was planned: "
            "run again, after deleting its folder if it is a copy under resources/"
        )


def _line(origin: Origin) -> Line:
    line = read_file(origin) if "file" in origin else None
    for recipe, parameters, seed in origin.get("recipes", ()):
        line = generate(recipe, line, parameters, seed)
    assert line is not None
    return line
