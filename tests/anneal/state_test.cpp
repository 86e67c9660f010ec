// Annealing over the user's own states.
#include <gmock/gmock.h>

#include <array>

#include "support/estimates.hpp"
#include "support/expect.hpp"

using namespace support;

namespace {

// A ring of spins, whose energy counts the bonds that differ from those of a planted pattern.
constexpr int64_t kSpins = 40;
using Spins = std::array<int8_t, kSpins>;

Spins planted() {
  Spins spins{};
  for (int i = 0; i < kSpins; ++i) spins[i] = static_cast<int8_t>(i * i % 7 % 2);
  return spins;
}

double bond(const Spins& spins, int64_t i) {
  static const Spins pattern = planted();
  const int64_t j = (i + 1) % kSpins;
  return spins[i] ^ spins[j] ^ pattern[i] ^ pattern[j];
}

int32_t ring_energy(int64_t, const void* state, double* energy, void*) {
  *energy = 0;
  for (int64_t i = 0; i < kSpins; ++i) *energy += bond(*static_cast<const Spins*>(state), i);
  return 0;
}

// `user` points to a factor on the change of energy, which is right if it is 1.
int32_t flip(mcs_stream* stream, int64_t, void* state, double* energy, void* user) {
  Spins& spins = *static_cast<Spins*>(state);
  int64_t i = 0;
  ok(mcs_draw_integer(stream, 0, kSpins - 1, 1, &i));
  const auto around = [&] { return bond(spins, i) + bond(spins, (i + kSpins - 1) % kSpins); };
  const double before = around();
  spins[i] ^= 1;
  *energy += *static_cast<double*>(user) * (around() - before);
  return 0;
}

Owned<mcs_estimate> anneal_ring(Spins& spins, int budget, double factor = 1) {
  return make<mcs_estimate>(mcs_anneal_state, kSpins, spins.data(), ring_energy, nullptr, flip, &factor,
                            stream(1), options({{"max_evaluations", budget}}));
}

TEST(AnnealState, FindsAPlantedGroundState) {
  Spins spins{};
  const auto estimate = anneal_ring(spins, 200'000);
  EXPECT_EQ(value(estimate).value, 0);
  for (int64_t i = 0; i < kSpins; ++i) EXPECT_EQ(bond(spins, i), 0);
  EXPECT_THAT(warning_codes(estimate), testing::IsEmpty());
}

TEST(AnnealState, KeepsToItsBudgetAndAnOptimalStart) {
  for (const int budget : {0, 1, 2, 3, 10, 50'000}) {
    Spins spins = planted();
    EXPECT_LE(info(anneal_ring(spins, budget), "evaluations"), budget);
    EXPECT_EQ(spins, planted());
  }
}

TEST(AnnealState, NoticesAWrongUpdateOfTheEnergy) {
  Spins spins{};
  const auto estimate = anneal_ring(spins, 50'000, 2);
  EXPECT_THAT(text(mcs_estimate_warning, estimate, 0, nullptr), testing::HasSubstr("neighbour callback"));
  double energy = 0;
  ring_energy(kSpins, spins.data(), &energy, nullptr);
  EXPECT_EQ(value(estimate).value, energy);
}

// The state is its own energy, usable from 0 up, and each move adds 2.5.
int32_t height(int64_t, const void* state, double* energy, void*) {
  *energy = *static_cast<const double*>(state);
  return *energy < 0 ? 1 : 0;
}

int32_t climb(mcs_stream*, int64_t, void* state, double* energy, void*) {
  *static_cast<double*>(state) += 2.5;
  *energy += 2.5;
  return 0;
}

TEST(AnnealState, AcceptsARiseOfTheTemperatureWithChanceOneOverE) {
  constexpr int kMoves = 200'000;
  double state = 0;
  const auto fixed = options({{"temperature", 2.5},
                              {"final_temperature", 2.5},
                              {"polish", 0},
                              {"restarts", 0},
                              {"max_evaluations", kMoves}});
  const auto estimate =
      make<mcs_estimate>(mcs_anneal_state, 8, &state, height, nullptr, climb, nullptr, stream(1), fixed);
  const double chance = std::exp(-1);
  EXPECT_NEAR(info(estimate, "acceptance"), chance, 4 * std::sqrt(chance * (1 - chance) / kMoves));
  EXPECT_THAT(warning_codes(estimate), testing::IsEmpty());
}

TEST(AnnealState, WalksOutOfAnUnusableStartOrSaysThatItCannot) {
  double state = -9;
  const auto run = [&](const OptionList& list) {
    return mcs_anneal_state(8, &state, height, nullptr, climb, nullptr, stream(1), options(list), nullptr);
  };
  EXPECT_TRUE(refused(run({{"max_evaluations", 4}}), MCS_ERROR_MODEL, "usable"));
  EXPECT_TRUE(refused(run({{"init", std::vector{1.0}}}), MCS_ERROR_OPTION, "init"));
  EXPECT_EQ(state, -9);
  ok(run({{"max_evaluations", 100}}));
  EXPECT_EQ(state, 1);
}

}  // namespace
