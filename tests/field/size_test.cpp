// What large fields cost, counted in table entries.
#include <numeric>

#include "graphical/field.hpp"
#include "graphical/field_sweep.hpp"
#include "small_fields.hpp"
#include "support/expect.hpp"

namespace {

using small_fields::lattice;
using small_fields::Values;

TEST(FieldSize, OverlappingBlocksGoToTheStrongestFactorsWithinABudget) {
  constexpr uint32_t kLeaves = 4200;
  Values edges;
  std::vector<double> couplings;
  for (uint32_t leaf = 1; leaf <= kLeaves; ++leaf) {
    edges.insert(edges.end(), {0, leaf});
    couplings.push_back(1 + leaf / 1000.0);
  }
  const mcs::LogGraph star = mcs::ising_field(kLeaves + 1, edges, couplings, {}).graph(1);
  const mcs::Blocks blocks(star, {}, mcs::kUsualBlockSize, false);
  EXPECT_LT(mcs::Sweeper(star, blocks).cost(),
            20 * mcs::Sweeper(star, mcs::Blocks(star, {}, 1, false)).cost());
  EXPECT_TRUE(blocks.together({0, kLeaves - 8}));  // the disjoint block takes five leaves
  EXPECT_FALSE(blocks.together({0, 1}));

  const mcs::LogGraph cube = mcs::ising_field(4096, lattice({16, 16, 16}, true), {}, {}).graph(1);
  const mcs::Blocks all(cube, {}, mcs::kUsualBlockSize, false);
  EXPECT_TRUE(
      std::ranges::all_of(cube.factors, [&](const auto& factor) { return all.together(factor.scope); }));
}

TEST(FieldSize, EqualTablesAreHeldOnce) {
  const Values edges = lattice({30, 30}, false);
  mcs::Field field = mcs::potts_field(900, 256, edges, {}, {});
  field.add_factor({0, 899}, field.log_factors[0].table->values);
  const mcs::LogGraph graph = field.graph(2);
  for (const auto* factors : {&std::as_const(field).log_factors, &graph.factors})
    EXPECT_EQ(std::ranges::count(*factors, factors->front().table, &mcs::LogFactor::table), 1741);

  std::vector<double> couplings(1740);
  std::iota(couplings.begin(), couplings.end(), 1.0);
  mcs_field* none = nullptr;
  EXPECT_TRUE(
      support::refused(mcs_field_potts(900, 256, 1740, edges.data(), couplings.data(), nullptr, &none),
                       MCS_ERROR_ARGUMENT, "114032640 entries (912 MB)"));
}

TEST(FieldSize, ASharedTableIsCutByEachFactorsOwnClamps) {
  using namespace small_fields;
  const auto field = make<mcs_field>(mcs_field_create, 4, Values{2, 3, 3, 2}.data());
  const std::vector table{0.1, 0.7, -0.4, 1.3, 0.0, 2.1};
  for (const Values& scope : {Values{0, 1}, Values{0, 2}, Values{1, 3}, Values{3, 2}})
    ok(mcs_field_add_factor(field, 2, scope.data(), table.data()));
  ok(mcs_field_clamp(field, 2, Values{0, 3}.data(), Values{1, 0}.data()));
  const Exact exact = enumerate({3, 3}, [&](const Values& x) {
    return table[3 + x[0]] + table[3 + x[1]] + table[2 * x[0]] + table[x[1]];
  });
  expect_log_z_both_ways(field, 1, exact.log_z);
}

TEST(FieldSize, ALadderThatMemoryWouldNotHoldIsRefused) {
  using namespace small_fields;
  const auto field = make<mcs_field>(mcs_field_potts, 2, 1024, 1, Values{0, 1}.data(), nullptr, nullptr);
  mcs_draws* none = nullptr;
  EXPECT_TRUE(refused(mcs_field_sample(field, stream(1), options({{"temperatures", 1000}}), &none),
                      MCS_ERROR_MEMORY, "8388 MB"));
}

// A list of these edges would take 14 GB.
TEST(FieldSize, EdgesAreCountedWithoutAList) {
  int64_t count = 0;
  support::ok(mcs_lattice_edges(26, Values(26, 2).data(), 1, 0, nullptr, &count));
  EXPECT_EQ(count, int64_t{26} << 25);
}

}  // namespace
