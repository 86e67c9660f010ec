// Saving and loading through one function: `void persist(Archive& archive) { archive(a, b, c); }`.
#pragma once

#include <algorithm>
#include <concepts>
#include <limits>
#include <optional>
#include <string>
#include <vector>

#include "base/matrix.hpp"
#include "base/saved_state.hpp"

namespace mcs {

// While saving it changes nothing. What is loaded must be checked before anything indexes by it.
// A signed field is a count, and loads only from 0 to 2^50: more than any run makes, with room to add to it.
class Archive {
 public:
  explicit Archive(StateWriter& writer) : writer_(&writer) {}
  explicit Archive(StateReader& reader) : reader_(&reader) {}

  bool loading() const { return reader_ != nullptr; }

  template <class... Fields>
  void operator()(Fields&... fields) {
    (field(fields), ...);
  }

  // For a vector whose size is known.
  void exactly(std::vector<double>& values, size_t size) {
    field(values);
    require_saved(values.size() == size, "an array has the wrong size");
  }

  // For a signed field that is no count. Saving writes to no field, since other threads may be reading it.
  void any_integer(int64_t& value) {
    const uint64_t word = exchange(static_cast<uint64_t>(value));
    if (loading()) value = static_cast<int64_t>(word);
  }

  // Returns `value` when saving, and the saved one when loading.
  template <class Value>
  Value exchange(Value value) {
    field(value);
    return value;
  }

  // Likewise for a number of items to come, each of 8 bytes or more.
  size_t count(size_t size) { return loading() ? reader_->count(8) : exchange(size); }

 private:
  template <class Whole>
  requires std::integral<Whole> || std::is_enum_v<Whole>
  void field(Whole& value) {
    if (!loading()) return writer_->word(static_cast<uint64_t>(value));
    const uint64_t word = reader_->word();
    if constexpr (std::is_signed_v<Whole>) {
      require_saved(word <= std::min<uint64_t>(std::numeric_limits<Whole>::max(), uint64_t{1} << 50),
                    "a count is negative or impossibly large");
    }
    value = static_cast<Whole>(word);
  }
  void field(double& value) {
    if (!loading()) return writer_->real(value);
    value = reader_->real();
  }
  void field(std::string& value) {
    if (!loading()) return writer_->text(value);
    value = reader_->text();
  }
  void field(Matrix& value) {
    const size_t rows = exchange(value.rows());
    const size_t columns = exchange(value.columns());
    const std::vector<double> values = exchange(value.values());
    require_saved(
        columns == 0 ? values.empty() : values.size() % columns == 0 && values.size() / columns == rows,
        "a matrix has the wrong size");
    if (loading()) value = Matrix(rows, columns, values);
  }
  template <class Item>
  void field(std::vector<Item>& items) {
    const size_t size = count(items.size());
    if (loading()) items.resize(size);
    for (Item& item : items) field(item);
  }
  template <class Item>
  void field(std::optional<Item>& item) {
    const bool present = exchange(item.has_value());
    if (loading()) item = present ? std::optional(Item{}) : std::nullopt;
    if (present) field(*item);
  }
  template <class Object>
  requires requires(Object& object, Archive& archive) { object.persist(archive); }
  void field(Object& object) { object.persist(*this); }

  StateWriter* writer_ = nullptr;
  StateReader* reader_ = nullptr;
};

}  // namespace mcs
