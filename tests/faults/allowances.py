"""The spoilt arguments that a function must accept, each as its header or the manual says.

A row has patterns of functions, of arguments and of the spoils in sweep.py. One that matches nothing is an
error.
"""

ALLOWANCES = [
    ("*_destroy status_name", "*", "*"),

    # Optional inputs.
    ("dist_from_quantile dist_from_cdf dist_from_callbacks", "log_density", "NULL"),
    ("dist_with_child", "draw quantile log_density", "NULL"),
    ("dist_mixture dist_kde target_from_models draw_without_replacement", "weights", "NULL"),
    ("field_ising field_potts", "couplings external", "NULL"),
    ("importance importance_sample", "proposal", "NULL"),
    ("importance_proposal", "integrand", "NULL"),
    ("options_describe", "table", "NULL empty"),
    ("options_set_progress", "progress", "NULL"),
    ("rbm_draw", "start", "NULL"),
    ("rbm_set_parameters", "weights *_bias", "NULL"),
    ("sobol_points", "stream", "NULL"),
    ("state_space_set_*", "guide look_ahead density", "NULL"),
    ("stream_create_external", "uniform", "NULL"),
    ("target_add_jump", "jump", "NULL"),
    ("target_check_gradient", "x", "NULL"),

    # Optional outputs.
    ("*_name *_summary *_warning options_describe", "length code", "NULL"),
    ("*_to_bytes", "size", "NULL"),
    ("*_shape", "chains length dim states count variables visible hidden *_dim", "NULL"),
    ("*_quantile estimate_value", "std_error value", "NULL"),
    ("draws_tuning estimate_array lattice_edges network_parents network_table", "count", "NULL"),
    ("network_states", "first count", "NULL"),
    ("anneal anneal_state network_add_variable", "out", "NULL"),
    ("importance importance_from_weights", "expectations log_evidence", "NULL"),
    ("filter_series", "means log_likelihood", "NULL"),
    ("network_infer", "marginals log_evidence", "NULL"),
    ("filter_particles", "x log_weights", "NULL"),
    ("psis", "smoothed_log_weights pareto_k", "NULL"),
    ("rbm_parameters", "weights *_bias", "NULL"),
    ("rbm_complete", "draws probabilities", "NULL"),
    ("target_check_gradient", "wrong", "NULL"),

    # Infinite bounds, logarithms of zero, and points far out.
    ("*_truncated_normal target_set_bounds integrate dist_from_cdf", "lower", "-inf [-inf]"),
    ("*_truncated_normal target_set_bounds integrate dist_from_cdf *_power_law", "upper", "inf [inf]"),
    ("*", "log_weights log_table", "[-inf]"),
    ("field_potts", "external", "[-inf]"),
    ("dist_log_density dist_cdf", "x", "[inf] [-inf]"),

    # NaN for what is missing, and draws as they came.
    ("filter_step filter_series smooth_series particle_mcmc", "y", "[NaN]"),
    ("rbm_complete", "data", "[NaN]"),
    ("draws_create", "values", "[NaN] [inf] [-inf]"),

    # Options are checked by the call that uses them.
    ("options_set_int options_set_real options_set_text options_set_reals", "value values",
     "-1 min max 2^* NaN inf -inf [NaN] [inf] [-inf] empty"),
    ("options_add_*", "parameters", "[max] [2^*]"),

    # Integers that measure no array.
    ("*", "capacity max_edges", "max 2^*"),
    ("draws_info draws_write_csv", "chain", "-1"),
    ("field_clamp", "values", "[-1]"),
    ("lattice_edges", "periodic", "*"),
    ("*_integer", "lower", "-1 min"),
    ("*_integer", "upper", "max 2^*"),
    ("*_binomial *_multinomial", "trials", "max 2^*"),
    ("sampler_advance markov_distribution", "steps", "max 2^*"),
]

# These may also fail, and not by the argument's name: it is valid, but the rest of the call does not suit it.
DEPENDS = [
    ("dist_with_child", "earlier", "NULL"),
    # The model's callbacks are to make sense of these.
    ("filter_* smooth_series particle_mcmc", "parameters y", "[inf] [-inf]"),
]
