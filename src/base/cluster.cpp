#include "base/cluster.hpp"

#include <algorithm>
#include <array>
#include <boost/crc.hpp>
#include <cstdio>
#include <new>
#include <string_view>

#include "base/error.hpp"

namespace mcs {
namespace {

// MPI counts in int, so no gather moves more in all.
constexpr int64_t kLargestGather = 1 << 30;

// An error that every rank knows of already.
class SharedError : public Error {
 public:
  using Error::Error;
};

}  // namespace

struct ClusterLink::HeaderRoom {
  enum class Stage : uint32_t { opening, sizes, ready, closing };
  struct Header {
    Stage stage = Stage::closing;
    uint32_t fault = 0;
    uint64_t tag = 0;  // equal on all ranks, while they are in step
    int64_t size = 0;
    uint64_t interruption = 0;
  };

  std::vector<Header> all;
  std::vector<int64_t> sizes;
};

ClusterLink::ClusterLink(size_t own_rank, size_t count, Gather given)
    : rank(own_rank),
      ranks(count),
      gather(std::move(given)),
      room(std::make_shared<HeaderRoom>(
          HeaderRoom{std::vector<HeaderRoom::Header>(count), std::vector<int64_t>(count)})) {}

namespace {

using Header = ClusterLink::HeaderRoom::Header;
using Stage = ClusterLink::HeaderRoom::Stage;

// The exchange of headers, which allocates nothing.
class Headers {
 public:
  explicit Headers(const ClusterLink& link) : link_(link), all_(link.room->all), sizes_(link.room->sizes) {}

  const std::vector<Header>& exchange(const Header& own, const char* message = "") {
    std::ranges::fill(sizes_, sizeof own);
    gather(link_, &own, sizes_, all_.data());
    const auto failed = std::ranges::find_if(all_, [](const Header& header) { return header.fault != 0; });
    if (failed != all_.end()) throw_fault(failed - all_.begin(), message);
    const auto odd = std::ranges::find_if(all_, [&](const Header& header) {
      return header.stage != all_[0].stage || header.tag != all_[0].tag;
    });
    if (odd == all_.end()) return all_;
    if (all_[0].stage == Stage::opening && odd->stage == Stage::opening) {
      throw SharedError(Fault::argument,
                        concat("rank ", odd - all_.begin(),
                               " differs from rank 0; all must make the same call, with the same problem, "
                               "outputs and options, and with streams of one seed, id and position"));
    }
    throw SharedError(Fault::model,
                      concat("rank ", odd - all_.begin(),
                             " is out of step with rank 0; all must have the same problem, callbacks that "
                             "give the same values, and processors of one kind"));
  }

  static void gather(const ClusterLink& link, const void* own, const std::vector<int64_t>& sizes, void* all) {
    try {
      link.gather(static_cast<const std::byte*>(own), sizes.data(), static_cast<std::byte*>(all));
    } catch (const Error& error) {
      throw SharedError(error.fault(), error.what());  // nothing more can be sent
    }
  }

 private:
  [[noreturn]] void throw_fault(size_t rank, const char* message) {
    std::array<char, 1500> own{};
    std::array<char, own.size()> text{};
    std::snprintf(own.data(), own.size(), "%s", message);
    std::ranges::fill(sizes_, 0);
    sizes_[rank] = own.size();
    gather(link_, own.data(), sizes_, text.data());
    text.back() = '\0';
    throw SharedError(static_cast<Fault>(all_[rank].fault), concat("on rank ", rank, ": ", text.data()));
  }

