"""Compiles the kernel. Where that fails, the package is installed without it, and runs the same source."""

import sys

from setuptools import setup

sys.path.insert(0, "scripts")
from kernel_build.extensions import BuildKernel, extensions

setup(ext_modules=list(extensions()), cmdclass={"build_ext": BuildKernel})
