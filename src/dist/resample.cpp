#include "dist/resample.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <vector>

#include "dist/weights.hpp"
#include "random/basic_variates.hpp"

namespace mcs {
namespace {

// Inverts the cumulative shares at level(0), level(1), ..., which increase from 0 to 1. Whatever rounding
// leaves beyond the total goes to the last positive share.
template <class Level>
void invert(std::span<const double> shares, std::span<int64_t> out, Level level) {
  size_t last = shares.size() - 1;
  while (last > 0 && shares[last] == 0) --last;
  size_t i = 0;
  double reached = shares[0];
  for (size_t j = 0; j < out.size(); ++j) {
    const double wanted = level(j);
    while (i < last && reached <= wanted) reached += shares[++i];
    out[j] = static_cast<int64_t>(i);
  }
}

// Sorted uniforms are the partial sums of exponentials over their total.
void resample_multinomial(Stream& stream, std::span<const double> shares, std::span<int64_t> out) {
  std::vector<double> sums(out.size() + 1);
  fill_exponential(stream, 1, sums);
  std::partial_sum(sums.begin(), sums.end(), sums.begin());
  invert(shares, out, [&](size_t j) { return sums[j] / sums.back(); });
}

void resample_residual(Stream& stream, std::span<const double> shares, std::span<int64_t> out) {
  std::vector<int64_t> sure;
  std::vector<double> rests(shares.size());
  for (size_t i = 0; i < shares.size(); ++i) {
    const double expected = shares[i] * static_cast<double>(out.size());
    // A whole number must not lose a copy to rounding.
    const size_t copies = std::min(static_cast<size_t>(expected * (1 + 1e-12)), out.size() - sure.size());
    sure.insert(sure.end(), copies, static_cast<int64_t>(i));
    rests[i] = std::max(0.0, expected - static_cast<double>(copies));
  }
  std::vector<int64_t> drawn(out.size() - sure.size());
  if (!drawn.empty()) resample_multinomial(stream, normalised(rests), drawn);
  std::ranges::merge(sure, drawn, out.begin());
}

}  // namespace

const OptionTable& resample_options() {
  static const OptionTable table{
      "resample",
      {choice_option("resampling", {"systematic", "stratified", "residual", "multinomial"},
                     "How indices are chosen from weights. Only multinomial ones are independent; the others "
                     "add less noise.")}};
  return table;
}

Resampling resampling_of(const Settings& settings) {
  const auto& names = resample_options().rows[0].choices;
  return static_cast<Resampling>(std::ranges::find(names, settings.text("resampling")) - names.begin());
}

void resample(Stream& stream, Resampling scheme, std::span<const double> weights, std::span<int64_t> out) {
  if (out.empty()) return;
  const std::vector<double> shares = normalised(weights);
  if (scheme == Resampling::multinomial) return resample_multinomial(stream, shares, out);
  if (scheme == Resampling::residual) return resample_residual(stream, shares, out);
  const double width = 1 / static_cast<double>(out.size());
  double u = 0;
  invert(shares, out, [&](size_t j) {
    if (j == 0 || scheme == Resampling::stratified) u = draw_uniform(stream);
    return (static_cast<double>(j) + u) * width;
  });
}

}  // namespace mcs
