#include "random/step_engines.hpp"

#include <algorithm>
#include <bit>

#include "base/checks.hpp"
#include "random/words.hpp"

namespace mcs {
namespace {

// An engine's own uniform number, moved off the ends of its interval. No x / modulus is as small as 2^-65.
double strictly_inside(double u) { return u == 0 ? 0x1p-65 : std::min(u, 1 - 0x1p-53); }

// Without an increment x is never 0. Under a power of two the cells still start there, to follow the bits.
WordMaker words_of(const LcgEngine::Constants& constants) {
  const uint64_t modulus = constants.modulus;
  require(modulus != 1, "modulus", modulus, "at least 2, or 0 for 2^64");
  const bool skips_zero = (modulus & (modulus - 1)) != 0 && constants.increment % modulus == 0;
  return {skips_zero ? 1U : 0U, modulus - 1};
}

WordMaker words_of(const ExternalEngine::Source& source) {
  require(source.most > source.least, "most", source.most, "above least");
  return {source.least, source.most};
}

}  // namespace

WordMaker::WordMaker(uint64_t least, uint64_t most)
    : least_(least),
      bits_((65 - std::countl_zero(most - least)) / 2),
      cell_(static_cast<uint64_t>((static_cast<__uint128_t>(most - least) + 1) >> bits_)) {}

// The cells cover more than half of the range.
template <class Engine>
uint64_t WordMaker::operator()(Engine& engine) const {
  uint64_t word = 0;
  int missing = 64;
  for (int misses = 0; misses < kMaxTrials;) {
    const uint64_t piece = (engine.step() - least_) / cell_;
    if (piece >> bits_ != 0) {
      ++misses;
      continue;
    }
    const int taken = std::min(bits_, missing);
    word = word << taken | piece >> (bits_ - taken);
    missing -= taken;
    if (missing == 0) return word;
  }
  fail(Fault::numerical, "the stream's generator is not uniform: it gave ", kMaxTrials,
       " values at the very top of its range within one word");
}

LcgEngine::LcgEngine(const Constants& constants) : constants_(constants), words_(words_of(constants)) {
  // No prime divides the modulus more than 64 times, so the sequence has entered its cycle by then.
  seek(64);
  if (const uint64_t x = x_; step() == x) {
    fail(Fault::argument, "with this multiplier, increment, modulus and seed the generator sticks at ", x,
         constants.seed == 0 && constants.increment == 0 ? "; without an increment the seed must not be 0"
                                                         : "");
  }
  seek(0);
}

uint64_t LcgEngine::multiply_add(uint64_t a, uint64_t x, uint64_t c) const {
  const uint64_t modulus = constants_.modulus;
  if ((modulus & (modulus - 1)) == 0) return (a * x + c) & (modulus - 1);
  return static_cast<uint64_t>((static_cast<__uint128_t>(a) * x + c) % modulus);
}

// Two steps of x -> a x + c are one step of x -> a^2 x + (a c + c).
void LcgEngine::seek(uint64_t position) {
  uint64_t a = constants_.multiplier;
  uint64_t c = constants_.increment;
  x_ = constants_.seed;
  for (uint64_t left = position; left != 0; left /= 2) {
    if (left % 2 != 0) x_ = multiply_add(a, x_, c);
    c = multiply_add(a, c, c);
    a = multiply_add(a, a, 0);
  }
  position_ = position;
}

uint64_t LcgEngine::step() {
  const uint64_t x = x_ = multiply_add(constants_.multiplier, x_, constants_.increment);
  if (++position_ == 0) seek(0);  // positions count modulo 2^64, whatever the period
  return x;
}

uint64_t LcgEngine::word() { return words_(*this); }

double LcgEngine::uniform() {
  const double modulus = constants_.modulus == 0 ? 0x1p64 : static_cast<double>(constants_.modulus);
  return strictly_inside(static_cast<double>(step()) / modulus);
}

ExternalEngine::ExternalEngine(const Source& source) : source_(source), words_(words_of(source)) {}

template <class Value>
Value ExternalEngine::call(Value (*callback)(void*)) {
  if (running_) fail(Fault::busy, "stream is running: its own generator cannot draw from it");
  running_ = true;
  try {
    const Value value = callback(source_.user);
    running_ = false;
    ++position_;
    return value;
  } catch (...) {
    running_ = false;
    throw;
  }
}

uint64_t ExternalEngine::step() {
  const uint64_t x = call(source_.next);
  if (x < source_.least || x > source_.most) {
    fail(Fault::argument, "the stream's generator gave ", x, "; it must give integers from ", source_.least,
         " to ", source_.most);
  }
  return x;
}

uint64_t ExternalEngine::word() { return words_(*this); }

double ExternalEngine::uniform() {
  return strictly_inside(
      require_probability("the uniform number of the stream's generator", call(source_.uniform)));
}

}  // namespace mcs
