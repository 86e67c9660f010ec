#include "dist/user_sampler.hpp"

namespace mcs {
namespace {

class UserSampler final : public Dist {
 public:
  UserSampler(size_t dim, PointSampler draw, RowFunction log_density, bool normalised)
      : Dist({.name = "callback",
              .dim = dim,
              .has_density = log_density != nullptr,
              .normalised = normalised}),
        draw_(std::move(draw)),
        log_density_(std::move(log_density)) {}

  void draw(Stream& stream, std::span<double> out) const override {
    if (!out.empty()) draw_(stream, out);
  }

  void log_density(std::span<const double> x, std::span<double> out) const override {
    if (!log_density_) return Dist::log_density(x, out);
    if (!out.empty()) log_density_(x, out);
  }

 private:
  PointSampler draw_;
  RowFunction log_density_;
};

}  // namespace

SharedDist make_user_sampler(size_t dim, PointSampler draw, RowFunction log_density, bool normalised) {
  return std::make_shared<UserSampler>(dim, std::move(draw), std::move(log_density), normalised);
}

}  // namespace mcs
