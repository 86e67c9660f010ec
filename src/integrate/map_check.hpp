// A learnt map that has settled on one peak starves the rest of the box, so its points cannot find a second.
// Evenly spread points look there afterwards.
#pragma once

#include "integrate/run.hpp"
#include "integrate/vegas_map.hpp"

namespace mcs {

class MapCheck {
 public:
  // Holds back up to an eighth of the budget, if the map starves any region. `map` may be null.
  MapCheck(Run& run, const VegasMap* map);

  // Warns of a part of the integral where the values are beyond largest[outputs], the greatest that the run
  // met, if that part is beyond the error.
  void look(std::span<const double> largest, Estimate& estimate);

 private:
  double missed_share(std::span<const double> x, double size) const;

  Run& run_;
  const VegasMap* map_;
  std::vector<double> bounds_;  // on the Jacobian, which spare most points a search
  int64_t held_ = 0;
};

}  // namespace mcs
