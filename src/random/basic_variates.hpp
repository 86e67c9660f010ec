// Uniform, normal and exponential variates, which take one word each. The parameters are already checked.
#pragma once

#include <span>

#include "random/stream.hpp"
#include "random/ziggurat.hpp"

namespace mcs {

inline double draw_uniform(Stream& stream) { return to_uniform(stream.next()); }
inline double draw_normal(Stream& stream) { return to_normal(stream.next()); }
inline double draw_exponential(Stream& stream) { return to_exponential(stream.next()); }

void fill_uniform(Stream& stream, double lower, double upper, std::span<double> out);
void fill_normal(Stream& stream, double mean, double sd, std::span<double> out);
void fill_exponential(Stream& stream, double scale, std::span<double> out);

}  // namespace mcs
