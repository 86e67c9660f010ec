#include "random/lane_engine.hpp"

#include <Random123/philox.h>

#include <algorithm>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "random/lane_engine.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace mcs::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;
constexpr size_t kLanes = LaneEngine::kLanes;

template <class V>
HWY_INLINE V xoshiro_step(V& s0, V& s1, V& s2, V& s3) {
  const V result = hn::Add(hn::RotateRight<64 - 23>(hn::Add(s0, s3)), s0);
  const V shifted = hn::ShiftLeft<17>(s1);
  s2 = hn::Xor(s2, s0);
  s3 = hn::Xor(s3, s1);
  s1 = hn::Xor(s1, s2);
  s0 = hn::Xor(s0, s3);
  s2 = hn::Xor(s2, shifted);
  s3 = hn::RotateRight<64 - 45>(s3);
  return result;
}

// Where a vector holds fewer than eight lanes, two vectors advance together to hide each other's latency.
void run_lanes(uint64_t* HWY_RESTRICT state, size_t rows, uint64_t* HWY_RESTRICT out) {
  const hn::CappedTag<uint64_t, kLanes> d;
  const size_t width = hn::Lanes(d);
  const bool paired = width < kLanes;
  for (size_t a = 0; a < kLanes; a += 2 * width) {
    const size_t b = paired ? a + width : a;
    const auto at = [&](size_t word, size_t lane) { return state + word * kLanes + lane; };
    auto a0 = hn::LoadU(d, at(0, a));
    auto a1 = hn::LoadU(d, at(1, a));
    auto a2 = hn::LoadU(d, at(2, a));
    auto a3 = hn::LoadU(d, at(3, a));
    auto b0 = hn::LoadU(d, at(0, b));
    auto b1 = hn::LoadU(d, at(1, b));
    auto b2 = hn::LoadU(d, at(2, b));
    auto b3 = hn::LoadU(d, at(3, b));
    for (size_t row = 0; row < rows; ++row) {
      hn::StoreU(xoshiro_step(a0, a1, a2, a3), d, out + row * kLanes + a);
      if (paired) hn::StoreU(xoshiro_step(b0, b1, b2, b3), d, out + row * kLanes + b);
    }
    hn::StoreU(b0, d, at(0, b));
    hn::StoreU(b1, d, at(1, b));
    hn::StoreU(b2, d, at(2, b));
    hn::StoreU(b3, d, at(3, b));
    hn::StoreU(a0, d, at(0, a));
    hn::StoreU(a1, d, at(1, a));
    hn::StoreU(a2, d, at(2, a));
    hn::StoreU(a3, d, at(3, a));
  }
}

}  // namespace mcs::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace mcs {
HWY_EXPORT(run_lanes);

void LaneEngine::generate(uint64_t first_row, size_t rows, uint64_t* out) {
  if (first_row != next_row_) move_to(first_row);
  while (rows > 0) {
    const uint64_t in_block = next_row_ % kRowsPerBlock;
    // Positions count modulo 2^64 words.
    if (in_block == 0) restart(next_row_ * kLanes / (kRowsPerBlock * kLanes));
    const size_t count = std::min<uint64_t>(rows, kRowsPerBlock - in_block);
    HWY_DYNAMIC_DISPATCH(run_lanes)(state_.data(), count, out);
    next_row_ += count;
    out += count * kLanes;
    rows -= count;
  }
}

// The counter's last word keeps these states apart from the output of the Philox engine with the same key. An
// all-zero state has probability 2^-256.
void LaneEngine::restart(uint64_t block) {
  for (size_t lane = 0; lane < kLanes; ++lane) {
    const philox4x64_ctr_t words = philox4x64_R(10, {{block, lane, 0, 1}}, {{seed_, id_}});
    for (size_t word = 0; word < 4; ++word) state_[word * kLanes + lane] = words.v[word];
  }
}

void LaneEngine::move_to(uint64_t row) {
  constexpr size_t kRowsAtOnce = 64;
  std::array<uint64_t, kRowsAtOnce * kLanes> discarded;  // NOLINT(*-member-init): only written
  const uint64_t block_start = row - row % kRowsPerBlock;
  if (next_row_ < block_start || next_row_ > row) next_row_ = block_start;
  while (next_row_ < row)
    generate(next_row_, std::min<uint64_t>(row - next_row_, kRowsAtOnce), discarded.data());
}

}  // namespace mcs
#endif
