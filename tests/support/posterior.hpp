// The posteriors that tests and benchmarks sample, with their moments where those are known.
#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <string>
#include <vector>

#include "support/handles.hpp"

namespace support {

struct Moments {
  std::string name;
  double mean, sd;
  double mcse_mean;  // 0 where exact
};

struct Posterior {
  struct Bounds {
    int64_t parameter;
    double lower, upper;
  };
  struct Block {
    int64_t first, count;
  };

  std::string name;
  int64_t dim = 0;
  // On the parameters' own scale, with no Jacobian. `gradient` may be null. Thread-safe and allocation-free.
  std::function<double(const double* x, double* gradient)> log_density;
  std::vector<Bounds> bounds{};
  std::vector<Block> ordered{};
  std::vector<Block> simplexes{};
  // Maps a draw to the quantities that `reference` describes and over which ESS is counted; identity if
  // empty.
  std::function<std::vector<double>(const double* x)> report{};
  std::vector<Moments> reference{};  // empty if unknown
  std::vector<double> truth{};  // what the data were simulated from, where scales are far from 1; or empty
};

// The target refers to `posterior`, which must outlive it and every sampler made from it.
Owned<mcs_target> target(const Posterior& posterior, bool with_gradient = true);
Owned<mcs_target> target(const Posterior&& posterior, bool with_gradient = true) = delete;

// From posteriordb. `data_folder` is the one that reference_data() returns.
std::vector<std::string> reference_posterior_names();
Posterior reference_posterior(const std::filesystem::path& data_folder, const std::string& name);

std::vector<std::string> synthetic_posterior_names();
Posterior synthetic_posterior(const std::string& name);

// AR(1) correlation, non-zero means, and sds log-spaced from 1e-3 to 1e3 in shuffled order. Costs O(dim).
Posterior scaled_normal(int64_t dim, double correlation);

}  // namespace support
