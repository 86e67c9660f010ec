// Eight models of posteriordb (Magnusson, Bürkner, Vehtari and contributors), with their data and moments.
#include <zlib.h>

#include <fstream>
#include <nlohmann/json.hpp>
#include <sstream>

#include "support/posterior_terms.hpp"

namespace support {
namespace {

using namespace terms;
using Json = nlohmann::json;
using Vector = std::vector<double>;
using Rows = std::vector<Vector>;

// Keeps R from the QR factorisation of [X y], so that |Xb - y| = |R (b, -1)|. Unlike X'X it neither squares
// the condition number nor subtracts large sums.
class LeastSquares {
 public:
  LeastSquares(Rows rows, const Vector& y)
      : k_(rows.at(0).size()), count_(static_cast<double>(y.size())), r_(k_ + 1, Vector(k_ + 1)) {
    for (size_t n = 0; n < y.size(); ++n) {
      rows.at(n).push_back(y[n]);
      rotate_in(rows[n]);
    }
  }

  // x holds the coefficients, then the residual sd.
  double log_likelihood(const double* x, double* g) const {
    const double precision = 1 / square(x[k_]);
    double squares = square(r_[k_][k_]);
    for (size_t i = 0; i < k_; ++i) {
      const double* row = r_[i].data();
      double residual = row[k_];
      for (size_t j = i; j < k_; ++j) residual -= row[j] * x[j];
      squares += residual * residual;
      for (size_t j = i; j < k_; ++j) g[j] += precision * residual * row[j];
    }
    return residuals(squares, count_, x[k_], g[k_]);
  }

 private:
  // Givens rotations.
  void rotate_in(Vector& row) {
    for (size_t i = 0; i <= k_; ++i) {
      const double length = std::hypot(r_[i][i], row[i]);
      if (length == 0) continue;
      const double c = r_[i][i] / length;
      const double s = row[i] / length;
      for (size_t j = i; j <= k_; ++j) {
        const double upper = r_[i][j];
        r_[i][j] = c * upper + s * row[j];
        row[j] = c * row[j] - s * upper;
      }
    }
  }

