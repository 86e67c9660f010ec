// Checksums, and the judgement of statuses.
#include "fuzz/harness.hpp"

#include <boost/crc.hpp>
#include <cstring>
#include <fstream>
#include <span>
#include <sstream>
#include <string_view>

namespace fuzz {
namespace {

constexpr size_t kChecksumSize = 4;

void seal(std::span<char> state) {
  if (state.size() < kChecksumSize) return;
  boost::crc_32_type crc;
  crc.process_bytes(state.data(), state.size() - kChecksumSize);
  for (size_t i = 0; i < kChecksumSize; ++i)
    state.last(kChecksumSize)[i] = static_cast<char>(crc.checksum() >> (8 * i));
}

// A sampler or a filter holds its streams as whole saved states, each after its size.
std::string sealed(std::string bytes) {
  constexpr std::string_view kMagic = "mcsample";
  for (size_t at = bytes.find(kMagic, 8); at != std::string::npos; at = bytes.find(kMagic, at + 1)) {
    uint64_t size = 0;
    std::memcpy(&size, &bytes[at - sizeof size], sizeof size);
    if (size <= bytes.size() - at) seal(std::span(bytes).subspan(at, size));
  }
  seal(bytes);
  return bytes;
}

[[noreturn]] void report(mcs_status status) {
  throw std::runtime_error(std::string(mcs_status_name(status)) + ": " + mcs_last_error());
}

}  // namespace

Seeds Target::seeds() const {
  Seeds all = made_seeds();
  for (const auto& file : std::filesystem::directory_iterator(TEST_SOURCE_DIR "/saved")) {
    if (file.path().filename().string().starts_with(name)) all.push_back(contents(file.path()));
  }
  return all;
}

bool Target::run(const std::string& input) const {
  if (!has_checksum) return use(input);
  const std::string mended = sealed(input);
  // The last byte is otherwise ignored, so it can choose the inputs that are also tried as they are.
  if (mended != input && input.back() % 8 == 0) use(input);
  return use(mended);
}

std::string contents(const std::filesystem::path& path) {
  std::ostringstream bytes;
  bytes << std::ifstream(path, std::ios::binary).rdbuf();
  return bytes.str();
}

void demand(bool holds, const char* promise) {
  if (!holds) throw std::runtime_error(std::string("a broken promise: ") + promise);
}

bool attempt(mcs_status status) {
  if (status == MCS_ERROR_INTERNAL || status == MCS_ERROR_MEMORY) report(status);
  return status == MCS_OK;
}

bool accepted(mcs_status status, bool takes_options) {
  if (status != MCS_OK && status != MCS_ERROR_FORMAT && !(takes_options && status == MCS_ERROR_OPTION))
    report(status);
  return status == MCS_OK;
}

void inspect(const mcs_estimate* estimate) {
  if (estimate == nullptr) return;
  int64_t size = 0;
  ok(mcs_estimate_size(estimate, &size));
  for (int64_t i = 0; i < size; ++i) {
    double lower = 0;
    double upper = 0;
    attempt(mcs_estimate_interval(estimate, i, 0.95, &lower, &upper));
  }
  ok(mcs_estimate_summary(estimate, 0, nullptr, &size));
}

}  // namespace fuzz
