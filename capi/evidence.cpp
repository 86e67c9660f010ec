#include "evidence/evidence.hpp"

#include "draws_handle.hpp"
#include "estimate_handle.hpp"
#include "mcsample/evidence.h"
#include "options_handle.hpp"
#include "stream_handle.hpp"
#include "target_handle.hpp"

using namespace mcs;
using namespace mcs::capi;

mcs_status mcs_evidence(const mcs_target* target, const mcs_draws* draws, mcs_stream* stream,
                        const mcs_options* options, mcs_estimate** out) {
  return construct(__func__, out, [&] {
    const Target copy = checked("target", target).value;
    return evidence(copy, checked("draws", draws).value, stream_of(stream), options_or_defaults(options));
  });
}
