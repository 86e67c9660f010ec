/* The tour's integrals, evidence, particles and annealing. */
#include <string.h>

#include "tour.h"

static const double kLower[] = {0, 0.5}, kUpper[] = {2, 1.5};

ESTIMATE(integral, mcs_integrate, 2, kLower, kUpper, 1, model_integrand, NULL, trip->stream, trip->options)
ESTIMATE(expectation, mcs_dist_expectation, scene->dist, 1, model_integrand, NULL, trip->stream,
         trip->options)
ESTIMATE(over_draws, mcs_draws_expectation, scene->draws, 1, model_integrand, NULL, trip->options)
ESTIMATE(evidence, mcs_evidence, scene->target, scene->draws, trip->stream, trip->options)
ESTIMATE(ais, mcs_ais, scene->target, trip->stream, trip->options)
ESTIMATE(smoothed, mcs_smooth_series, scene->model, kSlope, kSteps, kSeries, trip->stream, trip->options)

static void weigh(Trip* trip, const Scene* scene, const mcs_dist* proposal) {
  mcs_estimate *means = NULL, *ratio = NULL;
  CALL(mcs_importance(scene->boxed, proposal, 1, model_integrand, NULL, trip->stream, trip->options, &means,
                      &ratio));
  take_estimate(trip, ratio);
  take_estimate(trip, means);
}

static void importance(Trip* trip, const Scene* scene) { weigh(trip, scene, scene->wide); }
static void fitted(Trip* trip, const Scene* scene) { weigh(trip, scene, NULL); }

/* Weights exp(x) move a standard normal's mean to 1. */
static void from_weights(Trip* trip, const Scene* scene) {
  double x[400], smoothed_weights[400], k = 0;
  mcs_estimate* means = NULL;
  CALL(mcs_draw_normal(trip->stream, 0, 1, 400, x));
  CALL(mcs_psis(400, x, NULL, smoothed_weights, &k));
  keep(trip, smoothed_weights, sizeof smoothed_weights);
  CALL(mcs_importance_from_weights(400, x, 1, x, trip->options, &means, NULL));
  take_estimate(trip, means);
}

DRAWS(resampled, mcs_importance_sample, scene->boxed, scene->wide, trip->stream, trip->options)
DRAWS(smc, mcs_smc, scene->boxed, trip->stream, trip->options)
DRAWS(smc_with_gradient, mcs_smc, scene->target, trip->stream, trip->options)

static void merged(Trip* trip, const Scene* scene) {
  char bytes[4096];
  int64_t size = 0;
  mcs_accumulator* sums = NULL;
  mcs_estimate* means = NULL;
  CALL(mcs_estimate_summary(scene->estimate, sizeof bytes, bytes, NULL));
  keep(trip, bytes, strlen(bytes));
  CALL(mcs_accumulator_to_bytes(scene->accumulator, sizeof bytes, bytes, &size));
  CALL(mcs_accumulator_from_bytes(size, bytes, &sums));
  for (int i = 0; i < 40; ++i) {
    CALL(mcs_accumulator_add(sums, kSteps, kSeries));
    CALL(mcs_accumulator_merge(sums, scene->accumulator));
  }
  CALL(mcs_accumulator_estimate(sums, &means));
  mcs_accumulator_destroy(sums);
  take_estimate(trip, means);
}

static void read_filter(Trip* trip, const mcs_filter* filter) {
  double quantile[2];
  mcs_estimate* estimate = NULL;
  CALL(mcs_filter_quantile(filter, 0, 1, (double[]){0.5}, quantile, quantile + 1));
  keep(trip, quantile, sizeof quantile);
  CALL(mcs_filter_means(filter, &estimate));
  take_estimate(trip, estimate);
  CALL(mcs_filter_log_likelihood(filter, &estimate));
  take_estimate(trip, estimate);
}

static void stepped(Trip* trip, const Scene* scene) {
  mcs_filter* filter = NULL;
  CALL(mcs_filter_create(scene->model, kSlope, trip->stream, trip->options, &filter));
  for (int t = 0; t < kSteps; ++t) CALL(mcs_filter_step(filter, kSeries + t));
  read_filter(trip, filter);
  mcs_filter_destroy(filter);
}

