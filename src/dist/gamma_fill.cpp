// Samplers of the gamma family and of those that are built from it.
#include "base/portable_math.hpp"
#include "dist/families.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "dist/gamma_fill.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#include "random/gamma-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace mcs::HWY_NAMESPACE {

// scale G, or scale / G if kInverse.
template <class Family, bool kInverse>
struct ScaledGamma {
  explicit ScaledGamma(const Family& family) : parts(family.shape), scale(family.scale) {}
  size_t words() const { return parts.words(); }
  template <class Count>
  void operator()(Words words, Count n, double* out) const {
    Scratch<Count> decay;
    parts(words, n, out, decay.data());
    const auto scaled = [scale = scale](auto d, auto g) HWY_ATTR {
      return kInverse ? hn::Div(hn::Set(d, scale), g) : hn::Mul(hn::Set(d, scale), g);
    };
    if (!parts.decays()) return map_lanes(n, out, scaled, out);
    // The root is applied twice, so that a scale can bring back what would underflow alone.
    map_lanes(
        n, out,
        [scale = scale, rate = (kInverse ? 0.5 : -0.5) / parts.shape()](auto d, auto body, auto e) HWY_ATTR {
          const auto root = exp(d, hn::Mul(e, hn::Set(d, rate)));
          return hn::Mul(hn::Mul(hn::Set(d, scale), root),
                         hn::Mul(root, kInverse ? hn::Div(hn::Set(d, 1.0), body) : body));
        },
        out, decay.data());
  }
  GammaParts parts;
  double scale;
};
using GammaRecipe = ScaledGamma<family::Gamma, false>;
using InverseGammaRecipe = ScaledGamma<family::InverseGamma, true>;

struct LogGammaRecipe {
  explicit LogGammaRecipe(const family::LogGamma& family)
      : parts(family.shape), log_scale(family.scale == 1 ? 0 : portable::log(family.scale)) {}
  size_t words() const { return parts.words(); }
  template <class Count>
  void operator()(Words words, Count n, double* out) const {
    Scratch<Count> decay;
    parts(words, n, out, decay.data());
    map_lanes(
        n, out,
        [shift = log_scale](auto d, auto body)
            HWY_ATTR { return hn::Add(log_of_normal(d, body), hn::Set(d, shift)); },
        out);
    if (!parts.decays()) return;
    map_lanes(
        n, out,
        [shape = parts.shape()](auto d, auto x, auto e)
            HWY_ATTR { return hn::Sub(x, hn::Div(e, hn::Set(d, shape))); },
        out, decay.data());
  }
  GammaParts parts;
  double log_scale;
};

// A / (A + B) for two gamma variates. Their decays are subtracted before the exponential, and in units of
// 2^100, so that no shape is too small.
struct BetaRecipe {
  explicit BetaRecipe(const family::Beta& family) : first(family.a), second(family.b) {}
  size_t words() const { return first.words() + second.words(); }
  template <class Count>
  void operator()(Words words, Count n, double* out) const {
    Scratch<Count> other;
    Scratch<Count> first_decay;
    Scratch<Count> second_decay;
    first(words, n, out, first_decay.data());
    second(words.from_word(first.words()), n, other.data(), second_decay.data());
    if (first.decays() || second.decays()) {
      if (!first.decays()) std::fill_n(first_decay.begin(), n, 0.0);
      if (!second.decays()) std::fill_n(second_decay.begin(), n, 0.0);
      map_lanes(
          n, other.data(),
          [p = 0x1p-100 / first.shape(), q = 0x1p-100 / second.shape()](auto d, auto b, auto e,
                                                                        auto f) HWY_ATTR {
            return hn::Mul(b, exp(d, hn::Mul(hn::Sub(hn::Mul(e, hn::Set(d, p)), hn::Mul(f, hn::Set(d, q))),
                                             hn::Set(d, 0x1p100))));
          },
          other.data(), first_decay.data(), second_decay.data());
    }
    map_lanes(
        n, out,
        [](auto d, auto a, auto b) HWY_ATTR {
          const auto half = hn::Mul(a, hn::Set(d, 0.5));  // so that the sum cannot overflow
          return hn::Div(half, hn::Add(half, hn::Mul(b, hn::Set(d, 0.5))));
        },
        out, other.data());
  }
  GammaParts first;
  GammaParts second;
};

// z sqrt(a / G), with a = df / 2.
struct StudentTRecipe {
  explicit StudentTRecipe(const family::StudentT& family)
      : parts(family.df / 2), location(family.location), scale(family.scale) {}
  size_t words() const { return 1 + parts.words(); }
  template <class Count>
  void operator()(Words words, Count n, double* out) const {
    Scratch<Count> body;
    Scratch<Count> decay;
    normals(words[0], n, out);
    parts(words.from_word(1), n, body.data(), decay.data());
    const double shape = parts.shape();
    const auto ratio = [=](auto d, auto z, auto g) HWY_ATTR {
      return hn::Div(z, hn::Sqrt(hn::Div(g, hn::Set(d, std::max(shape, 1e-300)))));
    };
    if (!parts.decays()) {
      return map_lanes(
          n, out,
          [=, *this](auto d, auto z, auto g) HWY_ATTR { return affine(d, location, scale, ratio(d, z, g)); },
          out, body.data());
    }
    // The decay comes last and in two factors, so that only a value out of range overflows.
    map_lanes(
        n, out,
        [=, *this](auto d, auto z, auto g, auto e) HWY_ATTR {
          const auto root = exp(d, hn::Mul(e, hn::Set(d, 0.25 / shape)));
          return affine(d, location, scale, hn::Mul(hn::Mul(ratio(d, z, g), root), root));
        },
        out, body.data(), decay.data());
  }
  GammaParts parts;
  double location;
  double scale;
};

MCS_EXPORT_RECIPE(GammaRecipe, family::Gamma)
MCS_EXPORT_RECIPE(InverseGammaRecipe, family::InverseGamma)
MCS_EXPORT_RECIPE(LogGammaRecipe, family::LogGamma)
MCS_EXPORT_RECIPE(BetaRecipe, family::Beta)
MCS_EXPORT_RECIPE(StudentTRecipe, family::StudentT)

}  // namespace mcs::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace mcs {

MCS_FILL_BY_RECIPE(GammaRecipe, family::Gamma)
MCS_FILL_BY_RECIPE(InverseGammaRecipe, family::InverseGamma)
MCS_FILL_BY_RECIPE(LogGammaRecipe, family::LogGamma)
MCS_FILL_BY_RECIPE(BetaRecipe, family::Beta)
MCS_FILL_BY_RECIPE(StudentTRecipe, family::StudentT)

void family::ChiSquared::fill(Stream& stream, std::span<double> out) const {
  Gamma{df / 2, 2}.fill(stream, out);
}

}  // namespace mcs
#endif
