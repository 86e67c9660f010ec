// Weighted EM for a mixture of t distributions with fixed df, in standardised coordinates.
#include <algorithm>
#include <cmath>
#include <numeric>
#include <optional>
#include <utility>

#include "base/vector_ops.hpp"
#include "dist/t_mixture.hpp"
#include "random/basic_variates.hpp"

namespace mcs {
namespace {

using Component = TMixture::Component;
using Labels = std::vector<size_t>;

// Distinct points z = (x - origin) / unit, with weights that sum to 1.
struct Sample {
  Matrix z;
  std::vector<double> weights{}, origin{}, unit{};
  double effective = 0;

  size_t size() const { return z.rows(); }
  size_t dim() const { return z.columns(); }
};

Sample distinct_points(const Matrix& points, std::span<const double> weights) {
  const auto weight = [&](size_t i) { return weights.empty() ? 1.0 : weights[i]; };
  std::vector<size_t> order;
  double largest = 0;
  for (size_t i = 0; i < points.rows(); ++i) {
    if (!std::isfinite(weight(i)) || weight(i) <= 0 || !all_finite(points.row(i))) continue;
    order.push_back(i);
    largest = std::max(largest, weight(i));
  }
  if (order.empty()) fail(Fault::numerical, "there is no point of positive weight to fit a mixture to");
  std::erase_if(order, [&](size_t i) { return weight(i) / largest < 1e-30; });
  std::ranges::stable_sort(order, [&](size_t a, size_t b) {
    return std::ranges::lexicographical_compare(points.row(a), points.row(b));
  });
  Sample s{Matrix(0, points.columns())};
  for (const size_t i : order) {
    if (s.size() == 0 || !std::ranges::equal(points.row(i), s.z.row(s.size() - 1))) {
      s.z.append_row(points.row(i));
      s.weights.push_back(0);
    }
    s.weights.back() += weight(i) / largest;
  }
  const double total = std::accumulate(s.weights.begin(), s.weights.end(), 0.0);
  for (double& w : s.weights) w /= total;
  s.effective = 1 / dot(s.weights, s.weights);
  return s;
}

void standardise(Sample& s) {
  for (size_t j = 0; j < s.dim(); ++j) {
    long double mean = 0;
    long double variance = 0;
    for (size_t i = 0; i < s.size(); ++i)
      mean += s.weights[i] * (s.z(i, j) - static_cast<long double>(s.z(0, j)));
    const auto origin = static_cast<double>(mean + s.z(0, j));
    for (size_t i = 0; i < s.size(); ++i) {
      const long double gap = static_cast<long double>(s.z(i, j)) - origin;
      variance += s.weights[i] * gap * gap;
    }
    auto unit = static_cast<double>(std::sqrt(variance));
    if (unit < 1e-290) unit = std::abs(origin) < 1e-280 ? 1e-3 : 1e-3 * std::abs(origin);
    for (size_t i = 0; i < s.size(); ++i) s.z(i, j) = s.z(i, j) / unit - origin / unit;
    s.origin.push_back(origin);
    s.unit.push_back(unit);
  }
}

// By component and point: the share of the point's weight, and that times the t's latent precision.
struct Memberships {
  Matrix shares, pulls;
};

// The M step. Each scale is shrunk towards the pooled one by dim + 1 points, and the pooled one towards the
// identity by an amount that vanishes quickly once there are several effective points a dimension. A
// component of under 3 effective points is dropped.
std::optional<TMixture> maximise(const Sample& s, const Memberships& m, double df) {
  const size_t dim = s.dim();
  const double prior_points = static_cast<double>(dim) + 1;
  std::vector<Component> parts;
  std::vector<double> counts;
  Matrix pooled(dim, dim);
  std::vector<double> gap(dim);
  for (size_t k = 0; k < m.shares.rows(); ++k) {
    const auto shares = m.shares.row(k);
    const auto pulls = m.pulls.row(k);
    const double weight = std::accumulate(shares.begin(), shares.end(), 0.0);
    const double pull = std::accumulate(pulls.begin(), pulls.end(), 0.0);
    if (!(pull > 1e-100)) continue;
    const double count = weight * weight / dot(shares, shares) * s.effective * dot(s.weights, s.weights);
    if (m.shares.rows() > 1 && count < 3) continue;
    Component c{weight, df, std::vector<double>(dim), Matrix(dim, dim)};
    combine_rows(s.z.data(), pulls, c.centre);
    for (double& x : c.centre) x /= pull;
    for (size_t i = 0; i < s.size(); ++i) {
      const double share = pulls[i] / pull;
      for (size_t a = 0; a < dim; ++a) {
        gap[a] = s.z(i, a) - c.centre[a];
        const double factor = share * gap[a];
        if (a < 8) {
          for (size_t b = 0; b <= a; ++b) c.lower(a, b) += factor * gap[b];
        } else {
          add_scaled(factor, {gap.data(), a + 1}, c.lower.row(a).first(a + 1));
        }
      }
    }
    add_scaled(weight, c.lower.values(), {pooled.data(), dim * dim});
    parts.push_back(std::move(c));
    counts.push_back(count);
  }
  if (parts.empty()) return std::nullopt;
  const double ridge = std::exp(-s.effective / (prior_points * static_cast<double>(parts.size())));
  for (size_t k = 0; k < parts.size(); ++k) {
    const double own = counts[k] / (counts[k] + prior_points);
    Matrix scale(dim, dim);
    for (size_t a = 0; a < dim; ++a) {
      for (size_t b = 0; b <= a; ++b)
        scale(a, b) = (1 - ridge) * (own * parts[k].lower(a, b) + (1 - own) * pooled(a, b));
      scale(a, a) += ridge + 1e-13 * scale(a, a) + 1e-20;
    }
    auto lower = cholesky(scale);
    for (double extra = 1e-10; !lower && extra < 1e3; extra *= 100) {  // NOLINT(*-flp30-c, *FloatLoopCounter)
      for (size_t a = 0; a < dim; ++a) scale(a, a) += extra;
      lower = cholesky(scale);
    }
    if (!lower) return std::nullopt;
    parts[k].lower = std::move(*lower);
  }
  return TMixture(std::move(parts));
}

// The E step. Returns the mean log likelihood.
double expect(const Sample& s, const TMixture& mixture, double df, Memberships& m) {
  const size_t count = mixture.components().size();
  m = {Matrix(count, s.size()), Matrix(count, s.size())};
  std::vector<double> scratch(s.z.values().size());
  for (size_t k = 0; k < count; ++k) mixture.squared_distances(k, s.z.values(), scratch, m.pulls.row(k));
  double likelihood = 0;
  for (size_t i = 0; i < s.size(); ++i) {
    double top = -kInfinity;
    for (size_t k = 0; k < count; ++k)
      top = std::max(top, m.shares(k, i) = mixture.log_term(k, m.pulls(k, i)));
    double total = 0;
    for (size_t k = 0; k < count; ++k) total += m.shares(k, i) = std::exp(m.shares(k, i) - top);
    for (size_t k = 0; k < count; ++k) {
      m.shares(k, i) *= s.weights[i] / total;
      m.pulls(k, i) = m.shares(k, i) * (df + static_cast<double>(s.dim())) / (df + m.pulls(k, i));
    }
    likelihood += s.weights[i] * (top + std::log(total));
  }
  return likelihood;
}

struct Candidate {
  std::optional<TMixture> mixture;
  double score = -kInfinity;
  Labels labels{};
};

// The penalty for a parameter lies between Akaike's and Schwarz's.
Candidate run_em(const Sample& s, const Labels& labels, size_t count, const TMixtureFit& settings) {
  Memberships m{Matrix(count, s.size()), Matrix(count, s.size())};
  for (size_t i = 0; i < s.size(); ++i) m.shares(labels[i], i) = m.pulls(labels[i], i) = s.weights[i];
  Candidate result;
  double likelihood = -kInfinity;
  for (int iteration = 0; iteration < std::max(1, settings.most_iterations); ++iteration) {
    auto next = maximise(s, m, settings.df);
    if (!next) break;
    result.mixture = std::move(next);
    const double before = std::exchange(likelihood, expect(s, *result.mixture, settings.df, m));
    if (std::abs(likelihood - before) < 1e-3) break;
  }
  if (!result.mixture) return result;
  const auto parameters = static_cast<double>(m.shares.rows() * (s.dim() + 1) * (s.dim() + 2)) / 2;
  result.score = s.effective * likelihood - parameters * std::max(1.5, std::log(s.effective) / 4);
  result.labels.assign(s.size(), 0);
  for (size_t i = 0; i < s.size(); ++i) {
    for (size_t k = 1; k < m.shares.rows(); ++k) {
      if (m.shares(k, i) > m.shares(result.labels[i], i)) result.labels[i] = k;
    }
  }
  return result;
}

// The nearest of seeds that are each chosen in proportion to the squared distance from the earlier ones.
Labels seeded_labels(const Sample& s, size_t count, Stream& stream) {
  Labels labels(s.size());
  std::vector<double> nearest(s.size(), 1e200);
  for (size_t k = 0; k < count; ++k) {
    double left = draw_uniform(stream) * dot(nearest, s.weights);
    size_t seed = 0;
    for (; seed + 1 < s.size(); ++seed) {
      left -= nearest[seed] * s.weights[seed];
      if (left <= 0) break;
    }
    for (size_t i = 0; i < s.size(); ++i) {
      double square = 0;
      for (size_t j = 0; j < s.dim(); ++j) square += (s.z(i, j) - s.z(seed, j)) * (s.z(i, j) - s.z(seed, j));
      if (square >= nearest[i]) continue;
      nearest[i] = square;
      labels[i] = k;
    }
  }
  return labels;
}

// Cuts one group at its mean, along the coordinate that looks most like two modes: kurtosis minus squared
// skewness is 1 for two points and 3 for a normal. Seeds miss such a gap among many other coordinates.
Labels split_labels(const Sample& s, Labels labels, size_t count) {
  struct Cut {
    double gain;
    size_t group, axis;
    double at;
  } best{-kInfinity, 0, 0, 0};
  for (size_t k = 0; k + 1 < count; ++k) {
    for (size_t j = 0; j < s.dim(); ++j) {
      const auto sum = [&](auto term) {
        double total = 0;
        for (size_t i = 0; i < s.size(); ++i) total += labels[i] == k ? s.weights[i] * term(s.z(i, j)) : 0;
        return total;
      };
      const double weight = sum([](double) { return 1.0; });
      if (weight <= 0) break;
      const double mean = sum([](double z) { return z; }) / weight;
      const double m2 = sum([=](double z) { return (z - mean) * (z - mean); }) / weight;
      const double m3 = sum([=](double z) { return (z - mean) * (z - mean) * (z - mean); }) / weight;
      const double m4 =
          sum([=](double z) { return (z - mean) * (z - mean) * (z - mean) * (z - mean); }) / weight;
      const double gain = m2 > 1e-50 ? weight * (3 - (m4 - m3 * m3 / m2) / (m2 * m2)) : -kInfinity;
      if (gain > best.gain) best = {gain, k, j, mean};
    }
  }
  for (size_t i = 0; i < s.size(); ++i) {
    if (labels[i] == best.group && s.z(i, best.axis) > best.at) labels[i] = count - 1;
  }
  return labels;
}

}  // namespace

TMixture fit_t_mixture(const Matrix& points, std::span<const double> weights, const TMixtureFit& settings,
                       Stream& stream) {
  Sample s = distinct_points(points, weights);
  standardise(s);
  s.effective = std::max(1.0, std::min(s.effective, settings.most_effective_points));
  Candidate best = run_em(s, Labels(s.size()), 1, settings);
  if (!best.mixture) fail(Fault::numerical, "the points are too widely spread to fit a mixture to");
  Labels latest = best.labels;
  for (size_t count = 2; count <= settings.most_components; ++count) {
    const bool too_few = s.effective < static_cast<double>(3 * count * (s.dim() + 2));
    if (too_few || count > best.mixture->components().size() + 2) break;
    Candidate split = run_em(s, split_labels(s, latest, count), count, settings);
    Candidate seeded = run_em(s, seeded_labels(s, count, stream), count, settings);
    Candidate& better = seeded.score > split.score ? seeded : split;
    if (!better.mixture) break;
    latest = better.labels;
    if (better.score > best.score) best = std::move(better);
  }
  std::vector<Component> parts = best.mixture->components();
  for (Component& c : parts) {
    for (size_t a = 0; a < s.dim(); ++a) {
      c.centre[a] = s.origin[a] + s.unit[a] * c.centre[a];
      for (size_t b = 0; b < s.dim(); ++b) c.lower(a, b) = b <= a ? s.unit[a] * c.lower(a, b) : 0;
    }
  }
  return TMixture(std::move(parts));
}

}  // namespace mcs
