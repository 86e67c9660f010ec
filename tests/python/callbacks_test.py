"""What crosses the border with C: exceptions, Ctrl-C, compiled functions, lifetimes and progress."""

import contextlib
import ctypes
import gc
import io
import signal
import threading
import traceback
import unittest
import weakref
from collections.abc import Iterator
from typing import Any
from unittest import mock

import numpy as np
from support import Case, normal, slope

import mcsample as mc

try:
    import numba  # type: ignore[import]
except ImportError:
    numba = None

SHORT: dict[str, Any] = dict(chains=2, warmup=100, draws=100, seed=1)
ENDLESS: dict[str, Any] = dict(warmup=50, thin=100, draws=10**7, time_limit=60, seed=1)


class Fault(Exception):
    pass


class Acting:
    """A normal density that does something at one of its calls."""

    def __init__(self, call: int, action: Any) -> None:
        self.left, self.action = call, action

    def __call__(self, x: Any) -> Any:
        self.left -= 1
        if self.left == 0:
            self.action()
        return normal(x)


def fail() -> None:
    raise Fault("from the callback")


def press_ctrl_c() -> None:
    signal.raise_signal(signal.SIGINT)


class Exceptions(Case):
    def test_they_come_back_from_workers_with_their_traceback(self) -> None:
        worked = threading.Event()

        def density(x: Any) -> Any:
            if mc.worker_index() == 0:
                worked.wait(10)
                return normal(x)
            worked.set()
            fail()

        try:
            mc.integrate(density, (0, 1), threads=2, method="plain")
        except Fault as error:
            frames = traceback.extract_tb(error.__traceback__)
            self.assertEqual([frame.name for frame in frames[-2:]], ["density", "fail"])
        else:
            self.fail("nothing was raised")

    def test_a_sampler_goes_on_after_one(self) -> None:
        sampler = mc.Sampler(Acting(300, fail), 1, **SHORT)
        self.assertRaises(Fault, sampler.run)
        self.same(sampler.run().values, mc.sample(normal, 1, **SHORT).values)

    def test_from_progress_and_from_nested_calls(self) -> None:
        self.assertRaises(Fault, mc.sample, normal, 1, progress=lambda *_: fail())
        self.assertRaises(Fault, mc.sample, lambda x: mc.integrate(Acting(5, fail), (0, 1)), 1)
        sampler: mc.Sampler = mc.Sampler(Acting(100, lambda: sampler.advance(1)), 1)
        self.assertRaises(mc.BusyError, sampler.run)


class Interruption(Case):
    def setUp(self) -> None:
        super().setUp()
        previous = signal.signal(signal.SIGINT, signal.default_int_handler)
        self.addCleanup(signal.signal, signal.SIGINT, previous)

    def interrupted(self, call: Any, *arguments: Any, **keywords: Any) -> Any:
        with self.assertRaises(mc.Interrupted) as caught:
            call(*arguments, **keywords)
        self.assertIs(signal.getsignal(signal.SIGINT), signal.default_int_handler)
        return caught.exception.result

    def test_a_sampler_keeps_its_draws_and_goes_on(self) -> None:
        keywords: dict[str, Any] = {**SHORT, "draws": 5000, "thin": 1}
        whole = mc.sample(normal, 1, **keywords).values
        sampler = mc.Sampler(Acting(3000, press_ctrl_c), 1, **keywords)
        part = self.interrupted(sampler.run).values
        self.assertTrue(0 < part.shape[1] < 5000)
        self.same(part, whole[:, : part.shape[1]])
        self.same(sampler.run().values, whole)

    def test_an_integral_so_far(self) -> None:
        found = self.interrupted(mc.integrate, Acting(20000, press_ctrl_c), (0, 1), method="plain", seed=1)
        self.agrees(found, -1 / 6)
        self.assertLess(found.info("evaluations"), 10**5)

    def test_a_second_press_breaks_into_a_stuck_function(self) -> None:
        reached = []

        def stuck() -> None:
            press_ctrl_c()
            press_ctrl_c()
            reached.append(True)

        self.assertIsInstance(self.interrupted(mc.sample, Acting(3000, stuck), 1), mc.Draws)
        self.assertEqual(reached, [])

    @unittest.skipIf(numba is None, "needs Numba")
    def test_with_a_compiled_function(self) -> None:
        sampling = threading.Event()

        def progress(stage: str, done: int, total: int) -> None:
            if done > 6000:
                sampling.set()

        def press() -> None:
            if sampling.wait(60):
                press_ctrl_c()

        (presser := threading.Thread(target=press)).start()
        density = mc.Compiled(shifted, np.zeros(1))
        draws = self.interrupted(mc.sample, density, 1, threads=2, progress=progress, **ENDLESS)
        presser.join()
        self.assertGreater(draws.shape[1], 0)
        self.assertIn("cancelled", [each.name for each in draws.warnings])


