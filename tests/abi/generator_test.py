"""The generator refuses a header that breaks the rules of the ABI, rather than bind it wrongly."""

import tempfile
import unittest
from pathlib import Path

from generator import families, headers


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

    def test_continued_constant(self) -> None:
        api = headers.Api()
        headers.parse_header("#define MCS_A \\\n  15 /* a long\n  comment */\n#define MCS_B 16", api)
        self.assertEqual(api.constants, {"MCS_A": 15, "MCS_B": 16})

    def test_optional_header(self) -> None:
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder) / "gsl.h"
            path.write_text("#define MCS_BRIDGE\nstatic inline void mcs_a(gsl_rng *r) {}", encoding="utf-8")
            self.assertEqual(headers.read(path.parent), headers.Api())
            path.write_text("MCS_API void mcs_a(void);", encoding="utf-8")
            with self.assertRaisesRegex(headers.HeaderError, "may export nothing"):
                headers.read(path.parent)

    def test_family_refusals(self) -> None:
        fill = "MCS_API mcs_status mcs_draw_a(mcs_stream *stream, {}, int64_t n, double *out);"
        for text, words in [
            (fill.format("double p") + "MCS_API mcs_status mcs_dist_a(double q, mcs_dist **out);", "differ"),
            (fill.format("int64_t k, const double *p"), "must size its arrays"),
        ]:
            api = headers.Api()
            headers.parse_header(text, api)
            with self.subTest(text), self.assertRaisesRegex(headers.HeaderError, words):
                families.read(api)


if __name__ == "__main__":
    unittest.main()
