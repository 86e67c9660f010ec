#include "dist/dist.hpp"

#include "base/checks.hpp"
#include "base/facts.hpp"

namespace mcs {

Dist::Interval Dist::support(size_t /*coordinate*/) const { return {-kInfinity, kInfinity}; }

void Dist::log_density(std::span<const double> /*x*/, std::span<double> /*out*/) const {
  fail(Fault::unsupported, "this ", traits_.name, " distribution has no density");
}

void Dist::cdf(std::span<const double> /*x*/, std::span<double> /*out*/) const {
  fail(Fault::unsupported, "this ", traits_.name, " distribution has no CDF");
}

void Dist::quantile(std::span<const double> /*p*/, std::span<double> /*out*/) const {
  fail(Fault::unsupported, "this ", traits_.name, " distribution has no quantile function");
}

double Dist::fact(std::string_view key) const {
  auto all = facts_;
  all.insert(all.end(), {{"normalised", traits_.has_density && traits_.normalised},
                         {"discrete", traits_.discrete},
                         {"has_density", traits_.has_density},
                         {"has_cdf", traits_.has_cdf},
                         {"has_quantile", traits_.has_quantile}});
  return look_up(all, key, concat("this ", traits_.name, " distribution has no fact"));
}

SharedDist dist_option(const Settings& settings, std::string_view key, size_t dim) {
  SharedDist dist = settings.object<Dist>(key);
  if (dist->dim() != dim)
    fail(Fault::option, "option \"", key, "\" has dimension ", dist->dim(), "; it must have ", dim);
  return dist;
}

}  // namespace mcs
