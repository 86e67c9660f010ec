"""Distributions: what can be drawn from, and so serve as a proposal or a prior."""

import copy
import functools
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple, TypeVar

import numpy as np
from numpy.typing import ArrayLike

from . import _arrays
from ._arrays import Reals, Size
from ._callbacks import Function, batch, callback, fetch, store
from ._calls import Handle, c, get_int, get_real, get_warnings
from ._errors import ArgumentError, ResultWarning
from ._estimate import Estimate
from ._families import Families
from ._options import Options
from ._stream import Lent, Out, Seed, centred, square, stream_for, vector
from ._target import Target, as_target

D = TypeVar("D", bound="Dist")


class RejectionDraws(NamedTuple):
    values: Reals
    log_evidence: Estimate


def on_line(name: str, function: Function) -> tuple[Any, Any]:
    """A callback for a function from an array [n] to another."""

    def adapter(n: int, dim: int, x: int, outputs: int, values: int) -> None:
        store(name, function(fetch(x, n)), values, n)

    return callback(name, "batch", function, adapter)


def given_parents(name: str, function: Function) -> tuple[Any, Any]:
    def adapter(n: int, dim: int, x: int, outputs: int, values: int) -> None:
        table = fetch(x, n, dim)
        store(name, function(table[:, :-1], table[:, -1]), values, n)

    return callback(name, "batch", function, adapter)


