#include "mcmc/finite_chain_classes.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <numeric>

namespace mcs {
namespace {

constexpr size_t kUnseen = SIZE_MAX;

// Tarjan's search for strongly connected components, with the path in a vector so that a long chain cannot
// overflow the host's stack.
std::vector<std::vector<size_t>> components(const Matrix& p) {
  const size_t n = p.rows();
  std::vector<size_t> order(n, kUnseen), lowest(n), next_edge(n), path, open;
  std::vector<bool> placed(n);
  std::vector<std::vector<size_t>> found;
  size_t seen = 0;
  const auto enter = [&](size_t i) {
    order[i] = lowest[i] = seen++;
    path.push_back(i);
    open.push_back(i);
  };
  for (size_t root = 0; root < n; ++root) {
    if (order[root] == kUnseen) enter(root);
    while (!path.empty()) {
      const size_t i = path.back();
      if (next_edge[i] < n) {
        const size_t j = next_edge[i]++;
        if (p(i, j) == 0 || placed[j]) continue;
        if (order[j] == kUnseen) enter(j);
        lowest[i] = std::min(lowest[i], order[j]);
        continue;
      }
      path.pop_back();
      if (!path.empty()) lowest[path.back()] = std::min(lowest[path.back()], lowest[i]);
      if (lowest[i] != order[i]) continue;
      found.emplace_back();
      for (; !placed[i]; open.pop_back()) {
        placed[open.back()] = true;
        found.back().push_back(open.back());
      }
    }
  }
  return found;
}

// The period of a class, or 0 if it is not closed. With states numbered by their distance from one of them,
// it is the greatest common divisor of depth(i) + 1 - depth(j) over the transitions.
size_t period_if_closed(const Matrix& p, const std::vector<size_t>& members) {
  std::vector<bool> inside(p.rows());
  for (const size_t i : members) inside[i] = true;
  std::vector<size_t> depth(p.rows(), kUnseen), queue{members[0]};
  depth[members[0]] = 0;
  size_t period = 0;
  for (size_t head = 0; head < queue.size(); ++head) {
    const size_t i = queue[head];
    for (size_t j = 0; j < p.rows(); ++j) {
      if (p(i, j) == 0) continue;
      if (!inside[j]) return 0;
      if (depth[j] == kUnseen) {
        depth[j] = depth[i] + 1;
        queue.push_back(j);
      }
      period = std::gcd(period, depth[i] + 1 - depth[j]);
    }
  }
  return period;
}

}  // namespace

ChainClasses find_classes(const Matrix& transitions) {
  ChainClasses classes;
  for (std::vector<size_t>& members : components(transitions)) {
    ++classes.count;
    const size_t period = period_if_closed(transitions, members);
    if (period == 0) continue;
    const auto remainder = static_cast<size_t>(std::fmod(classes.period, static_cast<double>(period)));
    const size_t new_factor = period / std::gcd(remainder, period);
    classes.period *= static_cast<double>(new_factor);
    std::ranges::sort(members);
    classes.closed.push_back(std::move(members));
  }
  std::ranges::sort(classes.closed);
  return classes;
}

}  // namespace mcs
