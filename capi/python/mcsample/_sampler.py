"""Markov chain Monte Carlo."""

import ctypes
import functools
from collections.abc import Mapping
from typing import Any

from . import _arrays, _errors
from ._arrays import Names, Path
from ._callbacks import SKIP, Function, callback, fetch, store
from ._calls import Handle, c, get_bytes, get_real, sized
from ._draws import Draws
from ._errors import Interrupted
from ._options import Options
from ._stream import Lent, Seed, stream_for
from ._target import Target, as_target, store_move

# A sampler loses nothing when a callback stops it, so Ctrl-C need not wait long for an iteration to end.
PATIENCE_SECONDS = 0.5


def set_proposal(options: Options, proposal: Function) -> None:
    def adapter(stream: int, dim: int, x: int, point: int, ratio: int) -> int:
        with Lent(stream) as lent:
            return store_move("proposal", proposal(lent, fetch(x, dim)), point, dim, ratio)

    c.mcs_options_set_proposal(options, *callback("proposal", "proposal", proposal, adapter))


def add_block(options: Options, indices: list[int], move: Function) -> None:
    def adapter(stream: int, dim: int, x: int, count: int, out: int) -> int:
        with Lent(stream) as lent:
            values = move(lent, fetch(x, dim))
        if values is None:
            return SKIP
        store("a block's conditional", values, out, count)
        return 0

    block = len(indices), _arrays.integers("a block", indices)
    if isinstance(move, str):
        c.mcs_options_add_block(options, *block, move)
    else:
        c.mcs_options_add_conditional(options, *block, *callback("conditional", "conditional", move, adapter))


def set_sink(options: Options, sink: Function) -> None:
    def adapter(chain: int, draw: int, count: int, values: int) -> None:
        sink(chain, draw, fetch(values, count))

    c.mcs_options_set_sink(options, *callback("sink", "sink", sink, adapter))


def chain_options(target: Target, keywords: Mapping[str, Any], **more: Any) -> Options:
    plain = dict(keywords)
    blocks, sink = plain.pop("blocks", None) or (), plain.pop("sink", None)
    proposal = None if isinstance(plain.get("proposal"), Handle) else plain.pop("proposal", None)
    options = Options(plain, **more)
    if proposal is not None:
        set_proposal(options, proposal)
    if sink is not None:
        set_sink(options, sink)
    for block in blocks.items() if isinstance(blocks, Mapping) else blocks:
        if not isinstance(block, (tuple, list)) or len(block) != 2:
            raise TypeError("blocks must be a dict from parameters to moves, or a list of such pairs")
        add_block(options, target._indices(block[0]), block[1])
    return options


class Sampler(Handle):
    """A run of MCMC that can be stepped, extended, saved and pickled. Its arguments are those of `sample`."""

    _kind = "mcs_sampler"

    def __init__(
        self, target: Target | Function, dim: int | None = None, *, seed: Seed = None, **options: Any
    ) -> None:
        settings = self._prepare(target, dim, options)
        c.mcs_sampler_create(self._target, stream_for(seed, options.get("comm")), settings, self)

    def _prepare(self, target: Target | Function, dim: int | None, options: dict[str, Any]) -> Options:
        self._target = as_target(target, dim, options)
        # What saved state leaves out.
        keys = ("blocks", "proposal", "prior", "sink", "threads")
        self._unsaved = {key: options[key] for key in keys if key in options}
        return chain_options(self._target, options, patience=PATIENCE_SECONDS)

    def advance(self, steps: int) -> None:
        """Makes `steps` iterations of every chain, warm-up included, or as many as remain.

        After Ctrl-C or an exception the draws are kept, and the run can go on as if nothing had happened.
        """
        try:
            c.mcs_sampler_advance(self, steps)
        except Interrupted as interrupted:
            interrupted.result = self.draws
            self.extend(0)
            raise

    def run(self) -> Draws:
        """Runs to the end, and returns the draws."""
        self.advance(2**63 - 1)
        draws = self.draws
        _errors.issue(draws.warnings)
        return draws

    def extend(self, draws: int) -> None:
        """Lengthens the run by `draws` a chain. After a cancel or a time limit it also lets it go on."""
        c.mcs_sampler_extend(self, draws)

    @property
    def finished(self) -> bool:
        """Whether the run is complete, cancelled or out of time."""
        c.mcs_sampler_finished(self, finished := ctypes.c_int32())
        return bool(finished.value)

    def info(self, key: str) -> float:
        """A fact: "complete", which is 0 after a time limit, or "iterations"."""
        return get_real(c.mcs_sampler_info, self, key)

    @property
    def draws(self) -> Draws:
        """A copy of the draws so far."""
        return Draws._make(c.mcs_sampler_draws, self)

    def save(self, path: Path) -> None:
        c.mcs_sampler_save(self, path)

    def to_bytes(self) -> bytes:
        return get_bytes(c.mcs_sampler_to_bytes, self)

    @classmethod
    def load(cls, path: Path, target: Target | Function, dim: int | None = None, **options: Any) -> "Sampler":
        """Continues a saved run or a checkpoint. Options that are functions or a Dist must be given again."""
        self = cls._blank()
        settings = self._prepare(target, dim, options)
        c.mcs_sampler_load(self._target, path, settings, self)
        return self

    @classmethod
    def from_bytes(
        cls, data: bytes, target: Target | Function, dim: int | None = None, **options: Any
    ) -> "Sampler":
        self = cls._blank()
        settings = self._prepare(target, dim, options)
        c.mcs_sampler_from_bytes(self._target, *sized(data), settings, self)
        return self

    def __reduce__(self) -> tuple[Any, ...]:
        return functools.partial(Sampler.from_bytes, **self._unsaved), (self.to_bytes(), self._target)

    def __repr__(self) -> str:
        try:
            return f"Sampler, {'finished' if self.finished else 'unfinished'}: {self.draws!r}"
        except _errors.BusyError:
            return "<Sampler, running>"


def sample(
    target: Target | Function,
    dim: int | None = None,
    *,
    gradient: Function = None,
    bounds: Any = None,
    names: Names | None = None,
    vectorised: bool = False,
    seed: Seed = None,
    **options: Any,
) -> Draws:
    """Draws from a Target, or from a log density with the keywords of Target.

    By default four chains tune themselves and keep 1,000 draws each: by NUTS with a gradient, and by
    adaptive Metropolis moves without. Common options are chains, draws, min_ess, init, method and threads;
    describe_options("sample") lists the rest. These take functions:

    proposal  proposal(stream, x) returns (y, ln q(x | y) - ln q(y | x)), or None for no move
    blocks    a dict from parameters to a kernel's name, or to conditional(stream, x), which draws them
    sink      sink(chain, draw, values) receives each kept draw
    progress  progress(stage, done, total) cancels by returning True
    """
    options.update(gradient=gradient, bounds=bounds, names=names, vectorised=vectorised)
    return Sampler(target, dim, seed=seed, **options).run()