class Dist(Handle, Families):
    """A distribution, made by a class method such as Dist.normal or Dist.from_target. It never changes.

    In one dimension a point is a number; otherwise it lies along an array's last axis.
    """

    _kind = "mcs_dist"
    _dtype: type = np.float64
    _label = ""

    def __init__(self) -> None:
        raise TypeError("make a Dist by a class method, such as Dist.normal(0, 1)")

    @classmethod
    def _family(cls: type[D], family: str, dtype: type, *parameters: Any) -> D:
        self = cls._make(getattr(c, f"mcs_dist_{family}"), *parameters)
        self._dtype, self._label = dtype, f"Dist.{family}({', '.join(map(str, parameters))})"
        self._recipe = functools.partial(cls._family, family, dtype, *parameters)
        return self

    @classmethod
    def _build(cls, function: Callable[..., Any], *arguments: Any, **attributes: Any) -> "Dist":
        """For one that is made from arrays and other distributions alone, and so can be pickled."""
        return cls._rebuild(function.__name__, arguments, attributes)

    @classmethod
    def _rebuild(cls, name: str, arguments: tuple[Any, ...], attributes: dict[str, Any]) -> "Dist":
        passed = [Options(each, long=False) if isinstance(each, dict) else each for each in arguments]
        self = cls._result(getattr(c, name), *passed)
        self._recipe = functools.partial(cls._rebuild, name, tuple(map(copy.copy, arguments)), attributes)
        vars(self).update(attributes)
        return self

    @classmethod
    def categorical(cls, weights: ArrayLike, *, log: bool = False) -> "Dist":
        """Indices in proportion to `weights`, which are logarithms if `log` is set."""
        function = c.mcs_dist_categorical_log if log else c.mcs_dist_categorical
        return cls._build(function, *vector("weights", weights), _dtype=np.int64)

    @classmethod
    def multinomial(cls, trials: int, weights: ArrayLike) -> "Dist":
        given = vector("weights", weights)
        return cls._build(c.mcs_dist_multinomial, trials, *given, _dtype=np.int64, _item=given[:1])

    @classmethod
    def dirichlet(cls, concentration: ArrayLike) -> "Dist":
        given = vector("concentration", concentration)
        return cls._build(c.mcs_dist_dirichlet, *given, _item=given[:1])

    @classmethod
    def multivariate_normal(cls, mean: ArrayLike, covariance: ArrayLike) -> "Dist":
        given = centred(("mean", "covariance"), mean, covariance)
        return cls._build(c.mcs_dist_multivariate_normal, *given, _item=given[:1])

    @classmethod
    def multivariate_t(cls, df: float, location: ArrayLike, scale: ArrayLike) -> "Dist":
        given = centred(("location", "scale"), location, scale)
        return cls._build(c.mcs_dist_multivariate_t, df, *given, _item=given[:1])

    @classmethod
    def wishart(cls, df: float, scale: ArrayLike) -> "Dist":
        order, matrix = square("scale", scale)
        return cls._build(c.mcs_dist_wishart, df, order, matrix, _item=(order, order))

    @classmethod
    def histogram(cls, edges: ArrayLike, weights: ArrayLike) -> "Dist":
        """Bins between increasing edges. The weights are masses, such as counts, not densities."""
        bins, masses = vector("weights", weights)
        return cls._build(c.mcs_dist_histogram, bins, _arrays.reals("edges", edges, (bins + 1,)), masses)

    @classmethod
    def grid(cls, bounds: Any, weights: ArrayLike, **options: Any) -> "Dist":
        """A box cut into equal cells: weights[i, j, ...] is the mass of cell i along the first coordinate."""
        masses = _arrays.reals("weights", weights)
        box, cells = _arrays.box(bounds, masses.ndim), np.array(masses.shape, np.int64)
        return cls._build(c.mcs_dist_grid, masses.ndim, *box, cells, masses.ravel(), options)

    @classmethod
    def kde(cls, points: ArrayLike, weights: ArrayLike | None = None, **options: Any) -> "Dist":
        """A kernel density estimate from points[n, dim]. Option and fact: bandwidth."""
        table = _arrays.rows("points", points)
        shares = _arrays.optional_reals("weights", weights, (len(table),))
        return cls._build(c.mcs_dist_kde, *table.shape, table, shares, options)

    @classmethod
    def mixture(cls, components: Sequence["Dist"], weights: ArrayLike | None = None) -> "Dist":
        shares = _arrays.optional_reals("weights", weights, (len(components),))
        return cls._build(c.mcs_dist_mixture, len(components), list(components), shares)

    @classmethod
    def product(cls, factors: Sequence["Dist"]) -> "Dist":
        """Independent distributions side by side."""
        return cls._build(c.mcs_dist_product, len(factors), list(factors))

    @classmethod
    def from_target(cls, target: Target | Function, dim: int | None = None, **options: Any) -> "Dist":
        """From an unnormalised log density, by inversion, adaptive rejection or a grid (option: method)."""
        made = as_target(target, dim, options)
        return cls._result(c.mcs_dist_from_target, made, Options(options))

    @classmethod
    def rejection(
        cls, target: Target | Function, proposal: "Dist", *, seed: Seed = None, **options: Any
    ) -> "Dist":
        """Rejection sampling. Without the option log_bound, `seed` serves the search for one."""
        made = as_target(target, None, options, proposal)
        chosen = Options(options, long=False)
        return cls._result(c.mcs_dist_rejection, made, proposal, stream_for(seed), chosen)

    @classmethod
    def from_quantile(cls, quantile: Function, log_density: Function = None) -> "Dist":
        """By inverse transform. The functions take and return arrays [n]; the density is normalised."""
        callbacks = *on_line("quantile", quantile), *on_line("log_density", log_density)
        return cls._result(c.mcs_dist_from_quantile, *callbacks)

    @classmethod
    def from_cdf(cls, cdf: Function, bounds: Any = (None, None), log_density: Function = None) -> "Dist":
        """Likewise, from a CDF between a pair of bounds."""
        (lower,), (upper,) = _arrays.box(bounds, 1)
        callbacks = *on_line("cdf", cdf), *on_line("log_density", log_density)
        return cls._result(c.mcs_dist_from_cdf, lower, upper, *callbacks)

    @classmethod
    def from_callbacks(
        cls, draw: Function, dim: int = 1, log_density: Function = None, *, normalised: bool = False
    ) -> "Dist":
        """draw(stream, n) returns points [n, dim], and log_density(x[n, dim]) returns [n].

        Mixtures and the unbiased importance estimator need a density that you declare to be normalised.
        """

        def adapter(stream: int, n: int, dim: int, out: int) -> None:
            with Lent(stream) as lent:
                store("draw", draw(lent, n), out, n, dim)

        callbacks = *callback("draw", "draw", draw, adapter), *batch("log_density", log_density, True)
        return cls._result(c.mcs_dist_from_callbacks, dim, *callbacks, bool(normalised))

    @classmethod
    def with_child(
        cls,
        earlier: "Dist | None",
        parents: ArrayLike,
        draw: Function = None,
        quantile: Function = None,
        log_density: Function = None,
    ) -> "Dist":
        """`earlier` and one more coordinate, which depends on its coordinates `parents`.

        Each function returns [n]: draw(stream, parents[n, k]), quantile(parents[n, k], p[n]) and
        log_density(parents[n, k], x[n]). One of the first two is needed.
        """

        def adapter(stream: int, n: int, count: int, values: int, out: int) -> None:
            with Lent(stream) as lent:
                store("draw", draw(lent, fetch(values, n, count)), out, n)

        indices = _arrays.integers("parents", parents, (None,))
        callbacks = [*callback("draw", "child", draw, adapter), *given_parents("quantile", quantile)]
        callbacks += given_parents("log_density", log_density)
        return cls._result(c.mcs_dist_with_child, earlier, len(indices), indices, *callbacks)

    @functools.cached_property
    def dim(self) -> int:
        return get_int(c.mcs_dist_dim, self)

    @functools.cached_property
    def _item(self) -> tuple[int, ...]:
        return () if self.dim == 1 else (self.dim,)

    def draw(self, size: Size = None, *, seed: Seed = None, out: Out = None) -> Any:
        """One point, or an array of `size` points. `seed` is usually a Stream; `out` holds floats."""
        values = _arrays.output(size, out, np.float64, self._item)
        c.mcs_dist_draw(self, stream_for(seed), values.size // self.dim, values)
        if out is None:
            values = values.astype(self._dtype, copy=False)
        return values.item() if size is None and out is None and not self._item else values

    def draw_rejection(self, size: Size, *, seed: Seed = None) -> RejectionDraws:
        """From Dist.rejection: draws, and the log of the target's integral with the fact "acceptance"."""
        values = _arrays.output(size, None, np.float64, self._item)
        draws = stream_for(seed), values.size // self.dim, values
        return RejectionDraws(values, Estimate._result(c.mcs_dist_draw_rejection, self, *draws))

    def _map(self, function: Callable[..., Any], name: str, value: ArrayLike, to_points: bool) -> Any:
        points = _arrays.reals(name, value)
        leading = points.shape[: max(points.ndim - len(self._item), 0)]
        if leading + self._item != points.shape:
            raise ArgumentError(f"{name} has shape {points.shape}; it must end in {self._item}")
        out = np.empty(points.shape if to_points else leading)
        function(self, points.size // self.dim, points, out)
        return out if out.ndim else out.item()

    def log_density(self, x: ArrayLike) -> Any:
        """Log masses, if the distribution is discrete. They are normalised if info("normalised") is 1."""
        return self._map(c.mcs_dist_log_density, "x", x, False)

    def cdf(self, x: ArrayLike) -> Any:
        return self._map(c.mcs_dist_cdf, "x", x, False)

    def quantile(self, p: ArrayLike) -> Any:
        """In several dimensions: each coordinate's quantile, given the earlier ones."""
        return self._map(c.mcs_dist_quantile, "p", p, True)

    def info(self, key: str) -> float:
        """A fact, such as "normalised", "discrete" or "has_quantile"."""
        return get_real(c.mcs_dist_info, self, key)

    @property
    def warnings(self) -> list[ResultWarning]:
        """Those from building it."""
        return get_warnings(c.mcs_dist_warning_count, c.mcs_dist_warning, self)

    def __repr__(self) -> str:
        return self._label or f"<Dist of dimension {self.dim}>"