static void saved_filter(Trip* trip, const Scene* scene) {
  mcs_filter* filter = NULL;
  read_filter(trip, scene->filter);
  CALL(mcs_filter_save(scene->filter, trip->path));
  CALL(mcs_filter_load(scene->model, trip->path, trip->options, &filter));
  read_filter(trip, filter);
  mcs_filter_destroy(filter);
}

static void series(Trip* trip, const Scene* scene) {
  mcs_estimate *means = NULL, *likelihood = NULL;
  CALL(mcs_filter_series(scene->model, kSlope, kSteps, kSeries, trip->stream, trip->options, &means,
                         &likelihood));
  take_estimate(trip, means);
  take_estimate(trip, likelihood);
}

static void anneal_box(Trip* trip, const Scene* scene) {
  double best[2];
  mcs_estimate* least = NULL;
  CALL(mcs_anneal(2, kLower, kUpper, model_objective, NULL, trip->stream, trip->options, best, &least));
  keep(trip, best, sizeof best);
  take_estimate(trip, least);
  trip->error = 0;
}

static void anneal_state(Trip* trip, const Scene* scene) {
  mcs_estimate* least = NULL;
  CALL(mcs_anneal_state(sizeof(double), (double[]){3}, model_energy, NULL, model_neighbour, NULL,
                        trip->stream, trip->options, &least));
  take_estimate(trip, least);
  trip->error = 0;
}

#define POINTS "max_evaluations=*3000 "
#define PARTICLES "particles=*16 temperatures=4 moves=1 abs_tolerance=9 "
/* By the Kalman filter and smoother. */
#define LOG_LIKELIHOOD (-5.810738496009311)
#define FIRST_SMOOTHED_MEAN 0.5173807599029911

const Stop kEstimateStops[] = {
    {"integral", integral, "max_evaluations=*20000", 2},
    {"plain integral", integral, POINTS "method=plain antithetic=1", 2},
    {"sobol", integral, POINTS "method=sobol", 2},
    {"integral on a grid", integral, POINTS "method=grid", 2},
    {"vegas on threads", integral, "max_evaluations=*20000 method=vegas threads=2", 2},
    {"expectation", expectation, POINTS, 1},
    {"expectation over draws", over_draws, "threads=2", 1},
    {"importance", importance, POINTS "keep_samples=1 pareto_smoothing=1", 1},
    {"unbiased importance on threads", importance, POINTS "estimator=unbiased threads=2", 1},
    {"fitted importance", fitted, "max_evaluations=*6000 aim=integrand components=2", 1},
    {"importance from weights", from_weights, "", 1},
    {"importance draws", resampled, POINTS "draws=*50", 1},
    {"bridge sampling", evidence, "threads=2", 0},
    {"reverse importance sampling", evidence, "method=reverse", 0},
    {"smc", smc, "particles=*16 chains=4 draws=*16 abs_tolerance=9 max_evaluations=*25000", 1},
    {"smc with a prior, on threads", smc_with_gradient, PARTICLES "chains=4 draws=*16 prior=wide threads=2",
     1},
    {"ais", ais, "particles=*16 abs_tolerance=9 max_evaluations=*25000", 0},
    {"accumulator", merged, "", 0.5},
    {"bootstrap filter", stepped, "method=bootstrap particles=*100 ess_threshold=1 resampling=multinomial",
     LOG_LIKELIHOOD},
    {"guided filter", stepped, "method=guided particles=*100 ess_threshold=1 resampling=stratified",
     LOG_LIKELIHOOD},
    {"auxiliary filter on threads", stepped, "particles=*2100 ess_threshold=1 threads=2", LOG_LIKELIHOOD},
    {"saved filter", saved_filter, "", LOG_LIKELIHOOD},
    {"filter of a series", series, "particles=*100 probabilities=1", LOG_LIKELIHOOD},
    {"smoother", smoothed, "particles=*400 paths=8", FIRST_SMOOTHED_MEAN},
    {"smoother on threads", smoothed, "particles=*400 paths=8 threads=2", FIRST_SMOOTHED_MEAN},
    {"annealing", anneal_box, POINTS, 1, 1e-6},
    {"annealing on threads", anneal_box, POINTS "restarts=3 threads=2", 1, 1e-6},
    {"annealing of states", anneal_state, POINTS, 1, 0.01},
    {0}};
