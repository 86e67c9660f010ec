// Gamma variates by Marsaglia and Tsang's method (ACM TOMS 26, 2000), on which many families are built.
#if defined(MCS_RANDOM_GAMMA_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef MCS_RANDOM_GAMMA_INL
#undef MCS_RANDOM_GAMMA_INL
#else
#define MCS_RANDOM_GAMMA_INL
#endif

#include <cmath>

#include "random/rejection-inl.hpp"
#include "random/ziggurat-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace mcs::HWY_NAMESPACE {

// For a shape of at least 1. With m = shape - 1/3 and t = z / sqrt(9 m) for a normal z, the value m (1 + t)^3
// is accepted with probability exp(3 m R), where R = ln(1 + t) - t + t^2/2 - t^3/3.
class GammaMethod {
 public:
  static constexpr size_t kWords = 2;
  explicit GammaMethod(double shape) : centre_(shape - 1. / 3), spread_((1. / 3) / std::sqrt(centre_)) {}

  template <class D>
  HWY_INLINE Trial<D> quick(D d, Words words) const {
    const auto size = from_layers(d, widths_, words[0]);
    const Trial<D> trial = squeeze(d, step(d, size, words), uniforms(d, words[1]));
    return {trial.value, hn::AndNot(hn::Eq(size, hn::Zero(d)), trial.accepted)};
  }

  template <class D>
  HWY_INLINE Trial<D> full(D d, Words words) const {
    const auto t = step(d, from_ziggurat(d, *ziggurat_, words[0]), words);
    const auto u = uniforms(d, words[1]);
    const Trial<D> trial = squeeze(d, t, u);
    if (hn::AllTrue(d, trial.accepted)) return trial;
    const auto cubic = hn::Mul(t, polynomial(d, t, std::array{1., -1. / 2, 1. / 3}));
    const auto log_ratio = hn::Mul(hn::Set(d, 3 * centre_), hn::Sub(log1p(d, t), cubic));
    const auto passes = hn::And(hn::Gt(t, hn::Set(d, -1.0)),
                                hn::Lt(log_of_normal(d, hn::Sub(hn::Set(d, 1.0), u)), log_ratio));
    return {trial.value, hn::Or(trial.accepted, passes)};
  }

 private:
  template <class D>
  HWY_INLINE hn::Vec<D> step(D d, hn::Vec<D> size, Words words) const {
    return hn::Mul(hn::Set(d, spread_), with_sign(d, size, words[0]));
  }

  // R is at least -t^4 / (4 min(1, 1 + t)). Unlike the paper's squeeze, this one tightens as the shape grows.
  template <class D>
  HWY_INLINE Trial<D> squeeze(D d, hn::Vec<D> t, hn::Vec<D> u) const {
    const auto root = hn::Add(hn::Set(d, 1.0), t);
    const auto square = hn::Mul(t, t);
    const auto loss = hn::Mul(hn::Mul(hn::Set(d, 0.75 * centre_), square), square);
    return {hn::Mul(hn::Mul(hn::Set(d, centre_), root), hn::Mul(root, root)),
            hn::And(hn::Gt(u, loss), hn::Gt(hn::Mul(u, root), loss))};
  }

  double centre_;
  double spread_;
  const Ziggurat* ziggurat_ = &half_normal_ziggurat();
  const double* widths_ = ziggurat_->widths();
};

// A gamma variate of scale 1 as body * exp(-decay / shape), so that a tiny one can be used without underflow.
// Under a shape of 1 the body has shape + 1 and the decay is exponential. Otherwise there is no decay.
class GammaParts {
 public:
  explicit GammaParts(double shape) : shape_(shape), method_(shape < 1 ? shape + 1 : shape) {}

  double shape() const { return shape_; }
  bool decays() const { return shape_ < 1; }
  size_t words() const { return shape_ == 1 ? 1 : GammaMethod::kWords + (decays() ? 1 : 0); }

  // Leaves `decay` alone if there is none.
  HWY_INLINE void operator()(Words words, One n, double* body, double* decay) const {
    make(words, n, body, decay);
  }
  HWY_NOINLINE void operator()(Words words, size_t n, double* body, double* decay) const {
    make(words, n, body, decay);
  }

 private:
  template <class Count>
  HWY_INLINE void make(Words words, Count n, double* body, double* decay) const {
    if (shape_ != 1) reject(method_, words, n, body);
    if (shape_ <= 1) exponentials(words[this->words() - 1], n, decays() ? decay : body);
  }

  double shape_;
  GammaMethod method_;
};

}  // namespace mcs::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
