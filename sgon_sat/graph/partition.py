"""Union-find. The checker has its own, so that it shares no code with the search."""


class Partition:
    """The vertices 0..n−1, in classes that can be merged."""

    def __init__(self, n: int) -> None:
        self._toward = list(range(n))

    def leader(self, v: int) -> int:
        toward = self._toward
        while toward[v] != v:
            toward[v] = toward[toward[v]]
            v = toward[v]
        return v

    def merge(self, u: int, into: int) -> None:
        """The merged class keeps the leader of `into`."""
        self._toward[self.leader(u)] = self.leader(into)
