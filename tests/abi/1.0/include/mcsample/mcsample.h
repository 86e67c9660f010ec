/* mcsample: Monte Carlo methods behind a C ABI. This header includes the others; common.h has the
 * conventions. */
#ifndef MCSAMPLE_MCSAMPLE_H
#define MCSAMPLE_MCSAMPLE_H

#include "mcsample/anneal.h"
#include "mcsample/cluster.h"
#include "mcsample/common.h"
#include "mcsample/custom.h"
#include "mcsample/dist.h"
#include "mcsample/draws.h"
#include "mcsample/estimate.h"
#include "mcsample/evidence.h"
#include "mcsample/families.h"
#include "mcsample/field.h"
#include "mcsample/filter.h"
#include "mcsample/importance.h"
#include "mcsample/integrate.h"
#include "mcsample/learning.h"
#include "mcsample/markov.h"
#include "mcsample/moves.h"
#include "mcsample/multivariate.h"
#include "mcsample/network.h"
#include "mcsample/options.h"
#include "mcsample/rbm.h"
#include "mcsample/sampler.h"
#include "mcsample/smc.h"
#include "mcsample/state_space.h"
#include "mcsample/stream.h"
#include "mcsample/target.h"
#include "mcsample/variates.h"

#endif
