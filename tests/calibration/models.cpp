#include "calibration/models.hpp"

#include <array>

#include "base/gamma_functions.hpp"

namespace calibration {
namespace {

using mcs::log_gamma;
using synthetic::Generator;
const double kLogRoot = std::log(2 * std::numbers::pi) / 2;

// Adds up a log density and, unless the pointer is null, its gradient.
class Terms {
 public:
  Terms(const double* x, double* gradient, int64_t dim) : x_(x), gradient_(gradient) {
    if (gradient_ != nullptr) std::fill_n(gradient_, dim, 0.0);
  }
  void slope(int64_t i, double amount) {
    if (gradient_ != nullptr) gradient_[i] += amount;
  }
  // Returns the derivative in the mean.
  double normal(int64_t i, double mean, double sd, double log_sd) {
    const double z = (x_[i] - mean) / sd;
    sum += -z * z / 2 - log_sd - kLogRoot;
    slope(i, -z / sd);
    return z / sd;
  }
  void gamma(int64_t i, double shape, double log_constant) {
    sum += (shape - 1) * std::log(x_[i]) - x_[i] - log_constant;
    slope(i, (shape - 1) / x_[i] - 1);
  }
  void beta(int64_t i, double a, double b, double log_constant) {
    sum += (a - 1) * std::log(x_[i]) + (b - 1) * std::log1p(-x_[i]) - log_constant;
    slope(i, (a - 1) / x_[i] - (b - 1) / (1 - x_[i]));
  }

  double sum = 0;

