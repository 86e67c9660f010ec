#include "results/accumulator.hpp"

#include <algorithm>
#include <cmath>
#include <functional>

#include "results/block_sums.hpp"
#include "results/freedom.hpp"
#include "results/pareto.hpp"

namespace mcs {
namespace {

constexpr uint32_t kFormatVersion = 1;
constexpr double kLargestSavedUnit = 1e308;

// About how many points carry the variance: their number over the kurtosis.
double carrying_points(const Moments& m) {
  return m.squares > 0 ? static_cast<double>(m.squares * (m.squares / m.fourths)) : 0;
}

Moments moments_of(std::span<const double> x, const BlockSums& sums) {
  const long double unit = std::ldexp(1.0, sums.exponent);
  return {static_cast<long double>(x.size()), x[0] + sums.mean * unit, sums.squares * unit * unit,
          sums.cubes * unit * unit * unit, sums.fourths * unit * unit * unit * unit};
}

// For sums in the saved unit, which is at least a third of the sd. The power sums of any numbers obey the
// last two limits even without the factor 2, which is for rounding.
bool could_be_saved(const Moments& m) {
  return std::isfinite(static_cast<double>(m.mean)) && m.squares >= 0 &&
         m.squares <= 9 * std::max(m.count - 1, 0.0L) && m.fourths >= 0 &&
         m.cubes * m.cubes <= 2 * std::pow(m.squares, 3) && m.fourths <= 2 * m.squares * m.squares;
}

}  // namespace

void Moments::merge(const Moments& other) {
  if (other.count == 0) return;
  const long double total = count + other.count;
  const long double gap = other.mean - mean;
  // How far each part's mean is from the whole's.
  const long double own = -gap * (other.count / total);
  const long double theirs = gap * (count / total);
  const auto shifted = [](const Moments& m, long double by) {
    return Moments{m.count, 0, m.squares + m.count * by * by,
                   m.cubes + by * (3 * m.squares + m.count * by * by),
                   m.fourths + by * (4 * m.cubes + by * (6 * m.squares + m.count * by * by))};
  };
  const Moments a = shifted(*this, own);
  const Moments b = shifted(other, theirs);
  *this = {total, mean - own, a.squares + b.squares, a.cubes + b.cubes, a.fourths + b.fourths};
}

double Moments::sd() const {
  return count > 1 ? static_cast<double>(std::sqrt(squares / (count - 1))) : kInfinity;
}

void LargestValues::insert(double size) {
  values_.push_back(size);
  if (values_.size() < 2 * kKept) return;
  std::ranges::nth_element(values_, values_.begin() + kKept - 1, std::greater());
  values_.resize(kKept);
  floor_ = values_.back();
}

std::vector<double> LargestValues::sorted() const {
  std::vector<double> all = values_;
  std::ranges::sort(all);
  all.erase(all.begin(), all.end() - static_cast<ptrdiff_t>(std::min(all.size(), kKept)));
  return all;
}

void Accumulator::add(std::span<const double> values, std::span<Moments> also) {
  const size_t n = values.size() / outputs();
  if (n == 0) return;
  std::vector<double> column(outputs() > 1 ? n : 0);
  for (LargestValues& largest : largest_) largest.make_room(n);
  for (size_t k = 0; k < outputs(); ++k) {
    for (size_t i = 0; i < column.size(); ++i) column[i] = values[i * outputs() + k];
    const std::span<const double> x = outputs() > 1 ? column : values;
    const BlockSums sums = block_sums(x);
    if (sums.largest_size > largest_[k].floor()) {
      for (const double value : x) largest_[k].add(std::abs(value));
    }
    const Moments part = moments_of(x, sums);
    moments_[k].merge(part);
    if (!also.empty()) also[k].merge(part);
  }
}

void Accumulator::merge(const Accumulator& other) {
  if (&other == this) return merge(Accumulator(other));
  require(other.count() <= kMaxElements - count(), "the other's number of samples", other.count(),
          "such that the sum is below 2^60");
  for (size_t k = 0; k < outputs(); ++k) largest_[k].make_room(other.largest_[k].unsorted().size());
  for (size_t k = 0; k < outputs(); ++k) {
    for (const double size : other.largest_[k].unsorted()) largest_[k].add(size);
  }
  for (size_t k = 0; k < outputs(); ++k) moments_[k].merge(other.moments_[k]);
}

Estimate::Entry Accumulator::mean(size_t output) const {
  const Moments& m = moments_[output];
  const auto n = static_cast<double>(m.count);
  if (n == 0) return {kNaN, kInfinity, 0};
  // The variance's own variance is that of a chi-squared with 2 n / (kurtosis - 1) degrees of freedom.
  const double points = carrying_points(m);
  const double freedom = points > 0 ? std::min(n - 1, 2 * points / (1 - std::min(0.5, points / n))) : n - 1;
  return {static_cast<double>(m.mean), m.sd() / std::sqrt(n),
          std::min(freedom, freedom_under_skew(n - 1, m.squared_skewness_of_mean()))};
}

Estimate Accumulator::estimate() const {
  Estimate result{
      .title = "The mean of independent samples", .evaluations = count(), .arrays = {{"sds", {}}}};
  for (size_t k = 0; k < outputs(); ++k) {
    result.entries.push_back(mean(k));
    result.arrays[0].second.push_back(moments_[k].sd());
  }
  check(outputs(), "Add more samples, or use importance sampling.", result);
  return result;
}

bool Accumulator::has_few_points(size_t output) const {
  constexpr double kEnough = 20;
  const Moments& m = moments_[output];
  if (m.count < kEnough) return true;
  return m.squares == 0 ? m.mean == 0
                        : carrying_points(m) < std::min(kEnough, static_cast<double>(m.count) / 8);
}

bool Accumulator::rests_on_few_points(size_t outputs) const {
  for (size_t k = 0; k < outputs; ++k) {
    if (has_few_points(k)) return true;
  }
  return false;
}

// The Pareto shape of the largest values. A tail that adds next to nothing to the
// variance is ignored, whatever its shape.
double Accumulator::tail_shape(size_t output) const {
  const Moments& m = moments_[output];
  std::vector<double> tail = largest_[output].sorted();
  const size_t length = pareto_tail_length(static_cast<size_t>(m.count), 1);
  if (tail.size() > length + 1) tail.erase(tail.begin(), tail.end() - static_cast<ptrdiff_t>(length + 1));
  if (tail.size() < 20) return 0;
  const double threshold = tail.front();
  tail.erase(tail.begin());
  long double squares = 0;
  for (double& x : tail) squares += std::pow(static_cast<long double>(x -= threshold), 2);
  const auto fit = squares > 0.01 * m.squares ? fit_pareto(tail) : std::nullopt;
  return fit ? fit->shape : 0;
}

void Accumulator::check(size_t outputs, std::string_view advice, Estimate& estimate,
                        const std::function<double(size_t)>& heaviest_safe) const {
  std::vector<size_t> sparse;
  std::vector<std::pair<double, size_t>> heavy;
  for (size_t k = 0; k < outputs; ++k) {
    if (has_few_points(k)) sparse.push_back(k);
    // A variance that many points share is not made by a tail.
    const bool suspect = carrying_points(moments_[k]) < std::min(2000.0, static_cast<double>(count()) / 20);
    if (const double shape = suspect ? tail_shape(k) : 0;
        shape > (heaviest_safe ? heaviest_safe(k) : kInfiniteVariance))
      heavy.emplace_back(shape, k);
  }
  const auto subject = [&](size_t k, size_t all) {
    return outputs == 1 ? std::string("The value")
                        : concat("Value ", k, all > 1 ? concat(" (like ", all - 1, " more)") : "");
  };
  if (!sparse.empty()) {
    const Moments& m = moments_[sparse[0]];
    const std::string seen =
        m.count > 0 && m.squares == 0 && m.mean == 0
            ? concat(" is 0 because nothing was found: all ", count(), " points gave 0. ")
            : concat(" rests on about ",
                     with_decimals(
                         std::max(carrying_points(m), std::min<double>(1, static_cast<double>(m.count))), 0),
                     " of its ", count(), " points, too few for its error to hold. ");
    estimate.warn(WarningCode::few_points, concat(subject(sparse[0], sparse.size()), seen, advice));
  }
  if (!heavy.empty()) {
    const auto [shape, k] = std::ranges::max(heavy);
    estimate.warn(WarningCode::heavy_tail,
                  concat(subject(k, heavy.size()), " comes from points with a heavy tail (Pareto shape ",
                         with_decimals(shape, 2),
                         "), so their variance may be infinite and the error too small. ", advice));
  }
}

// The sums are saved in units of the sd, which doubles can hold.
std::vector<std::byte> Accumulator::to_bytes() const {
  StateWriter writer(SavedKind::accumulator, kFormatVersion);
  writer.word(outputs());
  writer.word(count());
  for (size_t k = 0; k < outputs(); ++k) {
    const Moments& m = moments_[k];
    const auto mean = static_cast<double>(m.mean);
    const long double unit = m.squares > 0 ? std::clamp(m.sd(), 1e-308, kLargestSavedUnit) : 1;
    for (const long double x : {+m.mean, m.mean - mean, unit, m.squares / std::pow(unit, 2),
                                m.cubes / std::pow(unit, 3), m.fourths / std::pow(unit, 4)}) {
      writer.real(static_cast<double>(x));
    }
    writer.reals(largest_[k].sorted());
  }
  return std::move(writer).finish();
}

Accumulator Accumulator::from_bytes(std::span<const std::byte> bytes) {
  StateReader reader(bytes, SavedKind::accumulator, kFormatVersion);
  Accumulator result(reader.count(7 * sizeof(double)));
  const uint64_t count = reader.word();
  require_saved(result.outputs() > 0 && count <= kMaxElements, "its sizes are impossible");
  const auto finite = [&]() -> long double {
    const double x = reader.real();
    require_saved(std::isfinite(x), "a sum is not finite");
    return x;
  };
  for (size_t k = 0; k < result.outputs(); ++k) {
    const long double mean = finite();
    const long double rest = finite();
    const long double unit = finite();
    const Moments m{static_cast<long double>(count), mean + rest, finite(), finite(), finite()};
    require_saved(unit > 0 && unit <= kLargestSavedUnit && could_be_saved(m), "no samples have these sums");
    // Back within the exact limits, so that it can be saved and loaded again.
    const long double most_cubes = std::pow(m.squares, 1.5L);
    result.moments_[k] = {m.count, m.mean, m.squares * std::pow(unit, 2),
                          std::clamp(m.cubes, -most_cubes, most_cubes) * std::pow(unit, 3),
                          std::min(m.fourths, m.squares * m.squares) * std::pow(unit, 4)};
    for (const double size : reader.reals()) {
      require_saved(std::isfinite(size), "a sample is not finite");
      result.largest_[k].add(size);
    }
  }
  reader.finish();
  return result;
}

}  // namespace mcs
