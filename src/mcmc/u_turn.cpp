#include "mcmc/u_turn.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "mcmc/u_turn.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace mcs::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;
constexpr size_t kPadding = 4;
using Doubles = hn::CappedTag<double, kPadding>;

void copy_thrice(const double* from, size_t n, double* a, double* b, double* c) {
  const Doubles d;
  size_t i = 0;
  for (; i + hn::Lanes(d) <= n; i += hn::Lanes(d)) {
    const auto x = hn::LoadU(d, from + i);
    for (double* to : {a, b, c}) hn::StoreU(x, d, to + i);
  }
  for (; i < n; ++i) a[i] = b[i] = c[i] = from[i];
}

// A span goes on while its sum points along the momenta at both of its ends. All six products take one pass.
bool join_spans(const double* a_first, const double* a_last, double* a_sum, const double* b_first,
                const double* b_last, const double* b_sum, size_t n) {
  const Doubles d;
  auto whole_first = hn::Zero(d);
  auto whole_last = whole_first;
  auto left_first = whole_first;
  auto left_last = whole_first;
  auto right_first = whole_first;
  auto right_last = whole_first;
  for (size_t i = 0; i < n; i += hn::Lanes(d)) {
    const auto at = [&](const double* v) HWY_ATTR { return hn::LoadU(d, v + i); };
    const auto whole = hn::Add(at(a_sum), at(b_sum));
    const auto left = hn::Add(at(a_sum), at(b_first));
    const auto right = hn::Add(at(a_last), at(b_sum));
    whole_first = hn::MulAdd(whole, at(a_first), whole_first);
    whole_last = hn::MulAdd(whole, at(b_last), whole_last);
    left_first = hn::MulAdd(left, at(a_first), left_first);
    left_last = hn::MulAdd(left, at(b_first), left_last);
    right_first = hn::MulAdd(right, at(a_last), right_first);
    right_last = hn::MulAdd(right, at(b_last), right_last);
    hn::StoreU(whole, d, a_sum + i);
  }
  const auto both = [&](auto x, auto y) HWY_ATTR {
    return hn::And(hn::Gt(hn::SumOfLanes(d, x), hn::Zero(d)), hn::Gt(hn::SumOfLanes(d, y), hn::Zero(d)));
  };
  return hn::AllTrue(d, hn::And(both(whole_first, whole_last),
                                hn::And(both(left_first, left_last), both(right_first, right_last))));
}

}  // namespace mcs::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace mcs {
HWY_EXPORT(copy_thrice);
HWY_EXPORT(join_spans);

MomentumSpan::MomentumSpan(size_t dim)
    : first_(hwy::RoundUpTo(dim, HWY_NAMESPACE::kPadding)), last_(first_), sum_(first_) {}

void MomentumSpan::begin_at(std::span<const double> momentum) {
  HWY_DYNAMIC_DISPATCH(copy_thrice)
  (momentum.data(), momentum.size(), first_.data(), last_.data(), sum_.data());
}

bool MomentumSpan::join(MomentumSpan& next) {
  const bool goes_on =
      HWY_DYNAMIC_DISPATCH(join_spans)(first_.data(), last_.data(), sum_.data(), next.first_.data(),
                                       next.last_.data(), next.sum_.data(), sum_.size());
  std::swap(last_, next.last_);
  return goes_on;
}

}  // namespace mcs
#endif