  size_t k_;
  double count_;
  Rows r_;
};

Posterior eight_schools(const Json& data) {
  auto result = define(
      10, {9},
      [y = data.at("y").get<Vector>(), sd = data.at("sigma").get<Vector>()](const double* x, double* g) {
        double lp = normal(x[8], 0, 5, g[8]) + cauchy(x[9], 5, g[9]);
        for (int j = 0; j < 8; ++j) {
          double slope = 0;
          lp += normal(x[j], 0, 1, g[j]) + normal(x[8] + x[9] * x[j], y[j], sd[j], slope);
          g[j] += slope * x[9];
          g[8] += slope;
          g[9] += slope * x[j];
        }
        return lp;
      });
  result.report = [](const double* x) {
    Vector values(x, x + 10);
    for (int j = 0; j < 8; ++j) values[j] = x[8] + x[9] * x[j];
    return values;
  };
  return result;
}

Posterior kidiq(const Json& data) {
  Rows rows;
  for (const double iq : data.at("mom_iq").get<Vector>()) rows.push_back({1, iq});
  return define(3, {2},
                [fit = LeastSquares(rows, data.at("kid_score").get<Vector>())](const double* x, double* g) {
                  return fit.log_likelihood(x, g) + cauchy(x[2], 2.5, g[2]);
                });
}

Posterior autoregression(const Json& data) {
  const auto y = data.at("y").get<Vector>();
  Rows rows;
  for (size_t t = 5; t < y.size(); ++t) rows.push_back({1, y[t - 1], y[t - 2], y[t - 3], y[t - 4], y[t - 5]});
  return define(7, {6},
                [fit = LeastSquares(rows, Vector(y.begin() + 5, y.end()))](const double* x, double* g) {
                  double lp = fit.log_likelihood(x, g) + cauchy(x[6], 2.5, g[6]);
                  for (int i = 0; i < 6; ++i) lp += normal(x[i], 0, 10, g[i]);
                  return lp;
                });
}

Posterior sblrc(const Json& data) {
  const LeastSquares fit(data.at("X").get<Rows>(), data.at("y").get<Vector>());
  return define(6, {5}, [fit](const double* x, double* g) {
    double lp = fit.log_likelihood(x, g);
    for (int i = 0; i < 6; ++i) lp += normal(x[i], 0, 10, g[i]);
    return lp;
  });
}

Posterior diamonds(const Json& data) {
  auto rows = data.at("X").get<Rows>();
  Vector sums(25);
  for (auto& row : rows) {
    std::rotate(row.begin(), row.begin() + 1, row.end());  // the intercept comes last
    for (int k = 0; k < 24; ++k) sums[k] += row.at(k);
  }
  for (auto& row : rows) {
    for (int k = 0; k < 24; ++k) row[k] -= sums[k] / static_cast<double>(rows.size());
  }
  return define(26, {25}, [fit = LeastSquares(rows, data.at("Y").get<Vector>())](const double* x, double* g) {
    double lp =
        fit.log_likelihood(x, g) + student_t(x[24], 3, 8, 10, g[24]) + student_t(x[25], 3, 0, 10, g[25]);
    for (int k = 0; k < 24; ++k) lp += normal(x[k], 0, 1, g[k]);
    return lp;
  });
}

Posterior arma(const Json& data) {
  return define(4, {3}, [y = data.at("y").get<Vector>()](const double* x, double* g) {
    const double mu = x[0], phi = x[1], theta = x[2], sigma = x[3];
    double error = y[0] - (1 + phi) * mu;
    std::array<double, 3> d_error{-1 - phi, -mu, 0};
    double squares = 0;
    for (size_t t = 0; t < y.size(); ++t) {
      if (t > 0) {
        d_error = {-1 - theta * d_error[0], -y[t - 1] - theta * d_error[1], -error - theta * d_error[2]};
        error = y[t] - mu - phi * y[t - 1] - theta * error;
      }
      squares += error * error;
      for (int i = 0; i < 3; ++i) g[i] -= error * d_error[i];
    }
    for (int i = 0; i < 3; ++i) g[i] /= sigma * sigma;
    return residuals(squares, static_cast<double>(y.size()), sigma, g[3]) + normal(mu, 0, 10, g[0]) +
           normal(phi, 0, 2, g[1]) + normal(theta, 0, 2, g[2]) + cauchy(sigma, 2.5, g[3]);
  });
}

// beta1 = (1 - alpha1) x[3] turns the triangle into a square, with Jacobian 1 - alpha1.
Posterior garch(const Json& data) {
  const double first_variance = square(data.at("sigma1").get<double>());
  auto result = define(4, {1}, [y = data.at("y").get<Vector>(), first_variance](const double* x, double* g) {
    const double mu = x[0], alpha0 = x[1], alpha1 = x[2], beta1 = (1 - alpha1) * x[3];
    double variance = first_variance;
    std::array<double, 4> d_variance{};
    double lp = 0;
    for (const double value : y) {
      const double error = value - mu;
      const double ratio = error / variance;
      lp -= 0.5 * (std::log(variance) + error * ratio);
      const double slope = 0.5 * (ratio * ratio - 1 / variance);
      g[0] += ratio;
      const std::array<double, 4> direct{-2 * alpha1 * error, 1, error * error, variance};
      for (int i = 0; i < 4; ++i) {
        g[i] += slope * d_variance[i];
        d_variance[i] = direct[i] + beta1 * d_variance[i];
      }
      variance = alpha0 + alpha1 * error * error + beta1 * variance;
    }
    g[2] -= x[3] * g[3] + 1 / (1 - alpha1);
    g[3] *= 1 - alpha1;
    return lp + std::log1p(-alpha1);
  });
  result.bounds.insert(result.bounds.end(), {{2, 0, 1}, {3, 0, 1}});
  result.report = [](const double* x) { return Vector{x[0], x[1], x[2], (1 - x[2]) * x[3]}; };
  return result;
}

Posterior mixture(const Json& data) {
  auto result = define(5, {2, 3}, [y = data.at("y").get<Vector>()](const double* x, double* g) {
    const std::array<double, 2> inverse{1 / x[2], 1 / x[3]};
    const std::array<double, 2> height{std::log(x[4] / x[2]), std::log((1 - x[4]) / x[3])};
    std::array<double, 2> count{}, sum{}, squares{};
    SoftplusSum excess;
    double lp = 0;
    for (const double value : y) {
      const std::array<double, 2> z{(value - x[0]) * inverse[0], (value - x[1]) * inverse[1]};
      const double first = height[0] - 0.5 * z[0] * z[0];
      const double second = height[1] - 0.5 * z[1] * z[1];
      lp += std::max(first, second);
      const double minor = excess.add(-std::abs(first - second));
      const std::array<double, 2> share{first > second ? 1 - minor : minor,
                                        first > second ? minor : 1 - minor};
      for (int k = 0; k < 2; ++k) {
        count[k] += share[k];
        sum[k] += share[k] * z[k];
        squares[k] += share[k] * z[k] * z[k];
      }
    }
    for (int k = 0; k < 2; ++k) {
      g[k] = sum[k] * inverse[k];
      g[2 + k] = (squares[k] - count[k]) * inverse[k];
    }
    g[4] = count[0] / x[4] - count[1] / (1 - x[4]);
    for (int i = 0; i < 4; ++i) lp += normal(x[i], 0, 2, g[i]);
    return lp + excess.value() + beta(x[4], 5, 5, g[4]);
  });
  result.bounds.push_back({4, 0, 1});
  result.ordered.push_back({0, 2});
  return result;
}

constexpr std::array<std::pair<const char*, Posterior (*)(const Json&)>, 8> kModels{{
    {"eight_schools_noncentered", eight_schools},
    {"kidiq_kidscore_momiq", kidiq},
    {"arK", autoregression},
    {"arma11", arma},
    {"garch11", garch},
    {"sblrc_blr", sblrc},
    {"low_dim_gauss_mix", mixture},
    {"diamonds", diamonds},
}};

// zlib reads plain files too.
Json read_data(const std::filesystem::path& folder) {
  const auto path = folder / (exists(folder / "data.json.gz") ? "data.json.gz" : "data.json");
  const std::unique_ptr<gzFile_s, int (*)(gzFile)> file(gzopen(path.c_str(), "rb"), gzclose);
  if (!file) throw std::runtime_error("cannot open " + path.string());
  std::string text;
  std::array<char, 16384> buffer{};
  for (int n = 0; (n = gzread(file.get(), buffer.data(), buffer.size())) > 0;) text.append(buffer.data(), n);
  return Json::parse(text);
}

std::vector<Moments> read_moments(const std::filesystem::path& path) {
  std::ifstream file(path);
  std::string line;
  if (!std::getline(file, line)) throw std::runtime_error("cannot read " + path.string());
  std::vector<Moments> result;
  while (std::getline(file, line)) {
    std::replace(line.begin(), line.end(), ',', ' ');
    std::istringstream fields(line);
    fields.imbue(std::locale::classic());
    Moments& row = result.emplace_back();
    if (!(fields >> row.name >> row.mean >> row.sd >> row.mcse_mean)) {
      throw std::runtime_error("bad row in " + path.string());
    }
  }
  return result;
}

}  // namespace

std::vector<std::string> reference_posterior_names() {
  std::vector<std::string> names(kModels.size());
  std::ranges::transform(kModels, names.begin(), [](const auto& model) { return model.first; });
  return names;
}

Posterior reference_posterior(const std::filesystem::path& data_folder, const std::string& name) {
  for (const auto& [known, build] : kModels) {
    if (name != known) continue;
    const auto folder = data_folder / "posteriors" / name;
    Posterior result = build(read_data(folder));
    result.name = name;
    result.reference = read_moments(folder / "reference.csv");
    return result;
  }
  throw std::invalid_argument("no reference posterior is called " + name);
}

}  // namespace support
