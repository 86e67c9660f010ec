"""Integration, importance sampling, evidence and annealing."""

import pickle
from typing import Any

import numpy as np
from support import LOG_ROOT_2PI, Case, normal

import mcsample as mc

BATCH: dict[str, Any] = dict(vectorised=True, seed=1)


class Integrals(Case):
    def test_integrate(self) -> None:
        one = mc.integrate(lambda x: np.exp(-x[0]), (0, None), max_evaluations=4096, seed=1)
        self.agrees(one, 1)
        self.assertEqual((type(one.value), float(one)), (float, one.value))
        self.assertTrue(one.interval(0.99)[0] < one.interval()[0] < one.value < one.interval()[1])
        self.assertLessEqual(one.info("evaluations"), 4096)
        two = mc.integrate(lambda x: x, [(0, 1), (0, 4)], outputs=2, max_evaluations=1e4, **BATCH)
        self.agrees(two, [2, 8])
        twin = pickle.loads(pickle.dumps(two))
        self.assertEqual(repr(twin), repr(two))
        self.same(twin.interval(), two.interval())

    def test_results_of_the_wrong_shape(self) -> None:
        for wrong in (np.sum, np.transpose, lambda x: x[:, 0]):
            with self.assertRaisesRegex(mc.ModelError, "integrand returned shape"):
                mc.integrate(wrong, [(0, 1)] * 2, outputs=2, **BATCH)

    def test_expectations(self) -> None:
        self.agrees(mc.expectation(np.square, mc.Dist.normal(1, 2), max_evaluations=1e4, **BATCH), 5)
        self.agrees(mc.expectation(np.square, mc.Draws(mc.Stream(1).normal(size=(2, 500, 1)))), 1)

    def test_sobol_points(self) -> None:
        self.same(mc.sobol_points(3, 2, first=1, scramble=False)[:, 0], [0.5, 0.75, 0.25])
        self.same(np.sort(mc.sobol_points(8, 3, seed=1)[:, 2] * 8).astype(int), np.arange(8))

    def test_accumulator(self) -> None:
        first, second = mc.Accumulator(2), mc.Accumulator(2)
        first.add([1, 10])
        second.add([[2, 20], [6, 60]])
        first.merge(pickle.loads(pickle.dumps(second)))
        np.testing.assert_allclose(first.estimate().value, [3, 30])
        self.assertRaises(ValueError, first.add, [1, 2, 3])


class Weights(Case):
    def test_importance(self) -> None:
        proposal = mc.importance_proposal(normal, 2, max_evaluations=2e4, **BATCH)
        keywords = dict(proposal=proposal, max_evaluations=5000, **BATCH)
        moments, ratio = mc.importance(normal, integrand=np.square, outputs=2, keep_samples=True, **keywords)
        self.agrees(moments, [1, 1])
        self.agrees(ratio, 2 * LOG_ROOT_2PI)
        samples, log_weights = ratio.array("samples"), ratio.array("log_weights")
        np.testing.assert_allclose(log_weights, normal(samples) - proposal.log_density(samples), atol=1e-9)
        self.agrees(mc.importance_from_weights(log_weights, samples**2).expectations, [1, 1])
        self.agrees(mc.importance_from_weights(log_weights).log_evidence, 2 * LOG_ROOT_2PI)
        self.assertRaises(ValueError, mc.importance_from_weights, log_weights, samples[1:])
        self.has_means(mc.importance_sample(normal, draws=500, **keywords), 0)
        smoothed, k = mc.psis(log_weights)
        self.assertAlmostEqual(np.exp(smoothed).sum(), 1)
        self.assertLess(k, 0.7)
        self.same(mc.resample([0, -np.inf, np.log(3)], 4), [0, 2, 2, 2])

    def test_evidence(self) -> None:
        draws = mc.Draws(mc.Stream(1).normal(size=(2, 500, 2)))
        self.agrees(mc.evidence(normal, draws, **BATCH), 2 * LOG_ROOT_2PI)
        self.agrees(mc.ais(normal, 2, **BATCH), 2 * LOG_ROOT_2PI)
        particles = mc.smc(normal, prior=mc.Dist.normal(2), **BATCH)
        self.has_means(particles, 1)
        self.agrees(pickle.loads(pickle.dumps(particles)).estimate("log_evidence"), -1 - 0.5 * np.log(2))


class Annealing(Case):
    def test_in_a_box(self) -> None:
        best, least = mc.anneal(lambda x: 3 - normal(x - [1, 2]), [(-5, 5)] * 2, max_evaluations=4000, seed=1)
        np.testing.assert_allclose([*best, least.value], [1, 2, 3], atol=1e-3)

    def test_on_permutations(self) -> None:
        def swap(stream: mc.Stream, order: Any, energy: float) -> Any:
            i = stream.integer(0, 3)
            order[[i, i + 1]] = order[[i + 1, i]]
            return order

        start = np.arange(5, dtype=np.int16)[::-1]
        found = mc.anneal_state(lambda s: abs(s - range(5)).sum(), swap, start, max_evaluations=2000, seed=1)
        self.same(found.best, np.arange(5))
        self.same(start, [4, 3, 2, 1, 0])
        self.assertRaises(mc.ModelError, mc.anneal_state, np.sum, lambda *_: [1, 2], start)
