"""Writes the lists that pin the ABI down."""

from .headers import Api
from .options import Option


def version_script(api: Api) -> str:
    names = "".join(f"    {name};\n" for name in sorted(function.name for function in api.functions))
    notice = "/* Written by capi/generate from the C headers. Do not edit. */"
    return f"{notice}\n{{\n  global:\n{names}  local:\n    *;\n}};\n"


def snapshot(api: Api, options: list[Option]) -> str:
    """The promises that abidiff cannot see, one a line. The release number is not among them."""
    lines = [f"constant {name} {value}" for name, value in api.constants.items()]
    lines = [line for line in lines if not line.startswith("constant MCS_VERSION_")]
    lines += [f"option {option.table} {option.key} {option.type}" for option in options]
    return "\n".join(["# Written by capi/generate. Do not edit.", *sorted(lines), ""])
