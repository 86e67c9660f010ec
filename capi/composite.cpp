// The distributions of custom.h that are made from tables, samplers, points and other distributions.
#include <cmath>
#include <vector>

#include "callback.hpp"
#include "dist/conditional.hpp"
#include "dist/grid.hpp"
#include "dist/kde.hpp"
#include "dist/mixture.hpp"
#include "dist/product.hpp"
#include "dist/rejection.hpp"
#include "dist_handle.hpp"
#include "estimate_handle.hpp"
#include "mcsample/custom.h"
#include "options_handle.hpp"
#include "stream_handle.hpp"
#include "target_handle.hpp"

using namespace mcs;
using namespace mcs::capi;

namespace {

std::vector<SharedDist> dists_of(std::string_view name, int64_t count, const mcs_dist* const* handles) {
  std::vector<SharedDist> dists;
  for (const mcs_dist* handle : array(name, handles, require_count("count", count, 1))) {
    dists.push_back(dist_of(concat(name, "[", dists.size(), "]"), handle));
  }
  return dists;
}

std::span<const double> optional_weights(const double* weights, size_t count) {
  return {weights, weights == nullptr ? 0 : count};
}

// Calls a callback that must fill `out` with numbers, one for each of the `rows` if there are any.
template <class Function, class... Arguments>
void fill_from_user(const std::string& name, std::span<const double> rows, std::span<double> out,
                    Function* function, Arguments... arguments) {
  std::ranges::fill(out, kNaN);
  call_user_or_stop(name, function, arguments...);
  const auto bad = std::ranges::find_if(out, [](double value) { return std::isnan(value); });
  if (bad == out.end()) return;
  const size_t index = bad - out.begin();
  const size_t width = rows.size() / out.size();
  fail(Fault::model, "the ", name, " callback gave NaN or no value ",
       width == 0 ? concat("for element ", index) : concat("at ", rows.subspan(index * width, width)));
}

RowFunction row_function(std::string name, mcs_batch_fn function, void* user) {
  if (function == nullptr) return nullptr;
  return [name = std::move(name), function, user](std::span<const double> given, std::span<double> out) {
    // A copy, since the caller may ask for the results in place of the points.
    const std::vector<double> rows(given.begin(), given.end());
    fill_from_user(name, rows, out, function, std::ssize(out), std::ssize(rows) / std::ssize(out),
                   rows.data(), int64_t{1}, out.data(), user);
  };
}

}  // namespace

mcs_status mcs_dist_from_callbacks(int64_t dim, mcs_draw_fn draw, void* draw_user, mcs_batch_fn log_density,
                                   void* density_user, int32_t normalised, mcs_dist** out) {
  return construct(__func__, out, [&] {
    require_count("dim", dim, 1);
    require(normalised == 0 || normalised == 1, "normalised", normalised, "0 or 1");
    const auto sampler = [dim, function = non_null("draw", draw), draw_user](Stream& stream,
                                                                             std::span<double> x) {
      mcs_stream lent = lend(stream);
      fill_from_user("draw", {}, x, function, &lent, std::ssize(x) / dim, dim, x.data(), draw_user);
    };
    return make_user_sampler(dim, sampler, row_function("log_density", log_density, density_user),
                             normalised == 1);
  });
}

mcs_status mcs_dist_grid(int64_t dim, const double* lower, const double* upper, const int64_t* cells,
                         const double* weights, const mcs_options* options, mcs_dist** out) {
  return construct(__func__, out, [&] {
    const auto sides = array("cells", cells, require_count("dim", dim, 1));
    const Options& given = options_or_defaults(options);
    const size_t count = grid_size(sides, given);
    return grid_from_weights(array("lower", lower, dim), array("upper", upper, dim), sides,
                             array("weights", weights, count), given);
  });
}

