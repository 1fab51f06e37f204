// Lists the small sides of the bonds of at most k edges. `list_bonds` in graph/bonds.py is the same
// algorithm, gives the reasons, and is tested against this one.
#pragma once
#include <algorithm>
#include <atomic>

#include "graph.hpp"
#include "threads.hpp"

template <class Set>
class BondLister {
 public:
  std::vector<Side<Set>> found;

  BondLister(const Graph<Set>& graph, int k)
      : G(graph), k(k), residual(G.adjacent), room(G.n * G.n), previous(G.n), queue(G.n) {
    for (auto [u, v, edges] : G.bundles) room[u * G.n + v] = room[v * G.n + u] = edges;
  }

  // The bonds whose side without vertex 0 holds `seed`, and no vertex of `earlier`.
  void list(int seed, const Set& earlier) { grow(Set::of(seed), G.adjacent[seed], earlier, Set(), 0); }

 private:
  const Graph<Set>& G;
  const int k;
  std::vector<Set> residual;
  std::vector<int> room, previous, queue;
  std::vector<std::pair<int, int>> sent;  // the units of flow so far, to be taken back

  // Putting a neighbour outside is a recursive call, at most k deep. Putting it inside is the next round.
  void grow(Set inside, Set around, const Set& outside, Set reached, int flow) {
    const size_t sent_before = sent.size();
    while (true) {
      if (!extend(reached, inside - reached, outside)) {
        if (flow == k) break;
        while (flow <= k && augment(inside, around, outside, reached)) flow++;
        if (flow > k) break;
      }
      if (flow == k) {
        for (int v : reached - inside) around |= G.adjacent[v];
        inside = reached;
      }
      Set undecided = around - inside - outside;
      if (!undecided) {
        keep(inside, around - inside, flow);
        break;
      }
      int v = (undecided & reached ? undecided & reached : undecided).first();
      grow(inside, around, outside | Set::of(v), reached, flow);
      inside.add(v), around |= G.adjacent[v];
    }
    for (; sent.size() > sent_before; sent.pop_back()) send(sent.back().second, sent.back().first);
  }

  // Adds to `reached` all that the residual graph reaches from `todo`. False if that meets the outside.
  bool extend(Set& reached, Set todo, const Set& outside) const {
    for (reached |= todo; !(reached & outside); reached |= todo) {
      if (!todo) return true;
      Set next;
      for (int v : todo) next |= residual[v];
      todo = next - reached;
    }
    return false;
  }

  // Sends one more unit from the inside to the outside, or else leaves in `reached` how far it got.
  bool augment(const Set& inside, const Set& around, const Set& outside, Set& reached) {
    int head = 0, tail = 0;
    reached = inside;
    for (int v : G.neighbours(around - inside) & inside) queue[tail++] = v;
    while (head < tail) {
      int u = queue[head++];
      Set fresh = residual[u] - reached;
      if (fresh & outside) {
        for (int v = (fresh & outside).first(); !inside.has(v); v = u, u = previous[u])
          send(u, v), sent.push_back({u, v});
        return true;
      }
      reached |= fresh;
      for (int v : fresh) previous[v] = u, queue[tail++] = v;
    }
    return false;
  }

  void send(int u, int v) {
    if (--room[u * G.n + v] == 0) residual[u].remove(v);
    room[v * G.n + u]++, residual[v].add(u);
  }

  void keep(const Set& inside, const Set& neighbours, int width) {
    Set other = G.vertices - inside;
    if (other - G.component(0, other)) return;
    int size = inside.size();
    if (2 * size <= G.n) found.push_back({inside, neighbours, size, width});
    else found.push_back({other, G.neighbours(neighbours) & inside, G.n - size, width});
  }
};

// Largest first, and in the same order for any number of threads.
template <class Set>
std::vector<Side<Set>> small_sides(const Graph<Set>& G, int k, int threads) {
  std::vector<std::pair<int, Set>> seeds;  // in breadth-first order, each with the vertices before it
  for (Set earlier = Set::of(0); G.vertices - earlier;)
    for (int seed : G.neighbours(earlier)) seeds.push_back({seed, earlier}), earlier.add(seed);

  auto before = [](const Side<Set>& a, const Side<Set>& b) {
    return a.size != b.size ? a.size > b.size : a.set < b.set;
  };
  std::vector<std::vector<Side<Set>>> shares(threads);
  std::atomic<size_t> next = 0;
  in_parallel(threads, G.n, [&](int thread) {
    BondLister<Set> lister(G, k);
    for (size_t i; (i = next++) < seeds.size();) lister.list(seeds[i].first, seeds[i].second);
    std::sort(lister.found.begin(), lister.found.end(), before);
    shares[thread] = std::move(lister.found);
  });
  std::vector<Side<Set>> sides = std::move(shares[0]);
  for (int thread = 1; thread < threads; thread++) {
    auto middle = sides.insert(sides.end(), shares[thread].begin(), shares[thread].end());
    shares[thread] = std::vector<Side<Set>>();
    std::inplace_merge(sides.begin(), middle, sides.end(), before);
  }
  return sides;
}
