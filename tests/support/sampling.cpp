#include "support/sampling.hpp"

#include <algorithm>
#include <cmath>

namespace support {

Owned<mcs_draws> sample(const mcs_target* target, uint64_t seed, const OptionList& settings) {
  return make<mcs_draws>(mcs_sample, target, stream(seed), options(settings));
}

Shape shape(const mcs_draws* draws) {
  Shape result{};
  ok(mcs_draws_shape(draws, &result.chains, &result.length, &result.dim));
  return result;
}

std::vector<double> values(const mcs_draws* draws) {
  const auto [chains, length, dim] = shape(draws);
  std::vector<double> result(chains * length * dim);
  ok(mcs_draws_values(draws, std::ssize(result), result.data()));
  return result;
}

std::vector<double> trace(const mcs_draws* draws, const char* key) {
  std::vector<double> result(shape(draws).chains * shape(draws).length);
  ok(mcs_draws_trace(draws, key, std::ssize(result), result.data()));
  return result;
}

std::vector<double> tuning(const mcs_draws* draws, const char* key, int64_t chain) {
  int64_t count = 0;
  ok(mcs_draws_tuning(draws, chain, key, 0, nullptr, &count));
  std::vector<double> result(count);
  ok(mcs_draws_tuning(draws, chain, key, count, result.data(), nullptr));
  return result;
}

double stat(const mcs_draws* draws, int64_t parameter, const char* key) {
  double result = 0;
  ok(mcs_draws_stat(draws, parameter, key, &result));
  return result;
}

double info(const mcs_draws* draws, const char* key) {
  double result = 0;
  ok(mcs_draws_info(draws, MCS_ALL_CHAINS, key, &result));
  return result;
}

std::vector<int32_t> warning_codes(const mcs_draws* draws) {
  int64_t count = 0;
  ok(mcs_draws_warning_count(draws, &count));
  std::vector<int32_t> codes(count);
  for (int64_t i = 0; i < count; ++i) ok(mcs_draws_warning(draws, i, &codes[i], 0, nullptr, nullptr));
  return codes;
}

Owned<mcs_draws> mapped(const mcs_draws* draws,
                        const std::function<std::vector<double>(const double*)>& map) {
  const auto [chains, length, dim] = shape(draws);
  std::vector<double> all = values(draws);
  if (map) {
    std::vector<double> result;
    for (int64_t draw = 0; draw < chains * length; ++draw)
      std::ranges::copy(map(&all[draw * dim]), std::back_inserter(result));
    all = std::move(result);
  }
  return make<mcs_draws>(mcs_draws_create, chains, length, std::ssize(all) / (chains * length), all.data());
}

double smallest(const mcs_draws* draws, const char* key) {
  double least = INFINITY;
  for (int64_t i = 0; i < shape(draws).dim; ++i) {
    const double value = stat(draws, i, key);
    if (std::isnan(value) || value < least) least = value;
  }
  return least;
}

Discrepancy discrepancy(const mcs_draws* draws, const std::vector<Moments>& reference) {
  Discrepancy worst;
  const auto raise = [](double& largest, double difference, double error) {
    largest = std::max(largest, std::isnan(difference / error) ? INFINITY : std::abs(difference / error));
  };
  for (int64_t i = 0; i < std::ssize(reference); ++i) {
    const Moments& exact = reference[i];
    raise(worst.mean, stat(draws, i, "mean") - exact.mean,
          std::hypot(stat(draws, i, "mcse_mean"), exact.mcse_mean));
    // A reference sd from near-independent draws has about the error of their mean, up to a kurtosis of 5.
    raise(worst.sd, stat(draws, i, "sd") - exact.sd, std::hypot(stat(draws, i, "mcse_sd"), exact.mcse_mean));
  }
  return worst;
}

}  // namespace support
