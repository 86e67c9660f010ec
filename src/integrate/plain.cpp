// Plain Monte Carlo, with antithetic and control variates.
#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>

#include "integrate/methods.hpp"
#include "random/basic_variates.hpp"
#include "results/accumulator.hpp"

namespace mcs {
namespace {

// The regression of the outputs on the last few, whose means are known. Its bias falls as 1 / n, faster than
// the error.
class Controls {
 public:
  Controls(size_t outputs, std::span<const double> means)
      : outputs_(outputs), means_(means), products_(outputs * means.size()), residuals_(wanted()) {}

  size_t wanted() const { return outputs_ - means_.size(); }

  // Products are taken about the first sample, which is near enough to the mean that little cancels.
  void add(std::span<const double> values) {
    if (means_.empty()) return;
    if (steps_) {
      add_residuals(values);
    } else {
      first_round_.insert(first_round_.end(), values.begin(), values.end());
    }
    if (origin_.empty()) origin_.assign(values.begin(), values.begin() + static_cast<ptrdiff_t>(outputs_));
    for (size_t row = 0; row < values.size(); row += outputs_) {
      for (size_t c = 0; c < means_.size(); ++c) {
        const long double control = values[row + wanted() + c] - origin_[wanted() + c];
        for (size_t k = 0; k < outputs_; ++k)
          products_[c * outputs_ + k] += control * (values[row + k] - origin_[k]);
      }
    }
  }

  // What the checks must look at: the error comes from the part that the controls leave, which may be a rare
  // event.
  const Accumulator& checked(const Accumulator& all) const { return means_.empty() ? all : residuals_; }

  // After each round. The residuals keep the regression of the first.
  void end_round(const Accumulator& all) {
    if (means_.empty() || steps_) return;
    std::vector<Step> steps;
    entries(all, &steps);
    steps_ = std::move(steps);
    for (size_t k = 0; k < outputs_; ++k) frozen_.push_back(all.moments(k));
    add_residuals(std::exchange(first_round_, {}));
  }

  // The share of one control that is taken from each output.
  struct Step {
    size_t control;
    std::vector<long double> shares;
  };

  // One control is taken out at a time. One that the others already explain is skipped.
  std::vector<Estimate::Entry> entries(const Accumulator& all, std::vector<Step>* steps = nullptr) const {
    std::vector<Estimate::Entry> result;
    for (size_t k = 0; k < wanted(); ++k) result.push_back(all.mean(k));
    if (means_.empty()) return result;
    const long double n = all.count();
    std::vector<long double> mean;
    std::vector<long double> squares;
    for (size_t k = 0; k < outputs_; ++k) {
      mean.push_back(all.moments(k).mean);
      squares.push_back(all.moments(k).squares);
    }
    std::vector<long double> covariance = products_;
    for (size_t at = 0; at < covariance.size(); ++at) {
      const size_t control = wanted() + at / outputs_;
      covariance[at] -=
          n * (mean[control] - origin_[control]) * (mean[at % outputs_] - origin_[at % outputs_]);
    }
    for (size_t c = 0; c < means_.size(); ++c) mean[wanted() + c] -= means_[c];
    long double leverage = 1 / n;
    long double freedom = n - 1;
    for (size_t c = 0; c < means_.size(); ++c) {
      const std::vector<long double> row(&covariance[c * outputs_], &covariance[c * outputs_] + outputs_);
      const long double own = row[wanted() + c];
      const long double excess = mean[wanted() + c];
      if (!(own > 1e-12L * all.moments(wanted() + c).squares) || all.moments(wanted() + c).squares == 0)
        continue;
      leverage += excess * excess / own;
      --freedom;
      if (steps != nullptr) {
        steps->push_back({wanted() + c, row});
        for (long double& share : steps->back().shares) share /= own;
      }
      for (size_t k = 0; k < outputs_; ++k) {
        mean[k] -= row[k] / own * excess;
        squares[k] -= row[k] / own * row[k];
        for (size_t later = c + 1; later < means_.size(); ++later)
          covariance[later * outputs_ + k] -= row[wanted() + later] / own * row[k];
      }
    }
    for (size_t k = 0; k < wanted(); ++k) {
      const long double left =
          std::max(squares[k], 1e-15L * all.moments(k).squares);  // what rounding may hide
      result[k] = {static_cast<double>(mean[k]), static_cast<double>(std::sqrt(left / freedom * leverage)),
                   std::min(residuals_.mean(k).degrees_of_freedom, static_cast<double>(freedom))};
    }
    return result;
  }

