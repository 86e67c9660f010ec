// Integrals over a box, and expectations under a distribution.
#include <numbers>

#include "calibration/row.hpp"
#include "support/integrands.hpp"

namespace calibration {
namespace {

using std::numbers::pi;

struct Case {
  CubeIntegrand integrand;
  Kind kind;
  int budget = 20'000;
};

// A normal bump in the unit cube, at `centre` on its diagonal.
struct Bump {
  double centre, sd;
  double operator()(const double* x) const {
    double squares = 0;
    for (int j = 0; j < 3; ++j) squares += (x[j] - centre) * (x[j] - centre);
    return std::exp(-squares / (2 * sd * sd));
  }
  double integral() const {
    const double width = sd * std::numbers::sqrt2;
    return std::pow(width * std::sqrt(pi) / 2 * (std::erf((1 - centre) / width) + std::erf(centre / width)),
                    3);
  }
};

std::vector<Case> cases() {
  const Bump wide{0.4, 0.25};
  const Bump low{0.25, 0.03};
  const Bump high{0.7, 0.015};
  const auto wave = [](const double* x) { return std::cos(3 * (x[0] + x[1] + x[2])); };
  const double wave_integral = std::cos(4.5) * std::pow(std::sin(1.5) / 1.5, 3);
  const auto power = [](double exponent) {
    return [=](const double* x) { return std::pow(x[0], -exponent); };
  };
  CubeIntegrand walk = standard_integrands().back();
  walk.name = "poles at four corners";
  return {
      {{"a bump", 3, wide, wide.integral()}, Kind::healthy},
      {{"a wave", 3, wave, wave_integral}, Kind::healthy},
      {{"a ball", 3, [](const double* x) { return x[0] * x[0] + x[1] * x[1] + x[2] * x[2] < 1 ? 1.0 : 0.0; },
        pi / 6},
       Kind::hostile},
      {{"x^-0.3", 1, power(0.3), 1 / 0.7}, Kind::hostile},
      {{"x^-0.7", 1, power(0.7), 1 / 0.3}, Kind::hostile},
      {{"(x + y)^-1.2", 2, [](const double* x) { return std::pow(x[0] + x[1], -1.2); },
        (2 - std::pow(2, 0.8)) / 0.16},
       Kind::hostile},
      {walk, Kind::hostile},
      {{"a rare corner", 3, [](const double* x) { return x[0] + x[1] + x[2] > 2.8 ? 1.0 : 0.0; }, 0.008 / 6},
       Kind::hostile},
      {{"two narrow peaks", 3, [=](const double* x) { return low(x) + 8 * high(x); },
        low.integral() + 8 * high.integral()},
       Kind::hostile},
      {{"a bump, 1,000 points", 3, wide, wide.integral()}, Kind::hostile, 1000},
  };
}

void add_cube_row(Rows& rows, const std::string& method, const Case& test, const OptionList& list) {
  const auto run = [=](uint64_t seed) {
    return Outcomes{of_estimate(integrate(test.integrand, seed, list), test.integrand.exact)};
  };
  rows.push_back({"integrate " + method,
                  test.integrand.name,
                  test.kind,
                  {"integral"},
                  run,
                  list.contains("max_evaluations") ? 40 : 10});
}

void add_tail_row(Rows& rows, const std::string& method) {
  const auto run = [=](uint64_t seed) {
    PointFunction f = [](const double* x, double* values) { *values = std::pow(1 + *x, -1.3); };
    const double lower = 0;
    const double upper = INFINITY;
    return Outcomes{
        of_estimate(make<mcs_estimate>(mcs_integrate, 1, &lower, &upper, 1, each_point, &f, stream(seed),
                                       options({{"method", method}, {"max_evaluations", 20'000}})),
                    1 / 0.3)};
  };
  rows.push_back({"integrate " + method, "a slow tail to infinity", Kind::hostile, {"integral"}, run});
}

// The mean of f(x) for a standard normal x. With control variates, x is a further output.
void add_expectation_row(Rows& rows, const char* method, const char* problem, Kind kind, double (*f)(double),
                         double exact, const OptionList& list) {
  const auto run = [=](uint64_t seed) {
    const int64_t outputs = list.contains("control_means") ? 2 : 1;
    PointFunction both = [=](const double* x, double* values) {
      values[outputs - 1] = *x;
      values[0] = f(*x);
    };
    return Outcomes{of_estimate(
        make<mcs_estimate>(mcs_dist_expectation, make<mcs_dist>(mcs_dist_normal, 0, 1), outputs, each_point,
                           &both, stream(seed), options(with(list, {{"max_evaluations", 10'000}}))),
        exact)};
  };
  rows.push_back({std::string("expectation ") + method, problem, kind, {"mean"}, run});
}

}  // namespace

void add_integration_rows(Rows& rows) {
  for (const std::string method : {"auto", "plain", "sobol", "grid", "vegas"}) {
    for (const Case& test : cases())
      add_cube_row(rows, method, test, {{"method", method}, {"max_evaluations", test.budget}});
    add_tail_row(rows, method);
    Case stopped = cases()[0];
    stopped.integrand.name = "a bump, to a tolerance";
    add_cube_row(rows, method, stopped,
                 {{"method", method},
                  {"max_evaluations", 200'000},
                  {"rel_tolerance", method == "plain" ? 0.02 : 0.001}});
  }
  CubeIntegrand peak = standard_integrands()[0];
  peak.name = "a peak in 8 dimensions, default budget";
  add_cube_row(rows, "auto", {peak, Kind::healthy}, {});

  const std::pair<const char*, OptionList> methods[] = {
      {"auto", {}}, {"antithetic", {{"antithetic", 1}}}, {"controlled", {{"control_means", 0.0}}}};
  for (const auto& [method, list] : methods) {
    add_expectation_row(
        rows, method, "x^2 + x", Kind::healthy, [](double x) { return x * x + x; }, 1, list);
    add_expectation_row(
        rows, method, "sin(x + 1)", Kind::healthy, [](double x) { return std::sin(x + 1); },
        std::sin(1.0) * std::exp(-0.5), list);
    add_expectation_row(
        rows, method, "exp(3 x)", Kind::hostile, [](double x) { return std::exp(3 * x); }, std::exp(4.5),
        list);
    add_expectation_row(
        rows, method, "x > 3", Kind::hostile, [](double x) { return x > 3 ? 1.0 : 0.0; },
        std::erfc(3 / std::numbers::sqrt2) / 2, list);
  }
}

}  // namespace calibration
