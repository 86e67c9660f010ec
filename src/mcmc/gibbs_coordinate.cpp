#include "mcmc/gibbs_coordinate.hpp"

#include <algorithm>
#include <cmath>

#include "base/checks.hpp"
#include "dist/adaptive_rejection.hpp"
#include "random/basic_variates.hpp"

namespace mcs {

void reject_adaptively(const GibbsBlock& block, Sweep& sweep, size_t i, double scale) {
  const Target& target = sweep.chain->density.target();
  std::vector<double>& x = sweep.x;
  double lower = target.lower(i);
  double upper = target.upper(i);
  if (const Block* ordered = constraint_of(target, i)) {
    if (i > ordered->first) lower = x[i - 1];
    if (i + 1 < ordered->end()) upper = x[i + 1];
  }
  double latest = x[i];
  double latest_value = sweep.log_density();
  const auto at = [&](double value) {
    latest = value;
    return latest_value = sweep.log_density_at(i, value);
  };
  try {
    x[i] = draw_log_concave(at, {lower, upper}, x[i], scale, sweep.chain->stream);
  } catch (const Error& error) {
    if (error.fault() != Fault::model) throw;
    fail(Fault::model, "in ", block.describe(), ", for ", target.describe(i), ": ", error.what());
  }
  sweep.known_log_density = x[i] == latest ? latest_value : kNaN;
  sweep.last_draw = &block;
}

// A short range is taken whole, so that values of no probability, as between labels, are no barrier.
void slice_whole(const GibbsBlock& block, Sweep& sweep, size_t i, double scale) {
  constexpr double kShortRange = 64;
  constexpr uint64_t kMaxSteps = 64;
  Stream& stream = sweep.chain->stream;
  const auto below = [&](double count) {
    return static_cast<double>(to_index(stream.next(), static_cast<uint64_t>(count)));
  };
  const auto [least, most] = whole_range(sweep.chain->density.target(), i);
  const double here = sweep.x[i];
  if (here != std::round(here) || here < least || here > most) {
    fail(Fault::model, block.describe(), " needs a whole number, but a conditional made ",
         sweep.chain->density.target().describe(i), " ", here);
  }
  const auto at = [&, least = least, most = most](double k) {
    return k < least || k > most ? -kInfinity : sweep.log_density_at(i, k);
  };
  const double level = sweep.log_density() - draw_exponential(stream);
  double left = least;
  double right = most;
  if (most - least >= kShortRange) {
    // Stepping out tests a grid at a random offset, which is the same from any point that can be reached.
    const double width = std::clamp(std::round(4 * scale), 4.0, 0x1p44);
    left = here - below(width);
    right = left + width;
    uint64_t left_steps = to_index(stream.next(), kMaxSteps);
    uint64_t right_steps = kMaxSteps - 1 - left_steps;
    for (; left_steps > 0 && at(left) >= level; --left_steps) left -= width;
    for (; right_steps > 0 && at(right) >= level; --right_steps) right += width;
    left = std::max(left, least);
    right = std::min(right - 1, most);
  }
  while (left < right) {  // each pass drops at least one number, and never the present one
    const double k = left + below(right - left + 1);
    if (const double value = at(k); value >= level) {
      sweep.x[i] = k;
      sweep.known_log_density = value;
      return;
    }
    k < here ? left = k + 1 : right = k - 1;
  }
}

}  // namespace mcs
