// Every function with each argument spoilt in turn, and every option with bad values.
#include "faults/sweep.h"

#include <fstream>
#include <functional>
#include <sstream>

#include "../../capi/handle.hpp"
#include "faults/isolation.hpp"
#include "support/allocations.hpp"
#include "support/handles.hpp"

namespace {

using faults::Isolated;
using support::ok;

// What is granted in one call, whether or not it is freed meanwhile, if it comes in large pieces.
constexpr size_t kMemoryCap = 1 << 29;
size_t granted = 0;

bool is_over_the_cap(size_t size) {
  if (size > kMemoryCap - granted) return true;
  if (size > 1 << 20) granted += size;
  return false;
}

template <class Work>
void on_a_trip(Work work) {
  const auto stream = support::stream(1);
  Trip trip{};
  trip.effort = 1;
  trip.stream = stream;
  const int ended = trip_guard(
      &trip, [](Trip* own, void* user) { (*static_cast<Work*>(user))(own); }, &work);
  if (ended == 0 || trip.failures > 0) throw std::runtime_error(trip.message);
}

// Files named after the kinds of handle that can be saved.
void save_handles(Trip* trip) {
  const auto save = [&]<class Handle>(const char* path, Handle* (*make)(Trip*), auto to_bytes) {
    const support::Owned<Handle> handle(make(trip));
    std::string bytes(kRoom, 0);
    int64_t size = 0;
    ok(to_bytes(handle, kRoom, bytes.data(), &size));
    std::ofstream(path).write(bytes.data(), size);
  };
  save("stream", new_stream, mcs_stream_to_bytes);
  save("accumulator", new_accumulator, mcs_accumulator_to_bytes);
  save("sampler", new_sampler, mcs_sampler_to_bytes);
  save("filter", new_filter, mcs_filter_to_bytes);
  save("network", new_network, mcs_network_to_bytes);
  save("rbm", new_rbm, mcs_rbm_to_bytes);
}

// The arguments of one valid call, all new. Arrays have their exact size, so that ASan sees an overrun.
class Call {
 public:
  explicit Call(const Function& function) : function_(function) {
    on_a_trip([&](Trip* trip) {
      for (const Argument* each = function.arguments; each->name != nullptr; ++each)
        values_.push_back(value_for(*each, trip));
    });
  }

  void spoil(const Spoil& spoil) {
    Value& whole = values_[spoil.argument];
    Value& place = spoil.element < 0 ? whole : static_cast<Value*>(whole.pointer)[spoil.element];
    place = spoil.value;
    if (spoil.harm == kDestroyed) place.pointer = copy_of(&kDestroyedTag, sizeof kDestroyedTag);
    if (spoil.harm == kWrongKind) {
      const bool wants_markov = std::string_view(function_.arguments[spoil.argument].name) == "markov";
      on_a_trip([&](Trip* trip) {
        place.pointer = wants_markov ? hold(support::Owned<mcs_rbm>(new_rbm(trip)))
                                     : hold(support::Owned<mcs_markov>(new_markov(trip)));
      });
    }
    spoilt_ = true;
  }

  // Null if the function has no such argument.
  mcs_options* options() const { return options_; }

  mcs_status make() {
    granted = 0;
    support::set_allocation_gate(is_over_the_cap);
    const mcs_status status = function_.call(values_.data());
    support::set_allocation_gate(nullptr);
    if (std::string_view(function_.name).ends_with("_destroy") && !spoilt_)
      std::ignore = owned_.back().release();
    for (size_t i = 0; i < values_.size(); ++i) {
      if (function_.arguments[i].role != kResult || values_[i].pointer == nullptr) continue;
      void* result = *static_cast<void**>(values_[i].pointer);
      results_fit_ &= result != this && (result == nullptr) == (status != MCS_OK);
      if (result != this) function_.arguments[i].destroy(result);
    }
    return status;
  }

