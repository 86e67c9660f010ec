// Saving and loading a sampler: the target's shape, the options, and then all that has changed since
// construction.
#include <algorithm>
#include <array>
#include <utility>

#include "base/files.hpp"
#include "mcmc/sampler.hpp"

namespace mcs {
namespace {

constexpr uint32_t kFormatVersion = 1;

// Each aspect in words, so that a difference explains itself.
std::vector<std::string> shape_of(const Target& target) {
  std::vector<std::string> shape = {concat(target.dim(), " parameters"),
                                    concat(target.derived_names.size(), " derived quantities")};
  for (const Block& block : target.blocks()) {
    shape.push_back(concat(block.kind == Block::Kind::simplex ? "a simplex" : "an ordered block", " of ",
                           block.count, " from parameter ", block.first));
  }
  for (size_t i = 0; i < target.dim(); ++i) {
    if (std::isfinite(target.lower(i)) || std::isfinite(target.upper(i))) {
      shape.push_back(concat("the bounds (", target.lower(i), ", ", target.upper(i), ") on parameter ", i));
    }
  }
  shape.emplace_back("no further constraint");
  return shape;
}

// Of an object only the type is saved.
void persist_values(Archive& archive, Options& options) {
  auto next = options.values.begin();
  for (size_t left = archive.count(options.values.size()); left > 0; --left) {
    auto [key, value] = archive.loading() ? std::pair<std::string, OptionValue>()
                                          : std::pair<std::string, OptionValue>(*next++);
    archive(key);
    const size_t type = archive.exchange(value.index());
    if (archive.loading()) {
      const std::array<OptionValue, 6> blank = {std::monostate(),      int64_t{0},    0.0, std::string(),
                                                std::vector<double>(), OptionObject{}};
      require_saved(type > 0 && type < blank.size(), "an option has no type");
      value = blank[type];
    }
    std::visit(
        [&]<class Value>(Value& held) {
          if constexpr (std::is_same_v<Value, OptionObject>) {
            archive(held.type);
          } else if constexpr (std::is_same_v<Value, int64_t>) {
            archive.any_integer(held);
          } else if constexpr (!std::is_same_v<Value, std::monostate>) {
            archive(held);
          }
        },
        value);
    if (archive.loading()) options.values[key] = std::move(value);
  }
}

bool is_of_run(std::string_view key) {
  return key == "cluster" || std::ranges::count(run_options().rows, key, &OptionRow::key) > 0;
}

Options merged(Options saved, const Options& given) {
  constexpr std::array<std::string_view, 5> kMayChange = {"draws", "min_ess", "max_evaluations", "checkpoint",
                                                          "checkpoint_seconds"};
  std::erase_if(saved.values, [](const auto& entry) { return is_of_run(entry.first); });
  for (const auto& [key, value] : saved.values) {
    if (std::holds_alternative<OptionObject>(value) && !given.values.contains(key)) {
      fail(Fault::option, "the saved run used the option \"", key,
           "\", which cannot be saved; give it again");
    }
  }
  for (const auto& [key, value] : given.values) {
    if (key == "method" && value == OptionValue(std::string("auto"))) continue;
    const auto old = saved.values.find(key);
    const bool free = is_of_run(key) || std::ranges::count(kMayChange, key) > 0;
    if (!free && (old == saved.values.end() || !(old->second == value))) {
      fail(Fault::option, "option \"", key, "\" differs from the saved run's, and cannot change on loading");
    }
    saved.values[key] = value;
  }
  saved.progress = given.progress;
  return saved;
}

// Chains are made before they are loaded, so no more are made room for than the bytes could hold.
void check_room_for_chains(const Options& saved, size_t dim, size_t size) {
  constexpr size_t kLeastChainSize = 128;  // two streams, apart from its point
  const auto entry = saved.values.find("chains");
  const auto* chains = entry == saved.values.end() ? nullptr : std::get_if<int64_t>(&entry->second);
  require_saved(chains == nullptr || std::cmp_less_equal(*chains, size / (kLeastChainSize + 8 * dim)),
                "it is too short for its number of chains");
}

StreamFamily any_streams() {
  Stream stream(0, 0);
  return StreamFamily(stream);
}

}  // namespace

std::vector<std::byte> Sampler::to_bytes() const {
  if (torn_) return mended()->to_bytes();
  if (failed_ && cluster_.rank() > 0 && outlet_.is_used())
    fail(Fault::unsupported, "after a failure only rank 0 knows which draws were delivered; save there");
  outlet_.sync();
  StateWriter writer(SavedKind::sampler, kFormatVersion);
  Archive archive(writer);
  archive.exchange(shape_of(target_));
  Options options = options_;
  options.values.erase("cluster");
  persist_values(archive, options);
  const_cast<Sampler*>(this)->persist(archive);  // saving changes nothing
  return std::move(writer).finish();
}

Sampler Sampler::from_bytes(const Target& target, std::span<const std::byte> bytes, const Options& options) {
  StateReader reader(bytes, SavedKind::sampler, kFormatVersion);
  Archive archive(reader);
  const std::vector<std::string> shape = shape_of(target);
  const std::vector<std::string> saved_shape = archive.exchange(shape);
  if (const auto [was, is] = std::ranges::mismatch(saved_shape, shape);
      was != saved_shape.end() && is != shape.end()) {
    fail(Fault::format, "the saved sampler is for another target: that had ", *was, " where this has ", *is);
  }
  require_saved(saved_shape.size() == shape.size(), "the target's shape is incomplete");
  Options saved;
  persist_values(archive, saved);
  check_room_for_chains(saved, target.dim(), bytes.size());
  const Options all = merged(saved, options);
  const bool new_length = all.values.contains("draws") && !(saved.values["draws"] == all.values.at("draws"));
  return {target, all, reader, new_length};
}

Sampler::Sampler(const Target& target, const Options& options, StateReader& reader, bool new_length)
    : Sampler(target, options, any_streams()) {
  Archive archive(reader);
  persist(archive);
  reader.finish();
  if (new_length)
    draws_ = std::max(settings_.integer("draws"),
                      std::ranges::min_element(logs_, {}, &ChainLog::length)->length());
  impose_limits();
  reported_ = slowest();
  if (slowest() >= total() && !outlet_.is_used()) conclude();
}

void Sampler::persist(Archive& archive) {
  archive(draws_);
  require_saved(draws_ > 0 && draws_ <= 1'000'000'000'000, "the number of draws is impossible");
  method_->persist(archive);
  for (Chain& chain : chains_) persist_chain(chain, archive, true);
  outlet_.persist(archive, logs_);
  if (!archive.loading()) return;
  for (const Chain& chain : chains_) {
    method_->check_loaded(chain);
    const int64_t after_warmup = std::max<int64_t>(progress_[chain.index].done - method_->warmup(), 0);
    require_saved(logs_[chain.index].length() == after_warmup / thin(),
                  "a chain's draws do not match its iterations");
  }
}

void Sampler::persist_chain(Chain& chain, Archive& archive, bool whole_log) {
  Progress& progress = progress_[chain.index];
  persist_stream(archive, chain.stream);
  archive(chain.density, chain.point, chain.iteration);
  whole_log ? logs_[chain.index].persist(archive) : logs_[chain.index].persist_news(archive);
  archive(progress.unlogged, progress.begun, progress.warmup_evaluations, progress.warmup_nans);
  if (!archive.loading()) return;
  chain.point.check_loaded(chain.density.dim(), method_->needs_gradient());
  progress.done = chain.iteration - (progress.unlogged ? 1 : 0);
  require_saved(progress.done >= 0 && chain.iteration <= method_->next_meeting().value_or(kMaxElements),
                "a chain's iteration is impossible");
}

void Sampler::save(std::string_view path) const { write_file(path, to_bytes()); }

// The first one is made at once, so that a path that cannot be written is found before any work is lost.
void Sampler::checkpoint() {
  if (slowest() >= torn_at_) save(settings_.text("checkpoint"));  // or the file may be further on
  next_checkpoint_ = Clock::now() + std::chrono::duration_cast<Clock::duration>(
                                        std::chrono::duration<double>(settings_.real("checkpoint_seconds")));
}

}  // namespace mcs
