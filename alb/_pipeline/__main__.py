"""``python -m alb._pipeline ORDER`` does one job. The workflow's rules call it."""

import gc
import json
import signal
import sys
import traceback
from pathlib import Path

from alb._errors import InputError
from alb._pipeline.lab.journal import keep_journal, record
from alb._pipeline.stages import perform


def main(order_file: Path) -> int:
    signal.signal(signal.SIGTERM, lambda number, _: sys.exit(128 + number))
    gc.set_threshold(100_000)  # the libraries' many objects never become garbage
    order = json.loads(order_file.read_bytes())
    keep_journal(order_file.with_suffix(".journal"))
    try:
        perform(**order)
    except InputError as error:
        record("error", str(error))
        return 1
    except KeyboardInterrupt:
        return 128 + signal.SIGINT
    except Exception as error:
        traceback.print_exc()
        record("crash", f"{order['stage']}: {type(error).__name__}: {error}")
        return 1
    finally:
        gc.freeze()
    return 0


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1])))
