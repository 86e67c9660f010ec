// Fuzzes mcs_sampler_from_bytes, with every method.
#include <algorithm>
#include <cmath>
#include <utility>

#include "fuzz/harness.hpp"

namespace fuzz {
namespace {

// Saved options may rightly ask for 2^30 evaluations in one move, so the callbacks stop a run that spends
// what is left in *user.
int32_t correlated_normal(int64_t dim, const double* x, double* gradient, double* log_density, void* user) {
  *log_density = 0;
  for (int64_t i = 0; i < dim; ++i) {
    const double z = x[i] - (i > 0 ? 0.7 * x[i - 1] : 0);
    *log_density -= z * z / 2;
    if (gradient == nullptr) continue;
    gradient[i] = -z;
    if (i > 0) gradient[i - 1] += 0.7 * z;
  }
  return --*static_cast<int64_t*>(user) < 0 ? -1 : 0;
}

int32_t normal_in_batches(int64_t n, int64_t dim, const double* x, int64_t /*outputs*/, double* values,
                          void* user) {
  int32_t result = 0;
  for (int64_t i = 0; i < n; ++i) result = correlated_normal(dim, x + i * dim, nullptr, values + i, user);
  return result;
}

// Serves for derived quantities and for a conditional.
int32_t noise(mcs_stream* stream, int64_t /*dim*/, const double* /*x*/, int64_t count, double* values,
              void* /*user*/) {
  return -mcs_draw_normal(stream, 0, 1, count, values);
}

int32_t nudge(mcs_stream* stream, int64_t dim, const double* x, double* proposal, double* /*log_ratio*/,
              void* /*user*/) {
  const mcs_status status = mcs_draw_normal(stream, 0, 1, dim, proposal);
  for (int64_t i = 0; i < dim; ++i) proposal[i] += x[i];
  return -status;
}

int32_t discard(int64_t /*chain*/, int64_t /*draw*/, int64_t count, const double* values, void* /*user*/) {
  return std::any_of(values, values + count, [](double x) { return std::isnan(x); }) ? 1 : 0;
}

// The target and the options that a saved sampler needs. They are chosen by the words in its bytes, so that
// an input is a saved state and nothing more.
class Setup {
 public:
  explicit Setup(const std::string& words, const support::OptionList& given = {})
      : options(support::options(given)) {
    const auto says = [&](const char* word) { return words.find(word) != std::string::npos; };
    if (says("reversible_jump")) {
      const auto first = normal(1, true);
      const auto second = normal(2, false);
      const std::array<const mcs_target*, 2> models = {first, second};
      target = make<mcs_target>(mcs_target_from_models, 2, models.data(), nullptr);
      ok(mcs_target_add_jump(target, 0, 1, nullptr, nullptr));
    } else if (says("blocks")) {
      add_blocks();
    } else if (says("1 derived")) {
      target = normal(2, false);
      ok(mcs_target_set_bounds(target, 1, 0, 5));
      ok(mcs_target_set_derived(target, 1, noise, nullptr));
    } else {
      target = normal(3, true);
    }
    if (says("sink")) ok(mcs_options_set_sink(options, discard, nullptr));
    if (says("metropolis_hastings")) ok(mcs_options_set_proposal(options, nudge, nullptr));
    if (says("independence") || says("prior")) {
      const std::array<double, 3> mean{};
      const std::array<double, 9> covariance = {2, 0, 0, 0, 2, 0, 0, 0, 2};
      const auto dist = make<mcs_dist>(mcs_dist_multivariate_normal, 3, mean.data(), covariance.data());
      ok(mcs_options_set_dist(options, says("prior") ? "prior" : "proposal", dist));
    }
  }

  int64_t evaluations_left = INT64_MAX;
  Owned<mcs_target> target;
  Owned<mcs_options> options;

 private:
  Owned<mcs_target> normal(int64_t dim, bool has_gradient) {
    auto made = make<mcs_target>(mcs_target_create, dim);
    ok(has_gradient ? mcs_target_set_gradient(made, correlated_normal, &evaluations_left)
                    : mcs_target_set_batch_density(made, normal_in_batches, &evaluations_left));
    return made;
  }

