// Draws from an inversion table: a row of coefficients for each word, and Horner's rule across the lanes.
#include "dist/inversion_table.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "dist/inversion_fill.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#include "random/fill-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace mcs::HWY_NAMESPACE {

struct InversionRecipe {
  using Table = inversion::Table;
  const Table& table;

  static size_t words() { return 1; }

  void operator()(Words words, size_t n, double* out) const {
    const Table::Row* rows = table.rows();
    Unsettled unsettled;
    for_lanes(n, [&](auto d, size_t i) HWY_ATTR {
      constexpr size_t kLanes = hn::MaxLanes(decltype(d)());
      std::array<const double*, kLanes> row;
      const uint64_t* word = words[0] + i;
      asm("" : "+r"(word));  // as in look_up
      for (size_t lane = 0; lane < hn::Lanes(d); ++lane)
        row[lane] = rows[word[lane] >> (64 - Table::kCellBits)].data();
      const auto column = [&](size_t k) HWY_ATTR {
        HWY_ALIGN std::array<double, kLanes> values;
        for (size_t lane = 0; lane < hn::Lanes(d); ++lane) values[lane] = row[lane][k];
        return hn::Load(d, values.data());
      };
      // The uniform variate's place in its cell, exactly.
      const auto bits = hn::ShiftLeft<Table::kCellBits>(hn::ShiftRight<12>(load_words(d, words[0] + i)));
      const auto one_to_two =
          hn::Or(hn::And(bits, set_bits(d, (uint64_t{1} << 52) - 1)), set_bits(d, kBitsOfOne));
      const auto t = hn::Sub(hn::BitCast(d, one_to_two), hn::Set(d, 1 - 0x1p-53 * Table::kCells));
      auto x = column(inversion::Piece::kDegree);
#pragma GCC unroll 8
      for (size_t k = 1; k <= inversion::Piece::kDegree; ++k)
        x = hn::Add(column(inversion::Piece::kDegree - k), hn::Mul(t, x));
      hn::StoreU(x, d, out + i);
      unsettled.note(d, hn::Eq(x, x), i);
    });
    unsettled.for_each(n, [&](size_t i) { out[i] = table.quantile(to_uniform(words[0][i])); });
  }
};

HWY_FLATTEN void fill_by_inversion(const inversion::Table& table, Stream& stream, std::span<double> out) {
  fill_by_parts(InversionRecipe{table}, stream, out);
}

}  // namespace mcs::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace mcs {

HWY_EXPORT(fill_by_inversion);

void inversion::Table::fill(Stream& stream, std::span<double> out) const {
  if (out.size() == 1) {
    out[0] = quantile(to_uniform(stream.next()));
  } else {
    HWY_DYNAMIC_DISPATCH(fill_by_inversion)(*this, stream, out);
  }
}

}  // namespace mcs
#endif
