"""Results as JSON."""

from os import PathLike
from pathlib import Path

from alb._errors import InputError
from alb._files.documents import load_json
from alb._files.source import decode, errors_in, load_bytes
from alb._files.validate import refuse_later_format, validate
from alb._model.limits import MAX_STATIONS, MAX_TASKS
from alb._model.result import RESULT_FORMAT, Result

#: Every task may come after one that is fixed at the last station that a line can name.
_MOST_STATIONS = MAX_STATIONS + MAX_TASKS


def read_result(path: str | PathLike[str]) -> Result:
    """Read a result, or raise ``InputError`` with the file, the place and the cause."""
    with errors_in(path):
        data = load_json(decode(load_bytes(Path(path)))[0])
        if not isinstance(data, dict):
            raise InputError("a result is a JSON object with 'status' and 'stations'")
        refuse_later_format(data, RESULT_FORMAT)
        if "tasks" in data and "status" not in data:
            raise InputError("this is a line, where a result was expected")
        if isinstance(data.get("stations"), list) and len(data["stations"]) > _MOST_STATIONS:
            raise InputError(f"stations: more than the limit of {_MOST_STATIONS:,} entries")
        return validate(Result, data)


def result_to_json(result: Result) -> str:
    return result.model_dump_json(indent=2) + "\n"


def answer_to_json(result: Result) -> str:
    """Only what a solver said. To the checker, a key left out is not the same as an empty one."""
    return result.model_dump_json(indent=2, exclude_unset=True) + "\n"
