// Poisson and binomial counts: by inversion where the mean is small, and otherwise by transformed rejection.
#if defined(MCS_RANDOM_COUNTS_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef MCS_RANDOM_COUNTS_INL
#undef MCS_RANDOM_COUNTS_INL
#else
#define MCS_RANDOM_COUNTS_INL
#endif

#include <numbers>
#include <optional>

#include "base/portable_math.hpp"
#include "random/count_hat.hpp"
#include "random/rejection-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace mcs::HWY_NAMESPACE {

// ln Gamma(n) - (n - 1/2) ln n + n - ln sqrt(2 pi), for whole n from 1.
template <class D>
HWY_INLINE hn::Vec<D> stirling_error(D d, hn::Vec<D> n) {
  static constexpr std::array kSmall = {0.08106146679532726,  0.0413406959554093,   0.02767792568499834,
                                        0.020790672103765093, 0.016644691189821193, 0.013876128823070748,
                                        0.01189670994589177,  0.010411265261972096, 0.009255462182712733,
                                        0.00833056343336287,  0.007573675487951841, 0.00694284010720953};
  const auto inverse = hn::Div(hn::Set(d, 1.0), n);
  auto error = hn::Mul(inverse, polynomial(d, hn::Mul(inverse, inverse),
                                           std::array{1. / 12, -1. / 360, 1. / 1260, -1. / 1680}));
  if (HWY_UNLIKELY(!hn::AllFalse(d, hn::Le(n, hn::Set(d, kSmall.size()))))) {
    for (size_t k = 0; k < kSmall.size(); ++k) {
      error = hn::IfThenElse(hn::Eq(n, hn::Set(d, static_cast<double>(k + 1))), hn::Set(d, kSmall[k]), error);
    }
  }
  return error;
}

// -ln(sqrt(2 pi mean) P(k)) for a Poisson count k >= 0, given n = k + 1 and n - mean. No large terms cancel.
template <class D>
HWY_INLINE hn::Vec<D> poisson_deficit(D d, hn::Vec<D> n, hn::Vec<D> excess, double inverse_mean) {
  const auto log_ratio = log1p(d, hn::Mul(excess, hn::Set(d, inverse_mean)));
  return hn::Add(hn::Sub(hn::Mul(hn::Sub(n, hn::Set(d, 0.5)), log_ratio), excess), stirling_error(d, n));
}

// Gives the count less the whole part of the mean, so that counts beyond 2^53 keep their last digits. A
// binomial probability is in proportion to the Poisson probabilities of the successes and of the failures.
template <bool kBinomial>
class TransformedRejection {
 public:
  static constexpr size_t kWords = 2;

  // `trials` and `p` are for the binomial.
  TransformedRejection(double mean, double trials, double p)
      : hat_(kBinomial ? binomial_hat(mean, p) : poisson_hat(mean)),
        mean_(mean),
        base_(static_cast<double>(static_cast<int64_t>(mean))),
        room_(trials - base_),
        inverse_mean_(1 / mean),
        inverse_failures_(kBinomial ? 1 / (trials - mean) : 0),
        mode_(mean - base_ + p >= 1 ? 1 : 0) {}

  int64_t base() const { return static_cast<int64_t>(base_); }

  template <class D>
  HWY_INLINE Trial<D> quick(D d, Words words) const {
    const auto u = hn::Sub(uniforms(d, words[0]), hn::Set(d, 0.5));
    const auto s = hn::Sub(hn::Set(d, 0.5), hn::Abs(u));
    const auto x = hn::Mul(hn::Add(hn::Div(hn::Set(d, 2 * hat_.a), s), hn::Set(d, hat_.b)), u);
    const auto offset = nearest_integer(d, hn::Add(x, hn::Set(d, mean_ - base_ + hat_.shift - 0.5)));
    return {offset,
            hn::And(hn::Ge(s, hn::Set(d, 0.07)), hn::Le(uniforms(d, words[1]), hn::Set(d, hat_.sure)))};
  }

