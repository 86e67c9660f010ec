"""Writes the table of sweep.h for every function in the headers: sweep.py INCLUDE_FOLDER OUTPUT."""

import re
import sys
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from allowances import ALLOWANCES, DEPENDS
from baselines import RULES, Baseline
from generator import headers
from generator.headers import Api, Function, Parameter

NOT_FINITE = {"NaN": "NAN", "inf": "INFINITY", "-inf": "-INFINITY"}
EXTREME_REALS = ("0", "-1", "1e308", "-1e308", "5e-324")
IMPOSSIBLE = {"-1": "-1", "min": "INT64_MIN", "max": "INT64_MAX", "2^61": "INT64_C(1) << 61"}
# Each is a small number once it is cut to 32 bits.
LARGE = {"2^32+1": "(INT64_C(1) << 32) + 1", "2^59": "INT64_C(1) << 59"}
# A large but possible length is a promise about the caller's own array, which no library can check.
LENGTHS = "n count dim size length chains bins categories order variables states parent_count item_size " \
          "population"
INDICES = "index first second parameter chain model coordinate start state variable rank " \
          "parents parameters variables edges values observed_states"


@dataclass(frozen=True)
class Spoil:
    name: str
    value: str = ".pointer = NULL"
    outcome: str = "kRefused"
    element: int = -1
    harm: str = "kReplace"


def matches(patterns: str, name: str) -> bool:
    return any(re.fullmatch(".*".join(map(re.escape, each.split("*"))), name) for each in patterns.split())


def baseline_of(function: Function, name: str, default: Baseline = "?") -> Baseline:
    found = [rule[name] for patterns, rule in RULES if name in rule and matches(patterns, function.name[4:])]
    if not found and default == "?":
        sys.exit(f"{function.name} has no valid value for {name}; add one to baselines.py")
    return found[-1] if found else default


def integer_spoils(name: str, large: str | None, element: int = -1) -> Iterator[Spoil]:
    """`large` is the outcome for a size that could exist, or None if it is not to be tried."""
    for values, outcome in ((IMPOSSIBLE, "kRefused"), (LARGE, large), ({"0": "0", "1": "1"}, "kEither")):
        for label, value in values.items() if outcome else ():
            yield Spoil(name.format(label), f".integer = {value}", str(outcome), element)


def real_spoils(name: str, element: int = -1) -> Iterator[Spoil]:
    for label, value in NOT_FINITE.items():
        yield Spoil(name.format(label), f".real = {value}", "kRefused", element)
    for value in EXTREME_REALS:
        yield Spoil(name.format(value), f".real = {value}", "kEither", element)


def handle_spoils(name: str, element: int = -1) -> Iterator[Spoil]:
    yield Spoil(name.format("NULL"), element=element)
    yield Spoil(name.format("wrong_kind"), element=element, harm="kWrongKind")
    yield Spoil(name.format("destroyed"), element=element, harm="kDestroyed")


def plan_number(function: Function, parameter: Parameter) -> tuple[str, list[Spoil]]:
    name, base = parameter.name, parameter.type.base
    value = baseline_of(function, name)
    if base == "double":
        return f"kPlain, {{.real = {value}}}", list(real_spoils("{}"))
    fields = f"kPlain, {{.integer = {value}}}"
    if isinstance(value, str):
        fields = f'kSavedSize, {{.pointer = "{value}"}}'
    if base == "uint64_t":
        return fields, [Spoil(each, f".integer = {each}", "kEither") for each in ("0", "1", "-1")]
    if base != "int64_t":
        return fields, [Spoil(each, f".integer = {each}") for each in ("-1", "INT32_MIN", "INT32_MAX")]
    arrays = {each.name for each in function.parameters
              if each.type.pointers and each.type.base in ("double", "int64_t", "uint64_t", "void")
              and not each.name.endswith("user")}
    if (matches(LENGTHS, name) and (arrays or function.name.endswith("_product"))
            or name == "outputs" and "values" in arrays):
        return fields, list(integer_spoils("{}", None))
    is_index = matches(INDICES, name) and function.name != "mcs_sobol_points"
    return fields, list(integer_spoils("{}", "kRefused" if is_index else "kEither"))


def plan_array(function: Function, parameter: Parameter) -> tuple[str, list[Spoil]]:
    values = baseline_of(function, parameter.name)
    if isinstance(values, str):
        return f'kSaved, {{.pointer = "{values}"}}', [Spoil("NULL")]
    if not isinstance(values, list):
        sys.exit(f"{function.name} needs a list for {parameter.name} in baselines.py")
    base, spoils = parameter.type.base, [Spoil("NULL")]
    for element in sorted({0, len(values) - 1}):
        if base == "double":
            spoils += real_spoils("[{}]", element)
        elif base == "int64_t":
            spoils += integer_spoils("[{}]", "kRefused" if matches(INDICES, parameter.name) else "kEither",
                                     element)
    literal = f"({'double' if base == 'void' else base}[]){{{', '.join(map(str, values))}}}"
    return f"kArray, {{.pointer = {literal}}}, {8 * len(values)}", spoils


