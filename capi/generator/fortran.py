"""Writes the raw Fortran declarations, and the stream's fills, which all have one form."""

import textwrap

from .headers import Api, Function, HeaderError, Parameter, Type

NOTICE = "! Written by capi/generate from the C headers. Do not edit."

KINDS = {
    "int32_t": "integer(c_int32_t)",
    "mcs_status": "integer(c_int32_t)",
    "int64_t": "integer(c_int64_t)",
    "uint64_t": "integer(c_int64_t)",
    "double": "real(c_double)",
    "char": "character(kind=c_char)",
    "void": "integer(c_int8_t)",
}

# Fortran 2008 cannot pass NULL for an array or a procedure. Where the module must, it passes an address.
NULLABLE = {
    "mcs_draws_quantile.std_error",
    "mcs_options_set_progress.progress",
    "mcs_target_check_gradient.x",
}

FILL_SHAPES = ("", "(:)", "(:, :)", "(:, :, :)")


def source(lines: list[str]) -> str:
    """Joins statements, continuing those that are too long for a line."""
    folded = []
    for line in lines:
        indent = " " * (len(line) - len(line.lstrip()) + 4)
        folded.append(" &\n".join(textwrap.wrap(line, 108, subsequent_indent=indent, break_long_words=False)))
    return "\n".join([NOTICE, *folded, ""])


def declare(api: Api, function: Function, parameter: Parameter) -> str:
    name, base, pointers = parameter.name, parameter.type.base, parameter.type.pointers
    nullable = f"{function.name}.{name}" in NULLABLE
    if any(base == callback.name for callback in api.callbacks):
        return f"type(c_funptr), value :: {name}" if nullable else f"procedure(c_{base}) :: {name}"
    if pointers == 0:
        return f"{KINDS[base]}, value :: {name}"
    if pointers == 2 and parameter.type.const:
        return f"type(c_ptr), intent(in) :: {name}(*)"
    if pointers == 2:
        return f"type(c_ptr), intent(out) :: {name}"
    if nullable or base in api.handles or (base == "void" and name.endswith("user")):
        return f"type(c_ptr), value :: {name}"
    return f"{KINDS[base]}, intent({'in' if parameter.type.const else 'inout'}) :: {name}(*)"


def interface(api: Api, function: Function, binding: str) -> list[str]:
    name = f"c_{function.name}"
    kind = "subroutine" if function.result == Type("void", 0, False) else "function"
    arguments = ", ".join(parameter.name for parameter in function.parameters)
    body = ["import", "implicit none", *(declare(api, function, each) for each in function.parameters)]
    if kind == "function":
        body.append(f"{'type(c_ptr)' if function.result.pointers else KINDS[function.result.base]} :: {name}")
    head = f"    {kind} {name}({arguments}) {binding}"
    return [head, *(f"      {line}" for line in body), f"    end {kind}"]


def constants_module(api: Api) -> str:
    lines = ["module mcsample_constants", "  implicit none"]
    lines += [f"  integer, parameter :: {name} = {value}" for name, value in api.constants.items()]
    return source([*lines, "end module"])


def raw_module(api: Api) -> str:
    present = {f"{function.name}.{each.name}" for function in api.functions for each in function.parameters}
    if NULLABLE - present:
        raise HeaderError(f"NULLABLE names arguments that no header has: {sorted(NULLABLE - present)}")
    lines = ["! Each C name has the prefix c_, and a pointer to one number is an array of one."]
    lines += ["module mcsample_raw", "  use, intrinsic :: iso_c_binding", "  implicit none", ""]
    lines.append("  abstract interface")
    for callback in api.callbacks:
        lines += interface(api, callback, "bind(c)")
    lines += ["  end interface", "", "  interface"]
    for function in api.functions:
        lines += interface(api, function, f'bind(c, name="{function.name}")')
    return source([*lines, "  end interface", "end module"])


def is_fill(function: Function) -> bool:
    """Whether it reads mcs_draw_NAME(stream, numbers..., n, out)."""
    names = [parameter.name for parameter in function.parameters]
    return (
        function.name.startswith("mcs_draw_")
        and names[:1] + names[-2:] == ["stream", "n", "out"]
        and all(parameter.type.pointers == 0 for parameter in function.parameters[1:-1])
    )


def fill_bindings(api: Api) -> str:
    lines = []
    for function in filter(is_fill, api.functions):
        name = function.name.removeprefix("mcs_draw_")
        specifics = ", ".join(f"{name}_rank_{rank}" for rank in range(len(FILL_SHAPES)))
        lines += [f"    procedure, private :: {specifics}", f"    generic :: {name} => {specifics}"]
    return source(lines)


def fill(function: Function, rank: int) -> list[str]:
    numbers = function.parameters[1:-2]
    names = "".join(f"{number.name}, " for number in numbers)
    kind = KINDS[function.parameters[-1].type.base]
    body = [
        "class(mcs_stream), intent(inout) :: self",
        *(f"{KINDS[number.type.base]}, intent(in) :: {number.name}" for number in numbers),
        f"{kind}, intent(out) :: values{FILL_SHAPES[rank]}",
        "integer, intent(out), optional :: stat",
        "character(*), intent(inout), optional :: errmsg",
    ]
    call = f"call check(c_{function.name}(self%c_handle(), {names}{{}}), stat, errmsg)"
    if rank == 0:
        body += [f"{kind} :: one(1)", "one = 0", call.format("1_i8, one"), "values = one(1)"]
    else:
        body.append(call.format("size(values, kind=i8), values"))
    name = f"{function.name.removeprefix('mcs_draw_')}_rank_{rank}"
    head = f"  recursive subroutine {name}(self, {names}values, stat, errmsg)"
    return ["", head, *(f"    {line}" for line in body), "  end subroutine"]


def fills(api: Api) -> str:
    ranks = range(len(FILL_SHAPES))
    return source([line for f in filter(is_fill, api.functions) for rank in ranks for line in fill(f, rank)])
