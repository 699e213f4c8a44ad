import os
import socket
import subprocess

from alb._pipeline.lab.layout import Layout, stamping
from alb._pipeline.lab.scratch import clear_leftovers, scratch_folder


def test_only_what_no_running_job_can_own_is_cleared(lab):
    layout = Layout("quick")
    with subprocess.Popen(["true"]) as ended:
        pass

    def left(name, long_ago=False):
        path = lab.write(f"results/quick/{name}", "")
        for part in (path, path.parent) * long_ago:
            os.utime(part, (1, 1))
        return path

    kept = [
        left(f"work/scratch/a@{ended.pid}@another-node/line.json"),
        left("work/scratch/unnamed/line.json"),
        left("runs/00/.being-written.tmp"),
        left("work/stamps/e/.being-written.tmp"),
        left("runs/01/result.json", long_ago=True),
    ]
    gone = [
        left(f"work/scratch/b@{ended.pid}@{socket.gethostname()}/line.json"),
        left("work/scratch/c@1@another-node/line.json", long_ago=True),
        left("runs/02/.abandoned.tmp", long_ago=True),
    ]
    with scratch_folder(layout) as own, stamping(layout.stamps / "e/key"):
        clear_leftovers(layout, 86400)
        assert own.is_dir()
    assert [path for path in kept + gone if path.exists()] == kept
