"""Calls the C functions by their declarations: converts arguments, raises errors, keeps callbacks alive."""

import ctypes
import operator
import os
from collections.abc import Callable
from typing import Any, ClassVar, NoReturn, TypeVar

import numpy as np
from numpy.typing import NDArray

from . import _errors, _library, _raw
from ._errors import ArgumentError, HandleError, Interrupted, ResultWarning
from ._run import Callback, Run

NUMBERS: dict[str, Any] = {
    "int32_t": ctypes.c_int32,
    "mcs_status": ctypes.c_int32,
    "int64_t": ctypes.c_int64,
    "uint64_t": ctypes.c_uint64,
    "double": ctypes.c_double,
}
H = TypeVar("H", bound="Handle")
R = TypeVar("R")


class Handle:
    """Owns a C handle, and the callbacks whose addresses that handle may hold."""

    _kind: ClassVar[str]
    _keeps_callbacks: ClassVar[bool] = True
    _pointer: ctypes.c_void_p
    _callbacks: frozenset[Callback] = frozenset()
    _destroy: Any = None
    _if_empty = "was never made"
    # A call that makes an equal object, for pickle.
    _recipe: Callable[[], Any] | None = None

    def __new__(cls: type[H], *arguments: Any, **keywords: Any) -> H:
        self = super().__new__(cls)
        self._pointer = ctypes.c_void_p()
        return self

    @classmethod
    def _blank(cls: type[H]) -> H:
        """An object for a C constructor to fill."""
        return cls.__new__(cls)

    @classmethod
    def _make(cls: type[H], function: Callable[..., Any], *arguments: Any) -> H:
        made = cls._blank()
        function(*arguments, made)
        return made

    @classmethod
    def _result(cls: type[H], function: Callable[..., Any], *arguments: Any) -> H:
        """As _make, for a result with warnings."""
        made = cls._blank()
        return conclude(made, function, *arguments, made)

    def __del__(self) -> None:
        if self._destroy is not None:
            self._destroy(self._pointer)

    def __reduce__(self) -> tuple[Any, ...]:
        if self._recipe is None:
            raise TypeError(f"this {type(self).__name__} cannot be pickled or copied; make it again instead")
        return self._recipe, ()


def c_type(kind: str) -> Any:
    return NUMBERS.get(kind, ctypes.c_void_p)


def whole_number(name: str, kind: str) -> Callable[[Any], Any]:
    bits = 8 * ctypes.sizeof(NUMBERS[kind])
    least, most = (0, 2**bits - 1) if kind == "uint64_t" else (-(2 ** (bits - 1)), 2 ** (bits - 1) - 1)

    def convert(value: Any) -> int:
        try:
            whole = operator.index(value)
        except TypeError:
            raise TypeError(f"{name} must be an integer, not {value!r:.60}") from None
        if not least <= whole <= most:
            raise ArgumentError(f"{name} is {whole}; it must be from {least} to {most}")
        return whole

    return convert


def converter(name: str, kind: str) -> Callable[[Any], Any]:
    """What turns a Python value into an argument of this C type. ctypes alone would wrap or misread it."""
    base = kind.removeprefix("const ").rstrip("*")
    dtype = np.dtype(NUMBERS[base]) if base in NUMBERS else None

    def real(value: Any) -> float:
        if not isinstance(value, (float, int, np.floating, np.integer)):
            if not hasattr(value, "__float__") or np.ndim(value) or np.iscomplexobj(value):
                raise TypeError(f"{name} must be a real number, not {value!r:.60}")
        return float(value)

    def text(value: Any) -> bytes | None:
        if not isinstance(value, (str, os.PathLike)):
            raise TypeError(f"{name} must be a string, not {value!r:.60}")
        encoded = os.fsdecode(value).encode(errors="surrogateescape")
        if b"\0" in encoded:
            raise ArgumentError(f"{name} holds a NUL character")
        return encoded

    def handle(value: Any) -> Any:
        if value is None:
            return None
        if not isinstance(value, Handle) or value._kind != base:
            raise HandleError(f"{name} must be a {base[4:].title().replace('_', '')}, not {value!r:.60}")
        if not value._pointer:
            raise HandleError(f"this {type(value).__name__} {value._if_empty}")
        return value._pointer

    def handles(values: Any) -> Any:
        return (ctypes.c_void_p * len(values))(*map(handle, values))

    def new_handle(value: Handle | None) -> Any:
        if value is None:
            return None
        value._destroy = c_function(f"{base}_destroy")
        return ctypes.byref(value._pointer)

    def memory(value: Any) -> Any:
        if isinstance(value, np.ndarray):
            writable = value.flags.carray
            laid_out = writable or kind.startswith("const") and value.flags.c_contiguous
            if not laid_out or dtype is not None and value.dtype != dtype:
                raise TypeError(f"{name} must be a contiguous array for {kind}")
            if writable and dtype is not None and value.size:
                # Several times quicker than value.ctypes.
                return ctypes.byref(ctypes.c_char.from_buffer(value))  # type: ignore[arg-type]
            return value.ctypes.data
        return ctypes.byref(value) if isinstance(value, ctypes._SimpleCData) else value

    if kind in NUMBERS:
        return real if kind == "double" else whole_number(name, kind)
    if kind in _raw.CALLBACKS:
        return lambda value: None if value is None else value.pointer
    if base in _raw.HANDLES:
        return handle if kind.count("*") == 1 else handles if kind.startswith("const") else new_handle
    return text if kind == "const char*" else memory


