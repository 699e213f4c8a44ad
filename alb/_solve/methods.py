"""All methods by name. Each paper lists its own as ``name: "module:attribute"``."""

from pkgutil import resolve_name

from alb._errors import InputError
from alb._preprocess.instance import Instance
from alb._solve.method import Method
from alb._solve.papers import borba, gurevsky, moreira, pereira, rossi

METHODS: dict[str, str] = {
    "auto": "alb._solve.auto.method:AUTO",
    **gurevsky.METHODS,
    **moreira.METHODS,
    **rossi.METHODS,
    **pereira.METHODS,
    **borba.METHODS,
}


def load_method(name: str) -> Method:
    """Import a method, or raise ``InputError``."""
    if name not in METHODS:
        raise InputError(f"unknown method {name!r}: choose from {', '.join(METHODS)}")
    method: Method = resolve_name(METHODS[name])
    return method


def method_for(name: str, instance: Instance) -> Method:
    """Return the named method if it covers the instance; else say which methods do."""
    method = load_method(name)
    if objection := method.scope.objection(instance):
        able = [other for other in METHODS if not load_method(other).scope.objection(instance)]
        raise InputError(
            f"the method {name} does not cover {objection}; for this problem use: {', '.join(able)}"
        )
    return method
