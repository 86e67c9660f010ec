#include "model/evaluator.hpp"

namespace mcs {

double Evaluator::log_density(std::span<const double> x) {
  if (target_->density) {
    count(1);
    return target_->density(x.data());
  }
  if (target_->batch_density) {
    double value = 0;
    log_densities(x, {&value, 1});
    return value;
  }
  unused_gradient_.resize(x.size());
  return log_density(x, unused_gradient_);
}

void Evaluator::log_densities(std::span<const double> x, std::span<double> out) {
  if (out.empty()) return;
  if (target_->batch_density) {
    count(std::ssize(out));
    return target_->batch_density(out.size(), x.data(), out.data());
  }
  const size_t dim = target_->dim();
  for (size_t i = 0; i < out.size(); ++i) out[i] = log_density(x.subspan(i * dim, dim));
}

}  // namespace mcs
