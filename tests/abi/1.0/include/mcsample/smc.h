/* Particles that are carried from a simple distribution to a target through tempered densities. The keys are
 * in the option tables "smc" and "run".
 *
 * With the option "prior" the target is the likelihood alone, and the path starts at that distribution.
 * Without it the target is the whole density, and the path starts at a wide distribution fitted around it.
 *
 * A pilot run chooses the exponents and the moves. The evidence comes from independent runs of that plan, and
 * more are made until "abs_tolerance" is met. If the call is cancelled, or runs out of time or evaluations,
 * before any has ended, the evidence is NaN and there are no draws, with a warning that says why.
 *
 * Both estimates have the facts "temperatures", "thermodynamic_length", "particles", "warmup_evaluations" and
 * "nan_evaluations", and the arrays "exponents", from 0 to 1, and "moves", for each exponent but the last. */
#ifndef MCSAMPLE_SMC_H
#define MCSAMPLE_SMC_H

#include "mcsample/draws.h"
#include "mcsample/estimate.h"
#include "mcsample/options.h"
#include "mcsample/target.h"

#ifdef __cplusplus
extern "C" {
#endif

/* The sequential Monte Carlo sampler, which also reads the table "smc.populations". Each chain of the draws
 * is an independent population. The draws have the estimate "log_evidence" (see mcs_draws_estimate), with the
 * fact "chains" and the array "log_evidences", one for each; its "particles" are those of one. Their own
 * facts are for the whole run: "evaluations", "warmup_evaluations", "nan_evaluations" and "temperatures". */
MCS_API mcs_status mcs_smc(const mcs_target *target, mcs_stream *stream, const mcs_options *options,
                           mcs_draws **out);

/* The log evidence by annealed importance sampling on the same path: independent particles that are never
 * resampled. Further facts, of their weights: "ess" and "pareto_k". */
MCS_API mcs_status mcs_ais(const mcs_target *target, mcs_stream *stream, const mcs_options *options,
                           mcs_estimate **out);

#ifdef __cplusplus
}
#endif
#endif