mcs_status mcs_dist_histogram(int64_t bins, const double* edges, const double* weights, mcs_dist** out) {
  return construct(__func__, out, [&] {
    const size_t count = require_count("bins", bins, 1);
    return make_histogram(array("edges", edges, count + 1), array("weights", weights, count));
  });
}

mcs_status mcs_dist_rejection(const mcs_target* target, const mcs_dist* proposal, mcs_stream* stream,
                              const mcs_options* options, mcs_dist** out) {
  return construct(__func__, out, [&]() -> SharedDist {
    return std::make_shared<Rejection>(checked("target", target).value, dist_of("proposal", proposal),
                                       stream_of(stream), options_or_defaults(options));
  });
}

mcs_status mcs_dist_draw_rejection(const mcs_dist* dist, mcs_stream* stream, int64_t n, double* out,
                                   mcs_estimate** log_evidence) {
  return guarded(__func__, [&] {
    *non_null("log_evidence", log_evidence) = nullptr;
    const SharedDist law = dist_of("dist", dist);
    const auto* rejection = dynamic_cast<const Rejection*>(law.get());
    if (rejection == nullptr) {
      fail(Fault::unsupported, "dist is a ", law->traits().name,
           " distribution; it must come from mcs_dist_rejection");
    }
    // NOLINTNEXTLINE(bugprone-unhandled-exception-at-new): the guard handles it
    *log_evidence = new mcs_estimate{
        {}, rejection->draw_and_integrate(stream_of(stream), points("out", out, n, law->dim()))};
  });
}

mcs_status mcs_dist_with_child(const mcs_dist* earlier, int64_t parent_count, const int64_t* parents,
                               mcs_child_fn draw, void* draw_user, mcs_batch_fn quantile, void* quantile_user,
                               mcs_batch_fn log_density, void* density_user, mcs_dist** out) {
  return construct(__func__, out, [&] {
    const SharedDist before = earlier == nullptr ? nullptr : dist_of("earlier", earlier);
    const size_t coordinate = before ? before->dim() : 0;
    if (draw == nullptr && quantile == nullptr)
      fail(Fault::argument, "draw and quantile are both NULL; one is needed");
    ConditionalLaw law;
    for (const int64_t parent : array("parents", parents, require_count("parent_count", parent_count))) {
      law.parents.push_back(require_index(concat("parents[", law.parents.size(), "]"), parent, coordinate));
    }
    const std::string owner = concat("coordinate ", coordinate, " ");
    law.quantile = row_function(owner + "quantile", quantile, quantile_user);
    law.log_density = row_function(owner + "log_density", log_density, density_user);
    if (draw != nullptr) {
      law.draw = [name = owner + "draw", parent_count, draw, draw_user](
                     Stream& stream, std::span<const double> rows, std::span<double> x) {
        mcs_stream lent = lend(stream);
        fill_from_user(name, rows, x, draw, &lent, std::ssize(x), parent_count, rows.data(), x.data(),
                       draw_user);
      };
    }
    return add_conditional(before, std::move(law));
  });
}

mcs_status mcs_dist_mixture(int64_t count, const mcs_dist* const* components, const double* weights,
                            mcs_dist** out) {
  return construct(__func__, out, [&] {
    const auto parts = dists_of("components", count, components);
    return make_mixture(parts, optional_weights(weights, parts.size()));
  });
}

mcs_status mcs_dist_product(int64_t count, const mcs_dist* const* factors, mcs_dist** out) {
  return construct(__func__, out, [&] { return make_product(dists_of("factors", count, factors)); });
}

mcs_status mcs_dist_kde(int64_t n, int64_t dim, const double* points, const double* weights,
                        const mcs_options* options, mcs_dist** out) {
  return construct(__func__, out, [&] {
    const size_t count = require_count("n", n, 1);
    const size_t width = require_count("dim", dim, 1);
    return make_kde(width, capi::points("points", points, n, width), optional_weights(weights, count),
                    options_or_defaults(options));
  });
}
