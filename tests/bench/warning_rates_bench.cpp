// Measures how often synthetic draws get each warning, for the table in docs/warnings.md.
#include <array>
#include <boost/random/mersenne_twister.hpp>
#include <boost/random/normal_distribution.hpp>
#include <chrono>
#include <cmath>
#include <cstdio>
#include <exception>
#include <vector>

#include "support/handles.hpp"

namespace {

constexpr int64_t kChains = 4;
constexpr int64_t kLength = 1000;

// Each turns a standard normal draw of a chain into a draw of the law that it is named for.
using Law = double (*)(double z, int64_t chain);
double normal(double z, int64_t) { return z; }
double log_normal(double z, int64_t) { return std::exp(z); }
double exponential(double z, int64_t) { return -std::log(std::erfc(z / M_SQRT2) / 2); }
double cauchy(double z, int64_t) { return std::tan(M_PI / 2 * std::erf(z / M_SQRT2)); }
double shifted(double z, int64_t chain) { return chain == 0 ? z + 0.5 : z; }
double scaled(double z, int64_t chain) { return chain == 0 ? 2 * z : z; }

// Only the first `affected` quantities follow the law; the rest are normal. No law means Student's t(5).
struct Case {
  const char* name;
  Law law;
  double phi;
  int64_t dim;
  int64_t affected;
  int runs;
};

std::vector<double> simulate(const Case& c, boost::random::mt19937_64& engine) {
  boost::random::normal_distribution<> noise;
  const auto student = [&](double z) {
    double squares = 0;
    for (int i = 0; i < 5; ++i) squares += std::pow(noise(engine), 2);
    return z / std::sqrt(squares / 5);
  };
  std::vector<double> values(kChains * kLength * c.dim);
  std::vector<double> z(c.dim);
  for (int64_t i = 0; i < kChains * kLength; ++i) {
    const double phi = i % kLength == 0 ? 0 : c.phi;
    for (int64_t j = 0; j < c.dim; ++j) {
      double& x = values[i * c.dim + j] = z[j] = phi * z[j] + std::sqrt(1 - phi * phi) * noise(engine);
      if (j < c.affected) x = c.law == nullptr ? student(x) : c.law(x, i / kLength);
    }
  }
  return values;
}

void measure(const Case& c, boost::random::mt19937_64& engine) {
  std::array<int, MCS_WARNING_HEAVY_TAIL + 1> counts{};  // the first counts runs with any warning
  std::chrono::duration<double, std::milli> time{};
  for (int run = 0; run < c.runs; ++run) {
    const auto draws =
        support::make<mcs_draws>(mcs_draws_create, kChains, kLength, c.dim, simulate(c, engine).data());
    const auto start = std::chrono::steady_clock::now();
    int64_t warnings = 0;
    support::ok(mcs_draws_warning_count(draws, &warnings));
    time += std::chrono::steady_clock::now() - start;
    counts[0] += warnings > 0 ? 1 : 0;
    for (int64_t i = 0; i < warnings; ++i) {
      int32_t code = 0;
      support::ok(mcs_draws_warning(draws, i, &code, 0, nullptr, nullptr));
      ++counts.at(code);
    }
  }
  std::printf("%-12s %4.1f %6d %5d %5d %5d %5d %5d %8.3f\n", c.name, c.phi, static_cast<int>(c.dim), c.runs,
              counts[0], counts[MCS_WARNING_RHAT], counts[MCS_WARNING_LOW_ESS],
              counts[MCS_WARNING_HEAVY_TAIL], time.count() / c.runs / static_cast<double>(c.dim));
  std::fflush(stdout);
}

}  // namespace

int main() try {
  boost::random::mt19937_64 engine(1);
  std::puts("law           phi    dim  runs   any  rhat   ess  tail  ms each");
  for (const Case& c : std::initializer_list<Case>{
           {"normal", normal, 0, 10, 0, 1000},
           {"normal", normal, 0.5, 10, 0, 1000},
           {"normal", normal, 0, 1000, 0, 50},
           {"normal", normal, 0.5, 1000, 0, 50},
           {"normal", normal, 0, 10000, 0, 5},
           {"normal", normal, 0.5, 10000, 0, 5},
           {"exponential", exponential, 0, 1000, 1000, 10},
           {"t(5)", nullptr, 0, 1000, 1000, 20},
           {"log-normal", log_normal, 0, 1, 1, 2000},
           {"log-normal", log_normal, 0, 1000, 1000, 40},
           {"log-normal", log_normal, 0.5, 1000, 1000, 20},
           {"Cauchy", cauchy, 0, 1, 1, 1000},
           {"Cauchy", cauchy, 0.5, 1, 1, 1000},
           {"one Cauchy", cauchy, 0, 1000, 1, 10},
           {"one shifted", shifted, 0, 1000, 1, 10},
           {"one scaled", scaled, 0, 1000, 1, 10},
       }) {
    measure(c, engine);
  }
} catch (const std::exception& error) {
  std::puts(error.what());
  return 1;
}
