// Fields and network Gibbs at their defaults: time, error against exact answers, and warnings.
#include <cstdio>
#include <ctime>
#include <numbers>

#include "support/networks.hpp"
#include "support/reference_data.hpp"
#include "support/sampling.hpp"

namespace {

using namespace support;

// Processor time, which a busy machine disturbs less than the clock.
template <class Work>
double seconds_of(Work work) {
  const std::clock_t start = std::clock();
  work();
  return static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC;
}

std::string listed(const std::vector<int32_t>& codes) {
  std::string list = codes.empty() ? " none" : "";
  for (const int32_t code : codes) list.append(" ").append(std::to_string(code));
  return list;
}

Owned<mcs_field> torus(int64_t side) {
  const std::vector sides{side, side};
  std::vector<int64_t> edges(4 * side * side);
  ok(mcs_lattice_edges(2, sides.data(), 1, 2 * side * side, edges.data(), nullptr));
  return make<mcs_field>(mcs_field_ising, side * side, 2 * side * side, edges.data(), nullptr, nullptr);
}

// Kaufman's closed form for the Ising model on a torus.
double exact_log_z(int side, double coupling) {
  const long double n = side;
  long double sum = 0;
  for (const int odd : {0, 1}) {
    long double by_cosh = 1;
    long double by_sinh = 1;
    for (int k = odd; k < 2 * side; k += 2) {
      const long double gamma = k == 0 ? 2 * coupling + std::log(std::tanh(coupling))
                                       : std::acosh(std::cosh(2 * coupling) / std::tanh(2 * coupling) -
                                                    std::cos(std::numbers::pi * k / n));
      by_cosh *= 2 * std::cosh(n * gamma / 2);
      by_sinh *= 2 * std::sinh(n * gamma / 2);
    }
    sum += by_cosh + by_sinh;
  }
  return static_cast<double>(std::log(sum / 2) + n * n / 2 * std::log(2 * std::sinh(2 * coupling)));
}

void lattices() {
  for (const auto& [side, temperature] : {std::pair{4, 2.27}, {16, 4.0}, {16, 2.27}, {16, 1.5}, {32, 2.27}}) {
    const auto field = torus(side);
    Owned<mcs_draws> draws;
    Owned<mcs_estimate> log_z;
    const OptionList settings{{"temperature", temperature}};
    const double sampling =
        seconds_of([&] { draws = make<mcs_draws>(mcs_field_sample, field, stream(1), options(settings)); });
    const auto by_ais = options({{"temperature", temperature}, {"method", "ais"}});
    const double annealing =
        seconds_of([&] { log_z = make<mcs_estimate>(mcs_field_log_partition, field, stream(1), by_ais); });
    const Value up = value(make<mcs_estimate>(mcs_draws_estimate, draws, "marginals"), 1);
    std::printf(
        "%d x %d at T = %.2f\n  tempering: %.2f s, %.0f rungs, thin %.0f, %.0f trips, P(up) %.3f +- %.3f, "
        "warnings%s\n",
        side, side, temperature, sampling, info(draws, "temperatures"), info(draws, "thin"),
        info(draws, "round_trips"), up.value, up.error, listed(warning_codes(draws)).c_str());
    std::printf("  log Z: %.2f s, %.0f temperatures, ESS %.0f of %.0f, off by %.4f +- %.4f, warnings%s\n",
                annealing, info(log_z, "temperatures"), info(log_z, "ess"), info(log_z, "particles"),
                value(log_z).value - exact_log_z(side, 1 / temperature), value(log_z).error,
                listed(warning_codes(log_z)).c_str());
  }
}

void false_alarms() {
  constexpr int kRuns = 20;
  const auto field = torus(50);
  const auto settings = options({{"method", "gibbs"}, {"temperature", 4.0}, {"thin", 1}, {"keep_states", 0}});
  int alarms = 0;
  const double seconds = seconds_of([&] {
    for (int seed = 0; seed < kRuns; ++seed)
      alarms +=
          warning_codes(make<mcs_draws>(mcs_field_sample, field, stream(seed), settings)).empty() ? 0 : 1;
  });
  std::printf("50 x 50 at T = 4, gibbs: %d of %d runs warn, %.1f ns for each spin's update\n", alarms, kRuns,
              1e9 * seconds / (kRuns * 8000.0 * 2500));
}

void answer(const ReferenceQuery& query) {
  Owned<mcs_estimate> found;
  const double seconds = seconds_of([&] {
    found = infer(query.network, query.observed, 1, {{"method", "gibbs"}}).marginals;
  });
  double worst = 0;
  double worst_z = 0;
  for (const auto& [state, exact] : query.marginals) {
    const Value p = value(found, state);
    worst = std::max(worst, std::abs(p.value - exact));
    if (p.error > 0) worst_z = std::max(worst_z, p.z(exact));
  }
  std::printf("%s: %.2f s, worst error %.4f, worst z %.1f, warnings%s\n", query.name.c_str(), seconds, worst,
              worst_z, listed(warning_codes(found)).c_str());
}

}  // namespace

int main() {
  lattices();
  false_alarms();
  if (const auto folder = reference_data()) {
    for (const ReferenceQuery& query : reference_queries(*folder)) answer(query);
  }
}
