"""The margin that a reliability asks for. It is irrational, so it is taken to 30 digits."""

from decimal import Decimal, localcontext
from fractions import Fraction
from functools import cache
from statistics import NormalDist

_DIGITS = 30
#: The far tail is a difference of near equals, which takes 20 digits more.
_WORKING_DIGITS = 64
_PI = Decimal("3.1415926535897932384626433832795028841971693993751058209749445923")


def margin(probability: Fraction, variance: Fraction) -> Fraction:
    """How far above its mean a normal time stays with this probability."""
    with localcontext(prec=_DIGITS):
        return Fraction(quantile(probability) * _decimal(variance).sqrt())


@cache
def quantile(probability: Fraction) -> Decimal:
    """z(P) for P from 1/2. Each of Newton's steps doubles the digits of a float's estimate."""
    z = Decimal(-NormalDist().inv_cdf(float(1 - probability)))
    with localcontext(prec=_WORKING_DIGITS):
        above_half = _decimal(probability - Fraction(1, 2))
        for _ in range(3):
            density = (-z * z / 2).exp() / (2 * _PI).sqrt()
            z += above_half / density - _series(z)
    return z


def _series(z: Decimal) -> Decimal:
    """(Φ(z) − 1/2) ÷ φ(z), which is z + z³/3 + z⁵/(3·5) + …"""
    total, term, odd = Decimal(0), z, 1
    while total + term != total:
        total += term
        odd += 2
        term *= z * z / odd
    return total


def _decimal(value: Fraction) -> Decimal:
    return Decimal(value.numerator) / value.denominator
