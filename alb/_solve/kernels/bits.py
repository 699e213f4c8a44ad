"""Sets of any size as rows of signed 64-bit words, for kernels."""

from typing import TYPE_CHECKING, Any

import numpy as np
from numba import types
from numba.extending import intrinsic

from alb._preprocess.instance import Bools, Ints
from alb._solve.kernels.jit import inline


def words_for(size: int) -> int:
    return -(-size // 64)


def pack(members: Bools) -> Ints:
    """Turn the last axis of a Boolean array into words."""
    packed = np.zeros((*members.shape[:-1], 8 * words_for(members.shape[-1])), np.uint8)
    bytes_ = np.packbits(members, axis=-1, bitorder="little")
    packed[..., : bytes_.shape[-1]] = bytes_
    return packed.view("<i8").astype(np.int64, copy=False)


def members(words: Ints, size: int) -> Bools:
    """The reverse of ``pack``."""
    bytes_ = words.astype("<i8").view(np.uint8)
    return np.unpackbits(bytes_, axis=-1, count=size, bitorder="little").view(np.bool_)


def unpack(words: Ints) -> tuple[int, ...]:
    """List the members of a set."""
    listed, bits = [], int.from_bytes(words.astype("<i8").tobytes(), "little")
    while bits:
        listed.append((bits & -bits).bit_length() - 1)
        bits &= bits - 1
    return tuple(listed)


if TYPE_CHECKING:

    def count_bits(word: int) -> int: ...
    def lowest_bit(word: int) -> int: ...

else:

    @intrinsic
    def count_bits(_: Any, word: Any) -> Any:
        """The number of set bits."""
        return types.int64(types.int64), lambda _, builder, __, args: builder.ctpop(args[0])

    @intrinsic
    def lowest_bit(_: Any, word: Any) -> Any:
        """The index of the lowest set bit of a word that is not 0."""

        def generate(context: Any, builder: Any, _: Any, args: Any) -> Any:
            return builder.cttz(args[0], context.get_constant(types.boolean, True))

        return types.int64(types.int64), generate


@inline
def has(words: Ints, member: int) -> bool:
    return bool(words[member >> 6] >> (member & 63) & 1)


@inline
def add(words: Ints, member: int) -> None:
    words[member >> 6] |= 1 << (member & 63)


@inline
def remove(words: Ints, member: int) -> None:
    words[member >> 6] &= ~(1 << (member & 63))


# Most sets have one or two words. These loops are written so that the compiler leaves them plain:
# vector versions would cost more to enter than they save.


@inline
def overlap(words: Ints, others: Ints) -> bool:
    """Whether two sets share a member. ``others`` may have more words."""
    index = len(words) - 1
    while index and not words[index] & others[index]:
        index -= 1
    return bool(words[index] & others[index])


@inline
def equal(words: Ints, others: Ints) -> bool:
    index = len(words)
    while index and words[index - 1] == others[index - 1]:
        index -= 1
    return index == 0


@inline
def copy_into(target: Ints, source: Ints) -> None:
    """Copy a row that is not empty."""
    target[0], target[len(source) - 1] = source[0], source[-1]
    for index in range(1, len(source) - 1):
        target[index] = source[index]
