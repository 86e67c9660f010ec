"""Compiles and runs the manual's code. Each class is a language."""

import os
import re
import subprocess
import sys
import tempfile
import unittest
from importlib.util import find_spec
from pathlib import Path

from manual import ROOT, Block, pages
from programs import HARNESSES, assemble, runnable


def paths(name: str, flag: str = "") -> list[str]:
    return [flag + path for path in os.environ[name].split(os.pathsep)]


def library() -> list[str]:
    path = Path(os.environ["MCSAMPLE_LIBRARY"])
    return [str(path), f"-Wl,-rpath,{path.parent}"]


class Language(unittest.TestCase):
    def call(self, *command: str) -> str:
        result = subprocess.run(command, cwd=self.folder, capture_output=True, text=True, errors="replace")
        self.assertEqual(result.returncode, 0, result.stdout + result.stderr)
        return result.stdout

    def execute(self, source: str) -> str:
        """Runs a file of the present folder, and gives its output."""
        raise NotImplementedError

    def check(self, harness: Path, shown: list[Block]) -> None:
        with tempfile.TemporaryDirectory() as folder:
            self.folder = Path(folder)
            program = assemble(harness, shown, self.folder)
            source = "page" + harness.suffixes[-2]
            (self.folder / source).write_text(program, "utf-8")
            output = self.execute(source)
        for pattern in re.findall(r"Prints: (.*)", program):
            self.assertRegex(output, f"(?m){pattern}")

    def check_all(self, suffix: str) -> None:
        work = [each for page in pages() for each in runnable(page).items() if each[0].suffixes[-2] == suffix]
        self.assertTrue(work)
        for harness, shown in work:
            with self.subTest(harness.name):
                self.check(harness, shown)

    def compile_and_run(self, compiler: str, standard: str, source: str) -> str:
        flags = [f"-std={standard}", "-pedantic", "-Wall", "-Werror", f"-I{HARNESSES}", f"-I{ROOT}/include"]
        flags += paths("GSL_HEADERS", "-I")
        self.call(os.environ[compiler], *flags, source, *library(), *paths("GSL"), "-lm", "-o", "page")
        return self.call("./page")


class C(Language):
    def execute(self, source: str) -> str:
        return self.compile_and_run("CC", "c99", source)

    def test_pages(self) -> None:
        self.check_all(".c")

    def test_a_broken_block_fails(self) -> None:
        (harness, (block,)), = runnable(ROOT / "docs/variates.md").items()
        for old, new, message in [
            ("mcs_dist_gamma", "mcs_dist_gama", r"variates.md:\d+.*mcs_dist_gama"),
            ("mcs_dist_destroy(gamma)", "mcs_dist_gamma(-1, 1, &gamma)", "shape is -1"),
            ("0.975", "0.95", "upper is"),
        ]:
            broken = Block(block.page, block.line, "c", block.code.replace(old, new), None)
            with self.subTest(new), self.assertRaisesRegex(AssertionError, message):
                self.check(harness, [broken])


class Cpp(Language):
    def execute(self, source: str) -> str:
        return self.compile_and_run("CXX", "c++17", source)

    def test_pages(self) -> None:
        self.check_all(".cpp")


class Fortran(Language):
    def execute(self, source: str) -> str:
        modules, archives = paths("FORTRAN_MODULES", "-I"), paths("FORTRAN_ARCHIVES")
        self.call(os.environ["FC"], *modules, source, *archives, *library(), "-o", "page")
        return self.call("./page")

    def test_pages(self) -> None:
        self.check_all(".f90")


@unittest.skipUnless(find_spec("numba") and find_spec("matplotlib"), "needs Numba and matplotlib")
class Python(Language):
    def execute(self, source: str) -> str:
        return self.call(sys.executable, "-B", source)

    def test_pages(self) -> None:
        self.check_all(".py")


class R(Language):
    def execute(self, source: str) -> str:
        output = self.call(os.environ["RSCRIPT"], source)
        if output.startswith("Skipped: "):
            self.skipTest(output)
        return output

    def test_pages(self) -> None:
        self.check_all(".R")


if __name__ == "__main__":
    unittest.main()
