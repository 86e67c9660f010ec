#include "graphical/contrastive.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "graphical/contrastive_layers.hpp"
#include "random/orders.hpp"

namespace mcs {
namespace {

constexpr int64_t kUsualUpdates = 10'000;
constexpr int64_t kLeastEpochs = 10;
constexpr double kMostRows = 1e8;  // in a batch, and chains

// The full rate for half of the run, then a straight fall to the final one, which holds for the last quarter.
double scheduled_rate(const LearnPlan& plan, int64_t done) {
  const double fallen =
      std::clamp(4 * static_cast<double>(done) / static_cast<double>(plan.updates) - 2, 0.0, 1.0);
  return plan.rate * (1 - fallen * (1 - plan.final_rate));
}

template <class Real>
class Optimiser {
 public:
  Optimiser(const LearnPlan& plan, size_t size)
      : plan_(plan), velocity_(size), squares_(plan.adam ? size : 0) {}

  void step(int64_t done, const std::vector<Real>& gradient, Contrast<Real>& model) {
    constexpr double kMemory = 0.999;
    // Both of Adam's running means are divided by the sum of their weights.
    momentum_weight_ = 1 + plan_.momentum * momentum_weight_;
    squares_weight_ = 1 + kMemory * squares_weight_;
    Ascent ascent{scheduled_rate(plan_, done) / (plan_.adam ? momentum_weight_ : 1), plan_.momentum,
                  plan_.weight_decay, 1 / squares_weight_, sizeof(Real) == 4 ? 1e-6 : 1e-30};
    const auto ascend = [&](size_t first, size_t end) {
      Layers<Real>::ascend(ascent, end - first, gradient.data() + first, velocity_.data() + first,
                           plan_.adam ? squares_.data() + first : nullptr, model.parameters.data() + first);
    };
    ascend(0, model.decaying);
    ascent.decay = 0;
    ascend(model.decaying, gradient.size());
  }

 private:
  const LearnPlan& plan_;
  std::vector<Real> velocity_, squares_;
  double momentum_weight_ = 0, squares_weight_ = 0;
};

// The mean of the last iterates (Polyak and Ruppert), in stretches of equal length that end with the run.
template <class Real>
class TailMean {
 public:
  TailMean(const LearnPlan& plan, const Contrast<Real>& model) : sums_(model.parameters.size()) {
    const auto wanted = static_cast<size_t>(plan.averaging * static_cast<double>(plan.updates));
    stride_ = wanted / model.most_averaged + 1;
    const size_t stretches = wanted / stride_ >= model.stretches ? model.stretches : 1;
    length_ = wanted / stride_ / stretches;
    start_ = plan.updates - static_cast<int64_t>(length_ * stretches * stride_);
  }

  bool has_begun(int64_t done) const { return done >= start_; }

  void observe(int64_t done, const std::vector<Real>& parameters) {
    if (done <= start_ || static_cast<size_t>(done - start_) % stride_ != 0) return;
    for (size_t i = 0; i < sums_.size(); ++i) sums_[i] += parameters[i];
    if (++count_ % length_ != 0) return;
    for (double& sum : sums_) sum /= static_cast<double>(length_);
    means_.push_back(sums_);
    std::ranges::fill(sums_, 0.0);
  }

  void conclude(const std::vector<Real>& last, Learned& result) {
    result.parameters.assign(last.begin(), last.end());
    for (size_t i = 0; count_ > 0 && i < sums_.size(); ++i) {
      for (const std::vector<double>& mean : means_) sums_[i] += mean[i] * static_cast<double>(length_);
      result.parameters[i] = sums_[i] / static_cast<double>(count_);
    }
    result.stretch_means = std::move(means_);
  }

