#include "dist/mixture.hpp"

#include <cmath>
#include <numeric>

#include "base/checks.hpp"
#include "base/log_sums.hpp"
#include "dist/composite.hpp"
#include "dist/weights.hpp"
#include "random/alias_table.hpp"

namespace mcs {
namespace {

class Mixture final : public Composite {
 public:
  Mixture(std::vector<SharedDist> parts, std::vector<double> shares)
      : Composite({.name = "mixture", .dim = parts[0]->dim(), .has_cdf = parts[0]->dim() == 1}),
        parts_(std::move(parts)),
        shares_(std::move(shares)),
        table_(shares_) {
    for (const SharedDist& part : parts_) {
      const Traits& own = part->traits();
      // Unknown constants would change the shares, and a mass cannot be added to a density.
      traits_.has_density &=
          own.has_density && own.normalised && own.discrete == parts_[0]->traits().discrete;
      traits_.has_cdf &= own.has_cdf;
      traits_.discrete |= own.discrete;
      adopt(*part);
    }
    traits_.has_quantile = traits_.has_cdf;
    support_.assign(dim(), {kInfinity, -kInfinity});
    for (const SharedDist& part : parts_) {
      for (size_t j = 0; j < dim(); ++j) {
        const Interval range = part->support(j);
        support_[j] = {std::min(support_[j].lower, range.lower), std::max(support_[j].upper, range.upper)};
      }
    }
  }

  Interval support(size_t coordinate) const override { return support_[coordinate]; }

  void draw(Stream& stream, std::span<double> out) const override {
    const size_t batch = std::max(batch_points(dim()), parts_.size()) * dim();
    for (size_t first = 0; first < out.size(); first += batch) {
      draw_batch(stream, out.subspan(first, std::min(batch, out.size() - first)));
    }
  }

  void log_density(std::span<const double> x, std::span<double> out) const override {
    if (!traits_.has_density) {
      fail(
          Fault::unsupported,
          "this mixture has no density; its components must all have normalised ones, and be all discrete or "
          "all continuous");
    }
    std::vector<double> sums(out.size(), -kInfinity);
    std::vector<double> values(out.size());
    for (size_t k = 0; k < parts_.size(); ++k) {
      parts_[k]->log_density(x, values);
      const double log_share = std::log(shares_[k]);
      for (size_t i = 0; i < out.size(); ++i) sums[i] = log_add(sums[i], log_share + values[i]);
    }
    std::ranges::copy(sums, out.begin());
  }

  void cdf(std::span<const double> x, std::span<double> out) const override {
    if (!traits_.has_cdf) return Dist::cdf(x, out);
    std::vector<double> sums(out.size());
    std::vector<double> values(out.size());
    double total = 0;  // summed in the same order, so that the CDF ends at exactly 1
    for (size_t k = 0; k < parts_.size(); ++k) {
      parts_[k]->cdf(x, values);
      for (size_t i = 0; i < out.size(); ++i) sums[i] += shares_[k] * values[i];
      total += shares_[k];
    }
    for (size_t i = 0; i < out.size(); ++i) out[i] = sums[i] / total;
  }

  void quantile(std::span<const double> p, std::span<double> out) const override {
    if (!traits_.has_quantile) return Dist::quantile(p, out);
    bisect_cdf(*this, p, std::vector<Interval>(p.size(), support_[0]), out);
  }

 private:
  // Each component draws its share in one call, and the draws are dealt out in the order of the labels.
  void draw_batch(Stream& stream, std::span<double> out) const {
    std::vector<uint64_t> labels(out.size() / dim());
    stream.fill(labels);
    std::vector<size_t> starts(parts_.size() + 1);
    for (uint64_t& label : labels) {
      label = table_(label);
      starts[label + 1] += dim();
    }
    std::partial_sum(starts.begin(), starts.end(), starts.begin());
    std::vector<double> grouped(out.size());
    for (size_t k = 0; k < parts_.size(); ++k) {
      const size_t size = starts[k + 1] - starts[k];
      if (size > 0) parts_[k]->draw(stream, std::span(grouped).subspan(starts[k], size));
    }
    for (size_t i = 0; i < labels.size(); ++i) {
      for (size_t j = 0; j < dim(); ++j) out[i * dim() + j] = grouped[starts[labels[i]]++];
    }
  }

  std::vector<SharedDist> parts_;
  std::vector<double> shares_;
  std::vector<Interval> support_;
  AliasTable table_;
};

}  // namespace

SharedDist make_mixture(std::span<const SharedDist> components, std::span<const double> weights) {
  const std::vector<double> equal(weights.empty() ? components.size() : 0, 1.0);
  if (weights.empty()) weights = equal;
  check_weights("weights", weights);
  const std::vector<double> all_shares = normalised(weights);
  std::vector<SharedDist> parts;
  std::vector<double> shares;
  for (size_t k = 0; k < components.size(); ++k) {
    if (components[k]->dim() != components[0]->dim()) {
      fail(Fault::argument, "components[", k, "] has dimension ", components[k]->dim(), "; it must have ",
           components[0]->dim(), ", as the first has");
    }
    if (all_shares[k] == 0) continue;
    parts.push_back(components[k]);
    shares.push_back(all_shares[k]);
  }
  return std::make_shared<Mixture>(std::move(parts), std::move(shares));
}

}  // namespace mcs