def c_function(name: str) -> Any:
    function = getattr(_library.load(), name)
    if function.argtypes is None:
        result, *parameters = _raw.FUNCTIONS[name]
        function.restype = {"void": None, "const char*": ctypes.c_char_p}.get(result, c_type(result))
        function.argtypes = [c_type(each.rsplit(" ", 1)[0]) for each in parameters]
    return function


def raise_status(status: int, message: bytes) -> NoReturn:
    raise _errors.BY_STATUS.get(status, _errors.Error)(message.decode(errors="replace"))


def held(value: Any) -> frozenset[Callback]:
    if isinstance(value, Handle):
        return value._callbacks
    if isinstance(value, list):
        return frozenset().union(*map(held, value))
    return frozenset([] if value is None else [value])


def bind(name: str) -> Callable[..., Any]:
    function, last_error = c_function(name), c_function("mcs_last_error")
    result, *parameters = _raw.FUNCTIONS[name]
    if result != "mcs_status":
        return function  # type: ignore[no-any-return]
    kinds, names = zip(*(each.rsplit(" ", 1) for each in parameters))
    converters = list(map(converter, names, kinds))
    holders = [i for i, kind in enumerate(kinds) if "mcs_" in kind]
    keepers = [i for i, kind in enumerate(kinds) if kind.endswith("**") and not kind.startswith("const")]
    is_setter = "_set_" in name or "_add_" in name
    keepers += [0] * is_setter
    stream = kinds.index("mcs_stream*") if "mcs_stream*" in kinds else None

    def call(*arguments: Any) -> None:
        if len(arguments) != len(converters):
            raise TypeError(f"{name} takes {len(converters)} arguments")
        converted = [convert(value) for convert, value in zip(converters, arguments)]
        callbacks: list[Callback] = []
        for i in holders:
            callbacks += held(arguments[i])
        for i in keepers:
            if callbacks and arguments[i] is not None and arguments[i]._keeps_callbacks:
                arguments[i]._callbacks = frozenset(callbacks)
        if is_setter or not callbacks:
            if stream is None or arguments[stream] is None:
                status = function(*converted)
            else:
                # ctypes lets other threads run, and they may share the stream.
                with arguments[stream]._lock:
                    status = function(*converted)
            if status:
                raise_status(status, last_error())
            return
        with Run(set(callbacks)) as run:
            status = function(*converted)
            message = last_error()
        if isinstance(run.interrupt, KeyboardInterrupt):
            raise Interrupted from None
        if (failure := run.interrupt or run.failure(status != 0)) is not None:
            raise failure
        if status:
            raise_status(status, message)

    call.__name__ = name
    return call


class Functions:
    """The C functions as attributes. Those that return a status raise instead."""

    def __getattr__(self, name: str) -> Callable[..., Any]:
        if name not in _raw.FUNCTIONS:
            raise AttributeError(name)
        setattr(self, name, bound := bind(name))
        return bound


c = Functions()


def conclude(result: R, function: Callable[..., Any], *arguments: Any, quiet: Handle | None = None) -> R:
    """Makes a call that fills the blank handles in `result`, and issues the warnings of all but `quiet`."""
    parts = [each for each in (result if isinstance(result, tuple) else [result]) if isinstance(each, Handle)]
    try:
        function(*arguments)
    except Interrupted as interrupted:
        if all(part._pointer for part in parts):
            interrupted.result = result
        raise
    _errors.issue(warning for part in parts if part is not quiet for warning in getattr(part, "warnings"))
    return result


def get_real(function: Callable[..., Any], *arguments: Any) -> float:
    function(*arguments, out := ctypes.c_double())
    return out.value


def get_ints(function: Callable[..., Any], n: int, *arguments: Any) -> tuple[int, ...]:
    outs = [ctypes.c_int64() for _ in range(n)]
    function(*arguments, *outs)
    return tuple(out.value for out in outs)


def get_int(function: Callable[..., Any], *arguments: Any) -> int:
    return get_ints(function, 1, *arguments)[0]


def get_array(function: Callable[..., Any], *arguments: Any, dtype: type = np.float64) -> NDArray[Any]:
    """From a function that ends in (capacity, out, count)."""
    out: NDArray[Any] = np.empty(get_int(function, *arguments, 0, None), dtype)
    function(*arguments, out.size, out, None)
    return out


def get_bytes(function: Callable[..., Any], *arguments: Any) -> bytes:
    return get_array(function, *arguments, dtype=np.uint8).tobytes()


def get_text(function: Callable[..., Any], *arguments: Any) -> str:
    text = ctypes.create_string_buffer(get_int(function, *arguments, 0, None) + 1)
    function(*arguments, len(text), text, None)
    return text.value.decode(errors="replace")


def get_warnings(count: Callable[..., Any], read: Callable[..., Any], handle: Handle) -> list[ResultWarning]:
    code = ctypes.c_int32()
    found = []
    for index in range(get_int(count, handle)):
        message = get_text(read, handle, index, code)
        found.append(ResultWarning(code.value, message))
    return found


def sized(data: bytes) -> tuple[int, bytes]:
    """The arguments (size, bytes) for any buffer."""
    copy = memoryview(data).tobytes()
    return len(copy), copy
