// The bridge to Python. _native.pyi describes it.
#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include "probing.hpp"
#include "sweep.hpp"

namespace py = pybind11;
using Largest = VertexSet<32>;

std::unique_ptr<AnyProber> make_prober(const Bundles& bundles, const std::vector<int>& least, int k, int threads) {
  if (least.size() <= 64) return std::make_unique<Prober<VertexSet<1>>>(bundles, least, k, threads);
  if (least.size() <= 128) return std::make_unique<Prober<VertexSet<2>>>(bundles, least, k, threads);
  if (least.size() <= 384) return std::make_unique<Prober<VertexSet<6>>>(bundles, least, k, threads);
  if (least.size() <= Largest::capacity) return std::make_unique<Prober<Largest>>(bundles, least, k, threads);
  throw std::length_error("too many vertices for the kernel");
}

// One sweep for each thread, each under its own seed.
std::vector<std::optional<Sweep>> sweeps(const Bundles& bundles, const std::vector<int>& least, size_t width,
                                         int most_chips, unsigned long seed, int threads) {
  std::vector<std::optional<Sweep>> found(threads);
  in_parallel(threads, least.size(), [&](int thread) {
    found[thread] = Sweeper(bundles, least, seed + thread).run(width, most_chips);
  });
  return found;
}

PYBIND11_MODULE(_native, module) {
  py::class_<AnyProber>(module, "Prober")
      .def(py::init(&make_prober))
      .def("count", &AnyProber::count)
      .def("vertices", &AnyProber::vertices)
      .def("next_cubes", &AnyProber::next_cubes)
      .def("may_be_branches", &AnyProber::may_be_branches)
      .def("extend", &AnyProber::extend);
  module.def("sweeps", &sweeps);
}
