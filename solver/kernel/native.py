"""Lets compiled code read a Python-declared structure of arrays through one pointer.

Passing dozens of NumPy arrays between Numba functions copies their descriptors and counts references on every
call. A `Struct` instead keeps a table of addresses and numbers, and `k.lessons[i].length` compiles to plain loads.
Indexes are checked only when NUMBA_BOUNDSCHECK=1.
"""

import operator
from collections.abc import Callable
from functools import cache
from typing import Annotated, Any, Generic, NamedTuple, TypeVar, cast, get_args, get_origin, get_type_hints

import numpy as np
from llvmlite import ir
from numba import config, njit, types
from numba.core import cgutils
from numba.core.imputils import lower_builtin, lower_getattr_generic, lower_setattr_generic
from numba.core.typing.templates import AbstractTemplate, AttributeTemplate, infer_getattr, infer_global
from numba.extending import intrinsic, models, register_model

F = TypeVar("F", bound=Callable[..., Any])
T = TypeVar("T")

Wide = Annotated[int, np.int64]
"""A row's field is 32 bits unless marked so."""
Byte = Annotated[int, np.uint8]
Fixed = Annotated[int, "fixed"]
"""A structure's number that never changes."""

I8, I64 = ir.IntType(8), ir.IntType(64)
OPTIONS = {"_nrt": False, "error_model": "numpy"}


def _dispatcher(function: Callable[..., Any], *, forceinline: bool = False) -> Any:
    options = {"no_cpython_wrapper": True, "no_cfunc_wrapper": True, "forceinline": forceinline}
    dispatcher = njit(**OPTIONS, **options)(function)
    template = dispatcher.get_call_template
    # Numba would otherwise compile the function again for each constant that a caller passes.
    dispatcher.get_call_template = lambda arguments, keywords: template(
        tuple(map(types.unliteral, arguments)), keywords
    )
    return dispatcher


def compiled(function: F) -> F:
    """Marks a function that compiled code may call."""
    return cast(F, _dispatcher(function))


def inlined(function: F) -> F:
    return cast(F, _dispatcher(function, forceinline=True))


class Array(Generic[T]):
    """In an annotation: a flat array of numbers, or of read-only rows given as a NamedTuple class."""

    def __getitem__(self, index: int) -> T:
        raise NotImplementedError

    def __setitem__(self, index: int, value: T) -> None:
        raise NotImplementedError


@cache
def dtype_of(item: Any) -> np.dtype[Any]:
    if item is int:
        return np.dtype(np.int32)
    if get_origin(item) is Annotated:
        return np.dtype(get_args(item)[1])
    fields = get_type_hints(item, include_extras=True)
    return np.dtype([(name, dtype_of(hint)) for name, hint in fields.items()], align=True)


class Member(NamedTuple):
    cell: int
    """Its place in the table. An array takes two cells: address and length."""
    item: Any
    """An array's item type; else int or float."""
    is_array: bool
    constant: bool


@cache
def members_of(struct: type) -> dict[str, Member]:
    found = {}
    for position, (name, hint) in enumerate(get_type_hints(struct, include_extras=True).items()):
        is_array = get_origin(hint) is Array
        item = get_args(hint)[0] if get_args(hint) else hint
        found[name] = Member(2 * position, item, is_array, constant=is_array or hint == Fixed)
    return found


class Struct:
    """Owns the table and the arrays of one instance of an annotated class."""

    def __init__(self, layout: type, values: dict[str, Any]) -> None:
        self._members = members_of(layout)
        self._table = np.zeros(2 * len(self._members), np.int64)
        self.address = self._table.ctypes.data
        self.arrays: dict[str, Any] = {}
        for name, member in self._members.items():
            if member.is_array:
                array = self.arrays[name] = np.ascontiguousarray(values[name], dtype_of(member.item))
                self._table[member.cell : member.cell + 2] = array.ctypes.data, array.size
            else:
                self[name] = values[name] if member.constant else 0

    def __getitem__(self, name: str) -> Any:
        member = self._members[name]
        return member.item(self._cells(member)[member.cell])

    def __setitem__(self, name: str, value: float) -> None:
        member = self._members[name]
        self._cells(member)[member.cell] = value

    def _cells(self, member: Member) -> Any:
        return self._table.view(np.float64) if member.item is float else self._table


class _Pointer(types.Type):
    def __init__(self, target: Any) -> None:
        self.target = target
        super().__init__(name=f"{type(self).__name__}({target})")


class StructType(_Pointer):
    """Points at a table."""


class ArrayType(_Pointer):
    """Points at an array's two cells in a table."""


class RowType(_Pointer):
    """Points at one row."""


@register_model(StructType)
@register_model(ArrayType)
@register_model(RowType)
class _PointerModel(models.PrimitiveModel):
    def __init__(self, manager: Any, numba_type: _Pointer) -> None:
        super().__init__(manager, numba_type, I8.as_pointer())


