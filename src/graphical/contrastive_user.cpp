#include "graphical/contrastive_user.hpp"

#include <algorithm>
#include <cmath>
#include <optional>

#include "base/vector_ops.hpp"
#include "graphical/contrastive.hpp"
#include "graphical/contrastive_layers.hpp"
#include "mcmc/walker.hpp"
#include "results/common_warnings.hpp"

namespace mcs {
namespace {

constexpr size_t kStretches = 16;

// Moves points by a kernel of the library, on a density that changes between moves.
class KernelMover : Density {
 public:
  KernelMover(const EnergyModel& model, std::span<const double> parameters, const std::string& kernel)
      : model_(model),
        parameters_(parameters),
        kind_(kernel == "slice"  ? KernelKind::slice
              : kernel == "nuts" ? KernelKind::nuts
                                 : KernelKind::random_walk),
        point_{std::vector<double>(model.dim),
               std::vector<double>(kind_ == KernelKind::nuts ? model.dim : 0)} {
    retune();
  }

  // The chains share one walker, whose warm-up therefore sees the spread between them.
  void retune() {
    const auto warmup = static_cast<int64_t>(500 + 20 * dim());
    auto metric = walker_ ? walker_->stride().metric : nullptr;
    walker_.emplace(kind_, dim(), warmup, std::move(metric));
  }
  void freeze() { walker_->freeze(); }

  void move(Stream& stream, std::span<double> x, size_t steps) {
    std::ranges::copy(x, point_.position.begin());
    point_.log_density = value_and_gradient(x, point_.gradient);
    if (point_.log_density == -kInfinity) {
      fail(Fault::model, "the log density", point_.gradient.empty() ? "" : " or its gradient",
           " is not finite at ", std::span<const double>(x), ", where a chain stands, for the parameters ",
           parameters_, "; the support must hold the data, whatever the parameters");
    }
    for (size_t step = 0; step < steps; ++step) {
      const Transition transition = walker_->move(*this, stream, point_);
      walker_->learn(point_, transition);
    }
    std::ranges::copy(point_.position, x.begin());
  }

  int64_t nans() const { return nans_; }

 private:
  size_t dim() const override { return model_.dim; }
  double value(std::span<const double> x) override {
    return value_and_gradient(x, point_.gradient.empty() ? std::span<double>() : scratch_);
  }
  double value_and_gradient(std::span<const double> x, std::span<double> gradient) override {
    if (!all_finite(x)) return -kInfinity;
    const double result =
        model_.log_density(parameters_.data(), x.data(), gradient.empty() ? nullptr : gradient.data());
    if (result == -kInfinity || (std::isfinite(result) && all_finite(gradient))) return result;
    ++nans_;
    return -kInfinity;
  }

  const EnergyModel& model_;
  std::span<const double> parameters_;
  KernelKind kind_;
  Point point_;
  std::vector<double> scratch_ = point_.gradient;
  std::optional<Walker> walker_;
  int64_t nans_ = 0;
};

class UserContrast : public Contrast<double> {
 public:
  UserContrast(const EnergyModel& model, std::span<const double> start, std::span<const double> data,
               const LearnPlan& plan, const Settings& settings)
      : model_(model),
        data_(data),
        plan_(plan),
        batch_(plan.batch * model.dim),
        chains_(checked_product("chains * dim", plan.chains, model.dim)),
        sum_(start.size()) {
    parameters.assign(start.begin(), start.end());
    parameters.resize(padded(start.size()));
    decaying = parameters.size();
    largest = 1e100;
    most_averaged = kMaxElements;
    stretches = kStretches;
    if (!model.move) mover_.emplace(model, present(), settings.text("kernel"));
  }

  void contrast(std::span<const size_t> rows, bool averaging, Stream& stream,
                std::span<double> gradient) override {
    const size_t dim = model_.dim;
    const size_t chains = plan_.persistent ? plan_.chains : rows.size();
    for (size_t i = 0; i < rows.size(); ++i) std::copy_n(&data_[rows[i] * dim], dim, &batch_[i * dim]);
    if (!plan_.persistent || updates_ == 0) {
      for (size_t i = 0; i < chains; ++i) std::copy_n(&batch_[i % rows.size() * dim], dim, &chains_[i * dim]);
    }
    const double weight = 1 / static_cast<double>(plan_.batch);
    std::ranges::fill(gradient, 0.0);
    add_gradient("data", rows.size(), batch_, weight, gradient);
    move(chains, averaging, stream);
    add_gradient("chains", chains, chains_,
                 -weight * static_cast<double>(rows.size()) / static_cast<double>(chains), gradient);
    ++updates_;
  }

  int64_t evaluations() const { return evaluations_; }
  int64_t nans() const { return mover_ ? mover_->nans() : 0; }

 private:
  std::span<const double> present() const { return std::span(parameters).first(sum_.size()); }

  void move(size_t chains, bool averaging, Stream& stream) {
    if (!mover_) {
      for (size_t step = 0; step < plan_.steps; ++step)
        model_.move(stream, parameters.data(), chains, chains_.data());
      if (!all_finite(chains_)) refuse("the move callback gave a point that is not finite");
      return;
    }
    // The density changes ever more slowly, and so does the tuning.
    if (averaging) {
      mover_->freeze();
    } else if (updates_ == next_tuning_) {
      mover_->retune();
      next_tuning_ *= 2;
    }
    for (size_t i = 0; i < chains; ++i)
      mover_->move(stream, std::span(chains_).subspan(i * model_.dim, model_.dim), plan_.steps);
  }

