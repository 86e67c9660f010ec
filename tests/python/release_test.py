"""What Python programs of release 1.0 rely on is still there. As a script, this lists today's names."""

import inspect
import runpy
import unittest
from collections.abc import Iterator
from pathlib import Path

import mcsample as mc

RELEASE = Path(__file__).resolve().parents[1] / "abi" / "1.0"


def promises(name: str, thing: object) -> Iterator[str]:
    """A line for each name, and for each argument: its place if it has one, and whether it has a default."""
    yield name
    if inspect.isclass(thing):
        ours = [base for base in thing.__mro__ if base.__module__.startswith("mcsample")]
        for member in dir(thing):
            own = any(member in vars(base) for base in ours)
            if own and (member == "__init__" or not member.startswith("_")):
                yield from promises(f"{name}.{member}", getattr(thing, member))
    elif inspect.isfunction(thing) or inspect.ismethod(thing):
        for place, argument in enumerate(inspect.signature(thing).parameters.values()):
            if argument.name == "self":
                continue
            where = f" at {place}" if argument.kind is argument.POSITIONAL_OR_KEYWORD else ""
            yield f"{name}({argument.name}){where}"
            if argument.default is not argument.empty:
                yield f"{name}({argument.name}) is optional"


def todays_promises() -> list[str]:
    return [line for name in sorted(mc.__all__) for line in promises(name, getattr(mc, name))]


class ReleaseTest(unittest.TestCase):
    def test_the_client_runs(self) -> None:
        runpy.run_path(str(RELEASE / "client.py"), run_name="__main__")

    def test_no_name_or_argument_is_lost(self) -> None:
        promised = set((RELEASE / "python.txt").read_text("utf-8").splitlines())
        self.assertIn("sample(seed) is optional", promised)
        self.assertEqual(promised - set(todays_promises()), set())


if __name__ == "__main__":
    print(*todays_promises(), sep="\n")
