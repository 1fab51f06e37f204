"""Builds the optional C++ kernel. Where that fails, the package is installed without it."""

import platform
from glob import glob

from pybind11.setup_helpers import Pybind11Extension
from setuptools import setup

flags = ["-O2", "-pthread", *(["-mpopcnt"] if platform.machine() == "x86_64" else [])]
kernel = Pybind11Extension(
    "sgon_sat.kernel._native",
    ["sgon_sat/kernel/module.cpp"],
    depends=sorted(glob("sgon_sat/kernel/*.hpp")),
    cxx_std=17,
    extra_compile_args=flags,
    extra_link_args=["-pthread"],
    optional=True,
)
setup(ext_modules=[kernel])
