"""Single machine instructions that Numba does not expose."""

from collections.abc import Callable
from typing import Any, cast

from llvmlite import ir
from numba import types
from numba.extending import intrinsic

from solver.kernel.native import inlined

WORD = 63
"""Bits used in each word of a set, so that no word is negative."""


def _instruction(emit: Callable[[Any, Any], Any]) -> Callable[[int], int]:
    @intrinsic
    def instruction(typing_context: Any, value: Any) -> Any:
        return types.int64(types.int64), lambda context, builder, signature, arguments: emit(builder, arguments[0])

    return cast(Callable[[int], int], instruction)


count_bits = _instruction(lambda builder, value: builder.ctpop(value))
lowest_bit = _instruction(lambda builder, value: builder.cttz(value, ir.IntType(1)(0)))
_leading_zeros = _instruction(lambda builder, value: builder.ctlz(value, ir.IntType(1)(0)))


@inlined
def highest_bit(value: int) -> int:
    return 63 - _leading_zeros(value)
