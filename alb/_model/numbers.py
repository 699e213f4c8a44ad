"""Exact numbers: decimals for times, fractions for everything derived from them."""

import reprlib
from decimal import Decimal, InvalidOperation
from fractions import Fraction
from numbers import Real
from typing import Annotated

from pydantic import PlainSerializer, PlainValidator

from alb._model.limits import MAX_DECIMALS, MAX_TIME

#: What callers may pass for a number. A float stands for the decimal that it prints as.
Number = int | float | str | Decimal | Fraction


def to_decimal(value: object) -> Decimal:
    """Return the non-negative decimal that ``value`` spells, or raise ``ValueError``."""
    if isinstance(value, Fraction):
        value = to_text(value)
    try:
        if isinstance(value, bool) or not isinstance(value, str | Decimal | Real):
            raise InvalidOperation
        number = Decimal(str(value))
    except InvalidOperation:
        raise ValueError(f"{reprlib.repr(value)} is not a number") from None
    if not number.is_finite():
        raise ValueError(f"{number} is not a finite number")
    if number < 0:
        raise ValueError(f"{number} is negative")
    if number > MAX_TIME:
        raise ValueError(f"{number:.3g} is above the limit of {MAX_TIME:,}")
    if -int(number.as_tuple().exponent) > MAX_DECIMALS:
        raise ValueError(f"{number:.6g} has more than {MAX_DECIMALS} decimal places")
    return number.copy_abs()


def to_fraction(value: object) -> Fraction:
    """Return the non-negative fraction that ``value`` spells, as a decimal or as ``a/b``."""
    if isinstance(value, Fraction):
        if value < 0:
            raise ValueError(f"{value} is negative")
        return value
    if isinstance(value, str) and value.count("/") == 1:
        above, below = (Fraction(to_decimal(part)) for part in value.split("/"))
        if below == 0:
            raise ValueError(f"{value} divides by zero")
        return above / below
    return Fraction(to_decimal(value))


def to_text(value: Fraction) -> str:
    """Spell ``value`` exactly: as a decimal where there is one, else as ``a/b``."""
    for places in range(2 * MAX_DECIMALS + 1):
        digits = value * 10**places
        if digits.denominator == 1:
            return f"{Decimal(f'{digits}e-{places}'):f}"
    return str(value)


def to_json(value: Fraction | Decimal) -> int | float:
    """Return the JSON number nearest to ``value``."""
    return int(value) if value == int(value) else float(value)


#: Without this, pydantic writes what a plain validator has read twice over, and warns.
AS_IT_IS = PlainSerializer(lambda value: value, return_type=object)

ExactDecimal = Annotated[Decimal, PlainValidator(to_decimal), AS_IT_IS]
Rational = Annotated[Fraction, PlainValidator(to_fraction), PlainSerializer(to_text)]
