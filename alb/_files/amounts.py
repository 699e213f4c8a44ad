"""``--mix`` and ``--limit``, which give a line of any format its shares and its limits."""

from collections.abc import Collection, Mapping
from decimal import Decimal

from alb._errors import InputError
from alb._files.validate import validate
from alb._files.words import stands_for
from alb._model.line import Line
from alb._model.numbers import to_decimal
from alb._model.origin import Reading


def with_amounts(line: Line, reading: Reading) -> Line:
    if not (reading.mix or reading.limits):
        return line
    names = [product.name for product in line.products]
    resources = {name: None for task in line.tasks for name in task.uses} | line.limits
    shares = _matched("--mix", reading.mix, "product", names)
    limits = line.limits | _matched("--limit", reading.limits, "resource", resources)
    if shares and (missing := [name for name in names if name not in shares]):
        raise InputError(f"--mix gives no share for {missing[0]!r}: give 0 if it is not made")
    products = [{"name": name, "share": shares[name]} for name in names if shares] or line.products
    data = dict(line) | {"limits": limits, "products": products}
    return validate(Line, data, lambda _: "--mix").read_from(line.origin)


def _matched(
    flag: str, given: Mapping[str, str], kind: str, names: Collection[str]
) -> dict[str, Decimal]:
    amounts = {}
    for name, text in given.items():
        matches = [known for known in names if known == name]
        matches = matches or [known for known in names if known.casefold() == name.casefold()]
        matches = matches or [known for known in names if stands_for(name, known)]
        if len(matches) != 1:
            known = f"the {kind}s are {', '.join(map(repr, names))}" if names else "it has none"
            raise InputError(f"{flag}: the line has no {kind} {name!r}: {known}")
        try:
            amounts[matches[0]] = to_decimal(text.removesuffix("%").replace(",", "."))
        except ValueError as error:
            raise InputError(f"{flag} {name}: {error}") from None
    return amounts
