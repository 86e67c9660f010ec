// The fills of multivariate.h, and the same families as distributions.
#include "mcsample/multivariate.h"

#include "dist/categorical.hpp"
#include "dist/elliptical.hpp"
#include "dist/family_dist.hpp"
#include "dist/point_fill.hpp"
#include "dist/weights.hpp"
#include "dist/wishart.hpp"
#include "dist_handle.hpp"
#include "mcsample/families.h"
#include "random/orders.hpp"
#include "stream_handle.hpp"

using namespace mcs;
using namespace mcs::capi;

namespace {

std::span<const double> by_category(std::string_view name, const double* values, int64_t categories) {
  return array(name, values, require_count("categories", categories, 1));
}

std::span<const double> by_coordinate(std::string_view name, const double* values, int64_t dim) {
  return array(name, values, require_count("dim", dim, 1));
}

std::span<const double> square(std::string_view name, const double* values, size_t order) {
  return array(name, values, checked_product("the matrix's size", order, order));
}

std::span<const double> checked_weights(std::span<const double> weights) {
  check_weights("weights", weights);
  return weights;
}

LocationScale normal_shape(int64_t dim, const double* mean, const double* covariance) {
  const auto centre = by_coordinate("mean", mean, dim);
  return LocationScale::of_normal(centre, square("covariance", covariance, centre.size()));
}

LocationScale t_shape(int64_t dim, const double* location, const double* scale) {
  const auto centre = by_coordinate("location", location, dim);
  return LocationScale::of_t(centre, square("scale", scale, centre.size()));
}

Wishart wishart(double df, int64_t order, const double* scale) {
  const size_t rows = require_count("order", order, 1);
  return {df, rows, square("scale", scale, rows)};
}

template <class Law>
SharedDist shared(Law law) {
  return std::make_shared<const Law>(std::move(law));
}

}  // namespace

mcs_status mcs_draw_categorical(mcs_stream* stream, int64_t categories, const double* weights, int64_t n,
                                int64_t* out) {
  return guarded(__func__, [&] {
    const AliasTable table(checked_weights(by_category("weights", weights, categories)));
    fill_categorical(stream_of(stream), table, points("out", out, n, 1));
  });
}

mcs_status mcs_draw_categorical_log(mcs_stream* stream, int64_t categories, const double* log_weights,
                                    int64_t n, int64_t* out) {
  return guarded(__func__, [&] {
    const AliasTable table(
        weights_from_logs("log_weights", by_category("log_weights", log_weights, categories)));
    fill_categorical(stream_of(stream), table, points("out", out, n, 1));
  });
}

mcs_status mcs_draw_multinomial(mcs_stream* stream, int64_t trials, int64_t categories, const double* weights,
                                int64_t n, int64_t* out) {
  return guarded(__func__, [&] {
    const Multinomial law(trials, by_category("weights", weights, categories));
    law.fill(stream_of(stream), points("out", out, n, law.dim()));
  });
}

mcs_status mcs_draw_dirichlet(mcs_stream* stream, int64_t dim, const double* concentration, int64_t n,
                              double* out) {
  return guarded(__func__, [&] {
    const auto shapes = by_coordinate("concentration", concentration, dim);
    Dirichlet::check(shapes);
    fill_dirichlet(stream_of(stream), shapes, points("out", out, n, shapes.size()));
  });
}

mcs_status mcs_draw_multivariate_normal(mcs_stream* stream, int64_t dim, const double* mean,
                                        const double* covariance, int64_t n, double* out) {
  return guarded(__func__, [&] {
    normal_shape(dim, mean, covariance).fill_normal(stream_of(stream), points("out", out, n, dim));
  });
}

mcs_status mcs_draw_multivariate_t(mcs_stream* stream, double df, int64_t dim, const double* location,
                                   const double* scale, int64_t n, double* out) {
  return guarded(__func__, [&] {
    t_shape(dim, location, scale).fill_t(stream_of(stream), df, points("out", out, n, dim));
  });
}

mcs_status mcs_draw_wishart(mcs_stream* stream, double df, int64_t order, const double* scale, int64_t n,
                            double* out) {
  return guarded(__func__, [&] {
    const Wishart law = wishart(df, order, scale);
    law.draw(stream_of(stream), points("out", out, n, law.dim()));
  });
}

mcs_status mcs_shuffle(mcs_stream* stream, int64_t n, int64_t item_size, void* items) {
  return guarded(__func__, [&] {
    const size_t count = require_count("n", n);
    const size_t size = require_count("item_size", item_size, 1);
    const auto bytes =
        array("items", static_cast<std::byte*>(items), checked_product("n * item_size", count, size));
    shuffle(stream_of(stream), count, size, bytes.data());
  });
}

mcs_status mcs_draw_without_replacement(mcs_stream* stream, int64_t population, const double* weights,
                                        int64_t n, int64_t* out) {
  return guarded(__func__, [&] {
    const size_t size =
        require_count("population", population, 0, weights == nullptr ? INT64_MAX : kMaxElements);
    require(n <= population, "n", n, "at most population");
    const auto chosen = points("out", out, n, 1);
    if (weights == nullptr || size == 0) return choose(stream_of(stream), size, chosen);
    choose(stream_of(stream), checked_weights({weights, size}), chosen);
  });
}

mcs_status mcs_dist_categorical(int64_t categories, const double* weights, mcs_dist** out) {
  return construct(__func__, out, [&] {
    return shared(FamilyDist(Categorical(checked_weights(by_category("weights", weights, categories)))));
  });
}

mcs_status mcs_dist_categorical_log(int64_t categories, const double* log_weights, mcs_dist** out) {
  return construct(__func__, out, [&] {
    return shared(FamilyDist(Categorical::from_logs(by_category("log_weights", log_weights, categories))));
  });
}

mcs_status mcs_dist_multinomial(int64_t trials, int64_t categories, const double* weights, mcs_dist** out) {
  return construct(__func__, out,
                   [&] { return shared(Multinomial(trials, by_category("weights", weights, categories))); });
}

mcs_status mcs_dist_dirichlet(int64_t dim, const double* concentration, mcs_dist** out) {
  return construct(__func__, out,
                   [&] { return shared(Dirichlet(by_coordinate("concentration", concentration, dim))); });
}

mcs_status mcs_dist_multivariate_normal(int64_t dim, const double* mean, const double* covariance,
                                        mcs_dist** out) {
  return construct(__func__, out,
                   [&] { return shared(MultivariateNormal(normal_shape(dim, mean, covariance))); });
}

mcs_status mcs_dist_multivariate_t(double df, int64_t dim, const double* location, const double* scale,
                                   mcs_dist** out) {
  return construct(__func__, out, [&] { return shared(MultivariateT(df, t_shape(dim, location, scale))); });
}

mcs_status mcs_dist_wishart(double df, int64_t order, const double* scale, mcs_dist** out) {
  return construct(__func__, out, [&] { return shared(wishart(df, order, scale)); });
}
