#include "dist/point_fill.hpp"

#include <limits>
#include <vector>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "dist/point_fill.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#include "random/counts-inl.hpp"
#include "random/gamma-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace mcs::HWY_NAMESPACE {

// The vector form of AliasTable's look-up. Both sides of the comparison are under 2^63.
struct CategoricalRecipe {
  static size_t words() { return 1; }
  void operator()(Words words, size_t n, int64_t* out) const {
    const hn::RebindToUnsigned<Doubles> du;
    const hn::RebindToSigned<Doubles> di;
    const auto mask = hn::Set(du, column_mask);
    for_lanes(n, [=, *this](auto d, size_t i) HWY_ATTR {
      const auto word = load_words(d, words[0] + i);
      const auto entry = hn::BitCast(di, look_up(du, entries, words[0] + i, column_mask));
      const auto stays = hn::Lt(hn::BitCast(di, hn::Or(hn::ShiftRight<1>(word), mask)), entry);
      hn::StoreU(hn::And(hn::IfThenElse(stays, hn::BitCast(di, word), entry), hn::BitCast(di, mask)), di,
                 out + i);
    });
  }
  const uint64_t* entries;
  uint64_t column_mask;
};

HWY_FLATTEN void categorical(Stream& stream, const AliasTable& table, std::span<int64_t> out) {
  fill_by_parts(CategoricalRecipe{table.entries(), table.column_mask()}, stream, out);
}

// The words of some points, which have too many each for fill_by_parts. Vectors run across the points.
class PointWords {
 public:
  PointWords(size_t words_each, size_t points)
      : each_(words_each),
        part_(points == 1 ? 1
                          : std::min({kPart, hwy::RoundUpTo(points, kMaxLanes),
                                      hwy::RoundUpTo(1 + 16384 / each_, kMaxLanes)})),
        words_(part_ * each_ + kMaxLanes) {}

  size_t part() const { return part_; }
  const uint64_t* data() const { return words_.data(); }

  // Draws each part's words, and calls work(first point, points, count of lanes).
  template <class Work>
  HWY_INLINE void for_parts(Stream& stream, size_t points, Work work) {
    for (size_t done = 0; done < points; done += part_) {
      const size_t n = std::min(part_, points - done);
      stream.fill({words_.data(), n * each_});
      n == 1 ? work(done, n, One()) : work(done, n, hwy::RoundUpTo(n, kMaxLanes));
    }
  }

  // A gamma variate for each point, from its words at `offset`.
  template <class Count>
  HWY_INLINE void gammas(const GammaParts& parts, size_t offset, Count n, double* body, double* decay) const {
    if constexpr (std::is_same_v<Count, One>) {
      parts(Words{data() + offset, 1}, n, body, decay);
    } else {
      alignas(64) std::array<uint64_t, 3 * kPart> planes;
      for (size_t k = 0; k < parts.words(); ++k) {
        for (size_t i = 0; i < n; ++i) planes[k * kPart + i] = words_[i * each_ + offset + k];
      }
      parts(Words{planes.data(), kPart}, n, body, decay);
    }
  }

 private:
  size_t each_;
  size_t part_;
  std::vector<uint64_t> words_;
};

