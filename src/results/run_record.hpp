// What a sampler hands over besides its draws.
#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <vector>

#include "base/names.hpp"
#include "results/estimate.hpp"
#include "results/warning.hpp"

namespace mcs {

// Named quantities, with values[chain][draw][quantity].
struct Columns {
  Names names;
  std::vector<double> values;
};

// One number for each kept draw, values[chain][draw].
struct Trace {
  std::string key;
  std::vector<double> values;
};

// One number for each chain, and the rule that makes one number of them.
struct Fact {
  enum class Combine { sum, mean, smallest, largest };
  std::string key;
  Combine combine;
  std::vector<double> values;
};

template <class OfChain>
Fact fact_of_chains(const char* key, Fact::Combine combine, size_t chains, OfChain of_chain) {
  Fact fact{key, combine, {}};
  for (size_t chain = 0; chain < chains; ++chain) fact.values.push_back(static_cast<double>(of_chain(chain)));
  return fact;
}

// Option keys with the values that reproduce a chain's tuning.
using Tuning = std::map<std::string, std::vector<double>, std::less<>>;

// Empty for draws that came from elsewhere.
struct RunRecord {
  std::string method;   // the option's value, such as "nuts"
  std::string details;  // for people, such as "dense metric"
  std::string advice;   // the likely cause, should the chains turn out to have mixed slowly
  int64_t thin = 1;
  bool free_scale = true;     // whether the trace "log_density" is the target's, over its free coordinates
  bool has_prior = false;     // whether the target was only the likelihood
  std::vector<Trace> traces;  // "log_density" first
  std::vector<Fact> facts;
  std::vector<Tuning> tuning;                                    // one for each chain
  bool dense_metric = false;                                     // in the first chain's tuning
  std::vector<std::pair<std::string_view, Estimate>> estimates;  // the keys are literals
  // From reversible jump: each model's parameters. The draws' first parameter is then the model, and only it
  // is checked.
  std::vector<Names> models;
  std::vector<Warning> warnings;  // those that only the sampler can see
  // For discrete states, which may rightly be constant or rare: the method's warnings are the whole verdict.
  bool self_checked = false;

  // Adds a fact that counts something in each chain, and returns the total.
  template <class OfChain>
  int64_t add_count(const char* key, size_t chains, OfChain of_chain) {
    facts.push_back(fact_of_chains(key, Fact::Combine::sum, chains, of_chain));
    int64_t total = 0;
    for (const double count : facts.back().values) total += static_cast<int64_t>(count);
    return total;
  }
};

}  // namespace mcs
