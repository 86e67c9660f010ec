"""Discrete Bayesian networks, by the names of their variables and states."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from . import _arrays
from ._arrays import Integers, Path, Reals
from ._calls import Handle, c, conclude, get_array, get_bytes, get_int, get_ints, get_text, sized
from ._draws import Draws
from ._errors import ArgumentError
from ._estimate import Estimate
from ._options import settings
from ._stream import Seed, stream_for

Evidence: TypeAlias = Mapping[str, str | int] | None


class Marginals(Estimate):
    """The probabilities of all the states, in order. marginals[variable][state] is one of them."""

    _states: dict[str, tuple[int, list[str]]]

    def __getitem__(self, variable: str) -> dict[str, float]:
        first, names = self._states[variable]
        return dict(zip(names, self.value[first:].tolist()))

    def __reduce__(self) -> tuple[Any, ...]:
        function, arguments, state = super().__reduce__()
        return function, arguments, {**state, "_states": self._states}


class Inference(NamedTuple):
    marginals: Marginals
    log_evidence: Estimate


class Network(Handle):
    """A network, empty at first. Evidence is a dict from variables to states, by name or by position."""

    _kind = "mcs_network"

    def __init__(self) -> None:
        c.mcs_network_create(self)

    @classmethod
    def read(cls, path: Path) -> "Network":
        """Reads a BIF file."""
        return cls._make(c.mcs_network_read, path)

    @classmethod
    def from_bytes(cls, data: bytes) -> "Network":
        """Reads BIF from memory."""
        return cls._make(c.mcs_network_from_bytes, *sized(data))

    def write(self, path: Path) -> None:
        """Writes a BIF file."""
        c.mcs_network_write(self, path)

    def to_bytes(self) -> bytes:
        return get_bytes(c.mcs_network_to_bytes, self)

    def __reduce__(self) -> tuple[Any, ...]:
        return (Network.from_bytes, (self.to_bytes(),)) if self.variables else (Network, ())

    def add_variable(
        self, name: str, states: int | Sequence[str], table: ArrayLike, parents: Sequence[str] = ()
    ) -> None:
        """`states` is their names or their number; table[first parent, ..., last parent, state] sums to 1."""
        if isinstance(states, str):
            raise TypeError("states must be a list of names, or their number")
        names = [] if isinstance(states, (int, np.integer)) else list(states)
        count = states if isinstance(states, (int, np.integer)) else len(names)
        indices = self._indices(parents)
        shape = *(self._span(parent)[1] for parent in indices), count
        probabilities = _arrays.reals("table", table, shape)
        if names:
            # A name that is refused must not leave the variable half made.
            Network()._add(name, names, count, indices[:0], np.full(count, 1 / count))
        self._add(name, names, count, indices, probabilities)

    def _add(self, name: str, names: list[str], count: int, parents: Integers, table: Reals) -> None:
        index = get_int(c.mcs_network_add_variable, self, name, count, len(parents), parents, table)
        first, _ = self._span(index)
        for i, state in enumerate(names):
            c.mcs_network_set_state_name(self, first + i, state)

    def _index(self, variable: str) -> int:
        return get_int(c.mcs_network_find_variable, self, variable)

    def _indices(self, variables: Sequence[str]) -> Integers:
        listed = [variables] if isinstance(variables, str) else variables
        return np.array([self._index(each) for each in listed], np.int64)

    def _span(self, index: int) -> tuple[int, ...]:
        return get_ints(c.mcs_network_states, 2, self, index)

    def _name(self, index: int) -> str:
        return get_text(c.mcs_network_variable_name, self, index)

    @property
    def variables(self) -> list[str]:
        return [self._name(i) for i in range(get_ints(c.mcs_network_shape, 2, self)[0])]

    def states(self, variable: str) -> list[str]:
        first, count = self._span(self._index(variable))
        return [get_text(c.mcs_network_state_name, self, first + i) for i in range(count)]

    def parents(self, variable: str) -> list[str]:
        indices = get_array(c.mcs_network_parents, self, self._index(variable), dtype=np.int64)
        return list(map(self._name, indices))

    def table(self, variable: str) -> Reals:
        """[first parent, ..., last parent, state]."""
        shape = [self._span(index)[1] for index in self._indices([*self.parents(variable), variable])]
        return get_array(c.mcs_network_table, self, self._index(variable)).reshape(shape)

    def _state(self, variable: str, state: str | int) -> int:
        if isinstance(state, str):
            return get_int(c.mcs_network_find_state, self, variable, state)
        first, count = self._span(self._index(variable))
        # True would be position 1, though a state of that name usually comes first.
        if isinstance(state, bool) or not isinstance(state, (int, np.integer)) or not 0 <= state < count:
            raise ArgumentError(f"{variable} is {state!r}; it must be one of {self.states(variable)}")
        return first + int(state)

    def _observed(self, evidence: Evidence) -> tuple[int, Integers]:
        states = [self._state(variable, state) for variable, state in (evidence or {}).items()]
        return len(states), np.array(states, np.int64)

    def draw(self, size: int, variables: Sequence[str] = (), *, seed: Seed = None) -> dict[str, Integers]:
        """Independent draws of some variables or of all, as the positions of their states."""
        indices = self._indices(variables)
        names = list(map(self._name, indices)) or self.variables
        out = np.empty((_arrays.count("size", size), len(names)), np.int64)
        c.mcs_network_draw(self, stream_for(seed), len(indices), indices, size, out)
        return dict(zip(names, out.T))

    def infer(self, evidence: Evidence = None, *, seed: Seed = None, **options: Any) -> Inference:
        """Each state's probability given the evidence: exact where that is cheap, and otherwise sampled."""
        result = Inference(Marginals._blank(), Estimate._blank())
        result.marginals._shape = (-1,)
        states = {name: (self._span(i)[0], self.states(name)) for i, name in enumerate(self.variables)}
        result.marginals._states = states
        problem = self, *self._observed(evidence)
        return conclude(result, c.mcs_network_infer, *problem, *settings(seed, options), *result)

    def sample(self, evidence: Evidence = None, *, seed: Seed = None, **options: Any) -> Draws:
        """Draws of all the variables given the evidence, for joint questions."""
        return Draws._result(c.mcs_network_sample, self, *self._observed(evidence), *settings(seed, options))

    def __repr__(self) -> str:
        return "<Network of {} variables with {} states>".format(*get_ints(c.mcs_network_shape, 2, self))
