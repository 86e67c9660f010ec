/* The tour's networks, fields, machines and finite chains. */
#include <math.h>

#include "tour.h"

static const int64_t kObserved[] = {4};

static void infer(Trip* trip, const mcs_network* network) {
  mcs_estimate *marginals = NULL, *evidence = NULL;
  CALL(mcs_network_infer(network, 1, kObserved, trip->stream, trip->options, &marginals, &evidence));
  take_estimate(trip, evidence);
  take_estimate(trip, marginals);
}

static void shared_network(Trip* trip, const Scene* scene) { infer(trip, scene->network); }

static void bif(Trip* trip, const Scene* scene) {
  int64_t rows[8][3];
  mcs_network* network = new_network(trip);
  CALL(mcs_network_draw(network, trip->stream, 0, NULL, 8, rows[0]));
  keep(trip, rows, sizeof rows);
  CALL(mcs_network_write(network, trip->path));
  keep_file(trip);
  mcs_network_destroy(network);
  CALL(mcs_network_read(trip->path, &network));
  infer(trip, network);
  mcs_network_destroy(network);
}

DRAWS(network_draws, mcs_network_sample, scene->network, 1, kObserved, trip->stream, trip->options)
DRAWS(field_draws, mcs_field_sample, scene->field, trip->stream, trip->options)
ESTIMATE(field_partition, mcs_field_log_partition, scene->field, trip->stream, trip->options)
ESTIMATE(rbm_partition, mcs_rbm_log_partition, scene->rbm, trip->stream, trip->options)

static void built_field(Trip* trip, const Scene* scene) {
  mcs_field* field = new_field(trip);
  Scene own = {.field = field};
  field_partition(trip, &own);
  mcs_field_destroy(field);
}

/* The answer is a unit's chance of being on. */
static void rbm_rows(Trip* trip, const Scene* scene) {
  enum { kCount = 100 };
  double rows[kCount * kVisible], out[4][kRows * kVisible] = {{0}};
  mcs_draws* draws = NULL;
  CALL(mcs_rbm_features(scene->rbm, kRows, kUnits, out[0]));
  CALL(mcs_rbm_free_energy(scene->rbm, kRows, kUnits, out[1]));
  CALL(mcs_rbm_log_pseudo_likelihood(scene->rbm, kRows, kUnits, out[2]));
  CALL(mcs_rbm_complete(scene->rbm, 1, (double[]){1, NAN, NAN, 0}, trip->stream, trip->options, out[3],
                        out[3] + kVisible));
  keep(trip, out, sizeof out);
  CALL(mcs_rbm_draw(scene->rbm, kCount, NULL, trip->stream, trip->options, rows));
  CALL(mcs_draws_create(1, kCount, kVisible, rows, &draws));
  take_draws(trip, draws);
}

/* The answer is the number of epochs, for what is learnt has no closed form. */
static void rbm_training(Trip* trip, const Scene* scene) {
  double weights[kHidden * kVisible];
  mcs_rbm* rbm = NULL;
  CALL(mcs_rbm_save(scene->rbm, trip->path));
  CALL(mcs_rbm_load(trip->path, &rbm));
  CALL(mcs_rbm_train(rbm, kRows, kUnits, trip->stream, trip->options));
  CALL(mcs_rbm_parameters(rbm, weights, NULL, NULL));
  keep(trip, weights, sizeof weights);
  CALL(mcs_rbm_info(rbm, "epochs", &trip->value));
  mcs_rbm_destroy(rbm);
}

ESTIMATE(learn_by_moves, mcs_learn, 1, (double[]){0}, kSteps, 1, kSeries, model_learn_gradient, NULL,
         model_learn_move, NULL, NULL, NULL, trip->stream, trip->options)
ESTIMATE(learn_by_kernel, mcs_learn, 1, (double[]){0}, kSteps, 1, kSeries, model_learn_gradient, NULL, NULL,
         NULL, model_learn_density, NULL, trip->stream, trip->options)

static void read_markov(Trip* trip, const mcs_markov* markov) {
  double out[3][3] = {{0}};
  int64_t path[8];
  CALL(mcs_markov_draw(markov, trip->stream, 2, 8, path));
  keep(trip, path, sizeof path);
  CALL(mcs_markov_stationary(markov, out[0]));
  CALL(mcs_markov_distribution(markov, out[0], 1000, out[1]));
  CALL(mcs_markov_mixing_time(markov, 0.25, out[2]));
  CALL(mcs_markov_info(markov, "spectral_gap", out[2] + 1));
  keep(trip, out, sizeof out);
  trip->value = out[1][0];
}

static void markov(Trip* trip, const Scene* scene) {
  mcs_markov* own = new_markov(trip);
  read_markov(trip, scene->markov);
  read_markov(trip, own);
  mcs_markov_destroy(own);
}

/* handles.c has the formulas. */
#define FIELD_LOG_Z 4.79771374748815
#define RBM_LOG_Z 7.40247697580936
#define RBM_MEAN 0.7666586492284528
#define SAMPLES "max_evaluations=*1000 "
#define SWEEPS "chains=2 warmup=*40 draws=*40 thin=1 "
#define EPOCHS "epochs=*40 "

const Stop kGraphStops[] = {
    {"exact inference", shared_network, "", 4.0 / 13},
    {"bounded elimination", shared_network, SAMPLES "max_table_size=2", 4.0 / 13},
    {"likelihood weighting on threads", shared_network, SAMPLES "method=likelihood_weighting threads=2",
     4.0 / 13},
    {"rejection in a network", shared_network, SAMPLES "method=rejection", 4.0 / 13},
    {"gibbs in a network", shared_network, SAMPLES "method=gibbs", 4.0 / 13},
    {"draws of a network", network_draws, "draws=*50", 9.0 / 13},
    {"weighted draws of a network", network_draws, SAMPLES "draws=*50 method=likelihood_weighting", 9.0 / 13},
    {"gibbs draws of a network", network_draws, SAMPLES "draws=*80 method=gibbs", 9.0 / 13},
    {"bif", bif, "", 4.0 / 13},
    {"tempering in a field, on threads", field_draws, SWEEPS "threads=2", 0.5},
    {"block gibbs in a field", field_draws, SWEEPS "method=block_gibbs", 0.5},
    {"gibbs in a field", field_draws, SWEEPS "method=gibbs", 0.5},
    {"exact log Z of a field", built_field, "", FIELD_LOG_Z},
    {"annealed log Z of a field", field_partition, "method=ais max_evaluations=*4000 max_block_size=1",
     FIELD_LOG_Z},
    {"exact log Z of a machine", rbm_partition, "", RBM_LOG_Z},
    {"annealed log Z of a machine", rbm_partition, "particles=*32 temperatures=20 threads=2", RBM_LOG_Z},
    {"exact rows of a machine", rbm_rows, "", RBM_MEAN},
    {"chains of a machine", rbm_rows, "steps=10 threads=2", RBM_MEAN},
    {"persistent training", rbm_training, "epochs=8", 8},
    {"contrastive training", rbm_training, "epochs=8 method=cd optimiser=sgd threads=2", 8},
    {"learning by moves", learn_by_moves, EPOCHS, 0.5},
    {"learning by slices", learn_by_kernel, EPOCHS "chains=4", 0.5},
    {"learning by a walk", learn_by_kernel, "epochs=*400 kernel=random_walk method=cd", 0.5},
    {"learning by nuts", learn_by_kernel, EPOCHS "kernel=nuts chains=4", 0.5},
    {"finite chain", markov, "", 2.0 / 3},
    {0}};
