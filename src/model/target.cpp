#include "model/target.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "base/checks.hpp"

namespace mcs {
namespace {

std::string_view kind_name(Block::Kind kind) {
  return kind == Block::Kind::ordered ? "ordered block" : "simplex";
}

}  // namespace

Target::Target(size_t dim) : names("x", dim), lower_(dim, -kInfinity), upper_(dim, kInfinity) {}

void Target::set_bounds(int64_t parameter, double lower, double upper) {
  const size_t index = require_index("parameter", parameter, dim());
  if (!(std::nextafter(lower, kInfinity) < upper)) {
    fail(Fault::argument, "lower is ", lower, " and upper is ", upper,
         "; lower must be below upper, with room between them");
  }
  lower_[index] = widened(lower);
  upper_[index] = widened(upper);
}

void Target::add_block(Block::Kind kind, int64_t first, int64_t count) {
  const size_t begin = require_index("first", first, dim());
  const int64_t least = kind == Block::Kind::simplex ? 2 : 1;
  const Block block{kind, begin, require_count("count", count, least, static_cast<int64_t>(dim() - begin))};
  const auto next = std::ranges::upper_bound(blocks_, begin, {}, &Block::end);
  if (next != blocks_.end() && next->first < block.end()) {
    if (next->kind == kind && next->first == begin && next->count == block.count) return;
    fail(Fault::argument, "parameters ", begin, " to ", block.end() - 1, " overlap the ",
         kind_name(next->kind), " of parameters ", next->first, " to ", next->end() - 1);
  }
  blocks_.insert(next, block);
}

void Target::check_complete(bool needs_density) const {
  if (needs_density && !density && !gradient && !batch_density) {
    fail(Fault::argument, "the target has no log density; set a density, gradient or batch callback");
  }
  for (const Block& block : blocks_) {
    const bool simplex = block.kind == Block::Kind::simplex;
    const double low = simplex ? 0 : lower_[block.first];
    const double high = simplex ? 1 : upper_[block.end() - 1];
    for (size_t i = block.first; i < block.end(); ++i) {
      if (lower_[i] > low || upper_[i] < high || low >= high) {
        fail(Fault::argument, describe(i), " has the bounds (", lower_[i], ", ", upper_[i], "), but its ",
             kind_name(block.kind), " spans (", low, ", ", high, ") and allows no tighter bounds inside it");
      }
    }
  }
}

bool Target::admits(std::span<const double> x) const {
  for (size_t j = 0; j < x.size(); ++j) {
    if (!(x[j] > lower(j) && x[j] < upper(j))) return false;
  }
  return blocks().empty() || find_violation(x).empty();
}

std::string Target::find_violation(std::span<const double> x) const {
  constexpr double kSumTolerance = 1e-6;
  for (size_t i = 0; i < dim(); ++i) {
    if (!(x[i] > lower_[i] && x[i] < upper_[i])) {
      return concat(describe(i), " is ", x[i], "; it must be strictly between ", lower_[i], " and ",
                    upper_[i]);
    }
  }
  for (const Block& block : blocks_) {
    const auto part = x.subspan(block.first, block.count);
    const bool simplex = block.kind == Block::Kind::simplex;
    for (size_t i = simplex ? block.first : block.first + 1; i < block.end(); ++i) {
      const double floor = simplex ? 0 : x[i - 1];
      if (x[i] <= floor) {
        return concat(describe(i), " is ", x[i], "; in its ", kind_name(block.kind), " it must be above ",
                      floor);
      }
    }
    const double sum = std::accumulate(part.begin(), part.end(), 0.0);
    if (simplex && std::abs(sum - 1) > kSumTolerance) {
      return concat("the simplex from ", describe(block.first), " sums to ", sum, "; it must sum to 1");
    }
  }
  return {};
}

std::string Target::describe(size_t parameter) const {
  return concat(names[parameter], " (index ", parameter, ")");
}

}  // namespace mcs
