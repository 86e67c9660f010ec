// Calls whose work the ranks of a cluster may share.
#pragma once

#include <memory>

#include "base/cluster.hpp"
#include "options_handle.hpp"

namespace mcs::capi {

// Runs `work`, so that a failure on any rank is one on all.
template <class Work>
void on_cluster(const mcs_options* options, const Work& work) {
  const Options& given = options_or_defaults(options);
  Cluster(given).call(given, std::ref(work));
}

// As construct.
template <class H, class Make>
mcs_status construct_on_cluster(const char* function, const mcs_options* options, H** out,
                                Make&& make) noexcept {
  return guarded(function, [&] {
    if (out != nullptr) *out = nullptr;
    std::unique_ptr<H> handle;
    on_cluster(options, [&] {
      non_null("out", out);
      // NOLINTNEXTLINE(bugprone-unhandled-exception-at-new): the guard handles it
      handle.reset(new H{{}, make()});
    });
    *out = handle.release();
  });
}

}  // namespace mcs::capi
