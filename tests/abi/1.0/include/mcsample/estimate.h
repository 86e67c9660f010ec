/* Estimates: values with their errors and warnings. Also an accumulator, for users who run their own loop. */
#ifndef MCSAMPLE_ESTIMATE_H
#define MCSAMPLE_ESTIMATE_H

#include "mcsample/common.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct mcs_estimate mcs_estimate;
typedef struct mcs_accumulator mcs_accumulator;

MCS_API void mcs_estimate_destroy(mcs_estimate *estimate);

/* The number of values. */
MCS_API mcs_status mcs_estimate_size(const mcs_estimate *estimate, int64_t *out);

/* One value and its standard error; either output may be NULL. The error is infinite where it cannot be
 * estimated. */
MCS_API mcs_status mcs_estimate_value(const mcs_estimate *estimate, int64_t index, double *value,
                                      double *std_error);

/* A confidence interval at a level between 0 and 1, such as 0.95. It allows for the uncertainty of the
 * standard error itself, and for a bias that is known. */
MCS_API mcs_status mcs_estimate_interval(const mcs_estimate *estimate, int64_t index, double level,
                                         double *lower, double *upper);

/* A fact about the run. All have "evaluations"; the call that made the estimate names further keys. */
MCS_API mcs_status mcs_estimate_info(const mcs_estimate *estimate, const char *key, double *out);

/* An array. All have "values" and "std_errors"; the call that made the estimate names further keys. Stores
 * the number of values in *count unless that is NULL; with capacity 0 it does no more. */
MCS_API mcs_status mcs_estimate_array(const mcs_estimate *estimate, const char *key, int64_t capacity,
                                      double *out, int64_t *count);

/* The verdict, in the manner of mcs_draws_warning. */
MCS_API mcs_status mcs_estimate_warning_count(const mcs_estimate *estimate, int64_t *out);
MCS_API mcs_status mcs_estimate_warning(const mcs_estimate *estimate, int64_t index, int32_t *code,
                                        int64_t capacity, char *text, int64_t *length);

/* A table of the values for people to read, followed by the verdict; and the same on standard output. */
MCS_API mcs_status mcs_estimate_summary(const mcs_estimate *estimate, int64_t capacity, char *text,
                                        int64_t *length);
MCS_API mcs_status mcs_estimate_print(const mcs_estimate *estimate);

/* Gathers independent samples of `outputs` numbers each, in constant memory. */
MCS_API mcs_status mcs_accumulator_create(int64_t outputs, mcs_accumulator **out);
MCS_API void mcs_accumulator_destroy(mcs_accumulator *accumulator);

/* Adds values[n][outputs]. If one is not finite, none is added. */
MCS_API mcs_status mcs_accumulator_add(mcs_accumulator *accumulator, int64_t n, const double *values);

/* Adds all that `other` has gathered, as from another thread. */
MCS_API mcs_status mcs_accumulator_merge(mcs_accumulator *accumulator, const mcs_accumulator *other);

/* The means so far. Array: "sds". */
MCS_API mcs_status mcs_accumulator_estimate(const mcs_accumulator *accumulator, mcs_estimate **out);

/* The state as portable bytes, for merging across processes, in the manner of mcs_stream_to_bytes. */
MCS_API mcs_status mcs_accumulator_to_bytes(const mcs_accumulator *accumulator, int64_t capacity, void *bytes,
                                            int64_t *size);
MCS_API mcs_status mcs_accumulator_from_bytes(int64_t size, const void *bytes, mcs_accumulator **out);

#ifdef __cplusplus
}
#endif
#endif
