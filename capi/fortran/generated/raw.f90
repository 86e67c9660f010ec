! Written by capi/generate from the C headers. Do not edit.
! Each C name has the prefix c_, and a pointer to one number is an array of one.
module mcsample_raw
  use, intrinsic :: iso_c_binding
  implicit none

  abstract interface
    function c_mcs_progress_fn(stage, done, total, user) bind(c)
      import
      implicit none
      character(kind=c_char), intent(in) :: stage(*)
      integer(c_int64_t), value :: done
      integer(c_int64_t), value :: total
      type(c_ptr), value :: user
      integer(c_int32_t) :: c_mcs_progress_fn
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
    function c_mcs_sampler_draws(sampler, out) bind(c, name="mcs_sampler_draws")
      import
      implicit none
      type(c_ptr), value :: sampler
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_mcs_sampler_draws
    end function
    function c_mcs_stream_create(seed, id, out) bind(c, name="mcs_stream_create")
      import
      implicit none
      integer(c_int64_t), value :: seed
      integer(c_int64_t), value :: id
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_mcs_stream_create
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
    function c_mcs_draw_exponential(stream, scale, n, out) bind(c, name="mcs_draw_exponential")
      import
      implicit none
      type(c_ptr), value :: stream
      real(c_double), value :: scale
      integer(c_int64_t), value :: n
      real(c_double), intent(inout) :: out(*)
      integer(c_int32_t) :: c_mcs_draw_exponential
    end function
  end interface
end module
