// A restricted Boltzmann machine with units in {0, 1}, and all that can be asked of it.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "base/progress.hpp"
#include "graphical/contrastive_layers.hpp"
#include "random/stream.hpp"
#include "results/estimate.hpp"

namespace mcs {

// ln f(v, h) = h'Wv + b'v + c'h
struct Rbm {
  static constexpr int64_t kMostUnits = 100'000'000;  // in a layer
  static constexpr double kLargestParameter = 1e9;

  size_t visible = 0, hidden = 0;
  std::vector<double> weights{};                      // [hidden][visible]
  std::vector<double> visible_bias{}, hidden_bias{};  // padded with zeros
  bool fresh = true;                                  // neither trained nor set
  // Of the last training.
  int64_t epochs = 0, updates = 0;
  Interruption interruption = Interruption::none;

  static Rbm random(size_t visible, size_t hidden, Stream& stream);
  static Rbm from_bytes(std::span<const std::byte> bytes);
  std::vector<std::byte> to_bytes() const;

  // An empty span leaves its part alone. A refusal leaves all of them alone.
  void set(std::span<const double> new_weights, std::span<const double> new_visible_bias,
           std::span<const double> new_hidden_bias);
  double fact(std::string_view key) const;
  std::vector<Warning> warnings() const;
  Layer<const double> matrix() const { return {weights.data(), hidden, visible, visible}; }

  // Refuses a value of rows[n][visible] that is not allowed, and says where it is.
  enum class Values { means, binary, means_or_nan };
  void check_rows(std::string_view name, std::span<const double> rows, Values allowed) const;

  // These check their data.
  void features(std::span<const double> data, double* out) const;
  void free_energy(std::span<const double> data, double* out) const;
  void log_pseudo_likelihood(std::span<const double> data, double* out) const;

  // The mean cross entropy of the rows with their reconstructions from the hidden units' means.
  double reconstruction_loss(std::span<const double> data) const;
};

const OptionTable& rbm_train_options();
const OptionTable& rbm_draw_options();
const OptionTable& rbm_partition_options();

Rbm trained(const Rbm& rbm, std::span<const double> data, Stream& stream, const Options& options);

// `start` may be empty.
void draw_rows(const Rbm& rbm, std::span<const double> start, Stream& stream, const Options& options,
               std::span<double> out);
// Either output may be null.
void complete_rows(const Rbm& rbm, std::span<const double> data, Stream& stream, const Options& options,
                   double* draws, double* probabilities);

Estimate log_partition(const Rbm& rbm, Stream& stream, const Options& options);

}  // namespace mcs
