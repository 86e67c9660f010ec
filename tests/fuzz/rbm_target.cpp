// Fuzzes mcs_rbm_from_bytes.
#include <limits>

#include "fuzz/harness.hpp"

namespace fuzz {
namespace {

Seeds rbm_seeds() {
  Seeds seeds;
  for (const auto& [visible, hidden] : {std::pair(1, 1), {2, 5}, {9, 2}}) {
    const auto rbm = make<mcs_rbm>(mcs_rbm_create, visible, hidden, support::stream(1));
    seeds.push_back(bytes_of(mcs_rbm_to_bytes, rbm));
  }
  return seeds;
}

void exercise_rbm(const Owned<mcs_rbm>& rbm) {
  constexpr int64_t kRows = 2;
  int64_t visible = 0;
  int64_t hidden = 0;
  ok(mcs_rbm_shape(rbm, &visible, &hidden));
  std::vector<double> data(kRows * visible);
  for (size_t i = 0; i < data.size(); i += 3) data[i] = 1;
  std::vector<double> features(kRows * hidden);
  std::vector<double> rows(data.size());
  ok(mcs_rbm_features(rbm, kRows, data.data(), features.data()));
  for (const double p : features) demand(p >= 0 && p <= 1, "a feature is a probability");
  ok(mcs_rbm_free_energy(rbm, kRows, data.data(), rows.data()));
  ok(mcs_rbm_log_pseudo_likelihood(rbm, kRows, data.data(), rows.data()));
  int64_t count = 0;
  ok(mcs_rbm_warning_count(rbm, &count));

  const auto stream = support::stream(1);
  const auto brief = support::options({{"steps", 2}});
  attempt(mcs_rbm_draw(rbm, kRows, nullptr, stream, brief, rows.data()));
  std::vector<double> partial = data;
  partial[0] = std::numeric_limits<double>::quiet_NaN();
  attempt(mcs_rbm_complete(rbm, kRows, partial.data(), stream, brief, rows.data(), nullptr));
  inspect(try_make<mcs_estimate>(mcs_rbm_log_partition, rbm, stream, nullptr));
  inspect(
      try_make<mcs_estimate>(mcs_rbm_log_partition, rbm, stream,
                             support::options({{"method", "ais"}, {"particles", 4}, {"temperatures", 3}})));
  attempt(mcs_rbm_train(rbm, kRows, data.data(), stream, support::options({{"epochs", 2}, {"chains", 2}})));
}

bool use_rbm(const std::string& bytes) {
  return load_and_use(mcs_rbm_from_bytes, mcs_rbm_to_bytes, bytes, exercise_rbm);
}

}  // namespace

const Target kRbm{"rbm", rbm_seeds, use_rbm};

}  // namespace fuzz
