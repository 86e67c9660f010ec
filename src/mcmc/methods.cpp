#include "mcmc/methods.hpp"

#include <algorithm>

#include "base/error.hpp"
#include "mcmc/gibbs_method.hpp"
#include "mcmc/hamiltonian_method.hpp"
#include "mcmc/metric_options.hpp"
#include "mcmc/proposal_method.hpp"
#include "mcmc/reversible_jump.hpp"
#include "mcmc/tempering.hpp"
#include "mcmc/walk_method.hpp"

namespace mcs {
namespace {

bool always(const Settings& /*settings*/) { return true; }

std::string_view automatic_method(const Target& target, const Options& options) {
  if (target.models) return "reversible_jump";
  if (options.values.contains("blocks")) return "gibbs";
  if (const auto proposal = options.values.find("proposal"); proposal != options.values.end()) {
    const auto* object = std::get_if<OptionObject>(&proposal->second);
    return object != nullptr && object->type == "dist" ? "independence" : "metropolis_hastings";
  }
  return target.gradient ? "nuts" : "adaptive";
}

}  // namespace

const std::vector<MethodRow>& methods() {
  static const std::vector<MethodRow> rows = {
      {"nuts", {&stride_options(), &hamiltonian_options()}, make_nuts_method},
      {"hmc", {&stride_options(), &hamiltonian_options(), &hmc_options()}, make_hmc_method},
      {"adaptive", {&stride_options()}, make_walk_method<KernelKind::adaptive>},
      {"random_walk", {&stride_options()}, make_walk_method<KernelKind::random_walk>},
      {"slice", {&stride_options(), &slice_options()}, make_walk_method<KernelKind::slice>},
      {"elliptical_slice",
       {&elliptical_options()},
       make_elliptical_method,
       [](const Settings& s) { return s.has("prior"); }},
      {"metropolis_hastings", {&hastings_options()}, make_hastings_method, always},
      {"independence", {&independence_options()}, make_independence_method, always},
      {"gibbs", {&gibbs_options()}, make_gibbs_method, always, false},
      {"reversible_jump", {}, make_reversible_jump_method, always, false},
      {"tempering",
       {&tempering_options()},
       make_tempering_method,
       [](const Settings& s) { return s.has("prior"); }},
  };
  return rows;
}

const MethodRow& chosen_method(const Target& target, const Options& options) {
  const auto given = options.values.find("method");
  // A value of another type is refused with the other options.
  const auto* text = given == options.values.end() ? nullptr : std::get_if<std::string>(&given->second);
  const std::string_view name =
      text == nullptr || *text == "auto" ? automatic_method(target, options) : *text;
  const auto row = std::ranges::find(methods(), name, &MethodRow::name);
  if (target.models && row != methods().end() && name != "reversible_jump")
    fail(Fault::option, "option \"method\" is \"", name, "\"; a set of models needs \"reversible_jump\"");
  return row != methods().end() ? *row : methods().front();
}

}  // namespace mcs
