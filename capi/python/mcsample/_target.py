"""Targets: an unnormalised log density, with the names and constraints of its parameters."""

import functools
from collections.abc import Mapping, Sequence
from math import inf
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from . import _arrays
from ._arrays import Names
from ._callbacks import SKIP, Function, batch, callback, density, fetch, is_compiled, pair, store
from ._calls import Handle, c
from ._draws import select
from ._errors import ArgumentError
from ._stream import Lent

KEYWORDS = ("gradient", "bounds", "names", "vectorised", "ordered", "simplex", "derived", "derived_names")


def gradient_callback(log_density: Function, gradient: Function, vectorised: bool) -> tuple[Any, Any]:
    """`gradient` is True if `log_density` returns both."""
    both = gradient is True
    if not both and not is_compiled(gradient) and (log_density is None or is_compiled(log_density)):
        raise TypeError("a gradient in Python needs a log_density in Python")

    def adapter(dim: int, x: int, slopes_out: int, value_out: int) -> None:
        shape = (1, dim) if vectorised else (dim,)
        value, slopes = log_density(fetch(x, *shape)), None
        if both:
            value, slopes = pair("log_density", value, "log density, gradient")
        store("log_density", value, value_out)
        # Outside the support the gradient is not needed, and may not exist.
        if np.all(value > -inf) if not isinstance(value, float) else value > -inf:
            store("gradient", slopes if both else gradient(fetch(x, *shape)), slopes_out, dim)

    return callback("gradient", "gradient", log_density if both else gradient, adapter)


def set_derived(handle: Handle, setter: Any, namer: Any, function: Function, names: Names | int) -> None:
    def adapter(stream: int, dim: int, x: int, count: int, out: int) -> int:
        with Lent(stream) as lent:
            values = function(lent, fetch(x, dim))
        if values is None:
            return SKIP
        store("derived", values, out, count, hint=", one value for each of its names")
        return 0

    blocks = [] if isinstance(names, int) else _arrays.blocks(names)
    count = names if isinstance(names, int) else sum(block[1] for block in blocks)
    setter(handle, count, *callback("derived", "derived", function, adapter))
    for block in blocks:
        namer(handle, *block)


