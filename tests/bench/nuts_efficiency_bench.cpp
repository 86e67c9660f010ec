// Gradients per effective draw of the default sampler: every evaluation, over the smallest bulk ESS.
//
// Usage: nuts_efficiency_bench [seeds [posterior ...]]. Each figure is a median over the seeds, or a worst
// case.
#include <algorithm>
#include <cmath>
#include <cstdio>
#include <map>
#include <set>

#include "support/reference_data.hpp"
#include "support/sampling.hpp"
#include "timing.hpp"

using namespace support;

namespace {

// The better of Stan's diagonal and dense settings (rstan 2.21, 4 chains of 1,000 + 1,000, median of 5
// seeds).
const std::map<std::string, double> kStan = {{"eight_schools_noncentered", 31.6},
                                             {"kidiq_kidscore_momiq", 27.8},
                                             {"arK", 11.0},
                                             {"arma11", 30.9},
                                             {"garch11", 25.1},
                                             {"sblrc_blr", 142},
                                             {"low_dim_gauss_mix", 11.0},
                                             {"diamonds", 48.6}};

double median(std::vector<double> x) {
  std::ranges::sort(x);
  return (x[(x.size() - 1) / 2] + x[x.size() / 2]) / 2;
}

double measure(const Posterior& posterior, int seeds) {
  std::map<std::string, std::vector<double>> runs;
  std::set<int32_t> codes;
  int warned = 0;
  for (int seed = 1; seed <= seeds; ++seed) {
    Owned<mcs_draws> draws;
    runs["seconds"].push_back(bench::seconds_of([&] { draws = sample(target(posterior), seed); }));
    const auto reported = mapped(draws, posterior.report);
    const mcs_draws* judged = posterior.report ? reported : draws;
    const double ess = smallest(judged, "ess_bulk");
    runs["cost"].push_back(info(draws, "evaluations") / ess);
    runs["tail"].push_back(smallest(judged, "ess_tail") / ess);
    runs["warmup"].push_back(info(draws, "warmup"));
    runs["share"].push_back(info(draws, "warmup_evaluations") / info(draws, "evaluations"));
    runs["acceptance"].push_back(info(draws, "acceptance"));
    runs["rank"].push_back(tuning(draws, "inverse_metric").size() > static_cast<size_t>(posterior.dim)
                               ? static_cast<double>(posterior.dim)
                               : static_cast<double>(tuning(draws, "metric_eigenvalues").size()));
    runs["error"].push_back(discrepancy(judged, posterior.reference).mean);
    const auto found = warning_codes(draws);
    codes.insert(found.begin(), found.end());
    warned += found.empty() ? 0 : 1;
  }
  const auto stan = kStan.find(posterior.name);
  std::printf(
      "%-26s %5d %7.1f %7.1f %6s %5.2f %6.0f %4.0f%% %5.2f %4.0f %5.1f %7.2f %3d/%d", posterior.name.c_str(),
      static_cast<int>(posterior.dim), median(runs["cost"]), std::ranges::max(runs["cost"]),
      stan == kStan.end() ? "" : std::to_string(stan->second).substr(0, 4).c_str(), median(runs["tail"]),
      median(runs["warmup"]), 100 * median(runs["share"]), median(runs["acceptance"]), median(runs["rank"]),
      std::ranges::max(runs["error"]), median(runs["seconds"]), warned, seeds);
  for (const int32_t code : codes) std::printf(" %d", code);
  std::printf("\n");
  std::fflush(stdout);
  return median(runs["cost"]);
}

}  // namespace

int main(int argc, char** argv) try {
  const int seeds = argc > 1 ? std::stoi(argv[1]) : 5;
  const std::set<std::string> wanted(argv + std::min(argc, 2), argv + argc);
  std::printf("%-26s %5s %7s %7s %6s %5s %6s %5s %5s %4s %5s %7s %s\n", "posterior", "dim", "cost", "worst",
              "Stan", "tail", "warmup", "share", "acc", "rank", "|z|", "seconds", "warned, codes");
  const auto run_set = [&](const std::vector<std::string>& names, const auto& load) {
    double log_sum = 0;
    int count = 0;
    for (const std::string& name : names) {
      if (!wanted.empty() && !wanted.contains(name)) continue;
      log_sum += std::log(measure(load(name), seeds));
      ++count;
    }
    if (count > 1) std::printf("%-32s %7.2f\n", "geometric mean", std::exp(log_sum / count));
  };
  if (const auto folder = reference_data()) {
    run_set(reference_posterior_names(),
            [&](const std::string& name) { return reference_posterior(*folder, name); });
  }
  run_set(synthetic_posterior_names(), synthetic_posterior);
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 1;
}
