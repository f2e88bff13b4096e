"""When two reads by one camera are of one passage: it may read a slow vehicle several times."""

from rapidfuzz.distance import Levenshtein

from reid_app.records import Plate

# No vehicle leaves and comes back this soon. Axis cameras report a plate again 10 s after it left.
REPEAT_SECONDS = 15.0
_FEWEST_CHARACTERS = 4  # a shorter read fits other vehicles too
_DOUBTFUL_CONFIDENCE = 0.8
_MAX_MISREAD_CHARACTERS = 3


def is_telling(plate: str) -> bool:
    """Whether enough was read to tell a vehicle from its neighbours."""
    return len(plate) - plate.count("?") >= _FEWEST_CHARACTERS


def is_repeat(one: Plate, other: Plate) -> bool:
    """Whether two reads are one plate. A fleet's plates differ by one digit, and are read well."""
    first, second = one.text, other.text
    if not (is_telling(first) and is_telling(second)):
        return False
    if first == second:
        return True
    if "?" in first or "?" in second:
        shared = [a == b for a, b in zip(first, second, strict=False) if "?" not in (a, b)]
        return len(first) == len(second) and len(shared) >= _FEWEST_CHARACTERS and all(shared)
    if Levenshtein.distance(first, second, score_cutoff=1) > 1:
        return False
    if min(len(first), len(second)) <= _FEWEST_CHARACTERS:
        return False
    letter_for_digit = any(a.isdigit() != b.isdigit() for a, b in zip(first, second, strict=False))
    is_doubtful = any((read.confidence or 1) < _DOUBTFUL_CONFIDENCE for read in (one, other))
    return len(first) != len(second) or letter_for_digit or is_doubtful


def are_unrelated(first: str, second: str) -> bool:
    """Whether no misreading explains how two texts differ."""
    unread = max(first.count("?"), second.count("?"))
    return Levenshtein.distance(first, second) - unread > _MAX_MISREAD_CHARACTERS
