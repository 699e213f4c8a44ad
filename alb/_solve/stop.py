"""The flag that tells a method to stop. It says nothing about what the method has finished."""

import numpy as np
from numpy.typing import NDArray

#: One element: 0 to go on and 1 to stop. At -k, the flag rises by itself after k readings, which
#: lets tests stop a search at every point where it can be stopped.
StopFlag = NDArray[np.int64]


def is_raised(flag: StopFlag) -> bool:
    state = flag[0]
    if state < 0:
        flag[0] = state + 1 if state < -1 else 1
    return bool(state > 0)
