"""The library exports the headers' functions and nothing else, and the Fortran module calls every one."""

import os
import subprocess
import unittest
from pathlib import Path

from generator import headers

API = headers.read(Path(__file__).resolve().parents[2] / "include/mcsample")
DECLARED = {function.name for function in API.functions}


def symbols(*arguments: str) -> set[str]:
    listing = subprocess.check_output(["nm", "--portability", *arguments], text=True)
    return {line.split()[0] for line in listing.splitlines() if line}


class SymbolsTest(unittest.TestCase):
    def test_exports_are_the_declared_functions(self) -> None:
        self.assertEqual(symbols("--dynamic", "--defined-only", os.environ["SHARED_LIBRARY"]), DECLARED)

    def test_soname_and_stack(self) -> None:
        listing = subprocess.check_output(["objdump", "-p", os.environ["SHARED_LIBRARY"]], text=True)
        self.assertRegex(listing, r"SONAME +libmcsample\.so\.1\n")
        self.assertRegex(listing, r"STACK .*\n.*flags rw-")

    def test_fortran_reaches_every_function(self) -> None:
        # A raw declaration leaves no symbol in the object file; only a use does.
        self.assertEqual(DECLARED - symbols("--undefined-only", os.environ["FORTRAN_LIBRARY"]), set())


if __name__ == "__main__":
    unittest.main()
