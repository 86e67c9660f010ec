"""Finite chains, state-space models, networks, fields, RBMs and learning."""

import itertools
import pickle
from typing import Any

import numpy as np
from support import LOG_ROOT_2PI, Case, normal

import mcsample as mc

Y = np.array([0.3, 1.1, 0.4, 2.0])
# x is a random walk of unit steps from a standard normal, and y = x + parameter + unit noise.
X_COVARIANCE = 1.0 + np.minimum.outer(range(4), range(4))
Y_PRECISION = np.linalg.inv(X_COVARIANCE + np.eye(4))
LOG_LIKELIHOOD = -0.5 * Y @ Y_PRECISION @ Y + 0.5 * np.linalg.slogdet(Y_PRECISION)[1] - 4 * LOG_ROOT_2PI
SMOOTHED = X_COVARIANCE @ Y_PRECISION @ Y


def initial(stream: mc.Stream, parameters: Any, n: int) -> Any:
    return stream.normal(size=n)


def transition(stream: mc.Stream, parameters: Any, t: int, previous: Any) -> Any:
    return previous + stream.normal(size=previous.shape)


def observation(parameters: Any, t: int, y: Any, x: Any) -> Any:
    return -0.5 * (y - x - parameters[0]) ** 2 - LOG_ROOT_2PI


def guide(stream: mc.Stream, parameters: Any, t: int, y: Any, n: int, previous: Any) -> Any:
    step = stream.normal(0, 2, (n, 1))
    return step if previous is None else previous + step, np.log(2) - 0.375 * step**2


def walk(**further: Any) -> mc.StateSpace:
    return mc.StateSpace(initial, transition, observation, parameter_dim=1, **further)


class Chains(Case):
    def test_two_states(self) -> None:
        chain = pickle.loads(pickle.dumps(mc.MarkovChain([[0.9, 0.1], [0.3, 0.7]])))
        np.testing.assert_allclose(chain.stationary(), [0.75, 0.25])
        np.testing.assert_allclose(chain.distribution([1, 0], 1), [0.9, 0.1])
        self.assertAlmostEqual(chain.info("spectral_gap"), 0.4)
        self.assertEqual(chain.mixing_time(), 3)
        with self.assertWarnsRegex(mc.ResultWarning, "periodic"):
            self.same(mc.MarkovChain([[0, 1], [1, 0]]).draw(0, 3), [1, 0, 1])
        self.assertEqual(mc.MarkovChain([[[0.5, 0.5], [0.5, 0.5]]] * 3).shape, (2, 3))
        self.assertRaises(ValueError, mc.MarkovChain, [[0.5, 0.5]])
        self.assertRaises(ValueError, chain.distribution, [1], 1)


class Particles(Case):
    def test_series(self) -> None:
        ahead = dict(guide=guide, look_ahead=lambda *given: observation(*given) / 4)
        for model in (walk(), walk(**ahead)):
            means, log_likelihood = model.filter(Y, [0], probabilities=[0.1, 0.9], seed=1)
            self.agrees(log_likelihood, LOG_LIKELIHOOD)
            self.near(means.value[3, 0], SMOOTHED[3], means.std_error[3, 0])
            self.assertEqual(means.array("quantiles").shape, (4, 1, 2))
        self.assertRaisesRegex(ValueError, "parameters has shape", model.filter, Y)
        self.assertRaisesRegex(ValueError, "y has shape", model.filter, Y.reshape(2, 2), [0])

    def test_smoothing(self) -> None:
        model = walk(transition_density=lambda parameters, t, previous, x: -0.5 * (x - previous) ** 2)
        means = model.smooth(Y, [0], passes=32, paths=5, seed=1)
        self.agrees(means, SMOOTHED[:, None])
        self.assertEqual(means.array("paths").shape, (5, 4, 1))

    def test_stepping_and_saving(self) -> None:
        running = mc.Filter(walk(), [0], particles=2000, seed=1)
        running.step(Y[0])
        running.save(self.folder / "filter")
        for twin in (mc.Filter.load(self.folder / "filter", walk()), pickle.loads(pickle.dumps(running))):
            for y in Y[1:]:
                twin.step(y)
            whole = walk().filter(Y, [0], particles=2000, seed=1)
            self.assertEqual(twin.log_likelihood().value, whole.log_likelihood.value)
        x, log_weights = twin.particles()
        np.testing.assert_allclose(np.exp(log_weights) @ x, twin.means().value)
        median, error = twin.quantile(0.5, std_error=True)
        self.near(median, SMOOTHED[3:], error)
        self.assertRaises(ValueError, twin.step, [1, 2])

    def test_particle_mcmc(self) -> None:
        draws = walk().sample(Y, normal, particles=30, chains=1, warmup=150, thin=1, seed=1)
        self.has_means(draws, (Y_PRECISION @ Y).sum() / (1 + Y_PRECISION.sum()))


