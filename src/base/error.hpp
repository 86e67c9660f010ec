// The one exception that the library throws.
#pragma once

#include <stdexcept>
#include <string>

#include "base/text.hpp"

namespace mcs {

enum class Fault {
  argument = 1,
  handle,
  option,
  capacity,
  memory,
  stopped,
  model,
  numerical,
  busy,
  unsupported,
  file,
  format,
  internal,
};

class Error : public std::runtime_error {
 public:
  Error(Fault fault, const std::string& message) : std::runtime_error(message), fault_(fault) {}
  Fault fault() const { return fault_; }

 private:
  Fault fault_;
};

// A message names the argument, its value and what is allowed: "shape is -1; it must be positive and finite".
template <class... Parts>
[[noreturn, gnu::cold, gnu::noinline]] void fail(Fault fault, Parts... parts) {
  throw Error(fault, concat(parts...));
}

}  // namespace mcs
