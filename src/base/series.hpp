// Small operations on a series of values or of rows.
#pragma once

#include <algorithm>
#include <cstddef>
#include <vector>

namespace mcs {

// Of at least one value. Of an even number it is the upper of the two in the middle.
inline double upper_median(std::vector<double> values) {
  const auto middle = values.begin() + std::ssize(values) / 2;
  std::ranges::nth_element(values, middle);
  return *middle;
}

// Thins rows[count][width] to the second row of each two.
template <class Value>
void keep_every_second_row(std::vector<Value>& rows, size_t count) {
  const size_t width = rows.size() / count;
  for (size_t i = 0; i < count / 2; ++i)
    std::copy_n(rows.data() + (2 * i + 1) * width, width, rows.data() + i * width);
  rows.resize(count / 2 * width);
}

}  // namespace mcs
