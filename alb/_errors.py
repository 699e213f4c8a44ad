"""The error that users are meant to see."""

#: The exit status after a fault in this package, which must not pass for an answer (0 or 1).
INTERNAL_ERROR = 70


class InputError(ValueError):
    """Bad input or usage. The message names the place and the cause, and the command exits 2."""