def plan_handle(function: Function, parameter: Parameter) -> tuple[str, list[Spoil]]:
    kind, spoils = parameter.type.base[4:], list(handle_spoils("{}"))
    destroy = f".destroy = destroy_{kind}"
    if parameter.type.pointers == 2 and not parameter.type.const:
        return f"kResult, {destroy}", [Spoil("NULL")]
    if kind == "options":
        if parameter.type.const:
            spoils[0] = Spoil("NULL", outcome="kAccepted")  # for all the defaults
        return f'kOptions, {{.pointer = "{baseline_of(function, "options")}"}}, {destroy}', spoils
    make = f".make = make_{baseline_of(function, parameter.name, kind.replace('state_space', 'model'))}"
    if parameter.type.pointers == 2:
        return f"kHandles, {make}, {destroy}", [Spoil("NULL"), *handle_spoils("[{}]", 1)]
    return f"kHandle, {make}, {destroy}", spoils


def plan(api: Api, function: Function, parameter: Parameter) -> tuple[str, list[Spoil]]:
    """The fields of an Argument after its name, and its spoils."""
    name, kind = parameter.name, parameter.type
    if kind.base in api.handles:
        return plan_handle(function, parameter)
    if kind.base.endswith("_fn"):
        model = baseline_of(function, name, kind.base[4:-3])
        if model is None:
            return "kPlain", []
        checked = f"1 ? model_{model} : ({kind.base})0"  # the compiler compares the two types
        return f"kPlain, {{.callback = (void (*)(void))({checked})}}", [Spoil("NULL")]
    if kind.pointers == 0:
        return plan_number(function, parameter)
    if name.endswith("user"):
        return "kPlain", []
    if kind.const and kind.base == "char":
        return (f'kPlain, {{.pointer = "{baseline_of(function, name)}"}}',
                [Spoil("NULL"), Spoil("empty", '.pointer = ""'),
                 Spoil("odd", r'.pointer = "%n%s\xff/\n"', "kEither")])
    return plan_array(function, parameter) if kind.const or name == "state" else ("kOutput", [Spoil("NULL")])


def passed(index: int, parameter: Parameter) -> str:
    kind = parameter.type
    if kind.base.endswith("_fn"):
        return f"({kind.base})a[{index}].callback"
    return f"a[{index}]." + ("pointer" if kind.pointers else "real" if kind.base == "double" else "integer")


def entry(api: Api, function: Function, unused: set[tuple[str, str, str]]) -> str:
    call = f"{function.name}({', '.join(passed(*each) for each in enumerate(function.parameters))})"
    body = f"return {call};" if function.result.base == "mcs_status" else f"{call}; return MCS_OK;"
    arguments, spoils = [], []
    for index, parameter in enumerate(function.parameters):
        fields, harms = plan(api, function, parameter)
        arguments.append(f'  {{"{parameter.name}", {fields}}},\n')
        for spoil in harms:
            names = (function.name[4:], parameter.name, spoil.name)
            rows = {row for row in ALLOWANCES + DEPENDS if all(map(matches, row, names))}
            unused -= rows
            outcome = "kEither" if rows & set(DEPENDS) else "kAccepted" if rows else spoil.outcome
            spoils.append(f'  {{"{spoil.name}", {index}, {spoil.element}, {spoil.harm}, {{{spoil.value}}}, '
                          f'{outcome}}},\n')
    return (f"static mcs_status call_{function.name}(const Value* a) {{ {body} }}\n"
            f"static const Argument arguments_{function.name}[] = {{\n{''.join(arguments)}  {{0}}}};\n"
            f"static const Spoil spoils_{function.name}[] = {{\n{''.join(spoils)}  {{0}}}};\n")


def source(api: Api) -> str:
    unused = set(ALLOWANCES + DEPENDS)
    entries = "".join(entry(api, function, unused) for function in api.functions)
    if unused:
        sys.exit(f"these allowances match nothing: {unused}")
    lines = ["#include <math.h>", '#include "sweep.h"']
    lines += [f"static void destroy_{kind[4:]}(void* handle) {{ {kind}_destroy(handle); }}"
              for kind in api.handles]
    lines += [f"static void* make_{name}(Trip* trip) {{ return new_{name}(trip); }}"
              for name in sorted(set(re.findall(r"\.make = make_(\w+)", entries)))]
    lines += [entries, "const Function kFunctions[] = {"]
    lines += [f'  {{"{each.name}", call_{each.name}, arguments_{each.name}, spoils_{each.name}}},'
              for each in api.functions]
    return "\n".join([*lines, "};", f"const int kFunctionCount = {len(api.functions)};", ""])


if __name__ == "__main__":
    Path(sys.argv[2]).write_text(source(headers.read(Path(sys.argv[1]))), encoding="utf-8")
