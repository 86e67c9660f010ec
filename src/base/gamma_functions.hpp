// The gamma and beta functions and their incomplete forms, for any positive finite shapes.
#pragma once

namespace mcs {

// ln Gamma(a), for a > 0. Unlike std::lgamma it writes no global.
double log_gamma(double a);

// ln Gamma(1 + a), which keeps its precision for a tiny a.
double log_gamma_1p(double a);

// A number from 0 to infinity, and a logarithm that still holds where the number has left a double's range.
struct Magnitude {
  double value;
  double log;
};

// x and 1 - x, each to full precision.
struct Proportion {
  Magnitude part;
  Magnitude rest;
};

// The probabilities below and above a point, each to full precision.
struct Tails {
  double below;
  double above;
};

// The regularised incomplete functions: P(a, x) and Q(a, x); I_x(a, b) and its complement.
Tails gamma_tails(double a, Magnitude x);
Tails beta_tails(double a, double b, Proportion x);

// ln(x^a e^-x / Gamma(a)). For a large shape it is taken about its peak, so that no large terms cancel.
class GammaKernel {
 public:
  explicit GammaKernel(double a);
  double operator()(Magnitude x) const { return (*this)(x, x.value - a_); }
  // For a caller that knows x - a better than x.
  double operator()(Magnitude x, double excess) const;

 private:
  double a_;
  double log_a_;
  double constant_;
};

// ln(x^a (1 - x)^b / B(a, b)).
class BetaKernel {
 public:
  BetaKernel(double a, double b);
  double operator()(Proportion x) const;

 private:
  double a_;
  double b_;
  Magnitude sum_;
  GammaKernel first_;
  GammaKernel second_;
  double constant_;
};

}  // namespace mcs
