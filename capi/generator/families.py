"""Writes each family's Fortran fills and its distribution's constructor, from its declarations in C."""

from collections.abc import Iterable
from dataclasses import dataclass
from itertools import product

from .fortran import source
from .headers import Api, Function, HeaderError, Parameter

# What the C types do not tell. An extent is read from the arrays that follow it, and gives a value its rank.
VALUE_RANKS = {"categories": 1, "dim": 1, "order": 2}
MATRICES = {"covariance", "scale"}
# Families whose values are indices, each with the weight that is never drawn.
INDICES = {"categorical": "0.0_dp", "categorical_log": "-infinity"}
HAND_WRITTEN = {"mcs_draw_without_replacement"}

REAL, WIDE, NARROW = "real(dp)", "integer(i8)", "integer(c_int32_t)"
SUFFIXES = {REAL: "", WIDE: "_int64", NARROW: "_int32"}


@dataclass(frozen=True)
class Family:
    name: str
    parameters: tuple[Parameter, ...]
    output: str
    has_dist: bool

    @property
    def arrays(self) -> list[str]:
        return [each.name for each in self.parameters if each.type.pointers]

    @property
    def extent(self) -> str:
        """The parameter that sizes the arrays, or nothing."""
        return next((each.name for each in self.parameters if each.name in VALUE_RANKS), "")

    @property
    def given(self) -> list[Parameter]:
        """The parameters that a Fortran caller passes."""
        return [each for each in self.parameters if each.name != self.extent]

    @property
    def value_rank(self) -> int:
        return 0 if self.name in INDICES else VALUE_RANKS.get(self.extent, 0)

    @property
    def count_kinds(self) -> list[str]:
        return [WIDE, NARROW] if any(each.type.base == "int64_t" for each in self.given) else [REAL]


def describe(fill: Function, dist: Function | None) -> Family:
    name = fill.name.removeprefix("mcs_draw_")
    family = Family(name, fill.parameters[1:-2], fill.parameters[-1].type.base, dist is not None)
    if dist is not None and dist.parameters[:-1] != family.parameters:
        raise HeaderError(f"{dist.name} and {fill.name} differ in their parameters")
    if bool(family.arrays) != bool(family.extent):
        raise HeaderError(f"{fill.name} must size its arrays by one of {sorted(VALUE_RANKS)}")
    return family


def read(api: Api) -> list[Family]:
    """The functions that read mcs_draw_NAME(stream, parameters..., n, out)."""
    functions = {function.name: function for function in api.functions}
    found = []
    for name, function in functions.items():
        names = [parameter.name for parameter in function.parameters]
        is_fill = name.startswith("mcs_draw_") and names[:1] + names[-2:] == ["stream", "n", "out"]
        if is_fill and name not in HAND_WRITTEN:
            found.append(describe(function, functions.get(name.replace("_draw_", "_dist_", 1))))
    return found


def assumed_shape(rank: int) -> str:
    return f"({', '.join(':' * rank)})" if rank else ""


def array_rank(name: str) -> int:
    return 2 if name in MATRICES else 1


def subroutine(
    name: str, owner: str, family: Family, counts: str, extra: list[str], body: list[str]
) -> list[str]:
    """A procedure of `owner` that takes the family's parameters, then the arguments named in `extra`."""
    groups: dict[str, list[str]] = {}
    for each in family.given:
        shape = assumed_shape(array_rank(each.name)) if each.type.pointers else ""
        groups.setdefault(REAL if each.type.base == "double" else counts, []).append(each.name + shape)
    arguments = ["self", *(each.name for each in family.given), *extra, "stat", "errmsg"]
    lines = [f"class({owner}), intent(inout) :: self"]
    lines += [f"{kind}, intent(in) :: {', '.join(names)}" for kind, names in groups.items()]
    lines += ["integer, intent(out), optional :: stat", "character(*), intent(inout), optional :: errmsg"]
    head = f"  recursive subroutine {name}({', '.join(arguments)})"
    return [head, *(f"    {line}" for line in lines + body), "  end subroutine"]


def passed(parameters: Iterable[Parameter], family: Family, counts: str) -> str:
    """Actual arguments, with the counts widened."""
    narrow = [each for each in family.given if each.type.base == "int64_t" and counts == NARROW]
    return "".join(f"int({each.name}, i8), " if each in narrow else f"{each.name}, " for each in parameters)


def misfit_check(routine: str, name: str, extents: str, extent: str, rank: int) -> str:
    needed = ", ".join([extent] * rank)
    return f'if (misfit("{routine}", "{name}", {extents}, [{needed}], stat, errmsg)) return'


def sizing(routine: str, family: Family) -> list[str]:
    """Takes the extent from the first array, and holds the matrices to it."""
    if not family.extent:
        return []
    lines = [f"integer(i8) :: {family.extent}", f"{family.extent} = size({family.arrays[0]}, 1, i8)"]
    for name in family.arrays:
        if name != family.arrays[0] or array_rank(name) > 1:
            lines.append(misfit_check(routine, name, f"shape({name}, i8)", family.extent, array_rank(name)))
    return lines