 private:
  std::vector<double> sums_;
  std::vector<std::vector<double>> means_;
  size_t stride_, length_, count_ = 0;
  int64_t start_;
};

template <class Real>
void refuse_divergence(const Contrast<Real>& model, const LearnPlan& plan, int64_t done) {
  const auto largest = static_cast<Real>(model.largest);
  int beyond = 0;
  for (const Real value : model.parameters) beyond |= std::abs(value) <= largest ? 0 : 1;
  if (beyond == 0) return;
  fail(Fault::numerical, "learning diverged: by update ", done, " a parameter was NaN or beyond ",
       model.largest, "; lower \"learning_rate\", which is ", plan.rate, ", or \"weight_decay\", which is ",
       plan.weight_decay);
}

}  // namespace

const OptionTable& learn_options() {
  static const OptionTable table{
      "learn",
      {choice_option("method", {"persistent", "cd"},
                     "Whether the chains go on from update to update, or start again at each batch."),
       int_option("epochs", kAutomatic, 1, 1e9,
                  "Passes over the data. By default, enough for 10,000 updates, and at least 10."),
       int_option("batch_size", 32, 1, kMostRows, "Rows in each update. A short last batch is used too."),
       int_option("chains", kAutomatic, 1, kMostRows, "Persistent chains. By default, \"batch_size\"."),
       int_option("steps", 1, 1, 1e9, "Steps of each chain for each update: the k of CD-k."),
       choice_option("optimiser", {"adam", "sgd"},
                     "Whether each parameter's step is divided by the usual size of its gradient."),
       real_option("learning_rate", kAutomatic, 0, kNoLimit,
                   "The rate in the first half of the run. By default it suits the model and the optimiser."),
       closed(real_option("final_rate", 0.1, 0, 1,
                          "The rate in the last quarter, as a share of the first. 1 keeps it constant.")),
       closed(
           real_option("momentum", 0.5, 0, 0.9999, "The share of each step that is carried into the next.")),
       closed(real_option(
           "weight_decay", kAutomatic, 0, 1e6,
           "Half of this, times the sum of squared parameters, is taken from the mean log "
           "likelihood; an RBM's biases are spared. By default, 1 / n for an RBM, and otherwise 0.")),
       closed(
           real_option("averaging", 0.25, 0, 1,
                       "The last share of the iterates, whose mean is the result. 0 gives the very last."))}};
  return table;
}

LearnPlan::LearnPlan(const Settings& settings, size_t row_count, const Defaults& defaults)
    : rows(row_count),
      batch(std::min(rows, settings.count("batch_size"))),
      persistent(settings.text("method") == "persistent"),
      chains(persistent ? settings.count(settings.has("chains") ? "chains" : "batch_size") : batch),
      steps(settings.count("steps")),
      batches(static_cast<int64_t>((rows + batch - 1) / batch)),
      adam(settings.text("optimiser") == "adam"),
      rate(adam ? defaults.adam_rate : defaults.sgd_rate),
      final_rate(settings.real("final_rate")),
      momentum(settings.real("momentum")),
      weight_decay(settings.has("weight_decay") ? settings.real("weight_decay") : defaults.weight_decay),
      averaging(settings.real("averaging")) {
  if (!persistent && settings.has("chains"))
    fail(Fault::option,
         "\"chains\" is for the method \"persistent\"; \"cd\" has a chain for each row of a batch");
  if (settings.has("learning_rate")) rate = settings.real("learning_rate");
  const int64_t epochs = settings.has("epochs")
                             ? settings.integer("epochs")
                             : std::max(kLeastEpochs, (kUsualUpdates + batches - 1) / batches);
  updates = static_cast<int64_t>(checked_product("epochs * batches", epochs, batches));
}

template <class Real>
Learned learn(Contrast<Real>& model, const LearnPlan& plan, const Settings& settings, Stream& stream) {
  Monitor monitor(settings);
  const Monitor::Running running(monitor);
  Stream random = StreamFamily(stream)[0];
  std::vector<size_t> order(plan.rows);
  std::iota(order.begin(), order.end(), 0);
  std::vector<Real> gradient(model.parameters.size());
  Optimiser<Real> optimiser(plan, gradient.size());
  TailMean<Real> tail(plan, model);
  const int64_t check_every = std::clamp<int64_t>(plan.updates / 100, 1, 16);

  int64_t done = 0;
  while (done < plan.updates && !monitor.should_stop()) {
    const size_t first = static_cast<size_t>(done % plan.batches) * plan.batch;
    if (first == 0) shuffle(random, plan.rows, sizeof(size_t), reinterpret_cast<std::byte*>(order.data()));
    const auto rows = std::span(order).subspan(first, std::min(plan.batch, plan.rows - first));
    model.contrast(rows, tail.has_begun(done), random, gradient);
    optimiser.step(done++, gradient, model);
    tail.observe(done, model.parameters);
    if (done % check_every != 0 && done < plan.updates) continue;
    refuse_divergence(model, plan, done);
    monitor.report("training", done, plan.updates);
  }
  refuse_divergence(model, plan, done);

  Learned result{{}, {}, done / plan.batches, done, monitor.interruption()};
  tail.conclude(model.parameters, result);
  return result;
}

template Learned learn(Contrast<float>&, const LearnPlan&, const Settings&, Stream&);
template Learned learn(Contrast<double>&, const LearnPlan&, const Settings&, Stream&);

}  // namespace mcs
