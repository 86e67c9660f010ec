"""Streams, fills and distributions."""

import copy
import pickle
import random
from concurrent.futures import ThreadPoolExecutor
from typing import Any

import numpy as np
from support import LOG_ROOT_2PI, Case, normal

import mcsample as mc
from mcsample import Dist, Stream

COVARIANCE = [[1.0, 0.5], [0.5, 2.0]]
# Each family's parameters by name, and its mean.
FAMILIES: dict[str, tuple[dict[str, Any], Any]] = {
    "uniform": (dict(lower=1, upper=4), 2.5),
    "normal": (dict(mean=3, sd=2), 3),
    "truncated_normal": (dict(lower=10, upper=11), 10.098068),
    "log_normal": (dict(log_mean=1, log_sd=0.5), np.exp(1.125)),
    "exponential": (dict(scale=2), 2),
    "gamma": (dict(shape=3, scale=2), 6),
    "log_of_gamma": (dict(shape=1), -np.euler_gamma),
    "inverse_gamma": (dict(shape=5, scale=2), 0.5),
    "beta": (dict(a=1, b=3), 0.25),
    "chi_squared": (dict(df=3), 3),
    "student_t": (dict(df=5, location=2), 2),
    "laplace": (dict(location=2, scale=3), 2),
    "logistic": (dict(location=2, scale=3), 2),
    "weibull": (dict(shape=2, scale=2), np.sqrt(np.pi)),
    "pareto": (dict(shape=5, scale=2), 2.5),
    "power_law": (dict(exponent=1, lower=1, upper=10), 9 / np.log(10)),
    "integer": (dict(lower=1, upper=6), 3.5),
    "bernoulli": (dict(p=0.2), 0.2),
    "binomial": (dict(trials=10, p=0.2), 2),
    "poisson": (dict(mean=4), 4),
    "geometric": (dict(p=0.2), 4),
    "negative_binomial": (dict(successes=2, p=0.2), 8),
    "categorical": (dict(weights=[1, 0, 3]), 1.5),
    "multinomial": (dict(trials=8, weights=[1, 3]), [2, 6]),
    "dirichlet": (dict(concentration=[1, 3]), [0.25, 0.75]),
    "multivariate_normal": (dict(mean=[1, 2], covariance=COVARIANCE), [1, 2]),
    "multivariate_t": (dict(df=5, location=[1, 2], scale=COVARIANCE), [1, 2]),
    "wishart": (dict(df=3, scale=COVARIANCE), 3 * np.array(COVARIANCE)),
}


