#pragma once

#include "handle.hpp"
#include "mcsample/draws.h"
#include "results/draws.hpp"

struct mcs_draws : mcs::capi::Handle<mcs::capi::Kind::draws> {
  mcs::Draws value;
};
