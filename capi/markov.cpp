#include "mcsample/markov.h"

#include "mcmc/finite_chain.hpp"
#include "stream_handle.hpp"
#include "warnings.hpp"

using namespace mcs;
using namespace mcs::capi;

struct mcs_markov : Handle<Kind::markov> {
  FiniteChain value;
};

namespace {

const FiniteChain& chain_of(const mcs_markov* markov) { return checked("markov", markov).value; }

}  // namespace

mcs_status mcs_markov_create(int64_t states, int64_t count, const double* matrices, mcs_markov** out) {
  return construct(__func__, out, [&] {
    const size_t n = require_count("states", states, 1);
    const size_t size = checked_product("count * states * states", require_count("count", count, 1),
                                        checked_product("states * states", n, n));
    return FiniteChain(n, array("matrices", matrices, size));
  });
}

void mcs_markov_destroy(mcs_markov* markov) { destroy(markov); }

mcs_status mcs_markov_shape(const mcs_markov* markov, int64_t* states, int64_t* count) {
  return guarded(__func__, [&] {
    store_optional(states, chain_of(markov).states());
    store_optional(count, chain_of(markov).matrix_count());
  });
}

mcs_status mcs_markov_draw(const mcs_markov* markov, mcs_stream* stream, int64_t start, int64_t n,
                           int64_t* out) {
  return guarded(__func__, [&] {
    const FiniteChain& chain = chain_of(markov);
    chain.simulate(stream_of(stream), require_index("start", start, chain.states()),
                   array("out", out, require_count("n", n)));
  });
}

mcs_status mcs_markov_distribution(const mcs_markov* markov, const double* initial, int64_t steps,
                                   double* out) {
  return guarded(__func__, [&] {
    const FiniteChain& chain = chain_of(markov);
    non_null("out", out);
    std::ranges::copy(chain.distribution(array("initial", initial, chain.states()),
                                         require_count("steps", steps, 0, INT64_MAX)),
                      out);
  });
}

mcs_status mcs_markov_stationary(const mcs_markov* markov, double* out) {
  return guarded(__func__, [&] { std::ranges::copy(chain_of(markov).stationary(), non_null("out", out)); });
}

mcs_status mcs_markov_mixing_time(const mcs_markov* markov, double distance, double* out) {
  return guarded(__func__, [&] { *non_null("out", out) = chain_of(markov).mixing_time(distance); });
}

mcs_status mcs_markov_info(const mcs_markov* markov, const char* key, double* out) {
  return guarded(__func__, [&] { *non_null("out", out) = chain_of(markov).fact(text_argument("key", key)); });
}

mcs_status mcs_markov_warning_count(const mcs_markov* markov, int64_t* out) {
  return guarded(__func__, [&] { *non_null("out", out) = std::ssize(chain_of(markov).warnings()); });
}

mcs_status mcs_markov_warning(const mcs_markov* markov, int64_t index, int32_t* code, int64_t capacity,
                              char* text, int64_t* length) {
  return guarded(__func__,
                 [&] { store_warning(chain_of(markov).warnings(), index, code, capacity, text, length); });
}
