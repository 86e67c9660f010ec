// Building, reading, writing and inspecting Bayesian networks.
#include "graphical/bif.hpp"
#include "graphical/network_building.hpp"
#include "network_handle.hpp"

using namespace mcs;
using namespace mcs::capi;

namespace {

Network& unshared(mcs_network* network) {
  std::shared_ptr<Network>& value = checked("network", network).value;
  if (value.use_count() > 1) value = std::make_shared<Network>(*value);
  return *value;
}

const Network& viewed(const mcs_network* network) { return *checked("network", network).value; }

const Network::Variable& variable_of(const mcs_network* network, int64_t variable) {
  const auto& variables = viewed(network).variables;
  return variables[require_index("variable", variable, variables.size())];
}

}  // namespace

mcs_status mcs_network_create(mcs_network** out) {
  return construct(__func__, out, [] { return std::make_shared<Network>(); });
}

void mcs_network_destroy(mcs_network* network) { destroy(network); }

mcs_status mcs_network_add_variable(mcs_network* network, const char* name, int64_t states,
                                    int64_t parent_count, const int64_t* parents, const double* table,
                                    int64_t* out) {
  return guarded(__func__, [&] {
    Network& value = unshared(network);
    const std::string_view title = text_argument("name", name);
    require_count("states", states, 1, kMostStates);
    Scope scope;
    for (const int64_t parent :
         array("parents", parents, require_count("parent_count", parent_count, 0, kMostParents))) {
      const std::string label = concat("parents[", scope.size(), "]");
      scope.push_back(static_cast<uint32_t>(require_index(label, parent, value.variables.size())));
    }
    const auto values = array("table", table, new_table_size(value, states, scope));
    store_optional(out, add_variable(value, title, states, scope, values));
  });
}

mcs_status mcs_network_set_state_name(mcs_network* network, int64_t state, const char* name) {
  return guarded(__func__, [&] {
    Network& value = unshared(network);
    set_state_name(value, require_index("state", state, value.state_count()), text_argument("name", name));
  });
}

mcs_status mcs_network_read(const char* path, mcs_network** out) {
  return construct(__func__, out,
                   [&] { return std::make_shared<Network>(read_bif(text_argument("path", path))); });
}

mcs_status mcs_network_from_bytes(int64_t size, const void* bytes, mcs_network** out) {
  return construct(__func__, out, [&] {
    const auto text = array("bytes", static_cast<const char*>(bytes), require_count("size", size));
    return std::make_shared<Network>(parse_bif({text.data(), text.size()}));
  });
}

mcs_status mcs_network_write(const mcs_network* network, const char* path) {
  return guarded(__func__, [&] { write_bif(viewed(network), text_argument("path", path)); });
}

mcs_status mcs_network_to_bytes(const mcs_network* network, int64_t capacity, void* bytes, int64_t* size) {
  return guarded(__func__, [&] {
    store_sized<char>(bif_text(viewed(network)), "bytes", capacity, static_cast<char*>(bytes), size);
  });
}

mcs_status mcs_network_shape(const mcs_network* network, int64_t* variables, int64_t* states) {
  return guarded(__func__, [&] {
    const Network& value = viewed(network);
    store_optional(variables, value.variables.size());
    store_optional(states, value.state_count());
  });
}

mcs_status mcs_network_find_variable(const mcs_network* network, const char* variable, int64_t* out) {
  return guarded(__func__, [&] {
    *non_null("out", out) = find_variable(viewed(network), text_argument("variable", variable));
  });
}

mcs_status mcs_network_find_state(const mcs_network* network, const char* variable, const char* state,
                                  int64_t* out) {
  return guarded(__func__, [&] {
    *non_null("out", out) = static_cast<int64_t>(
        find_state(viewed(network), text_argument("variable", variable), text_argument("state", state)));
  });
}

mcs_status mcs_network_variable_name(const mcs_network* network, int64_t variable, int64_t capacity,
                                     char* text, int64_t* length) {
  return guarded(__func__, [&] { store_text(variable_of(network, variable).name, capacity, text, length); });
}

mcs_status mcs_network_state_name(const mcs_network* network, int64_t state, int64_t capacity, char* text,
                                  int64_t* length) {
  return guarded(__func__, [&] {
    const Network& value = viewed(network);
    store_text(state_name(value, require_index("state", state, value.state_count())), capacity, text, length);
  });
}

mcs_status mcs_network_states(const mcs_network* network, int64_t variable, int64_t* first, int64_t* count) {
  return guarded(__func__, [&] {
    const Network::Variable& value = variable_of(network, variable);
    store_optional(first, value.first_state);
    store_optional(count, value.state_names.size());
  });
}

mcs_status mcs_network_parents(const mcs_network* network, int64_t variable, int64_t capacity, int64_t* out,
                               int64_t* count) {
  return guarded(__func__, [&] {
    const auto parents = variable_of(network, variable).parents();
    store_sized<int64_t>(std::vector<int64_t>(parents.begin(), parents.end()), "out", capacity, out, count);
  });
}

mcs_status mcs_network_table(const mcs_network* network, int64_t variable, int64_t capacity, double* out,
                             int64_t* count) {
  return guarded(__func__, [&] {
    store_sized<double>(variable_of(network, variable).table.values, "out", capacity, out, count);
  });
}
