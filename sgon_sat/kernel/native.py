"""The types of the kernel, as they are when it runs uncompiled. native.h has what they become otherwise.

A module that imports this one is part of the kernel. docs/development.md says what it may hold.
"""

from collections.abc import Iterator, Sequence
from typing import TypeVar

Function = TypeVar("Function")

Set = int  # of vertices: bit v stands for v. Use `~a` only to take a away from another set.
Mask = int  # the same set as the rest of the package holds it, which stays a Python integer when compiled
Vector = list  # of numbers, sets, vectors or named tuples of those; never of other objects
u8 = int  # compiled, an `int` has 64 bits and a sign, and these three are what their names say
i32 = int
u64 = int

size = int.bit_count


def only(v: int) -> Set:
    return 1 << v


def below(n: int) -> Set:
    """The vertices 0..n−1."""
    return (1 << n) - 1


def has(vertices: Set, v: int) -> bool:
    return vertices >> v & 1 == 1


def first(vertices: Set) -> int:
    """The least member, or −1."""
    return (vertices & -vertices).bit_length() - 1


def members(vertices: Set) -> Iterator[int]:
    """In increasing order."""
    while vertices:
        yield (vertices & -vertices).bit_length() - 1
        vertices &= vertices - 1


def as_set(mask: Mask) -> Set:
    return mask


def as_int(vertices: Set) -> Mask:
    return vertices


def frozen(items: Vector[int]) -> Sequence[int]:
    """A key for a dictionary, from a vector of numbers or sets. Of a `Vector[u8]`, `bytes` takes it too."""
    return tuple(items)


def pause() -> None:
    """Lets Ctrl-C and other threads in, which compiled code otherwise keeps out."""


def exported(function: Function) -> Function:
    """Marks what may be called from outside the kernel. It takes and returns no `Set`, vector or record."""
    return function
