"""A whole explanation: the claim, and for each bound the argument, the machine's part and what is trusted."""

from sgon_sat.core.multigraph import Multigraph
from sgon_sat.core.quantity import SGON, Quantity
from sgon_sat.evidence.certificate import Checked
from sgon_sat.evidence.verdict import Certificate, check_both_bounds, load_certificate
from sgon_sat.explaining.lower import by_evidence
from sgon_sat.explaining.markup import as_latex, as_text, counted, name, series
from sgon_sat.explaining.reason import MOST_LISTED, Bound, Reason
from sgon_sat.explaining.upper import by_divisor, by_morphism

STYLES = {"text": as_text, "latex": as_latex}


def explain(certificate: Certificate, style: str = "text", graph: Multigraph | None = None) -> str:
    """Checks the certificate first, as `verify` does. Raises `CheckError`."""
    data, folder = load_certificate(certificate)
    checked, shown = check_both_bounds(data, folder, graph)
    if isinstance(checked, Checked):
        quantity, upper = SGON, by_morphism(checked)
    else:
        quantity, upper = checked.quantity, by_divisor(checked)
    value, degree, least = f"{quantity.symbol}(G)", checked.degree, shown.value if shown else 1
    claim = f"{value} = {degree}" if least == degree else f"{f'{least} ≤ ' * (least > 1)}{value} ≤ {degree}"
    paragraphs = [
        f"{_graph_in_words(checked.graph, quantity)} Then ${claim}$, where {_definition(quantity)}.",
        _paragraph("Upper bound", upper, f"${value} ≤ {degree}$"),
    ]
    if shown and least > 1:
        bound = Bound(checked.graph, quantity, least, data["lower_bound"], shown)
        paragraphs.append(_paragraph("Lower bound", by_evidence(bound), bound.claim))
    elif degree > 1:
        paragraphs.append("No lower bound is claimed: the certificate has no evidence for one above 1.")
    return STYLES[style](paragraphs, checked.graph.names)


def _graph_in_words(graph: Multigraph, quantity: Quantity) -> str:
    size = f"{counted(graph.n, 'vertex')} and {counted(graph.m, 'edge')}"
    if 0 < graph.m <= MOST_LISTED:
        edges = series(f"{name(u)}–{name(v)}" for u, v in graph.edges)
        words = f"Let $G$ be the graph with {size}: {edges}."
    else:
        words = f"Let $G$ be the graph in the certificate, which has {size}."
    if quantity.subdivide > 1:
        words += f" It comes from a graph whose every edge was made a path of {quantity.subdivide} edges."
    return words


def _definition(quantity: Quantity) -> str:
    if quantity == SGON:
        return "$sgon$ is the stable gonality [@CKK15]"
    return f"${quantity.symbol}$ is the least degree of a divisor of rank at least {quantity.rank} [@BN07]"


def _paragraph(title: str, reason: Reason, claim: str) -> str:
    sentences = [f"{title}.", reason.argument, f"Hence {claim}."]
    if reason.checked:
        sentences.append(f"A program [@sgonsat] has checked {reason.checked}.")
    if reason.trusted:
        sentences.append(
            f"{'Besides that program, this' if reason.checked else 'This'} trusts {reason.trusted}."
        )
    return " ".join(sentences)
