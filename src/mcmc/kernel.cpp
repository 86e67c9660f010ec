#include "mcmc/kernel.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "random/basic_variates.hpp"

namespace mcs {
namespace {

std::shared_ptr<const TMixture> persisted(Archive& archive, const std::shared_ptr<const TMixture>& fit,
                                          size_t dim) {
  auto components = fit ? fit->components() : std::vector<TMixture::Component>();
  components.resize(archive.count(components.size()));
  for (auto& [weight, df, centre, lower] : components) {
    archive(weight, df, centre, lower);
    require_saved(centre.size() == dim && lower.rows() == dim && lower.columns() == dim,
                  "a proposal has the wrong size");
  }
  if (!archive.loading() || components.empty()) return archive.loading() ? nullptr : fit;
  try {
    return std::make_shared<const TMixture>(std::move(components));
  } catch (const Error& error) {
    fail(Fault::format, "a saved proposal is unusable: ", error.what());
  }
}

}  // namespace

void Point::check_loaded(size_t dim, bool has_gradient) const {
  require_saved(position.size() == dim && gradient.size() == (has_gradient ? dim : 0),
                "a point has the wrong size");
}

void Stride::persist(Archive& archive) {
  archive(step_size, independent_share);
  Metric copy = metric->persisted(archive);
  auto mixture = persisted(archive, fit, metric->dim());
  if (!archive.loading()) return;
  metric = std::make_shared<const Metric>(std::move(copy));
  fit = std::move(mixture);
}

Decision metropolis_test(double log_ratio, Stream& stream) {
  const double probability = std::isnan(log_ratio) ? 0 : std::exp(std::min(log_ratio, 0.0));
  return {probability, draw_uniform(stream) < probability};
}

void persist_stream(Archive& archive, Stream& stream) {
  const std::vector<std::byte> bytes = stream.to_bytes();
  const std::string saved =
      archive.exchange(std::string(reinterpret_cast<const char*>(bytes.data()), bytes.size()));
  if (archive.loading()) stream = Stream::from_bytes(std::as_bytes(std::span(saved)));
}

}  // namespace mcs
