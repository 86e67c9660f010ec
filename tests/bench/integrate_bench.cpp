// Integration at 10^6 evaluations beside GSL's VEGAS: RMS error, time, and how often the error bar fails.
//
// Usage: integrate_bench [seeds [word [method]]], to run only the integrands whose name holds the word.
#include <gsl/gsl_monte_vegas.h>

#include <cstdio>
#include <ctime>

#include "support/integrands.hpp"

using namespace support;

namespace {

// Five adapting iterations of 20,000 points, and five of 180,000, with GSL's default generator.
Value gsl_vegas(const CubeIntegrand& integrand, uint64_t seed) {
  const auto dim = static_cast<size_t>(integrand.dim);
  gsl_monte_function f{[](double* x, size_t, void* user) { return static_cast<CubeIntegrand*>(user)->f(x); },
                       dim, const_cast<CubeIntegrand*>(&integrand)};
  std::vector<double> lower(dim, 0.0);
  std::vector<double> upper(dim, 1.0);
  gsl_rng* rng = gsl_rng_alloc(gsl_rng_mt19937);
  gsl_rng_set(rng, seed);
  gsl_monte_vegas_state* state = gsl_monte_vegas_alloc(dim);
  Value result{};
  for (const size_t calls : {20'000, 180'000}) {
    gsl_monte_vegas_integrate(&f, lower.data(), upper.data(), dim, calls, rng, state, &result.value,
                              &result.error);
  }
  gsl_monte_vegas_free(state);
  gsl_rng_free(rng);
  return result;
}

struct Score {
  double squares = 0;
  double seconds = 0;  // of the processor, which other programs disturb least
  int wrong = 0;
  int warned = 0;
};

}  // namespace

int main(int argc, char** argv) try {
  const int seeds = argc > 1 ? std::stoi(argv[1]) : 40;
  std::vector<CubeIntegrand> all = standard_integrands();
  for (const int64_t dim : {4, 10}) std::ranges::copy(genz_integrands(dim), std::back_inserter(all));
  std::printf("%-18s %9s %9s %8s %6s %7s %7s %13s %9s\n", "integrand", "error", "GSL's", "ratio", "time",
              "mapped", "warned", "wrong, silent", "GSL wrong");
  for (const CubeIntegrand& integrand : all) {
    if (argc > 2 && integrand.name.find(argv[2]) == std::string::npos) continue;
    Score ours;
    Score theirs;
    double mapped = 0;
    for (int seed = 1; seed <= seeds; ++seed) {
      const std::clock_t start = std::clock();
      const auto estimate = integrate(integrand, seed, {{"method", argc > 3 ? argv[3] : "auto"}});
      const std::clock_t middle = std::clock();
      const Value peer = gsl_vegas(integrand, seed);
      ours.seconds += static_cast<double>(middle - start);
      theirs.seconds += static_cast<double>(std::clock() - middle);
      ours.squares += std::pow(value(estimate).value / integrand.exact - 1, 2) / seeds;
      theirs.squares += std::pow(peer.value / integrand.exact - 1, 2) / seeds;
      const bool warned = !warning_codes(estimate).empty();
      ours.warned += warned ? 1 : 0;
      ours.wrong += warned || covers(estimate, integrand.exact) ? 0 : 1;
      theirs.wrong += peer.z(integrand.exact) > 1.96 ? 1 : 0;
      mapped += info(estimate, "mapped");
    }
    std::printf("%-18s %9.1e %9.1e %8.1f %6.2f %7.0f %7d %13d %9d\n", integrand.name.c_str(),
                std::sqrt(ours.squares), std::sqrt(theirs.squares), std::sqrt(theirs.squares / ours.squares),
                ours.seconds / theirs.seconds, mapped, ours.warned, ours.wrong, theirs.wrong);
    std::fflush(stdout);
  }
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 1;
}
