// A metric to and from the values of options.
#pragma once

#include <memory>

#include "base/options.hpp"
#include "mcmc/kernel.hpp"
#include "mcmc/metric_fit.hpp"
#include "results/run_record.hpp"

namespace mcs {

// The table "sample.tuning": the step size and the metric.
const OptionTable& stride_options();

// The metric that the user has fixed; null if it is to be tuned.
std::shared_ptr<const Metric> given_metric(const Settings& settings, size_t dim);

MetricChoice metric_choice(const Settings& settings);

// The options that give this stride again.
Tuning as_options(const Stride& stride);

}  // namespace mcs
