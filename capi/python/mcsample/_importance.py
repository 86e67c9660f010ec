"""Importance sampling, in log weights throughout."""

import ctypes
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from . import _arrays
from ._arrays import Integers, Reals
from ._callbacks import Function, batch
from ._calls import c, conclude
from ._dist import Dist
from ._draws import Draws
from ._estimate import Estimate
from ._options import Options, settings
from ._stream import Seed, stream_for, vector
from ._target import Target, as_target


class Weighted(NamedTuple):
    """The expectations, if any were asked for, and the log of the target's integral over the proposal's."""

    expectations: Estimate | None
    log_evidence: Estimate


class Smoothed(NamedTuple):
    log_weights: Reals
    pareto_k: float


def split(target: Any, dim: int | None, hint: Any, integrand: Function, options: Any) -> tuple[Target, Any]:
    """The target and the integrand's callback. The integrand is vectorised if the target is, by default."""
    if isinstance(target, Target):
        vectorised = options.pop("vectorised", target._vectorised)
    else:
        vectorised = options.get("vectorised", False)
    return as_target(target, dim, options, hint), batch("integrand", integrand, vectorised)


def importance(
    target: Target | Function,
    dim: int | None = None,
    *,
    proposal: Dist | None = None,
    integrand: Function = None,
    outputs: int = 1,
    seed: Seed = None,
    **options: Any,
) -> Weighted:
    """Draws from `proposal`, or from one that it fits, and weighs by the target. Facts: "ess", "pareto_k".

    With estimator="unbiased" the log evidence is a by-product, so its warnings are kept but not issued.
    """
    made, function = split(target, dim, proposal, integrand, options)
    result = Weighted(None if integrand is None else Estimate._blank(), Estimate._blank())
    for part in result:
        if part is not None:
            part._array_shapes = {"samples": (-1, made.dim)}
    problem = made, proposal, 0 if integrand is None else outputs, *function
    unbiased = options.get("estimator") == "unbiased" and integrand is not None
    arguments = *problem, *settings(seed, options), *result
    return conclude(result, c.mcs_importance, *arguments, quiet=result.log_evidence if unbiased else None)


def importance_from_weights(
    log_weights: ArrayLike, values: ArrayLike | None = None, **options: Any
) -> Weighted:
    """The same from independent samples made elsewhere, with the functions' values[n] or [n, outputs]."""
    n, weights = vector("log_weights", log_weights)
    table = np.empty((n, 0)) if values is None else _arrays.rows("values", values)
    problem = n, weights, table.shape[1], _arrays.shaped("values", table, (n, None))
    result = Weighted(None if values is None else Estimate._blank(), Estimate._blank())
    return conclude(result, c.mcs_importance_from_weights, *problem, Options(options, long=False), *result)


def importance_sample(
    target: Target | Function,
    dim: int | None = None,
    *,
    proposal: Dist | None = None,
    seed: Seed = None,
    **options: Any,
) -> Draws:
    """Importance sampling, resampled to one chain of plain draws."""
    made = as_target(target, dim, options, proposal)
    return Draws._result(c.mcs_importance_sample, made, proposal, *settings(seed, options))


def importance_proposal(
    target: Target | Function,
    dim: int | None = None,
    *,
    integrand: Function = None,
    seed: Seed = None,
    **options: Any,
) -> Dist:
    """Fits a mixture of t distributions to the target p or, given an integrand f, to |f| p."""
    made, function = split(target, dim, None, integrand, options)
    return Dist._result(c.mcs_importance_proposal, made, *function, *settings(seed, options))


def psis(log_weights: ArrayLike, **options: Any) -> Smoothed:
    """Pareto smoothing, normalised. Above a k of 0.7, estimates from the weights are unreliable."""
    n, weights = vector("log_weights", log_weights)
    c.mcs_psis(n, weights, Options(options, long=False), out := np.empty(n), k := ctypes.c_double())
    return Smoothed(out, k.value)


def resample(
    log_weights: ArrayLike, size: int | None = None, *, seed: Seed = None, **options: Any
) -> Integers:
    """Increasing indices in proportion to exp(log_weights): as many as those, or `size`."""
    n, weights = vector("log_weights", log_weights)
    out = np.empty(n if size is None else _arrays.count("size", size), np.int64)
    c.mcs_resample(n, weights, stream_for(seed), Options(options, long=False), len(out), out)
    return out
