"""A user's text as LaTeX, for pictures, explanations and tables. It is plain ASCII, and needs no package."""

import re
import unicodedata

_SIGNS = {c: f"\\{c}" for c in "#$&_{}"} | {c: f"{{{c}}}" for c in "-'`[*"}  # braces stop ligatures
_SIGNS |= {"\\": r"\textbackslash{}", "~": r"\textasciitilde{}", "^": r"\textasciicircum{}"}
_SIGNS |= {"<": r"\textless{}", ">": r"\textgreater{}", "|": r"\textbar{}", '"': r"\texttt{\char34}"}
_SIGNS |= {
    "%": r"\symbol{37}",
    "∞": r"$\infty$",
    "×": r"$\times$",
    "ο": "$o$",
    "λ": r"$\lambda$",
    "Λ": r"$\Lambda$",
}
_LETTERS = {"ß": "ss", "æ": "ae", "Æ": "AE", "ø": "o", "Ø": "O", "ł": "l", "Ł": "L", "œ": "oe", "Œ": "OE"}
_SIGNS |= {letter: f"{{\\{name}}}" for letter, name in _LETTERS.items()}
_SIGNS |= {
    letter: f"$\\{name.lower() if letter.islower() else name.title()}$"
    for letter in "αβγδεζηθικμνξπρστυφχψωΓΔΘΞΠΣΦΨΩ"
    for name in unicodedata.name(letter).split()[-1:]
}
_COMBINING = "\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0323\u0327"
_ACCENTS = dict(zip(_COMBINING, "`'^~=u.\"rHvdc", strict=True))


def latex(text: str) -> str:
    r"""LaTeX that prints this text, and does nothing else. What its fonts lack is given by its code.

    >>> print(latex("v_1 & α, ẋ, 東"))
    v\_1 \& $\alpha$, \.{x}, {[}U+6771]
    """
    return "".join(map(_character, unicodedata.normalize("NFC", text)))


def _character(character: str) -> str:
    if character in _SIGNS or " " <= character <= "~":
        return _SIGNS.get(character, character)
    if accented := re.fullmatch(f"([A-Za-z])([{_COMBINING}])", unicodedata.normalize("NFD", character)):
        letter, accent = accented.groups()
        is_dotless = letter in "ij" and accent < "\u0323"
        return "\\" + _ACCENTS[accent] + "{" + "\\" * is_dotless + letter + "}"
    return f"{{[}}U+{ord(character):04X}]"
