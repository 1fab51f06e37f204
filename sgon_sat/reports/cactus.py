"""The cactus plot: how many graphs each contender solves within a given time for each."""

import math
from collections.abc import Mapping

from sgon_sat.files import Output, Seal, ending_of
from sgon_sat.reports.compare import Score

COLOURS = ("#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#000000")  # Okabe and Ito's
MARKERS = "os^Dv<>P"
FASTEST = 1e-4  # seconds; records are rounded to this, and a logarithmic axis has no zero
SEAL, FORMATS = Seal("plot"), ("png", "svg", "pdf")


def write_cactus(output: Output, scores: Mapping[str, Score], graphs: int, limit: float) -> None:
    from matplotlib.figure import Figure
    from matplotlib.ticker import MaxNLocator, NullFormatter

    from sgon_sat.drawing.plotting import rendered

    figure = Figure(figsize=(8, 4.5), layout="constrained")
    axes = figure.subplots()
    for i, (title, score) in enumerate(scores.items()):
        axes.plot(
            range(1, len(score.times) + 1),
            [max(seconds, FASTEST) for seconds in score.times],
            label=f"{title} ({len(score.times)})",
            color=COLOURS[i % len(COLOURS)],
            marker=MARKERS[i % len(MARKERS)],
            markersize=5,
            markevery=max(1, graphs // 30),
        )
    fastest = min((score.times[0] for score in scores.values() if score.times), default=min(limit, 1) / 10)
    axes.set_yscale("log")
    if math.isfinite(limit):
        axes.axhline(limit, color="0.4", linestyle="--", linewidth=1, label=f"limit, {limit:g} s")
        axes.set_ylim(max(min(fastest, limit / 10), FASTEST) / 2, 2 * limit)
    axes.set_xlim(0.5, graphs + 0.5)
    axes.set_xlabel(f"graphs solved, of {graphs}")
    axes.set_ylabel("seconds for each graph")
    axes.xaxis.set_major_locator(MaxNLocator(integer=True, min_n_ticks=1))
    axes.yaxis.set_major_formatter("{x:g}")
    axes.yaxis.set_minor_formatter(NullFormatter())
    axes.grid(color="0.9")
    axes.spines[["top", "right"]].set_visible(False)
    figure.legend(loc="outside right upper", title="encoding (solved)", frameon=False)
    output.write([rendered(figure, ending_of(output.path, FORMATS), 150, "Cactus plot", SEAL)])