if numba is not None:

    @numba.cfunc(mc.signature("density"))  # type: ignore[misc]
    def shifted(dim: int, x: Any, log_density: Any, user: Any) -> int:
        log_density[0] = -0.5 * (x[0] - numba.carray(user, 1, np.float64)[0]) ** 2
        return 0


class CompiledFunctions(Case):
    @unittest.skipIf(numba is None, "needs Numba")
    def test_numba_on_threads_with_user_data(self) -> None:
        target = mc.Target(mc.Compiled(shifted, np.array([3.0])), 1)
        gc.collect()
        draws = mc.sample(target, threads=2, seed=1)
        self.has_means(draws, 3)
        self.same(draws.values, mc.sample(target, seed=1).values)
        self.assertRaisesRegex(TypeError, "mcs_batch_fn", mc.integrate, shifted, (0, 1))

    def test_ctypes(self) -> None:
        doubles = ctypes.POINTER(ctypes.c_double)

        def both(dim: int, x: Any, gradient: Any, log_density: Any, user: int) -> int:
            gradient[0], log_density[0] = -x[0], -0.5 * x[0] * x[0]
            return ctypes.c_int.from_address(user).value

        form = ctypes.CFUNCTYPE(ctypes.c_int32, ctypes.c_int64, doubles, doubles, doubles, ctypes.c_void_p)
        target = mc.Target(mc.Compiled(form(both), result := ctypes.c_int(0)), 1, gradient=True)
        self.same(mc.sample(target, **SHORT).values, mc.sample(normal, 1, gradient=slope, **SHORT).values)
        result.value = -1
        self.assertRaises(mc.StoppedError, mc.sample, target)


class Lifetimes(Case):
    def test_a_function_lives_as_long_as_its_last_holder(self) -> None:
        function = Acting(0, None)
        alive = weakref.ref(function)
        part = mc.Dist.from_callbacks(lambda s, n: s.normal(size=n), 1, function, normalised=True)
        dist = mc.Dist.mixture([part])
        del part
        sampler = mc.Sampler(normal, 1, proposal=dist, **SHORT)
        del function, dist
        gc.collect()
        draws = sampler.run()
        self.assertIsNotNone(alive())
        del sampler
        gc.collect()
        self.assertIsNone(alive())
        self.has_means(draws, 0)

    def test_arrays_may_be_kept_and_streams_may_not(self) -> None:
        kept = []

        def derived(stream: mc.Stream, x: Any) -> float:
            kept.append((stream, x))
            return 0.0

        draws = mc.sample(normal, 2, derived=derived, chains=1, warmup=100, draws=100)
        self.same([x for _, x in kept], draws.values[0])
        self.assertRaisesRegex(mc.HandleError, "lent to a callback", kept[0][0].normal)


class ProgressBars(Case):
    @contextlib.contextmanager
    def screen(self, terminal: bool, quiet_seconds: float) -> Iterator[io.StringIO]:
        text = io.StringIO()
        with mock.patch.object(text, "isatty", lambda: terminal), contextlib.redirect_stderr(text):
            with mock.patch("mcsample._progress.QUIET_SECONDS", quiet_seconds):
                yield text

    def test_only_long_runs_on_a_terminal_show_one_unasked(self) -> None:
        cases = [(True, 0, None, True), (True, 1000, None, False), (False, 0, None, False)]
        for terminal, quiet, asked, shown in [*cases, (True, 0, False, False), (False, 1000, True, True)]:
            with self.subTest((terminal, quiet, asked)), self.screen(terminal, quiet) as text:
                mc.sample(normal, 1, progress_bar=asked, **SHORT)
                self.assertRegex(text.getvalue(), r"#\] 100% sampling.*\n\Z" if shown else r"\A\Z")
