#pragma once

#include "handle.hpp"
#include "mcsample/state_space.h"
#include "smc/state_space.hpp"

struct mcs_state_space : mcs::capi::Handle<mcs::capi::Kind::state_space> {
  mcs::StateSpace value;
};

namespace mcs::capi {

// A copy, so that a callback may destroy the handle meanwhile.
inline StateSpace model_of(const mcs_state_space* model) { return checked("model", model).value; }

inline std::span<const double> parameters_of(const StateSpace& model, const double* parameters) {
  const auto values = array("parameters", parameters, model.parameter_dim);
  for (size_t i = 0; i < values.size(); ++i) {
    if (std::isnan(values[i])) fail(Fault::argument, "parameters[", i, "] is NaN");
  }
  return values;
}

inline std::span<const double> series_of(const StateSpace& model, int64_t length, const double* y) {
  return array(
      "y", y,
      checked_product("length * observation_dim", require_count("length", length, 1), model.observation_dim));
}

}  // namespace mcs::capi
