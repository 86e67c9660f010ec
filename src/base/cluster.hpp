// Numbered blocks of work, dealt to the ranks of a cluster.
//
// Every rank runs the whole algorithm, but computes only its own blocks and receives the others'. So all hold
// the same state, and take the same turns. Each exchange starts with a header of one fixed size, and a call
// ends with one. A rank that fails at any point sends a last header with its fault, which the others meet
// wherever they next exchange; that is why nothing hangs.
#pragma once

#include <cstddef>
#include <functional>
#include <memory>
#include <span>
#include <type_traits>
#include <vector>

#include "base/block_runner.hpp"
#include "base/progress.hpp"

namespace mcs {

// The key "cluster".
const OptionTable& cluster_options();

struct ClusterLink {
  // Gives every rank the bytes of all, in order of rank. It throws if it fails.
  using Gather = std::function<void(const std::byte* own, const int64_t* sizes, std::byte* all)>;
  ClusterLink(size_t own_rank, size_t count, Gather given);

  size_t rank;
  size_t ranks;
  Gather gather;
  // Held beforehand, so that a rank that is out of memory can still tell the others.
  struct HeaderRoom;
  std::shared_ptr<HeaderRoom> room;
};

// Plain data on its way between ranks, which one function both packs and unpacks.
class Parcel {
 public:
  explicit Parcel(std::vector<std::byte>& packed) : packed_(&packed) {}
  explicit Parcel(std::span<const std::byte> arrived) : arrived_(arrived) {}

  bool unpacking() const { return packed_ == nullptr; }

  template <class... Fields>
  void operator()(Fields&&... fields) {
    (field(fields), ...);
  }

 private:
  template <class Item>
  requires std::is_trivially_copyable_v<Item>
  void field(Item& item) { copy(std::as_writable_bytes(std::span(&item, 1))); }
  template <class Item>
  void field(std::span<Item>& items) {
    copy(std::as_writable_bytes(items));
  }
  template <class Item>
  void field(std::vector<Item>& items) {
    size_t size = items.size();
    field(size);
    items.resize(size);
    copy(std::as_writable_bytes(std::span(items)));
  }
  void copy(std::span<std::byte> bytes);

  std::vector<std::byte>* packed_ = nullptr;
  std::span<const std::byte> arrived_;
};

// Without the option it is one process, which exchanges nothing.
class Cluster {
 public:
  using Carry = std::function<void(size_t block, Parcel& parcel)>;

  explicit Cluster(const Options& options);
  explicit Cluster(const Settings& settings);

  size_t rank() const { return link_ ? link_->rank : 0; }
  size_t ranks() const { return link_ ? link_->ranks : 1; }
  bool is_shared() const { return link_ != nullptr; }
  // How many of the blocks are this rank's, and which is the k-th of them.
  size_t own_count(size_t blocks) const { return (blocks + ranks() - 1 - rank()) / ranks(); }
  size_t own_block(size_t k) const { return rank() + k * ranks(); }

  // Around all of a call that exchanges. The ranks must have equal options. If `work` throws on any rank,
  // this throws that error on all. Nothing may allocate on the way here, so pass `work` by std::ref.
  void call(const Options& options, const std::function<void()>& work) const;
  // Refuses ranks that differ in these numbers, or in a word of their streams.
  void require_alike(std::span<const double> numbers, uint64_t word = 0) const;

  // As BlockRunner::run. Then `carry` packs each block's result where it was made and unpacks it elsewhere,
  // and the ranks agree on whether the run is interrupted.
  void run(BlockRunner& runner, Monitor& monitor, size_t blocks, const std::function<void(size_t)>& work,
           const Carry& carry) const;
  // That second half alone.
  void share(Monitor& monitor, size_t blocks, const Carry& carry) const;

 private:
  std::shared_ptr<const ClusterLink> link_;
};

// How many small blocks to run between looks at their results, so that no worker on any rank waits long.
size_t blocks_in_wave(const Settings& settings);

}  // namespace mcs
