// Samplers of the families that are a formula of uniform, normal or exponential variates.
#include <cmath>

#include "base/portable_math.hpp"
#include "dist/families.hpp"
#include "random/basic_variates.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "dist/elementary_fill.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#include "random/ziggurat-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace mcs::HWY_NAMESPACE {

template <class Family, size_t kWords = 1>
struct Formula : Family {
  explicit Formula(const Family& family) : Family(family) {}
  static size_t words() { return kWords; }
};

struct LogNormalRecipe : Formula<family::LogNormal> {
  using Formula::Formula;
  template <class Count>
  void operator()(Words words, Count n, double* out) const {
    normals(words[0], n, out);
    map_lanes(
        n, out, [*this](auto d, auto z) HWY_ATTR { return exp(d, affine(d, log_mean, log_sd, z)); }, out);
  }
};

// A ratio of normals, neither of which is ever 0.
struct CauchyRecipe : Formula<family::Cauchy, 2> {
  using Formula::Formula;
  template <class Count>
  void operator()(Words words, Count n, double* out) const {
    Scratch<Count> below;
    normals(words[0], n, out);
    normals(words[1], n, below.data());
    map_lanes(
        n, out,
        [*this](auto d, auto a, auto b) HWY_ATTR { return affine(d, location, scale, hn::Div(a, b)); }, out,
        below.data());
  }
};

struct LaplaceRecipe : Formula<family::Laplace> {
  using Formula::Formula;
  template <class Count>
  void operator()(Words words, Count n, double* out) const {
    map_ziggurat<true>(exponential_ziggurat(), words[0], n, out,
                       [*this](auto d, auto e) HWY_ATTR { return affine(d, location, scale, e); });
  }
};

struct LogisticRecipe : Formula<family::Logistic> {
  using Formula::Formula;
  template <class Count>
  void operator()(Words words, Count n, double* out) const {
    for_lanes(n, [=, *this](auto d, size_t i) HWY_ATTR {
      const auto u = uniforms(d, words[0] + i);
      hn::StoreU(affine(d, location, scale, log_of_normal(d, hn::Div(u, hn::Sub(hn::Set(d, 1.0), u)))), d,
                 out + i);
    });
  }
};

// scale e^(x / shape)
template <class Count>
HWY_INLINE void scaled_exp(Count n, double shape, double scale, double* x) {
  map_lanes(
      n, x,
      [=](auto d, auto y)
          HWY_ATTR { return hn::Mul(hn::Set(d, scale), exp(d, hn::Div(y, hn::Set(d, shape)))); },
      x);
}

struct WeibullRecipe : Formula<family::Weibull> {
  using Formula::Formula;
  template <class Count>
  void operator()(Words words, Count n, double* out) const {
    exponentials(words[0], n, out);
    map_lanes(
        n, out, [](auto d, auto e) HWY_ATTR { return log_of_normal(d, e); }, out);
    scaled_exp(n, shape, scale, out);
  }
};

struct ParetoRecipe : Formula<family::Pareto> {
  using Formula::Formula;
  template <class Count>
  void operator()(Words words, Count n, double* out) const {
    exponentials(words[0], n, out);
    scaled_exp(n, shape, scale, out);
  }
};

// ln x is a truncated exponential with the rate s = 1 - exponent. Measured from the end where it is denser,
// ln(x / end) = ln(1 + u (e^(-|s| range) - 1)) / s, which keeps its precision as s nears 0.
struct PowerLawRecipe : Formula<family::PowerLaw> {
  explicit PowerLawRecipe(const family::PowerLaw& law)
      : Formula(law), rate(exponent == 1 ? -0x1p-80 : 1 - exponent) {
    const double excess = (upper - lower) / lower;
    const double range =
        std::isfinite(excess) ? portable::log1p(excess) : portable::log(upper) - portable::log(lower);
    drop = portable::expm1(-std::abs(rate) * range);
  }
  template <class Count>
  void operator()(Words words, Count n, double* out) const {
    for_lanes(n, [=, *this](auto d, size_t i) HWY_ATTR {
      const auto half_log =
          hn::Mul(log1p(d, hn::Mul(uniforms(d, words[0] + i), hn::Set(d, drop))), hn::Set(d, 0.5 / rate));
      hn::StoreU(half_log, d, out + i);
    });
    // In two factors, since the bounds may be further apart than the largest double is from 1.
    map_lanes(
        n, out,
        [*this](auto d, auto half_log) HWY_ATTR {
          const auto root = exp(d, half_log);
          return clamped(d, hn::Mul(hn::Mul(hn::Set(d, rate > 0 ? upper : lower), root), root), lower, upper);
        },
        out);
  }
  double rate;
  double drop;
};

MCS_EXPORT_RECIPE(LogNormalRecipe, family::LogNormal)
MCS_EXPORT_RECIPE(CauchyRecipe, family::Cauchy)
MCS_EXPORT_RECIPE(LaplaceRecipe, family::Laplace)
MCS_EXPORT_RECIPE(LogisticRecipe, family::Logistic)
MCS_EXPORT_RECIPE(WeibullRecipe, family::Weibull)
MCS_EXPORT_RECIPE(ParetoRecipe, family::Pareto)
MCS_EXPORT_RECIPE(PowerLawRecipe, family::PowerLaw)

}  // namespace mcs::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace mcs {

void family::Uniform::fill(Stream& stream, std::span<double> out) const {
  fill_uniform(stream, lower, upper, out);
}
void family::Normal::fill(Stream& stream, std::span<double> out) const { fill_normal(stream, mean, sd, out); }
void family::Exponential::fill(Stream& stream, std::span<double> out) const {
  fill_exponential(stream, scale, out);
}

MCS_FILL_BY_RECIPE(LogNormalRecipe, family::LogNormal)
MCS_FILL_BY_RECIPE(CauchyRecipe, family::Cauchy)
MCS_FILL_BY_RECIPE(LaplaceRecipe, family::Laplace)
MCS_FILL_BY_RECIPE(LogisticRecipe, family::Logistic)
MCS_FILL_BY_RECIPE(WeibullRecipe, family::Weibull)
MCS_FILL_BY_RECIPE(ParetoRecipe, family::Pareto)
MCS_FILL_BY_RECIPE(PowerLawRecipe, family::PowerLaw)

}  // namespace mcs
#endif
