"""What can be checked of the manual without running it: links, excerpts, and that nothing is left out."""

import re
import tempfile
import unittest
from pathlib import Path

from manual import ROOT, blocks, dead_links, pages, prose
from programs import HARNESSES, assemble, is_excerpt, runnable


class Manual(unittest.TestCase):
    def test_links_resolve(self) -> None:
        self.assertEqual(dead_links(ROOT), [])

    def test_the_readme_table_reaches_every_page(self) -> None:
        rows = re.findall(r"^\|.*", (ROOT / "README.md").read_text("utf-8"), re.MULTILINE)
        listed = {ROOT / path for path in re.findall(r"\]\((docs/[^)#]+)", "".join(rows))}
        self.assertEqual(listed, set(pages()[1:]))

    def test_every_warning_has_a_cause_and_a_remedy(self) -> None:
        codes = re.findall(r"#define MCS_WARNING_(\w+)", (ROOT / "include/mcsample/common.h").read_text())
        page = (ROOT / "docs/warnings.md").read_text("utf-8")
        rows = re.findall(r"^\| `([A-Z_]+)` \| \w.+ \| \w.+ \|$", page, re.MULTILINE)
        self.assertEqual(set(rows) - {"MCS_WARNING_"}, set(codes))

    def test_the_functions_that_it_names_exist(self) -> None:
        patterns = ("include/mcsample/*", "capi/fortran/*.f90", "src/random/*.hpp")
        sources = [path for pattern in patterns for path in ROOT.glob(pattern)]
        code = "".join(path.read_text("utf-8") for path in sources)
        for page in pages():
            # A name that ends in an underscore is the start of several.
            for name in set(re.findall(r"\b(?:mcs_[a-z_]+|MCS_[A-Z_]+)\b", prose(page))):
                self.assertTrue(re.search(name + r"\b" * (name[-1] != "_"), code), f"{page.name}: {name}")

    def test_the_files_that_it_names_exist(self) -> None:
        for page in pages():
            for path in re.findall(r"`((?:src|capi|cmake|include|tests)/[\w./-]+)[` ]", prose(page)):
                self.assertTrue((ROOT / path).exists(), f"{page.name}: {path}")

    def test_blocks_and_harnesses_match(self) -> None:
        work = {harness: shown for page in pages() for harness, shown in runnable(page).items()}
        with tempfile.TemporaryDirectory() as folder:
            for harness, shown in work.items():
                assemble(harness, shown, Path(folder))
        self.assertEqual(set(work), set(HARNESSES.glob("*.in")))

    def test_excerpts_are_verbatim(self) -> None:
        for block in (block for page in pages() for block in blocks(page)):
            if block.source:
                self.assertRegex(block.source, "^(src|capi|examples|tests)/", "the tests do not build it")
                whole = (ROOT / block.source).read_text("utf-8")
                self.assertTrue(is_excerpt(block.code, whole), f"{block} differs from {block.source}")


class Checks(unittest.TestCase):
    """The checks above, on faulty pages."""

    def page(self, text: str, name: str = "README.md") -> Path:
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        page = Path(folder.name) / name
        page.write_text(text, "utf-8")
        return page

    def test_dead_links(self) -> None:
        page = self.page('# A `b`\n[ok](#a-b) [bad](README.md#c) [bad](gone.md) <img src="gone.png">\n')
        dead = [each.split()[1] for each in dead_links(page.parent)]
        self.assertEqual(dead, ["README.md#c", "gone.md", "gone.png"])

    def test_blocks_that_nothing_runs(self) -> None:
        one = "```c\nint x;\n```\n"
        for name, text, message in [
            ("new.md", one, "write .*new.c.in"),
            ("variates.md", one + one, "put @2@"),
            ("custom.md", one, "nothing for @2"),
            ("new.md", "```rust\nlet x;\n```\n", "must be an excerpt"),
            ("new.md", "```\nint x;\n```\n", "must be an excerpt"),
            ("new.md", "```c\nint x;\n", "never closed"),
        ]:
            page = self.page(text, name)
            with self.subTest(message), self.assertRaisesRegex(ValueError, message):
                for harness, shown in runnable(page).items():
                    assemble(harness, shown, page.parent)

    def test_excerpts(self) -> None:
        whole = "one\n  two\nthree\n"
        for code in ("one\ntwo\n", "one\n# ...\nthree\n"):
            self.assertTrue(is_excerpt(code, whole), code)
        for code in ("one\nthree\n", "tw\n", "three\n// ...\none\n"):
            self.assertFalse(is_excerpt(code, whole), code)


if __name__ == "__main__":
    unittest.main()
