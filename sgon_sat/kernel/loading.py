"""Finds the compiled form of a module of the kernel, or else its source."""

import os
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import cache
from importlib import import_module
from importlib.util import find_spec
from typing import Any, TypeVar

Answer = TypeVar("Answer")

MOST_VERTICES = 2048  # in a set of the widest build
SHALLOW = 256  # vertices, up to which compiled code fits an ordinary stack
STACK_BYTES, PYTHON_FRAMES = 256 << 20, 200_000


def load(module: str, n: int = 0) -> Any:
    """That module, in the narrowest build whose sets hold n vertices. The source holds any number."""
    return _load(module, max(64, 1 << (n - 1).bit_length()))


@cache
def _load(module: str, capacity: int) -> Any:
    while capacity <= MOST_VERTICES and not os.environ.get("SGON_SAT_UNCOMPILED"):
        if find_spec(name := f"{module}_{capacity:04}"):
            return import_module(name)
        capacity *= 2
    return import_module(module)


@cache
def is_built() -> bool:
    """A build is whole or absent, so any one module tells."""
    return (
        not os.environ.get("SGON_SAT_UNCOMPILED") and find_spec("sgon_sat.kernel.symmetry_0064") is not None
    )


@contextmanager
def uncompiled() -> Iterator[None]:
    """Within this, and in the processes that it starts, `load` gives the source."""

    def switch(value: str) -> None:
        os.environ["SGON_SAT_UNCOMPILED"] = value
        _load.cache_clear()
        is_built.cache_clear()

    before = os.environ.get("SGON_SAT_UNCOMPILED", "")
    switch("1")
    try:
        yield
    finally:
        switch(before)


def deeply(n: int, function: Callable[..., Answer], *arguments: object) -> Answer:
    """Calls a function whose recursion may be several times as deep as a graph has vertices."""
    if n <= SHALLOW and is_built():
        return function(*arguments)
    import threading
    from concurrent.futures import ThreadPoolExecutor

    frames, stack = sys.getrecursionlimit(), threading.stack_size(max(STACK_BYTES, n << 10))
    sys.setrecursionlimit(max(frames, PYTHON_FRAMES, 4 * n))
    try:
        with ThreadPoolExecutor(1) as thread:
            return thread.submit(function, *arguments).result()
    finally:
        sys.setrecursionlimit(frames)
        threading.stack_size(stack)