  template <class D>
  HWY_INLINE Trial<D> full(D d, Words words) const {
    const Trial<D> trial = quick(d, words);
    if (hn::AllTrue(d, trial.accepted)) return trial;
    auto possible = hn::Ge(trial.value, hn::Set(d, -base_));
    if constexpr (kBinomial) possible = hn::And(possible, hn::Le(trial.value, hn::Set(d, room_)));
    const auto s = hn::Sub(hn::Set(d, 0.5), hn::Abs(hn::Sub(uniforms(d, words[0]), hn::Set(d, 0.5))));
    const auto square = hn::Mul(s, s);
    const double height = kBinomial ? hat_.height : hat_.height * std::sqrt(2 * std::numbers::pi * mean_);
    const auto level = hn::Div(hn::Mul(hn::Mul(uniforms(d, words[1]), hn::Set(d, height)), square),
                               affine(d, hat_.a, hat_.b, square));
    const auto total =
        hn::Add(log_of_normal(d, level), deficit(d, hn::IfThenElseZero(possible, trial.value)));
    return {trial.value,
            hn::Or(trial.accepted, hn::And(possible, hn::Le(total, hn::Set(d, mode_deficit()))))};
  }

  // For many values it pays to have the mode's probability ready.
  void prepare() { known_mode_deficit_ = mode_deficit(); }

 private:
  template <class D>
  HWY_INLINE hn::Vec<D> deficit(D d, hn::Vec<D> offset) const {
    const auto next = hn::Add(offset, hn::Set(d, 1.0));
    const auto fraction = hn::Set(d, mean_ - base_);
    const auto successes =
        poisson_deficit(d, hn::Add(next, hn::Set(d, base_)), hn::Sub(next, fraction), inverse_mean_);
    if constexpr (!kBinomial) return successes;
    const auto back = hn::Sub(hn::Set(d, 1.0), offset);
    return hn::Add(successes, poisson_deficit(d, hn::Add(back, hn::Set(d, room_)), hn::Add(back, fraction),
                                              inverse_failures_));
  }

  HWY_INLINE double mode_deficit() const {
    if (!kBinomial) return 0;
    return known_mode_deficit_ ? *known_mode_deficit_
                               : hn::GetLane(deficit(OneDouble(), hn::Set(OneDouble(), mode_)));
  }

  CountHat hat_;
  double mean_;
  double base_;
  double room_;  // from the base to the number of trials
  double inverse_mean_;
  double inverse_failures_;
  double mode_;  // from the base
  std::optional<double> known_mode_deficit_;
};

// Inversion of a law on 0, 1, ... with P(k + 1) = P(k) (start - slope k) / (k + 1).
struct Recurrence {
  static constexpr size_t kMostTerms = 112;  // at a mean of 32, the mass beyond is under 1e-27
  static constexpr auto kReciprocals = [] {
    std::array<double, kMostTerms> table{};
    for (size_t k = 0; k < kMostTerms; ++k) table[k] = 1 / static_cast<double>(k + 1);
    return table;
  }();
  double first;
  double start;
  double slope;

  // Calls go_on(CDF(k)) for k = 0, 1, ... while it returns true and the next term still adds something.
  template <class GoOn>
  HWY_INLINE size_t walk(size_t last, GoOn go_on) const {
    double term = first;
    double sum = first;
    size_t k = 0;
    for (double index = 0; k < last; ++k, ++index) {
      term *= (start - slope * index) * kReciprocals[k];
      if (sum + term == sum || !go_on(sum)) break;
      sum += term;
    }
    return k;
  }
};

template <bool kBinomial>
class Counts {
 public:
  // For the binomial, p is at most 1/2.
  Counts(double mean, int64_t trials, double p) : mean_(mean), trials_(trials), p_(p) {}

  size_t words() const { return mean_ < kLeastMeanForHat ? 1 : 2; }

