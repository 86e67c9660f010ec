"""Makes a page's code blocks into a program, by way of its harness.

harness/PAGE.SUFFIX.in supplies what the page's blocks in one language take for granted, and checks their
results. The blocks count from 1, and the harness must use all of each:

    @2@            the second block, without the C functions that it starts with
    @2 functions@  those functions
    @2 path@       the name of a file that holds the block

A comment "Prints: PATTERN" asks for a line of output. Blocks that quote a file are not counted.
"""

import re
from pathlib import Path

from manual import Block, blocks

HARNESSES = Path(__file__).resolve().parent / "harness"
SUFFIXES = {"c": "c", "bif": "c", "cpp": "cpp", "fortran": "f90", "python": "py", "r": "R"}
NOT_RUN = {"sh", "text"}


def runnable(page: Path) -> dict[Path, list[Block]]:
    """A page's blocks under their harnesses, whether or not those exist."""
    found: dict[Path, list[Block]] = {}
    for block in blocks(page):
        if block.source or block.language in NOT_RUN:
            continue
        if block.language not in SUFFIXES:
            known = ", ".join([*SUFFIXES, *sorted(NOT_RUN)])
            raise ValueError(f"{block}: a block must be an excerpt, or be marked as one of {known}")
        found.setdefault(HARNESSES / f"{page.stem}.{SUFFIXES[block.language]}.in", []).append(block)
    return found


def parts(number: int, block: Block, folder: Path) -> dict[str, str]:
    if block.language == "bif":
        (folder / f"{number}.bif").write_text(block.code, "utf-8")
        return {f"@{number} path@": f"{number}.bif"}
    if block.language not in ("c", "cpp"):
        return {f"@{number}@": block.code}

    def placed(start: int, end: int) -> str:
        line = block.line + block.code.count("\n", 0, start)
        return f'\n#line {line} "{block.page}"\n{block.code[start:end]}\n#line 1 "after block {number}"\n'

    functions = re.match(r"(/\*.*\*/\n)?(static (?s:.*?)\n}\n+)+", block.code)
    found = {f"@{number} functions@": placed(0, functions.end())} if functions else {}
    return found | {f"@{number}@": placed(functions.end() if functions else 0, len(block.code))}


def assemble(harness: Path, shown: list[Block], folder: Path) -> str:
    if not harness.exists():
        raise ValueError(f"{shown[0]}: no test runs this block; write {harness}")
    text = harness.read_text("utf-8")
    for number, block in enumerate(shown, 1):
        for mark, code in parts(number, block, folder).items():
            if mark not in text:
                raise ValueError(f"{block}: no test runs this block; put {mark} into {harness}")
            text = text.replace(mark, code)
    if spare := re.search(r"@\d+( \w+)?@", text):
        raise ValueError(f"{harness}: the page has nothing for {spare[0]}")
    return text


def is_excerpt(code: str, whole: str) -> bool:
    """Whether the lines stand in `whole`, whatever their indentation. A comment of three dots skips some."""

    def unindented(text: str) -> str:
        return "".join(f"\n{line.strip()}\n" for line in text.splitlines())

    pieces = re.split(r"^ *(?:#|//) \.\.\.\n", code, flags=re.MULTILINE)
    return bool(re.search(".*".join(map(re.escape, map(unindented, pieces))), unindented(whole), re.DOTALL))
