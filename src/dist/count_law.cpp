// Masses, CDFs and quantiles of the families on the integers.
#include "base/special.hpp"
#include "dist/families.hpp"
#include "dist/law.hpp"

namespace mcs::family {

using namespace law;

namespace {

// Maps the whole numbers of the support by `log_mass`.
template <class Family, class LogMass>
void map_support(const Family& family, std::span<const double> x, std::span<double> out, LogMass log_mass) {
  map(x, out, [&, least = family.quantile(0), most = std::min(family.quantile(1), DBL_MAX)](double k) {
    return k >= least && k <= most && k == std::floor(k) ? log_mass(k) : -kInfinity;
  });
}

// The smallest whole double from `least` to `most` whose CDF reaches the level. Strides that double from the
// guess bracket it, and then the bracket is halved.
template <class Family>
double search(const Family& family, double level, double guess, double least, double most) {
  if (level == 0 || least == most) return least;
  if (level == 1) return most;
  if (family.cdf(least) >= level) return least;
  double low = least;
  double high = std::min(most, 0x1p80);
  double k = std::floor(guess);
  double stride = std::max(1.0, std::abs(k) * DBL_EPSILON);
  for (int step = 0; step < 400; ++step, stride *= 2) {
    if (!(k > low && k < high)) k = step == 0 && k <= low ? low + stride : std::floor(low / 2 + high / 2);
    if (!(k > low && k < high)) break;
    const bool reached = family.cdf(k) >= level;
    (reached ? high : low) = k;
    k = std::floor(reached ? k - stride : k + stride);
  }
  return high;
}

// Cornish and Fisher's approximation. `skew` is the third cumulant over the variance.
double rough_quantile(double level, double mean, double variance, double skew) {
  const double z = normal_quantile(level);
  return mean + std::sqrt(variance) * z + skew * (z * z - 1) / 6 + 0.5;
}

// to - from + 1, without overflow.
double count_between(int64_t from, int64_t to) {
  return static_cast<double>(static_cast<uint64_t>(to) - static_cast<uint64_t>(from)) + 1;
}

// trials - k, for a whole k from 0 to the double nearest to `trials`.
double failures(int64_t trials, double k) {
  return k >= static_cast<double>(trials) ? 0 : static_cast<double>(trials - static_cast<int64_t>(k));
}

}  // namespace

void Integer::log_density(std::span<const double> x, std::span<double> out) const {
  map_support(*this, x, out, [each = -std::log(count_between(lower, upper))](double) { return each; });
}

double Integer::cdf(double x) const {
  if (x >= static_cast<double>(upper)) return 1;
  if (x < static_cast<double>(lower)) return 0;
  return count_between(lower, std::max(lower, static_cast<int64_t>(std::floor(x)))) /
         count_between(lower, upper);
}

double Integer::quantile(double level) const {
  const auto least = static_cast<double>(lower);
  return search(*this, level, least + level * count_between(lower, upper), least, static_cast<double>(upper));
}

void Bernoulli::log_density(std::span<const double> x, std::span<double> out) const {
  map_support(*this, x, out,
              [odds = proportion(p)](double k) { return k == 1 ? odds.part.log : odds.rest.log; });
}

double Bernoulli::cdf(double x) const {
  if (x < 0) return 0;
  return x < 1 ? 1 - p : 1;
}

double Bernoulli::quantile(double level) const {
  return search(*this, level, 0, p == 1 ? 1 : 0, p == 0 ? 0 : 1);
}

void Binomial::log_density(std::span<const double> x, std::span<double> out) const {
  map_support(*this, x, out, [*this, n = static_cast<double>(trials), chance = proportion(p)](double k) {
    const double rest = failures(trials, k);
    if (trials == 0) return 0.0;
    if (k == 0 || rest == 0) return n * (k == 0 ? chance.rest.log : chance.part.log);
    return BetaKernel(k, rest)(chance) + std::log(n / k / rest);
  });
}

double Binomial::cdf(double x) const {
  if (x < 0) return 0;
  const double k = std::floor(x);
  const double rest = failures(trials, k);
  return rest == 0 ? 1 : beta_tails(k + 1, rest, proportion(p)).above;
}

double Binomial::quantile(double level) const {
  const auto n = static_cast<double>(trials);
  return search(*this, level, rough_quantile(level, n * p, n * p * (1 - p), 1 - 2 * p), p == 1 ? n : 0,
                p == 0 ? 0 : n);
}

void Poisson::log_density(std::span<const double> x, std::span<double> out) const {
  map_support(*this, x, out, [rate = magnitude(mean)](double k) {
    return k == 0 ? -rate.value : GammaKernel(k)(rate) - std::log(k);
  });
}

double Poisson::cdf(double x) const {
  if (x < 0) return 0;
  return x == kInfinity ? 1 : gamma_tails(std::floor(x) + 1, magnitude(mean)).above;
}

double Poisson::quantile(double level) const {
  return search(*this, level, rough_quantile(level, mean, mean, 1), 0, mean == 0 ? 0 : kInfinity);
}

void Geometric::log_density(std::span<const double> x, std::span<double> out) const {
  map_support(*this, x, out, [chance = proportion(p)](double k) {
    return chance.part.log + (k == 0 ? 0 : k * chance.rest.log);
  });
}

double Geometric::cdf(double x) const {
  return x < 0 ? 0 : -std::expm1((std::floor(x) + 1) * std::log1p(-p));
}

double Geometric::quantile(double level) const {
  return search(*this, level, std::log1p(-level) / std::log1p(-p), 0, p == 1 ? 0 : kInfinity);
}

void NegativeBinomial::log_density(std::span<const double> x, std::span<double> out) const {
  map_support(*this, x, out, [*this, chance = proportion(p)](double k) {
    return k == 0 ? successes * chance.part.log : BetaKernel(successes, k)(chance) - std::log(k);
  });
}

double NegativeBinomial::cdf(double x) const {
  if (x < 0) return 0;
  return x == kInfinity ? 1 : beta_tails(successes, std::floor(x) + 1, proportion(p)).below;
}

double NegativeBinomial::quantile(double level) const {
  const double mean = successes * (1 - p) / p;
  return search(*this, level, rough_quantile(level, mean, mean / p, (2 - p) / p), 0, p == 1 ? 0 : kInfinity);
}

}  // namespace mcs::family
