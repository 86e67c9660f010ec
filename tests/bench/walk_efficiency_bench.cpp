// Evaluations per effective draw without a gradient, run to an ESS of 4,000 with warm-up counted.
//
// Usage: walk_efficiency_bench [seeds [posterior ...]]. Each figure is a median over the seeds, or a worst
// case.
#include <algorithm>
#include <cstdio>
#include <set>

#include "support/reference_data.hpp"
#include "support/sampling.hpp"

using namespace support;

namespace {

void measure(const Posterior& posterior, int seeds) {
  std::vector<double> costs;
  double error = 0;
  int warned = 0;
  for (int seed = 1; seed <= seeds; ++seed) {
    const auto draws =
        sample(target(posterior, false), seed, {{"min_ess", 4000}, {"max_evaluations", 3'000'000}});
    const auto reported = mapped(draws, posterior.report);
    costs.push_back(info(draws, "evaluations") / smallest(reported, "ess_bulk"));
    error = std::max(error, discrepancy(reported, posterior.reference).mean);
    warned += warning_codes(draws).empty() ? 0 : 1;
    std::printf("%s",
                seed < seeds ? "" : (posterior.name + std::string(27 - posterior.name.size(), ' ')).c_str());
    if (seed == seeds)
      std::printf("%7.0f %5.0f %5.2f", info(draws, "warmup"), info(draws, "thin"), info(draws, "acceptance"));
  }
  std::ranges::sort(costs);
  std::printf(" %7.1f %7.1f %5.1f %3d/%d\n", costs[costs.size() / 2], costs.back(), error, warned, seeds);
  std::fflush(stdout);
}

}  // namespace

int main(int argc, char** argv) try {
  const int seeds = argc > 1 ? std::stoi(argv[1]) : 5;
  std::set<std::string> wanted(argv + std::min(argc, 2), argv + argc);
  const auto folder = reference_data();
  if (wanted.empty()) {
    wanted = {"dirichlet",    "far_normal",       "gamma_products",
              "growth_curve", "michaelis_menten", "student_t_10"};
    if (folder) std::ranges::copy(reference_posterior_names(), std::inserter(wanted, wanted.end()));
  }
  std::printf("%-27s%7s %5s %5s %7s %7s %5s %s\n", "posterior", "warmup", "thin", "acc", "cost", "worst",
              "|z|", "warned");
  for (const std::string& name : wanted) {
    const bool is_reference = folder && std::ranges::count(reference_posterior_names(), name) > 0;
    measure(is_reference ? reference_posterior(*folder, name) : synthetic_posterior(name), seeds);
  }
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 1;
}
