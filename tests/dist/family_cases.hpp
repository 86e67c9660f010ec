// The scalar families by name, through the C ABI, and the cases on which their samplers are tested.
#pragma once

#include <bit>
#include <cstdint>
#include <functional>
#include <map>
#include <span>
#include <sstream>
#include <string>
#include <tuple>
#include <vector>

#include "support/handles.hpp"

namespace families {

using Numbers = std::vector<double>;
using Bits = std::vector<uint64_t>;  // of doubles or of integers

struct Family {
  size_t parameters;
  bool discrete;
  std::function<mcs_status(mcs_stream*, const Numbers&, int64_t, uint64_t*)> fill;
  std::function<mcs_status(const Numbers&, mcs_dist**)> create;
};

template <class T>
T parameter(double x) {
  if (std::is_integral_v<T> && std::abs(x) >= 0x1p63) return static_cast<T>(x > 0 ? INT64_MAX : INT64_MIN);
  const volatile double inside = x;  // or Clang converts before the test, and raises the invalid flag
  return static_cast<T>(inside);
}

template <class... Arguments, class Create>
Family family(mcs_status (*fill)(mcs_stream*, Arguments...), Create create) {
  using Types = std::tuple<Arguments...>;
  constexpr size_t kCount = sizeof...(Arguments) - 2;
  using Out = std::tuple_element_t<kCount + 1, Types>;
  return [=]<size_t... kIndex>(std::index_sequence<kIndex...>) {
    return Family{kCount, std::is_same_v<Out, int64_t*>,
                  [=](mcs_stream* stream, const Numbers& p, int64_t n, uint64_t* out) {
                    return fill(stream, parameter<std::tuple_element_t<kIndex, Types>>(p[kIndex])..., n,
                                reinterpret_cast<Out>(out));
                  },
                  [=](const Numbers& p, mcs_dist** out) {
                    return create(parameter<std::tuple_element_t<kIndex, Types>>(p[kIndex])..., out);
                  }};
  }
  (std::make_index_sequence<kCount>());
}

inline const std::map<std::string, Family>& all() {
#define FAMILY(name) \
  { #name, family(mcs_draw_##name, mcs_dist_##name) }
  // clang-format off
  static const std::map<std::string, Family> table = {
      FAMILY(uniform), FAMILY(normal), FAMILY(truncated_normal), FAMILY(log_normal), FAMILY(exponential),
      FAMILY(gamma), FAMILY(log_of_gamma), FAMILY(inverse_gamma), FAMILY(beta), FAMILY(chi_squared),
      FAMILY(student_t), FAMILY(cauchy), FAMILY(laplace), FAMILY(logistic), FAMILY(weibull), FAMILY(pareto),
      FAMILY(power_law), FAMILY(integer), FAMILY(bernoulli), FAMILY(binomial), FAMILY(poisson),
      FAMILY(geometric), FAMILY(negative_binomial),
      {"normal_polar", family(mcs_draw_normal_polar, mcs_dist_normal)}};
  // clang-format on
#undef FAMILY
  return table;
}

// Unlike a stream, strtod reads "inf", "nan" and subnormal numbers.
inline Numbers numbers(const std::string& text) {
  Numbers values;
  std::istringstream words(text);
  for (std::string word; words >> word;) values.push_back(std::strtod(word.c_str(), nullptr));
  return values;
}

// A family with its parameters, such as "gamma 0.5 2".
struct Case {
  explicit Case(const std::string& words)
      : text(words),
        name(words.substr(0, words.find(' '))),
        family(&all().at(name)),
        parameters(numbers(words.substr(name.size()))) {
    if (parameters.size() != family->parameters) throw std::logic_error("miscounted parameters: " + text);
  }

  Bits bits(mcs_stream* stream, size_t n) const {
    Bits out(n);
    support::ok(family->fill(stream, parameters, std::ssize(out), out.data()));
    return out;
  }

  Numbers draw(size_t n) const {
    Numbers out;
    out.reserve(n);
    for (const uint64_t word : bits(support::stream(1), n)) {
      out.push_back(family->discrete ? static_cast<double>(static_cast<int64_t>(word))
                                     : std::bit_cast<double>(word));
    }
    return out;
  }

  support::Owned<mcs_dist> dist() const { return support::make<mcs_dist>(family->create, parameters); }

  std::string text;
  std::string name;
  const Family* family;
  Numbers parameters;
};

// evaluate(mcs_dist_cdf, dist, x)
template <class Function>
double evaluate(Function function, const mcs_dist* dist, double x) {
  double out = 0;
  support::ok(function(dist, 1, &x, &out));
  return out;
}

// From lines such as "gamma 1 2, 3 4", which give several sets of parameters.
inline std::vector<Case> parse_cases(const std::string& text) {
  std::vector<Case> cases;
  std::istringstream lines(text);
  for (std::string name, line; lines >> name && std::getline(lines, line);) {
    std::istringstream sets(line);
    for (std::string set; std::getline(sets, set, ',');) cases.emplace_back(name + set);
  }
  return cases;
}

// Both sides of each switch of method, and extreme parameters. The gamma switches at a shape of 1, counts at
// a mean of 32 and the binomial at p = 1/2. The truncated normal switches on its nearer bound, at -0.75,
// -0.25, 0 and 0.45 sd, and on its width within each of those ranges.
inline const std::vector<Case>& sampler_cases() {
  static const std::vector<Case> cases = parse_cases(R"(
    uniform -1 3, -1e308 1.7e308
    normal 1 3, 0 1e-300
    normal_polar 1 3
    truncated_normal 1 2 -inf inf, 0 1 -0.76 1.03, 0 1 -0.76 1.05, 0 1 -0.74 1.25, 0 1 -0.74 1.27
    truncated_normal 0 1 -0.26 inf, 0 1 -0.24 inf, 0 1 -0.24 1.7, 0 1 -0.24 1.8, 0 1 -1e-9 3
    truncated_normal 0 1 0 0.89, 0 1 0 0.91, 0 1 0.44 inf, 0 1 0.46 inf, 0 1 0.46 1.5, 0 1 0.46 1.6
    truncated_normal 1 2 -inf 1, 1 2 -4 3, 1 2 -2 -1, 1 2 -9 -1, 0 1 10 11, 0 1 38 inf, 0 1 100 101
    truncated_normal 0 1 -101 -100, 0 1 100 100.009, -1e149 1 0 1, -1e151 1 0 1, 5 1e9 0 1e-6
    truncated_normal 0 1.5e308 -1e308 1e308, 0 1e308 -1.7e308 1.7e308, -1e308 1e308 1e308 1.7e308
    log_normal 1 2, 0 1e-8, -100 400
    exponential 3, 1e-300
    gamma 0.001 1, 0.001 1e300, 0.1 2, 0.999 2, 1 2, 1.001 2, 2.5 2, 40 1e-300, 1e6 1, 1e16 1
    log_of_gamma 1e-49 1, 0.001 1, 0.999 3, 1 3, 1.001 3, 1e12 1e-12
    inverse_gamma 0.001 1e-300, 0.999 2, 1 2, 1.001 2, 1e16 1
    beta 1e-49 2e-49, 0.001 0.001, 0.5 0.5, 0.999 1.001, 1.001 0.999, 1 1, 1 3, 0.3 1, 2.5 4, 0.01 1e16
    beta 1e9 2, 1e16 3e16
    chi_squared 0.01, 1.999, 2, 2.001, 1e16
    student_t 0.002 0 1, 0.5 1 2, 1.999 1 2, 2 1 2, 2.001 1 2, 30 0 1, 1e16 0 1
    cauchy 1 2, 0 1e-300
    laplace 1 2, 0 1e300
    logistic 1 2, 0 1e300
    weibull 0.002 2, 0.5 2, 1 2, 1e9 2
    pareto 0.002 1, 2.5 3, 1e9 3
    power_law 2.35 0.5 inf, 2.35 0.1 100, 1 1 100, 0.999999999999999 1 100, 1.000000000000001 1 100
    power_law 0.5 0 2, 0 1 2, -300 1 2, 1 1e-300 1e300, 1.002 1 inf, 3 1 1.000001
    integer -3 6, 0 1, 1 1000003, 0 13e18, -9e18 4e18, -1e19 1e19
    bernoulli 0.3, 0.5, 0.98
    binomial 1 0.3, 20 0.3, 20 0.9, 63 0.5, 64 0.5, 65 0.501, 319 0.1, 321 0.1, 319 0.9, 321 0.9, 5000 0.3
    binomial 2305843009213693952 1e-18, 1e18 3.19e-17, 1e18 3.21e-17, 1e9 0.3, 1e19 0.5
    poisson 0.02, 1, 10, 31.999, 32, 32.7, 100, 1e4, 1e9, 1e16, 1e18
    geometric 0.98, 0.2, 1e-6, 1e-17
    negative_binomial 0.01 0.001, 0.999 0.3, 1 0.3, 1.001 0.3, 32 0.5, 2.5 1e-15, 1e16 0.5)");
  return cases;
}

}  // namespace families
