#include "callback.hpp"
#include "mcmc/proposal_method.hpp"
#include "mcsample/moves.h"
#include "options_handle.hpp"
#include "stream_handle.hpp"

using namespace mcs;
using namespace mcs::capi;

mcs_status mcs_options_set_proposal(mcs_options* options, mcs_proposal_fn proposal, void* user) {
  return guarded(__func__, [&] {
    set_callback<Proposer>(options, "proposal",
                           [function = non_null("proposal", proposal), user](
                               Stream& stream, std::span<const double> x, std::span<double> y) {
                             mcs_stream lent = lend(stream);
                             double log_ratio = 0;
                             const int32_t result = call_user("proposal", function, &lent, std::ssize(x),
                                                              x.data(), y.data(), &log_ratio, user);
                             return usable("proposal", result, x.data(), std::ssize(x))
                                        ? std::optional(log_ratio)
                                        : std::nullopt;
                           });
  });
}
