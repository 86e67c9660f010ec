#include "mcmc/reversible_jump_results.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

namespace mcs {
namespace {

// Few, so that each is long beside the autocorrelation time.
constexpr int64_t kMostBatches = 16;
// With fewer, a stay in one model is not short beside a batch.
constexpr int64_t kLeastChanges = 200;

std::vector<double> rows_of(std::span<const double> values, size_t width, std::span<const size_t> rows,
                            size_t first, size_t count) {
  std::vector<double> kept;
  kept.reserve(rows.size() * count);
  for (const size_t row : rows) {
    const auto part = values.subspan(row * width + first, count);
    kept.insert(kept.end(), part.begin(), part.end());
  }
  return kept;
}

}  // namespace

void ModelVisits::add(size_t model, bool changed) {
  if (iterations_ == kMostBatches * batch_length_) {
    std::vector<double> merged(counts_.size() / 2);
    for (size_t i = 0; i < counts_.size(); ++i) merged[i / models_ / 2 * models_ + i % models_] += counts_[i];
    counts_ = std::move(merged);
    batch_length_ *= 2;
  }
  if (iterations_ % batch_length_ == 0) counts_.resize(counts_.size() + models_);
  ++counts_[counts_.size() - models_ + model];
  ++iterations_;
  if (changed) ++changes_;
}

void ModelVisits::persist(Archive& archive) {
  archive(batch_length_, iterations_, changes_);
  require_saved(batch_length_ > 0 && iterations_ <= kMostBatches * batch_length_ && changes_ <= iterations_,
                "the visits to the models are impossible");
  archive.exactly(counts_, static_cast<size_t>((iterations_ + batch_length_ - 1) / batch_length_) * models_);
}

Estimate ModelVisits::probabilities(std::span<const ModelVisits> chains) {
  const size_t models = chains[0].models_;
  std::vector<std::span<const double>> batches;
  std::vector<double> lengths;
  int64_t changes = 0;
  for (const ModelVisits& chain : chains) {
    changes += chain.changes_;
    for (size_t start = 0; start < chain.counts_.size(); start += models) {
      const auto batch = batches.emplace_back(&chain.counts_[start], models);
      lengths.push_back(std::accumulate(batch.begin(), batch.end(), 0.0));
    }
  }
  const double total = std::accumulate(lengths.begin(), lengths.end(), 0.0);
  const double freedom = static_cast<double>(batches.size()) - 1;

  Estimate estimate{"Model probabilities by reversible jump"};
  for (size_t m = 0; m < models; ++m) {
    estimate.labels.push_back(concat("model ", m));
    double visits = 0;
    for (const auto batch : batches) visits += batch[m];
    const double share = total > 0 ? visits / total : kNaN;
    double squares = 0;
    for (size_t b = 0; b < batches.size(); ++b) squares += std::pow(batches[b][m] - share * lengths[b], 2);
    double error = freedom > 0 ? std::sqrt(squares * (freedom + 1) / freedom) / total : kNaN;
    // The batches of a model that was never or always visited agree, but one more stay could change its
    // share.
    if (visits == 0 || visits == total) error = 1 / static_cast<double>(changes + 2);
    estimate.entries.push_back({share, error, std::max(freedom, 1.0)});
  }
  estimate.facts.emplace_back("model_changes", static_cast<double>(changes));
  if (changes < kLeastChanges) {
    estimate.warn(
        WarningCode::low_ess,
        concat("The model changed ", changes, " times after warm-up, where ", kLeastChanges,
               " are needed to trust the models' probabilities and their errors. Run longer, "
               "improve the jumps, or give more prior weight to the models that are seldom visited."));
  }
  return estimate;
}

Draws draws_of_model(const Draws& draws, int64_t model) {
  const RunRecord& whole = draws.record();
  if (whole.models.empty()) fail(Fault::argument, "the draws are not from reversible jump");
  const Names& names = whole.models[require_index("model", model, whole.models.size())];
  std::vector<size_t> rows;
  for (size_t row = 0; row < draws.chains() * draws.length(); ++row) {
    if (draws.parameters().values[row * draws.dim()] == static_cast<double>(model)) rows.push_back(row);
  }
  if (rows.empty()) fail(Fault::argument, "no draw fell in model ", model);
  const size_t chains = std::clamp<size_t>(rows.size() / kLeastLengthForEss, 1, draws.chains());
  const size_t length = rows.size() / chains;
  rows.resize(chains * length);

  RunRecord record;
  record.method = whole.method;
  record.details = concat("model ", model);
  record.thin = whole.thin;
  record.free_scale = false;
  for (const Trace& trace : whole.traces)
    record.traces.push_back({trace.key, rows_of(trace.values, 1, rows, 0, 1)});
  // Rare changes of model do no harm to the draws within one.
  for (const Warning& warning : whole.warnings) {
    if (warning.code != WarningCode::low_ess) record.warnings.push_back(warning);
  }
  const Columns& derived = draws.derived();
  return {chains,
          length,
          {names, rows_of(draws.parameters().values, draws.dim(), rows, 1, names.size())},
          {derived.names, rows_of(derived.values, derived.names.size(), rows, 0, derived.names.size())},
          std::move(record)};
}

}  // namespace mcs
