#include "mcmc/chain_log.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "base/checks.hpp"

namespace mcs {
namespace {

// A chain that reaches the end of the doubles, at a bound or toward infinity, has met mass that it cannot
// follow.
std::optional<Warning> check_range(const Target& target, std::span<const double> values) {
  constexpr double kFar = 1e100;
  const size_t dim = target.dim();
  std::vector<double> low(dim, kInfinity);
  std::vector<double> high(dim, -kInfinity);
  for (size_t start = 0; start < values.size(); start += dim) {
    for (size_t i = 0; i < dim; ++i) {
      low[i] = std::min(low[i], values[start + i]);
      high[i] = std::max(high[i], values[start + i]);
    }
  }
  for (size_t i = 0; i < dim && !values.empty(); ++i) {
    const auto touches = [](double x, double bound) {
      return std::isfinite(bound) ? std::abs(x - bound) < 1e-300 || std::nextafter(bound, x) == x
                                  : std::abs(x) > kFar;
    };
    const bool below = touches(low[i], target.lower(i));
    if (below || touches(high[i], target.upper(i))) {
      return Warning{
          WarningCode::improper,
          concat("Draws of ", target.describe(i), " reach ", below ? low[i] : high[i],
                 ", where doubles cannot follow the density further. The target may be improper: check that "
                 "parameter's prior, or sample a transform of it.")};
    }
  }
  return std::nullopt;
}

}  // namespace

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
    const uint64_t position = derived_stream_.position();
    try {
      target_->derived(derived_stream_, x.data(), std::span(derived_).last(count));
    } catch (...) {
      derived_stream_.seek(position);
      throw;
    }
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
