import time

import pytest

from alb._solve.run import Limits
from alb._solve.team import in_threads


@pytest.mark.parametrize("failing", [0, 2])
def test_one_failing_thread_stops_the_others(failing):
    limits, stopped = Limits(threads=3), set()

    def work(thread):
        if thread == failing:
            raise MemoryError
        while not limits.reached:
            time.sleep(0.001)
        stopped.add(thread)

    with pytest.raises(MemoryError):
        in_threads(limits, work)
    assert stopped == {0, 1, 2} - {failing}
