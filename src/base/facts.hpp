// What a result can be asked for by key.
#pragma once

#include <string_view>
#include <utility>
#include <vector>

#include "base/error.hpp"

namespace mcs {

// The keys are literals.
template <class Value>
using Keyed = std::vector<std::pair<std::string_view, Value>>;
using Facts = Keyed<double>;

// `lack` starts the message for an unknown key, as in "a filter has no fact". `keys` are further valid ones,
// which the caller serves itself.
template <class Value>
const Value& look_up(const Keyed<Value>& all, std::string_view key, std::string_view lack,
                     std::vector<std::string_view> keys = {}) {
  for (const auto& [name, value] : all) {
    if (name == key) return value;
    keys.push_back(name);
  }
  fail(Fault::unsupported, lack, " \"", key, "\"; ", suggestion(key, keys));
}

}  // namespace mcs