  // Each is a handle after a success, and NULL after a failure.
  bool results_fit() const { return results_fit_; }

 private:
  static constexpr auto kDestroyedTag = mcs::capi::Kind::destroyed;

  void* hold(std::shared_ptr<void> thing) { return shared_.emplace_back(std::move(thing)).get(); }
  void* own(void* thing, void (*destroy)(void*)) { return owned_.emplace_back(thing, destroy).get(); }
  void* copy_of(const void* bytes, size_t size) {
    return std::memcpy(own(std::malloc(size), std::free), bytes, size);
  }

  Value value_for(const Argument& argument, Trip* trip) {
    const auto text = [&] { return static_cast<const char*>(argument.value.pointer); };
    const auto handle = [&] { return own(argument.make(trip), argument.destroy); };
    const auto pointers = [&](auto... each) {
      return copy_of(std::array<void*, sizeof...(each)>{each...}.data(), sizeof...(each) * sizeof(void*));
    };
    switch (argument.role) {
      case kPlain:
        return argument.value;
      case kArray:
        return {.pointer = copy_of(argument.value.pointer, argument.size)};
      case kOutput: {
        static std::array<std::array<double, kRoom>, 16> rooms;
        return {.pointer = rooms.at(values_.size()).data()};
      }
      case kSaved: {
        const std::string bytes = (std::ostringstream() << std::ifstream(text()).rdbuf()).str();
        return {.pointer = copy_of(bytes.data(), bytes.size())};
      }
      case kSavedSize:
        return {.integer = static_cast<int64_t>(std::filesystem::file_size(text()))};
      case kHandle:
        return {.pointer = handle()};
      case kHandles:
        return {.pointer = pointers(handle(), handle())};
      case kOptions:
        return {.pointer = own(options_ = new_options(trip, text()), argument.destroy)};
      case kResult:
        break;
    }
    return {.pointer = pointers(this)};
  }