class Target(Handle):
    """log_density(x) for x[dim], up to a constant. It sees only points strictly inside the constraints.

    gradient       gradient(x); or True, if log_density returns (log density, gradient)
    bounds         a pair (lower, upper) for all, a list of pairs, or a dict of them by name or index
    names          a list, or a dict from names to counts; `dim` may then be left out
    vectorised     the functions take x[n, dim], and return a row for each point
    ordered        a block of increasing parameters, as a name or a range; or a list of blocks
    simplex        likewise, for positive parameters that sum to 1
    derived        derived(stream, x) gives further quantities for each kept draw
    derived_names  their names, or their number
    """

    _kind = "mcs_target"

    def __init__(
        self,
        log_density: Function,
        dim: int | None = None,
        *,
        gradient: Function = None,
        bounds: Any = None,
        names: Names | None = None,
        vectorised: bool = False,
        ordered: Any = (),
        simplex: Any = (),
        derived: Function = None,
        derived_names: Names | int = 1,
    ) -> None:
        given = (gradient, bounds, names, vectorised, ordered, simplex, derived, derived_names)
        self._recipe = functools.partial(Target, log_density, dim, **dict(zip(KEYWORDS, given)))
        blocks = [] if names is None else _arrays.blocks(names, dim)
        if dim is None and names is None:
            raise TypeError("give dim, the number of parameters, or their names")
        self._dim = sum(block[1] for block in blocks) if dim is None else dim
        c.mcs_target_create(self._dim, self)
        self._blocks = blocks or [(0, self._dim, "x")]
        for block in blocks:
            c.mcs_target_set_name(self, *block)
        self._vectorised = vectorised
        self._set_functions(log_density, gradient or None, vectorised)
        self._set_bounds(bounds)
        for setter, chosen in ((c.mcs_target_set_ordered, ordered), (c.mcs_target_set_simplex, simplex)):
            one = isinstance(chosen, (str, range)) or any(isinstance(i, (int, np.integer)) for i in chosen)
            for each in [chosen] if one else chosen:
                setter(self, *self._span(each))
        if derived is not None:
            set_derived(self, c.mcs_target_set_derived, c.mcs_target_set_derived_name, derived, derived_names)

    def _set_functions(self, log_density: Function, gradient: Function, vectorised: bool) -> None:
        if gradient is not None:
            c.mcs_target_set_gradient(self, *gradient_callback(log_density, gradient, vectorised))
        if log_density is None or gradient is True:
            return
        if vectorised:
            c.mcs_target_set_batch_density(self, *batch("log_density", log_density, True))
        else:
            c.mcs_target_set_density(self, *density("log_density", log_density))

    def _set_bounds(self, bounds: Any) -> None:
        if bounds is None:
            return
        for which, pairs in bounds.items() if isinstance(bounds, Mapping) else [(range(self.dim), bounds)]:
            indices = self._indices(which)
            for index, lower, upper in zip(indices, *_arrays.box(pairs, len(indices))):
                c.mcs_target_set_bounds(self, index, lower, upper)

    @property
    def dim(self) -> int:
        return self._dim

    def _indices(self, which: Any) -> list[int]:
        """The parameters meant by a name, an index, or a sequence of those."""
        if isinstance(which, str):
            names = [n if k == 1 else f"{n}[{i + 1}]" for _, k, n in self._blocks for i in range(k)]
            found = select(names, which)
            return found if isinstance(found, list) else [found]
        if isinstance(which, (Sequence, np.ndarray)):
            return [index for each in which for index in self._indices(each)]
        return [_arrays.count("a parameter's index", which)]

    def _span(self, which: Any) -> tuple[int, int]:
        indices = self._indices(which)
        if not indices or indices != list(range(indices[0], indices[0] + len(indices))):
            raise ArgumentError(f"the block {which!r} must be of adjacent parameters, in order")
        return indices[0], len(indices)

    @classmethod
    def from_models(
        cls,
        models: Sequence["Target"],
        weights: ArrayLike | None = None,
        jumps: Mapping[tuple[int, int], Function] | None = None,
    ) -> "Target":
        """A target for reversible jump, over models whose densities include every constant.

        jumps[first, second](stream, model, x, to) returns (y, log_ratio), in either direction, or None for
        no move. In place of a function, None has the library propose from its own fit to each model.
        """
        models = list(models)
        prior = _arrays.optional_reals("weights", weights, (len(models),))
        self = cls._make(c.mcs_target_from_models, len(models), models, prior)
        self._dim = 1 + max(model.dim for model in models)
        self._blocks = [(0, 1, "model"), (1, self._dim - 1, "x")]
        self._recipe = functools.partial(Target.from_models, models, weights, jumps)
        for (first, second), jump in (jumps or {}).items():
            c.mcs_target_add_jump(self, first, second, *jump_callback(jump))
        return self

    def check_gradient(self, x: ArrayLike | None = None) -> None:
        """Compares the gradient with finite differences. A ModelError names the components that differ."""
        c.mcs_target_check_gradient(self, _arrays.optional_reals("x", x, (self.dim,)), None)

    def __repr__(self) -> str:
        return f"<Target of {', '.join(n if k == 1 else f'{n}[1..{k}]' for _, k, n in self._blocks)}>"


def jump_callback(jump: Function) -> tuple[Any, Any]:
    def adapter(stream: int, model: int, dim: int, x: int, to: int, to_dim: int, y: int, ratio: int) -> int:
        with Lent(stream) as lent:
            return store_move("jump", jump(lent, model, fetch(x, dim), to), y, to_dim, ratio)

    return callback("jump", "jump", jump, adapter)


def store_move(name: str, move: Any, point_out: int, dim: int, ratio_out: int) -> int:
    if move is None:
        return SKIP
    point, log_ratio = pair(name, move, "point, log_ratio")
    store(name, point, point_out, dim)
    store(f"{name}, as log_ratio,", log_ratio, ratio_out)
    return 0


def as_target(target: Function, dim: int | None, keywords: dict[str, Any], hint: Any = None) -> Target:
    """`target`, or one made from that function and from the keywords of Target, which leave `keywords`.

    Without `dim` or names, the dimension is that of `hint` or of the option "prior".
    """
    own = {key: keywords.pop(key) for key in KEYWORDS if key in keywords}
    own = {key: value for key, value in own.items() if value is not None and value is not False}
    if not isinstance(target, Target):
        if dim is None and "names" not in own:
            dim = getattr(keywords.get("prior") if hint is None else hint, "dim", None)
        made = Target(target, dim, **own)
    elif own:
        raise TypeError(f"{next(iter(own))} must be given to the Target, when that is made")
    elif dim not in (None, target.dim):
        raise ArgumentError(f"dim is {dim}, but the target has {target.dim} parameters")
    else:
        made = target
    if np.ndim(keywords.get("init")) > 1:  # type: ignore[arg-type]
        _arrays.reals("init", keywords["init"], (None, made.dim))
    return made
