// Samplers of the truncated normal, and of the normal by the polar method.
#include <cmath>

#include "dist/families.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "dist/normal_fill.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#include "random/rejection-inl.hpp"
#include "random/ziggurat-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace mcs::HWY_NAMESPACE {

// Three proposals for a standard normal on [a, b], where |a| <= b (Robert, Statistics and Computing 5, 1995).

// The normal itself, or its right half if a >= 0.
struct NormalProposal {
  static constexpr size_t kWords = 1;
  template <class D>
  HWY_INLINE Trial<D> full(D d, Words words) const {
    const auto size = from_ziggurat(d, *ziggurat, words[0]);
    const auto z = a < 0 ? with_sign(d, size, words[0]) : size;
    return {z, hn::And(hn::Ge(z, hn::Set(d, a)), hn::Le(z, hn::Set(d, b)))};
  }
  double a;
  double b;
  const Ziggurat* ziggurat = &half_normal_ziggurat();
};

// These two give the distance from a, which keeps its precision far out in the tail. A trial is accepted if
// an exponential variate exceeds the log of the envelope over the density.
struct ExponentialProposal {
  static constexpr size_t kWords = 2;
  template <class D>
  HWY_INLINE Trial<D> full(D d, Words words) const {
    const auto y = hn::Mul(from_ziggurat(d, *ziggurat, words[0]), hn::Set(d, scale));
    const auto off = hn::Sub(y, hn::Set(d, scale));  // the best rate exceeds a by its own reciprocal
    const auto e = from_ziggurat(d, *ziggurat, words[1]);
    return {y, hn::And(hn::Le(y, hn::Set(d, width)), hn::Gt(hn::Add(e, e), hn::Mul(off, off)))};
  }
  double scale;
  double width;
  const Ziggurat* ziggurat = &exponential_ziggurat();
};

struct UniformProposal {
  static constexpr size_t kWords = 2;
  template <class D>
  HWY_INLINE Trial<D> full(D d, Words words) const {
    const auto u = uniforms(d, words[0]);
    const auto y = hn::Mul(u, hn::Set(d, width));
    const auto excess = hn::Add(hn::Mul(y, affine(d, a, 0.5, y)), hn::Set(d, a < 0 ? a * a / 2 : 0));
    return {u, hn::Gt(from_ziggurat(d, *ziggurat, words[1]), excess)};
  }
  double a;
  double width;
  const Ziggurat* ziggurat = &exponential_ziggurat();
};

// Takes the proposal whose envelope is about the smallest, so that at least half of the trials are accepted.
class TruncatedNormalRecipe {
 public:
  explicit TruncatedNormalRecipe(const family::TruncatedNormal& family) : law_(family) {
    if (law_.sd == 0) law_ = {law_.mean, 1, law_.mean, law_.mean};
    const auto in_sds = [&](double to, double from) {
      return std::isinf(to - from) ? 2 * ((to / 2 - from / 2) / law_.sd) : (to - from) / law_.sd;
    };
    const double low = in_sds(law_.lower, law_.mean);
    const double high = in_sds(law_.upper, law_.mean);
    mirrored_ = -low > high;
    a_ = std::min(mirrored_ ? -high : low, 1e300);
    b_ = mirrored_ ? -low : high;
    width_ = in_sds(law_.upper, law_.lower);
    if (a_ < -0.75 || (a_ >= 0 && a_ < 0.45)) {
      // The normal takes one word, not two, so it is used even where its envelope is somewhat larger.
      proposal_ = width_ < (a_ < 0 ? 1.8 : 0.9) ? Proposal::uniform : Proposal::normal;
      return;
    }
    if (a_ < -0.25) {
      proposal_ = width_ < 2 ? Proposal::uniform : Proposal::normal;
      return;
    }
    scale_ = a_ > 1e150 ? 1 / a_ : 2 / (a_ + std::sqrt(a_ * a_ + 4));
    proposal_ = width_ < scale_ * (1 + 0.6 * scale_ * scale_) ? Proposal::uniform : Proposal::exponential;
  }

  size_t words() const { return proposal_ == Proposal::normal ? 1 : 2; }

  template <class Count>
  void operator()(Words words, Count n, double* out) const {
    double origin = mirrored_ ? law_.upper : law_.lower;
    double unit = law_.sd;
    if (proposal_ == Proposal::normal) {
      reject(NormalProposal{a_, b_}, words, n, out);
      origin = law_.mean;
    } else if (proposal_ == Proposal::exponential) {
      reject(ExponentialProposal{scale_, width_}, words, n, out);
    } else {
      reject(UniformProposal{a_, width_}, words, n, out);
      unit = std::isinf(law_.upper - law_.lower) ? law_.upper / 2 - law_.lower / 2 : law_.upper - law_.lower;
    }
    const double factor = proposal_ == Proposal::uniform && std::isinf(law_.upper - law_.lower) ? 2 : 1;
    map_lanes(
        n, out,
        [origin = origin / factor, factor, step = mirrored_ ? -unit : unit, law = law_](auto d,
                                                                                        auto x) HWY_ATTR {
          return clamped(d, hn::Mul(affine(d, origin, step, x), hn::Set(d, factor)), law.lower, law.upper);
        },
        out);
  }

 private:
  enum class Proposal { normal, exponential, uniform };
  family::TruncatedNormal law_;
  Proposal proposal_;
  bool mirrored_;
  double a_;
  double b_;
  double width_;
  double scale_ = 1;
};

struct PolarRecipe : family::PolarNormal {
  static constexpr size_t kWords = 2;
  explicit PolarRecipe(const family::PolarNormal& family) : PolarNormal(family) {}
  static size_t words() { return kWords; }

  template <class D>
  HWY_INLINE Trial<D> full(D d, Words words) const {
    const auto x = affine(d, -1, 2, uniforms(d, words[0]));
    const auto y = affine(d, -1, 2, uniforms(d, words[1]));
    const auto square = hn::Add(hn::Mul(x, x), hn::Mul(y, y));
    const auto stretch = hn::Sqrt(hn::Div(hn::Mul(hn::Set(d, -2.0), log_of_normal(d, square)), square));
    return {affine(d, mean, sd, hn::Mul(x, stretch)), hn::Lt(square, hn::Set(d, 1.0))};
  }

  template <class Count>
  void operator()(Words words, Count n, double* out) const {
    reject(*this, words, n, out);
  }
};

MCS_EXPORT_RECIPE(TruncatedNormalRecipe, family::TruncatedNormal)
MCS_EXPORT_RECIPE(PolarRecipe, family::PolarNormal)

}  // namespace mcs::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace mcs {

MCS_FILL_BY_RECIPE(TruncatedNormalRecipe, family::TruncatedNormal)
MCS_FILL_BY_RECIPE(PolarRecipe, family::PolarNormal)

}  // namespace mcs
#endif
