"""Integrals and expectations."""

from typing import Any

import numpy as np

from . import _arrays
from ._arrays import Reals
from ._callbacks import Function, batch
from ._calls import c
from ._dist import Dist
from ._draws import Draws
from ._estimate import Estimate
from ._options import Options, settings
from ._stream import Seed, stream_for


def integrate(
    integrand: Function,
    bounds: Any,
    *,
    outputs: int = 1,
    vectorised: bool = False,
    seed: Seed = None,
    **options: Any,
) -> Estimate:
    """The integral of integrand(x) over a box: a pair (lower, upper) for each coordinate, None for no end.

    The integrand returns `outputs` numbers. If `vectorised`, it takes x[n, dim] and returns a row for each.
    Options: max_evaluations, abs_tolerance, rel_tolerance, method.
    """
    lower, upper = _arrays.box(bounds)
    problem = len(lower), lower, upper, outputs, *batch("integrand", integrand, vectorised)
    return Estimate._result(c.mcs_integrate, *problem, *settings(seed, options))


def expectation(
    integrand: Function,
    over: Dist | Draws,
    *,
    outputs: int = 1,
    vectorised: bool = False,
    seed: Seed = None,
    **options: Any,
) -> Estimate:
    """The mean of integrand(x) under a distribution, as in `integrate`, or over existing draws."""
    problem = over, outputs, *batch("integrand", integrand, vectorised)
    if isinstance(over, Draws):
        return Estimate._result(c.mcs_draws_expectation, *problem, Options(options))
    return Estimate._result(c.mcs_dist_expectation, *problem, *settings(seed, options))


def sobol_points(size: int, dim: int, *, first: int = 0, scramble: bool = True, seed: Seed = None) -> Reals:
    """Points [size, dim] of Sobol's sequence, from number `first`. Take 2^k from a multiple of 2^k."""
    out = np.empty((_arrays.count("size", size), _arrays.count("dim", dim)))
    c.mcs_sobol_points(stream_for(seed) if scramble else None, dim, first, size, out)
    return out
