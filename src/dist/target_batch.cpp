#include "dist/target_batch.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

#include "base/checks.hpp"
#include "model/evaluator.hpp"

namespace mcs {

size_t log_densities_within(const Target& target, std::span<const double> x, std::span<double> out) {
  const size_t dim = target.dim();
  std::vector<size_t> rows;
  std::vector<double> inside;
  rows.reserve(out.size());
  inside.reserve(x.size());
  for (size_t i = 0; i < out.size(); ++i) {
    const auto point = x.subspan(i * dim, dim);
    if (!target.admits(point)) continue;
    rows.push_back(i);
    for (const double value : point) inside.push_back(value);
  }
  std::vector<double> values(rows.size());
  Evaluator(target).log_densities(inside, values);
  std::ranges::fill(out, -kInfinity);
  size_t nans = 0;
  for (size_t k = 0; k < rows.size(); ++k) {
    if (std::isnan(values[k])) {
      ++nans;
    } else {
      out[rows[k]] = values[k];
    }
  }
  return nans;
}

Warning nan_points_warning(size_t count, size_t total) {
  return {WarningCode::nan_density,
          concat("The log density was NaN at ", count, " of ", total,
                 " points, where the density counts as zero. Set bounds that keep such points out, or return "
                 "minus infinity for them.")};
}

}  // namespace mcs
