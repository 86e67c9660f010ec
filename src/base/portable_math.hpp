// Elementary functions whose bits are the same on every processor and system, which libm's are not.
#pragma once

namespace mcs::portable {

double exp(double x);
double log(double x);
double expm1(double x);
double log1p(double x);

}  // namespace mcs::portable
