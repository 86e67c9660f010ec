"""From the bytes of a CSV file to a table of numbers, whatever a spreadsheet did to its form."""

import array
import codecs
import csv
import dataclasses
import math
import re
from collections.abc import Iterable

import numpy as np

from ._arrays import Reals
from ._errors import FileError, FormatError

Line = tuple[int, str]

# UTF-32's marks come first, since one of them starts with UTF-16's.
MARKS = [(codecs.BOM_UTF32_LE, "utf-32"), (codecs.BOM_UTF32_BE, "utf-32"), (codecs.BOM_UTF16_LE, "utf-16"),
         (codecs.BOM_UTF16_BE, "utf-16")]
NOT_TEXT = {b"PK\x03\x04": "a workbook or a zip archive; save it as CSV",
            b"\xd0\xcf\x11\xe0": "a workbook; save it as CSV", b"\x1f\x8b": "compressed; unpack it first"}
COMMENT = re.compile(r'[\s,;|"]*#')
EMPTY = re.compile(r'[\s,;|"]*')
# What a spreadsheet leaves of a value that it could not take, such as #NAME? for -inf. It is no comment.
CELL_ERROR = re.compile(r'[\s,;|"]*#(?:[^\sa-z,;]+[!?]|N/?[AVD]\b|#+"?[,;\t]"?-?\d)')
NUMBER = re.compile(r"[+-]?(?:(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?|inf|infinity|nan)", re.ASCII | re.IGNORECASE)
NUMBER_LIKE = re.compile(r"[-+\u2212]?(?:[\d.][-+\d.,ed\s]*|inf|infinity|nan?|#.*)", re.IGNORECASE)
OTHER_MARK = {".": ",", ",": "."}


@dataclasses.dataclass
class Table:
    path: str
    header: list[str] = dataclasses.field(default_factory=list)
    values: Reals = dataclasses.field(default_factory=lambda: np.empty((0, 0)))
    lines: list[int] = dataclasses.field(default_factory=list)  # of each row
    comments: list[Line] = dataclasses.field(default_factory=list)
    open_end: bool = False  # no line break follows the last row
    remarks: set[int] = dataclasses.field(default_factory=set)  # columns of text, read as nameless and empty
    notes: list[str] = dataclasses.field(default_factory=list)

    def _at(self, line: int | None, cause: str) -> str:
        return f"{self.path}: {cause}" if line is None else f"{self.path}, line {line}: {cause}"

    def error(self, line: int | None, cause: str) -> FormatError:
        return FormatError(self._at(line, cause))

    def note(self, line: int | None, cause: str) -> None:
        self.notes.append(self._at(line, cause))


def decode(table: Table, data: bytes) -> str:
    for start, kind in NOT_TEXT.items():
        if data.startswith(start):
            raise table.error(None, f"this is not CSV text but {kind}")
    for mark, encoding in MARKS:
        if data.startswith(mark):
            return data.decode(encoding, "replace")
    # Without a mark, UTF-16 shows by the zero in every other byte of its ASCII characters.
    for zeros, rest, encoding in ((1, 0, "utf-16-le"), (0, 1, "utf-16-be")):
        if data[zeros:200:2].count(0) > len(data[:200]) / 4 > 2 * data[rest:200:2].count(0):
            return data.decode(encoding, "replace")
    data = data.rstrip(b"\0")  # what a crash can leave at the end
    if b"\0" in data:
        raise table.error(len(data[:data.index(0) + 1].splitlines()), "a zero byte: this is not CSV text")
    try:
        return data.decode()
    except UnicodeDecodeError as fault:
        table.note(len(data[:fault.start + 1].splitlines()),
                   "the text is not UTF-8. It is read as Windows-1252, so names may be misspelt")
        return data.removeprefix(codecs.BOM_UTF8).decode("cp1252", "replace")


def split(table: Table, line: Line, delimiter: str) -> list[str]:
    number, text = line
    if '"' not in text:
        return text.split() if delimiter == " " else text.split(delimiter)
    if text.count('"') % 2:
        raise table.error(number, "a quote is not closed on this line")
    try:
        return next(csv.reader([text], delimiter=delimiter, skipinitialspace=True))
    except csv.Error as fault:
        raise table.error(number, str(fault)) from None


def rough_cells(text: str) -> list[str]:
    return [cell for part in re.split("[,;|\t]", text) if (cell := part.replace('"', "").strip())]


def is_numbers(text: str) -> bool:
    cells = rough_cells(text)
    return 2 * sum(NUMBER_LIKE.fullmatch(cell) is not None for cell in cells) > len(cells)


