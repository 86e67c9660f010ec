// The mean of a function over MCMC draws, whose values are judged as draws themselves.
#include <algorithm>
#include <cmath>

#include "base/block_runner.hpp"
#include "integrate/integrate.hpp"
#include "results/common_warnings.hpp"

namespace mcs {

Estimate draws_expectation(const Draws& draws, const Integrand& integrand, const Options& options) {
  constexpr size_t kBlock = 64;
  const Settings settings(options, {&run_options()});
  if (draws.length() == 0 || draws.dim() == 0) fail(Fault::argument, "draws is empty");
  Monitor monitor(settings);
  const Monitor::Running running(monitor);
  BlockRunner runner(settings.count("threads"));
  const size_t chains = draws.chains();
  const size_t outputs = integrand.outputs;
  std::vector<double> values(checked_product("draws * outputs", chains * draws.length(), outputs));

  // The chains advance together, so that an interruption leaves them one length.
  size_t length = 0;
  do {
    const size_t end = std::min(draws.length(), length + kBlock * runner.workers());
    runner.run(chains * runner.workers(), [&](size_t block) {
      const size_t begin = std::min(end, length + block / chains * kBlock);
      const size_t n = std::min(kBlock, end - begin);
      const size_t row = block % chains * draws.length() + begin;
      if (n > 0) {
        integrand.evaluate(std::span(draws.parameters().values).subspan(row * draws.dim(), n * draws.dim()),
                           std::span(values).subspan(row * outputs, n * outputs));
      }
    });
    length = end;
    monitor.report("sampling", static_cast<int64_t>(length), static_cast<int64_t>(draws.length()));
  } while (length < draws.length() && !monitor.should_stop());
  for (size_t c = 1; c < chains && length < draws.length(); ++c) {
    std::copy_n(&values[c * draws.length() * outputs], length * outputs, &values[c * length * outputs]);
  }
  values.resize(chains * length * outputs);

  const Draws judged(chains, length, {Names("", 0), {}}, {Names("value", outputs), std::move(values)}, {});
  Estimate result{.title = "The mean over draws",
                  .evaluations = static_cast<int64_t>(chains * length),
                  .warnings = draws.warnings()};
  std::vector<double> ess;
  for (const Diagnostics& found : judged.all_diagnostics()) {
    const bool constant = found.defect == Defect::constant;
    const double error = constant ? 0 : found.mcse_mean;
    // The error of a mean from few effective draws is itself uncertain.
    result.entries.push_back(
        {found.mean, std::isnan(error) ? kInfinity : error, found.ess_mean > 4 ? found.ess_mean / 2 : 2});
    ess.push_back(found.ess_mean);
    if ((constant && found.mean == 0) || (std::abs(found.mean) * std::sqrt(found.ess_mean) < 4 * found.sd &&
                                          found.q05 == 0 && found.q95 == 0)) {
      if (std::ranges::count(result.warnings, WarningCode::few_points, &Warning::code) > 0) continue;
      result.warn(WarningCode::few_points, concat("Value ", ess.size() - 1,
                                                  " is 0 at all or nearly all draws, so its error may not "
                                                  "hold. Take more draws, or use importance sampling."));
    }
  }
  result.arrays = {{"ess", ess}};
  for (const Warning& warning : judged.warnings()) result.warn(warning.code, warning.text);
  warn_of_interruption(result.warnings, monitor.interruption(), concat(length, " draws a chain"));
  return result;
}

}  // namespace mcs
