// What the SAT solver is told about the centre: which sides can be its branches, and what they cost.
// The lemmas are in encodings/centroid.md.
#pragma once
#include <numeric>
#include <optional>

#include "bonds.hpp"
#include "excess.hpp"

using Vertices = std::vector<int>;
using Cube = std::pair<int, SideNumbers>;                 // a largest branch, and the possible other branches
using Extension = std::pair<std::vector<Vertices>, Bundles>;  // the sides of a whole tree, and raised indices

struct AnyProber {
  virtual ~AnyProber() = default;
  virtual int count() const = 0;
  virtual Vertices vertices(int side) const = 0;
  virtual std::optional<Cube> next_cube() = 0;
  virtual bool may_be_branches(const SideNumbers& branches) = 0;
  virtual std::optional<Extension> extend(const SideNumbers& branches) = 0;
};

template <class Set>
class Prober : public AnyProber {
 public:
  Prober(const Bundles& bundles, const std::vector<int>& least_index, int k, int threads)
      : G(bundles, least_index), k(k), sides(small_sides(G, k, threads)), all(sides.size()),
        excess(G, sides), root(G, sides, G.vertices) {
    std::iota(all.begin(), all.end(), 0);
  }

  int count() const override { return sides.size(); }

  Vertices vertices(int side) const override {
    Vertices list;
    for (int v : sides.at(side).set) list.push_back(v);
    return list;
  }

  // The next side that probing cannot rule out as the largest branch.
  std::optional<Cube> next_cube() override {
    while (next < count()) {
      Cube cube{next++, {}};
      if (root.with_child(cube.first, [&] { return probe(cube.first, cube.second); })) return cube;
    }
    return {};
  }

  // False only if no tree of degree at most k has all of these disjoint sides among its branches.
  bool may_be_branches(const SideNumbers& branches) override { return fits(centre(branches), false); }

  // A tree of degree at most k with exactly these branches, if there is one.
  std::optional<Extension> extend(const SideNumbers& branches) override {
    if (!fits(centre(branches), true)) return {};
    Extension tree;
    for (std::vector<const Solution*> todo{&solution}; !todo.empty();) {
      const Solution& node = *todo.back();
      todo.pop_back();
      tree.second.insert(tree.second.end(), node.raises.begin(), node.raises.end());
      for (auto* child : node.children) tree.first.push_back(vertices(child->side)), todo.push_back(&child->solution);
    }
    return tree;
  }

 private:
  using Solution = typename Excess<Set>::Solution;
  const Graph<Set> G;
  const int k;
  const std::vector<Side<Set>> sides;
  SideNumbers all;
  Excess<Set> excess;
  Node<Set> root;
  Solution solution;
  int next = 0;

  bool fits(const Node<Set>& node, bool finished) { return excess.fits(node, finished, k, all, solution); }

  Node<Set> centre(const SideNumbers& branches) const {
    Node<Set> node(G, sides, G.vertices);
    for (int branch : branches) node.place(branch);
    return node;
  }

  // With the leader in place, looks one branch further. The other branches are left to the SAT solver.
  bool probe(int leader, SideNumbers& partners) {
    if (!root.can_break_up(root.rest, sides[leader].size, k - root.cost, 1)) return false;
    bool hopeless = false;
    root.any_next_child(root.admitted(all, leader + 1, k), k, [&](const SideNumbers& later) {
      if (!root.can_cover(later, k)) return false;
      if (!fits(root, false)) return hopeless = !fits(centre({leader}), false);
      partners.push_back(root.children.back());
      partners.insert(partners.end(), later.begin(), later.end());
      return false;
    });
    std::sort(partners.begin(), partners.end());
    partners.erase(std::unique(partners.begin(), partners.end()), partners.end());
    return !hopeless && (!partners.empty() || root.can_finish(k));
  }
};