  const Function& function_;
  std::vector<Value> values_;
  std::vector<std::unique_ptr<void, void (*)(void*)>> owned_;
  std::vector<std::shared_ptr<void>> shared_;
  mcs_options* options_ = nullptr;
  bool spoilt_ = false;
  bool results_fit_ = true;
};

bool has_word(std::string_view text, std::string_view word) {
  const auto is_letter = [&](size_t at) {
    return at < text.size() && (std::isalnum(static_cast<unsigned char>(text[at])) || text[at] == '_');
  };
  for (size_t at = text.find(word); at != text.npos; at = text.find(word, at + 1)) {
    if (!is_letter(at - 1) && !is_letter(at + word.size())) return true;
  }
  return false;
}

// What is wrong with a call's outcome, if anything is.
const char* fault_of(const Function& function, mcs_status status, Outcome outcome, const char* name) {
  const std::string_view message = mcs_last_error();
  if (status == MCS_OK) return outcome == kRefused ? "it was accepted" : nullptr;
  if (outcome == kAccepted) return "it was refused";
  if (status < MCS_OK || status >= MCS_ERROR_INTERNAL) return "the status is wrong";
  if (!message.starts_with(function.name + std::string(": "))) return "the function is not named";
  if (outcome == kRefused && !has_word(message.substr(message.find(' ')), name))
    return "the argument is not named";
  return nullptr;
}

// A call may fill a table that stays for good, so only what is lost twice is a leak.
void check(Isolated& process, const Function& function, Outcome outcome, const char* name,
           const std::function<void(Call&)>& prepare) {
  for (int attempt = 0; attempt < 2; ++attempt) {
    const int64_t live = support::live_allocations();
    {
      Call call(function);
      prepare(call);
      const mcs_status status = call.make();
      if (const char* fault = fault_of(function, status, outcome, name))
        return process.complain(fault + (status == MCS_OK ? "" : std::string(" by ") + mcs_last_error()));
      if (!call.results_fit()) return process.complain("a result is not set as its status says");
    }
    if (support::live_allocations() == live) return;
  }
  process.complain("it leaks");
}

TEST(Sweep, EveryFunctionRefusesEachSpoiltArgumentByName) {
  for (const Function& function : std::span(kFunctions, kFunctionCount)) {
    EXPECT_TRUE(Isolated::run([&](Isolated& process) {
      if (std::string_view name = function.name;
          name.ends_with("_from_bytes") || name.ends_with("_load") || name.ends_with("_read"))
        on_a_trip(save_handles);
      process.begin(function.name);
      check(process, function, kAccepted, "", [](Call&) {});
      for (const Spoil* spoil = function.spoils; spoil->name != nullptr; ++spoil) {
        const char* name = function.arguments[spoil->argument].name;
        process.begin(mcs::concat(function.name, " with ", name, " = ", spoil->name), 20);
        check(process, function, spoil->outcome, name, [&](Call& call) { call.spoil(*spoil); });
      }
    }));
  }
}

using Setter = std::function<mcs_status(mcs_options*, const char* key)>;

// The first is of the wrong type for every key.
std::vector<Setter> bad_values(const std::string& type, const std::string& range) {
  std::vector<Setter> setters;
  const auto add = [&](auto set, auto... value) {
    setters.emplace_back([=](mcs_options* options, const char* key) { return set(options, key, value...); });
  };
  type == "text" ? add(mcs_options_set_int, 1) : add(mcs_options_set_text, "1");
  if (type == "int") {
    for (const int64_t value : {INT64_MIN, int64_t{-1}}) add(mcs_options_set_int, value);
    if (!range.ends_with("or more")) add(mcs_options_set_int, INT64_MAX);
  }
  if (type == "text") add(mcs_options_set_text, "");
  for (const double value : {mcs::kNaN, mcs::kInfinity, -mcs::kInfinity}) add(mcs_options_set_real, value);
  return setters;
}

// Each key goes to every function that knows it, under the method that its table is named after.
void sweep_key(Isolated& process, const std::string& table, const std::string& key,
               const std::vector<Setter>& setters) {
  int users = 0;
  for (const Function& function : std::span(kFunctions, kFunctionCount)) {
    const Spoil* spoil = function.spoils;
    while (spoil->name != nullptr &&
           (function.arguments[spoil->argument].role != kOptions || spoil->outcome != kAccepted))
      ++spoil;
    if (spoil->name == nullptr || std::string_view(function.name).ends_with("_destroy")) continue;
    process.begin(mcs::concat(function.name, " with the option ", key, " of ", table), 20);
    for (const std::string& method : {std::string(), table.substr(table.find('.') + 1)}) {
      const auto prepare = [&](const Setter& set, Call& call) {
        if (!method.empty()) ok(mcs_options_set_text(call.options(), "method", method.c_str()));
        ok(set(call.options(), key.c_str()));
      };
      Call probe(function);
      prepare(setters[0], probe);
      if (probe.make() != MCS_ERROR_OPTION)
        process.complain("a value of the wrong type is no MCS_ERROR_OPTION");
      if (!has_word(mcs_last_error(), mcs::concat(key, "\" was set as"))) continue;
      for (const Setter& set : setters)
        check(process, function, kRefused, key.c_str(), [&](Call& call) { prepare(set, call); });
      ++users;
      break;
    }
  }
  if (users == 0) process.complain("no function knows this key");
}

TEST(Sweep, EveryOptionRefusesBadValuesByName) {
  EXPECT_TRUE(Isolated::run([](Isolated& process) {
    on_a_trip(save_handles);
    std::istringstream lines(support::text(mcs_options_describe, ""));
    for (std::array<std::string, 6> row; lines.peek() != EOF;) {
      for (std::string& cell : row) std::getline(lines, cell, &cell == &row.back() ? '\n' : '\t');
      sweep_key(process, row[0], row[1], bad_values(row[2], row[4]));
    }
  }));
}

}  // namespace
