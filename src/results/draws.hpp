// The result of MCMC.
#pragma once

#include <cstddef>
#include <mutex>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "results/diagnostics.hpp"
#include "results/run_record.hpp"

namespace mcs {

// Its quantities are the parameters followed by the derived quantities. Diagnostics are computed when first
// asked for, and many threads may ask at once.
class Draws {
 public:
  Draws(size_t chains, size_t length, Columns parameters, Columns derived, RunRecord record)
      : chains_(chains),
        length_(length),
        parameters_(std::move(parameters)),
        derived_(std::move(derived)),
        record_(std::move(record)) {}

  size_t chains() const { return chains_; }
  size_t length() const { return length_; }
  size_t dim() const { return parameters_.names.size(); }
  size_t quantities() const { return dim() + derived_.names.size(); }
  const Columns& parameters() const { return parameters_; }
  const Columns& derived() const { return derived_; }
  const RunRecord& record() const { return record_; }

  // The derived quantities as the parameters of draws of their own.
  Draws derived_draws() const { return {chains_, length_, derived_}; }
  bool is_derived(size_t quantity) const { return all_derived_ || quantity >= dim(); }

  std::string name(size_t quantity) const;
  void set_name(int64_t first, int64_t count, std::string_view name);

  // A copy of values[count][chain][draw] for the quantities from `first` on.
  std::vector<double> series(size_t first, size_t count = 1) const;

  Diagnostics diagnostics(size_t quantity) const;
  std::vector<Diagnostics> all_diagnostics() const;
  // The sampler's warnings, then those of the checks. Valid until a name is set.
  const std::vector<Warning>& warnings() const;

 private:
  Draws(size_t chains, size_t length, const Columns& derived)
      : chains_(chains),
        length_(length),
        parameters_(derived),
        derived_{Names("", 0), {}},
        all_derived_(true) {}

  void diagnose_missing(size_t first, size_t count) const;

  size_t chains_;
  size_t length_;
  Columns parameters_;
  Columns derived_;
  RunRecord record_;
  bool all_derived_ = false;

  // What these hold is written once under its mutex, and may be read without it from then on.
  mutable std::mutex diagnostics_mutex_;
  mutable std::optional<NormalScores> scores_;
  mutable std::vector<Diagnostics> diagnostics_;
  mutable std::vector<bool> diagnosed_;  // read only under the mutex
  mutable std::mutex warnings_mutex_;
  mutable std::optional<std::vector<Warning>> warnings_;
};

// The member of Diagnostics that a key such as "ess_bulk" names. Refuses any other key.
double Diagnostics::*statistic_named(std::string_view key);

}  // namespace mcs
