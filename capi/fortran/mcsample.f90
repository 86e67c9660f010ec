! mcsample for Fortran 2008. Compile this file with your program, `use mcsample`, and link with -lmcsample.
! Procedures are named after the C functions, and the C headers are their reference.

include "generated/constants.f90"
include "generated/raw.f90"
include "support.f90"
include "arrays.f90"
include "handle.f90"
include "accessors.f90"
include "common.f90"
include "stream.f90"
include "callbacks.f90"
include "moves.f90"
include "options.f90"
include "target.f90"
include "estimate.f90"
include "dist.f90"
include "draws.f90"
include "sampler.f90"
include "accumulator.f90"
include "integrate.f90"
include "importance.f90"
include "evidence.f90"
include "anneal.f90"
include "markov.f90"
include "state_callbacks.f90"
include "state_space.f90"
include "filter.f90"
include "series.f90"
include "smc.f90"
include "network.f90"
include "field.f90"
include "rbm.f90"
include "learning.f90"
! The module that programs use.
module mcsample
  use mcsample_constants
  use mcsample_common
  use mcsample_options, only: mcs_options, mcs_progress_fn, mcs_gather_fn, mcs_options_describe
  use mcsample_stream
  use mcsample_callbacks, only: mcs_density_fn, mcs_gradient_fn, mcs_batch_fn, mcs_derived_fn, &
      mcs_draw_fn, mcs_child_fn
  use mcsample_moves, only: mcs_proposal_fn, mcs_conditional_fn, mcs_jump_fn, mcs_sink_fn
  use mcsample_target
  use mcsample_dist
  use mcsample_draws
  use mcsample_sampler
  use mcsample_estimate, only: mcs_estimate
  use mcsample_accumulator
  use mcsample_integrate
  use mcsample_importance
  use mcsample_evidence
  use mcsample_anneal
  use mcsample_markov
  use mcsample_state_callbacks, only: mcs_initial_fn, mcs_transition_fn, mcs_observation_fn, mcs_guide_fn, &
      mcs_transition_density_fn
  use mcsample_state_space, only: mcs_state_space
  use mcsample_filter
  use mcsample_series
  use mcsample_smc
  use mcsample_network
  use mcsample_field
  use mcsample_rbm
  use mcsample_learning
  implicit none
end module
