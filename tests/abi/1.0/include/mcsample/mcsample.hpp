// C++17 over the C ABI: owning handles, exceptions, lambdas as callbacks and a standard bit generator.
// Whatever has no member here is a C call, through check(), make() and get().
#ifndef MCSAMPLE_MCSAMPLE_HPP
#define MCSAMPLE_MCSAMPLE_HPP

#include <cstddef>
#include <cstdint>
#include <exception>
#include <list>
#include <memory>
#include <mutex>
#include <stdexcept>
#include <string>
#include <type_traits>
#include <utility>
#include <vector>

#include "mcsample/mcsample.h"

namespace mcsample {

// A failed call, with the library's message.
class Error : public std::runtime_error {
 public:
  Error(mcs_status status, const std::string &message) : std::runtime_error(message), status_(status) {}
  mcs_status status() const noexcept { return status_; }

 private:
  mcs_status status_;
};

namespace detail {

// Exceptions on their way from a lambda to the caller. None crosses the C ABI: the callback returns a ticket
// as its "stop", and mcs_last_error promises to quote that number, however it words the rest. So each call
// gets its own exception, whichever thread threw and however many calls share the lambda.
class Thrown {
 public:
  // Never destroyed, since handles in static storage may outlive it.
  static Thrown &all() {
    static Thrown *const thrown = new Thrown;
    return *thrown;
  }

  // From a catch block.
  static int32_t deposit(const void *owner) noexcept try {
    Thrown &self = all();
    std::list<Entry> dropped;  // outlives the lock: an exception's destructor may come back here
    const std::lock_guard<std::mutex> lock(self.mutex_);
    const int32_t ticket = kFirstTicket - static_cast<int32_t>(self.issued_++ % 1000000000U);
    self.entries_.push_back({ticket, owner, std::current_exception()});
    if (self.entries_.size() > kMostEntries)
      dropped.splice(dropped.end(), self.entries_, self.entries_.begin());
    return ticket;
  } catch (...) {
    return -1;
  }

  void rethrow_quoted(const std::string &message) {
    const auto found = take([&](const Entry &entry) { return quotes(message, entry.ticket); });
    if (!found.empty()) std::rethrow_exception(found.front().exception);
  }

  // When several workers throw, the library reports one, and nobody claims the others.
  void forget(const void *owner) {
    take([&](const Entry &entry) { return entry.owner == owner; });
  }

 private:
  struct Entry {
    int32_t ticket;
    const void *owner;
    std::exception_ptr exception;
  };
  static constexpr int32_t kFirstTicket = -1100000001;
  static constexpr std::size_t kMostEntries = 4096;

  // As a number of its own, and not as the start of a longer one.
  static bool quotes(const std::string &message, int32_t ticket) {
    const std::string number = std::to_string(ticket);
    for (auto at = message.find(number); at != std::string::npos; at = message.find(number, at + 1)) {
      const char next = message[at + number.size()];
      if (next < '0' || next > '9') return true;
    }
    return false;
  }

  template <class Test>
  std::list<Entry> take(Test test) {
    std::list<Entry> taken;
    const std::lock_guard<std::mutex> lock(mutex_);
    for (auto next = entries_.begin(); next != entries_.end();) {
      const auto entry = next++;
      if (test(*entry)) taken.splice(taken.end(), entries_, entry);
    }
    return taken;
  }

  std::mutex mutex_;
  std::list<Entry> entries_;
  uint32_t issued_ = 0;
};

// What a `user` pointer points to.
template <class Function>
class Lambda {
 public:
  explicit Lambda(Function function) : function_(std::move(function)) {}
  Lambda(const Lambda &) = delete;
  Lambda &operator=(const Lambda &) = delete;
  ~Lambda() { thrown_.forget(this); }

  template <class Body>
  static int32_t run(void *user, Body body) noexcept {
    try {
      body(static_cast<Lambda *>(user)->function_);
      return 0;
    } catch (...) {
      return Thrown::deposit(user);
    }
  }

 private:
  Function function_;
  Thrown &thrown_ = Thrown::all();
};

// The lambdas that a handle may call.
class Keeper {
 public:
  // Keeps the lambdas that `parent` has now for as long as this handle lives.
  void keep(const Keeper &parent) {
    if (&parent != this) lambdas_.insert(lambdas_.end(), parent.lambdas_.begin(), parent.lambdas_.end());
  }

