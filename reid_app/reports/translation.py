"""Puts errors, warnings and advice into Portuguese, working from their English text.

That text is all there is of a message that was stored, or that came from another process. It is
read as clauses: "site.toml: unknown key zonas; fps is missing" is a subject, which stays as it is,
and two clauses. `messages/*.toml` pairs each English clause with its translation.

    {name}          users' text, or a value to type into the site file: never changed
    {name:id}       a whole number that is no quantity, such as a line's: never changed
    {name:number}   a quantity: 1234.5 becomes 1.234,5
    {name:time}     2026-03-02T08:00:05 becomes 02/03/2026 08:00:05
    {name:message}  a cause, which is translated in turn
    {_}             text that the translation leaves out
"""

import re
import tomllib
from collections.abc import Callable, Iterator
from functools import cache, cached_property
from pathlib import Path
from string import Formatter

CATALOGUE = Path(__file__).with_name("messages")
SWAPPED_SEPARATORS = str.maketrans(",.", ".,")
MAX_MESSAGE_LENGTH = 5000  # no clause is looked for beyond this
_MAX_VALUE_LENGTH = 1000

_BREAK = re.compile(r"[:;.] ")
_QUOTED = rf"""(?:'[^']{{0,{_MAX_VALUE_LENGTH}}}'|"[^"]{{0,{_MAX_VALUE_LENGTH}}}")"""
_TEXT = rf"{_QUOTED}?+.{{0,{_MAX_VALUE_LENGTH}}}?"
_OPENING_TEXT = rf"{_QUOTED}?+(?:(?![:;.] ).){{0,{_MAX_VALUE_LENGTH}}}?"  # within one clause
_NUMERALS = {"id": r"\d{1,20}+", "number": r"[-+]?\d{1,20}+(?:\.\d{1,20}+)?+(?:e[-+]\d{1,3})?+"}
_END = r"(?=\Z|[;.] )"  # not a colon: what stands before one is a camera's or a file's name
_ISO_TIME = re.compile(r"(\d{4})-(\d\d)-(\d\d)(?:[T ]([\d:.]+)([-+][\d:]+)?)?")


class Template:
    """One English clause, and its Portuguese."""

    def __init__(self, english: str, portuguese: str) -> None:
        self.english, self.portuguese = english, portuguese
        self._parts = list(Formatter().parse(english))
        self.kinds = {name: kind or "text" for _, name, kind, _ in self._parts if name}
        self.literals = [literal for literal, *_ in self._parts]

    @cached_property
    def pattern(self) -> re.Pattern[str]:
        """A text ends where what follows it first fits, and is not tried again: time is linear."""
        groups = [""]
        for literal, name, kind, _ in self._parts:
            groups[-1] += re.escape(literal)
            if kind in _NUMERALS:
                groups[-1] += f"(?P<{name}>{_NUMERALS[kind]})"
            elif name:
                groups.append(f"(?P<{name}>{_TEXT if any(groups) else _OPENING_TEXT})")
        groups[-1] += r"(?=\Z| )" if self.english.endswith((".", ":")) else _END
        return re.compile("".join(f"(?>{group})" for group in groups), re.DOTALL)

    def fill(self, found: re.Match[str]) -> str:
        values = {name: _WRITERS[kind](found[name]) for name, kind in self.kinds.items()}
        return self.portuguese.format(**values)


def to_portuguese(english: str) -> str:
    """What the catalogue does not hold stays as it is."""
    pieces, done = [], 0
    for template, found in known_clauses(english):
        pieces += [english[done : found.start()], template.fill(found)]
        done = found.end()
    return "".join(pieces) + english[done:]


def known_clauses(english: str) -> Iterator[tuple[Template, re.Match[str]]]:
    """From left to right. Where several templates fit, the one with the most words wins."""
    head = english[:MAX_MESSAGE_LENGTH]
    candidates = [one for one in templates() if all(words in head for words in one.literals)]
    done = 0
    for start in (0, *(found.end() for found in _BREAK.finditer(head))):
        for template in candidates if start >= done else ():
            if found := template.pattern.match(english, start):
                yield template, found
                done = found.end()
                break


@cache
def templates() -> list[Template]:
    files = (tomllib.loads(path.read_text("utf-8")) for path in sorted(CATALOGUE.glob("*.toml")))
    found = (Template(*pair) for file in files for pair in file.items())
    return sorted(found, key=lambda template: -sum(map(len, template.literals)))


def _number(text: str) -> str:
    sign = "+" if text.startswith("+") else ""
    decimals = len(text.partition(".")[2])
    written = text if "e" in text else format(float(text), f"{sign},.{decimals}f")
    return written.translate(SWAPPED_SEPARATORS)


def _time(text: str) -> str:
    if not (found := _ISO_TIME.fullmatch(text)):
        return text
    year, month, day, clock, offset = found.groups("")
    return f"{day}/{month}/{year} {clock}{offset and f' (UTC{offset})'}".strip()


_WRITERS: dict[str, Callable[[str], str]] = {
    "text": str,
    "id": str,
    "number": _number,
    "time": _time,
    "message": to_portuguese,
}
