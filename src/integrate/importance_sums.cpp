// Gathers the sums. importance_estimates.cpp reads them.
#include "integrate/importance_sums.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <numeric>

#include "results/pareto.hpp"
#include "results/psis.hpp"

namespace mcs {
namespace {

// Central sums up to the power `order`, in which value(i) counts mass(i) times. Offsets from the heaviest
// value keep a constant exact, and keep a huge value of tiny weight from swamping the rest.
template <int order, class Mass, class Value>
Moments weighted_moments(size_t n, size_t heaviest, Mass mass, Value value) {
  const long double origin = value(heaviest);
  long double count = 0;
  long double offset = 0;
  for (size_t i = 0; i < n; ++i) {
    count += mass(i);
    offset += mass(i) * (value(i) - origin);
  }
  if (count == 0) return {};
  Moments m{count, origin + offset / count};
  for (size_t i = 0; order > 1 && i < n; ++i) {
    const long double gap = value(i) - m.mean;
    const long double square = mass(i) * gap * gap;
    m.squares += square;
    if constexpr (order > 2) {
      m.cubes += square * gap;
      m.fourths += square * gap * gap;
    }
  }
  return m;
}

// Merging into the heavier part avoids the same swamping.
void absorb(Moments& sums, Moments part) {
  if (part.count > sums.count) std::swap(sums, part);
  sums.merge(part);
}

void scale_values(Moments& m, long double by) {
  m = {m.count, m.mean * by, m.squares * by * by, m.cubes * by * by * by, m.fourths * by * by * by * by};
}

void scale_masses(Moments& m, long double by) {
  m = {m.count * by, m.mean, m.squares * by, m.cubes * by, m.fourths * by};
}

}  // namespace

WeightedSums::WeightedSums(size_t outputs, Method method, size_t announced)
    : outputs_(outputs),
      method_(method),
      announced_(announced),
      body_{{}, std::vector<Output>(outputs)},
      products_(outputs) {}

void WeightedSums::Rows::append(double log_weight, std::span<const double> row) {
  log_weights.push_back(log_weight);
  for (const double value : row) values.push_back(value);
}

std::span<const double> WeightedSums::row(std::span<const double> values, size_t i) const {
  return values.subspan(i * outputs_, outputs_);
}

long double WeightedSums::weight(double log_weight) const {
  if (log_weight == -kInfinity) return 0;
  const double gap = log_weight - shift_;
  if (gap > -700) return std::exp(gap);
  return gap > -2000 ? std::exp(static_cast<long double>(gap)) : 0;
}

void WeightedSums::raise_shift(double shift) {
  const double old = shift_;
  shift_ = shift;
  const long double by = weight(old);
  scale_values(body_.weights, by);
  for (Output& output : body_.outputs) {
    scale_values(output.product, by);
    scale_masses(output.by_w, by);
    scale_masses(output.by_w2, by * by);
    scale_masses(output.by_w4, by * by * by * by);
  }
  for (Largest& largest : products_) {
    largest.floor *= by;
    for (long double& size : largest.sizes) size *= by;
  }
}

void WeightedSums::accumulate(const Rows& rows, Sums& sums) const {
  const size_t n = rows.log_weights.size();
  if (n == 0) return;
  std::vector<long double> weights(n);
  for (size_t i = 0; i < n; ++i) weights[i] = weight(rows.log_weights[i]);
  const auto top = static_cast<size_t>(std::ranges::max_element(rows.log_weights) - rows.log_weights.begin());
  const auto one = [](size_t) { return 1.0L; };
  const auto w = [&](size_t i) { return weights[i]; };
  const auto w2 = [&](size_t i) { return w(i) * w(i); };
  absorb(sums.weights, weighted_moments<4>(n, top, one, w));
  for (size_t k = 0; k < outputs_; ++k) {
    const auto f = [&](size_t i) { return rows.values[i * outputs_ + k]; };
    Output& output = sums.outputs[k];
    if (method_.unbiased) {
      absorb(output.product, weighted_moments<4>(n, top, one, [&](size_t i) { return w(i) * f(i); }));
    } else {
      absorb(output.by_w, weighted_moments<1>(n, top, w, f));
      absorb(output.by_w2, weighted_moments<2>(n, top, w2, f));
      absorb(output.by_w4, weighted_moments<4>(
                               n, top, [&](size_t i) { return w2(i) * w2(i); }, f));
    }
  }
}

// The tail's share of the samples only falls, so in random order one that is outside twice the tail now is
// all but sure to be outside the final tail.
size_t WeightedSums::tail_room() const {
  return 2 * pareto_tail_length(std::max(count_, announced_), 1) + 64;
}

WeightedSums::Rows WeightedSums::sorted_tail() const {
  std::vector<size_t> order(tail_.log_weights.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, {}, [&](size_t i) { return tail_.log_weights[i]; });
  Rows sorted;
  for (const size_t i : order) sorted.append(tail_.log_weights[i], row(tail_.values, i));
  return sorted;
}

void WeightedSums::add(std::span<const double> log_weights, std::span<const double> values) {
  if (log_weights.empty()) return;
  if (const double top = std::ranges::max(log_weights); top > shift_) raise_shift(top);
  count_ += log_weights.size();
  Rows body;
  body.log_weights.reserve(log_weights.size());
  body.values.reserve(values.size());
  for (size_t i = 0; i < log_weights.size(); ++i) {
    positive_ += log_weights[i] > -kInfinity ? 1 : 0;
    (log_weights[i] > tail_floor_ ? tail_ : body).append(log_weights[i], row(values, i));
    const long double w = outputs_ > 0 ? weight(log_weights[i]) : 0;
    for (size_t k = 0; k < outputs_; ++k) {
      const long double size = w * std::abs(values[i * outputs_ + k]);
      if (size > products_[k].floor) products_[k].sizes.push_back(size);
    }
  }
  const size_t room = tail_room();
  if (tail_.log_weights.size() >= 2 * room) {
    const Rows sorted = sorted_tail();
    const size_t leaving = sorted.log_weights.size() - room;
    tail_ = {};
    tail_floor_ = sorted.log_weights[leaving];
    for (size_t i = 0; i < leaving + room; ++i)
      (i < leaving ? body : tail_).append(sorted.log_weights[i], row(sorted.values, i));
  }
  for (auto& [sizes, floor] : products_) {
    if (sizes.size() < 2 * room) continue;
    std::ranges::nth_element(sizes, sizes.begin() + static_cast<ptrdiff_t>(room - 1), std::greater());
    sizes.resize(room);
    floor = sizes.back();
  }
  accumulate(body, body_);
}

WeightedSums::Totals WeightedSums::totals() const {
  Rows tail = sorted_tail();
  Totals result{body_, body_, kInfinity};
  accumulate(tail, result.raw);
  const size_t length = std::min(tail.log_weights.size(), pareto_tail_length(positive_, 1) + 1);
  result.pareto_k = smooth_tail(std::span(tail.log_weights).last(length));
  if (method_.smoothed) {
    accumulate(tail, result.used);
  } else {
    result.used = result.raw;
  }
  return result;
}

double WeightedSums::product_k(size_t output) const {
  std::vector<double> logs;
  for (const long double size : products_[output].sizes) {
    if (size > 0) logs.push_back(static_cast<double>(std::log(size)));
  }
  std::ranges::sort(logs);
  // Until some have been dropped, these are all the products that are not zero.
  const size_t count = products_[output].floor > 0 ? positive_ : logs.size();
  return smooth_tail(std::span(logs).last(std::min(logs.size(), pareto_tail_length(count, 1) + 1)));
}

}  // namespace mcs
