#include "mcmc/window.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

#include "base/checks.hpp"
#include "base/vector_ops.hpp"

namespace mcs {
namespace {

// Welford's running mean and sum of squares, for each coordinate and then the log density.
struct Moments {
  explicit Moments(size_t size) : mean(size), squares(size) {}
  void add(size_t index, double x) {
    const double before = x - mean[index];
    mean[index] += before / count;
    squares[index] += before * (x - mean[index]);
  }
  double count = 0;
  std::vector<double> mean;
  std::vector<double> squares;
};

}  // namespace

// The spacing doubles only at an iteration that both spacings keep.
int64_t Window::next_kept(int64_t after) const {
  const auto spacing = static_cast<int64_t>(std::bit_floor(static_cast<uint64_t>(after / most_) | 1));
  return (after / spacing + 1) * spacing;
}

void Window::add(int64_t iteration, const Point& point) {
  if (next_kept(iteration - 1) == iteration) entries_.push_back({iteration, point});
  while (!entries_.empty() && entries_.front().iteration <= iteration / 2) entries_.pop_front();
}

bool Window::is_of(int64_t moves) const {
  int64_t last = moves / 2;
  for (const Entry& entry : entries_) {
    last = next_kept(last);
    if (entry.iteration != last) return false;
  }
  return last <= moves && next_kept(last) > moves;
}

size_t Window::count_after(int64_t iteration) const {
  return std::ranges::count_if(entries_, [=](const Entry& entry) { return entry.iteration > iteration; });
}

void Window::persist(Archive& archive, size_t dim, bool has_gradient) {
  const size_t count = archive.count(entries_.size());
  if (archive.loading()) entries_.resize(count);
  for (Entry& entry : entries_) {
    archive(entry.iteration, entry.point);
    entry.point.check_loaded(dim, has_gradient);
  }
}

double Window::level(size_t begin) const {
  double mean = 0;
  for (size_t k = begin; k < size(); ++k)
    mean += (*this)[k].log_density / static_cast<double>(size() - begin);
  return mean;
}

double Window::level_sd() const {
  const double mean = level();
  double squares = 0;
  for (const Entry& entry : entries_) squares += std::pow(entry.point.log_density - mean, 2);
  return std::sqrt(squares / static_cast<double>(size()));
}

Deviations deviations(std::span<const Window* const> windows) {
  const size_t length = windows[0]->size();
  const size_t dim = (*windows[0])[0].position.size();
  const auto centred = [&](std::vector<double> Point::*field) {
    Matrix rows(length * windows.size(), dim);
    for (size_t w = 0; w < windows.size(); ++w) {
      const Window& window = *windows[w];
      const auto row = [&](size_t k) { return rows.row(k * windows.size() + w); };
      // The first draw comes off first, so that equal draws give exact zeros.
      std::vector<double> mean(dim);
      for (size_t k = 0; k < length; ++k) {
        add_scaled(window[k].*field, -1, window[0].*field, row(k));
        add_scaled(1 / static_cast<double>(length), row(k), mean);
      }
      for (size_t k = 0; k < length; ++k) add_scaled(-1, mean, row(k));
    }
    return rows;
  };
  return {centred(&Point::position),
          (*windows[0])[0].gradient.empty() ? Matrix() : centred(&Point::gradient)};
}

double disagreement(std::span<const Window* const> windows) {
  const size_t half = windows[0]->size() / 2;
  if (half < 2) return kInfinity;
  const size_t dim = (*windows[0])[0].position.size();
  Moments between(dim + 1);
  std::vector<double> within(dim + 1);
  for (const Window* window : windows) {
    for (const size_t begin : {size_t{0}, window->size() - half}) {
      Moments part(dim + 1);
      for (size_t k = begin; k < begin + half; ++k) {
        ++part.count;
        for (size_t i = 0; i < dim; ++i) part.add(i, (*window)[k].position[i]);
        part.add(dim, (*window)[k].log_density);
      }
      ++between.count;
      for (size_t i = 0; i <= dim; ++i) between.add(i, part.mean[i]);
      add_scaled(1 / (part.count - 1), part.squares, within);
    }
  }
  double worst = 0;
  for (size_t i = 0; i <= dim; ++i) {
    // A flat density has a constant log density, which is no sign of being stuck.
    if (within[i] == 0 && i < dim) return kInfinity;
    if (within[i] > 0)
      worst = std::max(worst, between.squares[i] / (between.count - 1) / (within[i] / between.count));
  }
  return worst;
}

bool is_antithetic(std::span<const Window* const> windows, size_t count) {
  constexpr size_t kFewestPairs = 40;
  count = std::min(count, windows[0]->size());
  if (count * windows.size() < kFewestPairs + windows.size()) return false;
  const Matrix rows = deviations(windows).positions;
  const size_t first = rows.rows() - (count - 1) * windows.size();
  std::vector<double> products(rows.columns());
  std::vector<double> squares(rows.columns());
  for (size_t row = first; row < rows.rows(); ++row) {
    for (size_t i = 0; i < rows.columns(); ++i) {
      products[i] += rows(row, i) * rows(row - windows.size(), i);
      squares[i] += rows(row, i) * rows(row, i);
    }
  }
  const double noise = 1 / std::sqrt(static_cast<double>(rows.rows() - first));
  double mean = 0;
  for (size_t i = 0; i < rows.columns(); ++i) {
    const double correlation = products[i] / squares[i];
    if (!(correlation < 2 * noise)) return false;
    mean += correlation / static_cast<double>(rows.columns());
  }
  return mean < -0.2;
}

}  // namespace mcs