class Streams(Case):
    def test_each_family_has_its_mean_as_a_fill_and_as_a_dist(self) -> None:
        for name, (parameters, mean) in FAMILIES.items():
            with self.subTest(name):
                values = getattr(Stream(1), name)(**parameters, size=4000)
                self.assertEqual(values.shape, (4000, *np.shape(mean)))
                self.averages(values, mean)
                dist = pickle.loads(pickle.dumps(getattr(Dist, name)(**parameters)))
                self.same(dist.draw(4000, seed=1), values)
                self.assertEqual(dist.draw(1).dtype, values.dtype)
                self.assertEqual(dist.log_density(values[:3]).shape, (3,))
        self.averages(Stream(1).cauchy(1, 2, 4000) > 3, 0.25)
        self.averages(Stream(1).normal_polar(1, 2, 4000), 1)
        self.averages(Stream(1).categorical([-np.inf, 0, np.log(3)], 4000, log=True), 1.75)

    def test_size_and_out(self) -> None:
        values = Stream(1).normal(size=6)
        self.assertIs(type(Stream(1).normal()), float)
        self.assertIs(type(Stream(1).poisson(3)), int)
        self.assertEqual(Stream(1).normal(), values[0])
        self.same(Stream(1).normal(size=(2, 3)), values.reshape(2, 3))
        self.assertIs(Stream(1).normal(out=(out := np.zeros(6))), out)
        self.same(out, values)
        self.assertEqual(Stream(1).dirichlet([1, 2], 0).shape, (0, 2))

    def test_parameters_broadcast(self) -> None:
        means, sds = np.array([[0.0], [100.0]]), [1, 2, 3]
        self.same(Stream(1).normal(means, sds), means + sds * Stream(1).normal(size=(2, 3)))
        self.averages(Stream(1).poisson([1, 30], (2000, 2)), [1, 30])
        x = np.arange(3.0)
        self.same(Stream(1).normal(x, out=x), np.arange(3) + Stream(1).normal(size=3))
        with self.assertRaisesRegex(ValueError, "sd is -1"):
            Stream(1).normal(0, [1, -1])

    def test_bad_arguments_never_reach_the_stream(self) -> None:
        stream: Any = Stream(1)
        frozen = np.zeros(3)
        frozen.flags.writeable = False
        for error, call in [
            (TypeError, lambda: stream.normal(out=np.zeros(3, np.float32))),
            (ValueError, lambda: stream.normal(out=np.zeros(6)[::2])),
            (ValueError, lambda: stream.normal(out=frozen)),
            (ValueError, lambda: stream.normal(size=4, out=np.zeros(3))),
            (ValueError, lambda: stream.normal(size=-1)),
            (ValueError, lambda: stream.normal([[1], [2]], size=2)),
            (TypeError, lambda: stream.normal("1")),
            (TypeError, lambda: stream.normal(1j)),
            (TypeError, lambda: stream.binomial(2.5, 0.5)),
            (ValueError, lambda: stream.integer(0, 2**64 + 5)),
            (ValueError, lambda: stream.dirichlet([1, 1, 1], out=np.zeros((3, 2)))),
            (ValueError, lambda: stream.multivariate_normal([0, 0, 0], COVARIANCE)),
            (ValueError, lambda: stream.wishart(5, np.ones((3, 2)))),
            (ValueError, lambda: stream.without_replacement(5, 2, [1, 1])),
            (ValueError, lambda: Stream(-1)),
            (ValueError, lambda: Dist.dirichlet([1, 1]).log_density([0.2, 0.3, 0.5])),
            (ValueError, lambda: Dist.histogram([0, 1], [1, 1])),
            (TypeError, lambda: Dist.product([stream])),
        ]:
            with self.subTest(call.__code__.co_firstlineno), self.assertRaises(error):
                call()  # type: ignore[no-untyped-call]
        self.assertEqual(stream.position, 0)

    def test_engines(self) -> None:
        # NumPy steps its counter before each block.
        philox = np.random.Philox(key=np.array([3, 4], np.uint64))
        self.same(Stream.philox(3, 4).bits(12)[4:], philox.random_raw(8))
        self.same(Stream.lcg(16807, 0, 2**31 - 1, 1).bits(2), [16807, 16807**2])
        source, twin = random.Random(1), random.Random(1)
        self.assertEqual(Stream.external(lambda: source.getrandbits(64)).bits(), twin.getrandbits(64))
        with self.assertRaises(ZeroDivisionError):
            Stream.external(lambda: 1 // 0).gamma(2, size=5)
        self.assertNotEqual(Stream().bits(), Stream().bits())

    def test_copies_and_positions(self) -> None:
        stream = Stream(1, 2)
        words = stream.bits(8)
        stream.position = 5
        for twin in (stream.copy(), copy.deepcopy(stream), pickle.loads(pickle.dumps(stream))):
            self.same(twin.bits(3), words[5:])
        self.assertRaises(mc.FormatError, Stream.from_bytes, stream.to_bytes()[:-1])

    def test_threads_may_share_a_stream(self) -> None:
        stream = Stream(1)
        with ThreadPoolExecutor(4) as pool:
            parts = list(pool.map(stream.bits, [20000] * 16))
        self.same(np.sort(np.concatenate(parts)), np.sort(Stream(1).bits(320000)))

    def test_orders(self) -> None:
        items, table = list(range(9)), np.arange(18).reshape(2, 9).T
        Stream(1).shuffle(items)
        Stream(1).shuffle(table)
        self.assertNotEqual(items, sorted(items))
        self.same(table, np.transpose([items, np.add(items, 9)]))
        self.same(np.sort(Stream(1).without_replacement(4, 2, [0, 1, 0, 1])), [1, 3])


class Distributions(Case):
    def test_functions_keep_shapes(self) -> None:
        self.assertAlmostEqual(Dist.normal().log_density(0), -LOG_ROOT_2PI)
        self.assertAlmostEqual(Dist.cauchy().cdf(1), 0.75)
        self.same(Dist.uniform(0, 2).quantile([[0.25], [0.5]]), [[0.5], [1]])
        self.same(Dist.product([Dist.uniform(0, 2), Dist.uniform(0, 4)]).quantile([0.5, 0.5]), [1, 2])
        self.assertEqual(repr(Dist.gamma(2)), "Dist.gamma(2, 1.0)")

    def test_from_data(self) -> None:
        self.assertAlmostEqual(Dist.histogram([0, 1, 1001], [1, 1]).quantile(0.5), 1)
        grid = Dist.grid([(0, 2), (0, 3)], [[0, 0, 0], [1, 0, 0]], placement="centres")
        self.same(pickle.loads(pickle.dumps(grid)).draw(), [1.5, 0.5])
        self.averages(Dist.kde([1, 2, 6], [1, 1, 2]).draw(4000, seed=1), 3.75)
        mixture = Dist.mixture([Dist.normal(), Dist.normal(4)], [1, 3])
        self.averages(copy.deepcopy(mixture).draw(4000, seed=1), 3)

    def test_from_functions(self) -> None:
        half = Dist.from_target(normal, 1, bounds=(0, None), vectorised=True)
        self.assertAlmostEqual(half.quantile(0.95), 1.959964, 5)
        self.assertAlmostEqual(Dist.from_quantile(np.sqrt).quantile(0.25), 0.5)
        self.assertAlmostEqual(Dist.from_cdf(np.square, (0, 1)).quantile(0.25), 0.5)
        own = Dist.from_callbacks(lambda stream, n: stream.normal([1, 2], size=(n, 2)), 2, normal)
        self.assertEqual(own.info("normalised"), 0)
        self.assertEqual(own.log_density([1, 1]), -1)
        joint = Dist.with_child(
            own, [1], lambda stream, parents: stream.normal(3 * parents), log_density=lambda parents, x: x
        )
        self.averages(joint.draw(2000, seed=1), [1, 2, 6])
        self.assertEqual(joint.log_density([1, 1, 5]), 4)

    def test_rejection(self) -> None:
        found = Dist.rejection(normal, Dist.cauchy(), vectorised=True, seed=1).draw_rejection(2000, seed=1)
        self.averages(found.values**2, 1)
        self.agrees(found.log_evidence, LOG_ROOT_2PI)
