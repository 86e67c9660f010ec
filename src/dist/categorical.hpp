// The families that share things among categories: categorical, multinomial and Dirichlet.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "dist/dist.hpp"
#include "random/alias_table.hpp"

namespace mcs {

// A scalar family, for FamilyDist. The weights are already checked.
class Categorical {
 public:
  using Value = int64_t;
  static constexpr const char* kName = "categorical";

  explicit Categorical(std::span<const double> weights);
  // These keep the masses of categories whose weights underflow.
  static Categorical from_logs(std::span<const double> log_weights);

  void fill(Stream& stream, std::span<int64_t> out) const;
  void log_density(std::span<const double> x, std::span<double> out) const;
  double cdf(double x) const;
  double quantile(double level) const;

 private:
  AliasTable table_;
  std::vector<double> log_masses_;
  std::vector<double> cumulative_;
};

class Multinomial final : public Dist {
 public:
  Multinomial(int64_t trials, std::span<const double> weights);

  void fill(Stream& stream, std::span<int64_t> out) const;
  Interval support(size_t coordinate) const override;
  void draw(Stream& stream, std::span<double> out) const override;
  void log_density(std::span<const double> x, std::span<double> out) const override;

 private:
  void count_trials(Stream& stream, std::span<int64_t> counts) const;
  void split_trials(Stream& stream, std::span<int64_t> counts) const;

  int64_t trials_;
  std::vector<double> shares_;
  std::vector<double> tails_;        // the sum of the shares from each on, and then 0
  std::optional<AliasTable> table_;  // if the trials are few enough to draw one by one
};

class Dirichlet final : public Dist {
 public:
  explicit Dirichlet(std::span<const double> concentration);
  static void check(std::span<const double> concentration);

  Interval support(size_t /*coordinate*/) const override { return {dim() == 1 ? 1.0 : 0.0, 1}; }
  void draw(Stream& stream, std::span<double> out) const override;
  void log_density(std::span<const double> x, std::span<double> out) const override;

 private:
  std::vector<double> concentration_;
  long double log_constant_ = 0;
};

}  // namespace mcs
