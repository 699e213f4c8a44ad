"""The one way for a kernel to read the stop flag."""

from alb._solve.kernels.jit import inline
from alb._solve.stop import is_raised

stopped = inline(is_raised)
