// Where draws go instead of to memory: the user's callback, a file, or both.
#pragma once

#include <functional>
#include <memory>
#include <span>
#include <string>

#include "mcmc/chain_log.hpp"

namespace mcs {

using Sink = std::function<void(int64_t chain, int64_t draw, std::span<const double> values)>;

class Outlet {
 public:
  Outlet(const Settings& settings, const Target& target);

  bool is_used() const { return sink_ || !path_.empty(); }
  // Sends the draws that every chain has. After an exception it goes on from the draw that failed.
  void deliver(std::span<ChainLog> logs);
  // Forces the file to the disk, before a checkpoint refers to it.
  void sync() const;

  void persist(Archive& archive, std::span<const ChainLog> logs);

 private:
  const Target& target_;
  std::shared_ptr<const Sink> sink_;
  std::string path_;
  bool muted_;  // on all ranks of a cluster but the first, which keep only the counts
  int64_t draws_written_ = 0;
  // A file that is longer, from a run that went on after its checkpoint, is cut back.
  int64_t bytes_written_ = 0;
  int64_t rows_sunk_ = 0;
};

}  // namespace mcs
