"""Deliberate changes to a copy of the headers: the baseline must let additions pass and catch the rest."""

import shutil
import tempfile
import unittest
from pathlib import Path

import baseline
from generator import abi, headers

SNAPSHOT = baseline.SNAPSHOT.read_text(encoding="utf-8")
OPTION_LINES = "".join(line for line in SNAPSHOT.splitlines(True) if line.startswith("option "))


class BaselineTest(unittest.TestCase):
    def after_edit(self, header: str, old: str, new: str) -> str:
        with tempfile.TemporaryDirectory() as folder:
            include = Path(shutil.copytree(baseline.INCLUDE, Path(folder) / "include"))
            path = include / "mcsample" / header
            text = path.read_text(encoding="utf-8")
            self.assertIn(old, text)
            path.write_text(text.replace(old, new), encoding="utf-8")
            return baseline.breaks(include, abi.snapshot(headers.read(path.parent), []) + OPTION_LINES)

    def test_additions_pass(self) -> None:
        added = "#define MCS_OK 0\n#define MCS_NOVEL 7\nMCS_API mcs_status mcs_novelty(double x);"
        self.assertEqual(self.after_edit("common.h", "#define MCS_OK 0", added), "")
        self.assertEqual(baseline.breaks(baseline.INCLUDE, SNAPSHOT + "option run novel int\n"), "")

    def test_changed_functions_fail(self) -> None:
        for header, old, new, culprit in [
            ("target.h", "mcs_target_create(int64_t", "mcs_target_create(int32_t", "mcs_target_create"),
            ("variates.h", "double scale, int64_t n", "int64_t n, double scale", "mcs_draw_exponential"),
            ("sampler.h", "int64_t steps)", "int64_t steps, double more)", "mcs_sampler_advance"),
            ("sampler.h", "int32_t *out", "int64_t *out", "mcs_sampler_finished"),
            ("stream.h", "mcs_stream_seek", "mcs_stream_jump", "mcs_stream_seek"),
            ("options.h", "int64_t done", "double done", "mcs_options_set_progress"),
        ]:
            with self.subTest(new):
                self.assertIn(culprit, self.after_edit(header, old, new))

    def test_changed_constant_fails(self) -> None:
        report = self.after_edit("common.h", "MCS_ERROR_BUSY 9", "MCS_ERROR_BUSY 90")
        self.assertIn("MCS_ERROR_BUSY 9", report)

    def test_changed_option_fails(self) -> None:
        for new in ("run workers int", "run threads real"):
            snapshot = SNAPSHOT.replace("run threads int", new)
            self.assertIn("threads", baseline.breaks(baseline.INCLUDE, snapshot))


if __name__ == "__main__":
    unittest.main()
