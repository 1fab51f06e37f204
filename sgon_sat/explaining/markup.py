"""Each sentence is written once, in a small markup, and is then set as text or as LaTeX.

    $sgon(G) ≤ 4$    mathematics, with no braces
    `alpha`          a file, key or program
    [@GW19]          a citation, or with a place: [@GW19, Section 3]
    ⟨7⟩              the name of vertex 7

A user's names enter only in the last step, so nothing in them is ever taken for markup.
"""

import re
import textwrap
from collections.abc import Callable, Sequence

from sgon_sat.drawing.latex import latex
from sgon_sat.evidence.sources import SOURCES

WIDTH = 100
_MARK = re.compile(r"\$(?P<math>[^$]*)\$|`(?P<code>[^`]*)`|\[@(?P<key>\w+)(?:, (?P<at>[^]]*))?]|⟨(?P<v>\d+)⟩")
_MATH = {"≤": r"\le ", "≥": r"\ge ", "−": "-", "·": r"\cdot ", "∂": r"\partial ", "Σ": r"\sum "}
_MATH |= {"λ": r"\lambda ", "Δ": r"\Delta ", "φ": r"\varphi "}
_PROSE = {"{": r"\{", "}": r"\}", "–": "--", "%": r"\%"}


def as_text(paragraphs: Sequence[str], names: Sequence[str]) -> str:
    cited = _cited(paragraphs)

    def set_mark(mark: re.Match[str]) -> str:
        if mark["key"]:
            return f"[{cited.index(mark['key']) + 1}{', ' + mark['at'] if mark['at'] else ''}]"
        if mark["v"]:
            return _distinct(names[int(mark["v"])]).replace(" ", "\0")
        return mark["code"] or mark["math"].replace(" ", "\0")

    body = [_filled(_MARK.sub(set_mark, paragraph)) for paragraph in paragraphs]
    sources = [_filled(f"[{i}] {'. '.join(SOURCES[key])}.", "    ") for i, key in enumerate(cited, 1)]
    return "\n\n".join([*body, "\n".join(sources)]).rstrip()


def as_latex(paragraphs: Sequence[str], names: Sequence[str]) -> str:
    """A whole document, which needs no package."""

    def set_mark(mark: re.Match[str]) -> str:
        if mark["key"]:
            return rf"\cite{'[' + mark['at'] + ']' if mark['at'] else ''}{{{mark['key']}}}"
        if mark["v"]:
            return latex(_distinct(names[int(mark["v"])])).replace(" ", "~")
        if mark["code"]:
            return rf"\texttt{{{latex(mark['code'])}}}"
        upright = re.sub(r"\b([a-z]{2,})", r"\\mathrm{\1}", re.sub(r"_(\w+)", r"_{\1}", mark["math"]))
        return f"${_translated(_MATH)(upright)}$"

    prose = _translated(_PROSE)
    lines = [r"\documentclass{article}", r"\begin{document}", r"\sloppy", ""]
    for paragraph in paragraphs:
        lines += [_filled(_MARK.sub(set_mark, prose(paragraph))), ""]
    if cited := _cited(paragraphs):
        lines.append(r"\begin{thebibliography}{9}")
        for key in cited:
            authors, title, place = map(prose, SOURCES[key])
            lines.append(_filled(rf"\bibitem{{{key}}} {authors}. \emph{{{title}}}. {place}.", "  "))
        lines.append(r"\end{thebibliography}")
    return "\n".join([*lines, r"\end{document}"])


def _cited(paragraphs: Sequence[str]) -> list[str]:
    return list(dict.fromkeys(mark["key"] for mark in _MARK.finditer(" ".join(paragraphs)) if mark["key"]))


def _distinct(name: str) -> str:
    """Quoted if it could be taken for several names or for none, and with no invisible character."""
    return name if re.fullmatch(r"[\w.+]+|-\d+|\([\w, -]+\)", name) else repr(name)


def _translated(table: dict[str, str]) -> Callable[[str], str]:
    return lambda text: text.translate(str.maketrans(table))


def _filled(paragraph: str, indent: str = "") -> str:
    """A NUL stands for a space at which no line may end."""
    lines = textwrap.wrap(
        paragraph, WIDTH, subsequent_indent=indent, break_long_words=False, break_on_hyphens=False
    )
    return "\n".join(lines).replace("\0", " ")
