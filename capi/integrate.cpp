#include "integrate/integrate.hpp"

#include <bit>

#include "cluster_call.hpp"
#include "dist_handle.hpp"
#include "draws_handle.hpp"
#include "estimate_handle.hpp"
#include "mcsample/integrate.h"
#include "options_handle.hpp"
#include "random/sobol.hpp"
#include "stream_handle.hpp"

using namespace mcs;
using namespace mcs::capi;

mcs_status mcs_integrate(int64_t dim, const double* lower, const double* upper, int64_t outputs,
                         mcs_batch_fn integrand, void* user, mcs_stream* stream, const mcs_options* options,
                         mcs_estimate** out) {
  return construct_on_cluster(__func__, options, out, [&] {
    const size_t size = require_count("dim", dim, 1);
    const Problem problem(array("lower", lower, size), array("upper", upper, size),
                          integrand_of(size, outputs, integrand, user));
    return integrate(problem, stream_of(stream), options_or_defaults(options));
  });
}

mcs_status mcs_dist_expectation(const mcs_dist* dist, int64_t outputs, mcs_batch_fn integrand, void* user,
                                mcs_stream* stream, const mcs_options* options, mcs_estimate** out) {
  return construct_on_cluster(__func__, options, out, [&] {
    const SharedDist law = dist_of("dist", dist);
    return integrate(Problem(law, integrand_of(law->dim(), outputs, integrand, user)), stream_of(stream),
                     options_or_defaults(options));
  });
}

mcs_status mcs_draws_expectation(const mcs_draws* draws, int64_t outputs, mcs_batch_fn integrand, void* user,
                                 const mcs_options* options, mcs_estimate** out) {
  return construct(__func__, out, [&] {
    const Draws& given = checked("draws", draws).value;
    return draws_expectation(given, integrand_of(given.dim(), outputs, integrand, user),
                             options_or_defaults(options));
  });
}

mcs_status mcs_sobol_points(mcs_stream* stream, int64_t dim, int64_t first, int64_t n, double* out) {
  return guarded(__func__, [&] {
    const size_t size = require_count("dim", dim, 1, Sobol::kMaxDim);
    const auto values = points("out", out, n, size);
    const Sobol plain(size, 64 - std::countl_zero(require_count("first", first) + static_cast<size_t>(n)));
    (stream == nullptr ? plain : plain.scrambled(StreamFamily(stream_of(stream))[0])).points(first, values);
  });
}
