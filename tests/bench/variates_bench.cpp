// Fills of variates beside GSL and Boost: ns per value, into a buffer that stays in cache.
#include <gsl/gsl_randist.h>
#include <gsl/gsl_rng.h>

#include <boost/random/exponential_distribution.hpp>
#include <boost/random/normal_distribution.hpp>
#include <boost/random/uniform_01.hpp>
#include <cstdio>
#include <pcg_random.hpp>

#include "support/handles.hpp"
#include "timing.hpp"

namespace {

constexpr int64_t kFill = 4096;

template <class Draw>
std::function<void()> each(std::vector<double>& out, Draw draw) {
  return [&out, draw]() mutable {
    Draw local = draw;  // so that the generator's state stays in registers
    for (double& x : out) x = local();
    std::construct_at(&draw, local);
  };
}

template <class Distribution>
std::function<void()> with_pcg(std::vector<double>& out, Distribution distribution) {
  return each(out, [distribution, pcg = pcg64_fast(1)]() mutable { return distribution(pcg); });
}

void race(const char* name, std::vector<bench::Contender> contenders) {
  constexpr int kRepeats = 16;
  for (auto& contender : contenders) {
    contender.work = [once = contender.work] {
      for (int i = 0; i < kRepeats; ++i) once();
    };
  }
  const std::vector<double> seconds = bench::best_seconds(contenders, 100);
  std::printf("%-12s", name);
  for (size_t i = 0; i < seconds.size(); ++i) {
    std::printf("  %s %6.2f", contenders[i].name.c_str(), 1e9 * seconds[i] / (kFill * kRepeats));
  }
  std::printf("  ratio %.2f\n", *std::min_element(seconds.begin() + 1, seconds.end()) / seconds[0]);
}

}  // namespace

int main() {
  std::vector<double> out(kFill);
  const auto stream = support::stream(1);
  gsl_rng* taus = gsl_rng_alloc(gsl_rng_taus2);
  race("uniform", {{"mcsample", [&] { mcs_draw_uniform(stream, 0, 1, kFill, out.data()); }},
                   {"GSL", each(out, [=] { return gsl_rng_uniform(taus); })},
                   {"Boost", with_pcg(out, boost::random::uniform_01<double>())},
                   {"pcg, 53 bits", with_pcg(out, [](pcg64_fast& pcg) {
                      return static_cast<double>(static_cast<int64_t>(pcg() >> 11)) * 0x1p-53;
                    })}});
  race("normal", {{"mcsample", [&] { mcs_draw_normal(stream, 0, 1, kFill, out.data()); }},
                  {"GSL", each(out, [=] { return gsl_ran_gaussian_ziggurat(taus, 1); })},
                  {"Boost", with_pcg(out, boost::random::normal_distribution<double>())}});
  race("exponential", {{"mcsample", [&] { mcs_draw_exponential(stream, 1, kFill, out.data()); }},
                       {"GSL", each(out, [=] { return gsl_ran_exponential(taus, 1); })},
                       {"Boost", with_pcg(out, boost::random::exponential_distribution<double>())}});
  gsl_rng_free(taus);
}
