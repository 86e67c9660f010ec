// Survey the density, integrate it, and tabulate the inverse. The table alone is then the distribution.
#include "dist/inversion.hpp"

#include <algorithm>

#include "base/error.hpp"
#include "dist/inversion_integral.hpp"
#include "dist/inversion_table.hpp"

namespace mcs {
namespace {

using namespace inversion;

// The shares of the tolerance. What is left is for rounding.
constexpr double kQuadratureShare = 0.1;
constexpr double kInterpolationShare = 0.4;

class Inversion final : public Dist {
 public:
  Inversion(const Curve& curve, const Survey& found, const Integral& integral, double tolerance)
      : Dist({.name = "inversion", .has_quantile = true, .has_cdf = true}),
        table_(integral, kInterpolationShare * tolerance) {
    const double error = std::min(integral.error() + table_.error(), 1.0);
    facts_ = {{"u_error", error},
              {"log_evidence", integral.log_normaliser()},
              {"evaluations", static_cast<double>(curve.evaluations())}};
    if (error > tolerance) {
      const std::string cause =
          table_.error() > integral.error() / 2
              ? concat("doubles are too coarse for the mass near ", table_.worst_x())
              : "the log density is too noisy or too rough, or has mass beyond the reach of doubles";
      warnings_.push_back(
          {WarningCode::tolerance, concat("The u-error is ", error, ", not ", tolerance, ": ", cause,
                                          ". Shift or transform the variable, drop large constants from the "
                                          "log density, or raise \"u_error\".")});
    }
    if (!found.remote_nans.empty()) {
      warnings_.push_back(
          {WarningCode::nan_density, concat("The log density was NaN at ", found.remote_nans.size(),
                                            " points far from its mass, such as ", found.remote_nans.front(),
                                            ", and was taken as zero there. Set bounds that exclude them.")});
    }
  }

  Interval support(size_t /*coordinate*/) const override {
    return {table_.pieces().front().x0, table_.pieces().back().x1};
  }
  void draw(Stream& stream, std::span<double> out) const override { table_.fill(stream, out); }
  void log_density(std::span<const double> x, std::span<double> out) const override {
    std::ranges::transform(x, out.begin(), [&](double value) { return table_.log_density(value); });
  }
  void cdf(std::span<const double> x, std::span<double> out) const override {
    std::ranges::transform(x, out.begin(), [&](double value) { return table_.cdf(value); });
  }
  void quantile(std::span<const double> p, std::span<double> out) const override {
    std::ranges::transform(p, out.begin(), [&](double level) { return table_.quantile(level); });
  }

 private:
  Table table_;
};

}  // namespace

const OptionTable& inversion_options() {
  static const OptionTable table{
      "dist.inversion",
      {real_option("u_error", 1e-10, 1e-15, 0.1, "The greatest |CDF(quantile(u)) - u| to aim at."),
       reals_option("hints", -kNoLimit, kNoLimit, "Points at or near modes that are narrow and remote.")}};
  return table;
}

SharedDist inversion_from_target(const Target& target, const Options& options) {
  const Settings settings(options, {&inversion_options()});
  for (const double hint : settings.reals("hints")) {
    if (hint < target.lower(0) || hint > target.upper(0)) {
      fail(Fault::option, "option \"hints\" has ", hint, "; it must be within the target's bounds, ",
           target.lower(0), " and ", target.upper(0));
    }
  }
  const double tolerance = settings.real("u_error");
  Curve curve(target);
  const Survey found = survey(curve, settings.reals("hints"));
  const Integral integral(curve, found, kQuadratureShare * tolerance);
  return std::make_shared<Inversion>(curve, found, integral, tolerance);
}

}  // namespace mcs
