"""Reads draws from CSV files: this library's, CmdStan's, and either after a spreadsheet."""

import functools
import math
import os
import re
import textwrap
import warnings
from collections.abc import Iterable

import numpy as np

from . import _raw
from ._arrays import Path, Reals
from ._csv_table import Table, read_table
from ._draws import Draws
from ._errors import ArgumentError, ResultWarning

TRACES = {"log_density": "lp__", "acceptance": "accept_stat__", "step_size": "stepsize__",
          "tree_depth": "treedepth__", "leapfrog_steps": "n_leapfrog__", "divergent": "divergent__",
          "energy": "energy__"}
SAMPLER_COLUMNS = {*TRACES.values(), "int_time__", "log_p__", "log_g__", "lp_approx__", "path__"}
CHAIN_COLUMNS = ["chain__", ".chain", "chain"]
ORDER_COLUMNS = ["iter__", "draw__", ".iteration", ".draw", "iteration", "draw", "unnamed: 0", ""]
DRAWING_METHODS = {"sample", "variational", "laplace", "pathfinder", "generate_quantities"}


class CsvWarning(UserWarning):
    """Part of a file was dropped, or may not be what it was. The message has the line and the cause."""


class FileDraws(Draws):
    """Draws with the sampler's columns of their files, so that the verdict counts divergences."""

    def __init__(self, values: Reals, names: list[str], traces: dict[str, Reals]) -> None:
        super().__init__(values, names)
        self._traces = traces
        self._divergences = []
        if count := int(np.sum(traces.get("divergent", np.zeros(0)) > 0)):
            message = (f"{count} of {traces['divergent'].size} draws come from trajectories that diverged, "
                       "so the estimates may be biased. Reparameterise, or take smaller steps.")
            self._divergences.append(ResultWarning(_raw.MCS_WARNING_DIVERGENCE, message))

    def trace(self, key: str) -> Reals:
        return self._traces[key].copy() if key in self._traces else super().trace(key)

    @functools.cached_property
    def warnings(self) -> list[ResultWarning]:
        return super().warnings + self._divergences

    def summary(self) -> str:
        text = super().summary()
        for warning in self._divergences:
            text = text.partition("No warnings")[0].rstrip() + "\n\nA warning from the sampler's columns:\n"
            text += textwrap.fill(warning.message, 100, initial_indent="- ", subsequent_indent="  ") + "\n"
        return text


def parameter_name(column: str) -> str:
    """theta.1.2 is theta[1,2]. The writer puts an apostrophe before what may start a formula or a comment,
    and shows a control character by its symbol."""
    name = re.sub(r"""^'(?=[-=+@#'",;| ])""", "", column).translate({0x2400 + c: c for c in range(1, 32)})
    found = re.fullmatch(r"(.+?)\.(\d+(?:\.\d+)*)", name, re.DOTALL)
    return f"{found[1]}[{found[2].replace('.', ',')}]" if found else name


def restore_sampler_names(table: Table) -> None:
    """LP__ is lp__. So is "Lp" in a retyped header, if another of the sampler's columns bears that out."""
    table.header = [name.lower() if name.lower() in SAMPLER_COLUMNS else name for name in table.header]
    guesses = [name.lower().replace(" ", "_") + "__" for name in table.header]
    found = [j for j, guess in enumerate(guesses) if guess in SAMPLER_COLUMNS or guess == "chain__"]
    if "lp__" in guesses and len(found) > 1 and not any(name.endswith("__") for name in table.header):
        table.note(None, f"{', '.join(table.header[j] for j in found)} are taken for the sampler's columns")
        for j in found:
            table.header[j] = guesses[j]


def settings_of(table: Table) -> dict[str, str]:
    """From comments such as "thin = 1 (Default)". The first of a key wins."""
    found = (re.match(r"(\w+)\s*=\s*(\w+)", text) for _, text in reversed(table.comments))
    return {each[1]: each[2].lower() for each in found if each}


