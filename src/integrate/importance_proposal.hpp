// The adaptive proposal: a mixture of t distributions in a target's free coordinates.
#pragma once

#include "integrate/importance_run.hpp"

namespace mcs {

// The key "components".
const OptionTable& proposal_options();

struct ProposalPlan {
  int64_t allowance;  // of evaluations; least_fitting_evaluations at least
  size_t components;
  // With an integrand of any outputs, this share of the proposal follows the sum of their sizes times p.
  double integrand_share;
};

int64_t least_fitting_evaluations(const Target& target);

// Its warnings say only whether the fit fell short.
SharedDist fit_proposal(ImportanceRun& run, const Integrand& integrand, const ProposalPlan& plan);

// The same as a call of its own.
SharedDist importance_proposal(const Target& target, const Integrand& integrand, Stream& stream,
                               const Options& options);

}  // namespace mcs
