#include "integrate/importance.hpp"

#include <numeric>

#include "cluster_call.hpp"
#include "dist/resample.hpp"
#include "dist/weights.hpp"
#include "dist_handle.hpp"
#include "draws_handle.hpp"
#include "estimate_handle.hpp"
#include "integrate/importance_proposal.hpp"
#include "mcsample/importance.h"
#include "options_handle.hpp"
#include "results/psis.hpp"
#include "stream_handle.hpp"
#include "target_handle.hpp"

using namespace mcs;
using namespace mcs::capi;

namespace {

// A copy, so that a callback may change or destroy the handle meanwhile.
Target copy_of(const mcs_target* target) { return checked("target", target).value; }

SharedDist proposal_of(const mcs_dist* proposal) {
  return proposal == nullptr ? nullptr : dist_of("proposal", proposal);
}

}  // namespace

mcs_status mcs_importance(const mcs_target* target, const mcs_dist* proposal, int64_t outputs,
                          mcs_batch_fn integrand, void* user, mcs_stream* stream, const mcs_options* options,
                          mcs_estimate** expectations, mcs_estimate** log_evidence) {
  return construct_pair(
      __func__, "expectations and log_evidence", expectations, log_evidence,
      [&] {
        const Target copy = copy_of(target);
        require_count("outputs", outputs);
        const Integrand function =
            expectations == nullptr ? Integrand{0, {}} : integrand_of(copy.dim(), outputs, integrand, user);
        return importance(copy, proposal_of(proposal), function, stream_of(stream),
                          options_or_defaults(options));
      },
      options);
}

mcs_status mcs_importance_from_weights(int64_t n, const double* log_weights, int64_t outputs,
                                       const double* values, const mcs_options* options,
                                       mcs_estimate** expectations, mcs_estimate** log_evidence) {
  return construct_pair(__func__, "expectations and log_evidence", expectations, log_evidence, [&] {
    const size_t count = require_count("n", n, 1);
    require_count("outputs", outputs);
    const size_t width = expectations == nullptr ? 0 : require_count("outputs", outputs, 1);
    return importance_from_weights(array("log_weights", log_weights, count), width,
                                   array("values", values, checked_product("n * outputs", count, width)),
                                   options_or_defaults(options));
  });
}

mcs_status mcs_importance_sample(const mcs_target* target, const mcs_dist* proposal, mcs_stream* stream,
                                 const mcs_options* options, mcs_draws** out) {
  return construct_on_cluster(__func__, options, out, [&] {
    return importance_draws(copy_of(target), proposal_of(proposal), stream_of(stream),
                            options_or_defaults(options));
  });
}

mcs_status mcs_importance_proposal(const mcs_target* target, mcs_batch_fn integrand, void* user,
                                   mcs_stream* stream, const mcs_options* options, mcs_dist** out) {
  return construct_on_cluster(__func__, options, out, [&] {
    const Target copy = copy_of(target);
    const Integrand function =
        integrand == nullptr ? Integrand{0, {}} : integrand_of(copy.dim(), 1, integrand, user);
    return importance_proposal(copy, function, stream_of(stream), options_or_defaults(options));
  });
}

mcs_status mcs_psis(int64_t n, const double* log_weights, const mcs_options* options,
                    double* smoothed_log_weights, double* pareto_k) {
  return guarded(__func__, [&] {
    const auto given = array("log_weights", log_weights, require_count("n", n, 1));
    const Settings settings(options_or_defaults(options), {&psis_options()});
    weights_from_logs("log_weights", given);  // for its checks
    std::vector<double> smoothed(given.begin(), given.end());
    store_optional(pareto_k, psis(smoothed, settings.real("relative_efficiency")));
    if (smoothed_log_weights != nullptr) std::ranges::copy(smoothed, smoothed_log_weights);
  });
}

mcs_status mcs_resample(int64_t n, const double* log_weights, mcs_stream* stream, const mcs_options* options,
                        int64_t count, int64_t* out) {
  return guarded(__func__, [&] {
    const auto given = array("log_weights", log_weights, require_count("n", n, 1));
    const Settings settings(options_or_defaults(options), {&resample_options()});
    const std::vector<double> weights = weights_from_logs("log_weights", given);
    resample(stream_of(stream), resampling_of(settings), weights, std::reduce(weights.begin(), weights.end()),
             array("out", out, require_count("count", count)));
  });
}
