"""MCMC: targets, moves, samplers and draws."""

import pickle
import warnings
from typing import Any

import numpy as np
from support import LOG_ROOT_2PI, Case, normal, slope

import mcsample as mc

SHORT: dict[str, Any] = dict(chains=2, warmup=150, draws=300, seed=1)


class Targets(Case):
    def test_defaults(self) -> None:
        draws = mc.sample(normal, 2, seed=1)
        self.assertEqual(draws.values.shape, (4, 1000, 2))
        self.assertEqual(draws.warnings, [])
        self.has_means(draws, 0)
        self.near(draws.stat("sd"), 1, draws.stat("mcse_sd"))
        self.assertIn("ess_bulk", repr(draws))

    def test_every_form_of_a_function_gives_the_same_draws(self) -> None:
        def first(x: Any) -> Any:
            return -0.5 * x[..., 0] * x[..., 0]

        self.same(mc.sample(first, 1, **SHORT).values, mc.sample(first, 1, vectorised=True, **SHORT).values)
        expected = mc.sample(first, 1, gradient=slope, **SHORT)
        self.assertGreater(expected.trace("leapfrog_steps").min(), 0)
        for vectorised in (False, True):
            both = mc.sample(lambda x: (first(x), -x), 1, gradient=True, vectorised=vectorised, **SHORT)
            self.same(both.values, expected.values)

    def test_names_and_constraints(self) -> None:
        draws = mc.sample(
            lambda x: 0.0,
            names={"a": 1, "cuts": 2, "p": 3},
            gradient=np.zeros_like,
            bounds={"a": (2, 4), "cuts": (0, 3)},
            ordered="cuts",
            simplex=range(3, 6),
            derived=lambda stream, x: [2 * x[0], stream.normal(5)],
            derived_names=["twice", "noise"],
            **SHORT,
        )
        self.assertEqual(draws.names[:3], ["a", "cuts[1]", "cuts[2]"])
        self.has_means(draws, [3, 1, 2, 1 / 3, 1 / 3, 1 / 3])
        self.has_means(draws.derived, [6, 5])
        self.same(draws["p"], draws.values[:, :, 3:])
        self.same(draws["twice"], 2 * draws["a"])
        self.assertRaisesRegex(KeyError, "did you mean 'cuts'", draws.__getitem__, "cut")

    def test_check_gradient(self) -> None:
        mc.Target(normal, 2, gradient=slope).check_gradient()
        with self.assertRaisesRegex(mc.ModelError, r"x\[2\]"):
            mc.Target(normal, 2, gradient=lambda x: -x * [1, 2]).check_gradient([1, 1])

    def test_mistakes_are_named(self) -> None:
        mistakes: list[tuple[type[Exception], str, dict[str, Any]]] = [
            (mc.OptionError, "chains", dict(chain=2)),
            (mc.OptionError, "vectorised", dict(vectorized=True)),
            (ValueError, "names cover 1", dict(names=["a"])),
            (ValueError, "each of 2", dict(bounds=[(0, 1)] * 3)),
            (ValueError, r"init has shape \(2, 4\)", dict(init=np.zeros((2, 4)))),
            (mc.ModelError, r"gradient returned shape \(3,\)", dict(gradient=lambda x: np.zeros(3))),
            (mc.ModelError, "must return one number", dict(target=slope)),
            (TypeError, "not None", dict(target=lambda x: None)),
            (TypeError, "must be a function", dict(target=3)),
            (TypeError, "given to the Target", dict(target=mc.Target(normal, 2), bounds=(0, 1))),
            (TypeError, "give dim", dict(dim=None)),
        ]
        for error, message, keywords in mistakes:
            keywords = {"target": normal, "dim": 2, **keywords}
            with self.subTest(message), self.assertRaisesRegex(error, message):
                mc.sample(**keywords)

    def test_warnings_point_at_the_caller(self) -> None:
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always")
            draws = mc.sample(normal, 1, chains=2, warmup=50, draws=2e1, seed=1)
        self.assertEqual({each.filename for each in caught}, {__file__})
        self.assertEqual([each.message for each in caught], draws.warnings)
        self.assertIn((7, "low_ess"), [(each.code, each.name) for each in draws.warnings])


