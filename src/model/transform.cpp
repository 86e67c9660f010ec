#include "model/transform.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numbers>

#include "base/checks.hpp"

namespace mcs {
namespace {

// z = 1 / (1 + e^-u) and 1 - z, each to full precision, with their logarithms.
struct Logistic {
  explicit Logistic(double u) {
    const double small = std::exp(-std::abs(u));
    const double large = 1 / (1 + small);
    const double log_large = -std::log1p(small);
    z = u < 0 ? small * large : large;
    rest = u < 0 ? large : small * large;
    log_z = log_large + std::min(u, 0.0);
    log_rest = log_large - std::max(u, 0.0);
  }
  double z;
  double rest;
  double log_z;
  double log_rest;
};

double from_interval(double x, double lower, double upper) {
  if (std::isinf(lower) && std::isinf(upper)) return x;
  const double half = upper / 2 - lower / 2;
  const double offset = x - (lower / 2 + upper / 2);
  if (std::abs(offset) < half / 4) return 2 * std::atanh(offset / half);
  return (std::isinf(lower) ? 0 : std::log(x - lower)) - (std::isinf(upper) ? 0 : std::log(upper - x));
}

}  // namespace

Transform::Transform(const Target& target, bool own_scale) : slopes_(target.dim()) {
  if (own_scale) {
    runs_ = {{Run::Kind::unbounded, 0, 0, free_dim_ = target.dim(), -kInfinity, kInfinity}};
    guard_ = &target;
    return;
  }
  auto block = target.blocks().begin();
  for (size_t i = 0; i < target.dim();) {
    Run run{Run::Kind::ordered, i, free_dim_, 1, target.lower(i), target.upper(i)};
    if (block != target.blocks().end() && block->first == i) {
      if (block->kind == Block::Kind::simplex) run.kind = Run::Kind::simplex;
      run.count = block->count;
      run.upper = target.upper(block->end() - 1);
      ++block;
    } else if (std::isinf(run.lower) && std::isinf(run.upper)) {
      run.kind = Run::Kind::unbounded;
    }
    if (run.kind == Run::Kind::unbounded && !runs_.empty() && runs_.back().kind == run.kind) {
      ++runs_.back().count;
    } else {
      runs_.push_back(run);
    }
    i += run.count;
    free_dim_ += run.kind == Run::Kind::simplex ? run.count - 1 : run.count;
  }
}

double Transform::to_interval(double u, double lower, double upper, double& x, Slopes& slopes) {
  const bool has_lower = lower > -kInfinity;
  const bool has_upper = upper < kInfinity;
  double log_jacobian = 0;
  if (has_lower && has_upper) {
    const Logistic s(u);
    const double half = upper / 2 - lower / 2;
    // Measuring from the nearest of the ends and the middle keeps the precision of very wide bounds.
    if (std::abs(u) < 1) {
      x = (lower / 2 + upper / 2) + half * std::tanh(u / 2);
    } else {
      x = u < 0 ? lower + half * (2 * s.z) : upper - half * (2 * s.rest);
    }
    slopes = {half * (2 * s.z * s.rest), s.rest, s.rest - s.z, -0.5 / half};
    log_jacobian = std::log(half) + std::numbers::ln2 + s.log_z + s.log_rest;
  } else if (has_lower || has_upper) {
    const double sign = has_lower ? 1 : -1;
    log_jacobian = sign * u;
    const double distance = std::exp(log_jacobian);
    x = has_lower ? lower + distance : upper - distance;
    slopes = {distance, 1, sign, 0};
  } else {
    x = u;
    slopes = {1, 0, 0, 0};
  }
  if (x > lower && x < upper) return log_jacobian;
  if (std::isfinite(x)) x = x <= lower ? std::nextafter(lower, kInfinity) : std::nextafter(upper, -kInfinity);
  return x > lower && x < upper ? log_jacobian : -kInfinity;
}

// Piece k takes the share z_k of the stick that is left. The offset makes u = 0 the centre of the simplex.
double Transform::to_simplex(const Run& run, const double* u, double* x) {
  const auto inside = [](double share) {
    return std::clamp(share, std::numeric_limits<double>::min(), 1 - 0x1p-53);
  };
  double log_jacobian = 0;
  double stick = 1;
  for (size_t k = 0; k + 1 < run.count; ++k) {
    const auto later = static_cast<double>(run.count - 1 - k);
    const Logistic s(u[k] - std::log(later));
    x[k] = inside(stick * s.z);
    stick *= s.rest;
    log_jacobian += s.log_z + later * s.log_rest;
    slopes_[run.first + k] = {s.z, s.rest, s.rest - later * s.z, 0};
  }
  x[run.count - 1] = inside(stick);
  return log_jacobian;
}

double Transform::constrain(std::span<const double> u, std::span<double> x) {
  double log_jacobian = 0;
  for (const Run& run : runs_) {
    const double* from = &u[run.first_free];
    double* to = &x[run.first];
    if (run.kind == Run::Kind::unbounded) {
      std::copy_n(from, run.count, to);
    } else if (run.kind == Run::Kind::simplex) {
      log_jacobian += to_simplex(run, from, to);
    } else {
      for (size_t k = 0; k < run.count; ++k) {
        log_jacobian +=
            to_interval(from[k], k == 0 ? run.lower : to[k - 1], run.upper, to[k], slopes_[run.first + k]);
      }
    }
  }
  return guard_ == nullptr || guard_->admits(x) ? log_jacobian : -kInfinity;
}

void Transform::pull_back(std::span<const double> x, std::span<const double> gradient,
                          std::span<double> free_gradient) const {
  for (const Run& run : runs_) {
    const double* from = &gradient[run.first];
    const Slopes* slopes = &slopes_[run.first];
    double* to = &free_gradient[run.first_free];
    if (run.kind == Run::Kind::unbounded) {
      std::copy_n(from, run.count, to);
    } else if (run.kind == Run::Kind::simplex) {
      // d x_k = (1 - z_k) x_k d u_k, and d x_j = -z_k x_j d u_k for each later j.
      double later = x[run.first + run.count - 1] * from[run.count - 1];
      for (size_t k = run.count - 1; k-- > 0;) {
        const auto [z, rest, jacobian_by_u, unused] = slopes[k];
        const double own = x[run.first + k] * from[k];
        to[k] = rest * own - z * later + jacobian_by_u;
        later += own;
      }
    } else {
      double through_next = 0;
      for (size_t k = run.count; k-- > 0;) {
        const double total = from[k] + through_next;
        to[k] = total * slopes[k].x_by_u + slopes[k].jacobian_by_u;
        through_next = total * slopes[k].x_by_lower + slopes[k].jacobian_by_lower;
      }
    }
  }
}

void Transform::unconstrain(std::span<const double> x, std::span<double> u) const {
  for (const Run& run : runs_) {
    const double* from = &x[run.first];
    double* to = &u[run.first_free];
    if (run.kind == Run::Kind::unbounded) {
      std::copy_n(from, run.count, to);
    } else if (run.kind == Run::Kind::simplex) {
      double later = from[run.count - 1];
      for (size_t k = run.count - 1; k-- > 0;) {
        to[k] = std::log(from[k]) - std::log(later) + std::log(static_cast<double>(run.count - 1 - k));
        later += from[k];
      }
    } else {
      for (size_t k = 0; k < run.count; ++k)
        to[k] = from_interval(from[k], k == 0 ? run.lower : from[k - 1], run.upper);
    }
  }
}

}  // namespace mcs
