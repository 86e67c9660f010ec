/* Settings for algorithms, by key. Wherever a call takes options, NULL means all defaults.
 *
 * Keys are checked by the call that uses them: it refuses one that it does not know, and suggests the
 * nearest. An int is accepted for a real, and one number for an array of one. Setting a key again replaces
 * its value. Long calls take the table "run", with "threads", "time_limit" and "progress_bar". */
#ifndef MCSAMPLE_OPTIONS_H
#define MCSAMPLE_OPTIONS_H

#include "mcsample/dist.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct mcs_options mcs_options;

/* Hears how far a call has come, always on the calling thread. `stage` is a word such as "warmup" or
 * "sampling"; `total` is an estimate that can change while the call runs. Any result but 0 cancels: the call
 * succeeds with the work done so far, and with MCS_WARNING_CANCELLED. */
typedef int32_t (*mcs_progress_fn)(const char *stage, int64_t done, int64_t total, void *user);

MCS_API mcs_status mcs_options_create(mcs_options **out);
MCS_API void mcs_options_destroy(mcs_options *options);

MCS_API mcs_status mcs_options_set_int(mcs_options *options, const char *key, int64_t value);
MCS_API mcs_status mcs_options_set_real(mcs_options *options, const char *key, double value);
MCS_API mcs_status mcs_options_set_text(mcs_options *options, const char *key, const char *value);
MCS_API mcs_status mcs_options_set_reals(mcs_options *options, const char *key, int64_t n,
                                         const double *values);

/* For a key such as "prior" or "proposal". The options keep the distribution alive. */
MCS_API mcs_status mcs_options_set_dist(mcs_options *options, const char *key, const mcs_dist *value);

/* Sets the progress callback; NULL removes it. For a ready-made bar on standard error, set the option
 * "progress_bar" to 1 instead. */
MCS_API mcs_status mcs_options_set_progress(mcs_options *options, mcs_progress_fn progress, void *user);

/* Lists the keys of one table, such as "sample" or "sample.nuts", or of all tables if `table` is NULL or "".
 * Each line holds six fields with tabs between them: table, key, type, default, range, meaning. */
MCS_API mcs_status mcs_options_describe(const char *table, int64_t capacity, char *text, int64_t *length);

#ifdef __cplusplus
}
#endif
#endif
