"""A cursor over the tokens of a text, for the formats with brackets."""

import re

from sgon_sat.formats.refusal import ABBREVIATED, MAX_ITEMS, MAX_NESTING, Refusal, quoted, within


class Tokens:
    """`kind` is the name of the pattern's group that matched, or "end". The group `skip` is passed over."""

    def __init__(self, pattern: re.Pattern[str], text: str, line: int = 1) -> None:
        self._pattern, self.text = pattern, text
        self._counted = self._tokens = self.depth = self.position = 0
        self.kind, self.word, self.line = "", "", line
        self.take()

    def take(self) -> str:
        """Returns the current word and moves on."""
        word, text = self.word, self.text
        while (match := self._pattern.match(text, self.position)) and match.lastgroup == "skip":
            self.position = match.end()
        start = self.position
        if start < len(text):
            self.line += text.count("\n", self._counted, start)
            self._counted = start
        if match:
            self.kind, self.word, self.position = str(match.lastgroup), match[0], match.end()
        elif start == len(text):
            self.kind, self.word = "end", ""
        elif text.startswith(("...", "…", "⋮"), start):
            raise Refusal(ABBREVIATED, self.line)
        else:
            raise Refusal(f"cannot make sense of {quoted(text[start : start + 40].split()[0])}", self.line)
        self.spend(1)
        return word

    def spend(self, amount: int) -> None:
        """Counts tokens, or what a few of them stand for. About every second one is a number or a name."""
        self._tokens += amount
        if self._tokens > 2 * MAX_ITEMS:
            within(MAX_ITEMS, self._tokens // 2, "numbers and names", self.line)

    def accept(self, *words: str) -> bool:
        if found := self.word in words:
            self.take()
        return found

    def expect(self, word: str) -> None:
        if not self.accept(word):
            raise self.unexpected(f"'{word}'")

    def unexpected(self, wanted: str) -> Refusal:
        found = "the end of the file" if self.kind == "end" else quoted(self.word)
        return Refusal(f"expected {wanted}, not {found}", self.line)

    def open(self, bracket: str) -> None:
        self.depth += 1
        within(MAX_NESTING, self.depth, "levels of nesting", self.line)
        self.expect(bracket)

    def close(self, bracket: str) -> None:
        self.depth -= 1
        self.expect(bracket)
