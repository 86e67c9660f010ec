// Evaluations until annealing first enters the global basin, beside SciPy's dual_annealing on the same
// shifts.
#include <algorithm>
#include <cstdio>
#include <string>

#include "anneal/landscapes.hpp"
#include "base/text.hpp"

using namespace landscapes;

namespace {

constexpr int kRuns = 10;
constexpr int kBudget = 200'000;

struct Case {
  const char* name;
  double (*function)(Point);
  const char* python;  // the same function of z, with the rotation R
  size_t dim;
  double reach;
  double basin;  // below every other local minimum
};

double ours(const Case& problem, uint64_t seed) {
  const Objective f = shifted(problem.function, random_shift(problem.dim, problem.reach, seed));
  double calls = 0;
  double first = HUGE_VAL;
  const auto counted = [&](Point x) {
    const double value = f(x);
    ++calls;
    if (value < problem.basin) first = std::min(first, calls);
    return value;
  };
  minimise(counted, problem.dim, problem.reach, support::options({{"max_evaluations", kBudget}}), seed);
  return first;
}

// Its limit on iterations is lifted, so that it too may spend the whole budget.
std::vector<double> scipy(const Case& problem) {
  std::string shifts;
  for (uint64_t seed = 0; seed < kRuns; ++seed) {
    shifts += "[";
    for (const double x : random_shift(problem.dim, problem.reach, seed)) shifts += mcs::concat(x, ",");
    shifts += "],";
  }
  const std::string command = mcs::concat(
      "/usr/bin/python3 -c '\n"
      "from numpy import arange, array, cos, e, exp, outer, pi, sin, sqrt\n"
      "from scipy.optimize import dual_annealing\n"
      "n, reach, basin, budget = ",
      problem.dim, ",", problem.reach, ",", problem.basin, ",", kBudget,
      "\n"
      "k = arange(1, n + 1)\n"
      "R = sqrt(2 / (n + 1)) * sin(pi * outer(k, k) / (n + 1))\n"
      "class Found(Exception): pass\n"
      "def f(x):\n"
      "  global calls\n"
      "  calls += 1\n"
      "  z = x - shift\n"
      "  value = ",
      problem.python,
      "\n"
      "  if value < basin and calls <= budget: raise Found\n"
      "  return value\n"
      "for seed, shift in enumerate(array([",
      shifts,
      "])):\n"
      "  calls = 0\n"
      "  try: dual_annealing(f, [(-reach, reach)] * n, maxiter=budget, maxfun=budget, seed=seed); "
      "print(\"inf\")\n"
      "  except Found: print(calls)\n'");
  std::vector<double> counts;
  if (FILE* pipe = popen(command.c_str(), "r")) {
    for (double count = 0; std::fscanf(pipe, "%lf", &count) == 1;) counts.push_back(count);
    pclose(pipe);
  }
  return counts;
}

void print(std::vector<double> counts) {
  if (counts.size() != kRuns) {
    std::printf(" did not run |");
    return;
  }
  std::ranges::sort(counts);
  std::printf(" %.0f (%td of %d) |", (counts[kRuns / 2 - 1] + counts[kRuns / 2]) / 2,
              kRuns - std::ranges::count(counts, HUGE_VAL), kRuns);
}

}  // namespace

// With any argument, SciPy is left out.
int main(int argc, char**) {
  const Case cases[] = {
      {"Rastrigin", rastrigin, "(z * z + 10 - 10 * cos(2 * pi * z)).sum()", 10, 5.12, 0.99},
      {"Ackley", ackley, "20 - 20 * exp(-0.2 * sqrt(z @ z / n)) + e - exp(cos(2 * pi * z).sum() / n)", 10,
       32.768, 0.5},
      {"Rosenbrock", rosenbrock, "(100 * (z[1:] - z[:-1] * (z[:-1] + 2)) ** 2 + z[:-1] ** 2).sum()", 10, 5,
       1e-6},
      {"rotated ellipsoid", rotated_ellipsoid, "1e6 ** ((k - 1) / (n - 1)) @ (R @ z) ** 2", 10, 5, 1e-2},
      {"Griewank", griewank, "1 + z @ z / 4000 - cos(z / sqrt(k)).prod()", 4, 600, 0.007},
      {"rotated Rastrigin", rotated_rastrigin, "z @ z + 10 * n - 10 * cos(2 * pi * (R @ z)).sum()", 4, 5.12,
       0.99}};
  std::printf("Median evaluations to the goal, and the runs that reached it within %d\n\n", kBudget);
  std::printf(
      "| function | dimensions | goal | mcsample | dual_annealing |\n| --- | --- | --- | --- | --- |\n");
  for (const Case& problem : cases) {
    std::printf("| %s | %zu | %g |", problem.name, problem.dim, problem.basin);
    std::vector<double> counts;
    for (uint64_t seed = 0; seed < kRuns; ++seed) counts.push_back(ours(problem, seed));
    print(counts);
    print(argc > 1 ? std::vector<double>{} : scipy(problem));
    std::printf("\n");
    std::fflush(stdout);
  }
}