def shared_fill(family: Family) -> list[str]:
    """What all ranks and kinds of a fill with array parameters have in common."""
    routine, rank = f"mcs_draw_{family.name}", family.value_rank
    kind = REAL if family.output == "double" else WIDE
    body = ["integer(i8), intent(in) :: extents(:)", f"{kind}, intent(inout) :: values(*)"]
    body += sizing(routine, family)
    if rank:
        body.append(misfit_check(routine, "values", "extents", family.extent, rank))
    n = f"product(extents({rank + 1}:))"
    call = f"c_{routine}(self%c_handle(), {passed(family.parameters, family, WIDE)}{n}, values)"
    body.append(f"call check_indexed({call}, stat, errmsg)")
    if family.name in INDICES:
        body.append(f"if (succeeded(stat)) values(:{n}) = values(:{n}) + 1")
    return subroutine(f"fill_{family.name}", "mcs_stream", family, WIDE, ["extents", "values"], body)


def fill_body(family: Family, counts: str, kind: str, rank: int) -> list[str]:
    routine = f"mcs_draw_{family.name}"
    arguments = passed(family.given, family, counts)
    buffer = "one" if rank == 0 else "wide" if kind == NARROW else "values"
    n = "size(values, kind=i8)" if rank else "1_i8"
    if family.extent:
        extents = "shape(values, i8)" if rank else "[1_i8]"
        call = f"call fill_{family.name}(self, {arguments}{extents}, {buffer}, stat, errmsg)"
    else:
        call = f"call check(c_{routine}(self%c_handle(), {arguments}{n}, {buffer}), stat, errmsg)"
    if rank == 0:
        last = f'narrowed("{routine}", one(1), stat, errmsg)' if kind == NARROW else "one(1)"
        one = f"{REAL if kind == REAL else WIDE} :: one(1)"
        return [f"{kind}, intent(out) :: values", one, "one = 0", call, f"values = {last}"]
    # With `contiguous`, the code that packs a strided array is compiled only where one is passed.
    values = f"{kind}, contiguous, intent(out) :: values{assumed_shape(rank)}"
    if kind != NARROW:
        return [values, call]
    return [
        values,
        "integer(i8), allocatable :: wide(:)",
        f'if (no_room("{routine}", {n}, wide, stat, errmsg)) return',
        call,
        f'call narrow("{routine}", wide, values, stat, errmsg)',
    ]


def specific_fills(family: Family) -> dict[str, list[str]]:
    kinds = {"double": [REAL], "int64_t": [WIDE, NARROW], "uint64_t": [WIDE]}[family.output]
    ranks = (family.value_rank, family.value_rank + 1) if family.value_rank else range(4)
    found = {}
    for counts, kind, rank in product(family.count_kinds, kinds, ranks):
        name = f"{family.name}{SUFFIXES[counts]}{SUFFIXES[kind]}_rank_{rank}"
        body = fill_body(family, counts, kind, rank)
        found[name] = subroutine(name, "mcs_stream", family, counts, ["values"], body)
    return found


def constructors(family: Family) -> dict[str, list[str]]:
    routine = f"mcs_dist_{family.name}"
    found = {}
    for counts in family.count_kinds if family.has_dist else []:
        arguments = passed(family.parameters, family, counts)
        check = "check_indexed" if family.arrays else "check"
        if family.name in INDICES:
            # An empty category 0 makes C itself count from 1, also inside what is built on this distribution.
            arguments = f"{family.extent} + 1, [{INDICES[family.name]}, {family.arrays[0]}], "
            check = "check"
        body = ["type(c_ptr) :: address", *sizing(routine, family)]
        body.append(f"call {check}(c_{routine}({arguments}address), stat, errmsg)")
        body.append("call own(self, address, c_mcs_dist_destroy)")
        name = f"make_{family.name}{SUFFIXES[counts]}"
        found[name] = subroutine(name, "mcs_dist", family, counts, [], body)
    return found


def bindings(name: str, specifics: list[str]) -> list[str]:
    if len(specifics) < 2:
        return [f"    procedure :: {name} => {specific}" for specific in specifics]
    names = ", ".join(specifics)
    return [f"    procedure, private :: {names}", f"    generic :: {name} => {names}"]


def files(api: Api) -> dict[str, str]:
    """The text of each file in capi/fortran/generated."""
    lines: dict[str, list[str]] = {"fill_bindings": [], "fills": [], "family_bindings": [], "families": []}
    for family in read(api):
        fills, makers = specific_fills(family), constructors(family)
        lines["fill_bindings"] += bindings(family.name, list(fills))
        lines["fills"] += ["", *(shared_fill(family) if family.extent else []), *sum(fills.values(), [])]
        lines["family_bindings"] += bindings(family.name, list(makers))
        lines["families"] += sum(makers.values(), [])
    return {f"{name}.f90": source(text) for name, text in lines.items()}
