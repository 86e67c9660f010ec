"""Restricted Boltzmann machines with units in {0, 1}."""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from . import _arrays, _errors
from ._arrays import Path, Reals
from ._calls import Handle, c, get_bytes, get_ints, get_real, get_warnings, sized
from ._errors import Interrupted, ResultWarning
from ._estimate import Estimate
from ._options import settings
from ._stream import Seed, stream_for


class Parameters(NamedTuple):
    weights: Reals
    visible_bias: Reals
    hidden_bias: Reals


class Completion(NamedTuple):
    draws: Reals
    probabilities: Reals


class RBM(Handle):
    """A machine with small random weights[hidden, visible]. Data are rows [n, visible] in [0, 1]."""

    _kind = "mcs_rbm"
    _keeps_callbacks = False

    def __init__(self, visible: int, hidden: int, *, seed: Seed = None) -> None:
        c.mcs_rbm_create(visible, hidden, stream_for(seed), self)

    def info(self, key: str) -> float:
        """A fact: the last training's "epochs" or "updates"."""
        return get_real(c.mcs_rbm_info, self, key)

    @property
    def shape(self) -> tuple[int, ...]:
        """The numbers of visible and of hidden units."""
        return get_ints(c.mcs_rbm_shape, 2, self)

    @property
    def warnings(self) -> list[ResultWarning]:
        """Whether the last training was cut short."""
        return get_warnings(c.mcs_rbm_warning_count, c.mcs_rbm_warning, self)

    def _shapes(self) -> list[tuple[int, ...]]:
        visible, hidden = self.shape
        return [(hidden, visible), (visible,), (hidden,)]

    def _rows(self, data: ArrayLike) -> tuple[int, Reals]:
        table = _arrays.reals("data", data, (None, self.shape[0]))
        return len(table), table

    def train(self, data: ArrayLike, *, seed: Seed = None, **options: Any) -> None:
        """Trains by contrastive divergence from the present parameters. A run cut short keeps its work."""
        try:
            c.mcs_rbm_train(self, *self._rows(data), *settings(seed, options))
        except Interrupted as interrupted:
            interrupted.result = self
            raise
        _errors.issue(self.warnings)

    def parameters(self) -> Parameters:
        """Copies of the weights and the biases."""
        found = Parameters(*map(np.empty, self._shapes()))
        c.mcs_rbm_parameters(self, *found)
        return found

    def set_parameters(
        self,
        weights: ArrayLike | None = None,
        visible_bias: ArrayLike | None = None,
        hidden_bias: ArrayLike | None = None,
    ) -> None:
        given = weights, visible_bias, hidden_bias
        arrays = map(_arrays.optional_reals, Parameters._fields, given, self._shapes())
        c.mcs_rbm_set_parameters(self, *arrays)

    def _of_rows(self, function: Callable[..., Any], data: ArrayLike, *item: int) -> Reals:
        n, table = self._rows(data)
        function(self, n, table, out := np.empty((n, *item)))
        return out

    def features(self, data: ArrayLike) -> Reals:
        """The probabilities [n, hidden] that the hidden units are on."""
        return self._of_rows(c.mcs_rbm_features, data, self.shape[1])

    def free_energy(self, data: ArrayLike) -> Reals:
        """A row's log likelihood is minus this, minus log Z."""
        return self._of_rows(c.mcs_rbm_free_energy, data)

    def log_pseudo_likelihood(self, data: ArrayLike) -> Reals:
        """For each row, the sum over its units of ln P(unit | the others)."""
        return self._of_rows(c.mcs_rbm_log_pseudo_likelihood, data)

    def draw(self, size: int, *, start: ArrayLike | None = None, seed: Seed = None, **options: Any) -> Reals:
        """The last states [size, visible] of independent chains, which may begin at `start`."""
        out = np.empty((_arrays.count("size", size), self.shape[0]))
        first = _arrays.optional_reals("start", start, out.shape)
        c.mcs_rbm_draw(self, size, first, *settings(seed, options), out)
        return out

    def complete(self, data: ArrayLike, *, seed: Seed = None, **options: Any) -> Completion:
        """Fills in the units that are NaN: one completion of each row, and each unit's chance of being on."""
        n, table = self._rows(data)
        found = Completion(np.empty(table.shape), np.empty(table.shape))
        c.mcs_rbm_complete(self, n, table, *settings(seed, options), *found)
        return found

    def log_partition(self, *, seed: Seed = None, **options: Any) -> Estimate:
        """log Z: exact if a layer is small, and otherwise by annealed importance sampling."""
        return Estimate._result(c.mcs_rbm_log_partition, self, *settings(seed, options))

    def save(self, path: Path) -> None:
        c.mcs_rbm_save(self, path)

    def to_bytes(self) -> bytes:
        return get_bytes(c.mcs_rbm_to_bytes, self)

    @classmethod
    def load(cls, path: Path) -> "RBM":
        return cls._make(c.mcs_rbm_load, path)

    @classmethod
    def from_bytes(cls, data: bytes) -> "RBM":
        return cls._make(c.mcs_rbm_from_bytes, *sized(data))

    def __reduce__(self) -> tuple[Any, ...]:
        return RBM.from_bytes, (self.to_bytes(),)

    def __repr__(self) -> str:
        return f"<RBM of {self.shape[0]} visible and {self.shape[1]} hidden units>"
