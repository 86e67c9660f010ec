/* The evidence: the log of a target's integral, also called its normaliser or marginal likelihood. */
#ifndef MCSAMPLE_EVIDENCE_H
#define MCSAMPLE_EVIDENCE_H

#include "mcsample/draws.h"
#include "mcsample/estimate.h"
#include "mcsample/options.h"
#include "mcsample/target.h"

#ifdef __cplusplus
extern "C" {
#endif

/* From the target and draws of it, by bridge sampling or by reverse importance sampling (tables "evidence",
 * "budget" and "run"). The log density must include the prior, and every constant that matters to you. The
 * integral is over the target's constraints; over a simplex it is over all members but the last. It takes 50
 * draws or more, from anywhere, and by default evaluates the target four times for each. Facts: "draws"
 * (those used), "ess" and "overlap". */
MCS_API mcs_status mcs_evidence(const mcs_target *target, const mcs_draws *draws, mcs_stream *stream,
                                const mcs_options *options, mcs_estimate **out);

#ifdef __cplusplus
}
#endif
#endif