def is_own_header(table: Table, line: Line) -> bool:
    """Where this library writes the names, they may look like numbers."""
    comments = dict(table.comments)
    return line[1].startswith("lp__,chain__,") or (
        comments.get(1, "").startswith("Written by mcsample") and "id = " in comments.get(line[0] - 1, ""))


def find_header(table: Table, content: list[Line]) -> int:
    """The widest line before the numbers. Any above it are titles."""
    if not content:
        raise table.error(None, "it has no header and no draws")
    if is_own_header(table, content[0]):
        return 0
    first = next((i for i, (_, text) in enumerate(content) if is_numbers(text)), len(content))
    if first == 0:
        late = next((number for number, text in content if not is_numbers(text)), None)
        hint = f". If line {late} has them, the rows were sorted and their order is lost" if late else ""
        raise table.error(content[0][0], f"numbers stand where the names of the columns should be{hint}")
    at = max(range(first), key=lambda i: len(rough_cells(content[i][1])))
    if at > 0:
        table.note(content[0][0], f"the text above the header on line {content[at][0]} is ignored")
    return at


def find_delimiter(header: str, row: str, decimal: str | None) -> str:
    header, row = (re.sub(r'"[^"]*"', "q", text) for text in (header, row))
    in_header = [each for each in "\t;,|" if each in header]
    if in_header:
        # Tabs or semicolons at the ends alone are padding, if commas divide the rest.
        inner = [each for each in in_header if each in header.strip(" \t;,|") and each in row]
        return (inner or in_header)[0]
    if len(header.split()) == len(row.split()) > 1:
        return " "
    return ";" if decimal == "," else ","


def unwrap(table: Table, content: list[Line]) -> list[Line]:
    """Undoes the quotes of a spreadsheet that took each whole line for one cell."""
    if all(re.fullmatch(r'"(?:[^"]|"")*,(?:[^"]|"")*"', text) for _, text in content[:2]) and (
            "__" in content[0][1] or "." in content[1][1]):
        return [(line[0], ",".join(split(table, line, ","))) for line in content]
    return content


def is_grouped(text: str, mark: str) -> bool:
    return re.fullmatch(rf"[+-]?[1-9]\d{{0,2}}(?:[{mark}]\d{{3}})+", text) is not None


def tidy(cell: str) -> str:
    return cell.strip().replace("\u2212", "-")


def find_decimal(table: Table, cells: Iterable[Line], delimiter: str) -> str:
    """The decimal mark, if every cell agrees. Alone, 1.234 shows nothing: it may be 1234."""
    sure: dict[str, Line] = {}
    unsure: dict[str, Line] = {}
    for number, cell in cells:
        text = tidy(cell)
        last = max(text.rfind("."), text.rfind(","))
        if last < 0 or not NUMBER_LIKE.fullmatch(text):
            continue
        mark = text[last]
        if is_grouped(text, mark) and text.count(mark) > 1:
            raise table.error(number, f"{text!r} may be a number whose decimal mark a spreadsheet took for a "
                              "thousands separator. If it is a whole number, set the option decimal")
        (unsure if is_grouped(text, mark) else sure).setdefault(mark, (number, text))
    seen = {**unsure, **sure}
    if len(seen) == 2:
        (early, one), (late, other) = sorted(seen.values())
        raise table.error(late, f"{other!r} and {one!r} on line {early} differ in their decimal marks. If "
                          "one mark separates thousands, set the option decimal to the other")
    for mark, (number, text) in seen.items():
        if not sure and (mark, delimiter) != (".", ","):
            raise table.error(number, f"the {mark!r} in {text!r} may mark decimals or thousands; set the "
                              "option decimal to '.' or ','")
    return next(iter(seen), ".")


def to_number(text: str, decimal: str) -> float | None:
    whole, mark, rest = text.partition(decimal)
    for separator in OTHER_MARK[decimal] + " '\u00a0\u202f":
        if separator in whole and is_grouped(whole, separator):
            whole = whole.replace(separator, "")
    if OTHER_MARK[decimal] in whole + rest:
        return None
    text = whole + ("." if mark else "") + re.sub("[dD]", "e", rest)  # Fortran writes 1.5D+02
    return math.nan if text == "NA" else float(text) if NUMBER.fullmatch(text) else None


