// The long calibration run: second moments of a bivariate normal from 2e7 NUTS draws, in which a bias of 0.4%
// would be some eight standard errors. It fails if one is beyond four.
#include <algorithm>
#include <array>
#include <cstdio>

#include "support/estimates.hpp"
#include "support/sampling.hpp"

using namespace support;

namespace {

constexpr int kChains = 4;
constexpr int kDraws = 5'000'000;
constexpr int kBatch = 10'000;

// Means (0, 3), sds (1, 2), correlation 0.5.
int32_t bivariate(int64_t /*dim*/, const double* x, double* g, double* log_density, void* /*user*/) {
  const double a = x[0];
  const double b = (x[1] - 3) / 2;
  g[0] = -(a - b / 2) / 0.75;
  g[1] = -(b - a / 2) / 1.5;
  *log_density = -(a * a - a * b + b * b) / 1.5;
  return 0;
}

// The means of long batches are as good as independent. Each moment is in units of its exact value.
struct Batches {
  Owned<mcs_accumulator> means = make<mcs_accumulator>(mcs_accumulator_create, 3);
  std::array<std::array<double, 3>, kChains> open{};
};

int32_t gather(int64_t chain, int64_t draw, int64_t /*count*/, const double* x, void* user) {
  auto& batches = *static_cast<Batches*>(user);
  std::array<double, 3>& mean = batches.open[chain];
  mean[0] += x[0] * x[0] / kBatch;
  mean[1] += x[0] * (x[1] - 3) / kBatch;
  mean[2] += (x[1] - 3) * (x[1] - 3) / (4 * kBatch);
  if ((draw + 1) % kBatch != 0) return 0;
  const mcs_status status = mcs_accumulator_add(batches.means, 1, mean.data());
  mean = {};
  return status;
}

}  // namespace

int main() try {
  const auto model = make<mcs_target>(mcs_target_create, 2);
  ok(mcs_target_set_gradient(model, bivariate, nullptr));
  Batches batches;
  const auto settings = options({{"chains", kChains}, {"draws", kDraws}});
  ok(mcs_options_set_sink(settings, gather, &batches));
  make<mcs_draws>(mcs_sample, model, stream(1), settings);
  const auto moments = make<mcs_estimate>(mcs_accumulator_estimate, batches.means);
  ok(mcs_estimate_print(moments));
  return std::max({value(moments, 0).z(1), value(moments, 1).z(1), value(moments, 2).z(1)}) < 4 ? 0 : 1;
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 1;
}
