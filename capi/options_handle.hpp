#pragma once

#include "base/options.hpp"
#include "handle.hpp"
#include "mcsample/options.h"

struct mcs_options : mcs::capi::Handle<mcs::capi::Kind::options> {
  mcs::Options value;
};

namespace mcs::capi {

// NULL means all defaults.
inline const Options& options_or_defaults(const mcs_options* options) {
  static const Options defaults;
  return options == nullptr ? defaults : checked("options", options).value;
}

template <class Callback>
void set_callback(mcs_options* options, const char* key, Callback callback) {
  checked("options", options)
      .value.values.insert_or_assign(
          key, OptionObject{"callback", std::make_shared<const Callback>(std::move(callback))});
}

}  // namespace mcs::capi
