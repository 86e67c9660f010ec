// Samplers of the families on the integers.
#include "dist/families.hpp"
#include "random/basic_variates.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "dist/count_fill.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#include "random/counts-inl.hpp"
#include "random/gamma-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace mcs::HWY_NAMESPACE {

// One wide multiplication a value is as fast as any vector code.
struct IntegerRecipe {
  explicit IntegerRecipe(const family::Integer& family)
      : lower(family.lower), count(family.upper - lower + 1) {}
  static size_t words() { return 1; }
  template <class Count>
  void operator()(Words words, Count n, int64_t* out) const {
    const IntegerRecipe range = *this;
    for (size_t i = 0; i < n; ++i)
      out[i] = static_cast<int64_t>(range.lower + to_index(words[0][i], range.count));
  }
  uint64_t lower;
  uint64_t count;
};

// The top 63 bits are under the threshold exactly when subtracting it sets the sign.
struct BernoulliRecipe {
  explicit BernoulliRecipe(const family::Bernoulli& family)
      : threshold(static_cast<uint64_t>(family.p * 0x1p63)) {}
  static size_t words() { return 1; }
  template <class Count>
  void operator()(Words words, Count n, int64_t* out) const {
    for_lanes(n, [=, *this](auto d, size_t i) HWY_ATTR {
      const hn::RebindToSigned<decltype(d)> di;
      const auto difference = hn::Sub(hn::ShiftRight<1>(load_words(d, words[0] + i)), set_bits(d, threshold));
      hn::StoreU(hn::BitCast(di, hn::ShiftRight<63>(difference)), di, out + i);
    });
  }
  uint64_t threshold;
};

struct PoissonRecipe : Counts<false> {
  explicit PoissonRecipe(const family::Poisson& family) : Counts(family.mean, 0, 0) {}
};

// Counts the rarer outcome.
struct BinomialRecipe {
  explicit BinomialRecipe(const family::Binomial& family)
      : law(family),
        rarer(static_cast<double>(law.trials) * std::min(law.p, 1 - law.p), law.trials,
              std::min(law.p, 1 - law.p)) {}
  size_t words() const { return rarer.words(); }
  template <class Count>
  void operator()(Words words, Count n, int64_t* out) const {
    rarer(words, n, out);
    if (law.p > 0.5)
      std::transform(out, out + n, out, [trials = law.trials](int64_t k) { return trials - k; });
  }
  family::Binomial law;
  Counts<true> rarer;
};

// The whole part of an exponential variate, which is never above 44.
struct GeometricRecipe {
  explicit GeometricRecipe(const family::Geometric& family) : scale(-1 / portable::log1p(-family.p)) {}
  static size_t words() { return 1; }
  template <class Count>
  void operator()(Words words, Count n, int64_t* out) const {
    Scratch<Count> times;
    exponentials(words[0], n, times.data(),
                 [*this](auto d, auto e) HWY_ATTR { return hn::Mul(e, hn::Set(d, scale)); });
    for (size_t i = 0; i < n; ++i) out[i] = static_cast<int64_t>(times[i]);
  }
  double scale;
};

// A Poisson count with a gamma mean. Each count has its own mean, so that stage is scalar.
struct NegativeBinomialRecipe {
  explicit NegativeBinomialRecipe(const family::NegativeBinomial& family)
      : parts(family.successes), scale((1 - family.p) / family.p) {}
  size_t words() const { return 2 + parts.words(); }
  template <class Count>
  void operator()(Words words, Count n, int64_t* out) const {
    Scratch<Count> means;
    Scratch<Count> decay;
    parts(words.from_word(2), n, means.data(), decay.data());
    if (parts.decays()) {
      map_lanes(
          n, means.data(),
          [rate = -1 / parts.shape()](auto d, auto body, auto e)
              HWY_ATTR { return hn::Mul(body, exp(d, hn::Mul(e, hn::Set(d, rate)))); },
          means.data(), decay.data());
    }
    for (size_t i = 0; i < n; ++i) Counts<false>(means[i] * scale, 0, 0)(words.from_value(i), One(), out + i);
  }
  GammaParts parts;
  double scale;
};

MCS_EXPORT_RECIPE(IntegerRecipe, family::Integer)
MCS_EXPORT_RECIPE(BernoulliRecipe, family::Bernoulli)
MCS_EXPORT_RECIPE(PoissonRecipe, family::Poisson)
MCS_EXPORT_RECIPE(BinomialRecipe, family::Binomial)
MCS_EXPORT_RECIPE(GeometricRecipe, family::Geometric)
MCS_EXPORT_RECIPE(NegativeBinomialRecipe, family::NegativeBinomial)

}  // namespace mcs::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace mcs {

MCS_FILL_BY_RECIPE(IntegerRecipe, family::Integer)
MCS_FILL_BY_RECIPE(BernoulliRecipe, family::Bernoulli)
MCS_FILL_BY_RECIPE(PoissonRecipe, family::Poisson)
MCS_FILL_BY_RECIPE(BinomialRecipe, family::Binomial)
MCS_FILL_BY_RECIPE(GeometricRecipe, family::Geometric)
MCS_FILL_BY_RECIPE(NegativeBinomialRecipe, family::NegativeBinomial)

}  // namespace mcs
#endif
