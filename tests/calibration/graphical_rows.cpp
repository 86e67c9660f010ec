// Networks, fields, RBMs and learning, on models that are small enough to sum over all their states.
#include <numeric>

#include "calibration/row.hpp"
#include "support/networks.hpp"
#include "support/synthetic_posteriors.hpp"

namespace calibration {
namespace {

using Indices = std::vector<int64_t>;

// Of binary variables, whose values are the bits of a state.
struct Exact {
  double log_z;
  double chance;  // that the first is 1
};
Exact enumerate(int variables, const std::function<double(uint32_t)>& weight) {
  double total = 0;
  double first = 0;
  for (uint32_t state = 0; state < 1U << variables; ++state) {
    const double w = weight(state);
    total += w;
    first += (state & 1) * w;
  }
  return {std::log(total), first / total};
}

// Twelve causes, and twelve findings that are all present. Each finding is a noisy OR of three causes.
struct Diagnosis {
  static constexpr int kCauses = 12;
  std::string name;
  Kind kind;
  double prevalence, strength, leak;

  static Indices causes_of(int finding) {
    return {finding, (finding + 2) % kCauses, (finding + 7) % kCauses};
  }
  double chance(int present) const { return 1 - (1 - leak) * std::pow(1 - strength, present); }

  Owned<mcs_network> network() const {
    auto made = make<mcs_network>(mcs_network_create);
    for (int cause = 0; cause < kCauses; ++cause) add_variable(made, 2, {}, {1 - prevalence, prevalence});
    Values table;
    for (unsigned row = 0; row < 8; ++row)
      table.insert(table.end(), {1 - chance(std::popcount(row)), chance(std::popcount(row))});
    for (int finding = 0; finding < kCauses; ++finding) add_variable(made, 2, causes_of(finding), table);
    return made;
  }
  Exact exact() const {
    return enumerate(kCauses, [&](uint32_t state) {
      double weight = std::pow(prevalence, std::popcount(state)) *
                      std::pow(1 - prevalence, kCauses - std::popcount(state));
      for (int finding = 0; finding < kCauses; ++finding) {
        int present = 0;
        for (const int64_t cause : causes_of(finding)) present += static_cast<int>(state >> cause & 1);
        weight *= chance(present);
      }
      return weight;
    });
  }
};

void add_network_rows(Rows& rows, const Diagnosis& model) {
  Indices findings;
  for (int64_t finding = 0; finding < Diagnosis::kCauses; ++finding)
    findings.push_back(2 * (Diagnosis::kCauses + finding) + 1);
  const Exact exact = model.exact();
  for (const std::string method : {"auto", "likelihood_weighting", "rejection", "gibbs"}) {
    OptionList list = {{"method", method}, {"abs_tolerance", 0.02}, {"max_evaluations", 50'000}};
    if (method == "auto" || method == "gibbs") list["max_table_size"] = 4;
    if (method == "gibbs") list["max_block_size"] = 4;
    const auto run = [=](uint64_t seed) {
      const Inferred found = infer(model.network(), findings, seed, list);
      return Outcomes{of_estimate(found.marginals, exact.chance, 1),
                      of_estimate(found.log_evidence, exact.log_z)};
    };
    rows.push_back({"network " + method, model.name, model.kind, {"marginal", "log Z"}, run, 8});
  }
  const auto run = [=](uint64_t seed) {
    const auto draws = make<mcs_draws>(
        mcs_network_sample, model.network(), std::ssize(findings), findings.data(), stream(seed),
        options({{"max_table_size", 4}, {"draws", 1000}, {"abs_tolerance", 0.02}}));
    return Outcomes{of_draws(draws, "mean", exact.chance)};
  };
  if (model.leak > 0) rows.push_back({"network draws", model.name, model.kind, {"mean"}, run, 8});
}

// A 3 x 3 Ising model.
void add_field_rows(Rows& rows, const char* problem, Kind kind, double coupling, double external) {
  const Indices sides = {3, 3};
  Indices edges(24);
  ok(mcs_lattice_edges(2, sides.data(), 0, 12, edges.data(), nullptr));
  const Exact exact = enumerate(9, [&](uint32_t state) {
    double sum = external * (2 * std::popcount(state) - 9);
    for (size_t e = 0; e < edges.size(); e += 2)
      sum += (state >> edges[e] & 1) == (state >> edges[e + 1] & 1) ? coupling : -coupling;
    return std::exp(sum);
  });
  const auto field = [=] {
    return make<mcs_field>(mcs_field_ising, 9, 12, edges.data(), Values(12, coupling).data(),
                           Values(9, external).data());
  };
  for (const std::string method : {"tempering", "block_gibbs", "gibbs"}) {
    OptionList list = {{"method", method}, {"max_block_size", 8}, {"warmup", 200}};
    if (kind != Kind::healthy) list["thin"] = 1;
    const auto run = [=](uint64_t seed) {
      const auto draws = make<mcs_draws>(mcs_field_sample, field(), stream(seed), options(list));
      return Outcomes{of_draws_estimate(draws, "marginals", exact.chance, 1)};
    };
    rows.push_back({"field " + method, problem, kind, {"marginal"}, run, 8});
  }
  const auto add_ais = [&](const std::string& name, Kind of_kind, const OptionList& more) {
    const auto run = [=](uint64_t seed) {
      const auto list = with({{"method", "ais"}, {"max_block_size", 1}, {"abs_tolerance", 0.05}}, more);
      return Outcomes{of_estimate(
          make<mcs_estimate>(mcs_field_log_partition, field(), stream(seed), options(list)), exact.log_z)};
    };
    rows.push_back({"field ais", name, of_kind, {"log Z"}, run, 8});
  };
  add_ais(problem, kind, {});
  add_ais(problem + std::string(", 3 temperatures"), Kind::hostile,
          {{"temperatures", 3}, {"max_evaluations", 2000}});
}

// 10 visible and 6 hidden units with random parameters.
void add_rbm_rows(Rows& rows, const char* problem, Kind kind, double sd, int temperatures) {
  Values theta = synthetic::Generator(1).normals(76);
  for (double& parameter : theta) parameter *= sd;
  const Exact exact = enumerate(16, [&](uint32_t state) {
    double sum = 0;
    for (int i = 0; i < 16; ++i) sum += (state >> i & 1) * theta[60 + i];
    for (int i = 0; i < 60; ++i) sum += (state >> (i % 10) & state >> (10 + i / 10) & 1) * theta[i];
    return std::exp(sum);
  });
  const auto machine = [=] {
    auto rbm = make<mcs_rbm>(mcs_rbm_create, 10, 6, stream(0));
    ok(mcs_rbm_set_parameters(rbm, theta.data(), &theta[60], &theta[70]));
    return rbm;
  };
  const auto ais = [=](uint64_t seed) {
    const OptionList list = {{"temperatures", temperatures}, {"particles", 256}, {"abs_tolerance", 5.0}};
    return Outcomes{of_estimate(
        make<mcs_estimate>(mcs_rbm_log_partition, machine(), stream(seed), options(list)), exact.log_z)};
  };
  rows.push_back({"rbm ais", problem, kind, {"log Z"}, ais, 8});
  const auto draw = [=](uint64_t seed) {
    Values units(1000 * 10);
    ok(mcs_rbm_draw(machine(), 1000, nullptr, stream(seed), nullptr, units.data()));
    Values first;
    for (size_t at = 0; at < units.size(); at += 10) first.push_back(units[at]);
    return Outcomes{of_samples(first, exact.chance)};
  };
  if (kind == Kind::healthy) rows.push_back({"rbm draws", problem, kind, {"mean"}, draw, 8});
}

// ln f = m x - x^2 / 2, whose best m is the data's mean. The chains move by an autoregression.
void add_learning_row(Rows& rows, const char* problem, Kind kind, double memory, int epochs) {
  Values data = synthetic::Generator(2).normals(64);
  for (double& x : data) x += 1;
  const double best = std::reduce(data.begin(), data.end()) / 64;
  const auto gradient = [](int64_t, const double*, int64_t n, int64_t, const double* x, double* sum, void*) {
    *sum += std::reduce(x, x + n);
    return 0;
  };
  const auto move = [](mcs_stream* random, int64_t, const double* m, int64_t n, int64_t, double* x,
                       void* user) {
    const double keep = *static_cast<const double*>(user);
    Values noise(n);
    const mcs_status status = mcs_draw_normal(random, 0, std::sqrt(1 - keep * keep), n, noise.data());
    for (int64_t i = 0; i < n; ++i) x[i] = *m + keep * (x[i] - *m) + noise[i];
    return status;
  };
  const auto run = [=](uint64_t seed) {
    double keep = memory;
    const double start = 0;
    return Outcomes{
        of_estimate(make<mcs_estimate>(mcs_learn, 1, &start, 64, 1, data.data(), +gradient, nullptr, +move,
                                       &keep, nullptr, nullptr, stream(seed),
                                       options(epochs > 0 ? OptionList{{"epochs", epochs}} : OptionList{})),
                    best)};
  };
  rows.push_back({"learn", problem, kind, {"parameter"}, run, 8});
}

}  // namespace

void add_graphical_rows(Rows& rows) {
  add_network_rows(rows, {"common causes", Kind::healthy, 0.3, 0.7, 0.6});
  add_network_rows(rows, {"rare causes", Kind::hostile, 0.003, 0.8, 0.001});
  add_network_rows(rows, {"deterministic ORs", Kind::hostile, 0.03, 1, 0});
  add_field_rows(rows, "a warm lattice", Kind::healthy, 0.3, 0.1);
  add_field_rows(rows, "a frozen lattice", Kind::hostile, 3, 0.05);
  add_rbm_rows(rows, "weights of 1", Kind::healthy, 1, 100);
  add_rbm_rows(rows, "weights of 6", Kind::hostile, 6, 100);
  add_rbm_rows(rows, "weights of 3, 3 temperatures", Kind::hostile, 3, 3);
  add_learning_row(rows, "a normal's mean", Kind::healthy, 0.5, 0);
  add_learning_row(rows, "slow chains", Kind::hostile, 0.999, 0);
  add_learning_row(rows, "20 epochs", Kind::hostile, 0.5, 20);
}

}  // namespace calibration