 private:
  const double* x_;
  double* gradient_;
};

template <class Body>
Posterior density(std::string name, int64_t dim, Body body, std::vector<Posterior::Bounds> bounds = {}) {
  const auto log_density = [=](const double* x, double* gradient) {
    Terms terms(x, gradient, dim);
    body(x, terms);
    return terms.sum;
  };
  return {std::move(name), dim, log_density, std::move(bounds)};
}

// Jöhnk's method, for a shape under 1; a whole shape is a sum of exponentials.
double gamma_variate(Generator& random, double shape) {
  double sum = 0;
  for (; shape >= 1; --shape) sum -= std::log(random.uniform());
  for (int tries = 0; shape > 0 && tries < 1000; ++tries) {
    const double u = std::pow(random.uniform(), 1 / shape);
    const double v = std::pow(random.uniform(), 1 / (1 - shape));
    if (u + v <= 1) return sum - u / (u + v) * std::log(random.uniform());
  }
  return sum;
}

double beta_variate(Generator& random, double a, double b) {
  const double first = gamma_variate(random, a);
  return std::min(first / (first + gamma_variate(random, b)), 1 - 0x1p-53);
}

// x[0] ~ N(1, 2^2) and x[i] ~ N(x[i - 1] / 2, 0.5^2).
Model autoregression(std::string name, int64_t dim) {
  const auto body = [=](const double* x, Terms& terms) {
    terms.normal(0, 1, 2, std::numbers::ln2);
    for (int64_t i = 1; i < dim; ++i)
      terms.slope(i - 1, terms.normal(i, x[i - 1] / 2, 0.5, -std::numbers::ln2) / 2);
  };
  return {density(std::move(name), dim, body), Kind::healthy, 1, 2, [=](Generator& random, double* x) {
            x[0] = 1 + 2 * random.normal();
            for (int64_t i = 1; i < dim; ++i) x[i] = (x[i - 1] + random.normal()) / 2;
          }};
}

Model student(std::string name, double df) {
  const double constant = log_gamma((df + 3) / 2) - log_gamma(df / 2) - 1.5 * std::log(df * std::numbers::pi);
  const auto body = [=](const double* x, Terms& terms) {
    const double size = df + x[0] * x[0] + x[1] * x[1] + x[2] * x[2];
    terms.sum = constant - (df + 3) / 2 * std::log(size / df);
    for (int i = 0; i < 3; ++i) terms.slope(i, -(df + 3) * x[i] / size);
  };
  return {density(std::move(name), 3, body), Kind::hostile, 0, df > 2 ? std::sqrt(df / (df - 2)) : INFINITY,
          [=](Generator& random, double* x) {
            const double scale = std::sqrt(df / 2 / gamma_variate(random, df / 2));
            for (int i = 0; i < 3; ++i) x[i] = scale * random.normal();
          }};
}

// Two round normals in the plane, each centred on the diagonal. The first has 0.3 of the mass.
Model two_normals(std::string name, Kind kind, std::array<double, 2> centre, std::array<double, 2> sd) {
  const std::array<double, 2> log_peak = {std::log(0.3 / sd[0] / sd[0]), std::log(0.7 / sd[1] / sd[1])};
  const auto body = [=](const double* x, Terms& terms) {
    std::array<double, 2> logs{};
    for (int k = 0; k < 2; ++k) {
      const double across = x[0] - centre[k];
      const double along = x[1] - centre[k];
      logs[k] = log_peak[k] - 2 * kLogRoot - (across * across + along * along) / (2 * sd[k] * sd[k]);
    }
    const int top = logs[1] > logs[0] ? 1 : 0;
    const double odds = std::exp(logs[1 - top] - logs[top]);
    terms.sum = logs[top] + std::log1p(odds);
    for (int k = 0; k < 2; ++k) {
      const double pull = (k == top ? 1 : odds) / (1 + odds) / (sd[k] * sd[k]);
      for (int i = 0; i < 2; ++i) terms.slope(i, pull * (centre[k] - x[i]));
    }
  };
  const double gap = centre[1] - centre[0];
  return {density(std::move(name), 2, body), kind, 0.3 * centre[0] + 0.7 * centre[1],
          std::sqrt(0.3 * sd[0] * sd[0] + 0.7 * sd[1] * sd[1] + 0.21 * gap * gap),
          [=](Generator& random, double* x) {
            const int k = random.uniform() < 0.3 ? 0 : 1;
            for (int i = 0; i < 2; ++i) x[i] = centre[k] + sd[k] * random.normal();
          }};
}

}  // namespace

Owned<mcs_draws> Model::exact_draws(uint64_t seed, int64_t chains, int64_t length) const {
  Generator random(seed << 32);
  Values x(chains * length * posterior.dim);
  for (size_t at = 0; at < x.size(); at += posterior.dim) draw(random, &x[at]);
  return make<mcs_draws>(mcs_draws_create, chains, length, posterior.dim, x.data());
}

const Model& normal_model() {
  static const Model model = autoregression("normal", 4);
  return model;
}

const Model& large_model() {
  static const Model model = autoregression("normal in 50 dimensions", 50);
  return model;
}

const Model& skewed_model() {
  const auto body = [](const double* x, Terms& terms) {
    terms.gamma(0, 3, std::numbers::ln2);
    terms.beta(1, 2, 5, -std::log(30.0));
    terms.slope(0, terms.normal(2, x[0] / 3, 1, 0) / 3);
  };
  static const Model model{density("skewed", 3, body, {{0, 0, INFINITY}, {1, 0, 1}}), Kind::healthy, 3,
                           std::sqrt(3.0), [](Generator& random, double* x) {
                             x[0] = gamma_variate(random, 3);
                             x[1] = beta_variate(random, 2, 5);
                             x[2] = x[0] / 3 + random.normal();
                           }};
  return model;
}

const Model& heavy_model() {
  static const Model model = student("t(3)", 3);
  return model;
}

const Model& heavier_model() {
  static const Model model = student("t(1.5)", 1.5);
  return model;
}

const Model& pole_model() {
  const auto body = [first = log_gamma(0.2), second = 2 * log_gamma(0.3) - log_gamma(0.6)](const double*,
                                                                                           Terms& terms) {
    terms.gamma(0, 0.2, first);
    terms.beta(1, 0.3, 0.3, second);
  };
  static const Model model{density("poles", 2, body, {{0, 0, INFINITY}, {1, 0, 1}}), Kind::hostile, 0.2,
                           std::sqrt(0.2), [](Generator& random, double* x) {
                             x[0] = gamma_variate(random, 0.2);
                             x[1] = beta_variate(random, 0.3, 0.3);
                           }};
  return model;
}

const Model& funnel_model() {
  const auto body = [](const double* x, Terms& terms) {
    terms.normal(0, 0, 3, std::log(3.0));
    const double sd = std::exp(x[0] / 2);
    for (int i = 1; i < 4; ++i) terms.slope(0, (terms.normal(i, 0, sd, x[0] / 2) * x[i] - 1) / 2);
  };
  static const Model model{density("funnel", 4, body), Kind::hostile, 0, 3, [](Generator& random, double* x) {
                             x[0] = 3 * random.normal();
                             for (int i = 1; i < 4; ++i) x[i] = std::exp(x[0] / 2) * random.normal();
                           }};
  return model;
}

const Model& banana_model() {
  const auto body = [](const double* x, Terms& terms) {
    terms.normal(1, 0, 1, 0);
    terms.slope(1, 2 * x[1] * terms.normal(0, x[1] * x[1], 0.3, std::log(0.3)));
  };
  static const Model model{density("banana", 2, body), Kind::hostile, 1, std::sqrt(2.09),
                           [](Generator& random, double* x) {
                             x[1] = random.normal();
                             x[0] = x[1] * x[1] + 0.3 * random.normal();
                           }};
  return model;
}

const Model& ridge_model() {
  const auto body = [](const double* x, Terms& terms) {
    for (const int i : {1, 2}) terms.normal(i, 0, 1, 0);
    const double crest = std::exp(0.6 * x[1]);
    terms.slope(1, 0.6 * crest * terms.normal(0, crest, 0.1, std::log(0.1)));
  };
  static const Model model{density("a bent ridge", 3, body), Kind::hostile, std::exp(0.18),
                           std::sqrt(std::exp(0.72) - std::exp(0.36) + 0.01),
                           [](Generator& random, double* x) {
                             for (const int i : {1, 2}) x[i] = random.normal();
                             x[0] = std::exp(0.6 * x[1]) + 0.1 * random.normal();
                           }};
  return model;
}

const Model& two_mode_model() {
  static const Model model = two_normals("two modes", Kind::hostile, {-2.5, 3.5}, {0.5, 0.5});
  return model;
}

const Model& far_mode_model() {
  static const Model model = two_normals("a far speck", Kind::unseen, {40, 0}, {0.05, 1});
  return model;
}

std::vector<const Model*> hard_models() {
  return {&heavy_model(),  &heavier_model(), &pole_model(),
          &funnel_model(), &banana_model(),  &two_mode_model()};
}

}  // namespace calibration
