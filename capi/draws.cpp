// The C functions of draws.h.
#include <optional>
#include <vector>

#include "base/files.hpp"
#include "draws_handle.hpp"
#include "estimate_handle.hpp"
#include "results/run_facts.hpp"
#include "results/stan_csv.hpp"
#include "results/summary.hpp"
#include "warnings.hpp"

using namespace mcs;
using namespace mcs::capi;

namespace {

const Draws& draws_of(const mcs_draws* draws) { return checked("draws", draws).value; }

size_t parameter_index(const Draws& draws, int64_t parameter) {
  return require_index("parameter", parameter, draws.dim());
}

std::optional<size_t> chain_or_all(const Draws& draws, int64_t chain) {
  if (chain == MCS_ALL_CHAINS) return std::nullopt;
  require(chain >= 0 && static_cast<size_t>(chain) < draws.chains(), "chain", chain,
          concat("from 0 to ", draws.chains() - 1, ", or MCS_ALL_CHAINS"));
  return chain;
}

void copy_out(std::span<const double> values, int64_t capacity, double* out) {
  std::ranges::copy(values, buffer("out", out, capacity, values.size()).begin());
}

}  // namespace

mcs_status mcs_draws_create(int64_t chains, int64_t length, int64_t dim, const double* values,
                            mcs_draws** out) {
  return construct(__func__, out, [&] {
    require_count("chains", chains, 1);
    require_count("length", length);
    require_count("dim", dim, 1);
    const size_t points = checked_product("chains * length", chains, length);
    const auto given = array("values", values, checked_product("chains * length * dim", points, dim));
    return Draws(chains, length, {Names("x", dim), {given.begin(), given.end()}}, {Names("derived", 0), {}},
                 {});
  });
}

void mcs_draws_destroy(mcs_draws* draws) { destroy(draws); }

mcs_status mcs_draws_shape(const mcs_draws* draws, int64_t* chains, int64_t* length, int64_t* dim) {
  return guarded(__func__, [&] {
    const Draws& self = draws_of(draws);
    store_optional(chains, self.chains());
    store_optional(length, self.length());
    store_optional(dim, self.dim());
  });
}

mcs_status mcs_draws_values(const mcs_draws* draws, int64_t capacity, double* out) {
  return guarded(__func__, [&] { copy_out(draws_of(draws).parameters().values, capacity, out); });
}

mcs_status mcs_draws_derived(const mcs_draws* draws, mcs_draws** out) {
  return construct(__func__, out, [&] { return draws_of(draws).derived_draws(); });
}

mcs_status mcs_draws_set_name(mcs_draws* draws, int64_t first, int64_t count, const char* name) {
  return guarded(__func__,
                 [&] { checked("draws", draws).value.set_name(first, count, text_argument("name", name)); });
}

mcs_status mcs_draws_name(const mcs_draws* draws, int64_t parameter, int64_t capacity, char* text,
                          int64_t* length) {
  return guarded(__func__, [&] {
    const Draws& self = draws_of(draws);
    store_text(self.name(parameter_index(self, parameter)), capacity, text, length);
  });
}

mcs_status mcs_draws_stat(const mcs_draws* draws, int64_t parameter, const char* key, double* out) {
  return guarded(__func__, [&] {
    const Draws& self = draws_of(draws);
    const size_t index = parameter_index(self, parameter);
    const auto statistic = statistic_named(text_argument("key", key));
    *non_null("out", out) = self.diagnostics(index).*statistic;
  });
}

mcs_status mcs_draws_quantile(const mcs_draws* draws, int64_t parameter, int64_t n, const double* p,
                              double* out, double* std_error) {
  return guarded(__func__, [&] {
    const Draws& self = draws_of(draws);
    const size_t index = parameter_index(self, parameter);
    const auto probabilities = array("p", p, require_count("n", n));
    for (int64_t i = 0; i < n; ++i) require_probability(concat("p[", i, "]"), probabilities[i]);
    quantiles({self.series(index), self.chains()}, probabilities, array("out", out, n),
              array("std_error", std_error, std_error == nullptr ? 0 : n));
  });
}

mcs_status mcs_draws_autocorrelation(const mcs_draws* draws, int64_t parameter, int64_t n, double* out) {
  return guarded(__func__, [&] {
    const Draws& self = draws_of(draws);
    const size_t index = parameter_index(self, parameter);
    const size_t lags = require_count("n", n, 0, static_cast<int64_t>(self.length()));
    autocorrelations({self.series(index), self.chains()}, array("out", out, lags));
  });
}

mcs_status mcs_draws_trace(const mcs_draws* draws, const char* key, int64_t capacity, double* out) {
  return guarded(__func__, [&] {
    const Draws& self = draws_of(draws);
    copy_out(require_trace(self.record(), text_argument("key", key)), capacity, out);
  });
}

mcs_status mcs_draws_info(const mcs_draws* draws, int64_t chain, const char* key, double* out) {
  return guarded(__func__, [&] {
    const Draws& self = draws_of(draws);
    const auto which = chain_or_all(self, chain);
    *non_null("out", out) =
        value_of(require_fact(self.record(), self.chains(), text_argument("key", key)), which);
  });
}

mcs_status mcs_draws_tuning(const mcs_draws* draws, int64_t chain, const char* key, int64_t capacity,
                            double* out, int64_t* count) {
  return guarded(__func__, [&] {
    const Draws& self = draws_of(draws);
    const size_t index = require_index("chain", chain, self.chains());
    store_sized(require_tuning(self.record(), index, text_argument("key", key)), "out", capacity, out, count);
  });
}

mcs_status mcs_draws_warning_count(const mcs_draws* draws, int64_t* out) {
  return guarded(__func__, [&] { *non_null("out", out) = std::ssize(draws_of(draws).warnings()); });
}

mcs_status mcs_draws_warning(const mcs_draws* draws, int64_t index, int32_t* code, int64_t capacity,
                             char* text, int64_t* length) {
  return guarded(__func__,
                 [&] { store_warning(draws_of(draws).warnings(), index, code, capacity, text, length); });
}

mcs_status mcs_draws_summary(const mcs_draws* draws, int64_t capacity, char* text, int64_t* length) {
  return guarded(__func__, [&] { store_text(summary(draws_of(draws)), capacity, text, length); });
}

mcs_status mcs_draws_print(const mcs_draws* draws) {
  return guarded(__func__, [&] { print_text(summary(draws_of(draws))); });
}

mcs_status mcs_draws_write_csv(const mcs_draws* draws, int64_t chain, const char* path) {
  return guarded(__func__, [&] {
    const Draws& self = draws_of(draws);
    write_stan_csv(self, chain_or_all(self, chain), text_argument("path", path));
  });
}

mcs_status mcs_draws_estimate(const mcs_draws* draws, const char* key, mcs_estimate** out) {
  return construct(__func__, out,
                   [&] { return require_estimate(draws_of(draws).record(), text_argument("key", key)); });
}
