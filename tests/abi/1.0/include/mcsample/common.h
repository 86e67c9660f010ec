/* Statuses, warnings and the conventions that every other header follows.
 *
 * Arguments.  Counts are signed and indices start at 0. Inputs are copied; only `user` pointers are borrowed,
 * and they must outlive every handle that holds them. A pointer may be NULL only where its comment says so,
 * or where the array has no elements.
 *
 * Order.  A call that has options reads verb(problem, stream, options, results). One that has none takes its
 * stream first, after the handle that it draws from. A count comes before its array.
 *
 * Names.  A "draw" fills your array. A "sample" makes an mcs_draws, which has diagnostics. "shape" gives
 * sizes, and "info" a fact by key; a key that the object lacks is MCS_ERROR_UNSUPPORTED. The "log evidence"
 * is the log of a density's integral; for fields and RBMs it has its usual name, the log partition function.
 *
 * Arrays.  The last index is fastest, so a point's coordinates are adjacent: x[n][dim] in C, x(dim, n) in
 * Fortran. The caller allocates outputs. Where the library decides the size, `capacity` is the number of
 * elements there is room for.
 *
 * Texts.  All are UTF-8. A call that ends in (capacity, text, length) stores the length in bytes, without the
 * final NUL, in *length unless that is NULL. With capacity 0 it does no more. Otherwise it needs a capacity
 * of length + 1, and fails with MCS_ERROR_CAPACITY if it has less.
 *
 * Handles.  Each one that a call returns is the caller's to destroy, and none is a view of another. It is
 * written last, and is NULL on failure. Handles may be destroyed in any order, and destroying NULL does
 * nothing. Many threads may use one handle at once through const pointers.
 *
 * Callbacks.  They run on the calling thread unless the option "threads" is above 1, with floating-point
 * traps switched off. They must return: no longjmp out of them. */
#ifndef MCSAMPLE_COMMON_H
#define MCSAMPLE_COMMON_H

#include <stdint.h>

#if defined(_WIN32) && defined(MCSAMPLE_BUILDING)
#define MCS_API __declspec(dllexport)
#elif defined(__GNUC__) && !defined(_WIN32)
#define MCS_API __attribute__((visibility("default")))
#else
#define MCS_API
#endif

#ifdef __cplusplus
extern "C" {
#endif

/* The release that these headers belong to. */
#define MCS_VERSION_MAJOR 1
#define MCS_VERSION_MINOR 0
#define MCS_VERSION_PATCH 0

/* What a call returns. After a failure, mcs_last_error says why, and the handles are still usable. */
typedef int32_t mcs_status;
#define MCS_OK 0
#define MCS_ERROR_ARGUMENT 1     /* an argument is NULL or out of range */
#define MCS_ERROR_HANDLE 2       /* a handle is NULL or of the wrong kind */
#define MCS_ERROR_OPTION 3       /* an option is unknown to the call, of the wrong type, or out of range */
#define MCS_ERROR_CAPACITY 4     /* an output buffer is too small */
#define MCS_ERROR_MEMORY 5       /* out of memory */
#define MCS_ERROR_STOPPED 6      /* a callback asked to stop, or threw */
#define MCS_ERROR_MODEL 7        /* the user's function cannot be used as it is */
#define MCS_ERROR_NUMERICAL 8    /* a computation broke down */
#define MCS_ERROR_BUSY 9         /* the handle is in use by a call that has not returned */
#define MCS_ERROR_UNSUPPORTED 10 /* the object cannot do what was asked */
#define MCS_ERROR_FILE 11        /* a file cannot be read or written */
#define MCS_ERROR_FORMAT 12      /* saved data is damaged, or of another kind */
#define MCS_ERROR_INTERNAL 13    /* a fault in the library */

/* Why a result may mislead. A result without warnings passed every check. Later releases add codes. */
#define MCS_WARNING_CANCELLED 1      /* the progress callback ended the run early */
#define MCS_WARNING_TIME_LIMIT 2     /* the time limit ended the run early */
#define MCS_WARNING_NAN_DENSITY 3    /* the density or its gradient was NaN at some points */
#define MCS_WARNING_GRADIENT 4       /* the gradient disagrees with the density */
#define MCS_WARNING_IMPROPER 5       /* the target may have no finite integral */
#define MCS_WARNING_RHAT 6           /* the chains disagree */
#define MCS_WARNING_LOW_ESS 7        /* too few effective draws */
#define MCS_WARNING_NO_DIAGNOSTIC 8  /* draws are constant, not finite, or too few to be checked */
#define MCS_WARNING_DIVERGENCE 9     /* trajectories diverged */
#define MCS_WARNING_DEPTH_LIMIT 10   /* trajectories were cut short at the depth limit */
#define MCS_WARNING_LOW_EBFMI 11     /* the chains cross energy levels slowly */
#define MCS_WARNING_HEAVY_TAIL 12    /* a tail is so heavy that a mean or its error may not exist */
#define MCS_WARNING_TOLERANCE 13     /* the accuracy that was asked for was not reached */
#define MCS_WARNING_FEW_POINTS 14    /* the estimate rests on very few of its points, or on none */
#define MCS_WARNING_NOT_CONVERGED 15 /* an iteration did not converge, or estimates disagree */
#define MCS_WARNING_REDUCIBLE 16     /* some states of a discrete chain may not reach some others */
#define MCS_WARNING_PERIODIC 17      /* a finite chain returns only at multiples of a period */
#define MCS_WARNING_COLLAPSE 18      /* at some step, a few particles took nearly all the weight */

/* Why the calling thread's last failed call failed; "" if none has. The text is valid until that thread's
 * next failure. Its wording may change, but a callback's result that said stop is always there in decimal. */
MCS_API const char *mcs_last_error(void);

/* The name of a status, such as "MCS_ERROR_OPTION"; "unknown" for any other number. Never freed. */
MCS_API const char *mcs_status_name(mcs_status status);

/* The release of the library that is loaded, as "major.minor.patch". Never freed. */
MCS_API const char *mcs_version(void);

/* Inside a callback: which worker runs it, from 0 to "threads" - 1, so that it can pick its own scratch
 * space. The calling thread is worker 0. Outside a callback: 0. */
MCS_API int64_t mcs_worker_index(void);

#ifdef __cplusplus
}
#endif
#endif
