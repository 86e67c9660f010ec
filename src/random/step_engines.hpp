// Engines that give one integer a step, from a range of their own, and the words that are made of those.
#pragma once

#include <cstdint>

namespace mcs {

// Makes uniform words from integers that are uniform on [least, most]. A step gives only the upper half of
// its bits, since the lower ones of a congruential generator have short periods. The range is cut into equal
// cells, one for each value of those bits, and a step beyond the last cell is passed over.
class WordMaker {
 public:
  WordMaker(uint64_t least, uint64_t most);

  template <class Engine>
  uint64_t operator()(Engine& engine) const;

 private:
  uint64_t least_;
  int bits_;
  uint64_t cell_;
};

// x = (multiplier x + increment) mod modulus, where a modulus of 0 means 2^64.
class LcgEngine {
 public:
  struct Constants {
    uint64_t multiplier;
    uint64_t increment;
    uint64_t modulus;
    uint64_t seed;
  };
  // Refuses constants whose sequence ends in one repeated value.
  explicit LcgEngine(const Constants& constants);

  const Constants& constants() const { return constants_; }
  uint64_t position() const { return position_; }
  void seek(uint64_t position);

  uint64_t step();
  uint64_t word();
  double uniform();

 private:
  uint64_t multiply_add(uint64_t a, uint64_t x, uint64_t c) const;

  Constants constants_;
  WordMaker words_;
  uint64_t x_ = 0;
  uint64_t position_ = 0;
};

// The host's own generator.
class ExternalEngine {
 public:
  struct Source {
    uint64_t least;
    uint64_t most;
    uint64_t (*next)(void* user);
    double (*uniform)(void* user);  // may be null
    void* user;
  };
  explicit ExternalEngine(const Source& source);

  uint64_t position() const { return position_; }
  bool has_uniform() const { return source_.uniform != nullptr; }
  bool running() const { return running_; }

  uint64_t step();
  uint64_t word();
  double uniform();

 private:
  template <class Value>
  Value call(Value (*callback)(void*));

  Source source_;
  WordMaker words_;
  uint64_t position_ = 0;
  bool running_ = false;
};

}  // namespace mcs
