"""Monte Carlo methods: random variates, integration, MCMC, particles and graphical models.

    draws = mcsample.sample(lambda x: -0.5 * x @ x, 3, seed=1)
    draws.values  # [chain, draw, parameter]

Options are keyword arguments; describe_options lists them. `seed` is an integer, a Stream, or None for a
fresh one. A result that may mislead issues a ResultWarning, and keeps it in its `warnings`.
"""

from . import _raw
from ._anneal import anneal, anneal_state
from ._callbacks import Compiled, signature, worker_index
from ._dist import Dist
from ._draws import Draws
from ._errors import (
    ArgumentError, BusyError, CapacityError, Error, FileError, FormatError, HandleError, InternalError,
    Interrupted, LibraryError, ModelError, NumericalError, OptionError, OutOfMemoryError, ResultWarning,
    StoppedError, UnsupportedError,
)
from ._estimate import Accumulator, Estimate
from ._evidence import ais, evidence, smc
from ._field import Field
from ._filter import Filter
from ._importance import (
    importance, importance_sample, importance_from_weights, importance_proposal, psis, resample,
)
from ._integrate import expectation, integrate, sobol_points
from ._learning import learn
from ._markov import MarkovChain
from ._network import Network
from ._options import describe_options
from ._rbm import RBM
from ._sampler import Sampler, sample
from ._state_space import StateSpace
from ._stream import Stream
from ._target import Target
from .csv_reader import CsvWarning, read_csv
from .plots import plot_density, plot_pairs, plot_rank, plot_trace

__version__ = _raw.VERSION
__all__ = [
    "Accumulator", "ArgumentError", "BusyError", "CapacityError", "Compiled", "CsvWarning", "Dist", "Draws",
    "Error", "Estimate", "Field", "FileError", "Filter", "FormatError", "HandleError", "InternalError",
    "Interrupted", "LibraryError", "MarkovChain", "ModelError", "Network", "NumericalError", "OptionError",
    "OutOfMemoryError", "RBM", "ResultWarning", "Sampler", "StateSpace", "StoppedError", "Stream", "Target",
    "UnsupportedError", "ais", "anneal", "anneal_state", "describe_options", "evidence", "expectation",
    "importance", "importance_sample", "importance_from_weights", "importance_proposal", "integrate", "learn",
    "plot_density", "plot_pairs", "plot_rank", "plot_trace", "psis", "read_csv", "resample", "sample",
    "signature", "smc", "sobol_points", "worker_index",
]
