#include "base/names.hpp"

#include "base/checks.hpp"

namespace mcs {

std::string Names::operator[](size_t index) const {
  const auto found = given_.find(index);
  return found != given_.end() ? found->second : concat(stem_, "[", index + 1, "]");
}

void Names::set(int64_t first, int64_t count, std::string_view name) {
  const size_t begin = require_index("first", first, size_);
  const size_t n = require_count("count", count, 1, static_cast<int64_t>(size_ - begin));
  require(!name.empty(), "name", "empty", "some text");
  std::map<size_t, std::string> labels;
  for (size_t i = 0; i < n; ++i)
    labels[begin + i] = n == 1 ? std::string(name) : concat(name, "[", i + 1, "]");
  for (const auto& [index, label] : labels) given_.erase(index);
  given_.merge(labels);
}

}  // namespace mcs