 protected:
  std::vector<std::shared_ptr<void>> lambdas_;
};

template <class T>
inline constexpr bool is_handle = std::is_base_of_v<Keeper, std::decay_t<T>>;

template <class T>
decltype(auto) unwrap(T &&argument, [[maybe_unused]] Keeper &child) {
  if constexpr (is_handle<T>) {
    child.keep(argument);
    return argument.get();
  } else {
    return std::forward<T>(argument);
  }
}

}  // namespace detail

// After any C call: unless it succeeded, throws what the lambda that stopped it threw, or else an Error.
inline void check(mcs_status status) {
  if (status == MCS_OK) return;
  const std::string message = mcs_last_error();
  if (status == MCS_ERROR_STOPPED) detail::Thrown::all().rethrow_quoted(message);
  throw Error(status, message);
}

// Owns one handle, or none. It moves and is never copied.
template <class Raw, void (*Destroy)(Raw *)>
class Handle : public detail::Keeper {
 public:
  Handle() = default;
  Handle(Handle &&other) noexcept { swap(other); }
  Handle &operator=(Handle &&other) noexcept {
    Handle(std::move(other)).swap(*this);
    return *this;
  }
  ~Handle() { Destroy(raw_); }

  Raw *get() noexcept { return raw_; }
  const Raw *get() const noexcept { return raw_; }
  explicit operator bool() const noexcept { return raw_ != nullptr; }

  // Destroys what it holds, and gives the place where a C call can write a new handle.
  Raw **out() noexcept {
    *this = Handle();
    return &raw_;
  }

 private:
  void swap(Handle &other) noexcept {
    std::swap(raw_, other.raw_);
    lambdas_.swap(other.lambdas_);
  }

  Raw *raw_ = nullptr;
};

// Calls a C function whose last argument receives a handle: make<Dist>(mcs_dist_normal, 0.0, 1.0). Handles
// are passed without get(), and the result keeps their lambdas alive.
template <class Result, class Function, class... Arguments>
Result make(Function function, Arguments &&...arguments) {
  Result result;
  auto **const out = result.out();
  check(function(detail::unwrap(std::forward<Arguments>(arguments), result)..., out));
  return result;
}

using Accumulator = Handle<mcs_accumulator, mcs_accumulator_destroy>;
using Dist = Handle<mcs_dist, mcs_dist_destroy>;
using Field = Handle<mcs_field, mcs_field_destroy>;
using Filter = Handle<mcs_filter, mcs_filter_destroy>;
using Markov = Handle<mcs_markov, mcs_markov_destroy>;
using Network = Handle<mcs_network, mcs_network_destroy>;
using Rbm = Handle<mcs_rbm, mcs_rbm_destroy>;
using Sampler = Handle<mcs_sampler, mcs_sampler_destroy>;
using StateSpace = Handle<mcs_state_space, mcs_state_space_destroy>;

// A UniformRandomBitGenerator. It buffers nothing, so C calls on get() continue just where it stopped.
class Stream : public Handle<mcs_stream, mcs_stream_destroy> {
 public:
  using result_type = uint64_t;

  Stream() = default;
  explicit Stream(uint64_t seed, uint64_t id = 0) { check(mcs_stream_create(seed, id, out())); }

  // The brackets keep the macros of windows.h away.
  static constexpr result_type(min)() { return 0; }
  static constexpr result_type(max)() { return UINT64_MAX; }

  // Not mcs_draw_bits: a congruential or external engine's own outputs may not span 64 bits.
  result_type operator()() {
    int64_t value = 0;
    check(mcs_draw_integer(get(), INT64_MIN, INT64_MAX, 1, &value));
    return static_cast<uint64_t>(value) - static_cast<uint64_t>(INT64_MIN);
  }
};

class Options : public Handle<mcs_options, mcs_options_destroy> {
 public:
  Options() { check(mcs_options_create(out())); }

  // An integer, a real, a text or a Dist.
  template <class Value>
  Options &set(const char *key, const Value &value) {
    if constexpr (std::is_integral_v<Value>) {
      check(mcs_options_set_int(get(), key, static_cast<int64_t>(value)));
    } else if constexpr (std::is_floating_point_v<Value>) {
      check(mcs_options_set_real(get(), key, static_cast<double>(value)));
    } else if constexpr (detail::is_handle<Value>) {
      check(mcs_options_set_dist(get(), key, detail::unwrap(value, *this)));
    } else if constexpr (std::is_convertible_v<const Value &, const char *>) {
      check(mcs_options_set_text(get(), key, value));
    } else {
      check(mcs_options_set_text(get(), key, std::string(value).c_str()));
    }
    return *this;
  }
  Options &set(const char *key, const std::vector<double> &values) {
    check(mcs_options_set_reals(get(), key, static_cast<int64_t>(values.size()), values.data()));
    return *this;
  }
};

// It owns its lambdas. With the option "threads" above 1, several threads call one lambda at once.
class Target : public Handle<mcs_target, mcs_target_destroy> {
 public:
  Target() = default;
  explicit Target(int64_t dim) { check(mcs_target_create(dim, out())); }

  // double density(const double *x) returns the log density; minus infinity rejects the point.
  template <class Function>
  Target &set_density(Function density) {
    const mcs_density_fn callback = [](int64_t, const double *x, double *value, void *user) {
      return detail::Lambda<Function>::run(user, [&](Function &f) { *value = f(x); });
    };
    check(mcs_target_set_density(get(), callback, own(std::move(density))));
    return *this;
  }

