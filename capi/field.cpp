#include "mcsample/field.h"

#include <memory>
#include <numeric>

#include "draws_handle.hpp"
#include "estimate_handle.hpp"
#include "graphical/field_methods.hpp"
#include "options_handle.hpp"
#include "stream_handle.hpp"

using namespace mcs;
using namespace mcs::capi;

// A running call shares the field, so that its callbacks may change or destroy the handle.
struct mcs_field : Handle<Kind::field> {
  std::shared_ptr<Field> value;
};

namespace {

// The table of a pair stays within the limit on all tables.
constexpr int64_t kMostPottsStates = 8192;

std::shared_ptr<const Field> field_of(const mcs_field* field) { return checked("field", field).value; }

Field& changeable(mcs_field* field) {
  std::shared_ptr<Field>& value = checked("field", field).value;
  if (value.use_count() > 1) value = std::make_shared<Field>(*value);
  return *value;
}

size_t variable_count(int64_t variables) {
  return require_count("variables", variables, 1, kMostFieldVariables);
}

std::span<const int64_t> edges_of(int64_t n, const int64_t* edges) {
  return array("edges", edges, checked_product("n * 2", require_count("n", n), 2));
}

std::span<const double> unless_null(const double* values, size_t size) {
  return {values, values == nullptr ? 0 : size};
}

}  // namespace

mcs_status mcs_field_create(int64_t variables, const int64_t* states, mcs_field** out) {
  return construct(__func__, out, [&] {
    return std::make_shared<Field>(array("states", states, variable_count(variables)));
  });
}

void mcs_field_destroy(mcs_field* field) { destroy(field); }

mcs_status mcs_field_ising(int64_t variables, int64_t n, const int64_t* edges, const double* couplings,
                           const double* external, mcs_field** out) {
  return construct(__func__, out, [&] {
    const size_t count = variable_count(variables);
    const auto pairs = edges_of(n, edges);
    return std::make_shared<Field>(
        ising_field(count, pairs, unless_null(couplings, pairs.size() / 2), unless_null(external, count)));
  });
}

mcs_status mcs_field_potts(int64_t variables, int64_t states, int64_t n, const int64_t* edges,
                           const double* couplings, const double* external, mcs_field** out) {
  return construct(__func__, out, [&] {
    const size_t count = variable_count(variables);
    const size_t colours = require_count("states", states, 1, kMostPottsStates);
    const auto pairs = edges_of(n, edges);
    return std::make_shared<Field>(potts_field(count, colours, pairs,
                                               unless_null(couplings, pairs.size() / 2),
                                               unless_null(external, count * colours)));
  });
}

mcs_status mcs_lattice_edges(int64_t dim, const int64_t* sides, int32_t periodic, int64_t max_edges,
                             int64_t* out, int64_t* count) {
  return guarded(__func__, [&] {
    const auto lengths = array("sides", sides, require_count("dim", dim, 1));
    const size_t edges = lattice_edge_count(lengths, periodic != 0);
    store_optional(count, edges);
    if (require_count("max_edges", max_edges, 0, INT64_MAX) == 0) return;
    if (static_cast<size_t>(max_edges) < edges)
      fail(Fault::capacity, "max_edges is ", max_edges, "; out needs room for ", edges);
    lattice_edges(lengths, periodic != 0, array("out", out, edges).data());
  });
}

mcs_status mcs_field_add_factor(mcs_field* field, int64_t count, const int64_t* variables,
                                const double* log_table) {
  return guarded(__func__, [&] {
    Field& model = changeable(field);
    const Scope scope = model.scope_of(array("variables", variables, require_count("count", count, 1)));
    model.add_factor(scope, array("log_table", log_table, model.size_of_table(scope)));
  });
}

mcs_status mcs_field_add_block(mcs_field* field, int64_t count, const int64_t* variables) {
  return guarded(__func__, [&] {
    Field& model = changeable(field);
    model.blocks.push_back(model.scope_of(array("variables", variables, require_count("count", count, 1))));
  });
}

mcs_status mcs_field_clamp(mcs_field* field, int64_t count, const int64_t* variables, const int64_t* values) {
  return guarded(__func__, [&] {
    Field& model = changeable(field);
    const auto which = array("variables", variables, require_count("count", count));
    model.clamp(which, array("values", values, which.size()));
  });
}

mcs_status mcs_field_set_derived(mcs_field* field, int64_t count, mcs_derived_fn derived, void* user) {
  return guarded(__func__, [&] {
    Field& model = changeable(field);
    Names names("derived", require_count("count", count, 1));
    model.statistics.compute = [dim = std::ssize(model.states), function = non_null("derived", derived),
                                user](Stream& stream, const double* x, std::span<double> values) {
      mcs_stream lent = lend(stream);
      std::ranges::fill(values, kNaN);
      const int32_t result =
          call_user("derived", function, &lent, dim, x, std::ssize(values), values.data(), user);
      if (!usable("derived", result, x, dim)) std::ranges::fill(values, kNaN);
    };
    if (names.size() != model.statistics.names.size()) model.statistics.names = std::move(names);
  });
}

mcs_status mcs_field_set_derived_name(mcs_field* field, int64_t first, int64_t count, const char* name) {
  return guarded(__func__,
                 [&] { changeable(field).statistics.names.set(first, count, text_argument("name", name)); });
}

mcs_status mcs_field_shape(const mcs_field* field, int64_t* variables, int64_t* states) {
  return guarded(__func__, [&] {
    const auto shared = field_of(field);
    store_optional(variables, shared->states.size());
    store_optional(states, std::accumulate(shared->states.begin(), shared->states.end(), int64_t{0}));
  });
}

mcs_status mcs_field_sample(const mcs_field* field, mcs_stream* stream, const mcs_options* options,
                            mcs_draws** out) {
  return construct(__func__, out, [&] {
    const auto shared = field_of(field);
    return sample_field(*shared, stream_of(stream), options_or_defaults(options));
  });
}

mcs_status mcs_field_log_partition(const mcs_field* field, mcs_stream* stream, const mcs_options* options,
                                   mcs_estimate** out) {
  return construct(__func__, out, [&] {
    const auto shared = field_of(field);
    return field_log_partition(*shared, stream_of(stream), options_or_defaults(options));
  });
}
