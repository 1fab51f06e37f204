"""A whole explanation: the claim, and for each bound the argument, the machine's part and what is trusted."""

from sgon_sat.core.invariant import End
from sgon_sat.core.multigraph import Multigraph
from sgon_sat.evidence.certificate import Accepted
from sgon_sat.evidence.lemmas import in_words
from sgon_sat.evidence.lending import Established
from sgon_sat.evidence.verdict import Certificate, check_both_bounds, in_symbols, interval, load_certificate
from sgon_sat.evidence.words import MOST_LISTED, counted, name, series
from sgon_sat.explaining.markup import as_latex, as_text

STYLES = {"text": as_text, "latex": as_latex}


def explain(certificate: Certificate, style: str = "text", graph: Multigraph | None = None) -> str:
    """Checks the certificate first, as `verify` does. Raises `CheckError`."""
    accepted, evidence = check_both_bounds(*load_certificate(certificate), graph)
    quantity, invariant = accepted.quantity, accepted.quantity.definition
    symbol, (lower, upper) = f"{quantity.symbol}(G)", interval(accepted, evidence)
    origin = "".join(f" It comes from a graph in which {remark}." for remark in quantity.remarks)
    claim = f"Then ${in_symbols(symbol, lower, upper)}$, where ${quantity.symbol}$ is"
    paragraphs = [
        f"{_graph_in_words(accepted.graph)}{origin} {claim} {invariant.defined(quantity)}.",
        _paragraph(invariant.witness_end, accepted, symbol, accepted.degree),
    ]
    if evidence:
        paragraphs.append(_paragraph(invariant.evidence_end, evidence, symbol, evidence.value))
    elif lower != upper:
        paragraphs.append(
            f"No {invariant.evidence_end} bound is claimed: the certificate has no evidence for one."
        )
    if consequence := accepted.consequence(lower):
        paragraphs.append(consequence)
    return STYLES[style](paragraphs, accepted.graph.names)


def _graph_in_words(graph: Multigraph) -> str:
    size = f"{counted(graph.n, 'vertex')} and {counted(graph.m, 'edge')}"
    if not 0 < graph.m <= MOST_LISTED:
        return f"Let $G$ be the graph in the certificate, which has {size}."
    return f"Let $G$ be the graph with {size}: {series(f'{name(u)}–{name(v)}' for u, v in graph.edges)}."


def _paragraph(end: End, bound: Accepted | Established, symbol: str, value: int) -> str:
    reason, (proved, others) = bound.reason(), in_words(bound.trusted)
    claim = f"${symbol} {'≥' if end == 'lower' else '≤'} {value}$"
    sentences = [f"{end.capitalize()} bound.", reason.argument, f"Hence {claim}."]
    if reason.checked:
        sentences.append(f"A program [@sgonsat] has checked {reason.checked}.")
    if proved:
        sentences.append(
            f"The argument rests on {series(proved)}, proved in Lean [@sgonsat, docs/formal.md]."
        )
    if reason.checked or others:
        program = ["the program's code, and its reading of the graph"] * bool(reason.checked)
        sentences.append(f"This trusts {'; and '.join(program + others)}.")
    return " ".join(sentences)
