#include <string>
#include <utility>
#include <vector>

#include "base/cluster.hpp"
#include "callback.hpp"
#include "dist/adaptive_rejection.hpp"
#include "dist/from_target.hpp"
#include "dist/grid.hpp"
#include "dist/inversion.hpp"
#include "dist/kde.hpp"
#include "dist/rejection.hpp"
#include "dist/resample.hpp"
#include "dist_handle.hpp"
#include "evidence/evidence.hpp"
#include "graphical/contrastive.hpp"
#include "graphical/contrastive_user.hpp"
#include "graphical/field_methods.hpp"
#include "graphical/inference.hpp"
#include "graphical/rbm.hpp"
#include "integrate/importance.hpp"
#include "integrate/importance_proposal.hpp"
#include "integrate/integrate.hpp"
#include "mcmc/anneal.hpp"
#include "mcmc/sampler.hpp"
#include "options_handle.hpp"
#include "results/budget.hpp"
#include "results/psis.hpp"
#include "smc/filter.hpp"
#include "smc/filter_series.hpp"
#include "smc/particle_mcmc.hpp"
#include "smc/smc_sampler.hpp"
#include "smc/smooth.hpp"

using namespace mcs;
using namespace mcs::capi;

namespace {

std::vector<const OptionTable*> all_tables() {
  std::vector<const OptionTable*> tables = {&run_options(),
                                            &cluster_options(),
                                            &from_target_options(),
                                            &inversion_options(),
                                            &adaptive_rejection_options(),
                                            &grid_options(),
                                            &rejection_options(),
                                            &kde_options(),
                                            &budget_options(),
                                            &importance_options(),
                                            &importance_sampling_options(),
                                            &importance_draws_options(),
                                            &proposal_options(),
                                            &psis_options(),
                                            &resample_options(),
                                            &integrate_options(),
                                            &plain_options(),
                                            &anneal_options(),
                                            &evidence_options(),
                                            &network_options(),
                                            &network_sample_options(),
                                            &field_options(),
                                            &field_sample_options(),
                                            &field_partition_options(),
                                            &learn_options(),
                                            &learn_kernel_options(),
                                            &rbm_train_options(),
                                            &rbm_draw_options(),
                                            &rbm_partition_options(),
                                            &smooth_options(),
                                            &particle_mcmc_options(),
                                            &smc_options(),
                                            &smc_population_options(),
                                            &filter_options(),
                                            &series_options()};
  tables.push_back(&sample_options());
  for (const MethodRow& method : methods()) {
    for (const OptionTable* table : method.tables) {
      if (std::ranges::count(tables, table) == 0) tables.push_back(table);
    }
  }
  return tables;
}

void set(mcs_options* options, const char* key, OptionValue value) {
  auto& values = checked("options", options).value.values;
  values.insert_or_assign(std::string(text_argument("key", key)), std::move(value));
}

}  // namespace

mcs_status mcs_options_create(mcs_options** out) {
  return construct(__func__, out, [] { return Options{}; });
}

void mcs_options_destroy(mcs_options* options) { destroy(options); }

mcs_status mcs_options_set_int(mcs_options* options, const char* key, int64_t value) {
  return guarded(__func__, [&] { set(options, key, value); });
}

mcs_status mcs_options_set_real(mcs_options* options, const char* key, double value) {
  return guarded(__func__, [&] { set(options, key, value); });
}

mcs_status mcs_options_set_text(mcs_options* options, const char* key, const char* value) {
  return guarded(__func__, [&] { set(options, key, std::string(non_null("value", value))); });
}

mcs_status mcs_options_set_reals(mcs_options* options, const char* key, int64_t n, const double* values) {
  return guarded(__func__, [&] {
    const auto given = array("values", values, require_count("n", n));
    set(options, key, std::vector<double>(given.begin(), given.end()));
  });
}

mcs_status mcs_options_set_dist(mcs_options* options, const char* key, const mcs_dist* value) {
  return guarded(__func__, [&] { set(options, key, OptionObject{"dist", dist_of("value", value)}); });
}

mcs_status mcs_options_set_progress(mcs_options* options, mcs_progress_fn progress, void* user) {
  return guarded(__func__, [&] {
    ProgressCallback& callback = checked("options", options).value.progress;
    if (progress == nullptr) {
      callback = nullptr;
      return;
    }
    callback = [=](const char* stage, int64_t done, int64_t total) {
      return call_user("progress", progress, stage, done, total, user) != 0;
    };
  });
}

mcs_status mcs_options_describe(const char* table, int64_t capacity, char* text, int64_t* length) {
  return guarded(__func__, [&] {
    const std::string_view wanted = table == nullptr ? "" : table;
    std::string listing;
    std::vector<std::string_view> names;
    for (const OptionTable* candidate : all_tables()) {
      names.push_back(candidate->name);
      if (wanted.empty() || wanted == candidate->name) listing += describe(*candidate);
    }
    if (listing.empty()) fail(Fault::argument, "table is \"", wanted, "\"; ", suggestion(wanted, names));
    store_text(listing, capacity, text, length);
  });
}
