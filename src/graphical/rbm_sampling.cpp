// Draws from an RBM, with or without some visible units clamped.
#include <algorithm>
#include <cmath>
#include <numeric>
#include <optional>

#include "graphical/rbm_conditional.hpp"
#include "random/basic_variates.hpp"

namespace mcs {
namespace {

constexpr size_t kUsualSteps = 1000;

void require_finished(const RbmRun& run) {
  if (run.interruption() == Interruption::none) return;
  fail(Fault::stopped,
       run.interruption() == Interruption::cancelled ? "the progress callback" : "the time limit",
       " ended the run before its chains had finished, so there are no draws");
}

// Any of the arrays may be null.
struct Request {
  std::span<const size_t> rows;  // those of the arrays that it concerns
  const double* start;
  const double* clamped;  // NaN where a unit is free
  double* draws;
  double* probabilities;
};

// Without a start, the first half of the steps anneals from fair coins. The second half is averaged.
void run_block(const Rbm& rbm, const Request& request, size_t steps, size_t block, Stream stream,
               RbmRun& run) {
  const size_t count = std::min(RbmChains::kBlock, request.rows.size() - block * RbmChains::kBlock);
  const RbmBase coins(rbm);
  RbmChains chains(rbm, coins, count, std::move(stream));
  const auto each_unit = [&](auto visit) {
    for (size_t i = 0; i < count; ++i) {
      for (size_t k = 0; k < rbm.visible; ++k)
        visit(i, k, request.rows[block * RbmChains::kBlock + i] * rbm.visible + k);
    }
  };
  const auto clamp = [&](Layer<double> layer) {
    if (request.clamped == nullptr) return;
    each_unit([&](size_t i, size_t k, size_t at) {
      layer[i][k] = std::isnan(request.clamped[at]) ? layer[i][k] : request.clamped[at];
    });
  };
  if (request.start != nullptr) {
    each_unit([&](size_t i, size_t k, size_t at) { chains.visible[i][k] = request.start[at]; });
  } else {
    chains.draw_visible();
  }
  const size_t annealed = request.start != nullptr ? 0 : steps / 2;
  const OwnedLayer<double> means(count, rbm.visible);
  for (size_t step = 0; step < steps; ++step) {
    chains.set_beta(std::min(1.0, static_cast<double>(step + 1) / static_cast<double>(annealed + 1)));
    clamp(chains.visible);
    chains.feed_hidden();
    chains.draw_hidden();
    chains.draw_visible();
    if (request.probabilities != nullptr && step >= annealed)
      each_unit([&](size_t i, size_t k, size_t) { means[i][k] += chains.visible_chances[i][k]; });
    if (!run.advance(count)) return;
  }
  each_unit([&](size_t i, size_t k, size_t) { means[i][k] /= static_cast<double>(steps - annealed); });
  clamp(chains.visible);
  clamp(means);
  each_unit([&](size_t i, size_t k, size_t at) {
    if (request.draws != nullptr) request.draws[at] = chains.visible[i][k];
    if (request.probabilities != nullptr) request.probabilities[at] = means[i][k];
  });
}

void run_chains(const Rbm& rbm, const Request& request, const Settings& settings, const StreamFamily& streams,
                RbmRun& run) {
  const size_t steps = settings.has("steps") ? settings.count("steps") : kUsualSteps;
  const size_t rows = request.rows.size();
  run.run("sampling", RbmChains::blocks_of(rows), static_cast<double>(rows) * static_cast<double>(steps),
          [&](size_t block) { run_block(rbm, request, steps, block, streams[block], run); });
  require_finished(run);
}

// A row that repeats the one before it shares its sum. In the progress, a row counts as much as a chain.
void complete_exactly(const Rbm& rbm, const Request& request, Stream stream, RbmRun& run) {
  const StreamFamily streams(stream);
  const size_t rows = request.rows.size();
  const size_t blocks = RbmChains::blocks_of(rows);
  run.run("enumerating", blocks, static_cast<double>(rows * kUsualSteps), [&](size_t block) {
    Stream picks = streams[block];
    std::optional<RbmConditional> law;
    for (size_t i = block * RbmChains::kBlock; i < std::min(rows, (block + 1) * RbmChains::kBlock); ++i) {
      const size_t at = request.rows[i] * rbm.visible;
      const std::span row(request.clamped + at, rbm.visible);
      if (!law || !law->is_for(row)) law.emplace(rbm, row, request.probabilities != nullptr);
      if (request.draws != nullptr) law->draw(picks, request.draws + at);
      if (request.probabilities != nullptr) law->probabilities(request.probabilities + at);
      if (!run.advance(kUsualSteps)) return;
    }
  });
  require_finished(run);
}

// By inversion over all the states of the smaller layer, and then the visible units given the hidden ones.
void draw_exactly(const Rbm& rbm, const Settings& settings, Stream& stream, std::span<double> out) {
  const RbmStates states(rbm);
  const StreamFamily streams(stream);
  RbmRun run(settings);
  std::vector<double> masses(states.blocks() * states.block_size());
  run.run("enumerating", states.blocks(), static_cast<double>(masses.size()), [&](size_t block) {
    states.log_masses(block, &masses[block * states.block_size()]);
    run.advance(states.block_size());
  });
  require_finished(run);
  const double top = std::ranges::max(masses);
  double total = 0;
  for (double& mass : masses) mass = total += std::exp(mass - top);

  const size_t rows = out.size() / rbm.visible;
  const RbmBase coins(rbm);
  run.run("sampling", RbmChains::blocks_of(rows), static_cast<double>(rows), [&](size_t block) {
    const size_t count = std::min(RbmChains::kBlock, rows - block * RbmChains::kBlock);
    Stream picks = streams[2 * block];
    RbmChains chains(rbm, coins, count, streams[2 * block + 1]);
    const Layer<double> small = states.of_hidden() ? chains.hidden : chains.visible;
    for (size_t i = 0; i < count; ++i) {
      const auto state = std::ranges::lower_bound(masses, draw_uniform(picks) * total) - masses.begin();
      for (size_t unit = 0; unit < small.width; ++unit)
        small[i][unit] = static_cast<double>(state >> unit & 1);
    }
    chains.set_beta(1);
    if (states.of_hidden()) chains.draw_visible();
    for (size_t i = 0; i < count; ++i)
      std::copy_n(chains.visible[i], rbm.visible, &out[(block * RbmChains::kBlock + i) * rbm.visible]);
    run.advance(count);
  });
  require_finished(run);
}

}  // namespace

const OptionTable& rbm_draw_options() {
  static const OptionTable table{
      "rbm.draw",
      {int_option("steps", kAutomatic, 1, 1e9,
                  "Gibbs steps of each chain. By default, 1,000; but completions, and draws that have no "
                  "start, are then exact if a layer is small.")}};
  return table;
}

void draw_rows(const Rbm& rbm, std::span<const double> start, Stream& stream, const Options& options,
               std::span<double> out) {
  const Settings settings(options, {&rbm_draw_options(), &run_options()});
  rbm.check_rows("start", start, Rbm::Values::means);
  if (start.empty() && !out.empty() && !settings.has("steps") && RbmStates::cost(rbm) <= 0x1p27)
    return draw_exactly(rbm, settings, stream, out);
  std::vector<size_t> rows(out.size() / rbm.visible);
  std::iota(rows.begin(), rows.end(), size_t{0});
  RbmRun run(settings);
  run_chains(rbm, {rows, start.empty() ? nullptr : start.data(), nullptr, out.data(), nullptr}, settings,
             StreamFamily(stream), run);
}

void complete_rows(const Rbm& rbm, std::span<const double> data, Stream& stream, const Options& options,
                   double* draws, double* probabilities) {
  const Settings settings(options, {&rbm_draw_options(), &run_options()});
  rbm.check_rows("data", data, Rbm::Values::means_or_nan);
  std::vector<size_t> summed;
  std::vector<size_t> chained;
  for (size_t i = 0; i < data.size() / rbm.visible; ++i) {
    const bool exact =
        !settings.has("steps") && RbmConditional::is_cheap(rbm, data.subspan(i * rbm.visible, rbm.visible));
    (exact ? summed : chained).push_back(i);
  }
  const StreamFamily streams(stream);
  RbmRun run(settings);
  if (!summed.empty())
    complete_exactly(rbm, {summed, nullptr, data.data(), draws, probabilities},
                     streams[RbmChains::blocks_of(chained.size())], run);
  if (!chained.empty())
    run_chains(rbm, {chained, nullptr, data.data(), draws, probabilities}, settings, streams, run);
}

}  // namespace mcs
