"""Call a kernel many times without having the types of its arguments worked out each time."""

from collections.abc import Callable
from typing import Any, TypeVar, cast

_Kernel = TypeVar("_Kernel", bound=Callable[..., Any])


def repeated(kernel: _Kernel) -> _Kernel:
    """For calls whose arguments all have the types and layouts of the first, which is checked.

    With large tuples of arrays, that check takes longer than a small level of the search.
    """
    direct: Callable[..., Any] | None = None

    def call(*arguments: Any) -> Any:
        nonlocal direct
        if direct:
            return direct(*arguments)
        answer, versions = kernel(*arguments), list(getattr(kernel, "overloads", {}).values())
        direct = versions[0].entry_point if len(versions) == 1 else kernel
        return answer

    return cast(_Kernel, call)
