#include "graphical/rbm_conditional.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "base/vector_ops.hpp"
#include "random/basic_variates.hpp"

namespace mcs {

// Up to a few hundredths of a second for each row.
bool RbmConditional::is_cheap(const Rbm& rbm, std::span<const double> row) {
  const auto free = static_cast<size_t>(std::ranges::count_if(row, [](double x) { return std::isnan(x); }));
  return RbmStates::cost(Rbm{free, rbm.hidden}) <= 0x1p22;
}

RbmConditional::RbmConditional(const Rbm& rbm, std::span<const double> row, bool with_probabilities)
    : row_(row.begin(), row.end()) {
  std::vector<double> held = row_;
  for (size_t k = 0; k < row.size(); ++k) {
    if (!std::isnan(row[k])) continue;
    held[k] = 0;
    free_.push_back(k);
    rest_.visible_bias.push_back(rbm.visible_bias[k]);
  }
  if (free_.empty()) return;
  rest_.visible = free_.size();
  rest_.hidden = rbm.hidden;
  rest_.visible_bias.resize(padded(free_.size()));
  rest_.hidden_bias = rbm.hidden_bias;
  for (size_t j = 0; j < rbm.hidden; ++j) {
    rest_.hidden_bias[j] += dot({rbm.matrix()[j], rbm.visible}, held);
    for (const size_t k : free_) rest_.weights.push_back(rbm.matrix()[j][k]);
  }

  const RbmStates states(rest_);
  of_hidden_ = states.of_hidden();
  std::vector<double> masses(states.blocks() * states.block_size());
  for (size_t block = 0; block < states.blocks(); ++block)
    states.log_masses(block, &masses[block * states.block_size()]);
  const double top = std::ranges::max(masses);
  for (double& mass : masses) mass = std::exp(mass - top);
  std::partial_sum(masses.begin(), masses.end(), std::back_inserter(cumulative_));
  if (with_probabilities) find_means(masses);
}

void RbmConditional::find_means(std::span<const double> masses) {
  const OwnedLayer<double> chances(RbmChains::kBlock, free_.size());
  std::vector<size_t> states;
  means_.resize(free_.size());
  for (size_t first = 0; first < masses.size(); first += RbmChains::kBlock) {
    states.resize(std::min(RbmChains::kBlock, masses.size() - first));
    std::iota(states.begin(), states.end(), first);
    chances_given(states, chances.part(0, states.size()));
    for (size_t i = 0; i < states.size(); ++i)
      add_scaled(masses[first + i] / cumulative_.back(), {chances[i], chances.width}, means_);
  }
}

void RbmConditional::chances_given(std::span<const size_t> states, Layer<double> chances) const {
  const auto set_bits = [&](Layer<double> layer) {
    for (size_t i = 0; i < layer.rows; ++i) {
      for (size_t unit = 0; unit < layer.width; ++unit)
        layer[i][unit] = static_cast<double>(states[i] >> unit & 1);
    }
  };
  if (!of_hidden_) return set_bits(chances);
  const OwnedLayer<double> hidden(states.size(), rest_.hidden);
  set_bits(hidden);
  Layers<double>::product(hidden, rest_.matrix(), chances);
  Layers<double>::activate(chances, 1, rest_.visible_bias.data(), nullptr, nullptr, nullptr);
}

bool RbmConditional::is_for(std::span<const double> row) const {
  return std::ranges::equal(row, row_,
                            [](double a, double b) { return a == b || (std::isnan(a) && std::isnan(b)); });
}

void RbmConditional::draw(Stream& stream, double* out) const {
  std::ranges::copy(row_, out);
  if (free_.empty()) return;
  const auto state = static_cast<size_t>(
      std::ranges::lower_bound(cumulative_, draw_uniform(stream) * cumulative_.back()) - cumulative_.begin());
  const OwnedLayer<double> chances(1, free_.size());
  chances_given({&state, 1}, chances);
  for (size_t i = 0; i < free_.size(); ++i) out[free_[i]] = draw_uniform(stream) < chances[0][i] ? 1 : 0;
}

void RbmConditional::probabilities(double* out) const {
  std::ranges::copy(row_, out);
  for (size_t i = 0; i < free_.size(); ++i) out[free_[i]] = std::min(means_[i], 1.0);
}

}  // namespace mcs
