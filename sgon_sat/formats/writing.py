"""The formats that we write. All keep loops and parallel edges. Only JSON keeps names, lengths and genera."""

from functools import lru_cache

from sgon_sat.core.multigraph import Multigraph

_BASE64 = b"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/"
_TO_NAUTY = bytes.maketrans(_BASE64, bytes(range(63, 127)))  # both put six bits in a character


def write_pace(graph: Multigraph, comment: str = "") -> str:
    """The text of a `.graph` file. Vertex v is written as v + 1, whatever its name."""
    lines = [f"c {line}" for line in comment.splitlines()] + [f"p tw {graph.n} {graph.m}"]
    return "\n".join(lines + [f"{u + 1} {v + 1}" for u, v in graph.edges]) + "\n"


def write_json(graph: Multigraph) -> str:
    """One line, in networkx's node-link form."""
    import json

    name, genera, lengths = graph.names, graph.genera or (0,) * graph.n, graph.lengths or (1,) * graph.m
    nodes = [{"id": v, "genus": genus} for v, genus in zip(name, genera, strict=True)]
    edges = [
        {"source": name[u], "target": name[v], "length": str(length)}
        for (u, v), length in zip(graph.edges, lengths, strict=True)
    ]
    return json.dumps({"multigraph": True, "nodes": nodes, "edges": edges})


def write_sparse6(graph: Multigraph) -> str:
    """The code that nauty writes, without a newline. Vertex v is written as v, whatever its name.

    >>> write_sparse6(Multigraph.numbered(2, [(0, 1)] * 3))
    ':A_'
    """
    n, current = graph.n, 0
    k = max(n - 1, 0).bit_length()
    stay, advance = _steps(k)
    steps = []
    for v, u in sorted([(v, u) if u < v else (u, v) for u, v in graph.edges]):
        if v > current + 1:
            steps.append(advance[v])  # a jump to v
        steps.append(advance[u] if v == current + 1 else stay[u])
        current = v
    padding = -len(steps) * (k + 1) % 6
    if padding > k and current == n - 2 and n == 1 << k:  # ones alone would be a loop at the last vertex
        steps.append("0" + "1" * (padding - 1))
    else:
        steps.append("1" * padding)
    order = f"{n:06b}" if n < 63 else f"{'1' * 6}{n:018b}" if n < 258048 else f"{'1' * 12}{n:036b}"
    return ":" + _characters(order + "".join(steps))


@lru_cache(maxsize=8)
def _steps(k: int) -> tuple[list[str], list[str]]:
    """The bits of each step: 0 to stay at the current vertex or 1 to advance, and then a vertex in k bits."""
    steps = [f"{step:0{k + 1}b}" for step in range(2 << k)]
    return steps[: 1 << k], steps[1 << k :]


def _characters(bits: str) -> str:
    import binascii

    spare = -len(bits) % 24
    data = (int(bits, 2) << spare).to_bytes((len(bits) + spare) // 8)
    return binascii.b2a_base64(data)[: len(bits) // 6].translate(_TO_NAUTY).decode()
