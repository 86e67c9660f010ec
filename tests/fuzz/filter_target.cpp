// Fuzzes mcs_filter_from_bytes.
#include <limits>

#include "fuzz/harness.hpp"
#include "support/state_spaces.hpp"

namespace fuzz {
namespace {

const support::LinearModel kRiver;

Owned<mcs_state_space> river_model() { return kRiver.state_space({.guide = true, .look_ahead = true}); }

Seeds filter_seeds() {
  struct Run {
    const char* method;
    const char* resampling;
    int particles;
    size_t steps;
  };
  Seeds seeds;
  for (const auto& [method, resampling, particles, steps] : {Run{"bootstrap", "systematic", 1, 0},
                                                             {"bootstrap", "multinomial", 3, 2},
                                                             {"guided", "residual", 8, 30},
                                                             {"auxiliary", "stratified", 8, 30},
                                                             {"bootstrap", "systematic", 50, 40}}) {
    const auto filter = make<mcs_filter>(
        mcs_filter_create, river_model(), kRiver.parameters.data(), support::stream(1),
        support::options({{"method", method}, {"resampling", resampling}, {"particles", particles}}));
    for (size_t t = 0; t < steps; ++t) ok(mcs_filter_step(filter, &support::nile()[t]));
    seeds.push_back(bytes_of(mcs_filter_to_bytes, filter));
  }
  return seeds;
}

void inspect_filter(const mcs_filter* filter) {
  inspect(try_make<mcs_estimate>(mcs_filter_log_likelihood, filter));
  inspect(try_make<mcs_estimate>(mcs_filter_means, filter));
  const std::array<double, 3> p = {0, 0.3, 1};
  std::array<double, 3> quantiles{};
  std::array<double, 3> errors{};
  attempt(mcs_filter_quantile(filter, 0, std::ssize(p), p.data(), quantiles.data(), errors.data()));
  double particles = 0;
  ok(mcs_filter_info(filter, "particles", &particles));
  std::vector<double> x(static_cast<size_t>(particles));
  std::vector<double> log_weights(x.size());
  attempt(mcs_filter_particles(filter, std::ssize(x), x.data(), log_weights.data()));
}

bool use_filter(const std::string& bytes) {
  const auto model = river_model();
  const auto load = [&](int64_t size, const void* state, mcs_filter** out) {
    return mcs_filter_from_bytes(model, size, state, nullptr, out);
  };
  return load_and_use(load, mcs_filter_to_bytes, bytes, [](const Owned<mcs_filter>& filter) {
    inspect_filter(filter);
    // The outlier forces a resampling.
    for (const double y : {900.0, std::numeric_limits<double>::quiet_NaN(), 3000.0, 800.0})
      attempt(mcs_filter_step(filter, &y));
    inspect_filter(filter);
  });
}

}  // namespace

const Target kFilter{"filter", filter_seeds, use_filter};

}  // namespace fuzz
