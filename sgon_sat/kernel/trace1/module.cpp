// The compiled twin of evidence/trace1, which is the reference: the two accept the same traces.
// It includes nothing from outside this folder, so it shares no code with the search.
#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include "regions.hpp"

namespace py = pybind11;
using namespace trace1;

namespace {

using Largest = Vertices<32>;
constexpr const char* NAMES[USES] = {"SPLIT", "SMALL",        "LARGE",  "LEADERS", "CASE",
                                     "LIST",  "TAKE",         "MIRROR", "BURN",    "PARTIAL",
                                     "FINAL", "automorphism", "leader", "lemma"};

template <class Set>
Uses check_with(const Bundles& bundles, const std::vector<int>& least_index, int k, const Source& source) {
  const py::gil_scoped_release others_may_run;
  const Multigraph<Set> G(bundles, least_index);
  Reader<Set> trace(G, source);
  Regions<Set>(trace, k).check();
  return trace.uses;
}

py::dict check_trace(const Bundles& bundles, const std::vector<int>& least_index, int k,
                     const py::function& more) {
  const int n = least_index.size();
  if (n > Largest::CAPACITY) throw py::value_error("too many vertices");
  for (auto [u, v, count] : bundles)
    if (u < 0 || u >= v || v >= n || count < 1) throw py::value_error("not a bundle");
  Source source;
  source.more = [&] {
    const py::gil_scoped_acquire python;
    return more().cast<std::string>();
  };
  source.pause = [] {
    const py::gil_scoped_acquire python;
    if (PyErr_CheckSignals()) throw py::error_already_set();
  };
  auto check = check_with<Largest>;
  if (n <= 256) check = check_with<Vertices<4>>;
  if (n <= 128) check = check_with<Vertices<2>>;
  if (n <= 64) check = check_with<Vertices<1>>;
  const Uses uses = check(bundles, least_index, k, source);
  py::dict by_name;
  for (int use = 0; use < USES; use++)
    if (uses[use]) by_name[NAMES[use]] = uses[use];
  return by_name;
}

}  // namespace

PYBIND11_MODULE(_trace1, module) {
  py::register_local_exception<WrongTrace>(module, "WrongTrace");
  module.attr("MOST_VERTICES") = Largest::CAPACITY;
  module.def("check_trace", &check_trace);
}