// Gamma variates over their sum. A point's least decay is taken from them all before the exponential, so that
// they cannot all underflow. Decays are in units of the largest shape, and so are bodies if it is over 1.
HWY_FLATTEN void dirichlet(Stream& stream, std::span<const double> shapes, std::span<double> out) {
  const size_t dim = shapes.size();
  const double largest = std::ranges::max(shapes);
  const double unit = std::min(1.0, largest);
  const double shrink = 1 / std::max(1.0, largest);
  size_t words_each = 0;
  for (const double shape : shapes) words_each += GammaParts(shape).words();
  PointWords words(words_each, out.size() / dim);
  std::vector<double> planes(2 * dim * words.part());
  const auto body = [&](size_t j) { return &planes[j * words.part()]; };
  const auto decay = [&](size_t j) { return body(dim + j); };

  words.for_parts(stream, out.size() / dim, [&](size_t done, size_t n, auto lanes) HWY_ATTR {
    Scratch<decltype(lanes)> least;
    Scratch<decltype(lanes)> sum;
    std::fill_n(least.begin(), size_t{lanes}, largest < 1 ? std::numeric_limits<double>::max() : 0.0);
    std::fill_n(sum.begin(), size_t{lanes}, 0.0);
    for (size_t j = 0, offset = 0; j < dim; ++j) {
      const GammaParts parts(shapes[j]);
      words.gammas(parts, offset, lanes, body(j), decay(j));
      offset += parts.words();
      if (!parts.decays()) continue;
      const double rate = std::min(unit / shapes[j], 1e300);
      map_lanes(
          lanes, decay(j), [=](auto d, auto e) HWY_ATTR { return hn::Mul(e, hn::Set(d, rate)); }, decay(j));
      map_lanes(
          lanes, least.data(), [](auto, auto a, auto b) HWY_ATTR { return hn::Min(a, b); }, least.data(),
          decay(j));
    }
    for (size_t j = 0; j < dim; ++j) {
      if (shapes[j] < 1) {
        const auto decayed = [=](auto d, auto g, auto e, auto base) HWY_ATTR {
          return hn::Mul(g, exp(d, hn::Div(hn::Sub(base, e), hn::Set(d, unit))));
        };
        map_lanes(lanes, body(j), decayed, body(j), decay(j), least.data());
      }
      map_lanes(
          lanes, body(j), [=](auto d, auto g) HWY_ATTR { return hn::Mul(g, hn::Set(d, shrink)); }, body(j));
      map_lanes(
          lanes, sum.data(), [](auto, auto a, auto b) HWY_ATTR { return hn::Add(a, b); }, sum.data(),
          body(j));
    }
    for (size_t j = 0; j < dim; ++j) {
      map_lanes(
          lanes, body(j), [](auto, auto g, auto total) HWY_ATTR { return hn::Div(g, total); }, body(j),
          sum.data());
      for (size_t i = 0; i < n; ++i) out[(done + i) * dim + j] = body(j)[i];
    }
  });
}

HWY_FLATTEN void t_parts(Stream& stream, double df, std::span<double> points, std::span<double> stretches) {
  const size_t dim = points.size() / stretches.size();
  const double shape = df / 2;
  const GammaParts parts(shape);
  const size_t each = dim + parts.words();
  PointWords words(each, stretches.size());
  std::vector<double> z(words.part() * each + kMaxLanes);
  words.for_parts(stream, stretches.size(), [&](size_t done, size_t n, auto lanes) HWY_ATTR {
    // Making normals of the gamma's words too is cheaper than packing the others.
    const size_t total = hwy::RoundUpTo(n * each, kMaxLanes);
    for (size_t i = 0; i < total; i += kPart) normals(words.data() + i, std::min(kPart, total - i), &z[i]);
    for (size_t i = 0; i < n; ++i) std::copy_n(&z[i * each], dim, &points[(done + i) * dim]);

    Scratch<decltype(lanes)> values;
    Scratch<decltype(lanes)> decay;
    words.gammas(parts, dim, lanes, values.data(), decay.data());
    const auto root = [=](auto d, auto g)
                          HWY_ATTR { return hn::Div(hn::Set(d, std::sqrt(shape)), hn::Sqrt(g)); };
    map_lanes(lanes, values.data(), root, values.data());
    if (parts.decays()) {
      const auto grown = [=](auto d, auto s, auto e) HWY_ATTR {
        return hn::Min(hn::Mul(s, exp(d, hn::Div(e, hn::Set(d, df)))),
                       hn::Set(d, std::numeric_limits<double>::max()));
      };
      map_lanes(lanes, values.data(), grown, values.data(), decay.data());
    }
    std::copy_n(values.begin(), n, &stretches[done]);
  });
}

}  // namespace mcs::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace mcs {

HWY_EXPORT(categorical);
HWY_EXPORT(dirichlet);
HWY_EXPORT(t_parts);

void fill_categorical(Stream& stream, const AliasTable& table, std::span<int64_t> out) {
  if (out.size() >= 16) return HWY_DYNAMIC_DISPATCH(categorical)(stream, table, out);
  for (int64_t& index : out) index = static_cast<int64_t>(table(stream.next()));
}

int64_t draw_share(Stream& stream, int64_t trials, double success, double failure) {
  const std::array words{stream.next(), stream.next()};
  const double rarer = std::min(success, failure);
  int64_t count = 0;
  if (trials > 0 && rarer > 0) {
    const HWY_NAMESPACE::Counts<true> counts(static_cast<double>(trials) * rarer, trials, rarer);
    counts(HWY_NAMESPACE::Words{words.data(), 1}, HWY_NAMESPACE::One(), &count);
  }
  return success <= failure ? count : trials - count;
}

void fill_dirichlet(Stream& stream, std::span<const double> concentration, std::span<double> out) {
  HWY_DYNAMIC_DISPATCH(dirichlet)(stream, concentration, out);
}

void fill_t_parts(Stream& stream, double df, std::span<double> points, std::span<double> stretches) {
  HWY_DYNAMIC_DISPATCH(t_parts)(stream, df, points, stretches);
}

}  // namespace mcs
#endif