class Moves(Case):
    def test_proposal_with_its_ratio(self) -> None:
        def proposal(stream: mc.Stream, x: Any) -> Any:
            step = stream.normal()
            return x * np.exp(step), step

        self.has_means(mc.sample(lambda x: -x[0], 1, bounds=(0, None), proposal=proposal, seed=1), 1)
        self.has_means(mc.sample(normal, 1, proposal=mc.Dist.cauchy(1), **SHORT), 0)

    def test_gibbs_blocks(self) -> None:
        blocks = {"a": lambda stream, x: stream.normal(7), ("b", 2): "slice"}
        self.has_means(mc.sample(normal, names=["a", "b", "c"], blocks=blocks, **SHORT), [7, 0, 0])

    def test_reversible_jump(self) -> None:
        def jump(stream: mc.Stream, model: int, x: Any, to: int) -> Any:
            if to == 0:
                return x[:1], -0.5 * x[1] ** 2 - LOG_ROOT_2PI
            u = stream.normal()
            return [x[0], u], 0.5 * u**2 + LOG_ROOT_2PI

        models = [mc.Target(normal, 1), mc.Target(normal, 2)]
        odds = np.array([2, np.exp(LOG_ROOT_2PI)])
        for move in (jump, None):
            draws = mc.sample(mc.Target.from_models(models, [2, 1], {(0, 1): move}), **SHORT)
            self.agrees(draws.estimate("model_probabilities"), odds / odds.sum())
            self.assertEqual(draws.of_model(1).shape[2], 2)


class Samplers(Case):
    def test_saving_and_pickling_keep_the_bits(self) -> None:
        whole = mc.sample(normal, 2, gradient=slope, **SHORT)
        sampler = mc.Sampler(normal, 2, gradient=slope, **SHORT)
        sampler.advance(200)
        self.assertEqual((sampler.finished, sampler.draws.shape), (False, (2, 50, 2)))
        self.assertEqual((sampler.info("complete"), sampler.info("iterations")), (0, 200))
        sampler.save(path := self.folder / "été.state")
        for twin in (mc.Sampler.load(path, normal, 2, gradient=slope), pickle.loads(pickle.dumps(sampler))):
            self.same(twin.run().values, whole.values)
        twin.extend(10)
        self.assertEqual(twin.run().shape, (2, 310, 2))
        self.assertRaises(OSError, mc.Sampler.load, self.folder / "none", normal, 2)

    def test_sink_and_progress(self) -> None:
        rows: dict[tuple[int, int], Any] = {}
        mc.sample(normal, 1, sink=lambda chain, draw, values: rows.update({(chain, draw): values}), **SHORT)
        self.same([rows[1, i] for i in range(300)], mc.sample(normal, 1, **SHORT).values[1])
        cut = mc.sample(normal, 1, progress=lambda stage, done, total: stage == "sampling", draws=10**7)
        self.assertIn("cancelled", [each.name for each in cut.warnings])

    def test_draws(self) -> None:
        draws = mc.sample(normal, 2, gradient=slope, derived=lambda stream, x: x[0], **SHORT)
        flat = np.asarray(draws).reshape(-1, 2)
        np.testing.assert_allclose(draws.quantile([0.1, 0.5, 0.9]), np.quantile(flat, [0.1, 0.5, 0.9], 0).T)
        medians, errors = draws.quantile(0.5, std_error=True)
        self.near(medians, 0, errors)
        np.testing.assert_allclose(draws.autocorrelation(3)[:, 0], 1)
        self.assertEqual(draws.info("evaluations"), sum(draws.info("evaluations", i) for i in range(2)))
        self.assertGreater(draws.tuning("step_size", 1)[0], 0)
        self.same(mc.Draws(draws.values).stat("rhat"), draws.stat("rhat"))
        twin = pickle.loads(pickle.dumps(draws))
        self.assertEqual(repr(twin), repr(draws))
        self.same(twin.derived.values, draws.derived.values)
        self.same(twin.trace("energy"), draws.trace("energy"))
        draws.write_csv(self.folder / "draws.csv", 1)
        self.assertIn("x.2", (self.folder / "draws.csv").read_text())
        self.assertRaisesRegex(ValueError, "shape", mc.Draws, flat)
