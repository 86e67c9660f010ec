// Simulation-based calibration (Talts, Betancourt, Simpson, Vehtari and Gelman, arXiv:1804.06788): parameters
// drawn from the prior have uniform ranks among draws from the posterior of data that they generated.
#pragma once

#include "calibration/row.hpp"

namespace calibration {

struct RankResult {
  double least_p;        // of the chi-squared tests of uniformity, one for each quantity
  std::string quantity;  // that gave it
  bool uniform;          // at a level of 0.001 for all the quantities together
};

struct RankStudy {
  std::string sampler;
  std::string model;
  bool control;  // the density is wrong on purpose, so the ranks must not pass
  std::function<RankResult(uint64_t first_seed, int replications)> run;
};

std::vector<RankStudy> rank_studies();

}  // namespace calibration