  void add_blocks() {
    const std::array kernels = {"slice", "random_walk", "adaptive", "nuts", "adaptive_rejection", "integer"};
    target = normal(std::ssize(kernels) + 1, true);
    int64_t parameter = 0;
    for (const char* kernel : kernels) {
      ok(mcs_options_add_block(options, 1, &parameter, kernel));
      ++parameter;
    }
    ok(mcs_options_add_conditional(options, 1, &parameter, noise, nullptr));
  }
};

struct Recipe {
  const char* method;
  const char* words = "";
  support::OptionList options = {};
  // Where it is saved: mostly just before the chains meet.
  std::vector<int> steps = {3, 19, 24};
};

std::vector<Recipe> recipes() {
  return {{"nuts", "", {}, {0, 3, 11, 19, 24}},
          {"nuts", "", {{"metric", "dense"}, {"min_ess", 20}}, {11, 27}},
          {"nuts", "1 derived sink", {{"metric", "low_rank"}, {"max_evaluations", 9000}}, {11, 24}},
          {"hmc", "", {{"path_length", 1.0}, {"max_depth", 4}, {"init", std::vector{0.0, 1.0, 2.0}}}},
          {"adaptive", "1 derived"},
          {"adaptive", "1 derived", {{"warmup", 200}, {"chains", 1}}, {148, 205}},
          {"random_walk", "sink", {{"thin", 2}}},
          {"slice", "1 derived", {{"max_steps", 8}}},
          {"elliptical_slice", "1 derived", {{"warmup", 50}, {"chains", 1}}, {3, 29, 52}},
          {"elliptical_slice", "prior", {}, {24}},
          {"metropolis_hastings", "", {}, {24}},
          {"independence", "", {}, {24}},
          {"gibbs", "blocks", {{"chains", 1}}},
          {"gibbs", "blocks", {{"chains", 1}, {"scan", "random"}}, {5}},
          {"reversible_jump", "", {{"chains", 1}, {"warmup", 100}}, {0, 3, 65, 104}},
          {"tempering", "", {{"temperatures", 3}}, {0, 1, 9, 24}},
          {"tempering", "1 derived", {{"temperatures", 2}, {"warmup", 48}, {"chains", 1}}, {2, 47, 52}},
          {"tempering", "prior", {{"chains", 1}}, {1, 24}}};
}

Seeds sampler_seeds() {
  Seeds seeds;
  for (Recipe& recipe : recipes()) {
    recipe.options.insert({{"method", recipe.method}, {"chains", 2}, {"warmup", 20}, {"draws", 8}});
    Setup setup(std::string(recipe.method) + recipe.words, recipe.options);
    const auto sampler =
        make<mcs_sampler>(mcs_sampler_create, setup.target, support::stream(1), setup.options);
    int made = 0;
    for (const int steps : recipe.steps) {
      ok(mcs_sampler_advance(sampler, steps - std::exchange(made, steps)));
      seeds.push_back(bytes_of(mcs_sampler_to_bytes, sampler));
    }
  }
  return seeds;
}

void inspect_draws(const mcs_sampler* sampler) {
  const auto draws = try_make<mcs_draws>(mcs_sampler_draws, sampler);
  if (!draws) return;
  int64_t size = 0;
  ok(mcs_draws_summary(draws, 0, nullptr, &size));  // it holds the diagnostics and the warnings
  for (const char* key : {"log_evidence", "model_probabilities"})
    inspect(try_make<mcs_estimate>(mcs_draws_estimate, draws, key));
  try_make<mcs_draws>(mcs_draws_of_model, draws, 1);
}

bool use_sampler(const std::string& bytes) {
  // These options would have it write to whatever path the input names.
  if (bytes.find("output") != std::string::npos || bytes.find("checkpoint") != std::string::npos)
    return false;
  Setup setup(bytes);
  setup.evaluations_left = 1000;
  const auto load = [&](int64_t size, const void* state, mcs_sampler** out) {
    return mcs_sampler_from_bytes(setup.target, size, state, setup.options, out);
  };
  const auto use = [](const Owned<mcs_sampler>& sampler) {
    attempt(mcs_sampler_advance(sampler, 2));
    attempt(mcs_sampler_extend(sampler, 1));
    attempt(mcs_sampler_advance(sampler, 4));
    inspect_draws(sampler);
  };
  return load_and_use(load, mcs_sampler_to_bytes, bytes, use, true);
}

}  // namespace

const Target kSampler{"sampler", sampler_seeds, use_sampler};

}  // namespace fuzz