def _at(builder: Any, base: Any, offset: Any, kind: Any) -> Any:
    offset = I64(offset) if isinstance(offset, int) else offset
    return builder.bitcast(builder.gep(base, [offset], inbounds=True), kind.as_pointer())


def _load(builder: Any, pointer: Any, *, constant: bool) -> Any:
    value = builder.load(pointer)
    if constant:
        # No store can change it, so LLVM may keep it in a register.
        value.set_metadata("invariant.load", builder.module.add_metadata([]))
    return value


def _load_int(builder: Any, base: Any, offset: Any, dtype: Any, *, constant: bool) -> Any:
    value = _load(builder, _at(builder, base, offset, ir.IntType(8 * dtype.itemsize)), constant=constant)
    return builder.sext(value, I64) if dtype.kind == "i" else builder.zext(value, I64)


def _scalar_type(member: Member) -> Any:
    return types.float64 if member.item is float else types.int64


@infer_getattr
class _StructAttributes(AttributeTemplate):
    key = StructType

    def generic_resolve(self, struct: StructType, name: str) -> Any:
        member = members_of(struct.target)[name]
        return ArrayType(member.item) if member.is_array else _scalar_type(member)


@infer_getattr
class _RowAttributes(AttributeTemplate):
    key = RowType

    def generic_resolve(self, row: RowType, name: str) -> Any:
        return types.int64 if name in row.target._fields else None


@lower_getattr_generic(StructType)
def _get_member(context: Any, builder: Any, struct: StructType, table: Any, name: str) -> Any:
    member = members_of(struct.target)[name]
    if member.is_array:
        return _at(builder, table, 8 * member.cell, I8)
    pointer = _at(builder, table, 8 * member.cell, context.get_value_type(_scalar_type(member)))
    return _load(builder, pointer, constant=member.constant)


@lower_setattr_generic(StructType)
def _set_member(context: Any, builder: Any, signature: Any, arguments: Any, name: str) -> None:
    member = members_of(signature.args[0].target)[name]
    value = context.cast(builder, arguments[1], signature.args[1], _scalar_type(member))
    builder.store(value, _at(builder, arguments[0], 8 * member.cell, value.type))


@lower_getattr_generic(RowType)
def _get_field(context: Any, builder: Any, row: RowType, pointer: Any, name: str) -> Any:
    dtype, offset = cast(Any, dtype_of(row.target).fields)[name]
    return _load_int(builder, pointer, offset, dtype, constant=True)


def _item_address(context: Any, builder: Any, cells: Any, index: Any, dtype: Any) -> Any:
    if config.BOUNDSCHECK:
        with cgutils.if_unlikely(
            builder, builder.icmp_unsigned(">=", index, builder.load(_at(builder, cells, 8, I64)))
        ):
            context.call_conv.return_user_exc(builder, IndexError, ("kernel index out of range",))
    data = _load(builder, _at(builder, cells, 0, I8.as_pointer()), constant=True)
    return _at(builder, data, builder.mul(index, I64(dtype.itemsize)), I8)


@infer_global(operator.getitem)
class _GetItem(AbstractTemplate):
    def generic(self, arguments: Any, keywords: Any) -> Any:
        array = arguments[0]
        if not isinstance(array, ArrayType):
            return None
        return (RowType(array.target) if dtype_of(array.target).names else types.int64)(array, types.int64)


@infer_global(operator.setitem)
class _SetItem(AbstractTemplate):
    def generic(self, arguments: Any, keywords: Any) -> Any:
        return types.none(arguments[0], types.int64, types.int64) if isinstance(arguments[0], ArrayType) else None


@lower_builtin(operator.getitem, ArrayType, types.int64)
def _get_item(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
    dtype = dtype_of(signature.args[0].target)
    address = _item_address(context, builder, arguments[0], arguments[1], dtype)
    return address if dtype.names else _load_int(builder, address, 0, dtype, constant=False)


@lower_builtin(operator.setitem, ArrayType, types.int64, types.int64)
def _set_item(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
    cells, index, value = arguments
    dtype = dtype_of(signature.args[0].target)
    kind = ir.IntType(8 * dtype.itemsize)
    builder.store(
        builder.trunc(value, kind), _at(builder, _item_address(context, builder, cells, index, dtype), 0, kind)
    )
    return context.get_dummy_value()


def opener(layout: type[T]) -> Callable[[int], T]:
    """A function with which compiled code turns a Struct's address into an instance of its layout."""

    @intrinsic
    def open_struct(typing_context: Any, address: Any) -> Any:
        def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
            return builder.inttoptr(arguments[0], I8.as_pointer())

        return StructType(layout)(types.int64), generate

    return cast(Callable[[int], T], open_struct)
