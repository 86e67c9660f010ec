// Categorical and multivariate normal draws beside GSL, Boost, libstdc++ and NumPy: ns per value or point.
#include <gsl/gsl_randist.h>
#include <gsl/gsl_rng.h>

#include <boost/random/discrete_distribution.hpp>
#include <boost/random/normal_distribution.hpp>
#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <pcg_random.hpp>
#include <random>

#include "base/matrix.hpp"
#include "support/handles.hpp"
#include "timing.hpp"

// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" void dtrmm_(const char*, const char*, const char*, const char*, const int*, const int*,
                       const double*, const double*, const int*, double*, const int*, size_t, size_t, size_t,
                       size_t);

namespace {

// The shortest time of a statement, with g a generator and n and k defined. NaN if NumPy is missing.
double numpy_seconds(int64_t n, int64_t k, const std::string& setup, const std::string& statement) {
  const char* python = std::getenv("PYTHON");
  const std::string command =
      std::string(python != nullptr ? python : "/usr/bin/python3") +
      " -c 'import numpy as np, timeit; g = np.random.Generator(np.random.SFC64(1)); n, k = " +
      std::to_string(n) + ", " + std::to_string(k) + "; " + setup +
      "; print(min(timeit.repeat(lambda: " + statement + ", number=1, repeat=30)))'";
  double seconds = std::nan("");
  if (FILE* pipe = popen(command.c_str(), "r")) {
    if (std::fscanf(pipe, "%lf", &seconds) != 1) std::puts("NumPy did not run");
    pclose(pipe);
  }
  return seconds;
}

// The first contender is mcsample.
void race(const char* name, int64_t size, int64_t n, const std::vector<bench::Contender>& contenders,
          double numpy = std::nan("")) {
  const std::vector<double> seconds = bench::best_seconds(contenders, 40);
  const double unit = 1e9 / static_cast<double>(n);
  std::printf("%-12s %6ld", name, size);
  for (size_t i = 0; i < seconds.size(); ++i)
    std::printf("  %s %.2f", contenders[i].name.c_str(), unit * seconds[i]);
  if (!std::isnan(numpy)) std::printf("  NumPy %.2f", unit * numpy);
  std::printf("  ratio %.2f\n",
              std::fmin(numpy, *std::min_element(seconds.begin() + 1, seconds.end())) / seconds[0]);
}

template <class T, class Distribution>
std::function<void()> with_pcg(std::vector<T>& out, Distribution distribution) {
  return [&out, distribution, pcg = pcg64_fast(1)]() mutable {
    pcg64_fast local = pcg;  // so that its state stays in registers
    for (T& x : out) x = distribution(local);
    pcg = local;
  };
}

// The peers' tables are built outside the timing. The direct fill builds its own inside it.
void categorical(mcs_stream* stream, gsl_rng* rng, int64_t k) {
  constexpr int64_t kFill = 16384;
  std::vector<double> weights(k);
  mcs_draw_exponential(stream, 1, k, weights.data());
  std::vector<int64_t> out(kFill);
  std::vector<double> reals(kFill);
  const auto law = support::make<mcs_dist>(mcs_dist_categorical, k, weights.data());
  gsl_ran_discrete_t* table = gsl_ran_discrete_preproc(k, weights.data());
  race("categorical", k, kFill,
       {{"dist", [&] { mcs_dist_draw(law, stream, kFill, reals.data()); }},
        {"GSL",
         [&] {
           for (int64_t& x : out) x = static_cast<int64_t>(gsl_ran_discrete(rng, table));
         }},
        {"Boost", with_pcg(out, boost::random::discrete_distribution<int>(weights))},
        {"libstdc++", with_pcg(out, std::discrete_distribution<int>(weights.begin(), weights.end()))}},
       numpy_seconds(kFill, k, "w = g.exponential(size=k); w /= w.sum()", "g.choice(k, n, p=w)"));
  race("  with set-up", k, kFill,
       {{"fill", [&] { mcs_draw_categorical(stream, k, weights.data(), kFill, out.data()); }},
        {"Boost", [&] { with_pcg(out, boost::random::discrete_distribution<int>(weights))(); }}});
  gsl_ran_discrete_free(table);
}

void fresh_weights(mcs_stream* stream, gsl_rng* rng, int64_t k) {
  const int64_t calls = 1 + 50000 / k;
  std::vector<double> weights(calls * k);
  mcs_draw_exponential(stream, 1, calls * k, weights.data());
  int64_t index = 0;
  const auto ours = [&] {
    for (int64_t i = 0; i < calls; ++i) mcs_draw_categorical(stream, k, &weights[i * k], 1, &index);
  };
  const auto theirs = [&] {
    for (int64_t i = 0; i < calls; ++i) {
      gsl_ran_discrete_t* table = gsl_ran_discrete_preproc(k, &weights[i * k]);
      benchmark::DoNotOptimize(gsl_ran_discrete(rng, table));
      gsl_ran_discrete_free(table);
    }
  };
  race("one draw", k, calls, {{"mcsample", ours}, {"GSL", theirs}});
}

// Boost and libstdc++ have no multivariate normal, so their normals are multiplied in one batch by OpenBLAS.
void normal(mcs_stream* stream, gsl_rng* rng, int dim) {
  const int n = std::max(96, 48000 / dim);
  mcs::Matrix covariance(dim, dim);
  for (int i = 0; i < dim; ++i) {
    for (int j = 0; j < dim; ++j) covariance(i, j) = std::pow(0.9, std::abs(i - j));
  }
  const mcs::Matrix lower = *mcs::cholesky(covariance);
  const std::vector<double> mean(dim, 1);
  std::vector<double> out(static_cast<size_t>(n) * dim);
  const auto law = support::make<mcs_dist>(mcs_dist_multivariate_normal, dim, mean.data(), covariance.data());
  const auto with_blas = [&](const std::function<void()>& normals) {
    return [&, normals] {
      const double one = 1;
      normals();
      dtrmm_("L", "U", "T", "N", &dim, &n, &one, lower.data(), &dim, out.data(), &dim, 1, 1, 1, 1);
      for (size_t i = 0; i < out.size(); i += dim) {
        for (int j = 0; j < dim; ++j) out[i + j] += mean[j];
      }
    };
  };
  const auto with_gsl = [&] {
    const auto centre = gsl_vector_const_view_array(mean.data(), dim);
    const auto factor = gsl_matrix_const_view_array(lower.data(), dim, dim);
    for (size_t i = 0; i < out.size(); i += dim) {
      auto point = gsl_vector_view_array(&out[i], dim);
      gsl_ran_multivariate_gaussian(rng, &centre.vector, &factor.matrix, &point.vector);
    }
  };
  race("normal", dim, n,
       {{"dist", [&] { mcs_dist_draw(law, stream, n, out.data()); }},
        {"GSL", with_gsl},
        {"Boost+BLAS", with_blas(with_pcg(out, boost::random::normal_distribution<double>()))},
        {"libstdc+++BLAS", with_blas(with_pcg(out, std::normal_distribution<double>()))}},
       numpy_seconds(n, dim, "i = np.arange(k); c = 0.9 ** abs(i - i[:, None]); m = np.ones(k)",
                     "g.multivariate_normal(m, c, n, method=\"cholesky\")"));
  std::vector<double> densities(n);
  const auto seconds =
      bench::best_seconds({{"", [&] { mcs_dist_log_density(law, n, out.data(), densities.data()); }}}, 40);
  std::printf("  its log density %.2f\n", 1e9 * seconds[0] / n);
}

}  // namespace

int main() {
  const auto stream = support::stream(1);
  gsl_rng* taus = gsl_rng_alloc(gsl_rng_taus2);
  gsl_rng* twister = gsl_rng_alloc(gsl_rng_mt19937);
  for (const int64_t k : {2, 10, 1000, 100000}) categorical(stream, taus, k);
  for (const int64_t k : {2, 5, 17, 100, 1025}) fresh_weights(stream, twister, k);
  for (const int dim : {3, 10, 50, 200}) normal(stream, taus, dim);
  gsl_rng_free(taus);
  gsl_rng_free(twister);
}
