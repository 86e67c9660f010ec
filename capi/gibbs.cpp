#include "arguments.hpp"
#include "callback.hpp"
#include "mcmc/gibbs_blocks.hpp"
#include "mcsample/moves.h"
#include "options_handle.hpp"
#include "stream_handle.hpp"

using namespace mcs;
using namespace mcs::capi;

namespace {

std::span<const int64_t> parameter_list(int64_t count, const int64_t* parameters) {
  return array("parameters", parameters, require_count("count", count, 1, kMaxElements));
}

}  // namespace

mcs_status mcs_options_add_conditional(mcs_options* options, int64_t count, const int64_t* parameters,
                                       mcs_conditional_fn conditional, void* user) {
  return guarded(__func__, [&] {
    Options& all = checked("options", options).value;
    const auto list = parameter_list(count, parameters);
    add_conditional_block(all, list,
                          [function = non_null("conditional", conditional), user](
                              Stream& stream, std::span<const double> x, std::span<double> values) {
                            mcs_stream lent = lend(stream);
                            const int32_t result =
                                call_user("conditional", function, &lent, std::ssize(x), x.data(),
                                          std::ssize(values), values.data(), user);
                            return usable("conditional", result, x.data(), std::ssize(x));
                          });
  });
}

mcs_status mcs_options_add_block(mcs_options* options, int64_t count, const int64_t* parameters,
                                 const char* kernel) {
  return guarded(__func__, [&] {
    Options& all = checked("options", options).value;
    const auto list = parameter_list(count, parameters);
    add_kernel_block(all, list, text_argument("kernel", kernel));
  });
}
