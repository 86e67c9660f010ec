"""A Python program of release 1.0, which must work unchanged with every later package and library."""

from pathlib import Path

import numpy as np

import mcsample as mc

SAVED = Path(__file__).parent / "saved"


def main() -> None:
    old = mc.read_csv(SAVED / "draws.csv")
    table = np.loadtxt(SAVED / "draws.csv", dtype=str, delimiter=",")
    assert old.values.shape == (2, 50, 2)
    assert (old.values[:, :, 1].ravel() == table[1:, list(table[0]).index("x.2")].astype(float)).all()

    draws = mc.sample(lambda x: -0.5 * (x[0] - 2) ** 2, 1, gradient=lambda x: 2 - x, chains=2, seed=1)
    assert abs(draws.values.mean() - 2) < 0.3
    area = mc.integrate(lambda x: x[:, 0] * x[:, 1], [(0, 1), (0, 2)], vectorised=True, seed=1)
    assert abs(area.value - 1) < 1e-4
    assert mc.RBM.load(SAVED / "rbm.bin").shape == (3, 2)
    assert list(mc.Network.read(SAVED / "network.bif").variables) == ["rain", "wet grass"]
    assert mc.Stream(1).normal(size=3).shape == (3,)


if __name__ == "__main__":
    main()
