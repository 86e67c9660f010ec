#include "model/model_set.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "base/checks.hpp"

namespace mcs {

std::vector<Jump> ModelSet::connecting_jumps() const {
  if (jumps.empty()) {
    std::vector<Jump> pairs;
    for (size_t second = 1; second < size(); ++second) {
      for (size_t first = 0; first < second; ++first) pairs.push_back({first, second, {}});
    }
    return pairs;
  }
  std::vector<size_t> group(size());
  std::iota(group.begin(), group.end(), size_t{0});
  for (const Jump& jump : jumps) {
    const size_t absorbed = group[jump.second];
    const size_t kept = group[jump.first];
    std::ranges::replace(group, absorbed, kept);
  }
  for (size_t model = 1; model < size(); ++model) {
    if (group[model] != group[0])
      fail(Fault::argument, "no sequence of jumps leads from model 0 to model ", model, "; add a jump");
  }
  return jumps;
}

Target target_from_models(std::vector<Target> models, std::span<const double> weights) {
  ModelSet set;
  size_t widest = 0;
  for (size_t m = 0; m < models.size(); ++m) {
    if (models[m].models) fail(Fault::argument, "model ", m, " is itself a set of models");
    in_model(m, [&] { models[m].check_complete(); });
    widest = std::max(widest, models[m].dim());
    set.log_weights.push_back(
        weights.empty() ? 0 : std::log(require_positive(concat("weights[", m, "]"), weights[m])));
  }
  set.targets = std::make_shared<const std::vector<Target>>(std::move(models));
  Target target(1 + widest);
  target.names.set(0, 1, "model");
  target.names.set(1, static_cast<int64_t>(widest), "x");
  target.models = std::make_shared<const ModelSet>(std::move(set));
  return target;
}

void add_jump(Target& target, int64_t first, int64_t second, Jump::Proposer proposer) {
  if (!target.models) fail(Fault::argument, "the target has no models; make it with mcs_target_from_models");
  ModelSet set = *target.models;
  set.jumps.push_back({require_index("first", first, set.size()), require_index("second", second, set.size()),
                       std::move(proposer)});
  if (first == second) fail(Fault::argument, "first and second are both ", first, "; they must differ");
  target.models = std::make_shared<const ModelSet>(std::move(set));
}

void in_model(size_t model, const std::function<void()>& work) {
  try {
    work();
  } catch (const Error& error) {
    fail(error.fault(), "in model ", model, ", ", error.what());
  }
}

}  // namespace mcs
