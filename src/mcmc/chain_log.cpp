#include "mcmc/chain_log.hpp"

#include <utility>

#include "base/checks.hpp"
#include "mcmc/improper.hpp"

namespace mcs {

ChainLog::ChainLog(const Target& target, std::span<const Method::Recorded> recorded, Stream derived_stream)
    : target_(&target), recorded_(recorded), derived_stream_(std::move(derived_stream)) {}

void ChainLog::reserve(size_t length) {
  parameters_.reserve(checked_product("draws * dim", length, target_->dim()));
  derived_.reserve(checked_product("draws * derived quantities", length, target_->derived_names.size()));
  traces_.reserve(checked_product("draws * traces", length, 1 + recorded_.size()));
}

void ChainLog::keep(Chain& chain, const Transition& transition) {
  const std::span<const double> x = chain.density.constrained(chain.point.position);
  if (target_->derived) {
    const size_t count = target_->derived_names.size();
    derived_.resize((length_ + 1) * count);
    undo_on_throw(derived_stream_,
                  [&] { target_->derived(derived_stream_, x.data(), std::span(derived_).last(count)); });
  }
  parameters_.insert(parameters_.end(), x.begin(), x.end());
  traces_.push_back(chain.point.log_density);
  for (const Method::Recorded& trace : recorded_) traces_.push_back(trace.value(transition));
  ++length_;
}

Draws assemble(std::span<const ChainLog> logs, size_t length, RunRecord record) {
  const Target& target = *logs[0].target_;
  const auto joined = [&](const Names& names, std::vector<double> ChainLog::*field) {
    Columns columns{names, {}};
    columns.values.reserve(logs.size() * length * names.size());
    for (const ChainLog& log : logs) {
      columns.values.insert(columns.values.end(), (log.*field).data(),
                            (log.*field).data() + length * names.size());
    }
    return columns;
  };
  const size_t traces = 1 + logs[0].recorded_.size();
  for (size_t k = 0; k < traces; ++k) {
    Trace& trace =
        record.traces.emplace_back(Trace{k == 0 ? "log_density" : logs[0].recorded_[k - 1].key, {}});
    trace.values.reserve(logs.size() * length);
    for (const ChainLog& log : logs) {
      for (size_t draw = 0; draw < length; ++draw) trace.values.push_back(log.traces_[draw * traces + k]);
    }
  }
  Columns parameters = joined(target.names, &ChainLog::parameters_);
  if (auto warning = check_range(target, parameters.values)) record.warnings.push_back(std::move(*warning));
  return {logs.size(), length, std::move(parameters), joined(target.derived_names, &ChainLog::derived_),
          std::move(record)};
}

}  // namespace mcs
