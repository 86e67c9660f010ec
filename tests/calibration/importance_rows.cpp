// Importance sampling, from the user's proposal and from a fitted one.
#include "calibration/models.hpp"

namespace calibration {
namespace {

using Proposal = std::function<Owned<mcs_dist>()>;

// The mean of f(x[0]), and log Z unless the estimator is the unbiased one.
void add_row(
    Rows& rows, const std::string& method, const std::string& problem, Kind kind, const Posterior& density,
    const Proposal& proposal, const OptionList& list, double exact,
    double (*f)(double) = [](double x) { return x; }) {
  const bool both = !list.contains("estimator");
  const auto run = [=, &density](uint64_t seed) {
    PointFunction first = [=](const double* x, double* values) { *values = f(*x); };
    mcs_estimate* mean = nullptr;
    mcs_estimate* log_z = nullptr;
    ok(mcs_importance(target(density, false), proposal(), 1, each_point, &first, stream(seed), options(list),
                      &mean, both ? &log_z : nullptr));
    Outcomes outcomes = {of_estimate(Owned<mcs_estimate>(mean), exact)};
    if (both) outcomes.push_back(of_estimate(Owned<mcs_estimate>(log_z), 0));
    return outcomes;
  };
  rows.push_back({"importance " + method, problem, kind, {"mean", "log Z"}, run, proposal() ? 40 : 10});
  rows.back().quantities.resize(both ? 2 : 1);
}

Posterior unit_normal(int64_t dim) {
  return {"", dim, [=](const double* x, double* /*gradient*/) {
            double sum = 0;
            for (int64_t i = 0; i < dim; ++i) sum += x[i] * x[i] + std::log(2 * std::numbers::pi);
            return -sum / 2;
          }};
}

Proposal normal(double mean, double sd, int64_t dim = 1) {
  return [=] {
    const auto one = make<mcs_dist>(mcs_dist_normal, mean, sd);
    return make<mcs_dist>(mcs_dist_product, dim, std::vector<const mcs_dist*>(dim, one).data());
  };
}

OptionList samples(int count, const OptionList& more = {}) {
  return with({{"max_evaluations", count}}, more);
}

void add_given_proposal_rows(Rows& rows) {
  static const Posterior one = unit_normal(1);
  static const Posterior many = unit_normal(20);
  static const Posterior cauchy{"", 1, [](const double* x, double* /*gradient*/) {
                                  return -std::log(std::numbers::pi * (1 + *x * *x));
                                }};
  const Proposal student = [] { return make<mcs_dist>(mcs_dist_student_t, 4, 0.5, 1.5); };
  const auto inside = [](double x) { return std::abs(x) < 1 ? 1.0 : 0.0; };
  for (const int smoothed : {0, 1}) {
    const std::string method = smoothed != 0 ? "smoothed" : "self-normalised";
    const OptionList usual = samples(4000, {{"pareto_smoothing", smoothed}});
    add_row(rows, method, "a normal from t(4)", Kind::healthy, one, student, usual, 0);
    add_row(rows, method, "a proposal 0.7 as wide", Kind::hostile, one, normal(0, 0.7), usual, 0);
    add_row(rows, method, "a proposal 0.4 as wide", Kind::hostile, one, normal(0, 0.4), usual, 0);
    add_row(rows, method, "a proposal 2.5 sds away", Kind::hostile, one, normal(2.5, 1), usual, 0);
    add_row(rows, method, "a little off in 20 dimensions", Kind::hostile, many, normal(0.4, 1.1, 20), usual,
            0);
    add_row(rows, method, "a Cauchy from N(0, 3^2)", Kind::hostile, cauchy, normal(0, 3),
            with(usual, samples(1000)), 0.5, inside);
    add_row(rows, method, "a normal from t(4), 50 points", Kind::hostile, one, student,
            with(usual, samples(50)), 0);
  }
  const auto beyond = [](double x) { return x > 5 ? 1.0 : 0.0; };
  const double chance = std::erfc(5 / std::numbers::sqrt2) / 2;
  const OptionList unbiased = samples(4000, {{"estimator", "unbiased"}});
  add_row(rows, "unbiased", "x > 5 from N(5, 1)", Kind::healthy, one, normal(5, 1), unbiased, chance, beyond);
  add_row(rows, "unbiased", "x > 5 from N(2.5, 1)", Kind::hostile, one, normal(2.5, 1), unbiased, chance,
          beyond);
  add_row(rows, "unbiased", "x > 5 from N(8, 1)", Kind::hostile, one, normal(8, 1), unbiased, chance, beyond);
  add_row(
      rows, "fitted", "x > 5", Kind::hostile, one, [] { return Owned<mcs_dist>(); },
      with(unbiased, samples(20'000)), chance, beyond);
}

// Samples from N(shift, sd^2), weighed for a standard normal.
void add_weights_row(Rows& rows, const char* problem, Kind kind, double shift, double sd) {
  const auto run = [=](uint64_t seed) {
    Values x(4000);
    ok(mcs_draw_normal(stream(seed), shift, sd, std::ssize(x), x.data()));
    Values log_weights;
    for (const double at : x)
      log_weights.push_back(std::log(sd) + (std::pow((at - shift) / sd, 2) - at * at) / 2);
    mcs_estimate* mean = nullptr;
    mcs_estimate* log_z = nullptr;
    ok(mcs_importance_from_weights(std::ssize(x), log_weights.data(), 1, x.data(), nullptr, &mean, &log_z));
    return Outcomes{of_estimate(Owned<mcs_estimate>(mean), 0), of_estimate(Owned<mcs_estimate>(log_z), 0)};
  };
  rows.push_back({"importance from weights", problem, kind, {"mean", "log Z"}, run});
}

void add_resampled_row(Rows& rows, const Model& model) {
  const auto run = [&](uint64_t seed) {
    const auto draws = make<mcs_draws>(mcs_importance_sample, model.target(), nullptr, stream(seed),
                                       options(samples(30'000, {{"draws", 1000}})));
    return Outcomes{of_draws(draws, "mean", model.mean)};
  };
  rows.push_back({"importance draws", model.name(), model.kind, {"mean"}, run, 10});
}

}  // namespace

void add_importance_rows(Rows& rows) {
  add_given_proposal_rows(rows);
  add_weights_row(rows, "a wider normal", Kind::healthy, 0.5, 1.5);
  add_weights_row(rows, "a narrower normal", Kind::hostile, 0.5, 0.6);
  for (const Model* model : {&normal_model(), &skewed_model(), &heavier_model(), &funnel_model(),
                             &banana_model(), &two_mode_model()}) {
    add_row(
        rows, "fitted", model->name(), model->kind, model->posterior, [] { return Owned<mcs_dist>(); },
        samples(20'000), model->mean);
  }
  for (const Model* model : {&normal_model(), &funnel_model()}) add_resampled_row(rows, *model);
}

}  // namespace calibration
