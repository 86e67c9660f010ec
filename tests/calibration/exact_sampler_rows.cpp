// Exact samplers, judged by the mean of their draws, and the accumulator that takes that mean.
#include "calibration/models.hpp"

namespace calibration {
namespace {

void add_dist(Rows& rows, std::string method, std::string problem, Kind kind, Owned<mcs_dist> dist,
              double mean, int64_t n = 2000) {
  const auto run = [=, shared = std::make_shared<Owned<mcs_dist>>(std::move(dist))](uint64_t seed) {
    Values x(n);
    ok(mcs_dist_draw(*shared, stream(seed), n, x.data()));
    return Outcomes{of_samples(x, mean)};
  };
  rows.push_back({std::move(method), std::move(problem), kind, {"mean"}, run, 200});
}

const Posterior& gamma_density() {
  static const Posterior posterior{
      "gamma(3)",
      1,
      [](const double* x, double* /*gradient*/) { return 2 * std::log(*x) - *x; },
      {{0, 0, INFINITY}}};
  return posterior;
}

void add_accumulator_rows(Rows& rows) {
  const auto add = [&](const char* problem, Kind kind, Owned<mcs_dist> dist, double mean, int64_t n = 2000) {
    add_dist(rows, "accumulator", problem, kind, std::move(dist), mean, n);
  };
  add("normal", Kind::healthy, make<mcs_dist>(mcs_dist_normal, 1, 2), 1);
  add("gamma(0.5)", Kind::healthy, make<mcs_dist>(mcs_dist_gamma, 0.5, 2), 1, 10'000);
  add("Poisson(40)", Kind::healthy, make<mcs_dist>(mcs_dist_poisson, 40), 40);
  add("log-normal(0, 2)", Kind::hostile, make<mcs_dist>(mcs_dist_log_normal, 0, 2), std::exp(2.0));
  add("Pareto(2.2)", Kind::hostile, make<mcs_dist>(mcs_dist_pareto, 2.2, 1), 2.2 / 1.2);
  add("Pareto(1.3)", Kind::hostile, make<mcs_dist>(mcs_dist_pareto, 1.3, 1), 1.3 / 0.3);
  add("a rare event", Kind::hostile, make<mcs_dist>(mcs_dist_bernoulli, 0.01), 0.01);
  add("30 exponentials", Kind::hostile, make<mcs_dist>(mcs_dist_exponential, 1), 1, 30);
}

void add_rejection_row(Rows& rows) {
  const auto run = [](uint64_t seed) {
    const auto random = stream(seed);
    const auto dist = make<mcs_dist>(mcs_dist_rejection, target(gamma_density(), false),
                                     make<mcs_dist>(mcs_dist_exponential, 3), random, nullptr);
    Values x(2000);
    const auto log_evidence =
        make<mcs_estimate>(mcs_dist_draw_rejection, dist, random, std::ssize(x), x.data());
    return Outcomes{of_samples(x, 3), of_estimate(log_evidence, std::numbers::ln2)};
  };
  rows.push_back({"rejection", "gamma(3)", Kind::healthy, {"mean", "log Z"}, run});
}

// A path of a finite chain, judged as draws. The stationary mean of its state is 1.
void add_finite_chain_row(Rows& rows, const char* problem, Kind kind, double move) {
  const auto run = [=](uint64_t seed) {
    const Values matrix = {1 - move, move, 0, move, 1 - 2 * move, move, 0, move, 1 - move};
    std::vector<int64_t> path(8000);
    ok(mcs_markov_draw(make<mcs_markov>(mcs_markov_create, 3, 1, matrix.data()), stream(seed),
                       static_cast<int64_t>(seed % 3), std::ssize(path), path.data()));
    const Values x(path.begin(), path.end());
    return Outcomes{of_draws(make<mcs_draws>(mcs_draws_create, 1, std::ssize(x), 1, x.data()), "mean", 1)};
  };
  rows.push_back({"finite chain", problem, kind, {"mean"}, run});
}

}  // namespace

void add_exact_sampler_rows(Rows& rows) {
  add_accumulator_rows(rows);
  for (const char* method : {"inversion", "adaptive_rejection"}) {
    add_dist(
        rows, method, "gamma(3)", Kind::healthy,
        make<mcs_dist>(mcs_dist_from_target, target(gamma_density(), false), options({{"method", method}})),
        3);
  }
  static const Posterior ramp{
      "ramp", 1, [](const double* x, double* /*gradient*/) { return std::log(*x); }, {{0, 0, 1}}};
  add_dist(rows, "grid sampler", "a ramp", Kind::healthy,
           make<mcs_dist>(mcs_dist_from_target, target(ramp, false), options({{"method", "grid"}})), 2.0 / 3);
  add_rejection_row(rows);
  add_finite_chain_row(rows, "three states", Kind::healthy, 0.4);
  add_finite_chain_row(rows, "rare moves", Kind::hostile, 0.002);
}

}  // namespace calibration
