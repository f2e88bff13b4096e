"""Compares what people type without regard to case, accents or punctuation."""

import unicodedata


def fold(text: str) -> str:
    """Lower-case letters and digits only: "Câmera_1" gives "camera1"."""
    return "".join(filter(str.isalnum, unicodedata.normalize("NFKD", text).casefold()))


def vocabulary(phrases: str) -> tuple[str, ...]:
    """The folded forms of comma-separated phrases, in order."""
    return tuple(map(fold, phrases.split(",")))
