#pragma once

#include "handle.hpp"
#include "mcsample/target.h"
#include "model/target.hpp"

struct mcs_target : mcs::capi::Handle<mcs::capi::Kind::target> {
  mcs::Target value;
};
