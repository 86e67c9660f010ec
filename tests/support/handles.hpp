// Owning pointers for the C handles, and short ways to call the C ABI from tests and benchmarks.
#pragma once

#include <map>
#include <memory>
#include <stdexcept>
#include <string>
#include <variant>
#include <vector>

#include "mcsample/mcsample.h"

namespace support {

struct Failure : std::runtime_error {
  explicit Failure(mcs_status code) : std::runtime_error(mcs_last_error()), status(code) {}
  mcs_status status;
};

// Throws the library's message, which fails the test.
inline void ok(mcs_status status) {
  if (status != MCS_OK) throw Failure(status);
}

struct Destroy {
  void operator()(mcs_options* handle) const { mcs_options_destroy(handle); }
  void operator()(mcs_stream* handle) const { mcs_stream_destroy(handle); }
  void operator()(mcs_target* handle) const { mcs_target_destroy(handle); }
  void operator()(mcs_sampler* handle) const { mcs_sampler_destroy(handle); }
  void operator()(mcs_draws* handle) const { mcs_draws_destroy(handle); }
  void operator()(mcs_dist* handle) const { mcs_dist_destroy(handle); }
  void operator()(mcs_estimate* handle) const { mcs_estimate_destroy(handle); }
  void operator()(mcs_accumulator* handle) const { mcs_accumulator_destroy(handle); }
  void operator()(mcs_markov* handle) const { mcs_markov_destroy(handle); }
  void operator()(mcs_state_space* handle) const { mcs_state_space_destroy(handle); }
  void operator()(mcs_filter* handle) const { mcs_filter_destroy(handle); }
  void operator()(mcs_network* handle) const { mcs_network_destroy(handle); }
  void operator()(mcs_field* handle) const { mcs_field_destroy(handle); }
  void operator()(mcs_rbm* handle) const { mcs_rbm_destroy(handle); }
};

// Converts to the raw handle, so that it can be passed straight to the C ABI.
template <class Handle>
struct Owned : std::unique_ptr<Handle, Destroy> {
  using std::unique_ptr<Handle, Destroy>::unique_ptr;
  operator Handle*() const { return this->get(); }
};

// Calls a constructor with all its arguments but the last: make<mcs_target>(mcs_target_create, 3).
template <class Handle, class Constructor, class... Arguments>
Owned<Handle> make(Constructor constructor, const Arguments&... arguments) {
  Handle* handle = nullptr;
  ok(constructor(arguments..., &handle));
  return Owned<Handle>(handle);
}

inline Owned<mcs_stream> stream(uint64_t seed, uint64_t id = 0) {
  return make<mcs_stream>(mcs_stream_create, seed, id);
}

using OptionList = std::map<std::string, std::variant<int, double, std::string, std::vector<double>>>;
Owned<mcs_options> options(const OptionList& values = {});

// Calls a function that ends in (capacity, text, length) with the arguments before those.
template <class Function, class... Arguments>
std::string text(Function function, const Arguments&... arguments) {
  int64_t length = 0;
  ok(function(arguments..., 0, nullptr, &length));
  std::string result(length, ' ');
  ok(function(arguments..., length + 1, result.data(), nullptr));
  return result;
}

}  // namespace support
