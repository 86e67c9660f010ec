"""Markov chains on finitely many states."""

import functools

import numpy as np
from numpy.typing import ArrayLike

from . import _arrays
from ._arrays import Integers, Reals
from ._calls import Handle, c, conclude, get_ints, get_real, get_warnings
from ._errors import ResultWarning
from ._stream import Seed, stream_for


class MarkovChain(Handle):
    """From a matrix whose rows sum to 1, or from a stack of them, which the steps use in turn."""

    _kind = "mcs_markov"

    def __init__(self, matrix: ArrayLike) -> None:
        array = _arrays.reals("matrix", matrix)
        self._states = array.shape[-1] if array.ndim else 1
        _arrays.shaped("matrix", array, (None,) * (array.ndim > 2) + (self._states, self._states))
        conclude(self, c.mcs_markov_create, self._states, len(array) if array.ndim > 2 else 1, array, self)
        self._recipe = functools.partial(MarkovChain, array.copy())

    @property
    def shape(self) -> tuple[int, ...]:
        """The numbers of states and of matrices."""
        return get_ints(c.mcs_markov_shape, 2, self)

    def draw(self, start: int, steps: int, *, seed: Seed = None) -> Integers:
        """The state after each step."""
        out = np.empty(_arrays.count("steps", steps), np.int64)
        c.mcs_markov_draw(self, stream_for(seed), start, steps, out)
        return out

    def distribution(self, initial: ArrayLike, steps: int) -> Reals:
        """The distribution after `steps` steps from the weights `initial`."""
        out = np.empty(self._states)
        c.mcs_markov_distribution(self, _arrays.reals("initial", initial, out.shape), steps, out)
        return out

    def stationary(self) -> Reals:
        c.mcs_markov_stationary(self, out := np.empty(self._states))
        return out

    def mixing_time(self, distance: float = 0.25) -> float:
        """The fewest steps that bring every start within `distance` of stationarity in total variation."""
        return get_real(c.mcs_markov_mixing_time, self, distance)

    def info(self, key: str) -> float:
        """A fact, such as "spectral_gap", "period", "irreducible" or "reversible"."""
        return get_real(c.mcs_markov_info, self, key)

    @property
    def warnings(self) -> list[ResultWarning]:
        """Whether it is reducible or periodic."""
        return get_warnings(c.mcs_markov_warning_count, c.mcs_markov_warning, self)

    def __repr__(self) -> str:
        return f"<MarkovChain on {self._states} states>"
