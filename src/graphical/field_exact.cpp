// It works in logarithms throughout, since a factor's entries may span more than any double holds. With no
// pass back, a message is freed as soon as it is used.
#include "graphical/field_exact.hpp"

#include <cmath>

#include "base/log_sums.hpp"
#include "graphical/buckets.hpp"
#include "graphical/ordering.hpp"
#include "results/common_warnings.hpp"

namespace mcs {
namespace {

// In entries: those held at once, and those added up, of which an exponential is worth several.
constexpr double kMostHeld = 0x1p28;
constexpr double kCheapHeld = 0x1p25;
constexpr double kCheapWork = 1e9;
constexpr double kExponentialWork = 8;
// Beyond so many variables, the search for an order is itself not cheap.
constexpr int64_t kMostCheapVariables = 16384;

double work_of(const Buckets::Part& part, const LogGraph& graph) {
  return table_size(part.scope, graph.states) *
         (kExponentialWork + static_cast<double>(part.factors.size() + part.children.size()));
}

double most_held(const Buckets& buckets, const LogGraph& graph) {
  const auto message_size = [&](size_t p) {
    return table_size(buckets.parts[p].message_scope(), graph.states);
  };
  double messages = 0;
  double most = 0;
  for (size_t p = 0; p < buckets.parts.size(); ++p) {
    messages += message_size(p);
    most = std::max(most, messages + table_size(buckets.parts[p].scope, graph.states));
    for (const size_t child : buckets.parts[p].children) messages -= message_size(child);
  }
  return most;
}

// NaN if the monitor stops it.
double log_sum(const LogGraph& graph, const Buckets& buckets, double work, Monitor& monitor) {
  constexpr double kReportEvery = 1e7;
  std::vector<std::vector<double>> messages(buckets.parts.size());
  double result = graph.log_scale;
  double done = 0;
  double reported = 0;
  for (size_t p = 0; p < messages.size(); ++p) {
    if (done - reported >= kReportEvery)
      monitor.report("elimination", std::llround(reported = done), std::llround(work));
    if (monitor.should_stop()) return kNaN;
    const Buckets::Part& part = buckets.parts[p];
    std::vector<double> table(static_cast<size_t>(table_size(part.scope, graph.states)));
    const auto take = [&](const Scope& scope, const std::vector<double>& logs) {
      Projection(part.scope, scope, graph.states).for_each([&](size_t to, size_t from) {
        table[to] += logs[from];
      });
    };
    for (const size_t f : part.factors) take(graph.factors[f].scope, graph.factors[f].table->values);
    for (const size_t c : part.children)
      take(buckets.parts[c].message_scope(), std::exchange(messages[c], {}));
    const size_t states = graph.states[part.scope.back()];
    messages[p].resize(table.size() / states);
    for (size_t row = 0; row < messages[p].size(); ++row)
      messages[p][row] = log_sum_exp(std::span(table).subspan(row * states, states));
    if (part.scope.size() == 1) result += messages[p][0];
    done += work_of(part, graph);
  }
  monitor.report("elimination", std::llround(work), std::llround(work));
  return result;
}

std::nullopt_t too_large(double held, bool required) {
  if (!required) return std::nullopt;
  fail(Fault::unsupported, "elimination would hold at least ", with_digits(held, 3),
       R"( entries at once; the method "exact" allows )", std::llround(kMostHeld), R"(. Use "ais")");
}

}  // namespace

std::optional<Estimate> exact_log_partition(const LogGraph& graph, bool required, Monitor& monitor) {
  const auto free = std::ranges::count_if(graph.states, [](uint32_t states) { return states > 1; });
  if (!required && free > kMostCheapVariables) return std::nullopt;
  FactorGraph scopes{graph.states};
  for (const LogFactor& factor : graph.factors) scopes.factors.push_back({factor.scope, {}});
  const double room = required ? kMostHeld : kCheapHeld;
  const Ordering order = elimination_order(scopes);
  if (order.largest_size > room) return too_large(order.largest_size, required);
  const Buckets buckets(scopes, order.variables, kInfinity);
  if (const double held = most_held(buckets, graph); held > room) return too_large(held, required);
  double work = 0;
  for (const Buckets::Part& part : buckets.parts) work += work_of(part, graph);
  if (!required && work > kCheapWork) return std::nullopt;

  const double log_z = log_sum(graph, buckets, work, monitor);
  if (log_z == -kInfinity) fail(Fault::model, "the factors together forbid every combination, so Z is 0");
  Estimate result{
      .title = "Log partition function by variable elimination",
      .entries = {std::isnan(log_z) ? Estimate::Entry{kNaN, kInfinity} : Estimate::Entry::exact(log_z)},
      .facts = {{"exact", 1}}};
  warn_of_interruption(result.warnings, monitor.interruption(), "part of the elimination");
  return result;
}

}  // namespace mcs