  // double density(const double *x, double *gradient) also fills the gradient.
  template <class Function>
  Target &set_gradient(Function density) {
    const mcs_gradient_fn callback = [](int64_t, const double *x, double *gradient, double *value,
                                        void *user) {
      return detail::Lambda<Function>::run(user, [&](Function &f) { *value = f(x, gradient); });
    };
    check(mcs_target_set_gradient(get(), callback, own(std::move(density))));
    return *this;
  }

 private:
  template <class Function>
  void *own(Function function) {
    return lambdas_.emplace_back(std::make_shared<detail::Lambda<Function>>(std::move(function))).get();
  }
};

// A lambda of one point as an mcs_batch_fn. A C call takes outputs(), callback() and user().
class Integrand {
 public:
  // double f(const double *x)
  template <class Function,
            class = std::enable_if_t<std::is_invocable_r_v<double, Function &, const double *>>>
  Integrand(Function f)
      : Integrand(1, [f = std::move(f)](const double *x, double *values) mutable { *values = f(x); }) {}

  // void f(const double *x, double *values) fills values[outputs].
  template <class Function>
  Integrand(int64_t outputs, Function f)
      : outputs_(outputs),
        callback_(&batch<Function>),
        lambda_(std::make_shared<detail::Lambda<Function>>(std::move(f))) {}

  int64_t outputs() const noexcept { return outputs_; }
  mcs_batch_fn callback() const noexcept { return callback_; }
  void *user() const noexcept { return lambda_.get(); }

 private:
  template <class Function>
  static int32_t batch(int64_t n, int64_t dim, const double *x, int64_t outputs, double *values, void *user) {
    return detail::Lambda<Function>::run(user, [&](Function &f) {
      for (int64_t i = 0; i < n; ++i) f(x + i * dim, values + i * outputs);
    });
  }

  int64_t outputs_;
  mcs_batch_fn callback_;
  std::shared_ptr<void> lambda_;
};

namespace detail {

template <class Function, class Raw>
std::string text_of(Function function, const Raw *raw) {
  int64_t length = 0;
  check(function(raw, 0, nullptr, &length));
  std::string text(static_cast<std::size_t>(length), '\0');
  check(function(raw, length + 1, text.data(), nullptr));
  return text;
}

template <class Out, class Function, class... Arguments>
Out result_of(Function function, Arguments... arguments) {
  Out out{};
  check(function(arguments..., &out));
  return out;
}

}  // namespace detail

class Draws : public Handle<mcs_draws, mcs_draws_destroy> {
 public:
  // A copy, as [chain][draw][parameter].
  std::vector<double> values() const {
    int64_t chains = 0, length = 0, dim = 0;
    check(mcs_draws_shape(get(), &chains, &length, &dim));
    std::vector<double> all(static_cast<std::size_t>(chains * length * dim));
    check(mcs_draws_values(get(), chains * length * dim, all.data()));
    return all;
  }
  double stat(int64_t parameter, const char *key) const {
    return detail::result_of<double>(mcs_draws_stat, get(), parameter, key);
  }
  int64_t warning_count() const { return detail::result_of<int64_t>(mcs_draws_warning_count, get()); }
  std::string summary() const { return detail::text_of(mcs_draws_summary, get()); }
};

class Estimate : public Handle<mcs_estimate, mcs_estimate_destroy> {
 public:
  double value(int64_t index = 0) const {
    double number = 0;
    check(mcs_estimate_value(get(), index, &number, nullptr));
    return number;
  }
  double std_error(int64_t index = 0) const {
    return detail::result_of<double>(mcs_estimate_value, get(), index, nullptr);
  }
  int64_t warning_count() const { return detail::result_of<int64_t>(mcs_estimate_warning_count, get()); }
  std::string summary() const { return detail::text_of(mcs_estimate_summary, get()); }
};

inline Draws sample(const Target &target, Stream &stream, const Options &options = {}) {
  return make<Draws>(mcs_sample, target.get(), stream.get(), options.get());
}

inline Estimate integrate(const Integrand &f, const std::vector<double> &lower,
                          const std::vector<double> &upper, Stream &stream, const Options &options = {}) {
  if (lower.size() != upper.size()) {
    throw Error(MCS_ERROR_ARGUMENT, "mcsample::integrate: lower has " + std::to_string(lower.size()) +
                                        " limits and upper has " + std::to_string(upper.size()) +
                                        "; each needs one for every dimension");
  }
  return make<Estimate>(mcs_integrate, static_cast<int64_t>(lower.size()), lower.data(), upper.data(),
                        f.outputs(), f.callback(), f.user(), stream.get(), options.get());
}

}  // namespace mcsample

#endif