def read_row(table: Table, line: Line, delimiter: str, decimal: str, blanks: list[Line]) -> list[float]:
    number, text = line
    cells, width = split(table, line, delimiter), len(table.header)
    if table.remarks:
        cells = ["" if j in table.remarks else cell for j, cell in enumerate(cells)]
    if decimal == "." and len(cells) == width and text.isascii() and "_" not in text:
        try:
            return list(map(float, cells))
        except ValueError:
            pass  # the slow way takes more forms, and names the cause
    cells = [tidy(cell) for cell in cells]
    if any(cells[width:]) or any(table.header[len(cells):]):
        hint = ". If the comma marks decimals, set the option decimal" if width == 1 else ""
        raise table.error(number, f"the header has {width} cells and this row has {len(cells)}{hint}")
    if cells[:width] == table.header:
        raise table.error(number, "the header comes again. If files were joined, give them separately")
    row = []
    for name, cell in zip(table.header, cells + [""] * width):
        value = to_number(cell, decimal) if cell else math.nan
        if value is None:
            hint = ("; move this comment back to the first column" if cell.startswith("# ") else
                    "; a spreadsheet has lost the value" if cell.startswith(("#", "Err:")) else "")
            raise table.error(number, f"{cell[:40]!r} in the column {name!r} is not a number{hint}")
        if name and not cell:
            blanks.append((number, name))
        row.append(value)
    return row


def set_aside_remarks(table: Table, rows: list[Line], delimiter: str) -> None:
    """Columns with words and never a number. One that labels the chains cannot be done without."""
    columns = {j for j, name in enumerate(table.header) if "chain" not in name.lower()}
    first_words: dict[int, int] = {}
    for line in rows[:len(rows) - table.open_end]:
        for j, cell in enumerate(map(tidy, split(table, line, delimiter))):
            if NUMBER_LIKE.fullmatch(cell):
                columns.discard(j)
            elif cell:
                first_words.setdefault(j, line[0])
        if not columns:
            return
    table.remarks = columns & set(first_words)
    if not any(name for j, name in enumerate(table.header) if j not in table.remarks):
        table.remarks = set()  # so that the first such cell is reported
    for j in sorted(table.remarks):
        table.note(first_words[j], f"column {j + 1} ({table.header[j]!r}) has only text, and is dropped")
        table.header[j] = ""


def read_rows(table: Table, rows: list[Line], delimiter: str, decimal: str | None) -> None:
    if decimal is None and delimiter == "," and not any('"' in text for _, text in rows):
        decimal = "."
    decimal = decimal or find_decimal(
        table, ((line[0], cell) for line in rows for cell in split(table, line, delimiter)), delimiter)
    values = array.array("d")
    blanks: list[Line] = []
    for line in rows:
        try:
            values.extend(read_row(table, line, delimiter, decimal, blanks))
            table.lines.append(line[0])
        except FormatError:
            if not (table.open_end and line is rows[-1]):
                raise
            table.note(line[0], "the file ends in the middle of this row, which is dropped")
            table.open_end = False
    if table.open_end and blanks and blanks[-1][0] == rows[-1][0] and rows[-1][1].endswith(delimiter):
        table.note(table.lines.pop(), "the file ends in the middle of this row, which is dropped")
        table.open_end, blanks = False, [blank for blank in blanks if blank[0] != rows[-1][0]]
    if blanks:
        table.note(blanks[0][0], f"the cell of {blanks[0][1]!r} is empty. Empty cells ({len(blanks)} in all) "
                   "are read as NaN")
    table.values = np.frombuffer(values).reshape(-1, len(table.header))[:len(table.lines)]


def read_table(path: str, decimal: str | None) -> Table:
    table = Table(path)
    try:
        with open(path, "rb") as file:
            text = decode(table, file.read())
    except OSError as fault:
        raise FileError(f"cannot read {path}: {fault.strerror}") from None
    lines = re.split("\r*\n|\r", text.lstrip("\ufeff").rstrip("\x1a"))
    content = []
    for line in enumerate(lines, 1):
        if (start := COMMENT.match(line[1])) and not CELL_ERROR.match(line[1]):
            table.comments.append((line[0], line[1][start.end():].strip(' \t,;|"')))
        elif not EMPTY.fullmatch(line[1]) and not re.fullmatch('"?sep=."?', line[1]):
            content.append(line)
    content = content[find_header(table, content):]
    if len(content) == 1:
        raise table.error(content[0][0], "no draws follow this header")
    header, *rows = unwrap(table, content)
    delimiter = find_delimiter(header[1], rows[0][1], decimal)
    table.header = [cell.strip() for cell in split(table, header, delimiter)]
    table.open_end = rows[-1][0] == len(lines)
    set_aside_remarks(table, rows, delimiter)
    read_rows(table, rows, delimiter, decimal)
    return table
