// The result of MCMC.
#pragma once

#include <cstddef>
#include <utility>

#include "results/run_record.hpp"

namespace mcs {

class Draws {
 public:
  Draws(size_t chains, size_t length, Columns parameters, Columns derived, RunRecord record)
      : chains_(chains),
        length_(length),
        parameters_(std::move(parameters)),
        derived_(std::move(derived)),
        record_(std::move(record)) {}

 private:
  size_t chains_;
  size_t length_;
  Columns parameters_;
  Columns derived_;
  RunRecord record_;
};

}  // namespace mcs
