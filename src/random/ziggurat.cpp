#include "random/ziggurat.hpp"

#include <cmath>
#include <vector>

#include "base/portable_math.hpp"

namespace mcs {
namespace {

// Marsaglia's method: an exponential proposal with the slope of the log density at the start.
double draw_normal_tail(double start, SideWords& side) {
  double excess = 0;
  for (int trial = 0; trial < kMaxTrials; ++trial) {
    excess = -portable::log(side.uniform()) / start;
    if (-2 * portable::log(side.uniform()) > excess * excess) break;
  }
  return start + excess;
}

// The five-point Gauss-Legendre rule on each of `parts` equal parts.
template <class Function>
double integral(Function f, double from, double to, int parts) {
  constexpr std::array kNodes = {-0.906179845938664, -0.5384693101056831, 0.0, 0.5384693101056831,
                                 0.906179845938664};
  constexpr std::array kWeights = {0.23692688505618908, 0.47862867049936647, 0.5688888888888889,
                                   0.47862867049936647, 0.23692688505618908};
  const double half = (to - from) / (2 * parts);
  double sum = 0;
  for (int part = 0; part < parts; ++part) {
    for (size_t i = 0; i < kNodes.size(); ++i)
      sum += kWeights[i] * f(from + half * (2 * part + 1 + kNodes[i]));
  }
  return sum * half;
}

}  // namespace

const Ziggurat::Shape kHalfNormalShape = {
    1.2533141373155003,  // sqrt(pi / 2)
    [](double x) { return portable::exp(-0.5 * x * x); },
    [](double y) { return std::sqrt(-2 * portable::log(y)); },
    draw_normal_tail,
};

const Ziggurat::Shape kExponentialShape = {
    1.0,
    [](double x) { return portable::exp(-x); },
    [](double y) { return -portable::log(y); },
    [](double start, SideWords& side) { return start - portable::log(side.uniform()); },
};

Ziggurat::Ziggurat(const Shape& shape)
    : shape_(shape), layers_(stack_layers()), remainder_(weigh_remainder()) {}

// A layer's width x is the largest root of x (f(x) - floor) = mass. The iteration falls to it from above, or
// passes the summit when no further layer fits.
uint64_t Ziggurat::stack_layers() {
  constexpr int kMaxIterations = 2000;
  const double mass = shape_.area / kSlots;
  double width = 50;
  double floor = 0;
  uint64_t layer = 0;
  for (; layer + 1 < kSlots; ++layer) {
    for (int iteration = 0; iteration < kMaxIterations && floor + mass / width < 1; ++iteration) {
      const double next = shape_.inverse(floor + mass / width);
      if (next >= width) break;
      width = next;
    }
    floor += mass / width;
    if (floor >= 1) break;
    widths_[layer] = width;
    heights_[layer] = floor;
  }
  heights_[layer] = 1;
  return layer;
}

AliasTable Ziggurat::weigh_remainder() const {
  std::vector<double> areas = {integral(shape_.density, widths_[0], widths_[0] + 40, 400)};
  for (uint64_t i = 1; i <= layers_; ++i) {
    const auto above_floor = [&](double x) { return shape_.density(x) - heights_[i - 1]; };
    const int parts = 1 + static_cast<int>(10 * (widths_[i - 1] - widths_[i]));
    areas.push_back(integral(above_floor, widths_[i], widths_[i - 1], parts));
  }
  return AliasTable(areas);
}

double Ziggurat::draw_remainder(uint64_t word) const {
  SideWords side(word);
  const uint64_t i = remainder_(side.next());
  if (i == 0) return shape_.draw_tail(widths_[0], side);
  double x = 0;
  for (int trial = 0; trial < kMaxTrials; ++trial) {
    x = widths_[i] + side.uniform() * (widths_[i - 1] - widths_[i]);
    if (heights_[i - 1] + side.uniform() * (heights_[i] - heights_[i - 1]) < shape_.density(x)) break;
  }
  return x;
}

}  // namespace mcs
