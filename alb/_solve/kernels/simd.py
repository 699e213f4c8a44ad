"""256 bits of integers at once, for kernels whose rows are too short for the compiler's loops."""

from typing import TYPE_CHECKING, Any

import numpy as np
from llvmlite import ir
from numba import types
from numba.core.cgutils import get_or_insert_function
from numba.extending import intrinsic, models, register_model
from numpy.typing import NDArray

Rows32 = NDArray[np.int32]
Rows16 = NDArray[np.uint16]

#: How many cells of either kind of array are handled at once.
SIMD_32, SIMD_16 = 8, 16

if TYPE_CHECKING:

    class Vector: ...

    def load(rows: Rows32 | Rows16, row: int, column: int) -> Vector: ...
    def store(rows: Rows32 | Rows16, row: int, column: int, values: Vector) -> None: ...
    def spread(value: int) -> Vector: ...
    def plus(first: Vector, second: Vector) -> Vector: ...
    def minus_or_zero(first: Vector, second: Vector) -> Vector: ...
    def common_bits(first: Vector, second: Vector) -> Vector: ...
    def larger(first: Vector, second: Vector) -> Vector: ...
    def largest(values: Vector) -> int: ...
    def unless_below(values: Vector, limits: Vector, others: Vector) -> Vector: ...

else:

    class Vector(types.Type):
        def __init__(self, cell: Any) -> None:
            super().__init__(f"Vector({cell})")
            self.cell, self.sign = cell, "s" if cell.signed else "u"

    @register_model(Vector)
    class _Model(models.PrimitiveModel):
        def __init__(self, manager: Any, kind: Any) -> None:
            bits = kind.cell.bitwidth
            super().__init__(manager, kind, ir.VectorType(ir.IntType(bits), 256 // bits))

    def _address(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        rows = signature.args[0]
        array = context.make_array(rows)(context, builder, args[0])
        start = builder.mul(args[1], builder.extract_value(array.shape, 1))
        cell = builder.gep(array.data, [builder.add(start, args[2])])
        return builder.bitcast(cell, context.get_value_type(Vector(rows.dtype)).as_pointer())

    def _call(builder: Any, name: str, result: Any, args: Any) -> Any:
        vector, kind = args[0].type, ir.FunctionType(result, [arg.type for arg in args])
        name = f"llvm.{name}.v{vector.count}{vector.element}"
        return builder.call(get_or_insert_function(builder.module, kind, name), args)

    def _by_cell(name: str, vector: Any) -> Any:
        """Type and generate a call of one of LLVM's operations on two vectors."""
        return vector(vector, vector), lambda _, code, __, args: _call(
            code, name, args[0].type, args
        )

    @intrinsic
    def load(_: Any, rows: Any, row: Any, column: Any) -> Any:
        """The cells of a contiguous array from ``rows[row, column]`` on."""

        def generate(context: Any, builder: Any, signature: Any, args: Any) -> Any:
            return builder.load(_address(context, builder, signature, args), align=2)

        return Vector(rows.dtype)(rows, types.int64, types.int64), generate

    @intrinsic
    def store(_: Any, rows: Any, row: Any, column: Any, values: Any) -> Any:
        def generate(context: Any, builder: Any, signature: Any, args: Any) -> None:
            builder.store(args[3], _address(context, builder, signature, args), align=2)

        return types.void(rows, types.int64, types.int64, Vector(rows.dtype)), generate

    @intrinsic
    def spread(_: Any, value: Any) -> Any:
        """The same value in every cell of ``Rows32``."""

        def generate(_: Any, builder: Any, __: Any, args: Any) -> Any:
            zeros = ir.VectorType(args[0].type, SIMD_32)([0] * SIMD_32)
            single = builder.insert_element(zeros, args[0], args[0].type(0))
            return builder.shuffle_vector(single, single, zeros)

        return Vector(types.int32)(types.int32), generate

    @intrinsic
    def plus(_: Any, first: Any, second: Any) -> Any:
        return first(first, first), lambda _, builder, __, args: builder.add(*args)

    @intrinsic
    def minus_or_zero(_: Any, first: Any, second: Any) -> Any:
        """For ``Rows16``."""
        return _by_cell("usub.sat", first)

    @intrinsic
    def common_bits(_: Any, first: Any, second: Any) -> Any:
        return first(first, first), lambda _, builder, __, args: builder.and_(*args)

    @intrinsic
    def larger(_: Any, first: Any, second: Any) -> Any:
        return _by_cell(f"{first.sign}max", first)

    @intrinsic
    def largest(_: Any, values: Any) -> Any:
        def generate(context: Any, builder: Any, _: Any, args: Any) -> Any:
            most = _call(builder, f"vector.reduce.{values.sign}max", args[0].type.element, args)
            return context.cast(builder, most, values.cell, types.int64)

        return types.int64(values), generate

    @intrinsic
    def unless_below(_: Any, values: Any, limits: Any, others: Any) -> Any:
        """Each value of ``Rows16``, or the other one where it is below its limit."""

        def generate(_: Any, builder: Any, __: Any, args: Any) -> Any:
            return builder.select(builder.icmp_unsigned("<", args[0], args[1]), args[2], args[0])

        return values(values, values, values), generate
