"""A heap of integers, for loops that are too hot for `heapq`."""

from sgon_sat.kernel.native import Vector


def push(heap: Vector[int], item: int) -> None:
    heap.append(item)
    _lift(heap, len(heap) - 1, item)


def pop_least(heap: Vector[int]) -> int:
    """The hole sinks to a leaf, and the last item rises from there."""
    least, hole, last = heap[0], 0, len(heap) - 1
    while (child := 2 * hole + 1) < last:
        child += heap[child + 1] < heap[child]
        heap[hole], hole = heap[child], child
    _lift(heap, hole, heap[last])
    heap.pop()
    return least


def _lift(heap: Vector[int], hole: int, item: int) -> None:
    while hole and item < heap[(parent := (hole - 1) >> 1)]:
        heap[hole], hole = heap[parent], parent
    heap[hole] = item
