"""Compares the ABI with the checked-in baseline: additions pass, and any other change is a break."""

import argparse
import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from generator import headers

HERE = Path(__file__).resolve().parent
INCLUDE = HERE.parents[1] / "include"
SNAPSHOT = HERE / "snapshot.txt"
BASELINE_TYPES = HERE / "baseline.abi"
BASELINE_NAMES = HERE / "baseline.txt"


def build_outline(include: Path, folder: Path) -> Path:
    """A library with an empty definition of each function in the headers.

    abidiff reads types from debug information. In the real library that would show the private C++ behind
    each handle, which is free to change; here it shows what a C caller sees. symbols_test.py ties the two.
    """
    api = headers.read(include / "mcsample")
    lines = [f'#include "mcsample/{name}"' for name in api.headers]
    lines += [f"{function.declaration} {{}}" for function in api.functions]
    (folder / "outline.c").write_text("\n".join(lines), encoding="utf-8")
    command = [os.environ.get("CC", "cc"), "-g", "-w", "-shared", "-fPIC", "-nostdlib", f"-I{include}"]
    subprocess.run([*command, "outline.c", "-o", "outline.so"], cwd=folder, check=True)
    return folder / "outline.so"


def breaks(include: Path, snapshot: str) -> str:
    """A report of all that the baseline promises and these headers or this snapshot do not keep."""
    lost = set(BASELINE_NAMES.read_text(encoding="utf-8").splitlines()) - set(snapshot.splitlines())
    report = "".join(f"removed or changed: {line}\n" for line in sorted(lost) if not line.startswith("#"))
    with tempfile.TemporaryDirectory() as folder:
        outline = build_outline(include, Path(folder))
        command = ["abidiff", "--no-added-syms", "--no-architecture", str(BASELINE_TYPES), str(outline)]
        result = subprocess.run(command, stdout=subprocess.PIPE, text=True)
    if result.returncode != 0:
        report += f"abidiff gave status {result.returncode}\n{result.stdout}"
    return report


def update() -> None:
    plain = ["--no-corpus-path", "--no-comp-dir-path", "--no-show-locs", "--no-architecture"]
    with tempfile.TemporaryDirectory() as folder:
        outline = build_outline(INCLUDE, Path(folder))
        output = ["--type-id-style", "hash", "--out-file", str(BASELINE_TYPES)]
        subprocess.run(["abidw", *plain, *output, str(outline)], check=True)
    shutil.copyfile(SNAPSHOT, BASELINE_NAMES)


def main() -> None:
    parser = argparse.ArgumentParser(prog="tests/abi/baseline", description=__doc__)
    parser.add_argument("action", choices=["check", "update"])
    updating = parser.parse_args().action == "update"
    if BASELINE_TYPES.exists() or not updating:
        report = breaks(INCLUDE, SNAPSHOT.read_text(encoding="utf-8"))
        if report:
            sys.exit(f"The ABI is broken:\n{report}")
    if updating:
        update()


if __name__ == "__main__":
    main()
