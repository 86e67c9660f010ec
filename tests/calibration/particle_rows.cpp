// Filters, the smoother and particle MCMC on linear normal models, where Kalman's filter is exact.
#include "calibration/row.hpp"
#include "support/filtering.hpp"

namespace calibration {
namespace {

struct Series {
  std::string name;
  Kind kind;
  LinearModel model;
  Values y;
  int particles = 1000;
  LinearModel::Exact exact = model.exact(y);
};

Series simulated(std::string name, Kind kind, double level, double noise, double pull, size_t length = 50) {
  const LinearModel model{0, 1, pull, {level, noise}};
  return {std::move(name), kind, model, model.simulate(length, 1)};
}

std::vector<Series> all_series() {
  const Series easy = simulated("an autoregression", Kind::healthy, 0.5, 1, 0.8);
  Values outlier = easy.y;
  outlier[47] += 7;
  return {easy,
          {"the Nile", Kind::healthy, {}, nile()},
          {"an outlier", Kind::hostile, easy.model, outlier},
          simulated("precise observations", Kind::hostile, 1, 1e-3, 0.8),
          simulated("a state that hardly moves", Kind::hostile, 1e-6, 1, 1, 100),
          {"40 particles", Kind::hostile, easy.model, easy.y, 40}};
}

void add_filter_row(Rows& rows, const std::string& name, const Series& series, const OptionList& list,
                    Kind kind) {
  const auto run = [=](uint64_t seed) {
    const auto filter = make<mcs_filter>(mcs_filter_create, series.model.state_space({true, true}),
                                         series.model.parameters.data(), stream(seed),
                                         options(with(list, {{"particles", series.particles}})));
    for (const double& y : series.y) ok(mcs_filter_step(filter, &y));
    const auto means = make<mcs_estimate>(mcs_filter_means, filter);
    const double mean = series.exact.filtered_means.back();
    const double p = 0.5;
    Value median{};
    ok(mcs_filter_quantile(filter, 0, 1, &p, &median.value, &median.error));
    return Outcomes{
        of_estimate(make<mcs_estimate>(mcs_filter_log_likelihood, filter), series.exact.log_likelihood),
        of_estimate(means, mean), of_value(median, mean, warning_codes(means))};
  };
  rows.push_back({"filter " + name, series.name, kind, {"log likelihood", "last mean", "last median"}, run});
  if (name != "bootstrap") rows.back().quantities.pop_back();
}

// At the third time from the end, where the outlier is.
void add_smoother_row(Rows& rows, const Series& series) {
  const auto run = [=](uint64_t seed) {
    const auto means =
        make<mcs_estimate>(mcs_smooth_series, series.model.state_space({.transition_density = true}),
                           series.model.parameters.data(), std::ssize(series.y), series.y.data(),
                           stream(seed), options({{"particles", 4 * series.particles}}));
    const int64_t late = std::ssize(series.y) - 3;
    return Outcomes{of_estimate(means, series.exact.smoothed_means[0]),
                    of_estimate(means, series.exact.smoothed_means[late], late)};
  };
  rows.push_back({"smoother", series.name, series.kind, {"first mean", "late mean"}, run, 8});
}

// Both variances have a log-normal prior. The truth is by the trapezoid rule in their logarithms.
void add_particle_mcmc_row(Rows& rows, const char* problem, Kind kind, double prior_sd,
                           const OptionList& list) {
  const Series series = simulated("", kind, 0.5, 1, 0.8, 8);
  double mass = 0;
  double moment = 0;
  LinearModel model = series.model;
  for (int i = -60; i <= 60; ++i) {
    for (int j = -60; j <= 60; ++j) {
      model.parameters = {std::exp(prior_sd * i / 8), std::exp(prior_sd * j / 8)};
      const double weight = std::exp(model.exact(series.y).log_likelihood - (i * i + j * j) / 128.0);
      mass += weight;
      moment += weight * model.parameters[1];
    }
  }
  const Posterior prior{"",
                        2,
                        [=](const double* x, double* /*gradient*/) {
                          const double a = std::log(x[0]);
                          const double b = std::log(x[1]);
                          return -(a * a + b * b) / (2 * prior_sd * prior_sd) - a - b;
                        },
                        {{0, 0, INFINITY}, {1, 0, INFINITY}}};
  const auto run = [=](uint64_t seed) {
    const auto draws = make<mcs_draws>(mcs_particle_mcmc, series.model.state_space(), target(prior, false),
                                       std::ssize(series.y), series.y.data(), stream(seed), options(list));
    return Outcomes{of_draws(draws, "mean", moment / mass, 1)};
  };
  rows.push_back({"particle MCMC", problem, kind, {"mean"}, run, 2});
}

}  // namespace

void add_particle_rows(Rows& rows) {
  const std::vector<Series> all = all_series();
  for (const std::string method : {"bootstrap", "guided", "auxiliary"}) {
    for (const Series& series : all) add_filter_row(rows, method, series, {{"method", method}}, series.kind);
  }
  for (const std::string scheme : {"stratified", "residual", "multinomial"})
    add_filter_row(rows, scheme, all[0], {{"method", "bootstrap"}, {"resampling", scheme}}, Kind::healthy);
  add_filter_row(rows, "never resampled", all[0], {{"method", "bootstrap"}, {"ess_threshold", 0}},
                 Kind::hostile);
  for (const size_t i : {0, 2, 4, 5}) add_smoother_row(rows, all[i]);
  add_particle_mcmc_row(rows, "a firm prior", Kind::healthy, 0.4, {});
  add_particle_mcmc_row(rows, "a wide prior", Kind::hostile, 2, {});
  add_particle_mcmc_row(rows, "2 particles", Kind::hostile, 1, {{"particles", 2}, {"thin", 2}});
}

}  // namespace calibration
