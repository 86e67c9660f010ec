// What results call a network's variables and states.
#pragma once

#include <string>
#include <vector>

#include "base/names.hpp"
#include "base/text.hpp"
#include "graphical/network.hpp"

namespace mcs {

inline Names variable_names(const Network& network) {
  Names names("x", network.variables.size());
  for (size_t v = 0; v < network.variables.size(); ++v)
    names.set(static_cast<int64_t>(v), 1, network.variables[v].name);
  return names;
}

// Such as "rain = yes", for all the states in their order.
inline std::vector<std::string> state_labels(const Network& network) {
  std::vector<std::string> labels;
  for (const Network::Variable& variable : network.variables) {
    for (const std::string& state : variable.state_names)
      labels.push_back(concat(variable.name, " = ", state));
  }
  return labels;
}

}  // namespace mcs
