// The sampler's own cost for each leapfrog step, its gain from a second thread, and its growth with
// dimension.
#include <malloc.h>

#include <array>
#include <cmath>
#include <cstdio>

#include "support/sampling.hpp"
#include "timing.hpp"

using namespace support;

namespace {

// Rubin (1981), non-centred.
int32_t eight_schools(int64_t /*dim*/, const double* x, double* g, double* log_density, void* /*user*/) {
  constexpr std::array<double, 8> kEffect = {28, 8, -3, 7, -1, 1, 18, 12};
  constexpr std::array<double, 8> kError = {15, 10, 16, 11, 9, 11, 10, 18};
  const double mu = x[8];
  const double tau = x[9];
  double sum = -mu * mu / 50 - std::log1p(tau * tau / 25);
  g[8] = -mu / 25;
  g[9] = -2 * tau / (25 + tau * tau);
  for (int j = 0; j < 8; ++j) {
    const double z = (kEffect[j] - mu - tau * x[j]) / kError[j];
    sum -= (z * z + x[j] * x[j]) / 2;
    g[j] = z / kError[j] * tau - x[j];
    g[8] += z / kError[j];
    g[9] += z / kError[j] * x[j];
  }
  *log_density = sum;
  return 0;
}

void overhead() {
  const auto model = make<mcs_target>(mcs_target_create, 10);
  ok(mcs_target_set_gradient(model, eight_schools, nullptr));
  ok(mcs_target_set_bounds(model, 9, 0, INFINITY));
  const auto draws = sample(model, 1);
  const auto steps = static_cast<int64_t>(info(draws, "evaluations"));
  const std::vector<double> points = values(draws);
  const auto callback_alone = [&] {
    std::array<double, 11> out{};
    for (int64_t i = 0; i < steps; ++i) {
      eight_schools(10, &points[i % 4000 * 10], out.data(), &out[10], nullptr);
      benchmark::DoNotOptimize(out);
    }
  };
  const auto seconds = bench::best_seconds({{"", [&] { sample(model, 1); }}, {"", callback_alone}}, 50);
  std::printf("eight schools: %.3f us a step beyond the callback's %.3f us, warm-up and storage included\n",
              1e6 * (seconds[0] - seconds[1]) / static_cast<double>(steps),
              1e6 * seconds[1] / static_cast<double>(steps));
}

void threads() {
  Posterior costly = synthetic_posterior("logistic");
  costly.log_density = [once = costly.log_density](const double* x, double* gradient) {
    for (int i = 0; i < 4; ++i) once(x, gradient);
    return once(x, gradient);
  };
  std::array<std::vector<double>, 2> results;
  const auto with = [&](int count) {
    return [&, count] { results[count - 1] = values(sample(target(costly), 1, {{"threads", count}})); };
  };
  const auto seconds = bench::best_seconds({{"", with(1)}, {"", with(2)}}, 3);
  std::printf("two threads: %.2f times as fast, %s bits\n", seconds[0] / seconds[1],
              results[0] == results[1] ? "the same" : "OTHER");
}

void growth(double correlation) {
  for (const int64_t dim : {1000, 3000, 10000}) {
    const Posterior posterior = scaled_normal(dim, correlation);
    const auto in_use = [] { return static_cast<double>(mallinfo2().uordblks + mallinfo2().hblkhd); };
    const double before = in_use();
    const auto sampler = make<mcs_sampler>(mcs_sampler_create, target(posterior), stream(1),
                                           options({{"warmup", 150}, {"chains", 1}, {"draws", 100}}));
    ok(mcs_sampler_advance(sampler, 150));
    const double megabytes = (in_use() - before) / 1e6;
    const double seconds = bench::seconds_of([&] { ok(mcs_sampler_advance(sampler, 100)); });
    const auto draws = make<mcs_draws>(mcs_sampler_draws, sampler);
    const double steps = info(draws, "evaluations") - info(draws, "warmup_evaluations");
    std::printf("correlation %.1f, dim %5d, rank %2zu: %7.2f us a step with its gradient, %5.1f MB\n",
                correlation, static_cast<int>(dim), tuning(draws, "metric_eigenvalues").size(),
                1e6 * seconds / steps, megabytes);
  }
}

}  // namespace

int main() try {
  overhead();
  threads();
  growth(0);
  growth(0.9);
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 1;
}
