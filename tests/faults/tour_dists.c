/* The tour's streams, fills and distributions. */
#include "tour.h"

enum { kDraws = 200, kMostDim = 4 };

/* The answer is the mean of the first coordinate. */
static void average(Trip* trip, const double* x, int64_t dim) {
  keep(trip, x, kDraws * dim * sizeof *x);
  mcs_accumulator* sums = NULL;
  mcs_estimate* means = NULL;
  CALL(mcs_accumulator_create(dim, &sums));
  CALL(mcs_accumulator_add(sums, kDraws, x));
  CALL(mcs_accumulator_estimate(sums, &means));
  mcs_accumulator_destroy(sums);
  take_estimate(trip, means);
}

static int has(Trip* trip, const mcs_dist* dist, const char* key) {
  double fact = 0;
  CALL(mcs_dist_info(dist, key, &fact));
  return fact != 0;
}

static void take_dist(Trip* trip, mcs_dist* dist) {
  double x[kDraws * kMostDim], out[3][kMostDim] = {{0}};
  int64_t dim = 0;
  CALL(mcs_dist_dim(dist, &dim));
  CALL(mcs_dist_draw(dist, trip->stream, kDraws, x));
  if (has(trip, dist, "has_density")) CALL(mcs_dist_log_density(dist, 2, x, out[0]));
  if (has(trip, dist, "has_cdf")) CALL(mcs_dist_cdf(dist, 2, x, out[1]));
  if (has(trip, dist, "has_quantile"))
    CALL(mcs_dist_quantile(dist, 1, (double[]){0.25, 0.5, 0.5, 0.5}, out[2]));
  keep(trip, out, sizeof out);
  mcs_dist_destroy(dist);
  average(trip, x, dim);
}

#define DIST(...) RUN(dist, __VA_ARGS__)

static const double kPair[] = {1, 3}, kMatrix[] = {1, 0.5, 0.5, 1};

DIST(of_gamma, mcs_dist_gamma, 2, 0.5)
DIST(beta, mcs_dist_beta, 1, 3)
DIST(student, mcs_dist_student_t, 9, 1, 1)
DIST(truncated, mcs_dist_truncated_normal, 1, 1, 0, 2)
DIST(poisson, mcs_dist_poisson, 20)
DIST(binomial, mcs_dist_binomial, 80, 0.25)
DIST(categorical, mcs_dist_categorical, 2, kPair)
DIST(multinomial, mcs_dist_multinomial, 4, 2, kPair)
DIST(dirichlet, mcs_dist_dirichlet, 2, kPair)
DIST(normals, mcs_dist_multivariate_normal, 2, kPair, (double[]){1, 1, 1, 1})
DIST(students, mcs_dist_multivariate_t, 9, 2, kPair, kMatrix)
DIST(wishart, mcs_dist_wishart, 3, 2, kMatrix)
DIST(from_line, mcs_dist_from_target, scene->line, trip->options)
DIST(from_box, mcs_dist_from_target, scene->boxed, trip->options)
DIST(from_quantile, mcs_dist_from_quantile, model_quantile, NULL, model_flat_density, NULL)
DIST(from_cdf, mcs_dist_from_cdf, 0, 2, model_cdf, NULL, model_flat_density, NULL)
DIST(from_callbacks, mcs_dist_from_callbacks, 2, model_draw, NULL, model_batch_density, NULL, 1)
DIST(grid, mcs_dist_grid, 1, (double[]){0}, (double[]){2}, (int64_t[]){2}, kPair, trip->options)
DIST(histogram, mcs_dist_histogram, 2, (double[]){0, 1, 2}, kPair)
DIST(rejection, mcs_dist_rejection, scene->boxed, scene->wide, trip->stream, trip->options)
DIST(child, mcs_dist_with_child, scene->dist, 1, (int64_t[]){0}, model_child, NULL, model_quantile, NULL,
     model_flat_density, NULL)
DIST(mixture, mcs_dist_mixture, 2, (const mcs_dist*[]){scene->dist, scene->dist}, kPair)
DIST(product, mcs_dist_product, 2, (const mcs_dist*[]){scene->dist, scene->rejection})
DIST(kde, mcs_dist_kde, kSteps, 1, kSeries, NULL, trip->options)
DIST(proposal, mcs_importance_proposal, scene->boxed, NULL, NULL, trip->stream, trip->options)

static void fills(Trip* trip, const Scene* scene) {
  double x[kDraws * kMostDim];
  int64_t k[4][8] = {{1, 2, 3}};
  CALL(mcs_shuffle(trip->stream, 3, sizeof(int64_t), k[0]));
  CALL(mcs_draw_without_replacement(trip->stream, 1000, NULL, 8, k[1]));
  CALL(mcs_draw_without_replacement(trip->stream, 2, kPair, 2, k[2]));
  CALL(mcs_resample(kSteps, kSeries, trip->stream, trip->options, 8, k[3]));
  keep(trip, k, sizeof k);
  CALL(mcs_sobol_points(trip->stream, 2, 0, kDraws, x));
  average(trip, x, 2);
}

static void saved_stream(Trip* trip, const Scene* scene) {
  char bytes[256];
  int64_t size = 0;
  mcs_stream* copy = NULL;
  double x[kDraws];
  CALL(mcs_stream_to_bytes(scene->stream, sizeof bytes, bytes, &size));
  CALL(mcs_stream_from_bytes(size, bytes, &copy));
  CALL(mcs_draw_normal(copy, 1, 1, kDraws, x));
  mcs_stream_destroy(copy);
  average(trip, x, 1);
}

const Stop kDistStops[] = {{"gamma", of_gamma, "", 1},
                           {"beta", beta, "", 0.25},
                           {"student", student, "", 1},
                           {"truncated normal", truncated, "", 1},
                           {"poisson", poisson, "", 20},
                           {"binomial", binomial, "", 20},
                           {"categorical", categorical, "", 0.75},
                           {"multinomial", multinomial, "", 1},
                           {"dirichlet", dirichlet, "", 0.25},
                           {"singular normal", normals, "", 1},
                           {"multivariate t", students, "", 1},
                           {"wishart", wishart, "", 3},
                           {"inversion", from_line, "", 1},
                           {"adaptive rejection", from_line, "method=adaptive_rejection", 1},
                           {"grid of a target", from_box, "cells=20", 1},
                           {"grid on threads", from_box, "cells=100 threads=2", 1},
                           {"from a quantile", from_quantile, "", 1},
                           {"from a CDF", from_cdf, "", 1},
                           {"from callbacks", from_callbacks, "", 1},
                           {"grid", grid, "", 1.25},
                           {"histogram", histogram, "", 1.25},
                           {"rejection", rejection, "pilot=64", 1},
                           {"child", child, "", 1},
                           {"mixture", mixture, "", 1},
                           {"product", product, "", 1},
                           {"kde", kde, "", 0.5},
                           {"fitted proposal", proposal, "max_evaluations=*2000 components=2", 1},
                           {"fills", fills, "resampling=residual", 0.5},
                           {"saved stream", saved_stream, "", 1},
                           {0}};
