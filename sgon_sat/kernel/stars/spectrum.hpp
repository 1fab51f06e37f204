// Bounds on the positive eigenvalues of a simple graph's Laplacian, in whole numbers. They are exact, and the
// same on every machine. See "The spectrum" in docs/bounds.md.
#pragma once
#include <algorithm>
#include <cmath>
#include <cstdint>
#include <vector>

#include "graph.hpp"

class Spectrum {
 public:
  static constexpr int kUnit = 256;  // the bounds are multiples of 1/kUnit

  Spectrum(const Bundles& bundles, int n) : n(n), laplacian(n, std::vector<int>(n)) {
    assert(n <= 1024);  // so that nothing overflows
    for (auto [u, v, edges] : bundles) {
      laplacian[u][v] = laplacian[v][u] = -kUnit;
      laplacian[u][u] += kUnit;
      laplacian[v][v] += kUnit;
    }
  }

  // Adding a constant to every entry moves only the eigenvalue 0.
  int low() const {
    return bisect(0, n * kUnit, [&](int bound) {
      return is_semidefinite([&](int u, int v) { return laplacian[u][v] - bound * (u == v) + 2 * kUnit; });
    });
  }

  int high() const {
    return bisect((n + 1) * kUnit, 0, [&](int bound) {
      return is_semidefinite([&](int u, int v) { return bound * (u == v) - laplacian[u][v]; });
    });
  }

 private:
  static constexpr int64_t kScale = int64_t(1) << 40;
  const int n;
  std::vector<std::vector<int>> laplacian;  // times kUnit

  template <class Holds>
  static int bisect(int true_of_all_graphs, int other, const Holds& holds) {
    int good = true_of_all_graphs;
    while (std::abs(good - other) > 1) {
      const int middle = (good + other) / 2;
      (holds(middle) ? good : other) = middle;
    }
    return good;
  }

  // Cholesky's method, rounded, writes a multiple of the matrix as FFᵀ + R. An entry of R off the diagonal is
  // a remainder, and below `largest`. So `reserve` on the diagonal makes R diagonally dominant.
  template <class Entry>
  bool is_semidefinite(const Entry& entry) const {
    int64_t diagonal = 0;
    for (int i = 0; i < n; i++) diagonal = std::max<int64_t>(diagonal, entry(i, i));
    const int64_t largest = root(diagonal * kScale) + 1;
    const int64_t reserve = n * largest;
    std::vector<std::vector<int32_t>> factor;
    for (int i = 0; i < n; i++) {
      std::vector<int32_t> row(i + 1);
      int64_t pivot = entry(i, i) * kScale - reserve;
      for (int j = 0; j < i && pivot > 0; j++) {
        int64_t left = entry(i, j) * kScale;
        for (int l = 0; l < j; l++) left -= int64_t(row[l]) * factor[j][l];
        const int64_t quotient = left / factor[j][j] - (left % factor[j][j] < 0);
        if (std::abs(quotient) > largest) return false;
        row[j] = quotient;
        pivot -= quotient * quotient;
      }
      if (pivot < 1) return false;
      row[i] = root(pivot);
      factor.push_back(std::move(row));
    }
    return true;
  }

  static int64_t root(int64_t square) {
    int64_t guess = std::sqrt(double(square)) + 1;
    while (guess * guess > square) guess--;
    return guess;
  }
};
