// A draw is the quantile of one uniform variate.
#include "dist/inverse_transform.hpp"

#include <algorithm>

#include "base/checks.hpp"
#include "dist/inverse_transform_roots.hpp"
#include "random/basic_variates.hpp"

namespace mcs {
namespace {

// Calls work(inputs, outputs) on parts of bounded size. The inputs are copies, so x may be out.
template <class Work>
void in_batches(std::span<const double> x, std::span<double> out, Work work) {
  constexpr size_t kBatch = 1024;
  std::vector<double> inputs;
  for (size_t done = 0; done < x.size(); done += kBatch) {
    const auto part = x.subspan(done, std::min(kBatch, x.size() - done));
    inputs.assign(part.begin(), part.end());
    work(std::span<const double>(inputs), out.subspan(done, part.size()));
  }
}

// As in_batches, for a function that must not see the points outside the range. Those get `below` or `above`.
template <class Function>
void within(Dist::Interval range, double below, double above, const Function& f, std::span<const double> x,
            std::span<double> out) {
  const auto inside = [&](double value) {
    return std::isfinite(value) && value >= range.lower && value <= range.upper;
  };
  in_batches(x, out, [&](std::span<const double> points, std::span<double> results) {
    std::vector<double> kept;
    std::ranges::copy_if(points, std::back_inserter(kept), inside);
    std::vector<double> values(kept.size());
    if (!kept.empty()) f(kept, values);
    auto value = values.begin();
    for (size_t i = 0; i < points.size(); ++i)
      results[i] = inside(points[i]) ? *value++ : (points[i] <= range.lower ? below : above);
  });
}

class InverseTransform : public Dist {
 public:
  Interval support(size_t /*coordinate*/) const override { return range_; }

  void log_density(std::span<const double> x, std::span<double> out) const override {
    if (!log_density_) return Dist::log_density(x, out);
    const auto checked = [&](std::span<const double> points, std::span<double> values) {
      log_density_(points, values);
      for (size_t i = 0; i < points.size(); ++i) {
        if (std::isnan(values[i])) fail(Fault::model, "the log density is NaN at ", points[i]);
      }
    };
    within(range_, -kInfinity, -kInfinity, checked, x, out);
  }

 protected:
  InverseTransform(Interval range, Elementwise log_density, bool has_cdf)
      : Dist({.name = "inverse transform",
              .has_density = log_density != nullptr,
              .has_quantile = true,
              .has_cdf = has_cdf}),
        range_(range),
        log_density_(std::move(log_density)) {}

 private:
  Interval range_;
  Elementwise log_density_;
};

class FromQuantile final : public InverseTransform {
 public:
  FromQuantile(Elementwise function, Elementwise log_density)
      : InverseTransform({-kInfinity, kInfinity}, std::move(log_density), false),
        quantile_(std::move(function)) {
    std::vector<double> p(63);
    std::vector<double> x(p.size());
    for (size_t i = 0; i < p.size(); ++i) p[i] = static_cast<double>(i + 1) / 64;
    evaluate(p, x);
    for (size_t i = 1; i < p.size(); ++i) {
      if (x[i] < x[i - 1] - 1e-12 * std::abs(x[i]))
        fail(Fault::model, "the quantile function decreases, from ", x[i - 1], " at ", p[i - 1], " to ", x[i],
             " at ", p[i]);
    }
  }

  void draw(Stream& stream, std::span<double> out) const override {
    fill_uniform(stream, 0, 1, out);
    quantile(out, out);
  }
  void quantile(std::span<const double> p, std::span<double> out) const override {
    in_batches(p, out, [&](auto levels, auto x) { evaluate(levels, x); });
  }

 private:
  void evaluate(std::span<const double> p, std::span<double> x) const {
    quantile_(p, x);
    for (size_t i = 0; i < p.size(); ++i) {
      if (std::isnan(x[i])) fail(Fault::model, "the quantile function is NaN at ", p[i]);
      if (std::isinf(x[i]) && p[i] > 0 && p[i] < 1)
        fail(Fault::model, "the quantile function is infinite at ", p[i]);
    }
  }

  Elementwise quantile_;
};

class FromCdf final : public InverseTransform {
 public:
  FromCdf(Interval range, Elementwise function, Elementwise log_density)
      : InverseTransform(range, std::move(log_density), true), roots_(range, std::move(function)) {}

  void draw(Stream& stream, std::span<double> out) const override {
    fill_uniform(stream, 0, 1, out);
    in_batches(out, out, [&](auto levels, auto x) { roots_.solve(levels, x, CdfRoots::Ties::any); });
  }
  void quantile(std::span<const double> p, std::span<double> out) const override {
    in_batches(p, out, [&](auto levels, auto x) { roots_.solve(levels, x, CdfRoots::Ties::smallest); });
  }
  void cdf(std::span<const double> x, std::span<double> out) const override {
    within(
        support(0), 0, 1, [&](auto& points, auto& values) { roots_.evaluate(points, values); }, x, out);
  }

 private:
  CdfRoots roots_;
};

}  // namespace

SharedDist dist_from_quantile(Elementwise quantile, Elementwise log_density) {
  return std::make_shared<FromQuantile>(std::move(quantile), std::move(log_density));
}

SharedDist dist_from_cdf(Dist::Interval range, Elementwise cdf, Elementwise log_density) {
  require(range.lower < kInfinity, "lower", range.lower, "finite or minus infinity");
  require(range.upper > range.lower, "upper", range.upper, "above lower");
  return std::make_shared<FromCdf>(range, std::move(cdf), std::move(log_density));
}

}  // namespace mcs
