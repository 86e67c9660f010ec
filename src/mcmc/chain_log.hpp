// The kept draws of one chain, and their assembly into a result.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "mcmc/chain.hpp"
#include "results/draws.hpp"

namespace mcs {

class alignas(128) ChainLog {
 public:
  // Derived quantities draw from a stream of their own, so that they do not disturb the chain.
  ChainLog(const Target& target, std::span<const Method::Recorded> recorded, Stream derived_stream);

  size_t length() const { return length_; }
  // Makes room, so that keeping these draws cannot fail for want of memory.
  void reserve(size_t length);
  // If the derived callback throws, nothing has changed.
  void keep(Chain& chain, const Transition& transition);

  // The first `length` draws of each log, with their traces added to `record`.
  friend Draws assemble(std::span<const ChainLog> logs, size_t length, RunRecord record);

 private:
  const Target* target_;
  std::span<const Method::Recorded> recorded_;
  Stream derived_stream_;
  size_t length_ = 0;
  // Each is [draw][quantity], and may have room beyond length_.
  std::vector<double> parameters_;
  std::vector<double> derived_;
  std::vector<double> traces_;
};

}  // namespace mcs
