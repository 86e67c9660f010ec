// Looking things up in a run's record.
#pragma once

#include <optional>
#include <span>
#include <string_view>

#include "results/run_record.hpp"

namespace mcs {

// Null if there is none.
const Trace* find_trace(const RunRecord& record, std::string_view key);
// A fact that was recorded, or "acceptance" or "ebfmi" from the traces.
std::optional<Fact> find_fact(const RunRecord& record, size_t chains, std::string_view key);
// For one chain or, without one, for all of them.
double value_of(const Fact& fact, std::optional<size_t> chain = std::nullopt);

// These refuse a key that no sampler has as a wrong argument, and one that this run lacks as unsupported.
std::span<const double> require_trace(const RunRecord& record, std::string_view key);
Fact require_fact(const RunRecord& record, size_t chains, std::string_view key);
const Estimate& require_estimate(const RunRecord& record, std::string_view key);
std::span<const double> require_tuning(const RunRecord& record, size_t chain, std::string_view key);

}  // namespace mcs
