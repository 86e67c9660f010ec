#include "dist/from_target.hpp"
#include "dist_handle.hpp"
#include "mcsample/custom.h"
#include "options_handle.hpp"
#include "target_handle.hpp"

using namespace mcs;
using namespace mcs::capi;

mcs_status mcs_dist_from_target(const mcs_target* target, const mcs_options* options, mcs_dist** out) {
  return construct(__func__, out, [&] {
    // A copy, so that a callback may change or destroy the handle meanwhile.
    const Target copy = checked("target", target).value;
    return dist_from_target(copy, options_or_defaults(options));
  });
}
