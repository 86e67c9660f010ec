// A C++ program of release 1.0, which must work unchanged with every later library.
#include <cmath>
#include <iostream>
#include <mcsample/mcsample.hpp>

namespace {

struct Stop {};

bool passes_exceptions(mcsample::Stream& stream) {
  try {
    mcsample::integrate([](const double*) -> double { throw Stop(); }, {0}, {1}, stream);
  } catch (const Stop&) {
    return true;
  }
  return false;
}

}  // namespace

int main() try {
  mcsample::Target target(1);
  target.set_gradient([](const double* x, double* gradient) {
    gradient[0] = 2 - x[0];
    return -gradient[0] * gradient[0] / 2;
  });
  mcsample::Stream stream(1);
  const mcsample::Draws draws = mcsample::sample(target, stream, mcsample::Options().set("chains", 2));
  std::cout << draws.summary();
  return std::abs(draws.stat(0, "mean") - 2) < 6 * draws.stat(0, "mcse_mean") && passes_exceptions(stream)
             ? 0
             : 1;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
