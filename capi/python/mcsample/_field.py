"""Markov random fields: discrete variables whose probability is in proportion to a product of factors."""

from collections.abc import Mapping
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from . import _arrays
from ._arrays import Integers, Names
from ._callbacks import Function
from ._calls import Handle, c, get_int, get_ints
from ._draws import Draws
from ._errors import ArgumentError
from ._estimate import Estimate
from ._options import settings
from ._stream import Seed
from ._target import set_derived


def graph(edges: ArrayLike, variables: int | None) -> tuple[int, Integers]:
    pairs = _arrays.integers("edges", edges)
    pairs = _arrays.shaped("edges", pairs if pairs.size else pairs.reshape(0, 2), (None, 2))
    n = int(pairs.max(initial=0)) + 1 if variables is None else _arrays.count("variables", variables)
    return n, pairs


class Field(Handle):
    """A field whose variable i has states[i] values, from 0, and which has no factors yet."""

    _kind = "mcs_field"

    def __init__(self, states: ArrayLike) -> None:
        self._states = _arrays.integers("states", states, (None,)).copy()
        c.mcs_field_create(len(self._states), self._states, self)

    @classmethod
    def ising(
        cls,
        edges: ArrayLike,
        couplings: ArrayLike = 1.0,
        external: ArrayLike = 0.0,
        *,
        variables: int | None = None,
    ) -> "Field":
        """The log of the product is sum couplings[e] s_i s_j + sum external[i] s_i, where s = 2 value - 1."""
        n, pairs = graph(edges, variables)
        strengths = _arrays.spread("couplings", couplings, (len(pairs),))
        pulls = _arrays.spread("external", external, (n,))
        self = cls._make(c.mcs_field_ising, n, len(pairs), pairs, strengths, pulls)
        self._states = np.full(n, 2)
        return self

    @classmethod
    def potts(
        cls,
        states: int,
        edges: ArrayLike,
        couplings: ArrayLike = 1.0,
        external: ArrayLike = 0.0,
        *,
        variables: int | None = None,
    ) -> "Field":
        """The log of the product is the sum of couplings[e] where ends agree, and of external[i, value]."""
        n, pairs = graph(edges, variables)
        strengths = _arrays.spread("couplings", couplings, (len(pairs),))
        pulls = _arrays.spread("external", external, (n, _arrays.count("states", states)))
        self = cls._make(c.mcs_field_potts, n, states, len(pairs), pairs, strengths, pulls)
        self._states = np.full(n, states)
        return self

    @staticmethod
    def lattice_edges(sides: ArrayLike, periodic: bool = False) -> Integers:
        """The edges [edge, 2] between neighbours, for sites numbered as in an array of shape `sides`."""
        extents = _arrays.integers("sides", np.atleast_1d(sides), (None,))
        lattice = len(extents), extents, bool(periodic)
        edges = np.empty((get_int(c.mcs_lattice_edges, *lattice, 0, None), 2), np.int64)
        c.mcs_lattice_edges(*lattice, len(edges), edges, None)
        return edges

    def _variables(self, variables: ArrayLike) -> tuple[int, Integers]:
        indices = _arrays.integers("variables", np.atleast_1d(variables), (None,))
        if np.any((indices < 0) | (indices >= len(self._states))):
            raise ArgumentError(f"variables are {indices}; they must be from 0 to {len(self._states) - 1}")
        return len(indices), indices

    def add_factor(self, variables: ArrayLike, log_table: ArrayLike) -> None:
        """Multiplies by a factor with an axis for each variable. Minus infinity forbids a combination."""
        count, indices = self._variables(variables)
        table = _arrays.reals("log_table", log_table, tuple(self._states[indices].tolist()))
        c.mcs_field_add_factor(self, count, indices, table)

    def add_block(self, variables: ArrayLike) -> None:
        """Has these variables drawn together."""
        c.mcs_field_add_block(self, *self._variables(variables))

    def clamp(self, values: Mapping[int, int | None]) -> None:
        """Holds variables at values. None lets one go again."""
        count, indices = self._variables(list(values))
        held = [-1 if value is None else _arrays.count("a value", value) for value in values.values()]
        c.mcs_field_clamp(self, count, indices, _arrays.integers("values", held, (count,)))

    def set_derived(self, derived: Function, names: Names | int = 1) -> None:
        """Asks for derived(stream, values) with each kept draw."""
        set_derived(self, c.mcs_field_set_derived, c.mcs_field_set_derived_name, derived, names)

    def sample(self, *, seed: Seed = None, **options: Any) -> Draws:
        """Draws by tempering or Gibbs sampling, with estimate("marginals")."""
        return Draws._result(c.mcs_field_sample, self, *settings(seed, options))

    def log_partition(self, *, seed: Seed = None, **options: Any) -> Estimate:
        """log Z, by annealed importance sampling."""
        return Estimate._result(c.mcs_field_log_partition, self, *settings(seed, options))

    @property
    def shape(self) -> tuple[int, ...]:
        """The numbers of variables and of their states in all."""
        return get_ints(c.mcs_field_shape, 2, self)

    def __repr__(self) -> str:
        return "<Field of {} variables with {} states>".format(*self.shape)
