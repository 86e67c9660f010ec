"""Writes the raw Fortran declarations and constants."""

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

# Fortran 2008 cannot pass NULL for an array, an output or a procedure, nor an array of any type. Where the
# module must, it passes an address.
BY_ADDRESS = {
    "mcs_anneal_state.state",
    "mcs_dist_with_child.draw",
    "mcs_dist_with_child.log_density",
    "mcs_dist_with_child.quantile",
    "mcs_dist_from_callbacks.log_density",
    "mcs_dist_from_cdf.log_density",
    "mcs_dist_from_quantile.log_density",
    "mcs_dist_kde.weights",
    "mcs_dist_mixture.weights",
    "mcs_draw_without_replacement.weights",
    "mcs_draws_quantile.std_error",
    "mcs_energy_fn.state",
    "mcs_field_ising.couplings",
    "mcs_field_ising.external",
    "mcs_field_potts.couplings",
    "mcs_field_potts.external",
    "mcs_filter_particles.log_weights",
    "mcs_filter_particles.x",
    "mcs_filter_quantile.std_error",
    "mcs_filter_series.log_likelihood",
    "mcs_filter_series.means",
    "mcs_guide_fn.parameters",
    "mcs_guide_fn.previous",
    "mcs_importance.expectations",
    "mcs_importance.integrand",
    "mcs_importance.log_evidence",
    "mcs_importance_from_weights.expectations",
    "mcs_importance_from_weights.log_evidence",
    "mcs_importance_proposal.integrand",
    "mcs_initial_fn.parameters",
    "mcs_learn.log_density",
    "mcs_learn.move",
    "mcs_learn_density_fn.gradient",
    "mcs_neighbour_fn.state",
    "mcs_network_infer.log_evidence",
    "mcs_network_infer.marginals",
    "mcs_observation_fn.parameters",
    "mcs_options_set_progress.progress",
    "mcs_rbm_complete.draws",
    "mcs_rbm_complete.probabilities",
    "mcs_rbm_draw.start",
    "mcs_rbm_parameters.hidden_bias",
    "mcs_rbm_parameters.visible_bias",
    "mcs_rbm_parameters.weights",
    "mcs_rbm_set_parameters.hidden_bias",
    "mcs_rbm_set_parameters.visible_bias",
    "mcs_rbm_set_parameters.weights",
    "mcs_shuffle.items",
    "mcs_state_space_create.initial",
    "mcs_state_space_create.observation",
    "mcs_state_space_create.transition",
    "mcs_state_space_set_guide.guide",
    "mcs_state_space_set_look_ahead.look_ahead",
    "mcs_state_space_set_transition_density.density",
    "mcs_stream_create_external.uniform",
    "mcs_target_add_jump.jump",
    "mcs_target_check_gradient.x",
    "mcs_target_from_models.weights",
    "mcs_transition_density_fn.parameters",
    "mcs_transition_fn.parameters",
}


def source(lines: list[str]) -> str:
    """Joins statements, continuing those that are too long for a line."""
    folded = []
    for line in lines:
        indent = " " * (len(line) - len(line.lstrip()) + 4)
        folded.append(" &\n".join(textwrap.wrap(line, 108, subsequent_indent=indent, break_long_words=False)))
    return "\n".join([NOTICE, *folded, ""])


def declare(api: Api, function: Function, parameter: Parameter) -> str:
    name, base, pointers = parameter.name, parameter.type.base, parameter.type.pointers
    by_address = f"{function.name}.{name}" in BY_ADDRESS
    if any(base == callback.name for callback in api.callbacks):
        return f"type(c_funptr), value :: {name}" if by_address else f"procedure(c_{base}) :: {name}"
    if pointers == 0:
        return f"{KINDS[base]}, value :: {name}"
    if by_address:
        return f"type(c_ptr), value :: {name}"
    if pointers == 2 and parameter.type.const:
        return f"type(c_ptr), intent(in) :: {name}(*)"
    if pointers == 2:
        return f"type(c_ptr), intent(out) :: {name}"
    if base in api.handles or (base == "void" and name.endswith("user")):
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
    routines = api.functions + api.callbacks
    present = {f"{function.name}.{each.name}" for function in routines for each in function.parameters}
    if BY_ADDRESS - present:
        raise HeaderError(f"BY_ADDRESS names arguments that no header has: {sorted(BY_ADDRESS - present)}")
    lines = ["! Each C name has the prefix c_, and a pointer to one number is an array of one."]
    lines += ["module mcsample_raw", "  use, intrinsic :: iso_c_binding", "  implicit none", ""]
    lines.append("  abstract interface")
    for callback in api.callbacks:
        lines += interface(api, callback, "bind(c)")
    lines += ["  end interface", "", "  interface"]
    for function in api.functions:
        lines += interface(api, function, f'bind(c, name="{function.name}")')
    return source([*lines, "  end interface", "end module"])
