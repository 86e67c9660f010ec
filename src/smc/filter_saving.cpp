// Saving and loading a filter: the model's shape, the plan, the parameters, and then the particles.
#include <array>
#include <utility>

#include "base/progress.hpp"
#include "mcmc/kernel.hpp"
#include "smc/filter.hpp"

namespace mcs {
namespace {

constexpr uint32_t kFormatVersion = 1;

void persist_shape(Archive& archive, const StateSpace& model) {
  const std::array<std::pair<const char*, size_t>, 3> sizes = {{{"state_dim", model.state_dim},
                                                                {"observation_dim", model.observation_dim},
                                                                {"parameter_dim", model.parameter_dim}}};
  for (const auto& [name, size] : sizes) {
    if (const size_t saved = archive.exchange(size); saved != size)
      fail(Fault::format, "the saved filter is for another model: that had ", name, " ", saved,
           " where this has ", size);
  }
}

void persist_plan(Archive& archive, FilterPlan& plan) {
  // As a count, so that no more particles are made room for than the bytes could hold.
  plan.particles = archive.count(plan.particles);
  const auto scheme = archive.exchange(static_cast<uint64_t>(plan.resampling));
  archive(plan.ess_threshold, plan.guided, plan.looks_ahead);
  require_saved(plan.particles > 0 && scheme <= static_cast<uint64_t>(Resampling::multinomial) &&
                    plan.ess_threshold >= 0 && plan.ess_threshold <= 1,
                "the filter's options are impossible");
  plan.resampling = static_cast<Resampling>(scheme);
}

void check_fit(const FilterPlan& saved, const StateSpace& model, const Options& options) {
  if (saved.guided && !model.guide)
    fail(Fault::format, "the saved filter used a guide, which this model lacks");
  if (saved.looks_ahead && !model.look_ahead)
    fail(Fault::format, "the saved filter used a look-ahead, which this model lacks");
  const Settings settings(options, {&filter_options(), &resample_options(), &run_options()});
  const FilterPlan given = filter_plan(model, settings);
  const auto check = [&](const char* key, bool same) {
    if (!same && options.values.contains(key))
      fail(Fault::option, "option \"", key,
           "\" differs from the saved filter's, and cannot change on loading");
  };
  check("method", settings.text("method") == "auto" ||
                      (given.guided == saved.guided && given.looks_ahead == saved.looks_ahead));
  check("particles", given.particles == saved.particles);
  check("ess_threshold", given.ess_threshold == saved.ess_threshold);
  check("resampling", given.resampling == saved.resampling);
}

}  // namespace

void Filter::persist(Archive& archive) {
  archive.exactly(parameters_, model_.parameter_dim);
  persist_stream(archive, stream_);
  archive(population_, health_, observations_);
  require_saved(observations_ <= kMaxElements / static_cast<int64_t>(plan_.particles),
                "a count is impossible");
}

std::vector<std::byte> Filter::to_bytes() const {
  StateWriter writer(SavedKind::filter, kFormatVersion);
  Archive archive(writer);
  persist_shape(archive, model_);
  FilterPlan plan = plan_;
  persist_plan(archive, plan);
  const_cast<Filter*>(this)->persist(archive);  // saving changes nothing
  return std::move(writer).finish();
}

Filter Filter::from_bytes(const StateSpace& model, std::span<const std::byte> bytes, const Options& options) {
  StateReader reader(bytes, SavedKind::filter, kFormatVersion);
  Archive archive(reader);
  persist_shape(archive, model);
  FilterPlan plan{};
  persist_plan(archive, plan);
  check_fit(plan, model, options);
  Stream any(0, 0);
  Filter filter(model, {}, plan, any);
  filter.persist(archive);
  reader.finish();
  return filter;
}

}  // namespace mcs
