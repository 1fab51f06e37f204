"""The build step: from the kernel's modules to one file for Cython. docs/development.md explains it."""
