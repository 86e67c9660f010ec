#include "mcsample/anneal.h"

#include "estimate_handle.hpp"
#include "mcmc/anneal_box.hpp"
#include "mcmc/anneal_state.hpp"
#include "options_handle.hpp"
#include "stream_handle.hpp"

using namespace mcs;
using namespace mcs::capi;

namespace {

template <class Function, class... Arguments>
bool call_usable(std::string_view name, Function* function, Arguments... arguments) {
  const int32_t result = call_user(name, function, arguments...);
  if (result < 0) fail(Fault::stopped, "the ", name, " callback returned ", result);
  return result == 0;
}

// As construct, for an estimate that the caller may decline.
template <class Run>
mcs_status with_optional_estimate(const char* function, mcs_estimate** out, Run&& run) noexcept {
  return out != nullptr ? construct(function, out, run) : guarded(function, run);
}

}  // namespace

mcs_status mcs_anneal(int64_t dim, const double* lower, const double* upper, mcs_density_fn objective,
                      void* user, mcs_stream* stream, const mcs_options* options, double* best,
                      mcs_estimate** out) {
  return with_optional_estimate(__func__, out, [&] {
    const size_t size = require_count("dim", dim, 1);
    non_null("objective", objective);
    const BoxProblem problem{
        array("lower", lower, size), array("upper", upper, size), [&](std::span<const double> x) {
          double value = kNaN;
          return call_usable("objective", objective, dim, x.data(), &value, user) ? value : kInfinity;
        }};
    return anneal_box(problem, stream_of(stream), options_or_defaults(options), array("best", best, size));
  });
}

mcs_status mcs_anneal_state(int64_t size, void* state, mcs_energy_fn energy, void* energy_user,
                            mcs_neighbour_fn neighbour, void* neighbour_user, mcs_stream* stream,
                            const mcs_options* options, mcs_estimate** out) {
  return with_optional_estimate(__func__, out, [&] {
    const auto bytes = array("state", static_cast<std::byte*>(state), require_count("size", size, 1));
    non_null("energy", energy);
    non_null("neighbour", neighbour);
    const AnnealStates space{
        [&](const std::byte* at) {
          double value = kNaN;
          return call_usable("energy", energy, size, at, &value, energy_user) ? value : kInfinity;
        },
        [&](Stream& own, std::byte* at, double value) -> std::optional<double> {
          mcs_stream lent = lend(own);
          if (!call_usable("neighbour", neighbour, &lent, size, at, &value, neighbour_user))
            return std::nullopt;
          return value;
        }};
    return anneal_state(space, bytes, stream_of(stream), options_or_defaults(options));
  });
}