  const ClusterLink& link_;
  std::vector<Header>& all_;
  std::vector<int64_t>& sizes_;
};

// Of what must be equal on all ranks.
uint64_t digest(const Options& options) {
  constexpr std::array<std::string_view, 2> kOwn = {"progress_bar", "time_limit"};
  boost::crc_32_type crc;
  for (const auto& [key, value] : options.values) {
    if (std::ranges::count(kOwn, key) > 0) continue;
    crc.process_bytes(key.data(), key.size());
    if (const auto* whole = std::get_if<int64_t>(&value)) crc.process_bytes(whole, sizeof *whole);
    if (const auto* real = std::get_if<double>(&value)) crc.process_bytes(real, sizeof *real);
    if (const auto* text = std::get_if<std::string>(&value)) crc.process_bytes(text->data(), text->size());
    if (const auto* reals = std::get_if<std::vector<double>>(&value))
      crc.process_bytes(reals->data(), reals->size() * sizeof(double));
  }
  return crc.checksum();
}

// Every rank's bytes, in pieces that MPI can count.
std::vector<std::vector<std::byte>> gather_all(const ClusterLink& link, Headers& headers,
                                               std::span<const std::byte> own,
                                               const std::vector<int64_t>& sizes) {
  const int64_t most = kLargestGather / static_cast<int64_t>(link.ranks);
  std::vector<std::vector<std::byte>> all(link.ranks);
  std::vector<int64_t> pieces(link.ranks);
  int64_t room = 0;
  for (size_t r = 0; r < link.ranks; ++r) {
    all[r].reserve(r == link.rank ? 0 : sizes[r]);
    room += std::min(sizes[r], most);
  }
  std::vector<std::byte> arrived(room);
  // From here on nothing allocates, and a rank that ran out of memory above says so now.
  headers.exchange({Stage::ready});
  for (int64_t done = 0; done < std::ranges::max(sizes); done += most) {
    for (size_t r = 0; r < link.ranks; ++r) pieces[r] = std::clamp<int64_t>(sizes[r] - done, 0, most);
    Headers::gather(link, done < std::ssize(own) ? &own[done] : own.data(), pieces, arrived.data());
    auto next = arrived.begin();
    for (size_t r = 0; r < link.ranks; next += pieces[r++]) {
      if (r != link.rank) all[r].insert(all[r].end(), next, next + pieces[r]);
    }
  }
  return all;
}

}  // namespace

const OptionTable& cluster_options() {
  static const OptionTable table{
      "cluster",
      {object_option("cluster", "cluster",
                     "The ranks that share the work, from mcs_options_set_mpi or mcs_options_set_cluster.")}};
  return table;
}

size_t blocks_in_wave(const Settings& settings) {
  const size_t workers = settings.count("threads") * Cluster(settings).ranks();
  return workers == 1 ? 1 : 16 * workers;
}

void Parcel::copy(std::span<std::byte> bytes) {
  if (!unpacking()) {
    packed_->insert(packed_->end(), bytes.begin(), bytes.end());
    return;
  }
  if (arrived_.size() < bytes.size())
    fail(Fault::model, "another rank sent too little; all must have the same problem");
  std::ranges::copy(arrived_.first(bytes.size()), bytes.begin());
  arrived_ = arrived_.subspan(bytes.size());
}

Cluster::Cluster(const Options& options) {
  const auto given = options.values.find("cluster");
  const auto* object = given == options.values.end() ? nullptr : std::get_if<OptionObject>(&given->second);
  if (object != nullptr && object->type == "cluster")
    link_ = std::static_pointer_cast<const ClusterLink>(object->pointer);
}

Cluster::Cluster(const Settings& settings)
    : link_(settings.has("cluster") ? settings.object<ClusterLink>("cluster") : nullptr) {}

void Cluster::call(const Options& options, const std::function<void()>& work) const {
  if (!link_) return work();
  Headers headers(*link_);
  const auto spread = [&](Fault fault, const char* message) {
    headers.exchange({.fault = static_cast<uint32_t>(fault)}, message);
  };
  try {
    headers.exchange({.stage = Stage::opening, .tag = digest(options)});
    work();
    headers.exchange({Stage::closing});
  } catch (const SharedError&) {
    throw;
  } catch (const Error& error) {
    spread(error.fault(), error.what());
  } catch (const std::bad_alloc&) {
    spread(Fault::memory, "out of memory");
  } catch (const std::length_error&) {
    spread(Fault::memory, "out of memory: an array would be too large");
  } catch (const std::exception& error) {
    spread(Fault::internal, error.what());
  } catch (...) {
    spread(Fault::internal, "unexpected exception");
  }
}

void Cluster::require_alike(std::span<const double> numbers, uint64_t word) const {
  if (!link_) return;
  boost::crc_32_type crc;
  crc.process_bytes(numbers.data(), numbers.size_bytes());
  Headers(*link_).exchange({.stage = Stage::opening, .tag = crc.checksum() ^ word});
}

void Cluster::run(BlockRunner& runner, Monitor& monitor, size_t blocks,
                  const std::function<void(size_t)>& work, const Carry& carry) const {
  if (!link_) return runner.run(blocks, work);
  {
    const Monitor::Apart apart(monitor);
    runner.run(own_count(blocks), [&](size_t k) { work(own_block(k)); });
  }
  share(monitor, blocks, carry);
}

void Cluster::share(Monitor& monitor, size_t blocks, const Carry& carry) const {
  if (!link_) return;
  std::vector<std::byte> own;
  Parcel packing(own);
  for (size_t k = 0; k < own_count(blocks); ++k) carry(own_block(k), packing);

  monitor.should_stop();  // it looks at the clock
  Headers headers(*link_);
  std::vector<int64_t> sizes;
  uint64_t interruption = 0;
  for (const Header& header : headers.exchange(
           {Stage::sizes, 0, blocks, std::ssize(own), static_cast<uint64_t>(monitor.own_interruption())})) {
    sizes.push_back(header.size);
    if (interruption == 0) interruption = header.interruption;
  }
  monitor.agree(static_cast<Interruption>(interruption));
  const auto all = gather_all(*link_, headers, own, sizes);
  for (size_t r = 0; r < ranks(); ++r) {
    Parcel unpacking{std::span(all[r])};
    for (size_t block = r; r != rank() && block < blocks; block += ranks()) carry(block, unpacking);
  }
}

}  // namespace mcs
