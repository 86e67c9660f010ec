// Every method of the MCMC sampler, and what is computed from draws.
#include <array>

#include "calibration/models.hpp"

namespace calibration {
namespace {

struct Method {
  std::string name;
  bool gradient;
  OptionList list;
  // Adds what an OptionList cannot hold.
  std::function<void(mcs_options*, const Model&)> prepare = [](mcs_options*, const Model&) {};

  Owned<mcs_draws> sample(const Model& model, uint64_t seed, const OptionList& more = {}) const {
    const auto settings = options(with(with(list, {{"method", name}}), more));
    prepare(settings, model);
    return make<mcs_draws>(mcs_sample, model.target(gradient), stream(seed), settings);
  }
};

// Steps of unit size that drift upwards, so that the Hastings ratio matters.
int32_t drifting_step(mcs_stream* random, int64_t dim, const double* x, double* proposal, double* log_ratio,
                      void* /*user*/) {
  constexpr double kDrift = 0.1;
  constexpr double kSd = 0.6;
  if (mcs_draw_normal(random, kDrift, kSd, dim, proposal) != MCS_OK) return -1;
  for (int64_t i = 0; i < dim; ++i) {
    *log_ratio -= 2 * kDrift * proposal[i] / (kSd * kSd);
    proposal[i] += x[i];
  }
  return 0;
}

void set_wide_proposal(mcs_options* settings, const Model& model) {
  const int64_t dim = model.posterior.dim;
  Values scale(dim * dim);
  for (int64_t i = 0; i < dim; ++i) scale[i * (dim + 1)] = 4 / static_cast<double>(1 + i * i);
  ok(mcs_options_set_dist(
      settings, "proposal",
      make<mcs_dist>(mcs_dist_multivariate_t, 3, dim, Values(dim, 0.5).data(), scale.data())));
}

// Those that tune no thinning are given enough of it for the healthy models.
std::vector<Method> other_methods() {
  const auto own_proposal = [](mcs_options* settings, const Model&) {
    ok(mcs_options_set_proposal(settings, drifting_step, nullptr));
  };
  return {{"hmc", true, {}},
          {"random_walk", false, {{"thin", 6}}},
          {"slice", false, {}},
          {"elliptical_slice", false, {}},
          {"metropolis_hastings", false, {{"thin", 50}}, own_proposal},
          {"independence", false, {{"thin", 20}}, set_wide_proposal},
          {"gibbs", false, {{"thin", 4}}}};
}

void add_mean_row(Rows& rows, const Method& method, const Model& model, const std::string& note = "",
                  const OptionList& more = {}, Kind kind = Kind::hostile) {
  const auto run = [=, &model](uint64_t seed) {
    return Outcomes{of_draws(method.sample(model, seed, more), "mean", model.mean)};
  };
  rows.push_back({method.name, model.name() + note, note.empty() ? model.kind : kind, {"mean"}, run, 8});
}

// All that a user would read from one run, and the chance of a rare event.
void add_summary_row(Rows& rows, const Method& method) {
  const auto run = [=](uint64_t seed) {
    const Model& model = normal_model();
    const auto draws = method.sample(model, seed);
    const double p = 0.05;
    Value quantile{};
    ok(mcs_draws_quantile(draws, 0, 1, &p, &quantile.value, &quantile.error));
    PointFunction wave = [](const double* x, double* values) { *values = std::cos(*x / 2); };
    return Outcomes{
        of_draws(draws, "mean", model.mean), of_draws(draws, "sd", model.sd),
        of_value(quantile, model.mean - 1.6448536269514722 * model.sd, warning_codes(draws)),
        of_estimate(make<mcs_estimate>(mcs_draws_expectation, draws, 1, each_point, &wave, nullptr),
                    std::cos(0.5) * std::exp(-0.5))};
  };
  rows.push_back(
      {method.name, "normal", Kind::healthy, {"mean", "sd", "5% quantile", "mean of a function"}, run, 20});
  const auto rare = [=](uint64_t seed) {
    PointFunction beyond = [](const double* x, double* values) { *values = *x > 1 + 2 * 2.5 ? 1 : 0; };
    return Outcomes{of_estimate(make<mcs_estimate>(mcs_draws_expectation, method.sample(normal_model(), seed),
                                                   1, each_point, &beyond, nullptr),
                                std::erfc(2.5 / std::numbers::sqrt2) / 2)};
  };
  rows.push_back({method.name, "normal, beyond 2.5 sds", Kind::hostile, {"chance"}, rare, 8});
}

// Each model integrates to 1, so its probability is its weight.
void add_jump_row(Rows& rows, const char* problem, Kind kind, const Model& other, double weight) {
  const auto run = [=, &other](uint64_t seed) {
    const auto first = other.target();
    const auto second = normal_model().target();
    const std::array<const mcs_target*, 2> models = {first, second};
    const auto both =
        make<mcs_target>(mcs_target_from_models, 2, models.data(), Values{weight, 1 - weight}.data());
    ok(mcs_target_add_jump(both, 0, 1, nullptr, nullptr));
    return Outcomes{of_draws_estimate(sample(both, seed), "model_probabilities", weight)};
  };
  rows.push_back({"reversible_jump", problem, kind, {"probability"}, run, 8});
}

}  // namespace

void add_chain_rows(Rows& rows) {
  for (const Method& method : {Method{"nuts", true, {}}, Method{"adaptive", false, {}}}) {
    add_summary_row(rows, method);
    add_mean_row(rows, method, skewed_model());
    add_mean_row(rows, method, skewed_model(), ", to an ESS", {{"draws", 100}, {"min_ess", 1000}},
                 Kind::healthy);
    for (const Model* model : hard_models()) add_mean_row(rows, method, *model);
    add_mean_row(rows, method, ridge_model());
    add_mean_row(rows, method, far_mode_model());
    add_mean_row(rows, method, skewed_model(), ", 100 draws after 20", {{"draws", 100}, {"warmup", 20}});
    add_mean_row(rows, method, skewed_model(), ", one chain", {{"chains", 1}});
  }
  for (const Method& method : other_methods()) {
    add_mean_row(rows, method, normal_model());
    for (const Model* model : {&heavy_model(), &funnel_model(), &two_mode_model()})
      add_mean_row(rows, method, *model);
    add_mean_row(rows, method, normal_model(), ", 100 draws after 20",
                 {{"draws", 100}, {"warmup", 20}, {"thin", 1}});
  }
  add_jump_row(rows, "skewed or normal", Kind::healthy, skewed_model(), 0.3);
  add_jump_row(rows, "a rare model", Kind::hostile, skewed_model(), 0.002);
  add_jump_row(rows, "banana or normal", Kind::hostile, banana_model(), 0.3);
}

}  // namespace calibration
