#include "support/jobs.hpp"

#include <array>
#include <chrono>
#include <cmath>
#include <thread>

#include "support/estimates.hpp"
#include "support/sampling.hpp"

namespace support {
namespace {

int32_t gradient(int64_t, const double* x, double* slope, double* log_density, void* user) {
  Workload& workload = *static_cast<Workload*>(user);
  const int64_t call = workload.calls++;
  if (call == workload.failing_call) return -7;
  if (call == workload.slow_call) std::this_thread::sleep_for(std::chrono::milliseconds(550));
  volatile double idle = 1;
  for (int k = 0; k < workload.rounds; ++k) idle = std::sqrt(idle + 1);
  const double gap = x[1] - x[0] / 2;
  *log_density = -x[0] * x[0] / 2 - 2 * gap * gap + 2 * std::log(x[2]) - x[2];
  slope[0] = 2 * gap - x[0];
  slope[1] = -4 * gap;
  slope[2] = 2 / x[2] - 1;
  return 0;
}

int32_t density(int64_t dim, const double* x, double* log_density, void* user) {
  std::array<double, 3> unused{};
  return gradient(dim, x, unused.data(), log_density, user);
}

int32_t integrand(int64_t n, int64_t dim, const double* x, int64_t, double* values, void* user) {
  for (int64_t i = 0; i < n; ++i) {
    if (const int32_t result = density(dim, x + i * dim, values + i, user); result != 0) return result;
    values[i] = std::exp(values[i]);
  }
  return 0;
}

int32_t noisy_sum(mcs_stream* source, int64_t, const double* x, int64_t, double* out, void*) {
  return mcs_draw_normal(source, x[0] + x[1], 1, 1, out);
}

std::string bytes_of(const std::vector<double>& numbers) {
  return {reinterpret_cast<const char*>(numbers.data()), numbers.size() * sizeof(double)};
}

std::string bits_of(const mcs_estimate* estimate) {
  return text(mcs_estimate_summary, estimate) + bytes_of(array(estimate, "values")) +
         bytes_of(array(estimate, "std_errors"));
}

Owned<mcs_options> prepared(const OptionList& list, const Workload& workload) {
  auto result = options(list);
  workload.prepare(result);
  return result;
}

Job integral(const std::string& method) {
  return {
      "integrate " + method, [=](Workload& workload) {
        constexpr std::array kLower = {-4., -4., 1e-9};
        constexpr std::array kUpper = {4., 4., 12.};
        return bits_of(make<mcs_estimate>(
            mcs_integrate, 3, kLower.data(), kUpper.data(), 1, &integrand, &workload, stream(workload.seed),
            prepared({{"method", method}, {"max_evaluations", 60'000}}, workload)));
      }};
}

Job chains(const std::string& name, bool with_gradient, const OptionList& list) {
  return {name, [=](Workload& workload) {
            return support::bits_of(make<mcs_draws>(mcs_sample, job_target(workload, with_gradient),
                                                    stream(workload.seed), prepared(list, workload)));
          }};
}

std::string importance(Workload& workload) {
  mcs_estimate* raw = nullptr;
  ok(mcs_importance(job_target(workload, false), nullptr, 0, nullptr, nullptr, stream(workload.seed),
                    prepared({{"max_evaluations", 60'000}}, workload), nullptr, &raw));
  return bits_of(Owned<mcs_estimate>(raw));
}

std::string importance_draws(Workload& workload) {
  return support::bits_of(make<mcs_draws>(mcs_importance_sample, job_target(workload, false), nullptr,
                                          stream(workload.seed),
                                          prepared({{"max_evaluations", 60'000}, {"draws", 500}}, workload)));
}

std::string expectation(Workload& workload) {
  const auto law = make<mcs_dist>(mcs_dist_gamma, 2.0, 1.0);
  const std::array<const mcs_dist*, 3> parts = {law, law, law};
  const auto all = make<mcs_dist>(mcs_dist_product, 3, parts.data());
  return bits_of(make<mcs_estimate>(mcs_dist_expectation, all, 1, &integrand, &workload,
                                    stream(workload.seed),
                                    prepared({{"max_evaluations", 30'000}}, workload)));
}

std::string jumps(Workload& workload) {
  const auto first = job_target(workload, true);
  const auto second = job_target(workload, false);
  const std::array<const mcs_target*, 2> models = {first, second};
  const auto both = make<mcs_target>(mcs_target_from_models, 2, models.data(), nullptr);
  ok(mcs_target_add_jump(both, 0, 1, nullptr, nullptr));
  return support::bits_of(
      make<mcs_draws>(mcs_sample, both, stream(workload.seed), prepared({{"draws", 200}}, workload)));
}

std::string smc(Workload& workload) {
  const auto draws =
      make<mcs_draws>(mcs_smc, job_target(workload, false), stream(workload.seed), prepared({}, workload));
  return support::bits_of(draws) + bits_of(make<mcs_estimate>(mcs_draws_estimate, draws, "log_evidence"));
}

std::string ais(Workload& workload) {
  return bits_of(
      make<mcs_estimate>(mcs_ais, job_target(workload, true), stream(workload.seed), prepared({}, workload)));
}

}  // namespace

Owned<mcs_target> job_target(Workload& workload, bool with_gradient) {
  auto made = make<mcs_target>(mcs_target_create, 3);
  ok(with_gradient ? mcs_target_set_gradient(made, gradient, &workload)
                   : mcs_target_set_density(made, density, &workload));
  ok(mcs_target_set_bounds(made, 2, 0, INFINITY));
  ok(mcs_target_set_derived(made, 1, noisy_sum, nullptr));
  return made;
}

std::string bits_of(const mcs_draws* draws) {
  return text(mcs_draws_summary, draws) + bytes_of(values(draws)) +
         bytes_of(values(make<mcs_draws>(mcs_draws_derived, draws))) + bytes_of(trace(draws, "log_density"));
}

const std::vector<Job>& jobs() {
  static const std::vector<Job> all = {
      integral("auto"),
      integral("plain"),
      integral("vegas"),
      {"expectation", expectation},
      {"importance", importance},
      {"importance draws", importance_draws},
      chains("nuts", true, {}),
      chains("adaptive", false, {}),
      chains("slice to an ESS", false, {{"method", "slice"}, {"chains", 2}, {"draws", 50}, {"min_ess", 500}}),
      chains("hmc out of budget", true, {{"method", "hmc"}, {"max_evaluations", 12'000}}),
      chains("gibbs", false, {{"method", "gibbs"}, {"chains", 5}, {"draws", 200}}),
      chains("tempering", false, {{"method", "tempering"}}),
      {"reversible jump", jumps},
      {"smc", smc},
      {"ais", ais}};
  return all;
}

}  // namespace support