def rows_of(settings: dict[str, str], key: str) -> int | None:
    count, thin = settings.get(key, ""), settings.get("thin", "1")
    return -(-int(count) // max(int(thin), 1)) if count.isdecimal() and thin.isdecimal() else None


def leading_rows(table: Table, settings: dict[str, str]) -> int:
    """How many rows at the top are not draws."""
    method = settings.get("method", "sample")
    if "stan_version_major" in settings and method not in DRAWING_METHODS:
        raise table.error(None, f"it comes from the method {method!r}, which makes no draws")
    if method == "variational":
        return 1  # the mean of the approximation
    end = next((line for line, text in table.comments if text.startswith("Adaptation terminated")), None)
    marked = None if end is None else int(np.searchsorted(table.lines, end))
    if "save_warmup" not in settings:
        return marked or 0
    saved = settings["save_warmup"] in ("1", "true") and settings.get("algorithm") != "fixed_param"
    stated = rows_of(settings, "num_warmup" if "num_warmup" in settings else "warmup") if saved else 0
    if stated is None and marked is None:
        raise table.error(None, "it holds the warm-up, but no comment says where that ends")
    if stated is not None and marked is not None and stated != marked:
        raise table.error(end, f"the warm-up ends here after {marked} rows, but the settings say {stated}. "
                          "Rows were sorted, added or deleted; use the original file")
    return stated or marked or 0


def find_columns(table: Table, wanted: list[str]) -> list[int]:
    """In a sampler's own file, a plain name such as "draw" is a parameter's."""
    header = [name.lower() for name in table.header]
    from_sampler = "chain__" in header or "stan_version_major" in settings_of(table)
    plain = ("chain", "iteration", "draw") if from_sampler else ()
    return [header.index(name) for name in wanted if name in header and name not in plain]


def drop_empty_columns(table: Table) -> None:
    kept = [j for j, name in enumerate(table.header) if name or not np.isnan(table.values[:, j]).all()]
    for j in kept:
        numbers_rows = j == kept[0] and (table.values[:, j] == np.floor(table.values[:, j])).all()
        if not table.header[j] and not numbers_rows:
            row = int(np.argmax(~np.isnan(table.values[:, j])))
            raise table.error(table.lines[row], f"column {j + 1} has a value here, but no name in the header")
    if len(kept) < len(table.header):
        table.header, table.values = [table.header[j] for j in kept], table.values[:, kept]


def counter(table: Table, column: int) -> Reals:
    values = table.values[:, column]
    for row in np.flatnonzero(~np.isfinite(values) | (values != np.floor(values)))[:1]:
        raise table.error(table.lines[row], f"{table.header[column]!r} is {values[row]:g}; it must be whole")
    return values


def in_numbered_order(table: Table, rows: list[int], column: int, numbers: Reals) -> list[int]:
    rows = sorted(rows, key=lambda row: float(numbers[row]))
    steps, name = np.diff(numbers[rows]), table.header[column] or "the row number"
    for i in np.flatnonzero(steps == 0)[:1]:
        raise table.error(table.lines[rows[i + 1]], f"{name} is {numbers[rows[i]]:.0f} here and on line "
                          f"{table.lines[rows[i]]}, in the same chain")
    for i in np.flatnonzero(steps > steps.min(initial=np.inf))[:1]:
        table.note(table.lines[rows[i + 1]], f"{name} jumps from {numbers[rows[i]]:.0f} to "
                   f"{numbers[rows[i + 1]]:.0f}, so draws are missing")
    return rows


def check_chain_order(table: Table, labels: Reals, count: int) -> None:
    """Chains are written one after another, or in turns."""
    turns = np.flatnonzero(labels[count:] != labels[:-count]) + count
    changes = np.flatnonzero(np.diff(labels)) + 1
    if len(changes) >= count and len(turns) > 0:
        raise table.error(table.lines[max(turns[0], changes[count - 1])],
                          "the chains come neither one after another nor in turns. Rows were sorted or "
                          "deleted, and the order of the draws is lost; use the original file")
    if len(changes) > 0 and labels[changes[0]] < labels[0]:
        table.note(table.lines[changes[0]], "the chains' numbers fall, so the rows may have been reversed")


def check_unsorted(table: Table, chains: list[Reals]) -> None:
    """Notes a column that never turns in any chain, if shuffled rows would hardly ever do that."""
    for step, way in ((1, "rises"), (-1, "falls")):
        steady = np.all([(chain[::step][1:] >= chain[::step][:-1]).all(axis=0) for chain in chains], axis=0)
        steady[find_columns(table, ORDER_COLUMNS)] = False
        for j in np.flatnonzero(steady):
            ties = (count for chain in chains for count in np.unique(chain[:, j], return_counts=True)[1])
            log_chance = sum(math.lgamma(n + 1) for n in ties) - sum(math.lgamma(len(c) + 1) for c in chains)
            if log_chance < math.log(1e-9):
                table.note(table.lines[0], f"from here on {table.header[j]!r} only {way}. If the rows were "
                           "sorted by it, their order is lost, and R-hat, ESS, errors and traces are wrong")
                return


def split_chains(table: Table, expected: int | None) -> list[Reals]:
    """Each chain's rows, in the order in which they were drawn."""
    by_chain, by_order = find_columns(table, CHAIN_COLUMNS), find_columns(table, ORDER_COLUMNS)
    labels = counter(table, by_chain[0]) if by_chain else np.ones(len(table.lines))
    distinct = np.unique(labels)
    groups = [np.flatnonzero(labels == label).tolist() for label in distinct]
    if by_order:
        numbers = counter(table, by_order[0])
        groups = [in_numbered_order(table, rows, by_order[0], numbers) for rows in groups]
    else:
        check_chain_order(table, labels, len(groups))
    for i in np.flatnonzero(np.diff(distinct) > 1)[:1]:
        table.note(table.lines[groups[i + 1][0]],
                   f"no chain lies between {distinct[i]:g} and {distinct[i + 1]:g}")
    for rows in [rows for rows in groups if expected not in (None, len(rows))][:1]:
        table.note(table.lines[rows[-1]], f"a chain ends here with {len(rows)} draws, but the settings say "
                   f"{expected}. The run was cut short, or rows were added or deleted")
    chains = [table.values[rows] for rows in groups]
    check_unsorted(table, chains)
    return chains


def read_chains(table: Table) -> list[dict[tuple[str, int], Reals]]:
    """Each chain's columns, by name and by how many earlier columns share it."""
    restore_sampler_names(table)
    settings = settings_of(table)
    start = leading_rows(table, settings)
    expected = rows_of(settings, "num_samples") if settings.get("method") == "sample" else None
    stop = len(table.lines)
    if table.open_end and not (expected and (stop - start) % expected == 0):
        # A sampler ends every row; people and spreadsheets often leave the last one open.
        dropped = "lp__" in table.header
        table.note(table.lines[-1], "no line break ends this row, so its last number may be cut off" +
                   (". The row is dropped" if dropped else ""))
        stop -= dropped
    if start >= stop:
        raise table.error(None, "it has no whole row of draws" + (" after the warm-up" if start else ""))
    table.values, table.lines = table.values[start:stop], table.lines[start:stop]
    drop_empty_columns(table)
    chains = split_chains(table, expected)
    if "stepsize__" in table.header and "save_warmup" not in settings:
        if any(np.ptp(chain[:, table.header.index("stepsize__")]) > 0 for chain in chains):
            table.note(table.lines[0], "stepsize__ varies and the comments are gone, so rows of warm-up "
                       "may be among the draws")
    counters = find_columns(table, CHAIN_COLUMNS + ORDER_COLUMNS)
    columns: dict[tuple[str, int], int] = {}
    for j, name in enumerate(map(parameter_name, table.header)):
        if j not in counters:
            repeat = next(k for k in range(j + 1) if (name, k) not in columns)
            if repeat == 1:
                table.note(None, f"more than one column is named {name!r}")
            columns[name, repeat] = j
    return [{key: chain[:, j] for key, j in columns.items()} for chain in chains]


def join(tables: list[Table]) -> FileDraws:
    chains = [(table, columns) for table in tables for columns in read_chains(table)]
    keys = [key for key in chains[0][1] if key[0] not in SAMPLER_COLUMNS]
    for table, columns in chains:
        for name, _ in sorted(set(keys) ^ set(columns)):
            if name not in SAMPLER_COLUMNS:
                raise table.error(None, f"only one of this file and {tables[0].path} has the column {name!r}")
    if not keys:
        raise tables[0].error(None, "it has the sampler's columns, but no parameter")
    lengths = [len(columns[keys[0]]) for _, columns in chains]
    length = min(lengths)
    if length < max(lengths):
        chains[lengths.index(length)][0].note(None, f"the shortest chain has {length} draws and the longest "
                                              f"{max(lengths)}. All are cut to {length}")
    values = np.array([np.column_stack([columns[key][:length] for key in keys]) for _, columns in chains])
    first_with: dict[bytes, int] = {}
    for i, (table, _) in enumerate(chains):
        if (twin := first_with.setdefault(values[i].tobytes(), i)) != i and (values[i] != values[i, 0]).any():
            table.note(None, f"chain {i + 1} repeats chain {twin + 1}, so R-hat and ESS are too hopeful")
    traces = {key: np.array([columns[name, 0][:length] for _, columns in chains])
              for key, name in TRACES.items() if all((name, 0) in columns for _, columns in chains)}
    return FileDraws(values, [name for name, _ in keys], traces)


def read_csv(paths: Path | Iterable[Path], *, decimal: str | None = None) -> Draws:
    """The draws in one file or several, each of which adds its chains. Saved warm-up is dropped, and the
    sampler's columns go to `trace`.

    `decimal` is "." or ",", for a file that does not show which it uses. What cannot be read safely raises
    FormatError; what is dropped or doubtful issues a CsvWarning. Both give the line and the cause.
    """
    if decimal not in (None, ".", ","):
        raise ArgumentError(f"decimal is {decimal!r}; it must be '.' or ','")
    files = list(map(os.fsdecode, [paths] if isinstance(paths, (str, bytes, os.PathLike)) else paths))
    if not files:
        raise ArgumentError("paths is empty; read_csv needs at least one file")
    tables = [read_table(path, decimal) for path in files]
    draws = join(tables)
    for table in tables:
        for note in table.notes:
            warnings.warn(note, CsvWarning, stacklevel=2)
    return draws