class Networks(Case):
    def setUp(self) -> None:
        super().setUp()
        self.network = mc.Network()
        self.network.add_variable("rain", ["yes", "no"], [0.7, 0.3])
        self.network.add_variable("wet", ["yes", "no"], [[0.8, 0.2], [0.2, 0.8]], ["rain"])

    def test_questions_by_name(self) -> None:
        self.network.write(self.folder / "rain.bif")
        for network in (mc.Network.read(self.folder / "rain.bif"), pickle.loads(pickle.dumps(self.network))):
            marginals, log_evidence = pickle.loads(pickle.dumps(network.infer({"wet": "yes"})))
            self.assertAlmostEqual(marginals["rain"]["yes"], 0.56 / 0.62)
            self.assertAlmostEqual(log_evidence.value, np.log(0.62))
        self.assertEqual((network.variables, network.parents("wet")), (["rain", "wet"], ["rain"]))
        self.same(network.table("wet"), [[0.8, 0.2], [0.2, 0.8]])
        self.averages(network.draw(4000, ["wet"], seed=1)["wet"], 0.38)
        self.averages(network.sample({"wet": 0}, seed=1)["rain"][0], 0.06 / 0.62)

    def test_mistakes_change_nothing(self) -> None:
        for evidence in ({"wet": "Yes"}, {"dry": "yes"}, {"rain": 2}, {"wet": True}):
            self.assertRaises(ValueError, self.network.infer, evidence)
        self.assertRaises(ValueError, self.network.add_variable, "c", 2, [0.5, 0.5], ["rain"])
        self.assertRaises(ValueError, self.network.add_variable, "c", ["a", "a"], [0.5, 0.5])
        self.assertEqual(self.network.variables, ["rain", "wet"])


class Fields(Case):
    def test_chains_of_spins(self) -> None:
        edges = mc.Field.lattice_edges(4)
        self.agrees(mc.Field.ising(edges, 0.5).log_partition(seed=1), np.log(2 * (2 * np.cosh(0.5)) ** 3))
        self.agrees(mc.Field.potts(3, edges).log_partition(seed=1), np.log(3 * (np.e + 2) ** 3))
        self.assertRaises(ValueError, mc.Field.ising, edges, [1, 1])

    def test_factors(self) -> None:
        field = mc.Field([2, 3])
        self.assertEqual(field.shape, (2, 5))
        field.add_factor([0, 1], np.log([[1, 1, 1], [1, 2, 5]]))
        field.add_block([0, 1])
        field.clamp({0: 1})
        field.set_derived(lambda stream, x: x.sum(), ["total"])
        self.has_means(field.sample(draws=300, seed=1).derived, 2.5)
        self.assertRaises(ValueError, field.add_factor, [0, 1], np.zeros((3, 2)))
        self.assertRaises(ValueError, field.add_factor, [-1], np.zeros(3))


class Learning(Case):
    def test_rbm(self) -> None:
        states = np.array(list(itertools.product([0, 1], repeat=3)))
        machine = mc.RBM(3, 2, seed=1)
        machine.train(states[[0, 7] * 16], epochs=2000, seed=1)
        machine.save(self.folder / "rbm")
        weights, visible, hidden = mc.RBM.load(self.folder / "rbm").parameters()
        chances = np.exp(-machine.free_energy(states) - machine.log_partition().value)
        self.assertAlmostEqual(chances.sum(), 1)
        self.assertGreater(chances[0] + chances[7], 0.5)
        np.testing.assert_allclose(machine.features(states), 1 / (1 + np.exp(-states @ weights.T - hidden)))
        self.averages(machine.draw(2000, seed=1), chances @ states)
        completed = machine.complete([[1, 1, np.nan]] * 2000, steps=50, seed=1)
        self.averages(completed.probabilities[:, 2], chances[7] / chances[6:].sum())
        twin = pickle.loads(pickle.dumps(machine))
        twin.set_parameters(np.zeros((2, 3)), np.zeros(3))
        np.testing.assert_allclose(twin.log_pseudo_likelihood(states), -3 * np.log(2))
        self.assertRaises(ValueError, twin.set_parameters, weights.T)
        self.assertRaises(ValueError, twin.features, states[:, :2])

    def test_learn_a_mean(self) -> None:
        data = mc.Stream(1).normal(2, size=16)
        chains: list[dict[str, Any]] = [
            dict(move=lambda stream, mean, x: stream.normal(mean[0], size=x.shape)),
            dict(log_density=lambda mean, x: (-0.5 * (x - mean) ** 2, mean - x), kernel="nuts", chains=2),
        ]
        for keywords in chains:
            fitted = mc.learn(lambda mean, x: x - mean, [0], data, epochs=1000, seed=1, **keywords)
            self.agrees(fitted, [data.mean()])
