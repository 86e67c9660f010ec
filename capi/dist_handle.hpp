#pragma once

#include "dist/dist.hpp"
#include "handle.hpp"
#include "mcsample/dist.h"

struct mcs_dist : mcs::capi::Handle<mcs::capi::Kind::dist> {
  mcs::SharedDist value;
};

namespace mcs::capi {

// A reference of its own, so that a callback may destroy the handle meanwhile.
inline SharedDist dist_of(std::string_view name, const mcs_dist* dist) { return checked(name, dist).value; }

// The points out[n][dim].
template <class T>
std::span<T> points(std::string_view name, T* data, int64_t n, size_t dim) {
  return array(name, data, checked_product("n * dim", require_count("n", n), dim));
}

}  // namespace mcs::capi
