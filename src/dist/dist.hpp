// What can be drawn from.
#pragma once

#include <cstddef>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "random/stream.hpp"
#include "results/warning.hpp"

namespace mcs {

// It never changes once built. Points are x[n][dim]. What a distribution lacks throws Fault::unsupported.
class Dist {
 public:
  struct Traits {
    std::string name;  // for messages, such as "gamma"
    size_t dim = 1;
    bool has_density = true;
    bool normalised = true;
    bool has_quantile = false;
    bool has_cdf = false;
    bool discrete = false;  // in any coordinate
  };

  struct Interval {
    double lower;
    double upper;
  };

  virtual ~Dist() = default;

  const Traits& traits() const { return traits_; }
  size_t dim() const { return traits_.dim; }
  // The range of one coordinate; the whole line if nothing tighter is known.
  virtual Interval support(size_t coordinate) const;

  virtual void draw(Stream& stream, std::span<double> out) const = 0;
  // x holds no NaN.
  virtual void log_density(std::span<const double> x, std::span<double> out) const;
  virtual void cdf(std::span<const double> x, std::span<double> out) const;
  // Each p is from 0 to 1.
  virtual void quantile(std::span<const double> p, std::span<double> out) const;

  double fact(std::string_view key) const;
  const std::vector<Warning>& warnings() const { return warnings_; }

 protected:
  explicit Dist(Traits traits) : traits_(std::move(traits)) {}

  // For constructors to fill. The keys are literals.
  Traits traits_;
  std::vector<std::pair<std::string_view, double>> facts_;
  std::vector<Warning> warnings_;
};

using SharedDist = std::shared_ptr<const Dist>;

// The distribution under a key, which must be given and have this dimension.
SharedDist dist_option(const Settings& settings, std::string_view key, size_t dim);

}  // namespace mcs
