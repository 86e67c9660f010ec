// The evidence: from draws, and along a tempered path. Every model's log evidence is 0.
#include "calibration/models.hpp"

namespace calibration {
namespace {

using DrawMaker = std::function<Owned<mcs_draws>(uint64_t seed)>;

void add_from_draws(Rows& rows, const std::string& method, const Model& model, const std::string& note,
                    Kind kind, const DrawMaker& draws) {
  const auto run = [=, &model](uint64_t seed) {
    return Outcomes{of_estimate(make<mcs_estimate>(mcs_evidence, model.target(), draws(seed), stream(seed, 1),
                                                   options({{"method", method}})),
                                0)};
  };
  rows.push_back({"evidence " + method, model.name() + note, kind, {"log Z"}, run, 8});
}

void add_from_exact_draws(Rows& rows, const std::string& method, const Model& model) {
  add_from_draws(rows, method, model, "", model.kind,
                 [&](uint64_t seed) { return model.exact_draws(seed, 4, 500); });
}

// With a prior, the target is the model's density over the prior's.
struct Path {
  const Model& model;
  OptionList list{};
  bool from_prior = false;

  template <class Result, class Call>
  Owned<Result> follow(Call call, uint64_t seed) const {
    const auto settings = options(list);
    if (!from_prior) return make<Result>(call, model.target(), stream(seed), settings);
    constexpr double kSd = 5;
    const int64_t dim = model.posterior.dim;
    const auto one = make<mcs_dist>(mcs_dist_normal, 0, kSd);
    ok(mcs_options_set_dist(
        settings, "prior",
        make<mcs_dist>(mcs_dist_product, dim, std::vector<const mcs_dist*>(dim, one).data())));
    const double constant = static_cast<double>(dim) * std::log(kSd * std::sqrt(2 * std::numbers::pi));
    const Posterior likelihood{"", dim, [&](const double* x, double* gradient) {
                                 double sum = model.posterior.log_density(x, gradient) + constant;
                                 for (int64_t i = 0; i < dim; ++i) sum += x[i] * x[i] / (2 * kSd * kSd);
                                 return sum;
                               }};
    return make<Result>(call, target(likelihood, false), stream(seed), settings);
  }
};

void add_path_rows(Rows& rows, const Path& path, const std::string& note, Kind kind) {
  const std::string problem = path.model.name() + note;
  const auto smc = [=](uint64_t seed) {
    const auto draws = path.follow<mcs_draws>(mcs_smc, seed);
    return Outcomes{of_draws_estimate(draws, "log_evidence", 0), of_draws(draws, "mean", path.model.mean)};
  };
  rows.push_back({"smc", problem, kind, {"log Z", "mean"}, smc, 4});
  const auto ais = [=](uint64_t seed) {
    return Outcomes{of_estimate(path.follow<mcs_estimate>(mcs_ais, seed), 0)};
  };
  rows.push_back({"ais", problem, kind, {"log Z"}, ais, 4});
}

void add_tempering_row(Rows& rows, const Model& model, const std::string& note = "",
                       const OptionList& list = {}) {
  const auto run = [=, &model](uint64_t seed) {
    const auto draws = sample(model.target(), seed, with(list, {{"method", "tempering"}}));
    return Outcomes{of_draws_estimate(draws, "log_evidence", 0), of_draws(draws, "mean", model.mean)};
  };
  rows.push_back({"tempering",
                  model.name() + note,
                  note.empty() ? model.kind : Kind::hostile,
                  {"log Z", "mean"},
                  run,
                  4});
}

}  // namespace

void add_evidence_rows(Rows& rows) {
  for (const std::string method : {"bridge", "reverse"}) {
    for (const Model* model : {&normal_model(), &skewed_model(), &large_model()})
      add_from_exact_draws(rows, method, *model);
    add_from_draws(rows, method, skewed_model(), ", NUTS draws", Kind::healthy,
                   [](uint64_t seed) { return sample(skewed_model().target(), seed); });
    for (const Model* model : hard_models()) add_from_exact_draws(rows, method, *model);
    add_from_draws(rows, method, skewed_model(), ", 60 draws", Kind::hostile,
                   [](uint64_t seed) { return skewed_model().exact_draws(seed, 1, 60); });
  }
  add_path_rows(rows, {normal_model(), {}, true}, ", from a prior", Kind::healthy);
  add_path_rows(rows, {two_mode_model(), {}, true}, ", from a prior", Kind::hostile);
  for (const Model* model : {&skewed_model(), &heavy_model(), &pole_model(), &two_mode_model()})
    add_path_rows(rows, {*model}, "", model->kind);
  add_path_rows(
      rows,
      {normal_model(), {{"temperatures", 3}, {"moves", 1}, {"particles", 16}, {"abs_tolerance", 5.0}}, true},
      ", 3 temperatures", Kind::hostile);
  add_path_rows(rows, {funnel_model(), {{"particles", 16}, {"abs_tolerance", 2.0}}}, ", 16 particles",
                Kind::hostile);
  for (const Model* model : {&normal_model(), &skewed_model(), &two_mode_model()})
    add_tempering_row(rows, *model);
  add_tempering_row(rows, funnel_model(), ", 250 draws", {{"draws", 250}, {"warmup", 250}});
  add_tempering_row(rows, normal_model(), ", 100 draws after 20", {{"draws", 100}, {"warmup", 20}});
}

}  // namespace calibration
