// Integrands over the unit cube with exact integrals.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "support/estimates.hpp"

namespace support {

struct CubeIntegrand {
  std::string name;
  int64_t dim;
  std::function<double(const double* x)> f;
  double exact;
};

// peak, wave, ball and walk.
std::vector<CubeIntegrand> standard_integrands();
// Genz's six families, with fixed parameters.
std::vector<CubeIntegrand> genz_integrands(int64_t dim);

Owned<mcs_estimate> integrate(const CubeIntegrand& integrand, uint64_t seed, const OptionList& settings = {});

}  // namespace support
