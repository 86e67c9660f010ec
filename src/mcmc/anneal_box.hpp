// Annealing of a function over a box.
#pragma once

#include <functional>
#include <span>

#include "base/options.hpp"
#include "random/stream.hpp"
#include "results/estimate.hpp"

namespace mcs {

struct BoxProblem {
  std::span<const double> lower, upper;
  std::function<double(std::span<const double>)> objective;  // infinite where it is unusable
};

// Checks the box. A coordinate whose bounds are equal is fixed.
Estimate anneal_box(const BoxProblem& problem, Stream& stream, const Options& options,
                    std::span<double> best);

}  // namespace mcs
