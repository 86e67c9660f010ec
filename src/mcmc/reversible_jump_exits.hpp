// The jumps out of each model, and the attempt to make one.
#pragma once

#include <deque>
#include <optional>
#include <span>
#include <vector>

#include "mcmc/reversible_jump_site.hpp"
#include "model/model_set.hpp"

namespace mcs {

struct Landing {
  size_t model;
  Point point;
};

class ModelExits {
 public:
  // It borrows `models`, and refuses jumps that leave one of them cut off.
  explicit ModelExits(const ModelSet& models);

  // Whether a jump to or from the model has no callback.
  bool needs_fit(size_t model) const;

  // From the point `here` of the model `from`; nothing if the jump is refused. `sites` and `fits` have an
  // entry for each model.
  std::optional<Landing> try_jump(std::deque<ModelSite>& sites, std::span<const Stride> fits, size_t from,
                                  const Point& here, Stream& stream) const;

 private:
  const ModelSet& models_;
  std::vector<Jump> jumps_;
  std::vector<std::vector<size_t>> exits_;  // each model's jumps
};

}  // namespace mcs
