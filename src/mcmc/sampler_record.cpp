// What a sampler reports besides its draws.
#include <algorithm>
#include <utility>

#include "mcmc/sampler.hpp"
#include "results/common_warnings.hpp"

namespace mcs {

RunRecord Sampler::record() const {
  RunRecord record;
  record.method = row_.name;
  record.free_scale = !row_.own_scale(settings_);
  record.thin = thin();
  const auto add_fact = [&](const char* key, Fact::Combine combine, auto of_chain) {
    record.facts.push_back(
        fact_of_chains(key, combine, chains_.size(), [&](size_t c) { return of_chain(chains_[c]); }));
  };
  const auto nans = [&](const Chain& c) { return c.density.nan_count() - progress_[c.index].warmup_nans; };
  add_fact("evaluations", Fact::Combine::sum, [](const Chain& c) { return c.density.evaluations(); });
  add_fact("warmup_evaluations", Fact::Combine::sum,
           [&](const Chain& c) { return progress_[c.index].warmup_evaluations; });
  add_fact("nan_evaluations", Fact::Combine::sum, nans);
  add_fact("warmup", Fact::Combine::largest,
           [&](const Chain& c) { return std::min(c.iteration, method_->warmup()); });
  add_fact("thin", Fact::Combine::largest, [&](const Chain&) { return thin(); });

  const int64_t length = std::ranges::min_element(logs_, {}, &ChainLog::length)->length();
  const std::string reached = concat(length, " of ", draws_, " draws a chain");
  if (auto warning = interruption_warning(monitor_.interruption(), reached); warning && length < draws_) {
    if (slowest() == 0)
      warning->text +=
          " The first iteration, which finds the target's shape, did not end; a resumed run starts it "
          "afresh.";
    record.warnings.push_back(std::move(*warning));
  }
  if (out_of_budget_ || short_of_ess_) {
    record.warnings.push_back(
        {WarningCode::tolerance,
         concat("The budget ran out after ", short_of_ess_ ? concat(length, " draws a chain") : reached,
                settings_.has("min_ess") ? ", before \"min_ess\" and a good R-hat were reached" : "",
                ". Raise \"max_evaluations\".")});
  }
  if (const auto worst = std::ranges::max_element(chains_, {}, nans); nans(*worst) > 0) {
    int64_t count = 0;
    for (const Chain& chain : chains_) count += nans(chain);
    record.warnings.push_back(
        nan_density_warning(concat(count, " points after warm-up"), to_text(worst->density.nan_point())));
  }
  method_->report(record);
  return record;
}

}  // namespace mcs
