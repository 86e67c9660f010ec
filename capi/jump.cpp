#include "callback.hpp"
#include "draws_handle.hpp"
#include "mcmc/reversible_jump_results.hpp"
#include "mcsample/moves.h"
#include "model/model_set.hpp"
#include "stream_handle.hpp"
#include "target_handle.hpp"

using namespace mcs;
using namespace mcs::capi;

mcs_status mcs_target_from_models(int64_t count, const mcs_target* const* models, const double* weights,
                                  mcs_target** out) {
  return construct(__func__, out, [&] {
    const size_t size = require_count("count", count, 2, ModelSet::kMostModels);
    std::vector<Target> targets;
    for (const mcs_target* model : array("models", models, size))
      targets.push_back(checked(concat("models[", targets.size(), "]"), model).value);
    return target_from_models(std::move(targets), {weights, weights == nullptr ? 0 : size});
  });
}

mcs_status mcs_target_add_jump(mcs_target* target, int64_t first, int64_t second, mcs_jump_fn jump,
                               void* user) {
  return guarded(__func__, [&] {
    const auto proposer = [jump, user](Stream& stream, size_t from, std::span<const double> x, size_t to,
                                       std::span<double> y) {
      mcs_stream lent = lend(stream);
      double log_ratio = 0;
      const int32_t result =
          call_user("jump", jump, &lent, static_cast<int64_t>(from), std::ssize(x), x.data(),
                    static_cast<int64_t>(to), std::ssize(y), y.data(), &log_ratio, user);
      return usable("jump", result, x.data(), std::ssize(x)) ? std::optional(log_ratio) : std::nullopt;
    };
    add_jump(checked("target", target).value, first, second,
             jump == nullptr ? Jump::Proposer() : Jump::Proposer(proposer));
  });
}

mcs_status mcs_draws_of_model(const mcs_draws* draws, int64_t model, mcs_draws** out) {
  return construct(__func__, out, [&] { return draws_of_model(checked("draws", draws).value, model); });
}
