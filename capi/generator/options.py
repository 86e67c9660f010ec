"""Reads the option tables from the built library, and writes their reference page."""

import ctypes
from itertools import groupby
from pathlib import Path
from typing import NamedTuple

INTRODUCTION = """\
<!-- Written by capi/generate from the library's option tables. Do not edit. -->
# Options

Set a key with `mcs_options_set_int`, `_real`, `_text`, `_reals` or `_dist`; in Fortran, with `options%set`.
A key of the type callback or blocks has setters of its own, in `sampler.h` or `moves.h`. A call refuses a key
that it does not use, and suggests the nearest. An int is accepted for a real. Each header names the tables
that its calls use, and every long call also uses `run`. `mcs_options_describe` lists the same tables at run
time.
"""


class Option(NamedTuple):
    table: str
    key: str
    type: str
    default: str
    range: str
    meaning: str


def read(library: Path) -> list[Option]:
    describe = ctypes.CDLL(str(library)).mcs_options_describe
    describe.argtypes = [ctypes.c_char_p, ctypes.c_int64, ctypes.c_char_p, ctypes.POINTER(ctypes.c_int64)]
    length = ctypes.c_int64()
    describe(None, 0, None, length)
    text = ctypes.create_string_buffer(length.value + 1)
    status = describe(None, len(text), text, None)
    if status != 0:
        raise OSError(f"mcs_options_describe failed with status {status}")
    return [Option(*line.split("\t")) for line in text.value.decode().splitlines()]


def page(options: list[Option]) -> str:
    lines = [INTRODUCTION]
    for table, rows in groupby(options, key=lambda option: option.table):
        lines += [f"## {table}", "", "| key | type | default | range | meaning |", "| --- " * 5 + "|"]
        for row in rows:
            cells = (f"`{row.key}`", row.type, row.default, row.range, row.meaning)
            lines.append("| " + " | ".join(cell.replace("|", "\\|") for cell in cells) + " |")
        lines.append("")
    return "\n".join(lines)
