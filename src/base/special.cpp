#include "base/special.hpp"

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_fft_halfcomplex.h>
#include <gsl/gsl_fft_real.h>

#include <bit>

#include "base/checks.hpp"

namespace mcs {

double normal_quantile(double p) { return p >= 0 && p <= 1 ? gsl_cdf_ugaussian_Pinv(p) : kNaN; }

void circular_autocovariance(std::span<double> series) {
  const size_t n = series.size();
  if (!std::has_single_bit(n)) fail(Fault::internal, "a Fourier transform of length ", n);
  gsl_fft_real_radix2_transform(series.data(), 1, n);
  // Term k has its real part at k and its imaginary part at n - k; terms 0 and n / 2 are real.
  series[0] *= series[0];
  if (n > 1) series[n / 2] *= series[n / 2];
  for (size_t k = 1; k < n / 2; ++k) {
    series[k] = series[k] * series[k] + series[n - k] * series[n - k];
    series[n - k] = 0;
  }
  gsl_fft_halfcomplex_radix2_inverse(series.data(), 1, n);
}

}  // namespace mcs
