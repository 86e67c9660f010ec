// The blocks of a Gibbs sampler as the user gives them, and checked against a target.
#pragma once

#include <functional>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include "base/options.hpp"
#include "model/target.hpp"

namespace mcs {

// Fills `values` given the rest of x. False for no move.
using BlockDraw = std::function<bool(Stream& stream, std::span<const double> x, std::span<double> values)>;

struct GibbsBlock {
  enum class Kind { conditional, slice, random_walk, adaptive, nuts, adaptive_rejection, integer };
  Kind kind;
  std::vector<size_t> parameters;  // in the user's order for a conditional, else increasing
  BlockDraw draw{};
  size_t index = 0;  // in the order of addition

  // As in "block 2 (slice, on parameters 4, 5)". A long list is cut short.
  std::string describe() const;
};
using GibbsBlocks = std::vector<std::shared_ptr<const GibbsBlock>>;

// Each appends to a copy of the option "blocks", since a sampler may share the list that is there.
void add_conditional_block(Options& options, std::span<const int64_t> parameters, BlockDraw draw);
void add_kernel_block(Options& options, std::span<const int64_t> parameters, std::string_view kernel);

// Refuses blocks that do not suit the target, and appends slice blocks for the parameters that are left.
GibbsBlocks completed_blocks(GibbsBlocks blocks, const Target& target);

// The simplex or ordered block that a parameter belongs to, or null.
const Block* constraint_of(const Target& target, size_t parameter);

// Up to here, sums and differences of whole numbers are exact.
inline constexpr double kLargestWhole = 0x1p52;

// The least and greatest whole numbers that a parameter may take.
struct WholeRange {
  double least;
  double most;
};
WholeRange whole_range(const Target& target, size_t parameter);

inline bool has_density(const Target& target) {
  return target.density || target.gradient || target.batch_density;
}

}  // namespace mcs
