"""Unpacks what cpack makes outside the tree, and samples the eight-schools posterior with each package."""

import math
import os
import re
import shutil
import sys
import unittest
from pathlib import Path

from consumers_test import BUILD, CMAKE, ROOT, Consumer

EFFECTS = (28, 8, -3, 7, -1, 1, 18, 12)
ERRORS = (15, 10, 16, 11, 9, 11, 10, 18)


def exact_means() -> dict[str, float]:
    """Given tau the model is normal, which leaves an integral in one dimension."""
    mass = mu = tau_sum = 0.0
    for step in range(1000):
        tau = 5 * math.tan((step + 0.5) / 1000 * math.pi / 2)  # equal shares of the half-Cauchy prior
        weights = [1 / (error**2 + tau**2) for error in ERRORS]
        precision = 1 / 25 + sum(weights)
        mean = sum(w * y for w, y in zip(weights, EFFECTS)) / precision
        squares = sum(w * y**2 for w, y in zip(weights, EFFECTS)) - precision * mean**2
        likelihood = math.sqrt(math.prod(weights) / precision) * math.exp(-squares / 2)
        mass += likelihood
        mu += likelihood * mean
        tau_sum += likelihood * tau
    return {"mu": mu / mass, "tau": tau_sum / mass}


class Packages(Consumer):
    def pack(self, generator: str, pattern: str) -> Path:
        cpack = Path(CMAKE).with_name("cpack")
        self.call(cpack, "--config", BUILD / "CPackConfig.cmake", "-G", generator, "-B", self.folder)
        package, = self.folder.glob(pattern)
        return package

    def check_main_job(self, prefix: Path) -> None:
        self.environment["PKG_CONFIG_PATH"] = str(next(prefix.rglob("mcsample.pc")).parent)
        manual = prefix / "share/doc/mcsample"
        self.call(sys.executable, "-B", ROOT / "tests/docs/manual.py", manual)
        shutil.copy(manual / "examples/eight_schools.c", self.folder)
        self.call(os.environ["CC"], "eight_schools.c", *self.shared_flags(), "-lm", "-o", "job")
        self.assertIn(f"libmcsample.so.1 => {prefix}", self.call("ldd", "job"))
        summary = self.call(self.folder / "job")
        self.assertIn("No warnings", summary)
        rows = {words[0]: words[1:] for words in map(str.split, summary.splitlines()) if words}
        for name, exact in exact_means().items():
            mean, _, error = map(float, rows[name][:3])
            self.assertLess(error, 0.2)
            self.assertLess(abs(mean - exact), 5 * error, name)
        self.assertIn("GPL", (manual / "copyright").read_text("utf-8"))

    def test_tarball(self) -> None:
        package = self.pack("TGZ", "mcsample-*.tar.gz")
        self.call("tar", "-xf", package)
        self.check_main_job(self.folder / package.name.removesuffix(".tar.gz"))

    @unittest.skipUnless(shutil.which("dpkg-shlibdeps"), "a .deb needs dpkg-dev")
    def test_deb(self) -> None:
        package = self.pack("DEB", "mcsample_*.deb")
        self.call("dpkg-deb", "--raw-extract", package, "root")
        self.check_main_job(self.folder / "root/usr")
        depends = self.call("dpkg-deb", "--field", package, "Depends")
        for library in ("libgsl", "libopenblas", "libhwy", "libstdc++"):
            self.assertRegex(depends, rf"\b{re.escape(library)}\d")
        self.assertNotIn("-dev", depends)
        self.assertIn("activate-noawait ldconfig", self.call("dpkg-deb", "--info", package, "triggers"))
        self.assertIn("libmcsample 1 mcsample (>= ", self.call("dpkg-deb", "--info", package, "shlibs"))


if __name__ == "__main__":
    unittest.main()
