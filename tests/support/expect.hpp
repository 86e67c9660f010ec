// Expectations about the C ABI's statuses and messages.
#pragma once

#include <gtest/gtest.h>

#include <string_view>

#include "support/handles.hpp"

namespace support {

// EXPECT_TRUE(refused(mcs_draw_normal(...), MCS_ERROR_ARGUMENT, "sd is -1"))
inline testing::AssertionResult refused(mcs_status status, mcs_status expected, std::string_view words) {
  const std::string_view message = mcs_last_error();
  if (status == expected && message.find(words) != std::string_view::npos) return testing::AssertionSuccess();
  return testing::AssertionFailure() << mcs_status_name(status) << ", " << (status == MCS_OK ? "" : message);
}

}  // namespace support
