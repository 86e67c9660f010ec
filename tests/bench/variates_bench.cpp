// Variates beside their peers: fills of a buffer that stays in cache, and single values with changing
// parameters.
//
// Usage: variates_bench [word], to run only the rows whose name holds the word.
#include <gsl/gsl_cdf.h>
#include <gsl/gsl_randist.h>
#include <gsl/gsl_rng.h>

#include <boost/random.hpp>
#include <cmath>
#include <cstdio>
#include <pcg_random.hpp>
#include <random>

#include "base/text.hpp"
#include "numpy_peer.hpp"
#include "support/handles.hpp"
#include "timing.hpp"

using bench::Contender;
using mcs::concat;

namespace {

constexpr int64_t kFill = 8192;
std::vector<double> reals(kFill);
std::vector<int64_t> counts(kFill);
std::string wanted;

template <class Draw>
std::function<void()> each(Draw draw) {
  return [draw]() mutable {
    Draw local = draw;  // so that the generator's state stays in registers
    for (int64_t i = 0; i < kFill; ++i) {
      if constexpr (std::is_integral_v<decltype(local())>) {
        counts[i] = local();
      } else {
        reals[i] = local();
      }
    }
    std::construct_at(&draw, local);
  };
}

template <class Distribution>
Contender with_pcg(const char* name, Distribution distribution) {
  return {name, each([distribution, pcg = pcg64_fast(1)]() mutable { return distribution(pcg); })};
}

// The first contender is ours.
void race(const std::string& name, const std::vector<Contender>& contenders, const std::string& numpy = "") {
  if (name.find(wanted) == std::string::npos) return;
  const std::vector<double> seconds = bench::best_seconds(contenders, 60);
  const auto fastest = std::min_element(seconds.begin() + 1, seconds.end());
  const double numpy_time =
      numpy.empty() ? INFINITY : bench::numpy_seconds(concat("g.", numpy, "size=", kFill, ")"));
  const double peer = std::min(*fastest, numpy_time);
  std::printf("%-34s %6.2f ns  %-14s %6.2f ns  ratio %5.2f\n", name.c_str(), 1e9 * seconds[0] / kFill,
              peer == numpy_time ? "NumPy" : contenders[fastest - seconds.begin()].name.c_str(),
              1e9 * peer / kFill, peer / seconds[0]);
  std::fflush(stdout);
}

// GSL has a tail sampler and nothing for two bounds, so the peers are what a user would write.
void race_truncated(mcs_stream* stream, gsl_rng* taus, double a, double b) {
  const double above_a = gsl_cdf_ugaussian_Q(a);
  const double mass = above_a - gsl_cdf_ugaussian_Q(b);
  std::vector<Contender> contenders = {
      {"", [=] { mcs_draw_truncated_normal(stream, 0, 1, a, b, kFill, reals.data()); }},
      {"GSL inversion",
       each([=] { return gsl_cdf_ugaussian_Qinv(above_a - mass * gsl_rng_uniform_pos(taus)); })}};
  if (std::isinf(b))
    contenders.push_back({"GSL tail", each([=] { return gsl_ran_ugaussian_tail(taus, a); })});
  if (mass > 0.1) {
    contenders.push_back(with_pcg(
        "Boost, a loop", [=, normal = boost::random::normal_distribution<>()](pcg64_fast& pcg) mutable {
          double x = normal(pcg);
          while (x < a || x > b) x = normal(pcg);
          return x;
        }));
  }
  race(concat("truncated normal(", a, ", ", b, ")"), contenders);
}

void fills(mcs_stream* s, gsl_rng* taus) {
  namespace br = boost::random;
  double* x = reals.data();
  int64_t* k = counts.data();
  race("uniform",
       {{"", [=] { mcs_draw_uniform(s, 0, 1, kFill, x); }},
        {"GSL", each([=] { return gsl_rng_uniform(taus); })},
        with_pcg("Boost", br::uniform_01<>()),
        with_pcg("pcg, 53 bits",
                 [](pcg64_fast& pcg) {
                   return static_cast<double>(static_cast<int64_t>(pcg() >> 11)) * 0x1p-53;
                 })},
       "random(");
  race("normal",
       {{"", [=] { mcs_draw_normal(s, 0, 1, kFill, x); }},
        {"GSL", each([=] { return gsl_ran_gaussian_ziggurat(taus, 1); })},
        with_pcg("Boost", br::normal_distribution<>())},
       "standard_normal(");
  race("exponential",
       {{"", [=] { mcs_draw_exponential(s, 1, kFill, x); }},
        {"GSL", each([=] { return gsl_ran_exponential(taus, 1); })},
        with_pcg("Boost", br::exponential_distribution<>())},
       "standard_exponential(");
  for (const double a : {0.1, 0.5, 1.1, 2.5, 100.0}) {
    race(concat("gamma(", a, ")"),
         {{"", [=] { mcs_draw_gamma(s, a, 1, kFill, x); }},
          {"GSL", each([=] { return gsl_ran_gamma(taus, a, 1); })},
          with_pcg("Boost", br::gamma_distribution<>(a)),
          with_pcg("libstdc++", std::gamma_distribution<>(a))},
         concat("standard_gamma(", a, ", "));
  }
  for (const auto& shapes : {std::pair{0.5, 0.5}, {0.5, 3.0}, {2.0, 5.0}, {100.0, 30.0}}) {
    const double a = shapes.first;
    const double b = shapes.second;
    race(concat("beta(", a, ", ", b, ")"),
         {{"", [=] { mcs_draw_beta(s, a, b, kFill, x); }},
          {"GSL", each([=] { return gsl_ran_beta(taus, a, b); })},
          with_pcg("Boost", br::beta_distribution<>(a, b))},
         concat("beta(", a, ", ", b, ", "));
  }
  for (const double mean : {0.1, 3.0, 20.0, 40.0, 1000.0, 1e6}) {
    race(concat("Poisson(", mean, ")"),
         {{"", [=] { mcs_draw_poisson(s, mean, kFill, k); }},
          {"GSL", each([=] { return gsl_ran_poisson(taus, mean); })},
          with_pcg("Boost", br::poisson_distribution<>(mean)),
          with_pcg("libstdc++", std::poisson_distribution<>(mean))},
         concat("poisson(", mean, ", "));
  }
  for (const auto& parameters : {std::pair{5, 0.1}, {100, 0.3}, {100, 0.5}, {10000, 0.3}, {100000000, 0.9}}) {
    const int n = parameters.first;
    const double p = parameters.second;
    race(concat("binomial(", n, ", ", p, ")"),
         {{"", [=] { mcs_draw_binomial(s, n, p, kFill, k); }},
          {"GSL", each([=] { return gsl_ran_binomial(taus, p, n); })},
          with_pcg("Boost", br::binomial_distribution<>(n, p)),
          with_pcg("libstdc++", std::binomial_distribution<>(n, p))},
         concat("binomial(", n, ", ", p, ", "));
  }
  for (const auto& [a, b] : {std::pair<double, double>{-2, 2},
                             {-1, INFINITY},
                             {-0.5, 0.5},
                             {-0.2, INFINITY},
                             {0, INFINITY},
                             {1, 2},
                             {3, INFINITY}})
    race_truncated(s, taus, a, b);
}

// Each call has other parameters, made from t, which runs from 1 to 2.
template <class Ours, class Theirs>
void race_single(const char* name, Ours ours, Theirs theirs) {
  const auto in_turn = [](auto call) {
    return [call] {
      for (int64_t i = 0; i < kFill; ++i)
        benchmark::DoNotOptimize(call(1 + static_cast<double>(i * 61 % kFill) / kFill));
    };
  };
  race(concat("one ", name), {{"", in_turn(ours)}, {"GSL, mt19937", in_turn(theirs)}});
}

void singles(mcs_stream* s, gsl_rng* r) {
  double* x = reals.data();
  int64_t* k = counts.data();
  race_single(
      "uniform", [=](double t) { return mcs_draw_uniform(s, 0, t, 1, x); },
      [=](double t) { return gsl_ran_flat(r, 0, t); });
  race_single(
      "normal", [=](double t) { return mcs_draw_normal(s, t, t, 1, x); },
      [=](double t) { return t + gsl_ran_gaussian_ziggurat(r, t); });
  race_single(
      "exponential", [=](double t) { return mcs_draw_exponential(s, t, 1, x); },
      [=](double t) { return gsl_ran_exponential(r, t); });
  race_single(
      "Bernoulli", [=](double t) { return mcs_draw_bernoulli(s, t - 1, 1, k); },
      [=](double t) { return gsl_ran_bernoulli(r, t - 1); });
  race_single(
      "integer", [=](double t) { return mcs_draw_integer(s, 0, static_cast<int>(99 * t), 1, k); },
      [=](double t) { return gsl_rng_uniform_int(r, static_cast<int>(99 * t)); });
  race_single(
      "Student t", [=](double t) { return mcs_draw_student_t(s, 4 * t, 0, 1, 1, x); },
      [=](double t) { return gsl_ran_tdist(r, 4 * t); });
  race_single(
      "normal tail", [=](double t) { return mcs_draw_truncated_normal(s, 0, 1, 3 * t - 4, INFINITY, 1, x); },
      [=](double t) { return gsl_ran_ugaussian_tail(r, 3 * t - 4); });
  for (const double a : {0.4, 2.5}) {
    race_single(
        concat("gamma(", a, " t)").c_str(), [=](double t) { return mcs_draw_gamma(s, a * t, t, 1, x); },
        [=](double t) { return gsl_ran_gamma(r, a * t, t); });
    race_single(
        concat("beta(", a, " t, ", a, ")").c_str(),
        [=](double t) { return mcs_draw_beta(s, a * t, a, 1, x); },
        [=](double t) { return gsl_ran_beta(r, a * t, a); });
  }
  for (const double mean : {0.1, 3.0, 15.0, 500.0}) {
    const auto n = static_cast<int>(10 * mean);
    race_single(
        concat("Poisson(", mean, " t)").c_str(),
        [=](double t) { return mcs_draw_poisson(s, mean * t, 1, k); },
        [=](double t) { return gsl_ran_poisson(r, mean * t); });
    race_single(
        concat("binomial(", n, ", t / 10)").c_str(),
        [=](double t) { return mcs_draw_binomial(s, n, t / 10, 1, k); },
        [=](double t) { return gsl_ran_binomial(r, t / 10, n); });
  }
}

}  // namespace

int main(int argc, char** argv) {
  wanted = argc > 1 ? argv[1] : "";
  const auto stream = support::stream(1);
  using Generator = std::unique_ptr<gsl_rng, decltype(&gsl_rng_free)>;
  fills(stream, Generator(gsl_rng_alloc(gsl_rng_taus2), gsl_rng_free).get());
  singles(stream, Generator(gsl_rng_alloc(gsl_rng_mt19937), gsl_rng_free).get());
}
