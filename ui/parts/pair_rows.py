"""Pairs as rows: both sightings, the trip between them, and how they were matched."""

from collections.abc import Sequence
from datetime import tzinfo

from reid_app.reports.pairs import Pair
from reid_app.review.seen import load_seen
from reid_app.storage.database import Connection

from ..language import t, word
from .cards import pair_strip, travel
from .evidence import standing_text
from .markup import Html, tag

_TONES = {"accepted": ".good", "confirmed": ".good", "review": ".warning", "rejected": ".error"}


def pair_rows(connection: Connection, pairs: Sequence[Pair], zone: tzinfo) -> list[Html]:
    ids = [end.id for pair in pairs for end in pair.ends]
    seen = {one.id: one for one in load_seen(connection, ids)}
    rows = []
    for pair in pairs:
        first, second = (
            seen.get(end.id) if end else None for end in (pair.departure, pair.arrival)
        )
        rows.append(pair_strip(first, second, zone, *_how(pair)))
    return rows


def _how(pair: Pair) -> list[object]:
    if pair.method is None or pair.probability is None:
        return [tag("span.badge", t("Unmatched"))]
    standing = standing_text(pair.status, pair.method, pair.probability)
    seconds = pair.travel_seconds
    return [
        None if seconds is None else tag("strong", travel(seconds, pair.speed_kmh)),
        tag(f"span.badge{_TONES[pair.status]}", standing),
        pair.flag and tag("small.flag", word(pair.flag)),
    ]
