#include "mcmc/outlet.hpp"

#include <algorithm>

#include "base/cluster.hpp"
#include "base/files.hpp"
#include "results/stan_csv.hpp"

namespace mcs {

Outlet::Outlet(const Settings& settings, const Target& target)
    : target_(target),
      sink_(settings.has("sink") ? settings.object<Sink>("sink") : nullptr),
      path_(settings.has("output") ? settings.text("output") : ""),
      muted_(Cluster(settings).rank() > 0) {}

void Outlet::deliver(std::span<ChainLog> logs) {
  if (!is_used()) return;
  const int64_t length = std::ranges::min_element(logs, {}, &ChainLog::length)->length();
  const size_t count = target_.dim() + target_.derived_names.size();
  if (!path_.empty() && (draws_written_ < length || bytes_written_ == 0)) {
    std::string lines;
    if (bytes_written_ == 0) {
      lines = "lp__,chain__";
      for (const Names* names : {&target_.names, &target_.derived_names}) {
        for (size_t i = 0; i < names->size(); ++i) lines += concat(",", column_name((*names)[i]));
      }
      lines += '\n';
    }
    for (int64_t draw = draws_written_; draw < length; ++draw) {
      for (size_t c = 0; c < logs.size(); ++c) {
        const std::span<const double> row = logs[c].waiting(draw);
        append_number(lines, row[count]);
        lines += concat(",", c + 1);
        for (const double value : row.first(count)) append_number(lines += ',', value);
        lines += '\n';
      }
    }
    if (!muted_) write_at_end(path_, bytes_written_, lines);
    bytes_written_ += std::ssize(lines);
    draws_written_ = length;
  }
  for (const int64_t chains = std::ssize(logs); sink_ && rows_sunk_ < length * chains; ++rows_sunk_) {
    if (muted_) continue;
    (*sink_)(rows_sunk_ % chains, rows_sunk_ / chains,
             logs[rows_sunk_ % chains].waiting(rows_sunk_ / chains).first(count));
  }
  for (ChainLog& log : logs) log.release_before(length);
}

void Outlet::sync() const {
  if (bytes_written_ > 0 && !muted_) sync_file(path_);
}

void Outlet::persist(Archive& archive, std::span<const ChainLog> logs) {
  archive(draws_written_, bytes_written_, rows_sunk_);
  require_saved(bytes_written_ == 0 || !path_.empty(), "draws were written, but to no file");
  for (const ChainLog& log : logs) {
    const auto waits = [&](int64_t draw) { return draw >= log.first_waiting() && draw <= log.length(); };
    require_saved((path_.empty() || waits(draws_written_)) &&
                      (!sink_ || waits(rows_sunk_ / std::ssize(logs))) &&
                      log.first_waiting() <= std::ranges::min_element(logs, {}, &ChainLog::length)->length() +
                                                 (is_used() ? 0 : log.length()),
                  "the draws that are still to be sent are missing");
  }
}

}  // namespace mcs
