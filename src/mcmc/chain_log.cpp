#include "mcmc/chain_log.hpp"

#include <algorithm>
#include <bit>
#include <utility>

#include "base/series.hpp"
#include "mcmc/improper.hpp"

namespace mcs {
namespace {

// Memory grows with the run, since one that a time limit will end may ask for any number of draws.
void make_room(std::vector<double>& rows, size_t width) {
  if (rows.size() + width > rows.capacity())
    rows.reserve(std::max(2 * rows.size(), std::min<size_t>(1024 * width, width + (1 << 20))));
}

}  // namespace

ChainLog::ChainLog(const Target& target, std::span<const Method::Recorded> recorded, Stream derived_stream,
                   bool sent_elsewhere, size_t fewest_that_stay)
    : target_(&target),
      recorded_(recorded),
      derived_stream_(std::move(derived_stream)),
      sent_elsewhere_(sent_elsewhere),
      most_that_stay_(2 * std::max<size_t>(2048, fewest_that_stay)),
      row_(target.dim() + target.derived_names.size() + 1 + recorded.size()) {}

void ChainLog::keep(Chain& chain, const Transition& transition) {
  make_room(rows_, row_.size());
  if (sent_elsewhere_) make_room(waiting_, row_.size());
  const auto derived = std::span(row_).subspan(target_->dim(), target_->derived_names.size());
  std::ranges::copy(chain.density.constrained(chain.point.position), row_.begin());
  if (target_->derived)
    undo_on_throw(derived_stream_, [&] { target_->derived(derived_stream_, row_.data(), derived); });
  auto trace = derived.end();
  *trace++ = chain.point.log_density;
  for (const Method::Recorded& item : recorded_) *trace++ = item.value(transition);

  if (++length_ % spacing_ == 0) rows_.insert(rows_.end(), row_.begin(), row_.end());
  if (!sent_elsewhere_) return;
  waiting_.insert(waiting_.end(), row_.begin(), row_.end());
  if (const size_t count = rows_.size() / row_.size(); count >= most_that_stay_ && count % 2 == 0) halve();
}

void ChainLog::halve() {
  keep_every_second_row(rows_, rows_.size() / row_.size());
  spacing_ *= 2;
  sent_ = 0;
}

std::span<const double> ChainLog::waiting(int64_t draw) const {
  return std::span(waiting_).subspan((draw - first_waiting()) * row_.size(), row_.size());
}

void ChainLog::release_before(int64_t draw) {
  waiting_.erase(waiting_.begin(), waiting_.begin() + (draw - first_waiting()) * std::ssize(row_));
}

Draws assemble(std::span<const ChainLog> logs, RunRecord record) {
  const Target& target = *logs[0].target_;
  const int64_t spacing = std::ranges::max_element(logs, {}, &ChainLog::spacing_)->spacing_;
  const auto length =
      static_cast<size_t>(std::ranges::min_element(logs, {}, &ChainLog::length_)->length_ / spacing);
  size_t next_column = 0;
  const auto columns = [&](size_t count) {
    std::vector<double> values;
    values.reserve(logs.size() * length * count);
    for (const ChainLog& log : logs) {
      for (size_t draw = 1; draw <= length; ++draw) {
        const double* row = &log.rows_[(draw * (spacing / log.spacing_) - 1) * log.row_.size() + next_column];
        values.insert(values.end(), row, row + count);
      }
    }
    next_column += count;
    return values;
  };
  Columns parameters{target.names, columns(target.dim())};
  Columns derived{target.derived_names, columns(target.derived_names.size())};
  record.traces.push_back({"log_density", columns(1)});
  for (const Method::Recorded& item : logs[0].recorded_) record.traces.push_back({item.key, columns(1)});
  record.thin *= spacing;
  if (auto warning = check_range(target, parameters.values)) record.warnings.push_back(std::move(*warning));
  return {logs.size(), length, std::move(parameters), std::move(derived), std::move(record)};
}

void ChainLog::persist_news(Archive& archive) {
  persist_stream(archive, derived_stream_);
  archive(length_, spacing_, waiting_, sent_);
  require_saved(sent_ <= rows_.size(), "earlier draws are missing");
  const auto news = archive.exchange(std::vector(rows_.begin() + static_cast<ptrdiff_t>(sent_), rows_.end()));
  rows_.resize(sent_);
  rows_.insert(rows_.end(), news.begin(), news.end());
  sent_ = rows_.size();
}

void ChainLog::persist(Archive& archive) {
  persist_stream(archive, derived_stream_);
  archive(length_, spacing_, rows_, waiting_);
  const auto width = std::ssize(row_);
  require_saved(spacing_ <= std::max<int64_t>(length_, 1) &&
                    std::has_single_bit(static_cast<uint64_t>(spacing_)) && std::ssize(rows_) % width == 0 &&
                    std::ssize(rows_) / width == length_ / spacing_ && std::ssize(waiting_) % width == 0 &&
                    first_waiting() >= 0,
                "the draws have the wrong size");
}

}  // namespace mcs
