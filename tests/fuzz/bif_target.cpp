// Fuzzes mcs_network_from_bytes.
#include <algorithm>
#include <cmath>

#include "fuzz/harness.hpp"

namespace fuzz {
namespace {

// Between them these have every form of name, remark and table.
constexpr const char* kLawn = R"(network "a lawn" { property version 1; }
variable rain { type discrete [ 2 ] { yes, no }; property position = (1, 2); }
variable "the hose" { type discrete[3] { off, "half on", on }; }
variable wet { type discrete { a(1), b }; } // a remark
probability ( rain ) { table 0.2, 0.8; }
probability ( "the hose" | rain ) { table 1 0.5 0 0.25 0 2.5e-1; }
/* another */
probability ( wet | rain, "the hose" ) { (no, off) 0, 1; (yes, "half on") 1, 0; default 0.9, 0.1; }
)";
constexpr const char* kLevels = R"(probability (b a) { (very low) 1; (high) +1.0; }
variable a { type discrete [ 2 ] = { very low, high }; }
variable b { type discrete [ 1 ] { caf)"
                                "\xE9"
                                R"( }; }
probability (a) { 0.5 0.5 }
)";

Seeds bif_seeds() {
  std::string utf16 = "\xFF\xFE";
  for (const char letter : std::string(kLevels)) (utf16 += letter) += '\0';
  return {kLawn, kLevels, utf16,
          bytes_of(mcs_network_to_bytes, loaded<mcs_network>(mcs_network_from_bytes, kLawn))};
}

template <class Item>
std::vector<Item> items_of(mcs_status (*read)(const mcs_network*, int64_t, int64_t, Item*, int64_t*),
                           const mcs_network* network, int64_t variable) {
  int64_t count = 0;
  ok(read(network, variable, 0, nullptr, &count));
  std::vector<Item> items(count);
  ok(read(network, variable, count, items.data(), nullptr));
  return items;
}

void check_round_trip(const Owned<mcs_network>& network, int64_t variables, int64_t states) {
  const std::string written = bytes_of(mcs_network_to_bytes, network);
  const auto copy = make<mcs_network>(mcs_network_from_bytes, std::ssize(written), written.data());
  const auto same_name = [&](auto name, int64_t i) {
    return support::text(name, network, i) == support::text(name, copy, i);
  };
  for (int64_t s = 0; s < states; ++s) demand(same_name(mcs_network_state_name, s), "states read back");
  for (int64_t v = 0; v < variables; ++v) {
    demand(same_name(mcs_network_variable_name, v), "variables read back");
    demand(items_of(mcs_network_parents, network, v) == items_of(mcs_network_parents, copy, v),
           "parents read back");
    demand(std::ranges::equal(items_of(mcs_network_table, network, v), items_of(mcs_network_table, copy, v),
                              [](double a, double b) { return a >= 0 && std::abs(a - b) < 1e-14; }),
           "probabilities read back");
  }
}

bool use_bif(const std::string& bytes) {
  // One `default` may rightly fill a table of millions, which is too slow to go on with.
  constexpr int64_t kLargestUsed = 4096;
  const auto network = loaded<mcs_network>(mcs_network_from_bytes, bytes);
  if (!network) return false;
  int64_t variables = 0;
  int64_t states = 0;
  ok(mcs_network_shape(network, &variables, &states));
  for (int64_t v = 0; v < variables; ++v) {
    int64_t entries = 0;
    ok(mcs_network_table(network, v, 0, nullptr, &entries));
    if (entries > kLargestUsed) return true;
  }
  check_round_trip(network, variables, states);

  const auto stream = support::stream(1);
  std::vector<int64_t> row(variables);
  ok(mcs_network_draw(network, stream, 0, nullptr, 1, row.data()));
  const int64_t observed = states - 1;
  // The choice depends on the input alone, so that a finding can be replayed.
  const std::array methods = {"auto", "likelihood_weighting", "rejection", "gibbs"};
  const auto options =
      support::options({{"method", methods[bytes.size() % methods.size()]}, {"max_evaluations", 256}});
  mcs_estimate* marginals = nullptr;
  attempt(mcs_network_infer(network, 1, &observed, stream, options, &marginals, nullptr));
  inspect(Owned<mcs_estimate>(marginals));
  return true;
}

}  // namespace

const Target kBif{"bif", bif_seeds, use_bif, false};

}  // namespace fuzz