  void add_gradient(const char* where, size_t n, const std::vector<double>& x, double weight,
                    std::span<double> gradient) {
    std::ranges::fill(sum_, 0.0);
    model_.add_gradient(parameters.data(), n, x.data(), sum_.data());
    evaluations_ += static_cast<int64_t>(n);
    // Adam squares it.
    if (!std::ranges::all_of(sum_, [](double sum) { return std::abs(sum) < 1e150; }))
      refuse(concat("the gradient at the ", where, " is ", std::span<const double>(sum_)));
    add_scaled(weight, sum_, gradient.first(sum_.size()));
  }

  [[noreturn]] void refuse(const std::string& what) const {
    if (updates_ == 0) fail(Fault::model, what, ", for the starting parameters ", present());
    fail(Fault::numerical, "learning diverged: after update ", updates_, ", ", what, ", for the parameters ",
         present(), "; lower \"learning_rate\", or give the model parameters that are valid at every value");
  }

  const EnergyModel& model_;
  std::span<const double> data_;
  const LearnPlan& plan_;
  std::vector<double> batch_, chains_, sum_;
  std::optional<KernelMover> mover_;
  int64_t updates_ = 0, next_tuning_ = 64, evaluations_ = 0;
};

// Von Neumann's ratio, half the mean squared successive difference over the variance, estimates 1 - rho for
// the stretches. It is near 1 if they are independent, and 0.022 if 16 of them lie on a line.
struct Scatter {
  double error = kInfinity, degrees_of_freedom = 1;
  bool drifts = false;
};

Scatter scatter(const Learned& learned, size_t i) {
  const auto& means = learned.stretch_means;
  if (means.size() < kStretches) return {};
  double squares = 0;
  double differences = 0;
  for (size_t k = 0; k < kStretches; ++k) {
    squares += std::pow(means[k][i] - learned.parameters[i], 2);
    if (k > 0) differences += std::pow(means[k][i] - means[k - 1][i], 2);
  }
  if (differences == 0) return {0};
  const double ratio = std::min(1.0, differences / (2 * squares));
  const double effective = std::max(1.0, kStretches * ratio / (2 - ratio));
  return {std::sqrt(squares / (kStretches - 1) / effective), std::max(1.0, effective - 1), ratio < 0.08};
}

void judge(const Learned& learned, size_t count, Estimate& estimate) {
  std::vector<size_t> drifting;
  for (size_t i = 0; i < count; ++i) {
    const Scatter found = scatter(learned, i);
    estimate.entries.push_back({learned.parameters[i], found.error, found.degrees_of_freedom});
    if (found.drifts) drifting.push_back(i);
  }
  if (!drifting.empty()) {
    estimate.warn(WarningCode::not_converged,
                  concat(drifting.size(), " of ", count, " parameters, the first at index ", drifting[0],
                         ", were still drifting at the end. Raise \"epochs\" or \"learning_rate\", or start "
                         "nearer. If the likelihood has no maximum, set \"weight_decay\"."));
  }
  if (!warn_of_interruption(estimate.warnings, learned.interruption, concat(learned.updates, " updates")) &&
      learned.stretch_means.size() < kStretches) {
    estimate.warn(WarningCode::no_diagnostic,
                  "Too few iterates were averaged to give errors, or to check that they had settled. Raise "
                  "\"epochs\" or \"averaging\".");
  }
}

}  // namespace

const OptionTable& learn_kernel_options() {
  static const OptionTable table{
      "learn.kernel",
      {choice_option("kernel", {"slice", "random_walk", "nuts"},
                     "What moves the chains on the log density. \"nuts\" needs its gradient in x.")}};
  return table;
}

Estimate learn_energy_model(const EnergyModel& model, std::span<const double> start,
                            std::span<const double> data, Stream& stream, const Options& options) {
  std::vector<const OptionTable*> tables = {&learn_options(), &run_options()};
  if (!model.move) tables.push_back(&learn_kernel_options());
  const Settings settings(options, tables);
  for (size_t i = 0; i < start.size(); ++i) {
    if (!(std::abs(start[i]) < 1e100))
      require(false, concat("start[", i, "]"), start[i], "finite, and under 1e100 in size");
  }
  for (size_t i = 0; i < data.size(); ++i) {
    if (!std::isfinite(data[i]))
      require_finite(concat("data[", i / model.dim, "][", i % model.dim, "]"), data[i]);
  }
  const LearnPlan plan(settings, data.size() / model.dim,
                       {.adam_rate = 0.04, .sgd_rate = 0.01, .weight_decay = 0});
  UserContrast contrast(model, start, data, plan, settings);
  const Learned learned = learn(contrast, plan, settings, stream);

  Estimate estimate{.title = "Parameters by contrastive divergence",
                    .evaluations = contrast.evaluations(),
                    .facts = {{"epochs", static_cast<double>(learned.epochs)},
                              {"updates", static_cast<double>(learned.updates)}}};
  judge(learned, start.size(), estimate);
  if (contrast.nans() > 0) {
    estimate.warn(WarningCode::nan_density,
                  concat("The log density or its gradient was NaN or infinite at ", contrast.nans(),
                         " points, which were rejected. Return minus infinity outside the support."));
  }
  return estimate;
}

}  // namespace mcs
