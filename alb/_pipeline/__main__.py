"""``python -m alb._pipeline STAGE ORDER`` does one job. The workflow's rules call it."""

import json
import signal
import sys
from importlib import import_module
from pathlib import Path

from alb._errors import InputError
from alb._pipeline.lab.layout import Layout


def main(stage: str, order_file: str) -> None:
    signal.signal(signal.SIGTERM, lambda number, _: sys.exit(128 + number))
    order = json.loads(Path(order_file).read_bytes())
    run = import_module(f"alb._pipeline.stages.{stage}").run
    try:
        run(Layout(order["preset"]), *map(Path, order["outputs"]), **order["arguments"])
    except InputError as error:
        sys.exit(f"error: {error}")
    except KeyboardInterrupt:
        sys.exit(128 + signal.SIGINT)


if __name__ == "__main__":
    main(*sys.argv[1:])