 private:
  // What is within rounding of 0 counts as nothing found.
  void add_residuals(std::span<const double> values) {
    std::vector<double> residuals;
    std::vector<long double> row(outputs_);
    for (size_t start = 0; start < values.size(); start += outputs_) {
      for (size_t k = 0; k < outputs_; ++k) row[k] = values[start + k] - frozen_[k].mean;
      for (const auto& [control, shares] : *steps_) {
        const long double excess = row[control];
        for (size_t k = 0; k < outputs_; ++k) row[k] -= shares[k] * excess;
      }
      for (size_t k = 0; k < wanted(); ++k)
        residuals.push_back(std::abs(row[k]) > 1e-9 * frozen_[k].sd() ? static_cast<double>(row[k]) : 0);
    }
    residuals_.add(residuals);
  }

  size_t outputs_;
  std::span<const double> means_;
  std::vector<double> origin_;
  std::vector<long double> products_;  // [control][output]
  Accumulator residuals_;
  std::vector<double> first_round_;
  std::optional<std::vector<Step>> steps_;
  std::vector<Moments> frozen_;
};

}  // namespace

Estimate integrate_plain(Run& run, const Settings& settings) {
  const Problem& problem = run.problem();
  const size_t outputs = problem.outputs();
  const auto known = settings.reals("control_means");
  if (known.size() >= outputs) {
    fail(Fault::option, "option \"control_means\" has ", known.size(),
         " values; it must have fewer than the ", outputs, " outputs");
  }
  const bool antithetic = settings.integer("antithetic") != 0;
  if (antithetic && !problem.has_cube())
    fail(Fault::unsupported, "antithetic variates need a distribution with a quantile");
  const int64_t group = antithetic ? 2 : 1;
  run.budget().require_at_least(group * (20 + 2 * std::ssize(known)), "plain Monte Carlo");

  Accumulator all(outputs);
  Controls controls(outputs, known);
  std::vector<double> paired;
  const auto step = static_cast<int64_t>(run.block_size());
  for (bool going = true; going && run.remaining() >= group;) {
    // Rounds grow by a quarter, so that a tolerance is overshot by little.
    const int64_t points = std::min(run.remaining() / group, std::max<int64_t>(512, all.count() / 4)) * group;
    const StreamFamily streams = run.new_streams();
    going = run.run(
        "sampling",
        {static_cast<uint64_t>((points + step - 1) / step),
         [&](uint64_t block) { return std::min(step, points - static_cast<int64_t>(block) * step); },
         [&](uint64_t block, Batch& batch, std::span<double> values) {
           Stream stream = streams[block];
           if (!antithetic) return problem.sample(stream, batch, values);
           const auto half = std::span(batch.points).first(batch.points.size() / 2);
           fill_uniform(stream, 0, 1, half);
           std::ranges::transform(half, half.end(), [](double u) { return 1 - u; });
           problem.evaluate(batch, values);
         },
         [&](uint64_t /*block*/, std::span<const double> values, std::span<const double> /*jacobians*/) {
           if (antithetic) {
             paired.resize(values.size() / 2);
             for (size_t i = 0; i < paired.size(); ++i)
               paired[i] = values[i] / 2 + values[paired.size() + i] / 2;
             values = paired;
           }
           all.add(values);
           controls.add(values);
         }});
    controls.end_round(all);
    going = going && (controls.checked(all).rests_on_few_points(controls.wanted()) ||
                      !run.budget().is_met(controls.entries(all)));
  }
  Estimate result{"By plain Monte Carlo", controls.entries(all)};
  result.facts = {{"mapped", 0}};
  controls.checked(all).check(controls.wanted(), kIntegrationAdvice, result);
  return result;
}

}  // namespace mcs
