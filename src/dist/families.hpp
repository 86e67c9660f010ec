// The scalar families. Each is described here alone: the C layer, the distributions and Fortran derive from
// this.
//
// The samplers are in the files *_fill.cpp, and the densities, CDFs and quantiles in *_law.cpp.
#pragma once

#include <cmath>
#include <cstdint>
#include <span>

#include "base/checks.hpp"
#include "random/stream.hpp"

namespace mcs::family {

// Every member but `check` takes the parameters as checked. x is not NaN, and a level is from 0 to 1.
#define MCS_FAMILY(name, Type)                                              \
  using Value = Type;                                                       \
  static constexpr const char* kName = name;                                \
  void fill(Stream& stream, std::span<Value> out) const;                    \
  void log_density(std::span<const double> x, std::span<double> out) const; \
  double cdf(double x) const;                                               \
  double quantile(double level) const

struct Uniform {
  MCS_FAMILY("uniform", double);
  double lower;
  double upper;

  void check() const {
    require_finite("lower", lower);
    require_finite("upper", upper);
    require(upper >= lower, "upper", upper, "at least lower");
  }
};

struct Normal {
  MCS_FAMILY("normal", double);
  double mean;
  double sd;

  void check() const {
    require_finite("mean", mean);
    require_non_negative("sd", sd);
  }
};

struct TruncatedNormal {
  MCS_FAMILY("truncated normal", double);
  double mean;
  double sd;
  double lower;
  double upper;

  void check() const {
    require_finite("mean", mean);
    require_non_negative("sd", sd);
    require(lower < kInfinity, "lower", lower, "finite or minus infinity");
    require(upper >= lower && upper > -kInfinity, "upper", upper, "at least lower, and above minus infinity");
    require(sd > 0 || (mean >= lower && mean <= upper), "mean", mean, "between the bounds when sd is 0");
  }
};

struct LogNormal {
  MCS_FAMILY("log-normal", double);
  double log_mean;
  double log_sd;

  void check() const {
    require_finite("log_mean", log_mean);
    require_non_negative("log_sd", log_sd);
  }
};

struct Exponential {
  MCS_FAMILY("exponential", double);
  double scale;

  void check() const { require_positive("scale", scale); }
};

struct Gamma {
  MCS_FAMILY("gamma", double);
  double shape;
  double scale;

  void check() const {
    require_positive("shape", shape);
    require_positive("scale", scale);
  }
};

struct LogGamma {
  MCS_FAMILY("log-gamma", double);
  double shape;
  double scale;

  void check() const {
    require_positive("shape", shape);
    require_positive("scale", scale);
  }
};

struct InverseGamma {
  MCS_FAMILY("inverse gamma", double);
  double shape;
  double scale;

  void check() const {
    require_positive("shape", shape);
    require_positive("scale", scale);
  }
};

struct Beta {
  MCS_FAMILY("beta", double);
  double a;
  double b;

  void check() const {
    require_positive("a", a);
    require_positive("b", b);
  }
};

struct ChiSquared {
  MCS_FAMILY("chi-squared", double);
  double df;

  void check() const {
    require_positive("df", df);
    require(df / 2 > 0, "df", df, "at least 1e-323");
  }
};

struct StudentT {
  MCS_FAMILY("Student t", double);
  double df;
  double location;
  double scale;

  void check() const {
    ChiSquared{df}.check();
    require_finite("location", location);
    require_positive("scale", scale);
  }
};

struct Cauchy {
  MCS_FAMILY("Cauchy", double);
  double location;
  double scale;

  void check() const {
    require_finite("location", location);
    require_positive("scale", scale);
  }
};

struct Laplace {
  MCS_FAMILY("Laplace", double);
  double location;
  double scale;

  void check() const {
    require_finite("location", location);
    require_positive("scale", scale);
  }
};

struct Logistic {
  MCS_FAMILY("logistic", double);
  double location;
  double scale;

  void check() const {
    require_finite("location", location);
    require_positive("scale", scale);
  }
};

struct Weibull {
  MCS_FAMILY("Weibull", double);
  double shape;
  double scale;

  void check() const {
    require_positive("shape", shape);
    require_positive("scale", scale);
  }
};

struct Pareto {
  MCS_FAMILY("Pareto", double);
  double shape;
  double scale;

  void check() const {
    require_positive("shape", shape);
    require_positive("scale", scale);
  }
};

struct PowerLaw {
  MCS_FAMILY("power law", double);
  double exponent;
  double lower;
  double upper;

  void check() const {
    require_finite("exponent", exponent);
    require_non_negative("lower", lower);
    require(upper > lower, "upper", upper, "above lower");
    require(lower > 0 || exponent < 1, "lower", lower, "positive unless the exponent is under 1");
    require(upper < kInfinity || exponent > 1, "upper", upper, "finite unless the exponent is over 1");
  }
};

struct Integer {
  MCS_FAMILY("uniform integer", int64_t);
  int64_t lower;
  int64_t upper;

  void check() const { require(upper >= lower, "upper", upper, "at least lower"); }
};

struct Bernoulli {
  MCS_FAMILY("Bernoulli", int64_t);
  double p;

  void check() const { require_probability("p", p); }
};

struct Binomial {
  MCS_FAMILY("binomial", int64_t);
  int64_t trials;
  double p;

  void check() const {
    require(trials >= 0, "trials", trials, "at least 0");
    require_probability("p", p);
  }
};

struct Poisson {
  MCS_FAMILY("Poisson", int64_t);
  double mean;

  void check() const {
    require(mean >= 0 && mean <= 1e18, "mean", mean, "from 0 to 1e18, so that the count fits in 64 bits");
  }
};

struct Geometric {
  MCS_FAMILY("geometric", int64_t);
  double p;

  void check() const {
    require(p >= 1e-17 && p <= 1, "p", p, "from 1e-17 to 1, so that the count fits in 64 bits");
  }
};

struct NegativeBinomial {
  MCS_FAMILY("negative binomial", int64_t);
  double successes;
  double p;

  void check() const {
    require_positive("successes", successes);
    require(p > 0 && p <= 1 && (successes + 50) * (1 - p) <= 1e17 * p, "p", p,
            "at most 1, and so large that (successes + 50) (1 - p) / p is at most 1e17");
  }
};

#undef MCS_FAMILY

// The normal by another method.
struct PolarNormal {
  using Value = double;
  double mean;
  double sd;

  void check() const { Normal{mean, sd}.check(); }
  void fill(Stream& stream, std::span<Value> out) const;
};

}  // namespace mcs::family
