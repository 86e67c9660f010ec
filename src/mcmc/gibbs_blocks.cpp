#include "mcmc/gibbs_blocks.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>
#include <utility>

#include "base/checks.hpp"

namespace mcs {
namespace {

using Kind = GibbsBlock::Kind;

// In the order of Kind.
constexpr std::array<std::string_view, 7> kKindNames = {
    "conditional", "slice", "random_walk", "adaptive", "nuts", "adaptive_rejection", "integer"};

void append(Options& options, Kind kind, std::span<const int64_t> parameters, BlockDraw draw) {
  std::vector<size_t> given;
  for (const int64_t parameter : parameters) {
    require(parameter >= 0, concat("parameters[", given.size(), "]"), parameter, "at least 0");
    given.push_back(static_cast<size_t>(parameter));
  }
  std::vector<size_t> sorted = given;
  std::ranges::sort(sorted);
  if (const auto twice = std::ranges::adjacent_find(sorted); twice != sorted.end())
    fail(Fault::argument, "parameters holds ", *twice, " twice; a block's parameters must differ");

  auto blocks = std::make_shared<GibbsBlocks>();
  if (const auto old = options.values.find("blocks"); old != options.values.end()) {
    const auto* object = std::get_if<OptionObject>(&old->second);
    if (object != nullptr && object->type == "blocks")
      *blocks = *std::static_pointer_cast<const GibbsBlocks>(object->pointer);
  }
  blocks->push_back(std::make_shared<const GibbsBlock>(
      GibbsBlock{kind, kind == Kind::conditional ? given : sorted, std::move(draw), blocks->size()}));
  options.values.insert_or_assign("blocks", OptionObject{"blocks", std::move(blocks)});
}

void check_kernel(const GibbsBlock& block, const Target& target, const std::vector<bool>& whole) {
  if (!has_density(target)) {
    fail(Fault::argument, "the target has no log density, which ", block.describe(),
         " needs; set one, or give every parameter a conditional");
  }
  const bool one_by_one = block.kind == Kind::integer || block.kind == Kind::adaptive_rejection;
  for (const size_t i : block.parameters) {
    const auto refuse = [&](const auto&... why) {
      fail(Fault::option, block.describe(), " cannot move ", target.describe(i), ": ", why...);
    };
    if (whole[i] && block.kind != Kind::integer) refuse("an integer block keeps it whole");
    if (const auto [least, most] = whole_range(target, i); whole[i] && least > most)
      refuse("no whole number lies strictly between ", target.lower(i), " and ", target.upper(i));
    const Block* constraint = constraint_of(target, i);
    if (constraint == nullptr) continue;
    if (one_by_one) {
      if (constraint->kind == Block::Kind::simplex) refuse("a member of a simplex cannot move alone");
      continue;
    }
    const auto held = std::ranges::lower_bound(block.parameters, constraint->end()) -
                      std::ranges::lower_bound(block.parameters, constraint->first);
    if (static_cast<size_t>(held) != constraint->count) {
      refuse("parameters ", constraint->first, " to ", constraint->end() - 1,
             " are constrained together, so it must hold all of them or none");
    }
  }
}

}  // namespace

std::string GibbsBlock::describe() const {
  constexpr size_t kMostListed = 6;
  std::string text = concat("block ", index, " (", kKindNames[static_cast<size_t>(kind)], ", on parameter",
                            parameters.size() > 1 ? "s" : "");
  for (size_t k = 0; k < std::min(parameters.size(), kMostListed); ++k)
    text += concat(k == 0 ? " " : ", ", parameters[k]);
  if (parameters.size() > kMostListed) text += concat(" and ", parameters.size() - kMostListed, " more");
  return text + ")";
}

void add_conditional_block(Options& options, std::span<const int64_t> parameters, BlockDraw draw) {
  append(options, Kind::conditional, parameters, std::move(draw));
}

void add_kernel_block(Options& options, std::span<const int64_t> parameters, std::string_view kernel) {
  const auto index = static_cast<size_t>(std::ranges::find(kKindNames, kernel) - kKindNames.begin());
  if (index == 0 || index == kKindNames.size()) {
    fail(Fault::argument, "kernel is \"", kernel,
         "\"; it must be slice, random_walk, adaptive, nuts, adaptive_rejection or integer");
  }
  append(options, static_cast<Kind>(index), parameters, nullptr);
}

GibbsBlocks completed_blocks(GibbsBlocks blocks, const Target& target) {
  std::vector<bool> covered(target.dim());
  std::vector<bool> whole(target.dim());
  for (const auto& block : blocks) {
    for (const size_t i : block->parameters) {
      if (i >= target.dim()) {
        fail(Fault::option, block->describe(), " holds parameter ", i, ", but the target's are 0 to ",
             target.dim() - 1);
      }
      covered[i] = true;
      if (block->kind == Kind::integer) whole[i] = true;
    }
  }
  for (size_t i = 0; i < target.dim(); ++i) {
    if (covered[i]) continue;
    const Block* constraint = constraint_of(target, i);
    std::vector<size_t> parameters(constraint != nullptr ? constraint->count : 1);
    std::iota(parameters.begin(), parameters.end(), constraint != nullptr ? constraint->first : i);
    for (const size_t member : parameters) covered[member] = true;
    blocks.push_back(std::make_shared<const GibbsBlock>(
        GibbsBlock{Kind::slice, std::move(parameters), {}, blocks.size()}));
  }
  for (const auto& block : blocks) {
    if (block->kind != Kind::conditional) check_kernel(*block, target, whole);
  }
  return blocks;
}

const Block* constraint_of(const Target& target, size_t parameter) {
  const auto found = std::ranges::upper_bound(target.blocks(), parameter, {}, &Block::end);
  return found != target.blocks().end() && found->first <= parameter ? &*found : nullptr;
}

WholeRange whole_range(const Target& target, size_t parameter) {
  return {std::max(std::floor(target.lower(parameter)) + 1, -kLargestWhole),
          std::min(std::ceil(target.upper(parameter)) - 1, kLargestWhole)};
}

}  // namespace mcs
