"""Checks the type and shape of arrays before their addresses reach C."""

import operator
import os
from collections.abc import Iterable, Mapping, Sequence
from typing import Any, SupportsIndex, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._errors import ArgumentError

Reals: TypeAlias = NDArray[np.float64]
Integers: TypeAlias = NDArray[np.int64]
Size: TypeAlias = int | Sequence[int] | None
Path: TypeAlias = str | os.PathLike[str]
Names: TypeAlias = Sequence[str] | Mapping[str, int]
Shape: TypeAlias = tuple[int | None, ...]


def shaped(name: str, array: NDArray[Any], shape: Shape | None) -> NDArray[Any]:
    """`array`, if it has `shape`, in which None stands for any extent."""
    if shape is None:
        return array
    if array.ndim != len(shape) or any(want not in (None, have) for have, want in zip(array.shape, shape)):
        raise ArgumentError(f"{name} has shape {array.shape}; it must be {shape}".replace("None", "any"))
    return array


def reals(name: str, value: ArrayLike, shape: Shape | None = None) -> Reals:
    if np.ma.is_masked(value):  # type: ignore[no-untyped-call]
        raise ArgumentError(f"{name} has masked values; fill them in first")
    array = np.asarray(value)
    if array.dtype.kind not in "biuf":
        raise TypeError(f"{name} must hold real numbers, not {value!r:.60}")
    return shaped(name, np.require(array, np.float64, ["C", "A"]), shape)


def optional_reals(name: str, value: ArrayLike | None, shape: Shape) -> Reals | None:
    return None if value is None else reals(name, value, shape)


def spread(name: str, value: ArrayLike, shape: tuple[int, ...]) -> Reals:
    """An array of `shape`, for which one number may stand."""
    array = reals(name, value)
    return np.full(shape, array) if array.ndim == 0 else shaped(name, array, shape)


def box(bounds: Any, dim: int | None = None) -> tuple[Reals, Reals]:
    """The lower and upper ends, from a pair for each coordinate or one for all. None is no bound."""
    ends = np.array(bounds, object)
    if ends.shape == (2, 2) and isinstance(bounds, tuple) and not any(isinstance(b, tuple) for b in bounds):
        raise ArgumentError("bounds could be (lowers, uppers); give a list with a pair for each coordinate")
    if ends.shape == (2,) and not any(map(np.ndim, ends)):
        ends = np.tile(ends, (1 if dim is None else dim, 1))
    if ends.ndim != 2 or ends.shape[1] != 2 or dim not in (None, len(ends)):
        wanted = "each coordinate" if dim is None else f"each of {dim} coordinates"
        raise ArgumentError(f"bounds must be one pair (lower, upper), or one for {wanted}")
    lower = reals("bounds", [-np.inf if end is None else end for end in ends[:, 0]], (len(ends),))
    return lower, reals("bounds", [np.inf if end is None else end for end in ends[:, 1]], (len(ends),))


def rows(name: str, value: ArrayLike, width: int | None = None) -> Reals:
    """A table [n, width]. A flat array is one column, if that is allowed."""
    array = reals(name, value)
    return shaped(name, array[:, None] if array.ndim == 1 and width in (1, None) else array, (None, width))


def integers(name: str, value: ArrayLike, shape: Shape | None = None) -> Integers:
    array = np.asarray(value)
    if array.size and array.dtype.kind not in "iu":
        raise TypeError(f"{name} must hold integers, not {value!r:.60}")
    if array.size and array.dtype.kind == "u" and int(array.max()) >= 2**63:
        raise ArgumentError(f"{name} holds {array.max()}; it must be below 2**63")
    return shaped(name, np.require(array, np.int64, ["C", "A"]), shape)


def count(name: str, value: SupportsIndex) -> int:
    try:
        whole = operator.index(value)
    except TypeError:
        raise TypeError(f"{name} must be an integer, not {value!r:.60}") from None
    if whole < 0:
        raise ArgumentError(f"{name} is {whole}; it must not be negative")
    return whole


def extents(size: Size) -> tuple[int, ...]:
    if size is None:
        return ()
    if isinstance(size, int) or not isinstance(size, Iterable):
        return (count("size", size),)
    return tuple(count("size", each) for each in size)


def output(size: Size, out: Any, dtype: type, item: tuple[int, ...] = ()) -> NDArray[Any]:
    """Where a fill puts `size` values, each of the shape `item`: `out`, or a new array."""
    if out is None:
        return np.empty(extents(size) + item, dtype)
    if not isinstance(out, np.ndarray) or out.dtype != dtype:
        raise TypeError(f"out must be an array of {np.dtype(dtype)}")
    if not out.flags.carray:
        raise ArgumentError("out must be writable, aligned and C-contiguous")
    if size is None and not item:
        return out
    leading: Shape = (None,) * (out.ndim - len(item)) if size is None else extents(size)
    return shaped("out", out, leading + item)


def blocks(names: Names, total: int | None = None) -> list[tuple[int, int, str]]:
    """(first, count, name) for each name of a list, or of a dict from names to counts."""
    if isinstance(names, str):
        raise TypeError(f"names must be a list, such as [{names!r}], or a dict from names to counts")
    found, first = [], 0
    for name, size in names.items() if isinstance(names, Mapping) else [(name, 1) for name in names]:
        found.append((first, count(f"the count of {name}", size), name))
        first += size
    if total not in (None, first):
        raise ArgumentError(f"the names cover {first} parameters; there are {total}")
    return found
