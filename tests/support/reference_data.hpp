// Public data with known answers, which is not part of the project.
#pragma once

#include <cstdlib>
#include <filesystem>
#include <optional>

namespace support {

inline constexpr const char* kNoReferenceData = "MCSAMPLE_REFERENCE_DATA is not set";

// The folder named by MCSAMPLE_REFERENCE_DATA. Without it a test says GTEST_SKIP() << kNoReferenceData.
inline std::optional<std::filesystem::path> reference_data() {
  const char* folder = std::getenv("MCSAMPLE_REFERENCE_DATA");
  if (folder == nullptr || *folder == '\0') return std::nullopt;
  return folder;
}

}  // namespace support
