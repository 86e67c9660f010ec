// Normal and exponential variates from one word each, by McFarland's modified ziggurat (arXiv:1403.6870).
//
// The density is cut into 1024 equal masses. All but a few are rectangles wholly beneath it, so a draw from
// one needs no test. The few left over stand for the slivers beside the rectangles, and the tail. A word's
// low 10 bits pick the mass, bit 11 is the normal's sign, and the top 52 bits are the place across it.
#pragma once

#include <array>
#include <bit>
#include <cstdint>

#include "random/alias_table.hpp"
#include "random/words.hpp"

namespace mcs {

class Ziggurat {
 public:
  static constexpr uint64_t kSlots = 1024;

  // A density on [0, infinity) that falls from 1.
  struct Shape {
    double area;
    double (*density)(double x);
    double (*inverse)(double y);
    double (*draw_tail)(double start, SideWords& side);
  };
  explicit Ziggurat(const Shape& shape);

  double operator()(uint64_t word) const {
    const uint64_t slot = word % kSlots;
    return slot < layers_ ? to_uniform(word) * widths_[slot] : draw_remainder(word);
  }

  uint64_t layers() const { return layers_; }
  const double* widths() const { return widths_.data(); }
  const double* heights() const { return heights_.data(); }

 private:
  uint64_t stack_layers();
  AliasTable weigh_remainder() const;
  double draw_remainder(uint64_t word) const;

  Shape shape_;
  // The corner of each layer, on the curve. After the last layer comes the summit (0, 1).
  std::array<double, kSlots> widths_{};
  std::array<double, kSlots> heights_{};
  uint64_t layers_;
  AliasTable remainder_;  // 0 is the tail, and i the sliver between corners i - 1 and i
};

extern const Ziggurat::Shape kHalfNormalShape;
extern const Ziggurat::Shape kExponentialShape;

inline const Ziggurat& half_normal_ziggurat() {
  static const Ziggurat ziggurat(kHalfNormalShape);
  return ziggurat;
}

inline const Ziggurat& exponential_ziggurat() {
  static const Ziggurat ziggurat(kExponentialShape);
  return ziggurat;
}

inline double to_normal(uint64_t word) {
  return std::bit_cast<double>(std::bit_cast<uint64_t>(half_normal_ziggurat()(word)) | word >> 11 << 63);
}

inline double to_exponential(uint64_t word) { return exponential_ziggurat()(word); }

}  // namespace mcs
