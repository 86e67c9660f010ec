// Numerical inversion and adaptive rejection beside UNU.RAN's PINV and ARS, with its default generator.
#include <unuran.h>

#include <cmath>
#include <cstdio>

#include "dist/adaptive_rejection.hpp"
#include "mcsample/custom.h"
#include "support/handles.hpp"
#include "timing.hpp"

using namespace support;

namespace {

struct Model {
  const char* name;
  double (*log_f)(double, const UNUR_DISTR*);
  double (*slope)(double, const UNUR_DISTR*);  // null unless it is log-concave
  double lower;
};

using Generator = std::unique_ptr<UNUR_GEN, void (*)(UNUR_GEN*)>;
using Description = std::unique_ptr<UNUR_DISTR, void (*)(UNUR_DISTR*)>;

Description describe(const Model& model) {
  Description distr(unur_distr_cont_new(), unur_distr_free);
  unur_distr_cont_set_logpdf(distr.get(), model.log_f);
  if (model.slope != nullptr) unur_distr_cont_set_dlogpdf(distr.get(), model.slope);
  unur_distr_cont_set_domain(distr.get(), model.lower, INFINITY);
  unur_distr_cont_set_center(distr.get(), 1);
  return distr;
}

Generator start(UNUR_PAR* parameters) {
  Generator generator(unur_init(parameters), unur_free);
  if (!generator) throw std::runtime_error("UNU.RAN refused the density");
  return generator;
}

int32_t gradient(int64_t /*dim*/, const double* x, double* slope, double* out, void* user) {
  const auto& model = *static_cast<const Model*>(user);
  *out = model.log_f(*x, nullptr);
  *slope = model.slope != nullptr ? model.slope(*x, nullptr) : 0;
  return 0;
}

void compare(const Model& model, const char* what, double count, const std::function<void()>& ours,
             const std::function<void()>& theirs) {
  const auto seconds = bench::best_seconds({{"mcsample", ours}, {"UNU.RAN", theirs}}, 25);
  std::printf("%-12s %-38s %12.1f %12.1f %7.2f\n", model.name, what, 1e9 * seconds[0] / count,
              1e9 * seconds[1] / count, seconds[1] / seconds[0]);
}

void run(Model model) {
  const auto target = make<mcs_target>(mcs_target_create, 1);
  ok(mcs_target_set_gradient(target, gradient, &model));
  ok(mcs_target_set_bounds(target, 0, model.lower, INFINITY));
  const auto distr = describe(model);
  const auto source = stream(1);
  constexpr int kDraws = 50'000;
  std::vector<double> out(kDraws);
  const auto build = [&](const mcs_options* settings) {
    return make<mcs_dist>(mcs_dist_from_target, target, settings);
  };
  const auto compare_fills = [&](const char* what, const mcs_dist* dist, UNUR_GEN* peer) {
    compare(
        model, what, kDraws, [&] { ok(mcs_dist_draw(dist, source, kDraws, out.data())); },
        [&] { std::ranges::generate(out, [&] { return unur_sample_cont(peer); }); });
  };
  compare_fills("inversion, a draw", build(nullptr), start(unur_pinv_new(distr.get())).get());
  compare(
      model, "inversion, set-up", 1, [&] { build(nullptr); }, [&] { start(unur_pinv_new(distr.get())); });
  if (model.slope == nullptr) return;

  const auto settings = options({{"method", "adaptive_rejection"}});
  compare_fills("adaptive rejection, a draw", build(settings), start(unur_ars_new(distr.get())).get());
  constexpr int kSetups = 100;
  const auto compare_once = [&](const char* what, const std::function<void()>& ours) {
    compare(
        model, what, kSetups,
        [&] {
          for (int i = 0; i < kSetups; ++i) ours();
        },
        [&] {
          for (int i = 0; i < kSetups; ++i) out[i] = unur_sample_cont(start(unur_ars_new(distr.get())).get());
        });
  };
  compare_once("set-up and one draw, default",
               [&] { ok(mcs_dist_draw(build(settings), source, 1, out.data())); });
  const auto coarse = options({{"method", "adaptive_rejection"}, {"squeeze", 0.5}});
  compare_once("set-up and one draw, squeeze 0.5",
               [&] { ok(mcs_dist_draw(build(coarse), source, 1, out.data())); });
  mcs::Stream inner(1, 0);
  compare_once("set-up and one draw, draw_log_concave", [&] {
    out[0] = mcs::draw_log_concave([&](double x) { return model.log_f(x, nullptr); }, {model.lower, INFINITY},
                                   1, 1, inner);
  });
}

}  // namespace

int main() {
  using Distr = const UNUR_DISTR*;
  std::printf("%-51s %12s %12s %7s\n", "ns", "mcsample", "UNU.RAN", "ratio");
  run({"normal", [](double x, Distr) { return -x * x / 2; }, [](double x, Distr) { return -x; }, -INFINITY});
  run({"gamma(2.5)", [](double x, Distr) { return 1.5 * std::log(x) - x; },
       [](double x, Distr) { return 1.5 / x - 1; }, 0});
  run({"Cauchy", [](double x, Distr) { return -std::log1p(x * x); }, nullptr, -INFINITY});
}
