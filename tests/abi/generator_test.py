"""The generator refuses a header that breaks the rules of the ABI, rather than bind it wrongly."""

import tempfile
import unittest
from pathlib import Path

from generator import headers


class GeneratorTest(unittest.TestCase):
    def test_refusals(self) -> None:
        for text, words in [
            ("MCS_API void mcs_a(long n);", "long, which may not cross"),
            ("MCS_API void mcs_a(FILE *file);", "FILE, which may not cross"),
            ("MCS_API void mcs_a(int64_t n, ...);", "cannot read '...'"),
            ("MCS_API void draw(void);", "must start with mcs_"),
            (f"MCS_API void mcs_{'a' * 60}(void);", "at most 61"),
            ("#define MCS_A 1\nMCS_API void mcs_a(void);", "only by case"),
            ("#define MCS_A 0.5", "decimal integer"),
        ]:
            with self.subTest(text), tempfile.TemporaryDirectory() as folder:
                (Path(folder) / "bad.h").write_text(text, encoding="utf-8")
                with self.assertRaisesRegex(headers.HeaderError, words):
                    headers.read(Path(folder))


if __name__ == "__main__":
    unittest.main()
