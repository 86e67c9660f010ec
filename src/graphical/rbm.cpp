// The machine's parameters, and what follows from them in closed form.
#include "graphical/rbm.hpp"

#include <algorithm>
#include <cmath>

#include "base/saved_state.hpp"
#include "base/vector_ops.hpp"
#include "random/basic_variates.hpp"

namespace mcs {
namespace {

constexpr uint32_t kFormatVersion = 1;
constexpr size_t kBlockRows = 64;

bool is_moderate(double parameter) { return std::abs(parameter) <= Rbm::kLargestParameter; }

void check_parameters(std::string_view name, std::span<const double> values) {
  const auto bad = std::ranges::find_if_not(values, is_moderate);
  if (bad != values.end())
    require(false, concat(name, "[", bad - values.begin(), "]"), *bad, "from -1e9 to 1e9");
}

double softplus(double x) { return std::max(x, 0.0) + std::log1p(std::exp(-std::abs(x))); }

// Calls use(first row, W v) for each block of rows.
template <class Use>
void with_inputs(const Rbm& rbm, std::span<const double> data, Use use) {
  const Layer<const double> rows{data.data(), data.size() / rbm.visible, rbm.visible, rbm.visible};
  const OwnedLayer<double> storage(std::min(kBlockRows, rows.rows), rbm.hidden);
  for (size_t first = 0; first < rows.rows; first += kBlockRows) {
    const Layer<double> inputs = storage.part(0, std::min(kBlockRows, rows.rows - first));
    Layers<double>::product_with_transpose(rows.part(first, inputs.rows), rbm.matrix(), inputs);
    use(first, inputs);
  }
}

}  // namespace

Rbm Rbm::random(size_t visible, size_t hidden, Stream& stream) {
  Rbm rbm{visible, hidden};
  rbm.weights.resize(checked_product("visible * hidden", visible, hidden));
  rbm.visible_bias.resize(padded(visible));
  rbm.hidden_bias.resize(padded(hidden));
  Stream own = StreamFamily(stream)[0];
  fill_normal(own, 0, 0.01, rbm.weights);
  return rbm;
}

std::vector<std::byte> Rbm::to_bytes() const {
  StateWriter writer(SavedKind::rbm, kFormatVersion);
  writer.reals(std::span(visible_bias).first(visible));
  writer.reals(std::span(hidden_bias).first(hidden));
  writer.reals(weights);
  writer.word(fresh ? 1 : 0);
  writer.word(epochs);
  writer.word(updates);
  writer.word(static_cast<uint64_t>(interruption));
  return std::move(writer).finish();
}

Rbm Rbm::from_bytes(std::span<const std::byte> bytes) {
  StateReader reader(bytes, SavedKind::rbm, kFormatVersion);
  Rbm rbm;
  for (std::vector<double>* part : {&rbm.visible_bias, &rbm.hidden_bias, &rbm.weights}) {
    *part = reader.reals();
    require_saved(!part->empty() && std::ranges::all_of(*part, is_moderate),
                  "a parameter is missing or out of range");
  }
  rbm.visible = rbm.visible_bias.size();
  rbm.hidden = rbm.hidden_bias.size();
  require_saved(
      std::max(rbm.visible, rbm.hidden) <= kMostUnits && rbm.weights.size() == rbm.visible * rbm.hidden,
      "the weights do not match the layers");
  rbm.visible_bias.resize(padded(rbm.visible));
  rbm.hidden_bias.resize(padded(rbm.hidden));
  rbm.fresh = reader.word() != 0;
  rbm.epochs = static_cast<int64_t>(reader.word());
  rbm.updates = static_cast<int64_t>(reader.word());
  const uint64_t ending = reader.word();
  require_saved(rbm.epochs >= 0 && rbm.updates >= rbm.epochs && ending <= 2,
                "the record of training is impossible");
  rbm.interruption = static_cast<Interruption>(ending);
  reader.finish();
  return rbm;
}

void Rbm::set(std::span<const double> new_weights, std::span<const double> new_visible_bias,
              std::span<const double> new_hidden_bias) {
  check_parameters("weights", new_weights);
  check_parameters("visible_bias", new_visible_bias);
  check_parameters("hidden_bias", new_hidden_bias);
  std::ranges::copy(new_weights, weights.begin());
  std::ranges::copy(new_visible_bias, visible_bias.begin());
  std::ranges::copy(new_hidden_bias, hidden_bias.begin());
  fresh = fresh && new_weights.empty() && new_visible_bias.empty() && new_hidden_bias.empty();
}

double Rbm::fact(std::string_view key) const {
  return look_up(Facts{{"epochs", epochs}, {"updates", updates}}, key, "a machine has no fact");
}

std::vector<Warning> Rbm::warnings() const {
  const auto warning = interruption_warning(interruption, concat(epochs, " epochs of training"));
  return warning ? std::vector{*warning} : std::vector<Warning>{};
}

void Rbm::check_rows(std::string_view name, std::span<const double> rows, Values allowed) const {
  for (size_t i = 0; i < rows.size(); ++i) {
    const double x = rows[i];
    if (allowed == Values::binary ? x == 0 || x == 1 : x >= 0 && x <= 1) continue;
    if (allowed == Values::means_or_nan && std::isnan(x)) continue;
    require(false, concat(name, "[", i / visible, "][", i % visible, "]"), x,
            allowed == Values::binary ? "0 or 1" : "from 0 to 1");
  }
}

void Rbm::features(std::span<const double> data, double* out) const {
  check_rows("data", data, Values::means);
  with_inputs(*this, data, [&](size_t first, Layer<double> inputs) {
    Layers<double>::activate(inputs, 1, hidden_bias.data(), nullptr, nullptr, nullptr);
    for (size_t i = 0; i < inputs.rows; ++i) std::copy_n(inputs[i], hidden, out + (first + i) * hidden);
  });
}

// F(v) = -b'v - sum_j softplus(c_j + W_j v)
void Rbm::free_energy(std::span<const double> data, double* out) const {
  check_rows("data", data, Values::means);
  with_inputs(*this, data, [&](size_t first, Layer<double> inputs) {
    for (size_t i = 0; i < inputs.rows; ++i) {
      out[first + i] =
          -dot(data.subspan((first + i) * visible, visible), std::span(visible_bias).first(visible)) -
          softplus_sum(hidden, inputs[i], 1, hidden_bias.data());
    }
  });
}

// ln P(v_k | the rest) = -softplus(F(v) - F(v with unit k flipped))
void Rbm::log_pseudo_likelihood(std::span<const double> data, double* out) const {
  check_rows("data", data, Values::binary);
  const OwnedLayer<double> columns(visible, hidden);
  for (size_t j = 0; j < hidden; ++j) {
    for (size_t k = 0; k < visible; ++k) columns[k][j] = weights[j * visible + k];
  }
  with_inputs(*this, data, [&](size_t first, Layer<double> inputs) {
    for (size_t i = 0; i < inputs.rows; ++i) {
      for (size_t j = 0; j < hidden; ++j) inputs[i][j] += hidden_bias[j];
      const double present = softplus_sum(hidden, columns[0], 0, inputs[i]);
      double sum = 0;
      for (size_t k = 0; k < visible; ++k) {
        const double change = 1 - 2 * data[(first + i) * visible + k];
        sum -= softplus(change * visible_bias[k] + softplus_sum(hidden, columns[k], change, inputs[i]) -
                        present);
      }
      out[first + i] = sum;
    }
  });
}

double Rbm::reconstruction_loss(std::span<const double> data) const {
  const OwnedLayer<double> back(kBlockRows, visible);
  double loss = 0;
  with_inputs(*this, data, [&](size_t first, Layer<double> inputs) {
    Layers<double>::activate(inputs, 1, hidden_bias.data(), nullptr, nullptr, nullptr);
    Layers<double>::product(inputs, matrix(), back.part(0, inputs.rows));
    for (size_t i = 0; i < inputs.rows; ++i) {
      loss += softplus_sum(visible, back[i], 1, visible_bias.data());
      for (size_t k = 0; k < visible; ++k)
        loss -= data[(first + i) * visible + k] * (back[i][k] + visible_bias[k]);
    }
  });
  return loss * static_cast<double>(visible) / static_cast<double>(data.size());
}

}  // namespace mcs
