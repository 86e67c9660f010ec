"""A valid value for each argument of each function, by patterns of the function's name.

Later rules win. A list is an array, and a text is a text, the name of a handle in trip.h, that of a callback
in models.h, the words of some options, or a file that holds saved bytes. None is NULL. Outputs and user
pointers need no rule, and a handle or a callback needs none if it is named after its type.
"""

Baseline = None | int | float | str | list[int] | list[float]

SERIES = [1.0, 0.5, -0.5, 1.0]
UNITS = [1.0, 0.0, 0.0, 1.0, 0.0, 1.0, 1.0, 0.0]
MATRIX = [1.0, 0.5, 0.5, 1.0]
BOX: dict[str, Baseline] = {"lower": [0.0, 0.0], "upper": [2.0, 2.0]}
CHAINS = "chains=2 warmup=10 draws=10 thin=1"
POINTS = "max_evaluations=2000"

RULES: list[tuple[str, dict[str, Baseline]]] = [
    ("*", {"n": 2, "dim": 2, "count": 2, "first": 0, "index": 0, "parameter": 0, "capacity": 1 << 15,
           "outputs": 1, "name": "name", "path": "written", "options": "", "weights": [1.0, 3.0],
           "log_weights": [0.0, 1.0], "p": [0.25, 0.5], "x": [0.5, 1.0], "values": [0.5, 1.0],
           "integrand": "integrand", "parent_count": 1, "parents": [0]}),
    ("status_name", {"status": 1}),

    ("stream_*", {"seed": 1, "id": 0, "multiplier": 5, "increment": 1, "modulus": 16, "least": 0, "most": 1,
                  "position": 9}),
    ("draw_* dist_*", {"lower": 1, "upper": 2, "mean": 1.5, "sd": 1, "log_mean": 0, "log_sd": 1, "scale": 1,
                       "shape": 2, "a": 1, "b": 2, "df": 3, "location": 0, "exponent": 2, "p": 0.5,
                       "trials": 4, "successes": 2, "categories": 2, "concentration": [1.0, 3.0],
                       "order": 2, "population": 2}),
    ("*_multivariate_* *_wishart", {"mean": [0.0, 1.0], "location": [0.0, 1.0], "covariance": MATRIX,
                                    "scale": MATRIX}),
    ("shuffle", {"item_size": 8}),

    ("dist_*", {"key": "discrete", "quantile": "quantile", "log_density": "flat_density", "cdf": "cdf",
                "normalised": 1, "bins": 2, "edges": [0.0, 1.0, 2.0], "cells": [2, 1], "proposal": "wide"}),
    ("dist_quantile", {"p": [0.25, 0.5]}),
    ("dist_from_target", {"target": "line"}),
    ("dist_from_cdf", {"lower": 0}),
    ("dist_grid", BOX),
    ("dist_rejection", {"options": "log_bound=2"}),
    ("dist_draw_rejection", {"dist": "rejection"}),
    ("dist_kde", {"dim": 1, "points": [0.0, 1.0]}),
    ("dist_warning", {"dist": "warned_dist"}),

    ("target_*", {"lower": 0, "upper": 1, "second": 1, "density": "density"}),
    ("target_set_batch_density", {"density": "batch_density"}),
    ("target_add_jump", {"target": "models"}),
    ("options_*", {"key": "draws", "table": "run", "rank": 0, "ranks": 2, "parameters": [0, 1],
                   "kernel": "slice"}),
    ("options_set_int options_set_real", {"value": 1}),
    ("options_set_text", {"value": "text"}),

    ("sample sampler_create", {"options": CHAINS}),
    ("sampler_*", {"steps": 1, "draws": 1, "key": "complete"}),
    ("draws_*", {"chains": 1, "length": 1, "chain": 0, "model": 0}),
    ("draws_stat", {"key": "mean"}),
    ("draws_trace", {"key": "energy"}),
    ("draws_info estimate_info", {"key": "evaluations"}),
    ("draws_tuning", {"key": "step_size"}),
    ("draws_estimate draws_of_model", {"draws": "jumps", "key": "model_probabilities"}),
    ("estimate_interval", {"level": 0.9}),
    ("estimate_array", {"key": "values"}),

    ("integrate anneal", {**BOX, "objective": "objective", "options": POINTS}),
    ("anneal_state", {"size": 8, "state": [3.0], "options": POINTS}),
    ("dist_expectation importance importance_sample importance_proposal",
     {"proposal": "wide", "options": POINTS}),
    ("smc ais", {"options": "prior=wide particles=8 temperatures=3 moves=1 abs_tolerance=9"}),

    ("state_space_*", {"state_dim": 1, "observation_dim": 1, "parameter_dim": 1}),
    ("filter_* smooth_series particle_mcmc", {"parameters": [0.5], "length": 4, "y": SERIES, "coordinate": 0,
                                              "key": "ess"}),
    ("filter_create filter_series smooth_series", {"options": "particles=64"}),
    ("filter_particles", {"particles": 100}),
    ("filter_step", {"y": [1.0]}),
    ("particle_mcmc", {"prior": "line", "options": CHAINS + " particles=8"}),

    ("markov_*", {"states": 2, "count": 1, "matrices": [0.5, 0.5, 0.25, 0.75], "start": 0, "steps": 3,
                  "initial": [1.0, 1.0, 1.0], "distance": 0.25, "key": "period"}),
    ("network_*", {"states": 2, "table": [0.5, 0.5, 0.25, 0.75], "state": 0, "variable": 1,
                   "variables": [0, 1], "observed_states": [0, 4]}),
    ("network_find_*", {"variable": "a", "state": "0"}),
    ("network_sample", {"options": "draws=10"}),
    ("field_*", {"variables": [0, 1], "edges": [0, 1, 1, 2], "couplings": [1.0, 0.5],
                 "log_table": MATRIX, "values": [0, 1]}),
    ("lattice_edges", {"sides": [2, 3], "periodic": 0, "max_edges": 99}),
    ("field_create", {"variables": 2, "states": [2, 3]}),
    ("field_ising", {"variables": 3, "external": [0.0, 0.5, 1.0]}),
    ("field_potts", {"variables": 3, "states": 2, "external": [0.5] * 6}),
    ("field_sample", {"options": CHAINS}),
    ("rbm_*", {"visible": 4, "hidden": 3, "data": UNITS, "start": UNITS, "weights": [0.5] * 12,
               "visible_bias": [0.0] * 4, "hidden_bias": [0.0] * 3, "key": "epochs"}),
    ("rbm_train learn", {"options": "epochs=2"}),
    ("rbm_warning", {"rbm": "warned_rbm"}),
    ("learn", {"count": 1, "start": [0.0], "n": 4, "dim": 1, "data": SERIES, "move": None,
               "log_density": "learn_density", "gradient": "learn_gradient"}),
]
for kind in ("stream", "accumulator", "sampler", "filter", "network", "rbm"):
    RULES.append((f"{kind}_from_bytes {kind}_load {kind}_read", {"bytes": kind, "size": kind, "path": kind}))
