! Written by capi/generate from the C headers. Do not edit.
! Each C name has the prefix c_, and a pointer to one number is an array of one.
module mcsample_raw
  use, intrinsic :: iso_c_binding
  implicit none

  abstract interface
    function c_mcs_energy_fn(size, state, energy, user) bind(c)
      import
      implicit none
      integer(c_int64_t), value :: size
      type(c_ptr), value :: state
      real(c_double), intent(inout) :: energy(*)
      type(c_ptr), value :: user
      integer(c_int32_t) :: c_mcs_energy_fn
    end function
    function c_mcs_neighbour_fn(stream, size, state, energy, user) bind(c)
      import
      implicit none
      type(c_ptr), value :: stream
      integer(c_int64_t), value :: size
      type(c_ptr), value :: state
      real(c_double), intent(inout) :: energy(*)
      type(c_ptr), value :: user
      integer(c_int32_t) :: c_mcs_neighbour_fn
    end function
    function c_mcs_gather_fn(rank, ranks, sizes, own, all, user) bind(c)
      import
      implicit none
      integer(c_int64_t), value :: rank
      integer(c_int64_t), value :: ranks
      integer(c_int64_t), intent(in) :: sizes(*)
      integer(c_int8_t), intent(in) :: own(*)
      integer(c_int8_t), intent(inout) :: all(*)
      type(c_ptr), value :: user
      integer(c_int32_t) :: c_mcs_gather_fn
    end function
    function c_mcs_draw_fn(stream, n, dim, out, user) bind(c)
      import
      implicit none
      type(c_ptr), value :: stream
      integer(c_int64_t), value :: n
      integer(c_int64_t), value :: dim
      real(c_double), intent(inout) :: out(*)
      type(c_ptr), value :: user
      integer(c_int32_t) :: c_mcs_draw_fn
    end function
    function c_mcs_child_fn(stream, n, parent_count, parents, out, user) bind(c)
      import
      implicit none
      type(c_ptr), value :: stream
      integer(c_int64_t), value :: n
      integer(c_int64_t), value :: parent_count
      real(c_double), intent(in) :: parents(*)
      real(c_double), intent(inout) :: out(*)
      type(c_ptr), value :: user
      integer(c_int32_t) :: c_mcs_child_fn
    end function
    function c_mcs_learn_gradient_fn(count, parameters, n, dim, x, gradient, user) bind(c)
      import
      implicit none
      integer(c_int64_t), value :: count
      real(c_double), intent(in) :: parameters(*)
      integer(c_int64_t), value :: n
      integer(c_int64_t), value :: dim
      real(c_double), intent(in) :: x(*)
      real(c_double), intent(inout) :: gradient(*)
      type(c_ptr), value :: user
      integer(c_int32_t) :: c_mcs_learn_gradient_fn
    end function
    function c_mcs_learn_move_fn(stream, count, parameters, n, dim, x, user) bind(c)
      import
      implicit none
      type(c_ptr), value :: stream
      integer(c_int64_t), value :: count
      real(c_double), intent(in) :: parameters(*)
      integer(c_int64_t), value :: n
      integer(c_int64_t), value :: dim
      real(c_double), intent(inout) :: x(*)
      type(c_ptr), value :: user
      integer(c_int32_t) :: c_mcs_learn_move_fn
    end function
    function c_mcs_learn_density_fn(count, parameters, dim, x, gradient, log_density, user) bind(c)
      import
      implicit none
      integer(c_int64_t), value :: count
      real(c_double), intent(in) :: parameters(*)
      integer(c_int64_t), value :: dim
      real(c_double), intent(in) :: x(*)
      type(c_ptr), value :: gradient
      real(c_double), intent(inout) :: log_density(*)
      type(c_ptr), value :: user
      integer(c_int32_t) :: c_mcs_learn_density_fn
    end function
    function c_mcs_proposal_fn(stream, dim, x, proposal, log_ratio, user) bind(c)
      import
      implicit none
      type(c_ptr), value :: stream
      integer(c_int64_t), value :: dim
      real(c_double), intent(in) :: x(*)
      real(c_double), intent(inout) :: proposal(*)
      real(c_double), intent(inout) :: log_ratio(*)
      type(c_ptr), value :: user
      integer(c_int32_t) :: c_mcs_proposal_fn
    end function
    function c_mcs_conditional_fn(stream, dim, x, count, values, user) bind(c)
      import
      implicit none
      type(c_ptr), value :: stream
      integer(c_int64_t), value :: dim
      real(c_double), intent(in) :: x(*)
      integer(c_int64_t), value :: count
      real(c_double), intent(inout) :: values(*)
      type(c_ptr), value :: user
      integer(c_int32_t) :: c_mcs_conditional_fn
    end function
    function c_mcs_jump_fn(stream, from, from_dim, x, to, to_dim, y, log_ratio, user) bind(c)
      import
      implicit none
      type(c_ptr), value :: stream
      integer(c_int64_t), value :: from
      integer(c_int64_t), value :: from_dim
      real(c_double), intent(in) :: x(*)
      integer(c_int64_t), value :: to
      integer(c_int64_t), value :: to_dim
      real(c_double), intent(inout) :: y(*)
      real(c_double), intent(inout) :: log_ratio(*)
      type(c_ptr), value :: user
      integer(c_int32_t) :: c_mcs_jump_fn
    end function
    function c_mcs_progress_fn(stage, done, total, user) bind(c)
      import
      implicit none
      character(kind=c_char), intent(in) :: stage(*)
      integer(c_int64_t), value :: done
      integer(c_int64_t), value :: total
      type(c_ptr), value :: user
      integer(c_int32_t) :: c_mcs_progress_fn
    end function
    function c_mcs_sink_fn(chain, draw, count, values, user) bind(c)
      import
      implicit none
      integer(c_int64_t), value :: chain
      integer(c_int64_t), value :: draw
      integer(c_int64_t), value :: count
      real(c_double), intent(in) :: values(*)
      type(c_ptr), value :: user
      integer(c_int32_t) :: c_mcs_sink_fn
    end function
    function c_mcs_initial_fn(stream, parameters, n, state_dim, x, user) bind(c)
      import
      implicit none
      type(c_ptr), value :: stream
      type(c_ptr), value :: parameters
      integer(c_int64_t), value :: n
      integer(c_int64_t), value :: state_dim
      real(c_double), intent(inout) :: x(*)
      type(c_ptr), value :: user
      integer(c_int32_t) :: c_mcs_initial_fn
    end function
    function c_mcs_transition_fn(stream, parameters, t, n, state_dim, previous, x, user) bind(c)
      import
      implicit none
      type(c_ptr), value :: stream
      type(c_ptr), value :: parameters
      integer(c_int64_t), value :: t
      integer(c_int64_t), value :: n
      integer(c_int64_t), value :: state_dim
      real(c_double), intent(in) :: previous(*)
      real(c_double), intent(inout) :: x(*)
      type(c_ptr), value :: user
      integer(c_int32_t) :: c_mcs_transition_fn
    end function
    function c_mcs_observation_fn(parameters, t, y, n, state_dim, x, log_likelihood, user) bind(c)
      import
      implicit none
      type(c_ptr), value :: parameters
      integer(c_int64_t), value :: t
      real(c_double), intent(in) :: y(*)
      integer(c_int64_t), value :: n
      integer(c_int64_t), value :: state_dim
      real(c_double), intent(in) :: x(*)
      real(c_double), intent(inout) :: log_likelihood(*)
      type(c_ptr), value :: user
      integer(c_int32_t) :: c_mcs_observation_fn
    end function
    function c_mcs_guide_fn(stream, parameters, t, y, n, state_dim, previous, x, log_ratio, user) bind(c)
      import
      implicit none
      type(c_ptr), value :: stream
      type(c_ptr), value :: parameters
      integer(c_int64_t), value :: t
      real(c_double), intent(in) :: y(*)
      integer(c_int64_t), value :: n
      integer(c_int64_t), value :: state_dim
      type(c_ptr), value :: previous
      real(c_double), intent(inout) :: x(*)
      real(c_double), intent(inout) :: log_ratio(*)
      type(c_ptr), value :: user
      integer(c_int32_t) :: c_mcs_guide_fn
    end function
    function c_mcs_transition_density_fn(parameters, t, n, state_dim, previous, x, log_density, user) &
        bind(c)
      import
      implicit none
      type(c_ptr), value :: parameters
      integer(c_int64_t), value :: t
      integer(c_int64_t), value :: n
      integer(c_int64_t), value :: state_dim
      real(c_double), intent(in) :: previous(*)
      real(c_double), intent(in) :: x(*)
      real(c_double), intent(inout) :: log_density(*)
      type(c_ptr), value :: user
      integer(c_int32_t) :: c_mcs_transition_density_fn
    end function
    function c_mcs_next_fn(user) bind(c)
      import
      implicit none
      type(c_ptr), value :: user
      integer(c_int64_t) :: c_mcs_next_fn
    end function
    function c_mcs_uniform_fn(user) bind(c)
      import
      implicit none
      type(c_ptr), value :: user
      real(c_double) :: c_mcs_uniform_fn
    end function
    function c_mcs_density_fn(dim, x, log_density, user) bind(c)
      import
      implicit none
      integer(c_int64_t), value :: dim
      real(c_double), intent(in) :: x(*)
      real(c_double), intent(inout) :: log_density(*)
      type(c_ptr), value :: user
      integer(c_int32_t) :: c_mcs_density_fn
    end function
    function c_mcs_gradient_fn(dim, x, gradient, log_density, user) bind(c)
      import
      implicit none
      integer(c_int64_t), value :: dim
      real(c_double), intent(in) :: x(*)
      real(c_double), intent(inout) :: gradient(*)
      real(c_double), intent(inout) :: log_density(*)
      type(c_ptr), value :: user
      integer(c_int32_t) :: c_mcs_gradient_fn
    end function
    function c_mcs_batch_fn(n, dim, x, outputs, values, user) bind(c)
      import
      implicit none
      integer(c_int64_t), value :: n
      integer(c_int64_t), value :: dim
      real(c_double), intent(in) :: x(*)
      integer(c_int64_t), value :: outputs
      real(c_double), intent(inout) :: values(*)
      type(c_ptr), value :: user
      integer(c_int32_t) :: c_mcs_batch_fn
    end function
    function c_mcs_derived_fn(stream, dim, x, count, values, user) bind(c)
      import
      implicit none
      type(c_ptr), value :: stream
      integer(c_int64_t), value :: dim
      real(c_double), intent(in) :: x(*)
      integer(c_int64_t), value :: count
      real(c_double), intent(inout) :: values(*)
      type(c_ptr), value :: user
      integer(c_int32_t) :: c_mcs_derived_fn
    end function
  end interface

  interface
    function c_mcs_anneal(dim, lower, upper, objective, user, stream, options, best, out) bind(c, &
        name="mcs_anneal")
      import
      implicit none
      integer(c_int64_t), value :: dim
      real(c_double), intent(in) :: lower(*)
      real(c_double), intent(in) :: upper(*)
      procedure(c_mcs_density_fn) :: objective
      type(c_ptr), value :: user
      type(c_ptr), value :: stream
      type(c_ptr), value :: options
      real(c_double), intent(inout) :: best(*)
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_mcs_anneal
    end function
    function c_mcs_anneal_state(size, state, energy, energy_user, neighbour, neighbour_user, stream, &
        options, out) bind(c, name="mcs_anneal_state")
      import
      implicit none
      integer(c_int64_t), value :: size
      type(c_ptr), value :: state
      procedure(c_mcs_energy_fn) :: energy
      type(c_ptr), value :: energy_user
      procedure(c_mcs_neighbour_fn) :: neighbour
      type(c_ptr), value :: neighbour_user
      type(c_ptr), value :: stream
      type(c_ptr), value :: options
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_mcs_anneal_state
    end function
    function c_mcs_options_set_cluster(options, rank, ranks, gather, user) bind(c, &
        name="mcs_options_set_cluster")
      import
      implicit none
      type(c_ptr), value :: options
      integer(c_int64_t), value :: rank
      integer(c_int64_t), value :: ranks
      procedure(c_mcs_gather_fn) :: gather
      type(c_ptr), value :: user
      integer(c_int32_t) :: c_mcs_options_set_cluster
    end function
    function c_mcs_last_error() bind(c, name="mcs_last_error")
      import
      implicit none
      type(c_ptr) :: c_mcs_last_error
    end function
    function c_mcs_status_name(status) bind(c, name="mcs_status_name")
      import
      implicit none
      integer(c_int32_t), value :: status
      type(c_ptr) :: c_mcs_status_name
    end function
    function c_mcs_version() bind(c, name="mcs_version")
      import
      implicit none
      type(c_ptr) :: c_mcs_version
    end function
    function c_mcs_worker_index() bind(c, name="mcs_worker_index")
      import
      implicit none
      integer(c_int64_t) :: c_mcs_worker_index
    end function
    function c_mcs_dist_from_target(target, options, out) bind(c, name="mcs_dist_from_target")
      import
      implicit none
      type(c_ptr), value :: target
      type(c_ptr), value :: options
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_mcs_dist_from_target
    end function
    function c_mcs_dist_from_quantile(quantile, quantile_user, log_density, density_user, out) bind(c, &
        name="mcs_dist_from_quantile")
      import
      implicit none
      procedure(c_mcs_batch_fn) :: quantile
      type(c_ptr), value :: quantile_user
      type(c_funptr), value :: log_density
      type(c_ptr), value :: density_user
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_mcs_dist_from_quantile
    end function
    function c_mcs_dist_from_cdf(lower, upper, cdf, cdf_user, log_density, density_user, out) bind(c, &
        name="mcs_dist_from_cdf")
      import
      implicit none
      real(c_double), value :: lower
      real(c_double), value :: upper
      procedure(c_mcs_batch_fn) :: cdf
      type(c_ptr), value :: cdf_user
      type(c_funptr), value :: log_density
      type(c_ptr), value :: density_user
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_mcs_dist_from_cdf
    end function
    function c_mcs_dist_from_callbacks(dim, draw, draw_user, log_density, density_user, normalised, out) &
        bind(c, name="mcs_dist_from_callbacks")
      import
      implicit none
      integer(c_int64_t), value :: dim
      procedure(c_mcs_draw_fn) :: draw
      type(c_ptr), value :: draw_user
      type(c_funptr), value :: log_density
      type(c_ptr), value :: density_user
      integer(c_int32_t), value :: normalised
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_mcs_dist_from_callbacks
    end function
    function c_mcs_dist_grid(dim, lower, upper, cells, weights, options, out) bind(c, name="mcs_dist_grid")
      import
      implicit none
      integer(c_int64_t), value :: dim
      real(c_double), intent(in) :: lower(*)
      real(c_double), intent(in) :: upper(*)
      integer(c_int64_t), intent(in) :: cells(*)
      real(c_double), intent(in) :: weights(*)
      type(c_ptr), value :: options
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_mcs_dist_grid
    end function
    function c_mcs_dist_histogram(bins, edges, weights, out) bind(c, name="mcs_dist_histogram")
      import
      implicit none
      integer(c_int64_t), value :: bins
      real(c_double), intent(in) :: edges(*)
      real(c_double), intent(in) :: weights(*)
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_mcs_dist_histogram
    end function
    function c_mcs_dist_rejection(target, proposal, stream, options, out) bind(c, name="mcs_dist_rejection")
      import
      implicit none
      type(c_ptr), value :: target
      type(c_ptr), value :: proposal
      type(c_ptr), value :: stream
      type(c_ptr), value :: options
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_mcs_dist_rejection
    end function
    function c_mcs_dist_draw_rejection(dist, stream, n, out, log_evidence) bind(c, &
        name="mcs_dist_draw_rejection")
      import
      implicit none
      type(c_ptr), value :: dist
      type(c_ptr), value :: stream
      integer(c_int64_t), value :: n
      real(c_double), intent(inout) :: out(*)
      type(c_ptr), intent(out) :: log_evidence
      integer(c_int32_t) :: c_mcs_dist_draw_rejection
    end function
    function c_mcs_dist_with_child(earlier, parent_count, parents, draw, draw_user, quantile, quantile_user, &
        log_density, density_user, out) bind(c, name="mcs_dist_with_child")
      import
      implicit none
      type(c_ptr), value :: earlier
      integer(c_int64_t), value :: parent_count
      integer(c_int64_t), intent(in) :: parents(*)
      type(c_funptr), value :: draw
      type(c_ptr), value :: draw_user
      type(c_funptr), value :: quantile
      type(c_ptr), value :: quantile_user
      type(c_funptr), value :: log_density
      type(c_ptr), value :: density_user
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_mcs_dist_with_child
    end function
    function c_mcs_dist_mixture(count, components, weights, out) bind(c, name="mcs_dist_mixture")
      import
      implicit none
      integer(c_int64_t), value :: count
      type(c_ptr), intent(in) :: components(*)
      type(c_ptr), value :: weights
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_mcs_dist_mixture
    end function
    function c_mcs_dist_product(count, factors, out) bind(c, name="mcs_dist_product")
      import
      implicit none
      integer(c_int64_t), value :: count
      type(c_ptr), intent(in) :: factors(*)
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_mcs_dist_product
    end function
    function c_mcs_dist_kde(n, dim, points, weights, options, out) bind(c, name="mcs_dist_kde")
      import
      implicit none
      integer(c_int64_t), value :: n
      integer(c_int64_t), value :: dim
      real(c_double), intent(in) :: points(*)
      type(c_ptr), value :: weights
      type(c_ptr), value :: options
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_mcs_dist_kde
    end function
    subroutine c_mcs_dist_destroy(dist) bind(c, name="mcs_dist_destroy")
      import
      implicit none
      type(c_ptr), value :: dist
    end subroutine
    function c_mcs_dist_dim(dist, out) bind(c, name="mcs_dist_dim")
      import
      implicit none
      type(c_ptr), value :: dist
      integer(c_int64_t), intent(inout) :: out(*)
      integer(c_int32_t) :: c_mcs_dist_dim
    end function
    function c_mcs_dist_draw(dist, stream, n, out) bind(c, name="mcs_dist_draw")
      import
      implicit none
      type(c_ptr), value :: dist
      type(c_ptr), value :: stream
      integer(c_int64_t), value :: n
      real(c_double), intent(inout) :: out(*)
      integer(c_int32_t) :: c_mcs_dist_draw
    end function
    function c_mcs_dist_log_density(dist, n, x, out) bind(c, name="mcs_dist_log_density")
      import
      implicit none
      type(c_ptr), value :: dist
      integer(c_int64_t), value :: n
      real(c_double), intent(in) :: x(*)
      real(c_double), intent(inout) :: out(*)
      integer(c_int32_t) :: c_mcs_dist_log_density
    end function
    function c_mcs_dist_cdf(dist, n, x, out) bind(c, name="mcs_dist_cdf")
      import
      implicit none
      type(c_ptr), value :: dist
      integer(c_int64_t), value :: n
      real(c_double), intent(in) :: x(*)
      real(c_double), intent(inout) :: out(*)
      integer(c_int32_t) :: c_mcs_dist_cdf
    end function
    function c_mcs_dist_quantile(dist, n, p, out) bind(c, name="mcs_dist_quantile")
      import
      implicit none
      type(c_ptr), value :: dist
      integer(c_int64_t), value :: n
      real(c_double), intent(in) :: p(*)
      real(c_double), intent(inout) :: out(*)
      integer(c_int32_t) :: c_mcs_dist_quantile
    end function
    function c_mcs_dist_info(dist, key, out) bind(c, name="mcs_dist_info")
      import
      implicit none
      type(c_ptr), value :: dist
      character(kind=c_char), intent(in) :: key(*)
      real(c_double), intent(inout) :: out(*)
      integer(c_int32_t) :: c_mcs_dist_info
    end function
    function c_mcs_dist_warning_count(dist, out) bind(c, name="mcs_dist_warning_count")
      import
      implicit none
      type(c_ptr), value :: dist
      integer(c_int64_t), intent(inout) :: out(*)
      integer(c_int32_t) :: c_mcs_dist_warning_count
    end function
    function c_mcs_dist_warning(dist, index, code, capacity, text, length) bind(c, name="mcs_dist_warning")
      import
      implicit none
      type(c_ptr), value :: dist
      integer(c_int64_t), value :: index
      integer(c_int32_t), intent(inout) :: code(*)
      integer(c_int64_t), value :: capacity
      character(kind=c_char), intent(inout) :: text(*)
      integer(c_int64_t), intent(inout) :: length(*)
      integer(c_int32_t) :: c_mcs_dist_warning
    end function
    function c_mcs_draws_create(chains, length, dim, values, out) bind(c, name="mcs_draws_create")
      import
      implicit none
      integer(c_int64_t), value :: chains
      integer(c_int64_t), value :: length
      integer(c_int64_t), value :: dim
      real(c_double), intent(in) :: values(*)
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_mcs_draws_create
    end function
    subroutine c_mcs_draws_destroy(draws) bind(c, name="mcs_draws_destroy")
      import
      implicit none
      type(c_ptr), value :: draws
    end subroutine
    function c_mcs_draws_shape(draws, chains, length, dim) bind(c, name="mcs_draws_shape")
      import
      implicit none
      type(c_ptr), value :: draws
      integer(c_int64_t), intent(inout) :: chains(*)
      integer(c_int64_t), intent(inout) :: length(*)
      integer(c_int64_t), intent(inout) :: dim(*)
      integer(c_int32_t) :: c_mcs_draws_shape
    end function
    function c_mcs_draws_values(draws, capacity, out) bind(c, name="mcs_draws_values")
      import
      implicit none
      type(c_ptr), value :: draws
      integer(c_int64_t), value :: capacity
      real(c_double), intent(inout) :: out(*)
      integer(c_int32_t) :: c_mcs_draws_values
    end function
    function c_mcs_draws_derived(draws, out) bind(c, name="mcs_draws_derived")
      import
      implicit none
      type(c_ptr), value :: draws
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_mcs_draws_derived
    end function
    function c_mcs_draws_set_name(draws, first, count, name) bind(c, name="mcs_draws_set_name")
      import
      implicit none
      type(c_ptr), value :: draws
      integer(c_int64_t), value :: first
      integer(c_int64_t), value :: count
      character(kind=c_char), intent(in) :: name(*)
      integer(c_int32_t) :: c_mcs_draws_set_name
    end function
    function c_mcs_draws_name(draws, parameter, capacity, text, length) bind(c, name="mcs_draws_name")
      import
      implicit none
      type(c_ptr), value :: draws
      integer(c_int64_t), value :: parameter
      integer(c_int64_t), value :: capacity
      character(kind=c_char), intent(inout) :: text(*)
      integer(c_int64_t), intent(inout) :: length(*)
      integer(c_int32_t) :: c_mcs_draws_name
    end function
    function c_mcs_draws_stat(draws, parameter, key, out) bind(c, name="mcs_draws_stat")
      import
      implicit none
      type(c_ptr), value :: draws
      integer(c_int64_t), value :: parameter
      character(kind=c_char), intent(in) :: key(*)
      real(c_double), intent(inout) :: out(*)
      integer(c_int32_t) :: c_mcs_draws_stat
    end function
    function c_mcs_draws_quantile(draws, parameter, n, p, out, std_error) bind(c, name="mcs_draws_quantile")
      import
      implicit none
      type(c_ptr), value :: draws
      integer(c_int64_t), value :: parameter
      integer(c_int64_t), value :: n
      real(c_double), intent(in) :: p(*)
      real(c_double), intent(inout) :: out(*)
      type(c_ptr), value :: std_error
      integer(c_int32_t) :: c_mcs_draws_quantile
    end function
    function c_mcs_draws_autocorrelation(draws, parameter, n, out) bind(c, name="mcs_draws_autocorrelation")
      import
      implicit none
      type(c_ptr), value :: draws
      integer(c_int64_t), value :: parameter
      integer(c_int64_t), value :: n
      real(c_double), intent(inout) :: out(*)
      integer(c_int32_t) :: c_mcs_draws_autocorrelation
    end function
    function c_mcs_draws_trace(draws, key, capacity, out) bind(c, name="mcs_draws_trace")
      import
      implicit none
      type(c_ptr), value :: draws
      character(kind=c_char), intent(in) :: key(*)
      integer(c_int64_t), value :: capacity
      real(c_double), intent(inout) :: out(*)
      integer(c_int32_t) :: c_mcs_draws_trace
    end function
    function c_mcs_draws_info(draws, chain, key, out) bind(c, name="mcs_draws_info")
      import
      implicit none
      type(c_ptr), value :: draws
      integer(c_int64_t), value :: chain
      character(kind=c_char), intent(in) :: key(*)
      real(c_double), intent(inout) :: out(*)
      integer(c_int32_t) :: c_mcs_draws_info
    end function
    function c_mcs_draws_tuning(draws, chain, key, capacity, out, count) bind(c, name="mcs_draws_tuning")
      import
      implicit none
      type(c_ptr), value :: draws
      integer(c_int64_t), value :: chain
      character(kind=c_char), intent(in) :: key(*)
      integer(c_int64_t), value :: capacity
      real(c_double), intent(inout) :: out(*)
      integer(c_int64_t), intent(inout) :: count(*)
      integer(c_int32_t) :: c_mcs_draws_tuning
    end function
    function c_mcs_draws_estimate(draws, key, out) bind(c, name="mcs_draws_estimate")
      import
      implicit none
      type(c_ptr), value :: draws
      character(kind=c_char), intent(in) :: key(*)
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_mcs_draws_estimate
    end function
    function c_mcs_draws_warning_count(draws, out) bind(c, name="mcs_draws_warning_count")
      import
      implicit none
      type(c_ptr), value :: draws
      integer(c_int64_t), intent(inout) :: out(*)
      integer(c_int32_t) :: c_mcs_draws_warning_count
    end function
    function c_mcs_draws_warning(draws, index, code, capacity, text, length) bind(c, &
        name="mcs_draws_warning")
      import
      implicit none
      type(c_ptr), value :: draws
      integer(c_int64_t), value :: index
      integer(c_int32_t), intent(inout) :: code(*)
      integer(c_int64_t), value :: capacity
      character(kind=c_char), intent(inout) :: text(*)
      integer(c_int64_t), intent(inout) :: length(*)
      integer(c_int32_t) :: c_mcs_draws_warning
    end function
    function c_mcs_draws_summary(draws, capacity, text, length) bind(c, name="mcs_draws_summary")
      import
      implicit none
      type(c_ptr), value :: draws
      integer(c_int64_t), value :: capacity
      character(kind=c_char), intent(inout) :: text(*)
      integer(c_int64_t), intent(inout) :: length(*)
      integer(c_int32_t) :: c_mcs_draws_summary
    end function
    function c_mcs_draws_print(draws) bind(c, name="mcs_draws_print")
      import
      implicit none
      type(c_ptr), value :: draws
      integer(c_int32_t) :: c_mcs_draws_print
    end function
    function c_mcs_draws_write_csv(draws, chain, path) bind(c, name="mcs_draws_write_csv")
      import
      implicit none
      type(c_ptr), value :: draws
      integer(c_int64_t), value :: chain
      character(kind=c_char), intent(in) :: path(*)
      integer(c_int32_t) :: c_mcs_draws_write_csv
    end function
    subroutine c_mcs_estimate_destroy(estimate) bind(c, name="mcs_estimate_destroy")
      import
      implicit none
      type(c_ptr), value :: estimate
    end subroutine
    function c_mcs_estimate_size(estimate, out) bind(c, name="mcs_estimate_size")
      import
      implicit none
      type(c_ptr), value :: estimate
      integer(c_int64_t), intent(inout) :: out(*)
      integer(c_int32_t) :: c_mcs_estimate_size
    end function
    function c_mcs_estimate_value(estimate, index, value, std_error) bind(c, name="mcs_estimate_value")
      import
      implicit none
      type(c_ptr), value :: estimate
      integer(c_int64_t), value :: index
      real(c_double), intent(inout) :: value(*)
      real(c_double), intent(inout) :: std_error(*)
      integer(c_int32_t) :: c_mcs_estimate_value
    end function
    function c_mcs_estimate_interval(estimate, index, level, lower, upper) bind(c, &
        name="mcs_estimate_interval")
      import
      implicit none
      type(c_ptr), value :: estimate
      integer(c_int64_t), value :: index
      real(c_double), value :: level
      real(c_double), intent(inout) :: lower(*)
      real(c_double), intent(inout) :: upper(*)
      integer(c_int32_t) :: c_mcs_estimate_interval
    end function
    function c_mcs_estimate_info(estimate, key, out) bind(c, name="mcs_estimate_info")
      import
      implicit none
      type(c_ptr), value :: estimate
      character(kind=c_char), intent(in) :: key(*)
      real(c_double), intent(inout) :: out(*)
      integer(c_int32_t) :: c_mcs_estimate_info
    end function
    function c_mcs_estimate_array(estimate, key, capacity, out, count) bind(c, name="mcs_estimate_array")
      import
      implicit none
      type(c_ptr), value :: estimate
      character(kind=c_char), intent(in) :: key(*)
      integer(c_int64_t), value :: capacity
      real(c_double), intent(inout) :: out(*)
      integer(c_int64_t), intent(inout) :: count(*)
      integer(c_int32_t) :: c_mcs_estimate_array
    end function
    function c_mcs_estimate_warning_count(estimate, out) bind(c, name="mcs_estimate_warning_count")
      import
      implicit none
      type(c_ptr), value :: estimate
      integer(c_int64_t), intent(inout) :: out(*)
      integer(c_int32_t) :: c_mcs_estimate_warning_count
    end function
    function c_mcs_estimate_warning(estimate, index, code, capacity, text, length) bind(c, &
        name="mcs_estimate_warning")
      import
      implicit none
      type(c_ptr), value :: estimate
      integer(c_int64_t), value :: index
      integer(c_int32_t), intent(inout) :: code(*)
      integer(c_int64_t), value :: capacity
      character(kind=c_char), intent(inout) :: text(*)
      integer(c_int64_t), intent(inout) :: length(*)
      integer(c_int32_t) :: c_mcs_estimate_warning
    end function
    function c_mcs_estimate_summary(estimate, capacity, text, length) bind(c, name="mcs_estimate_summary")
      import
      implicit none
      type(c_ptr), value :: estimate
      integer(c_int64_t), value :: capacity
      character(kind=c_char), intent(inout) :: text(*)
      integer(c_int64_t), intent(inout) :: length(*)
      integer(c_int32_t) :: c_mcs_estimate_summary
    end function
    function c_mcs_estimate_print(estimate) bind(c, name="mcs_estimate_print")
      import
      implicit none
      type(c_ptr), value :: estimate
      integer(c_int32_t) :: c_mcs_estimate_print
    end function
    function c_mcs_accumulator_create(outputs, out) bind(c, name="mcs_accumulator_create")
      import
      implicit none
      integer(c_int64_t), value :: outputs
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_mcs_accumulator_create
    end function
    subroutine c_mcs_accumulator_destroy(accumulator) bind(c, name="mcs_accumulator_destroy")
      import
      implicit none
      type(c_ptr), value :: accumulator
    end subroutine
    function c_mcs_accumulator_add(accumulator, n, values) bind(c, name="mcs_accumulator_add")
      import
      implicit none
      type(c_ptr), value :: accumulator
      integer(c_int64_t), value :: n
      real(c_double), intent(in) :: values(*)
      integer(c_int32_t) :: c_mcs_accumulator_add
    end function
    function c_mcs_accumulator_merge(accumulator, other) bind(c, name="mcs_accumulator_merge")
      import
      implicit none
      type(c_ptr), value :: accumulator
      type(c_ptr), value :: other
      integer(c_int32_t) :: c_mcs_accumulator_merge
    end function
    function c_mcs_accumulator_estimate(accumulator, out) bind(c, name="mcs_accumulator_estimate")
      import
      implicit none
      type(c_ptr), value :: accumulator
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_mcs_accumulator_estimate
    end function
    function c_mcs_accumulator_to_bytes(accumulator, capacity, bytes, size) bind(c, &
        name="mcs_accumulator_to_bytes")
      import
      implicit none
      type(c_ptr), value :: accumulator
      integer(c_int64_t), value :: capacity
      integer(c_int8_t), intent(inout) :: bytes(*)
      integer(c_int64_t), intent(inout) :: size(*)
      integer(c_int32_t) :: c_mcs_accumulator_to_bytes
    end function
    function c_mcs_accumulator_from_bytes(size, bytes, out) bind(c, name="mcs_accumulator_from_bytes")
      import
      implicit none
      integer(c_int64_t), value :: size
      integer(c_int8_t), intent(in) :: bytes(*)
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_mcs_accumulator_from_bytes
    end function
    function c_mcs_evidence(target, draws, stream, options, out) bind(c, name="mcs_evidence")
      import
      implicit none
      type(c_ptr), value :: target
      type(c_ptr), value :: draws
      type(c_ptr), value :: stream
      type(c_ptr), value :: options
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_mcs_evidence
    end function
    function c_mcs_dist_uniform(lower, upper, out) bind(c, name="mcs_dist_uniform")
      import
      implicit none
      real(c_double), value :: lower
      real(c_double), value :: upper
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_mcs_dist_uniform
    end function
    function c_mcs_dist_normal(mean, sd, out) bind(c, name="mcs_dist_normal")
      import
      implicit none
      real(c_double), value :: mean
      real(c_double), value :: sd
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_mcs_dist_normal
    end function
    function c_mcs_dist_truncated_normal(mean, sd, lower, upper, out) bind(c, &
        name="mcs_dist_truncated_normal")
      import
      implicit none
      real(c_double), value :: mean
      real(c_double), value :: sd
      real(c_double), value :: lower
      real(c_double), value :: upper
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_mcs_dist_truncated_normal
    end function
    function c_mcs_dist_log_normal(log_mean, log_sd, out) bind(c, name="mcs_dist_log_normal")
      import
      implicit none
      real(c_double), value :: log_mean
      real(c_double), value :: log_sd
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_mcs_dist_log_normal
    end function
    function c_mcs_dist_exponential(scale, out) bind(c, name="mcs_dist_exponential")
      import
      implicit none
      real(c_double), value :: scale
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_mcs_dist_exponential
    end function
    function c_mcs_dist_gamma(shape, scale, out) bind(c, name="mcs_dist_gamma")
      import
      implicit none
      real(c_double), value :: shape
      real(c_double), value :: scale
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_mcs_dist_gamma
    end function
    function c_mcs_dist_log_of_gamma(shape, scale, out) bind(c, name="mcs_dist_log_of_gamma")
      import
      implicit none
      real(c_double), value :: shape
      real(c_double), value :: scale
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_mcs_dist_log_of_gamma
    end function
    function c_mcs_dist_inverse_gamma(shape, scale, out) bind(c, name="mcs_dist_inverse_gamma")
      import
      implicit none
      real(c_double), value :: shape
      real(c_double), value :: scale
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_mcs_dist_inverse_gamma
    end function
    function c_mcs_dist_beta(a, b, out) bind(c, name="mcs_dist_beta")
      import
      implicit none
      real(c_double), value :: a
      real(c_double), value :: b
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_mcs_dist_beta
    end function
    function c_mcs_dist_chi_squared(df, out) bind(c, name="mcs_dist_chi_squared")
      import
      implicit none
      real(c_double), value :: df
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_mcs_dist_chi_squared
    end function
    function c_mcs_dist_student_t(df, location, scale, out) bind(c, name="mcs_dist_student_t")
      import
      implicit none
      real(c_double), value :: df
      real(c_double), value :: location
      real(c_double), value :: scale
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_mcs_dist_student_t
    end function
    function c_mcs_dist_cauchy(location, scale, out) bind(c, name="mcs_dist_cauchy")
      import
      implicit none
      real(c_double), value :: location
      real(c_double), value :: scale
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_mcs_dist_cauchy
    end function
    function c_mcs_dist_laplace(location, scale, out) bind(c, name="mcs_dist_laplace")
      import
      implicit none
      real(c_double), value :: location
      real(c_double), value :: scale
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_mcs_dist_laplace
    end function
    function c_mcs_dist_logistic(location, scale, out) bind(c, name="mcs_dist_logistic")
      import
      implicit none
      real(c_double), value :: location
      real(c_double), value :: scale
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_mcs_dist_logistic
    end function
    function c_mcs_dist_weibull(shape, scale, out) bind(c, name="mcs_dist_weibull")
      import
      implicit none
      real(c_double), value :: shape
      real(c_double), value :: scale
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_mcs_dist_weibull
    end function
    function c_mcs_dist_pareto(shape, scale, out) bind(c, name="mcs_dist_pareto")
      import
      implicit none
      real(c_double), value :: shape
      real(c_double), value :: scale
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_mcs_dist_pareto
    end function
    function c_mcs_dist_power_law(exponent, lower, upper, out) bind(c, name="mcs_dist_power_law")
      import
      implicit none
      real(c_double), value :: exponent
      real(c_double), value :: lower
      real(c_double), value :: upper
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_mcs_dist_power_law
    end function
    function c_mcs_dist_integer(lower, upper, out) bind(c, name="mcs_dist_integer")
      import
      implicit none
      integer(c_int64_t), value :: lower
      integer(c_int64_t), value :: upper
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_mcs_dist_integer
    end function
    function c_mcs_dist_bernoulli(p, out) bind(c, name="mcs_dist_bernoulli")
      import
      implicit none
      real(c_double), value :: p
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_mcs_dist_bernoulli
    end function
    function c_mcs_dist_binomial(trials, p, out) bind(c, name="mcs_dist_binomial")
      import
      implicit none
      integer(c_int64_t), value :: trials
      real(c_double), value :: p
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_mcs_dist_binomial
    end function
    function c_mcs_dist_poisson(mean, out) bind(c, name="mcs_dist_poisson")
      import
      implicit none
      real(c_double), value :: mean
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_mcs_dist_poisson
    end function
    function c_mcs_dist_geometric(p, out) bind(c, name="mcs_dist_geometric")
      import
      implicit none
      real(c_double), value :: p
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_mcs_dist_geometric
    end function
    function c_mcs_dist_negative_binomial(successes, p, out) bind(c, name="mcs_dist_negative_binomial")
      import
      implicit none
      real(c_double), value :: successes
      real(c_double), value :: p
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_mcs_dist_negative_binomial
    end function
    function c_mcs_dist_categorical(categories, weights, out) bind(c, name="mcs_dist_categorical")
      import
      implicit none
      integer(c_int64_t), value :: categories
      real(c_double), intent(in) :: weights(*)
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_mcs_dist_categorical
    end function
    function c_mcs_dist_categorical_log(categories, log_weights, out) bind(c, &
        name="mcs_dist_categorical_log")
      import
      implicit none
      integer(c_int64_t), value :: categories
      real(c_double), intent(in) :: log_weights(*)
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_mcs_dist_categorical_log
    end function
    function c_mcs_dist_multinomial(trials, categories, weights, out) bind(c, name="mcs_dist_multinomial")
      import
      implicit none
      integer(c_int64_t), value :: trials
      integer(c_int64_t), value :: categories
      real(c_double), intent(in) :: weights(*)
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_mcs_dist_multinomial
    end function
    function c_mcs_dist_dirichlet(dim, concentration, out) bind(c, name="mcs_dist_dirichlet")
      import
      implicit none
      integer(c_int64_t), value :: dim
      real(c_double), intent(in) :: concentration(*)
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_mcs_dist_dirichlet
    end function
    function c_mcs_dist_multivariate_normal(dim, mean, covariance, out) bind(c, &
        name="mcs_dist_multivariate_normal")
      import
      implicit none
      integer(c_int64_t), value :: dim
      real(c_double), intent(in) :: mean(*)
      real(c_double), intent(in) :: covariance(*)
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_mcs_dist_multivariate_normal
    end function
    function c_mcs_dist_multivariate_t(df, dim, location, scale, out) bind(c, &
        name="mcs_dist_multivariate_t")
      import
      implicit none
      real(c_double), value :: df
      integer(c_int64_t), value :: dim
      real(c_double), intent(in) :: location(*)
      real(c_double), intent(in) :: scale(*)
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_mcs_dist_multivariate_t
    end function
    function c_mcs_dist_wishart(df, order, scale, out) bind(c, name="mcs_dist_wishart")
      import
      implicit none
      real(c_double), value :: df
      integer(c_int64_t), value :: order
      real(c_double), intent(in) :: scale(*)
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_mcs_dist_wishart
    end function
    function c_mcs_field_create(variables, states, out) bind(c, name="mcs_field_create")
      import
      implicit none
      integer(c_int64_t), value :: variables
      integer(c_int64_t), intent(in) :: states(*)
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_mcs_field_create
    end function
    subroutine c_mcs_field_destroy(field) bind(c, name="mcs_field_destroy")
      import
      implicit none
      type(c_ptr), value :: field
    end subroutine
    function c_mcs_field_ising(variables, n, edges, couplings, external, out) bind(c, &
        name="mcs_field_ising")
      import
      implicit none
      integer(c_int64_t), value :: variables
      integer(c_int64_t), value :: n
      integer(c_int64_t), intent(in) :: edges(*)
      type(c_ptr), value :: couplings
      type(c_ptr), value :: external
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_mcs_field_ising
    end function
    function c_mcs_field_potts(variables, states, n, edges, couplings, external, out) bind(c, &
        name="mcs_field_potts")
      import
      implicit none
      integer(c_int64_t), value :: variables
      integer(c_int64_t), value :: states
      integer(c_int64_t), value :: n
      integer(c_int64_t), intent(in) :: edges(*)
      type(c_ptr), value :: couplings
      type(c_ptr), value :: external
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_mcs_field_potts
    end function
    function c_mcs_lattice_edges(dim, sides, periodic, max_edges, out, count) bind(c, &
        name="mcs_lattice_edges")
      import
      implicit none
      integer(c_int64_t), value :: dim
      integer(c_int64_t), intent(in) :: sides(*)
      integer(c_int32_t), value :: periodic
      integer(c_int64_t), value :: max_edges
      integer(c_int64_t), intent(inout) :: out(*)
      integer(c_int64_t), intent(inout) :: count(*)
      integer(c_int32_t) :: c_mcs_lattice_edges
    end function
    function c_mcs_field_add_factor(field, count, variables, log_table) bind(c, name="mcs_field_add_factor")
      import
      implicit none
      type(c_ptr), value :: field
      integer(c_int64_t), value :: count
      integer(c_int64_t), intent(in) :: variables(*)
      real(c_double), intent(in) :: log_table(*)
      integer(c_int32_t) :: c_mcs_field_add_factor
    end function
    function c_mcs_field_add_block(field, count, variables) bind(c, name="mcs_field_add_block")
      import
      implicit none
      type(c_ptr), value :: field
      integer(c_int64_t), value :: count
      integer(c_int64_t), intent(in) :: variables(*)
      integer(c_int32_t) :: c_mcs_field_add_block
    end function
    function c_mcs_field_clamp(field, count, variables, values) bind(c, name="mcs_field_clamp")
      import
      implicit none
      type(c_ptr), value :: field
      integer(c_int64_t), value :: count
      integer(c_int64_t), intent(in) :: variables(*)
      integer(c_int64_t), intent(in) :: values(*)
      integer(c_int32_t) :: c_mcs_field_clamp
    end function
    function c_mcs_field_set_derived(field, count, derived, user) bind(c, name="mcs_field_set_derived")
      import
      implicit none
      type(c_ptr), value :: field
      integer(c_int64_t), value :: count
      procedure(c_mcs_derived_fn) :: derived
      type(c_ptr), value :: user
      integer(c_int32_t) :: c_mcs_field_set_derived
    end function
    function c_mcs_field_set_derived_name(field, first, count, name) bind(c, &
        name="mcs_field_set_derived_name")
      import
      implicit none
      type(c_ptr), value :: field
      integer(c_int64_t), value :: first
      integer(c_int64_t), value :: count
      character(kind=c_char), intent(in) :: name(*)
      integer(c_int32_t) :: c_mcs_field_set_derived_name
    end function
    function c_mcs_field_shape(field, variables, states) bind(c, name="mcs_field_shape")
      import
      implicit none
      type(c_ptr), value :: field
      integer(c_int64_t), intent(inout) :: variables(*)
      integer(c_int64_t), intent(inout) :: states(*)
      integer(c_int32_t) :: c_mcs_field_shape
    end function
    function c_mcs_field_sample(field, stream, options, out) bind(c, name="mcs_field_sample")
      import
      implicit none
      type(c_ptr), value :: field
      type(c_ptr), value :: stream
      type(c_ptr), value :: options
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_mcs_field_sample
    end function
    function c_mcs_field_log_partition(field, stream, options, out) bind(c, name="mcs_field_log_partition")
      import
      implicit none
      type(c_ptr), value :: field
      type(c_ptr), value :: stream
      type(c_ptr), value :: options
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_mcs_field_log_partition
    end function
    function c_mcs_filter_create(model, parameters, stream, options, out) bind(c, name="mcs_filter_create")
      import
      implicit none
      type(c_ptr), value :: model
      real(c_double), intent(in) :: parameters(*)
      type(c_ptr), value :: stream
      type(c_ptr), value :: options
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_mcs_filter_create
    end function
    subroutine c_mcs_filter_destroy(filter) bind(c, name="mcs_filter_destroy")
      import
      implicit none
      type(c_ptr), value :: filter
    end subroutine
    function c_mcs_filter_step(filter, y) bind(c, name="mcs_filter_step")
      import
      implicit none
      type(c_ptr), value :: filter
      real(c_double), intent(in) :: y(*)
      integer(c_int32_t) :: c_mcs_filter_step
    end function
    function c_mcs_filter_log_likelihood(filter, out) bind(c, name="mcs_filter_log_likelihood")
      import
      implicit none
      type(c_ptr), value :: filter
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_mcs_filter_log_likelihood
    end function
    function c_mcs_filter_means(filter, out) bind(c, name="mcs_filter_means")
      import
      implicit none
      type(c_ptr), value :: filter
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_mcs_filter_means
    end function
    function c_mcs_filter_quantile(filter, coordinate, n, p, out, std_error) bind(c, &
        name="mcs_filter_quantile")
      import
      implicit none
      type(c_ptr), value :: filter
      integer(c_int64_t), value :: coordinate
      integer(c_int64_t), value :: n
      real(c_double), intent(in) :: p(*)
      real(c_double), intent(inout) :: out(*)
      type(c_ptr), value :: std_error
      integer(c_int32_t) :: c_mcs_filter_quantile
    end function
    function c_mcs_filter_particles(filter, particles, x, log_weights) bind(c, name="mcs_filter_particles")
      import
      implicit none
      type(c_ptr), value :: filter
      integer(c_int64_t), value :: particles
      type(c_ptr), value :: x
      type(c_ptr), value :: log_weights
      integer(c_int32_t) :: c_mcs_filter_particles
    end function
    function c_mcs_filter_info(filter, key, out) bind(c, name="mcs_filter_info")
      import
      implicit none
      type(c_ptr), value :: filter
      character(kind=c_char), intent(in) :: key(*)
      real(c_double), intent(inout) :: out(*)
      integer(c_int32_t) :: c_mcs_filter_info
    end function
    function c_mcs_filter_save(filter, path) bind(c, name="mcs_filter_save")
      import
      implicit none
      type(c_ptr), value :: filter
      character(kind=c_char), intent(in) :: path(*)
      integer(c_int32_t) :: c_mcs_filter_save
    end function
    function c_mcs_filter_load(model, path, options, out) bind(c, name="mcs_filter_load")
      import
      implicit none
      type(c_ptr), value :: model
      character(kind=c_char), intent(in) :: path(*)
      type(c_ptr), value :: options
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_mcs_filter_load
    end function
    function c_mcs_filter_to_bytes(filter, capacity, bytes, size) bind(c, name="mcs_filter_to_bytes")
      import
      implicit none
      type(c_ptr), value :: filter
      integer(c_int64_t), value :: capacity
      integer(c_int8_t), intent(inout) :: bytes(*)
      integer(c_int64_t), intent(inout) :: size(*)
      integer(c_int32_t) :: c_mcs_filter_to_bytes
    end function
    function c_mcs_filter_from_bytes(model, size, bytes, options, out) bind(c, name="mcs_filter_from_bytes")
      import
      implicit none
      type(c_ptr), value :: model
      integer(c_int64_t), value :: size
      integer(c_int8_t), intent(in) :: bytes(*)
      type(c_ptr), value :: options
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_mcs_filter_from_bytes
    end function
    function c_mcs_filter_series(model, parameters, length, y, stream, options, means, log_likelihood) &
        bind(c, name="mcs_filter_series")
      import
      implicit none
      type(c_ptr), value :: model
      real(c_double), intent(in) :: parameters(*)
      integer(c_int64_t), value :: length
      real(c_double), intent(in) :: y(*)
      type(c_ptr), value :: stream
      type(c_ptr), value :: options
      type(c_ptr), value :: means
      type(c_ptr), value :: log_likelihood
      integer(c_int32_t) :: c_mcs_filter_series
    end function
    function c_mcs_smooth_series(model, parameters, length, y, stream, options, out) bind(c, &
        name="mcs_smooth_series")
      import
      implicit none
      type(c_ptr), value :: model
      real(c_double), intent(in) :: parameters(*)
      integer(c_int64_t), value :: length
      real(c_double), intent(in) :: y(*)
      type(c_ptr), value :: stream
      type(c_ptr), value :: options
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_mcs_smooth_series
    end function
    function c_mcs_particle_mcmc(model, prior, length, y, stream, options, out) bind(c, &
        name="mcs_particle_mcmc")
      import
      implicit none
      type(c_ptr), value :: model
      type(c_ptr), value :: prior
      integer(c_int64_t), value :: length
      real(c_double), intent(in) :: y(*)
      type(c_ptr), value :: stream
      type(c_ptr), value :: options
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_mcs_particle_mcmc
    end function
    function c_mcs_importance(target, proposal, outputs, integrand, user, stream, options, expectations, &
        log_evidence) bind(c, name="mcs_importance")
      import
      implicit none
      type(c_ptr), value :: target
      type(c_ptr), value :: proposal
      integer(c_int64_t), value :: outputs
      type(c_funptr), value :: integrand
      type(c_ptr), value :: user
      type(c_ptr), value :: stream
      type(c_ptr), value :: options
      type(c_ptr), value :: expectations
      type(c_ptr), value :: log_evidence
      integer(c_int32_t) :: c_mcs_importance
    end function
    function c_mcs_importance_from_weights(n, log_weights, outputs, values, options, expectations, &
        log_evidence) bind(c, name="mcs_importance_from_weights")
      import
      implicit none
      integer(c_int64_t), value :: n
      real(c_double), intent(in) :: log_weights(*)
      integer(c_int64_t), value :: outputs
      real(c_double), intent(in) :: values(*)
      type(c_ptr), value :: options
      type(c_ptr), value :: expectations
      type(c_ptr), value :: log_evidence
      integer(c_int32_t) :: c_mcs_importance_from_weights
    end function
    function c_mcs_importance_sample(target, proposal, stream, options, out) bind(c, &
        name="mcs_importance_sample")
      import
      implicit none
      type(c_ptr), value :: target
      type(c_ptr), value :: proposal
      type(c_ptr), value :: stream
      type(c_ptr), value :: options
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_mcs_importance_sample
    end function
    function c_mcs_importance_proposal(target, integrand, user, stream, options, out) bind(c, &
        name="mcs_importance_proposal")
      import
      implicit none
      type(c_ptr), value :: target
      type(c_funptr), value :: integrand
      type(c_ptr), value :: user
      type(c_ptr), value :: stream
      type(c_ptr), value :: options
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_mcs_importance_proposal
    end function
    function c_mcs_psis(n, log_weights, options, smoothed_log_weights, pareto_k) bind(c, name="mcs_psis")
      import
      implicit none
      integer(c_int64_t), value :: n
      real(c_double), intent(in) :: log_weights(*)
      type(c_ptr), value :: options
      real(c_double), intent(inout) :: smoothed_log_weights(*)
      real(c_double), intent(inout) :: pareto_k(*)
      integer(c_int32_t) :: c_mcs_psis
    end function
    function c_mcs_resample(n, log_weights, stream, options, count, out) bind(c, name="mcs_resample")
      import
      implicit none
      integer(c_int64_t), value :: n
      real(c_double), intent(in) :: log_weights(*)
      type(c_ptr), value :: stream
      type(c_ptr), value :: options
      integer(c_int64_t), value :: count
      integer(c_int64_t), intent(inout) :: out(*)
      integer(c_int32_t) :: c_mcs_resample
    end function
    function c_mcs_integrate(dim, lower, upper, outputs, integrand, user, stream, options, out) bind(c, &
        name="mcs_integrate")
      import
      implicit none
      integer(c_int64_t), value :: dim
      real(c_double), intent(in) :: lower(*)
      real(c_double), intent(in) :: upper(*)
      integer(c_int64_t), value :: outputs
      procedure(c_mcs_batch_fn) :: integrand
      type(c_ptr), value :: user
      type(c_ptr), value :: stream
      type(c_ptr), value :: options
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_mcs_integrate
    end function
    function c_mcs_dist_expectation(dist, outputs, integrand, user, stream, options, out) bind(c, &
        name="mcs_dist_expectation")
      import
      implicit none
      type(c_ptr), value :: dist
      integer(c_int64_t), value :: outputs
      procedure(c_mcs_batch_fn) :: integrand
      type(c_ptr), value :: user
      type(c_ptr), value :: stream
      type(c_ptr), value :: options
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_mcs_dist_expectation
    end function
    function c_mcs_draws_expectation(draws, outputs, integrand, user, options, out) bind(c, &
        name="mcs_draws_expectation")
      import
      implicit none
      type(c_ptr), value :: draws
      integer(c_int64_t), value :: outputs
      procedure(c_mcs_batch_fn) :: integrand
      type(c_ptr), value :: user
      type(c_ptr), value :: options
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_mcs_draws_expectation
    end function
    function c_mcs_sobol_points(stream, dim, first, n, out) bind(c, name="mcs_sobol_points")
      import
      implicit none
      type(c_ptr), value :: stream
      integer(c_int64_t), value :: dim
      integer(c_int64_t), value :: first
      integer(c_int64_t), value :: n
      real(c_double), intent(inout) :: out(*)
      integer(c_int32_t) :: c_mcs_sobol_points
    end function
    function c_mcs_learn(count, start, n, dim, data, gradient, gradient_user, move, move_user, log_density, &
        density_user, stream, options, out) bind(c, name="mcs_learn")
      import
      implicit none
      integer(c_int64_t), value :: count
      real(c_double), intent(in) :: start(*)
      integer(c_int64_t), value :: n
      integer(c_int64_t), value :: dim
      real(c_double), intent(in) :: data(*)
      procedure(c_mcs_learn_gradient_fn) :: gradient
      type(c_ptr), value :: gradient_user
      type(c_funptr), value :: move
      type(c_ptr), value :: move_user
      type(c_funptr), value :: log_density
      type(c_ptr), value :: density_user
      type(c_ptr), value :: stream
      type(c_ptr), value :: options
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_mcs_learn
    end function
    function c_mcs_markov_create(states, count, matrices, out) bind(c, name="mcs_markov_create")
      import
      implicit none
      integer(c_int64_t), value :: states
      integer(c_int64_t), value :: count
      real(c_double), intent(in) :: matrices(*)
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_mcs_markov_create
    end function
    subroutine c_mcs_markov_destroy(markov) bind(c, name="mcs_markov_destroy")
      import
      implicit none
      type(c_ptr), value :: markov
    end subroutine
    function c_mcs_markov_shape(markov, states, count) bind(c, name="mcs_markov_shape")
      import
      implicit none
      type(c_ptr), value :: markov
      integer(c_int64_t), intent(inout) :: states(*)
      integer(c_int64_t), intent(inout) :: count(*)
      integer(c_int32_t) :: c_mcs_markov_shape
    end function
    function c_mcs_markov_draw(markov, stream, start, n, out) bind(c, name="mcs_markov_draw")
      import
      implicit none
      type(c_ptr), value :: markov
      type(c_ptr), value :: stream
      integer(c_int64_t), value :: start
      integer(c_int64_t), value :: n
      integer(c_int64_t), intent(inout) :: out(*)
      integer(c_int32_t) :: c_mcs_markov_draw
    end function
    function c_mcs_markov_distribution(markov, initial, steps, out) bind(c, name="mcs_markov_distribution")
      import
      implicit none
      type(c_ptr), value :: markov
      real(c_double), intent(in) :: initial(*)
      integer(c_int64_t), value :: steps
      real(c_double), intent(inout) :: out(*)
      integer(c_int32_t) :: c_mcs_markov_distribution
    end function
    function c_mcs_markov_stationary(markov, out) bind(c, name="mcs_markov_stationary")
      import
      implicit none
      type(c_ptr), value :: markov
      real(c_double), intent(inout) :: out(*)
      integer(c_int32_t) :: c_mcs_markov_stationary
    end function
    function c_mcs_markov_mixing_time(markov, distance, out) bind(c, name="mcs_markov_mixing_time")
      import
      implicit none
      type(c_ptr), value :: markov
      real(c_double), value :: distance
      real(c_double), intent(inout) :: out(*)
      integer(c_int32_t) :: c_mcs_markov_mixing_time
    end function
    function c_mcs_markov_info(markov, key, out) bind(c, name="mcs_markov_info")
      import
      implicit none
      type(c_ptr), value :: markov
      character(kind=c_char), intent(in) :: key(*)
      real(c_double), intent(inout) :: out(*)
      integer(c_int32_t) :: c_mcs_markov_info
    end function
    function c_mcs_markov_warning_count(markov, out) bind(c, name="mcs_markov_warning_count")
      import
      implicit none
      type(c_ptr), value :: markov
      integer(c_int64_t), intent(inout) :: out(*)
      integer(c_int32_t) :: c_mcs_markov_warning_count
    end function
    function c_mcs_markov_warning(markov, index, code, capacity, text, length) bind(c, &
        name="mcs_markov_warning")
      import
      implicit none
      type(c_ptr), value :: markov
      integer(c_int64_t), value :: index
      integer(c_int32_t), intent(inout) :: code(*)
      integer(c_int64_t), value :: capacity
      character(kind=c_char), intent(inout) :: text(*)
      integer(c_int64_t), intent(inout) :: length(*)
      integer(c_int32_t) :: c_mcs_markov_warning
    end function
    function c_mcs_options_set_proposal(options, proposal, user) bind(c, name="mcs_options_set_proposal")
      import
      implicit none
      type(c_ptr), value :: options
      procedure(c_mcs_proposal_fn) :: proposal
      type(c_ptr), value :: user
      integer(c_int32_t) :: c_mcs_options_set_proposal
    end function
    function c_mcs_options_add_conditional(options, count, parameters, conditional, user) bind(c, &
        name="mcs_options_add_conditional")
      import
      implicit none
      type(c_ptr), value :: options
      integer(c_int64_t), value :: count
      integer(c_int64_t), intent(in) :: parameters(*)
      procedure(c_mcs_conditional_fn) :: conditional
      type(c_ptr), value :: user
      integer(c_int32_t) :: c_mcs_options_add_conditional
    end function
    function c_mcs_options_add_block(options, count, parameters, kernel) bind(c, &
        name="mcs_options_add_block")
      import
      implicit none
      type(c_ptr), value :: options
      integer(c_int64_t), value :: count
      integer(c_int64_t), intent(in) :: parameters(*)
      character(kind=c_char), intent(in) :: kernel(*)
      integer(c_int32_t) :: c_mcs_options_add_block
    end function
    function c_mcs_target_from_models(count, models, weights, out) bind(c, name="mcs_target_from_models")
      import
      implicit none
      integer(c_int64_t), value :: count
      type(c_ptr), intent(in) :: models(*)
      type(c_ptr), value :: weights
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_mcs_target_from_models
    end function
    function c_mcs_target_add_jump(target, first, second, jump, user) bind(c, name="mcs_target_add_jump")
      import
      implicit none
      type(c_ptr), value :: target
      integer(c_int64_t), value :: first
      integer(c_int64_t), value :: second
      type(c_funptr), value :: jump
      type(c_ptr), value :: user
      integer(c_int32_t) :: c_mcs_target_add_jump
    end function
    function c_mcs_draws_of_model(draws, model, out) bind(c, name="mcs_draws_of_model")
      import
      implicit none
      type(c_ptr), value :: draws
      integer(c_int64_t), value :: model
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_mcs_draws_of_model
    end function
    function c_mcs_draw_categorical(stream, categories, weights, n, out) bind(c, &
        name="mcs_draw_categorical")
      import
      implicit none
      type(c_ptr), value :: stream
      integer(c_int64_t), value :: categories
      real(c_double), intent(in) :: weights(*)
      integer(c_int64_t), value :: n
      integer(c_int64_t), intent(inout) :: out(*)
      integer(c_int32_t) :: c_mcs_draw_categorical
    end function
    function c_mcs_draw_categorical_log(stream, categories, log_weights, n, out) bind(c, &
        name="mcs_draw_categorical_log")
      import
      implicit none
      type(c_ptr), value :: stream
      integer(c_int64_t), value :: categories
      real(c_double), intent(in) :: log_weights(*)
      integer(c_int64_t), value :: n
      integer(c_int64_t), intent(inout) :: out(*)
      integer(c_int32_t) :: c_mcs_draw_categorical_log
    end function
    function c_mcs_draw_multinomial(stream, trials, categories, weights, n, out) bind(c, &
        name="mcs_draw_multinomial")
      import
      implicit none
      type(c_ptr), value :: stream
      integer(c_int64_t), value :: trials
      integer(c_int64_t), value :: categories
      real(c_double), intent(in) :: weights(*)
      integer(c_int64_t), value :: n
      integer(c_int64_t), intent(inout) :: out(*)
      integer(c_int32_t) :: c_mcs_draw_multinomial
    end function
    function c_mcs_draw_dirichlet(stream, dim, concentration, n, out) bind(c, name="mcs_draw_dirichlet")
      import
      implicit none
      type(c_ptr), value :: stream
      integer(c_int64_t), value :: dim
      real(c_double), intent(in) :: concentration(*)
      integer(c_int64_t), value :: n
      real(c_double), intent(inout) :: out(*)
      integer(c_int32_t) :: c_mcs_draw_dirichlet
    end function
    function c_mcs_draw_multivariate_normal(stream, dim, mean, covariance, n, out) bind(c, &
        name="mcs_draw_multivariate_normal")
      import
      implicit none
      type(c_ptr), value :: stream
      integer(c_int64_t), value :: dim
      real(c_double), intent(in) :: mean(*)
      real(c_double), intent(in) :: covariance(*)
      integer(c_int64_t), value :: n
      real(c_double), intent(inout) :: out(*)
      integer(c_int32_t) :: c_mcs_draw_multivariate_normal
    end function
    function c_mcs_draw_multivariate_t(stream, df, dim, location, scale, n, out) bind(c, &
        name="mcs_draw_multivariate_t")
      import
      implicit none
      type(c_ptr), value :: stream
      real(c_double), value :: df
      integer(c_int64_t), value :: dim
      real(c_double), intent(in) :: location(*)
      real(c_double), intent(in) :: scale(*)
      integer(c_int64_t), value :: n
      real(c_double), intent(inout) :: out(*)
      integer(c_int32_t) :: c_mcs_draw_multivariate_t
    end function
    function c_mcs_draw_wishart(stream, df, order, scale, n, out) bind(c, name="mcs_draw_wishart")
      import
      implicit none
      type(c_ptr), value :: stream
      real(c_double), value :: df
      integer(c_int64_t), value :: order
      real(c_double), intent(in) :: scale(*)
      integer(c_int64_t), value :: n
      real(c_double), intent(inout) :: out(*)
      integer(c_int32_t) :: c_mcs_draw_wishart
    end function
    function c_mcs_shuffle(stream, n, item_size, items) bind(c, name="mcs_shuffle")
      import
      implicit none
      type(c_ptr), value :: stream
      integer(c_int64_t), value :: n
      integer(c_int64_t), value :: item_size
      type(c_ptr), value :: items
      integer(c_int32_t) :: c_mcs_shuffle
    end function
    function c_mcs_draw_without_replacement(stream, population, weights, n, out) bind(c, &
        name="mcs_draw_without_replacement")
      import
      implicit none
      type(c_ptr), value :: stream
      integer(c_int64_t), value :: population
      type(c_ptr), value :: weights
      integer(c_int64_t), value :: n
      integer(c_int64_t), intent(inout) :: out(*)
      integer(c_int32_t) :: c_mcs_draw_without_replacement
    end function
    function c_mcs_network_create(out) bind(c, name="mcs_network_create")
      import
      implicit none
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_mcs_network_create
    end function
    subroutine c_mcs_network_destroy(network) bind(c, name="mcs_network_destroy")
      import
      implicit none
      type(c_ptr), value :: network
    end subroutine
    function c_mcs_network_add_variable(network, name, states, parent_count, parents, table, out) bind(c, &
        name="mcs_network_add_variable")
      import
      implicit none
      type(c_ptr), value :: network
      character(kind=c_char), intent(in) :: name(*)
      integer(c_int64_t), value :: states
      integer(c_int64_t), value :: parent_count
      integer(c_int64_t), intent(in) :: parents(*)
      real(c_double), intent(in) :: table(*)
      integer(c_int64_t), intent(inout) :: out(*)
      integer(c_int32_t) :: c_mcs_network_add_variable
    end function
    function c_mcs_network_set_state_name(network, state, name) bind(c, name="mcs_network_set_state_name")
      import
      implicit none
      type(c_ptr), value :: network
      integer(c_int64_t), value :: state
      character(kind=c_char), intent(in) :: name(*)
      integer(c_int32_t) :: c_mcs_network_set_state_name
    end function
    function c_mcs_network_read(path, out) bind(c, name="mcs_network_read")
      import
      implicit none
      character(kind=c_char), intent(in) :: path(*)
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_mcs_network_read
    end function
    function c_mcs_network_from_bytes(size, bytes, out) bind(c, name="mcs_network_from_bytes")
      import
      implicit none
      integer(c_int64_t), value :: size
      integer(c_int8_t), intent(in) :: bytes(*)
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_mcs_network_from_bytes
    end function
    function c_mcs_network_write(network, path) bind(c, name="mcs_network_write")
      import
      implicit none
      type(c_ptr), value :: network
      character(kind=c_char), intent(in) :: path(*)
      integer(c_int32_t) :: c_mcs_network_write
    end function
    function c_mcs_network_to_bytes(network, capacity, bytes, size) bind(c, name="mcs_network_to_bytes")
      import
      implicit none
      type(c_ptr), value :: network
      integer(c_int64_t), value :: capacity
      integer(c_int8_t), intent(inout) :: bytes(*)
      integer(c_int64_t), intent(inout) :: size(*)
      integer(c_int32_t) :: c_mcs_network_to_bytes
    end function
    function c_mcs_network_shape(network, variables, states) bind(c, name="mcs_network_shape")
      import
      implicit none
      type(c_ptr), value :: network
      integer(c_int64_t), intent(inout) :: variables(*)
      integer(c_int64_t), intent(inout) :: states(*)
      integer(c_int32_t) :: c_mcs_network_shape
    end function
    function c_mcs_network_find_variable(network, variable, out) bind(c, name="mcs_network_find_variable")
      import
      implicit none
      type(c_ptr), value :: network
      character(kind=c_char), intent(in) :: variable(*)
      integer(c_int64_t), intent(inout) :: out(*)
      integer(c_int32_t) :: c_mcs_network_find_variable
    end function
    function c_mcs_network_find_state(network, variable, state, out) bind(c, name="mcs_network_find_state")
      import
      implicit none
      type(c_ptr), value :: network
      character(kind=c_char), intent(in) :: variable(*)
      character(kind=c_char), intent(in) :: state(*)
      integer(c_int64_t), intent(inout) :: out(*)
      integer(c_int32_t) :: c_mcs_network_find_state
    end function
    function c_mcs_network_variable_name(network, variable, capacity, text, length) bind(c, &
        name="mcs_network_variable_name")
      import
      implicit none
      type(c_ptr), value :: network
      integer(c_int64_t), value :: variable
      integer(c_int64_t), value :: capacity
      character(kind=c_char), intent(inout) :: text(*)
      integer(c_int64_t), intent(inout) :: length(*)
      integer(c_int32_t) :: c_mcs_network_variable_name
    end function
    function c_mcs_network_state_name(network, state, capacity, text, length) bind(c, &
        name="mcs_network_state_name")
      import
      implicit none
      type(c_ptr), value :: network
      integer(c_int64_t), value :: state
      integer(c_int64_t), value :: capacity
      character(kind=c_char), intent(inout) :: text(*)
      integer(c_int64_t), intent(inout) :: length(*)
      integer(c_int32_t) :: c_mcs_network_state_name
    end function
    function c_mcs_network_states(network, variable, first, count) bind(c, name="mcs_network_states")
      import
      implicit none
      type(c_ptr), value :: network
      integer(c_int64_t), value :: variable
      integer(c_int64_t), intent(inout) :: first(*)
      integer(c_int64_t), intent(inout) :: count(*)
      integer(c_int32_t) :: c_mcs_network_states
    end function
    function c_mcs_network_parents(network, variable, capacity, out, count) bind(c, &
        name="mcs_network_parents")
      import
      implicit none
      type(c_ptr), value :: network
      integer(c_int64_t), value :: variable
      integer(c_int64_t), value :: capacity
      integer(c_int64_t), intent(inout) :: out(*)
      integer(c_int64_t), intent(inout) :: count(*)
      integer(c_int32_t) :: c_mcs_network_parents
    end function
    function c_mcs_network_table(network, variable, capacity, out, count) bind(c, name="mcs_network_table")
      import
      implicit none
      type(c_ptr), value :: network
      integer(c_int64_t), value :: variable
      integer(c_int64_t), value :: capacity
      real(c_double), intent(inout) :: out(*)
      integer(c_int64_t), intent(inout) :: count(*)
      integer(c_int32_t) :: c_mcs_network_table
    end function
    function c_mcs_network_draw(network, stream, count, variables, n, out) bind(c, name="mcs_network_draw")
      import
      implicit none
      type(c_ptr), value :: network
      type(c_ptr), value :: stream
      integer(c_int64_t), value :: count
      integer(c_int64_t), intent(in) :: variables(*)
      integer(c_int64_t), value :: n
      integer(c_int64_t), intent(inout) :: out(*)
      integer(c_int32_t) :: c_mcs_network_draw
    end function
    function c_mcs_network_infer(network, n, observed_states, stream, options, marginals, log_evidence) &
        bind(c, name="mcs_network_infer")
      import
      implicit none
      type(c_ptr), value :: network
      integer(c_int64_t), value :: n
      integer(c_int64_t), intent(in) :: observed_states(*)
      type(c_ptr), value :: stream
      type(c_ptr), value :: options
      type(c_ptr), value :: marginals
      type(c_ptr), value :: log_evidence
      integer(c_int32_t) :: c_mcs_network_infer
    end function
    function c_mcs_network_sample(network, n, observed_states, stream, options, out) bind(c, &
        name="mcs_network_sample")
      import
      implicit none
      type(c_ptr), value :: network
      integer(c_int64_t), value :: n
      integer(c_int64_t), intent(in) :: observed_states(*)
      type(c_ptr), value :: stream
      type(c_ptr), value :: options
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_mcs_network_sample
    end function
    function c_mcs_options_create(out) bind(c, name="mcs_options_create")
      import
      implicit none
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_mcs_options_create
    end function
    subroutine c_mcs_options_destroy(options) bind(c, name="mcs_options_destroy")
      import
      implicit none
      type(c_ptr), value :: options
    end subroutine
    function c_mcs_options_set_int(options, key, value) bind(c, name="mcs_options_set_int")
      import
      implicit none
      type(c_ptr), value :: options
      character(kind=c_char), intent(in) :: key(*)
      integer(c_int64_t), value :: value
      integer(c_int32_t) :: c_mcs_options_set_int
    end function
    function c_mcs_options_set_real(options, key, value) bind(c, name="mcs_options_set_real")
      import
      implicit none
      type(c_ptr), value :: options
      character(kind=c_char), intent(in) :: key(*)
      real(c_double), value :: value
      integer(c_int32_t) :: c_mcs_options_set_real
    end function
    function c_mcs_options_set_text(options, key, value) bind(c, name="mcs_options_set_text")
      import
      implicit none
      type(c_ptr), value :: options
      character(kind=c_char), intent(in) :: key(*)
      character(kind=c_char), intent(in) :: value(*)
      integer(c_int32_t) :: c_mcs_options_set_text
    end function
    function c_mcs_options_set_reals(options, key, n, values) bind(c, name="mcs_options_set_reals")
      import
      implicit none
      type(c_ptr), value :: options
      character(kind=c_char), intent(in) :: key(*)
      integer(c_int64_t), value :: n
      real(c_double), intent(in) :: values(*)
      integer(c_int32_t) :: c_mcs_options_set_reals
    end function
    function c_mcs_options_set_dist(options, key, value) bind(c, name="mcs_options_set_dist")
      import
      implicit none
      type(c_ptr), value :: options
      character(kind=c_char), intent(in) :: key(*)
      type(c_ptr), value :: value
      integer(c_int32_t) :: c_mcs_options_set_dist
    end function
    function c_mcs_options_set_progress(options, progress, user) bind(c, name="mcs_options_set_progress")
      import
      implicit none
      type(c_ptr), value :: options
      type(c_funptr), value :: progress
      type(c_ptr), value :: user
      integer(c_int32_t) :: c_mcs_options_set_progress
    end function
    function c_mcs_options_describe(table, capacity, text, length) bind(c, name="mcs_options_describe")
      import
      implicit none
      character(kind=c_char), intent(in) :: table(*)
      integer(c_int64_t), value :: capacity
      character(kind=c_char), intent(inout) :: text(*)
      integer(c_int64_t), intent(inout) :: length(*)
      integer(c_int32_t) :: c_mcs_options_describe
    end function
    function c_mcs_rbm_create(visible, hidden, stream, out) bind(c, name="mcs_rbm_create")
      import
      implicit none
      integer(c_int64_t), value :: visible
      integer(c_int64_t), value :: hidden
      type(c_ptr), value :: stream
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_mcs_rbm_create
    end function
    subroutine c_mcs_rbm_destroy(rbm) bind(c, name="mcs_rbm_destroy")
      import
      implicit none
      type(c_ptr), value :: rbm
    end subroutine
    function c_mcs_rbm_train(rbm, n, data, stream, options) bind(c, name="mcs_rbm_train")
      import
      implicit none
      type(c_ptr), value :: rbm
      integer(c_int64_t), value :: n
      real(c_double), intent(in) :: data(*)
      type(c_ptr), value :: stream
      type(c_ptr), value :: options
      integer(c_int32_t) :: c_mcs_rbm_train
    end function
    function c_mcs_rbm_parameters(rbm, weights, visible_bias, hidden_bias) bind(c, &
        name="mcs_rbm_parameters")
      import
      implicit none
      type(c_ptr), value :: rbm
      type(c_ptr), value :: weights
      type(c_ptr), value :: visible_bias
      type(c_ptr), value :: hidden_bias
      integer(c_int32_t) :: c_mcs_rbm_parameters
    end function
    function c_mcs_rbm_set_parameters(rbm, weights, visible_bias, hidden_bias) bind(c, &
        name="mcs_rbm_set_parameters")
      import
      implicit none
      type(c_ptr), value :: rbm
      type(c_ptr), value :: weights
      type(c_ptr), value :: visible_bias
      type(c_ptr), value :: hidden_bias
      integer(c_int32_t) :: c_mcs_rbm_set_parameters
    end function
    function c_mcs_rbm_shape(rbm, visible, hidden) bind(c, name="mcs_rbm_shape")
      import
      implicit none
      type(c_ptr), value :: rbm
      integer(c_int64_t), intent(inout) :: visible(*)
      integer(c_int64_t), intent(inout) :: hidden(*)
      integer(c_int32_t) :: c_mcs_rbm_shape
    end function
    function c_mcs_rbm_info(rbm, key, out) bind(c, name="mcs_rbm_info")
      import
      implicit none
      type(c_ptr), value :: rbm
      character(kind=c_char), intent(in) :: key(*)
      real(c_double), intent(inout) :: out(*)
      integer(c_int32_t) :: c_mcs_rbm_info
    end function
    function c_mcs_rbm_warning_count(rbm, out) bind(c, name="mcs_rbm_warning_count")
      import
      implicit none
      type(c_ptr), value :: rbm
      integer(c_int64_t), intent(inout) :: out(*)
      integer(c_int32_t) :: c_mcs_rbm_warning_count
    end function
    function c_mcs_rbm_warning(rbm, index, code, capacity, text, length) bind(c, name="mcs_rbm_warning")
      import
      implicit none
      type(c_ptr), value :: rbm
      integer(c_int64_t), value :: index
      integer(c_int32_t), intent(inout) :: code(*)
      integer(c_int64_t), value :: capacity
      character(kind=c_char), intent(inout) :: text(*)
      integer(c_int64_t), intent(inout) :: length(*)
      integer(c_int32_t) :: c_mcs_rbm_warning
    end function
    function c_mcs_rbm_features(rbm, n, data, out) bind(c, name="mcs_rbm_features")
      import
      implicit none
      type(c_ptr), value :: rbm
      integer(c_int64_t), value :: n
      real(c_double), intent(in) :: data(*)
      real(c_double), intent(inout) :: out(*)
      integer(c_int32_t) :: c_mcs_rbm_features
    end function
    function c_mcs_rbm_free_energy(rbm, n, data, out) bind(c, name="mcs_rbm_free_energy")
      import
      implicit none
      type(c_ptr), value :: rbm
      integer(c_int64_t), value :: n
      real(c_double), intent(in) :: data(*)
      real(c_double), intent(inout) :: out(*)
      integer(c_int32_t) :: c_mcs_rbm_free_energy
    end function
    function c_mcs_rbm_log_pseudo_likelihood(rbm, n, data, out) bind(c, &
        name="mcs_rbm_log_pseudo_likelihood")
      import
      implicit none
      type(c_ptr), value :: rbm
      integer(c_int64_t), value :: n
      real(c_double), intent(in) :: data(*)
      real(c_double), intent(inout) :: out(*)
      integer(c_int32_t) :: c_mcs_rbm_log_pseudo_likelihood
    end function
    function c_mcs_rbm_draw(rbm, n, start, stream, options, out) bind(c, name="mcs_rbm_draw")
      import
      implicit none
      type(c_ptr), value :: rbm
      integer(c_int64_t), value :: n
      type(c_ptr), value :: start
      type(c_ptr), value :: stream
      type(c_ptr), value :: options
      real(c_double), intent(inout) :: out(*)
      integer(c_int32_t) :: c_mcs_rbm_draw
    end function
    function c_mcs_rbm_complete(rbm, n, data, stream, options, draws, probabilities) bind(c, &
        name="mcs_rbm_complete")
      import
      implicit none
      type(c_ptr), value :: rbm
      integer(c_int64_t), value :: n
      real(c_double), intent(in) :: data(*)
      type(c_ptr), value :: stream
      type(c_ptr), value :: options
      type(c_ptr), value :: draws
      type(c_ptr), value :: probabilities
      integer(c_int32_t) :: c_mcs_rbm_complete
    end function
    function c_mcs_rbm_log_partition(rbm, stream, options, out) bind(c, name="mcs_rbm_log_partition")
      import
      implicit none
      type(c_ptr), value :: rbm
      type(c_ptr), value :: stream
      type(c_ptr), value :: options
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_mcs_rbm_log_partition
    end function
    function c_mcs_rbm_save(rbm, path) bind(c, name="mcs_rbm_save")
      import
      implicit none
      type(c_ptr), value :: rbm
      character(kind=c_char), intent(in) :: path(*)
      integer(c_int32_t) :: c_mcs_rbm_save
    end function
    function c_mcs_rbm_load(path, out) bind(c, name="mcs_rbm_load")
      import
      implicit none
      character(kind=c_char), intent(in) :: path(*)
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_mcs_rbm_load
    end function
    function c_mcs_rbm_to_bytes(rbm, capacity, bytes, size) bind(c, name="mcs_rbm_to_bytes")
      import
      implicit none
      type(c_ptr), value :: rbm
      integer(c_int64_t), value :: capacity
      integer(c_int8_t), intent(inout) :: bytes(*)
      integer(c_int64_t), intent(inout) :: size(*)
      integer(c_int32_t) :: c_mcs_rbm_to_bytes
    end function
    function c_mcs_rbm_from_bytes(size, bytes, out) bind(c, name="mcs_rbm_from_bytes")
      import
      implicit none
      integer(c_int64_t), value :: size
      integer(c_int8_t), intent(in) :: bytes(*)
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_mcs_rbm_from_bytes
    end function
    function c_mcs_sample(target, stream, options, out) bind(c, name="mcs_sample")
      import
      implicit none
      type(c_ptr), value :: target
      type(c_ptr), value :: stream
      type(c_ptr), value :: options
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_mcs_sample
    end function
    function c_mcs_sampler_create(target, stream, options, out) bind(c, name="mcs_sampler_create")
      import
      implicit none
      type(c_ptr), value :: target
      type(c_ptr), value :: stream
      type(c_ptr), value :: options
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_mcs_sampler_create
    end function
    subroutine c_mcs_sampler_destroy(sampler) bind(c, name="mcs_sampler_destroy")
      import
      implicit none
      type(c_ptr), value :: sampler
    end subroutine
    function c_mcs_sampler_advance(sampler, steps) bind(c, name="mcs_sampler_advance")
      import
      implicit none
      type(c_ptr), value :: sampler
      integer(c_int64_t), value :: steps
      integer(c_int32_t) :: c_mcs_sampler_advance
    end function
    function c_mcs_sampler_finished(sampler, out) bind(c, name="mcs_sampler_finished")
      import
      implicit none
      type(c_ptr), value :: sampler
      integer(c_int32_t), intent(inout) :: out(*)
      integer(c_int32_t) :: c_mcs_sampler_finished
    end function
    function c_mcs_sampler_info(sampler, key, out) bind(c, name="mcs_sampler_info")
      import
      implicit none
      type(c_ptr), value :: sampler
      character(kind=c_char), intent(in) :: key(*)
      real(c_double), intent(inout) :: out(*)
      integer(c_int32_t) :: c_mcs_sampler_info
    end function
    function c_mcs_sampler_draws(sampler, out) bind(c, name="mcs_sampler_draws")
      import
      implicit none
      type(c_ptr), value :: sampler
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_mcs_sampler_draws
    end function
    function c_mcs_sampler_save(sampler, path) bind(c, name="mcs_sampler_save")
      import
      implicit none
      type(c_ptr), value :: sampler
      character(kind=c_char), intent(in) :: path(*)
      integer(c_int32_t) :: c_mcs_sampler_save
    end function
    function c_mcs_sampler_load(target, path, options, out) bind(c, name="mcs_sampler_load")
      import
      implicit none
      type(c_ptr), value :: target
      character(kind=c_char), intent(in) :: path(*)
      type(c_ptr), value :: options
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_mcs_sampler_load
    end function
    function c_mcs_sampler_to_bytes(sampler, capacity, bytes, size) bind(c, name="mcs_sampler_to_bytes")
      import
      implicit none
      type(c_ptr), value :: sampler
      integer(c_int64_t), value :: capacity
      integer(c_int8_t), intent(inout) :: bytes(*)
      integer(c_int64_t), intent(inout) :: size(*)
      integer(c_int32_t) :: c_mcs_sampler_to_bytes
    end function
    function c_mcs_sampler_from_bytes(target, size, bytes, options, out) bind(c, &
        name="mcs_sampler_from_bytes")
      import
      implicit none
      type(c_ptr), value :: target
      integer(c_int64_t), value :: size
      integer(c_int8_t), intent(in) :: bytes(*)
      type(c_ptr), value :: options
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_mcs_sampler_from_bytes
    end function
    function c_mcs_sampler_extend(sampler, draws) bind(c, name="mcs_sampler_extend")
      import
      implicit none
      type(c_ptr), value :: sampler
      integer(c_int64_t), value :: draws
      integer(c_int32_t) :: c_mcs_sampler_extend
    end function
    function c_mcs_options_set_sink(options, sink, user) bind(c, name="mcs_options_set_sink")
      import
      implicit none
      type(c_ptr), value :: options
      procedure(c_mcs_sink_fn) :: sink
      type(c_ptr), value :: user
      integer(c_int32_t) :: c_mcs_options_set_sink
    end function
    function c_mcs_smc(target, stream, options, out) bind(c, name="mcs_smc")
      import
      implicit none
      type(c_ptr), value :: target
      type(c_ptr), value :: stream
      type(c_ptr), value :: options
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_mcs_smc
    end function
    function c_mcs_ais(target, stream, options, out) bind(c, name="mcs_ais")
      import
      implicit none
      type(c_ptr), value :: target
      type(c_ptr), value :: stream
      type(c_ptr), value :: options
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_mcs_ais
    end function
    function c_mcs_state_space_create(state_dim, observation_dim, parameter_dim, initial, transition, &
        observation, user, out) bind(c, name="mcs_state_space_create")
      import
      implicit none
      integer(c_int64_t), value :: state_dim
      integer(c_int64_t), value :: observation_dim
      integer(c_int64_t), value :: parameter_dim
      type(c_funptr), value :: initial
      type(c_funptr), value :: transition
      type(c_funptr), value :: observation
      type(c_ptr), value :: user
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_mcs_state_space_create
    end function
    subroutine c_mcs_state_space_destroy(model) bind(c, name="mcs_state_space_destroy")
      import
      implicit none
      type(c_ptr), value :: model
    end subroutine
    function c_mcs_state_space_shape(model, state_dim, observation_dim, parameter_dim) bind(c, &
        name="mcs_state_space_shape")
      import
      implicit none
      type(c_ptr), value :: model
      integer(c_int64_t), intent(inout) :: state_dim(*)
      integer(c_int64_t), intent(inout) :: observation_dim(*)
      integer(c_int64_t), intent(inout) :: parameter_dim(*)
      integer(c_int32_t) :: c_mcs_state_space_shape
    end function
    function c_mcs_state_space_set_guide(model, guide, user) bind(c, name="mcs_state_space_set_guide")
      import
      implicit none
      type(c_ptr), value :: model
      type(c_funptr), value :: guide
      type(c_ptr), value :: user
      integer(c_int32_t) :: c_mcs_state_space_set_guide
    end function
    function c_mcs_state_space_set_look_ahead(model, look_ahead, user) bind(c, &
        name="mcs_state_space_set_look_ahead")
      import
      implicit none
      type(c_ptr), value :: model
      type(c_funptr), value :: look_ahead
      type(c_ptr), value :: user
      integer(c_int32_t) :: c_mcs_state_space_set_look_ahead
    end function
    function c_mcs_state_space_set_transition_density(model, density, user) bind(c, &
        name="mcs_state_space_set_transition_density")
      import
      implicit none
      type(c_ptr), value :: model
      type(c_funptr), value :: density
      type(c_ptr), value :: user
      integer(c_int32_t) :: c_mcs_state_space_set_transition_density
    end function
    function c_mcs_stream_create(seed, id, out) bind(c, name="mcs_stream_create")
      import
      implicit none
      integer(c_int64_t), value :: seed
      integer(c_int64_t), value :: id
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_mcs_stream_create
    end function
    function c_mcs_stream_create_philox(seed, id, out) bind(c, name="mcs_stream_create_philox")
      import
      implicit none
      integer(c_int64_t), value :: seed
      integer(c_int64_t), value :: id
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_mcs_stream_create_philox
    end function
    function c_mcs_stream_create_lcg(multiplier, increment, modulus, seed, out) bind(c, &
        name="mcs_stream_create_lcg")
      import
      implicit none
      integer(c_int64_t), value :: multiplier
      integer(c_int64_t), value :: increment
      integer(c_int64_t), value :: modulus
      integer(c_int64_t), value :: seed
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_mcs_stream_create_lcg
    end function
    function c_mcs_stream_create_external(least, most, next, uniform, user, out) bind(c, &
        name="mcs_stream_create_external")
      import
      implicit none
      integer(c_int64_t), value :: least
      integer(c_int64_t), value :: most
      procedure(c_mcs_next_fn) :: next
      type(c_funptr), value :: uniform
      type(c_ptr), value :: user
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_mcs_stream_create_external
    end function
    subroutine c_mcs_stream_destroy(stream) bind(c, name="mcs_stream_destroy")
      import
      implicit none
      type(c_ptr), value :: stream
    end subroutine
    function c_mcs_stream_clone(stream, out) bind(c, name="mcs_stream_clone")
      import
      implicit none
      type(c_ptr), value :: stream
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_mcs_stream_clone
    end function
    function c_mcs_stream_position(stream, out) bind(c, name="mcs_stream_position")
      import
      implicit none
      type(c_ptr), value :: stream
      integer(c_int64_t), intent(inout) :: out(*)
      integer(c_int32_t) :: c_mcs_stream_position
    end function
    function c_mcs_stream_seek(stream, position) bind(c, name="mcs_stream_seek")
      import
      implicit none
      type(c_ptr), value :: stream
      integer(c_int64_t), value :: position
      integer(c_int32_t) :: c_mcs_stream_seek
    end function
    function c_mcs_stream_to_bytes(stream, capacity, bytes, size) bind(c, name="mcs_stream_to_bytes")
      import
      implicit none
      type(c_ptr), value :: stream
      integer(c_int64_t), value :: capacity
      integer(c_int8_t), intent(inout) :: bytes(*)
      integer(c_int64_t), intent(inout) :: size(*)
      integer(c_int32_t) :: c_mcs_stream_to_bytes
    end function
    function c_mcs_stream_from_bytes(size, bytes, out) bind(c, name="mcs_stream_from_bytes")
      import
      implicit none
      integer(c_int64_t), value :: size
      integer(c_int8_t), intent(in) :: bytes(*)
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_mcs_stream_from_bytes
    end function
    function c_mcs_target_create(dim, out) bind(c, name="mcs_target_create")
      import
      implicit none
      integer(c_int64_t), value :: dim
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_mcs_target_create
    end function
    subroutine c_mcs_target_destroy(target) bind(c, name="mcs_target_destroy")
      import
      implicit none
      type(c_ptr), value :: target
    end subroutine
    function c_mcs_target_set_density(target, density, user) bind(c, name="mcs_target_set_density")
      import
      implicit none
      type(c_ptr), value :: target
      procedure(c_mcs_density_fn) :: density
      type(c_ptr), value :: user
      integer(c_int32_t) :: c_mcs_target_set_density
    end function
    function c_mcs_target_set_gradient(target, gradient, user) bind(c, name="mcs_target_set_gradient")
      import
      implicit none
      type(c_ptr), value :: target
      procedure(c_mcs_gradient_fn) :: gradient
      type(c_ptr), value :: user
      integer(c_int32_t) :: c_mcs_target_set_gradient
    end function
    function c_mcs_target_set_batch_density(target, density, user) bind(c, &
        name="mcs_target_set_batch_density")
      import
      implicit none
      type(c_ptr), value :: target
      procedure(c_mcs_batch_fn) :: density
      type(c_ptr), value :: user
      integer(c_int32_t) :: c_mcs_target_set_batch_density
    end function
    function c_mcs_target_set_name(target, first, count, name) bind(c, name="mcs_target_set_name")
      import
      implicit none
      type(c_ptr), value :: target
      integer(c_int64_t), value :: first
      integer(c_int64_t), value :: count
      character(kind=c_char), intent(in) :: name(*)
      integer(c_int32_t) :: c_mcs_target_set_name
    end function
    function c_mcs_target_set_bounds(target, parameter, lower, upper) bind(c, name="mcs_target_set_bounds")
      import
      implicit none
      type(c_ptr), value :: target
      integer(c_int64_t), value :: parameter
      real(c_double), value :: lower
      real(c_double), value :: upper
      integer(c_int32_t) :: c_mcs_target_set_bounds
    end function
    function c_mcs_target_set_ordered(target, first, count) bind(c, name="mcs_target_set_ordered")
      import
      implicit none
      type(c_ptr), value :: target
      integer(c_int64_t), value :: first
      integer(c_int64_t), value :: count
      integer(c_int32_t) :: c_mcs_target_set_ordered
    end function
    function c_mcs_target_set_simplex(target, first, count) bind(c, name="mcs_target_set_simplex")
      import
      implicit none
      type(c_ptr), value :: target
      integer(c_int64_t), value :: first
      integer(c_int64_t), value :: count
      integer(c_int32_t) :: c_mcs_target_set_simplex
    end function
    function c_mcs_target_set_derived(target, count, derived, user) bind(c, name="mcs_target_set_derived")
      import
      implicit none
      type(c_ptr), value :: target
      integer(c_int64_t), value :: count
      procedure(c_mcs_derived_fn) :: derived
      type(c_ptr), value :: user
      integer(c_int32_t) :: c_mcs_target_set_derived
    end function
    function c_mcs_target_set_derived_name(target, first, count, name) bind(c, &
        name="mcs_target_set_derived_name")
      import
      implicit none
      type(c_ptr), value :: target
      integer(c_int64_t), value :: first
      integer(c_int64_t), value :: count
      character(kind=c_char), intent(in) :: name(*)
      integer(c_int32_t) :: c_mcs_target_set_derived_name
    end function
    function c_mcs_target_check_gradient(target, x, wrong) bind(c, name="mcs_target_check_gradient")
      import
      implicit none
      type(c_ptr), value :: target
      type(c_ptr), value :: x
      integer(c_int64_t), intent(inout) :: wrong(*)
      integer(c_int32_t) :: c_mcs_target_check_gradient
    end function
    function c_mcs_draw_bits(stream, n, out) bind(c, name="mcs_draw_bits")
      import
      implicit none
      type(c_ptr), value :: stream
      integer(c_int64_t), value :: n
      integer(c_int64_t), intent(inout) :: out(*)
      integer(c_int32_t) :: c_mcs_draw_bits
    end function
    function c_mcs_draw_uniform(stream, lower, upper, n, out) bind(c, name="mcs_draw_uniform")
      import
      implicit none
      type(c_ptr), value :: stream
      real(c_double), value :: lower
      real(c_double), value :: upper
      integer(c_int64_t), value :: n
      real(c_double), intent(inout) :: out(*)
      integer(c_int32_t) :: c_mcs_draw_uniform
    end function
    function c_mcs_draw_normal(stream, mean, sd, n, out) bind(c, name="mcs_draw_normal")
      import
      implicit none
      type(c_ptr), value :: stream
      real(c_double), value :: mean
      real(c_double), value :: sd
      integer(c_int64_t), value :: n
      real(c_double), intent(inout) :: out(*)
      integer(c_int32_t) :: c_mcs_draw_normal
    end function
    function c_mcs_draw_normal_polar(stream, mean, sd, n, out) bind(c, name="mcs_draw_normal_polar")
      import
      implicit none
      type(c_ptr), value :: stream
      real(c_double), value :: mean
      real(c_double), value :: sd
      integer(c_int64_t), value :: n
      real(c_double), intent(inout) :: out(*)
      integer(c_int32_t) :: c_mcs_draw_normal_polar
    end function
    function c_mcs_draw_truncated_normal(stream, mean, sd, lower, upper, n, out) bind(c, &
        name="mcs_draw_truncated_normal")
      import
      implicit none
      type(c_ptr), value :: stream
      real(c_double), value :: mean
      real(c_double), value :: sd
      real(c_double), value :: lower
      real(c_double), value :: upper
      integer(c_int64_t), value :: n
      real(c_double), intent(inout) :: out(*)
      integer(c_int32_t) :: c_mcs_draw_truncated_normal
    end function
    function c_mcs_draw_log_normal(stream, log_mean, log_sd, n, out) bind(c, name="mcs_draw_log_normal")
      import
      implicit none
      type(c_ptr), value :: stream
      real(c_double), value :: log_mean
      real(c_double), value :: log_sd
      integer(c_int64_t), value :: n
      real(c_double), intent(inout) :: out(*)
      integer(c_int32_t) :: c_mcs_draw_log_normal
    end function
    function c_mcs_draw_exponential(stream, scale, n, out) bind(c, name="mcs_draw_exponential")
      import
      implicit none
      type(c_ptr), value :: stream
      real(c_double), value :: scale
      integer(c_int64_t), value :: n
      real(c_double), intent(inout) :: out(*)
      integer(c_int32_t) :: c_mcs_draw_exponential
    end function
    function c_mcs_draw_gamma(stream, shape, scale, n, out) bind(c, name="mcs_draw_gamma")
      import
      implicit none
      type(c_ptr), value :: stream
      real(c_double), value :: shape
      real(c_double), value :: scale
      integer(c_int64_t), value :: n
      real(c_double), intent(inout) :: out(*)
      integer(c_int32_t) :: c_mcs_draw_gamma
    end function
    function c_mcs_draw_log_of_gamma(stream, shape, scale, n, out) bind(c, name="mcs_draw_log_of_gamma")
      import
      implicit none
      type(c_ptr), value :: stream
      real(c_double), value :: shape
      real(c_double), value :: scale
      integer(c_int64_t), value :: n
      real(c_double), intent(inout) :: out(*)
      integer(c_int32_t) :: c_mcs_draw_log_of_gamma
    end function
    function c_mcs_draw_inverse_gamma(stream, shape, scale, n, out) bind(c, name="mcs_draw_inverse_gamma")
      import
      implicit none
      type(c_ptr), value :: stream
      real(c_double), value :: shape
      real(c_double), value :: scale
      integer(c_int64_t), value :: n
      real(c_double), intent(inout) :: out(*)
      integer(c_int32_t) :: c_mcs_draw_inverse_gamma
    end function
    function c_mcs_draw_beta(stream, a, b, n, out) bind(c, name="mcs_draw_beta")
      import
      implicit none
      type(c_ptr), value :: stream
      real(c_double), value :: a
      real(c_double), value :: b
      integer(c_int64_t), value :: n
      real(c_double), intent(inout) :: out(*)
      integer(c_int32_t) :: c_mcs_draw_beta
    end function
    function c_mcs_draw_chi_squared(stream, df, n, out) bind(c, name="mcs_draw_chi_squared")
      import
      implicit none
      type(c_ptr), value :: stream
      real(c_double), value :: df
      integer(c_int64_t), value :: n
      real(c_double), intent(inout) :: out(*)
      integer(c_int32_t) :: c_mcs_draw_chi_squared
    end function
    function c_mcs_draw_student_t(stream, df, location, scale, n, out) bind(c, name="mcs_draw_student_t")
      import
      implicit none
      type(c_ptr), value :: stream
      real(c_double), value :: df
      real(c_double), value :: location
      real(c_double), value :: scale
      integer(c_int64_t), value :: n
      real(c_double), intent(inout) :: out(*)
      integer(c_int32_t) :: c_mcs_draw_student_t
    end function
    function c_mcs_draw_cauchy(stream, location, scale, n, out) bind(c, name="mcs_draw_cauchy")
      import
      implicit none
      type(c_ptr), value :: stream
      real(c_double), value :: location
      real(c_double), value :: scale
      integer(c_int64_t), value :: n
      real(c_double), intent(inout) :: out(*)
      integer(c_int32_t) :: c_mcs_draw_cauchy
    end function
    function c_mcs_draw_laplace(stream, location, scale, n, out) bind(c, name="mcs_draw_laplace")
      import
      implicit none
      type(c_ptr), value :: stream
      real(c_double), value :: location
      real(c_double), value :: scale
      integer(c_int64_t), value :: n
      real(c_double), intent(inout) :: out(*)
      integer(c_int32_t) :: c_mcs_draw_laplace
    end function
    function c_mcs_draw_logistic(stream, location, scale, n, out) bind(c, name="mcs_draw_logistic")
      import
      implicit none
      type(c_ptr), value :: stream
      real(c_double), value :: location
      real(c_double), value :: scale
      integer(c_int64_t), value :: n
      real(c_double), intent(inout) :: out(*)
      integer(c_int32_t) :: c_mcs_draw_logistic
    end function
    function c_mcs_draw_weibull(stream, shape, scale, n, out) bind(c, name="mcs_draw_weibull")
      import
      implicit none
      type(c_ptr), value :: stream
      real(c_double), value :: shape
      real(c_double), value :: scale
      integer(c_int64_t), value :: n
      real(c_double), intent(inout) :: out(*)
      integer(c_int32_t) :: c_mcs_draw_weibull
    end function
    function c_mcs_draw_pareto(stream, shape, scale, n, out) bind(c, name="mcs_draw_pareto")
      import
      implicit none
      type(c_ptr), value :: stream
      real(c_double), value :: shape
      real(c_double), value :: scale
      integer(c_int64_t), value :: n
      real(c_double), intent(inout) :: out(*)
      integer(c_int32_t) :: c_mcs_draw_pareto
    end function
    function c_mcs_draw_power_law(stream, exponent, lower, upper, n, out) bind(c, name="mcs_draw_power_law")
      import
      implicit none
      type(c_ptr), value :: stream
      real(c_double), value :: exponent
      real(c_double), value :: lower
      real(c_double), value :: upper
      integer(c_int64_t), value :: n
      real(c_double), intent(inout) :: out(*)
      integer(c_int32_t) :: c_mcs_draw_power_law
    end function
    function c_mcs_draw_integer(stream, lower, upper, n, out) bind(c, name="mcs_draw_integer")
      import
      implicit none
      type(c_ptr), value :: stream
      integer(c_int64_t), value :: lower
      integer(c_int64_t), value :: upper
      integer(c_int64_t), value :: n
      integer(c_int64_t), intent(inout) :: out(*)
      integer(c_int32_t) :: c_mcs_draw_integer
    end function
    function c_mcs_draw_bernoulli(stream, p, n, out) bind(c, name="mcs_draw_bernoulli")
      import
      implicit none
      type(c_ptr), value :: stream
      real(c_double), value :: p
      integer(c_int64_t), value :: n
      integer(c_int64_t), intent(inout) :: out(*)
      integer(c_int32_t) :: c_mcs_draw_bernoulli
    end function
    function c_mcs_draw_binomial(stream, trials, p, n, out) bind(c, name="mcs_draw_binomial")
      import
      implicit none
      type(c_ptr), value :: stream
      integer(c_int64_t), value :: trials
      real(c_double), value :: p
      integer(c_int64_t), value :: n
      integer(c_int64_t), intent(inout) :: out(*)
      integer(c_int32_t) :: c_mcs_draw_binomial
    end function
    function c_mcs_draw_poisson(stream, mean, n, out) bind(c, name="mcs_draw_poisson")
      import
      implicit none
      type(c_ptr), value :: stream
      real(c_double), value :: mean
      integer(c_int64_t), value :: n
      integer(c_int64_t), intent(inout) :: out(*)
      integer(c_int32_t) :: c_mcs_draw_poisson
    end function
    function c_mcs_draw_geometric(stream, p, n, out) bind(c, name="mcs_draw_geometric")
      import
      implicit none
      type(c_ptr), value :: stream
      real(c_double), value :: p
      integer(c_int64_t), value :: n
      integer(c_int64_t), intent(inout) :: out(*)
      integer(c_int32_t) :: c_mcs_draw_geometric
    end function
    function c_mcs_draw_negative_binomial(stream, successes, p, n, out) bind(c, &
        name="mcs_draw_negative_binomial")
      import
      implicit none
      type(c_ptr), value :: stream
      real(c_double), value :: successes
      real(c_double), value :: p
      integer(c_int64_t), value :: n
      integer(c_int64_t), intent(inout) :: out(*)
      integer(c_int32_t) :: c_mcs_draw_negative_binomial
    end function
  end interface
end module
