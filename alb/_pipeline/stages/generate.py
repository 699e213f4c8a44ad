"""Import or generate lines, and store each as a native file named by its hash."""

from pathlib import Path

from alb._errors import InputError
from alb._files.native import to_json
from alb._generate.recipes import generate
from alb._model.line import Line
from alb._pipeline.lab.datasets import checksum
from alb._pipeline.lab.derivations import Derivation, read_file
from alb._pipeline.lab.keys import digest_bytes
from alb._pipeline.lab.layout import Layout, save, write

_OF_ORIGIN = ("assumptions", "unit", "decimal_commas")


def run(layout: Layout, output: Path, *, derivations: dict[str, Derivation]) -> None:
    lines: dict[str, dict[str, object]] = {}
    for key, derivation in derivations.items():
        for file, digest in derivation.get("digests", {}).items():
            _refuse_changed(Path(file), digest)
        try:
            start = read_file(derivation) if "file" in derivation else None
            content = to_json(_derived(start, derivation)).encode()
        except InputError as error:
            lines[key] = {"reason": str(error)}
            continue
        line_hash = digest_bytes(content)
        lines[key] = {"line": f"lines/{line_hash}.json", "line_hash": line_hash}
        if start:  # a native file cannot hold how a table was read
            lines[key]["origin"] = {name: getattr(start.origin, name) for name in _OF_ORIGIN}
        write(layout.results / str(lines[key]["line"]), content)
    save(output, lines)


def _refuse_changed(path: Path, planned: str) -> None:
    if not path.is_file() or checksum(path.read_bytes()) != planned:
        raise InputError(
            f"{path} has changed since the run was planned: "
            "run again, after deleting its folder if it is a copy under resources/"
        )


def _derived(line: Line | None, derivation: Derivation) -> Line:
    for recipe, parameters, seed in derivation.get("recipes", ()):
        line = generate(recipe, line, parameters, seed)
    assert line is not None
    return line
