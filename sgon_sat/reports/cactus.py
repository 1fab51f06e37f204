"""The cactus plot: how many graphs each contender solves within a given time for each."""

import math
from collections.abc import Iterable
from textwrap import fill

from sgon_sat.files import Output, Seal, ending_of, printable
from sgon_sat.reports.standings import Standings

COLOURS = ("#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#000000")  # Okabe and Ito's
MARKERS = "os^Dv<>P"
FASTEST = 1e-4  # seconds; records are rounded to this, and a logarithmic axis has no zero
SEAL, FORMATS = Seal("plot"), ("png", "svg", "pdf")


def plot_file(path: str | None, force: bool, inputs: Iterable[str]) -> Output | None:
    """Make it before the work starts."""
    if path is None:
        return None
    ending_of(path, FORMATS)
    return Output(path, SEAL, force, inputs)


def write_cactus(output: Output, standings: Standings) -> None:
    from matplotlib.figure import Figure
    from matplotlib.ticker import MaxNLocator, NullFormatter

    from sgon_sat.drawing.plotting import rendered

    scores, runs, limit = standings.scores(), len(standings.ranked), standings.limit
    unit = "run" if standings.has_seeds else "graph"
    figure = Figure(figsize=(8, 4.5), layout="constrained")
    axes = figure.subplots()
    for i, (contender, score) in enumerate(scores.items()):
        axes.plot(
            range(1, len(score.times) + 1),
            [max(seconds, FASTEST) for seconds in score.times],
            label=fill(f"{printable(str(contender))} ({len(score.times)})", 36, max_lines=3),
            color=COLOURS[i % len(COLOURS)],
            marker=MARKERS[i % len(MARKERS)],
            markersize=5,
            markevery=max(1, runs // 30),
        )
    fastest = min((score.times[0] for score in scores.values() if score.times), default=min(limit, 1) / 10)
    axes.set_yscale("log")
    if math.isfinite(limit):
        axes.axhline(limit, color="0.4", linestyle="--", linewidth=1, label=f"limit, {limit:g} s")
        axes.set_ylim(max(min(fastest, limit / 10), FASTEST) / 2, 2 * limit)
    axes.set_xlim(0.5, max(runs, 1) + 0.5)
    axes.set_xlabel(f"{unit}s solved, of {runs}")
    axes.set_ylabel(f"seconds for each {unit}")
    axes.xaxis.set_major_locator(MaxNLocator(integer=True, min_n_ticks=1))
    axes.yaxis.set_major_formatter("{x:g}")
    axes.yaxis.set_minor_formatter(NullFormatter())
    axes.grid(color="0.9")
    axes.spines[["top", "right"]].set_visible(False)
    if axes.lines:
        legend = figure.legend(loc="outside right upper", title="encoding (solved)", frameon=False)
        for text in legend.get_texts():
            text.set_parse_math(False)
    output.write([rendered(figure, ending_of(output.path, FORMATS), 150, "Cactus plot", SEAL)])
