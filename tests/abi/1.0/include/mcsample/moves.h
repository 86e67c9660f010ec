/* The user's own moves for the sampler: proposals, Gibbs blocks, and jumps between models.
 *
 * All work on the parameters' own scale. Each callback returns 0, a positive value for "no move this time",
 * or a negative one for "stop". */
#ifndef MCSAMPLE_MOVES_H
#define MCSAMPLE_MOVES_H

#include "mcsample/draws.h"
#include "mcsample/options.h"
#include "mcsample/target.h"

#ifdef __cplusplus
extern "C" {
#endif

/* Moves proposal[dim], which starts as x[dim]. Sets *log_ratio, which starts as 0, to
 * ln q(x | proposal) - ln q(proposal | x). */
typedef int32_t (*mcs_proposal_fn)(mcs_stream *stream, int64_t dim, const double *x, double *proposal,
                                   double *log_ratio, void *user);

/* Sets the option "proposal" for the method "metropolis_hastings". */
MCS_API mcs_status mcs_options_set_proposal(mcs_options *options, mcs_proposal_fn proposal, void *user);

/* Replaces values[count], a block's parameters, by a draw of them given the others in x[dim]. */
typedef int32_t (*mcs_conditional_fn)(mcs_stream *stream, int64_t dim, const double *x, int64_t count,
                                      double *values, void *user);

/* Each adds a block of parameters[count] to the option "blocks" of the method "gibbs". The first draws it
 * from the user's conditional. The second moves it by a kernel on the target's density: "slice",
 * "random_walk", "adaptive", "nuts", "adaptive_rejection", or "integer" for whole numbers. Parameters in no
 * block get a slice block each. A target whose blocks are all conditionals needs no density. */
MCS_API mcs_status mcs_options_add_conditional(mcs_options *options, int64_t count, const int64_t *parameters,
                                               mcs_conditional_fn conditional, void *user);
MCS_API mcs_status mcs_options_add_block(mcs_options *options, int64_t count, const int64_t *parameters,
                                         const char *kernel);

/* A target for reversible jump, over `count` models whose densities include every constant. Their prior
 * weights are equal if NULL. Its first parameter is the model's index; the model's own follow, and then
 * zeros. Its default method is "reversible_jump", which makes the moves within each model itself. */
MCS_API mcs_status mcs_target_from_models(int64_t count, const mcs_target *const *models,
                                          const double *weights, mcs_target **out);

/* Proposes y[to_dim] in the model `to` from x[from_dim] in the model `from`. Sets *log_ratio, which starts as
 * 0, to the log of: the density of the numbers that the way back would draw, over that of those drawn here,
 * times the Jacobian. The chances of choosing this jump and its reverse are the library's to add.
 * y starts as x, cut short or padded with zeros. */
typedef int32_t (*mcs_jump_fn)(mcs_stream *stream, int64_t from, int64_t from_dim, const double *x,
                               int64_t to, int64_t to_dim, double *y, double *log_ratio, void *user);

/* Adds a jump between two models, which the callback makes in either direction. With a NULL callback the
 * library proposes from its own fit to each model. */
MCS_API mcs_status mcs_target_add_jump(mcs_target *target, int64_t first, int64_t second, mcs_jump_fn jump,
                                       void *user);

/* The draws that fell in one model, as draws of that model's parameters. */
MCS_API mcs_status mcs_draws_of_model(const mcs_draws *draws, int64_t model, mcs_draws **out);

#ifdef __cplusplus
}
#endif
#endif
