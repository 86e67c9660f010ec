"""comm=, under mpirun. Each rank runs this file as a script."""

import os
import shutil
import subprocess
import sys
import unittest
from importlib.util import find_spec
from typing import Any

from support import Case, normal, slope

import mcsample as mc


def check_rank(comm: Any) -> None:
    case = Case()
    points = []

    def counted(x: Any) -> Any:
        points.append(len(x))
        return normal(x)

    def results(**more: Any) -> list[Any]:
        more.update(vectorised=True, seed=1)
        return [
            mc.integrate(counted, [(0, 1)] * 2, max_evaluations=50000, **more).value,
            mc.importance(counted, proposal=mc.Dist.cauchy(), max_evaluations=50000, **more)[1].value,
            mc.sample(counted, 2, gradient=slope, chains=2, warmup=100, draws=100, **more).values,
            mc.smc(counted, prior=mc.Dist.normal(), **more).values,
        ]

    alone = results()
    whole = sum(points)
    for shared, expected in zip(results(comm=comm), alone):
        case.same(shared, expected)
    case.assertLess(sum(points) - whole, 0.75 * whole)

    unseeded = mc.integrate(normal, (0, 1), vectorised=True, max_evaluations=10000, comm=comm).value
    case.assertEqual(comm.allgather(unseeded), [unseeded] * comm.size)

    with case.assertRaises(ZeroDivisionError if comm.rank == 1 else mc.StoppedError):
        mc.integrate(lambda x: x * (1 // (comm.rank - 1)), (0, 1), vectorised=True, comm=comm)
    print("passed", flush=True)


@unittest.skipUnless(shutil.which("mpirun") and find_spec("mpi4py"), "needs mpirun and mpi4py")
class Cluster(Case):
    def test_two_ranks_share_the_work_and_keep_the_bits(self) -> None:
        allowed = ("ALLOW_RUN_AS_ROOT", "ALLOW_RUN_AS_ROOT_CONFIRM", "MCA_rmaps_base_oversubscribe")
        environment = {**os.environ, **{f"OMPI_{name}": "1" for name in allowed}}
        command = ["mpirun", "-n", "2", sys.executable, "-W", "ignore", "-m", "mpi4py", __file__]
        done = subprocess.run(command, env=environment, capture_output=True, text=True, timeout=120)
        self.assertEqual((done.returncode, done.stdout.count("passed")), (0, 2), done.stderr)


if __name__ == "__main__":
    from mpi4py import MPI

    check_rank(MPI.COMM_WORLD)
