// A C++ host: samples normal(3, 1), and prints the mean with its standard error.
#include <mcsample/mcsample.h>

#include <iostream>
#include <stdexcept>

int main() {
  const auto normal = [](int64_t, const double* x, double* gradient, double* log_density, void*) -> int32_t {
    gradient[0] = 3 - x[0];
    *log_density = -gradient[0] * gradient[0] / 2;
    return 0;
  };
  double estimate = 0;
  double error = 0;
  mcs_target* target = nullptr;
  mcs_stream* stream = nullptr;
  mcs_draws* draws = nullptr;
  if (mcs_target_create(1, &target) || mcs_target_set_gradient(target, normal, nullptr) ||
      mcs_stream_create(1, 0, &stream) || mcs_sample(target, stream, nullptr, &draws) ||
      mcs_draws_stat(draws, 0, "mean", &estimate) || mcs_draws_stat(draws, 0, "mcse_mean", &error)) {
    std::cerr << mcs_last_error() << '\n';
    return 1;
  }
  std::cout << estimate << ' ' << error << '\n';

  // The host's exception must be caught inside the library.
  const auto throwing = [](int64_t, const double*, double*, double*, void*) -> int32_t {
    throw std::runtime_error("from the host");
  };
  mcs_target_set_gradient(target, throwing, nullptr);
  return mcs_sample(target, stream, nullptr, &draws) != MCS_ERROR_STOPPED;
}
