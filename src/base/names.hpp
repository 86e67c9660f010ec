// Labels for a row of quantities, such as a target's parameters.
#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <string_view>

namespace mcs {

// Labels count from 1, as Stan's do: index 0 of the stem "x" is "x[1]" until it is given a name.
class Names {
 public:
  Names(std::string_view stem, size_t size) : stem_(stem), size_(size) {}

  size_t size() const { return size_; }
  std::string operator[](size_t index) const;
  // One quantity is called `name`, several name[1], name[2] and so on. Checks its arguments.
  void set(int64_t first, int64_t count, std::string_view name);

 private:
  std::string stem_;
  size_t size_;
  std::map<size_t, std::string> given_;
};

}  // namespace mcs