  HWY_INLINE void operator()(Words words, One n, int64_t* out) const {
    if (mean_ < kLeastMeanForHat) {
      const double u = to_uniform(*words[0]);
      const bool surely_none = u < (1 - 1e-9) - mean_;  // P(0) is at least 1 - mean
      *out = surely_none
                 ? 0
                 : static_cast<int64_t>(recurrence().walk(last(), [=](double cdf) { return u > cdf; }));
      return;
    }
    const TransformedRejection<kBinomial> method(mean_, static_cast<double>(trials_), p_);
    double offset = 0;
    reject(method, words, n, &offset);
    *out = method.base() + static_cast<int64_t>(offset);
  }

  HWY_INLINE void operator()(Words words, size_t n, int64_t* out) const {
    if (mean_ < kLeastMeanForHat) return invert(words[0], n, out);
    TransformedRejection<kBinomial> method(mean_, static_cast<double>(trials_), p_);
    method.prepare();
    Scratch<size_t> offsets;
    reject(method, words, n, offsets.data());
    for_lanes(n, [&](auto d, size_t i)
                     HWY_ATTR { store_integers(d, method.base(), hn::LoadU(d, &offsets[i]), out + i); });
  }

 private:
  size_t last() const {
    return kBinomial ? std::min<uint64_t>(trials_, Recurrence::kMostTerms) : Recurrence::kMostTerms;
  }

  HWY_INLINE Recurrence recurrence() const {
    const OneDouble d;
    if constexpr (!kBinomial) return {hn::GetLane(exp(d, hn::Set(d, -mean_))), mean_, 0};
    const auto trials = static_cast<double>(trials_);
    const double odds = p_ / (1 - p_);
    double none = 1;
    if (trials_ < 256) {  // few enough that repeated squaring loses nothing of note
      double power = 1 - p_;
      for (int64_t bits = trials_; bits != 0; bits >>= 1, power *= power) none *= (bits & 1) != 0 ? power : 1;
    } else {
      none = hn::GetLane(exp(d, hn::Mul(hn::Set(d, trials), log1p(d, hn::Set(d, -p_)))));
    }
    return {none, trials * odds, odds};
  }

  // The count is the number of CDF values under u. A guide table gives it outright for most values of u's top
  // bits, and a place to search from for the others.
  HWY_INLINE void invert(const uint64_t* words, size_t n, int64_t* out) const {
    if (!table_) table_.emplace(recurrence(), last());
    const Table& table = *table_;
    for (size_t i = 0; i < n; ++i) {
      const uint64_t word = words[i];
      size_t k = table.guide[word >> (64 - Table::kGuideBits)];
      if (HWY_UNLIKELY(k >= Table::kSearch)) {
        for (k -= Table::kSearch; to_uniform(word) > table.cdf[k];) ++k;  // the last value is 1
      }
      out[i] = static_cast<int64_t>(k);
    }
  }

  struct Table {
    static constexpr size_t kGuideBits = 11;
    static constexpr size_t kSearch = 128;
    Table(const Recurrence& recurrence, size_t last) {
      size_t size = 0;
      recurrence.walk(last, [&](double value) { return cdf[size++] = value, true; });
      cdf[size] = 1;
      size_t cell = 0;
      for (size_t k = 0; k <= size && cell < guide.size(); ++k) {
        const size_t holder = std::min(guide.size(), static_cast<size_t>(cdf[k] * (1 << kGuideBits)));
        if (holder < cell) continue;
        std::fill(guide.data() + cell, guide.data() + holder, static_cast<uint8_t>(k));
        if (holder < guide.size()) guide[holder] = static_cast<uint8_t>(k + kSearch);
        cell = holder + 1;
      }
    }
    std::array<double, Recurrence::kMostTerms + 1> cdf;
    std::array<uint8_t, size_t{1} << kGuideBits> guide;
  };

  double mean_;
  int64_t trials_;
  double p_;
  mutable std::optional<Table> table_;  // built by the first part
};

}  // namespace mcs::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
