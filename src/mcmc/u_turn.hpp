// The No-U-Turn criterion, in whitened coordinates.
#pragma once

#include <span>
#include <utility>
#include <vector>

namespace mcs {

// What the criterion needs of consecutive states: the momenta at the two ends, and the sum of them all.
class MomentumSpan {
 public:
  explicit MomentumSpan(size_t dim);

  // Makes it the span of one state.
  void begin_at(std::span<const double> momentum);
  void reverse() { std::swap(first_, last_); }
  // Appends `next`, which is spoiled. Returns false if the whole has turned back, or either half has with the
  // nearest state of the other. Without those two, a trajectory whose doubling skips its U-turn can circle
  // until the depth limit.
  bool join(MomentumSpan& next);

 private:
  // Padded with zeros to whole vectors.
  std::vector<double> first_;
  std::vector<double> last_;
  std::vector<double> sum_;
};

}  // namespace mcs
