#include "mcmc/gibbs_method.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "base/checks.hpp"
#include "mcmc/gibbs_updates.hpp"
#include "model/starting_point.hpp"
#include "random/basic_variates.hpp"

namespace mcs {
namespace {

using Kind = GibbsBlock::Kind;

// A random walk needs more moves to learn its shape, the more parameters it has.
int64_t usual_warmup(const GibbsBlocks& blocks) {
  int64_t length = 1000;
  for (const auto& block : blocks) {
    if (block->kind == Kind::random_walk || block->kind == Kind::adaptive)
      length = std::max<int64_t>(length, 200 * (3 + std::ssize(block->parameters)));
  }
  return length;
}

// In how many of `sweeps` random ones a block can count on being chosen: three sds below the mean.
int64_t sure_visits(int64_t sweeps, size_t blocks) {
  const double missed = std::pow(1 - 1 / static_cast<double>(blocks), static_cast<double>(blocks));
  const double mean = static_cast<double>(sweeps) * (1 - missed);
  return std::llround(std::max(mean / 2, mean - 3 * std::sqrt(mean * missed)));
}

class GibbsMethod final : public Method {
 public:
  GibbsMethod(const Settings& settings, const Target& target, GibbsBlocks blocks)
      : blocks_(std::move(blocks)),
        random_scan_(settings.text("scan") == "random"),
        warmup_(given_warmup(settings).value_or(usual_warmup(blocks_))),
        movers_(settings.count("chains")) {
    const int64_t lessons = random_scan_ ? sure_visits(warmup_, blocks_.size()) : warmup_;
    for (const auto& block : blocks_) {
      if (block->kind == Kind::integer)
        whole_.insert(whole_.end(), block->parameters.begin(), block->parameters.end());
      for (Mover& mover : movers_)
        mover.updates.push_back(make_block_update(*block, target, mover.sweep, lessons));
    }
  }

  void start(Chain& chain, std::span<const double> init, double radius) override {
    const Target& target = chain.density.target();
    std::vector<double> x =
        init.empty() ? random_point(chain, radius) : std::vector(init.begin(), init.end());
    for (const size_t i : whole_) {
      if (x[i] != std::round(x[i]) || std::abs(x[i]) > kLargestWhole) {
        fail(Fault::option, "in option \"init\", ", target.describe(i), " is ", x[i],
             "; in an integer block it must be a whole number of size at most 2^52");
      }
    }
    if (has_density(target)) return Method::start(chain, x, radius);
    if (!target.admits(x)) fail(Fault::option, "in option \"init\", ", target.find_violation(x));
    chain.point = {std::move(x), {}, kNaN};
  }

  Transition move(Chain& chain) override {
    Mover& mover = movers_[chain.index];
    Sweep& sweep = mover.sweep;
    const size_t count = blocks_.size();
    sweep.chain = &chain;
    sweep.x = chain.point.position;
    sweep.known_log_density = chain.point.log_density;
    mover.visited.assign(count, false);
    Transition total;
    for (size_t turn = 0; turn < count; ++turn) {
      const size_t b = random_scan_ ? to_index(chain.stream.next(), count) : turn;
      const Transition transition = mover.updates[b]->move();
      mover.visited[b] = true;
      total.acceptance += transition.acceptance;
      total.divergent = total.divergent || transition.divergent;
    }
    total.acceptance /= static_cast<double>(count);

    // This is the last call that a callback can break off.
    if (has_density(chain.density.target())) chain.point.log_density = sweep.log_density();
    std::swap(chain.point.position, sweep.x);
    for (size_t b = 0; b < count && chain.iteration < warmup_; ++b) {
      if (mover.visited[b]) mover.updates[b]->learn();
      if (chain.iteration + 1 == warmup_) mover.updates[b]->freeze();
    }
    if (chain.iteration >= warmup_ && total.divergent) ++mover.divergences;
    return total;
  }

  int64_t warmup() const override { return warmup_; }

  void report(RunRecord& record) const override {
    record.details = concat(blocks_.size(), blocks_.size() == 1 ? " block, " : " blocks, ",
                            random_scan_ ? "random" : "systematic", " scan");
    record.advice =
        "Gibbs sweeps are slow where parameters of different blocks are correlated: put them in one.";
    if (std::ranges::none_of(blocks_, [](const auto& block) { return block->kind == Kind::nuts; })) return;
    const int64_t divergences =
        record.add_count("divergences", movers_.size(), [&](size_t c) { return movers_[c].divergences; });
    if (divergences == 0) return;
    record.warnings.push_back(
        {WarningCode::divergence, concat("A nuts block diverged in ", divergences,
                                         " sweeps, so the chains may miss a region of high curvature. "
                                         "Reparameterise the block, or give it the kernel slice.")});
  }

  void persist(Archive& archive) override {
    const size_t count = archive.exchange(blocks_.size());
    if (count != blocks_.size()) {
      fail(Fault::option, "option \"blocks\" differs from the saved run's, which had ", count,
           " blocks and not ", blocks_.size());
    }
    for (const auto& block : blocks_) {
      const std::string saved = archive.exchange(block->describe());
      if (saved != block->describe() || archive.exchange(block->parameters) != block->parameters) {
        fail(Fault::option, "option \"blocks\" differs from the saved run's, which had ", saved,
             " where this has ", block->describe());
      }
    }
    for (size_t chain = 0; chain < movers_.size(); ++chain) persist_chain(chain, archive);
  }

  void persist_chain(size_t chain, Archive& archive) override {
    archive(movers_[chain].divergences);
    for (const auto& update : movers_[chain].updates) update->persist(archive);
  }

 private:
  struct alignas(128) Mover {
    Sweep sweep;
    std::vector<std::unique_ptr<BlockUpdate>> updates;
    std::vector<bool> visited;
    int64_t divergences = 0;
  };

  // The usual search, on a target that rounds the whole parameters before the user's density sees them.
  std::vector<double> random_point(Chain& chain, double radius) const {
    const Target& target = chain.density.target();
    std::vector<double> x;
    Target rounding = target;
    rounding.gradient = nullptr;
    rounding.batch_density = nullptr;
    rounding.density = [&](const double* point) {
      x.assign(point, point + target.dim());
      for (const size_t i : whole_) {
        const auto [least, most] = whole_range(target, i);
        x[i] = std::clamp(std::round(x[i]), least, most) + 0.0;  // the sum turns -0 into 0
      }
      return has_density(target) ? chain.density.value(x) : 0;
    };
    FreeDensity density(rounding, true);
    random_start(density, chain.stream, radius, {}, chain.corner);
    return x;
  }

  GibbsBlocks blocks_;
  std::vector<size_t> whole_;
  bool random_scan_;
  int64_t warmup_;
  std::vector<Mover> movers_;
};

}  // namespace

const OptionTable& gibbs_options() {
  static const OptionTable table{
      "sample.gibbs",
      {object_option("blocks", "blocks",
                     "The blocks, from mcs_options_add_conditional and mcs_options_add_block. Parameters in "
                     "none get a slice block each."),
       choice_option("scan", {"systematic", "random"},
                     "Whether an iteration takes the blocks in turn, or makes as many choices at random.")}};
  return table;
}

std::unique_ptr<Method> make_gibbs_method(const Settings& settings, const FreeDensity& density) {
  GibbsBlocks given = settings.has("blocks") ? *settings.object<GibbsBlocks>("blocks") : GibbsBlocks();
  return std::make_unique<GibbsMethod>(settings, density.target(),
                                       completed_blocks(std::move(given), density.target()));
}

}  // namespace mcs
