"""Tables of links, the matches over them, and people's decisions.

docs/matching.md describes the JSON in `links.summary`, `matches.evidence` and `matches.candidates`.
"""

from sqlalchemy import JSON, Column, Double, ForeignKey, Index, Table, Text, UniqueConstraint

from reid_app.storage.tables.base import Id, UtcTime, metadata
from reid_app.storage.tables.sightings import sightings

JOINING = ("accepted", "confirmed")  # the statuses that join identities and count in reports
DECIDED = ("confirmed", "rejected")  # a person's, which no re-match changes


def _sighting(name: str, *, nullable: bool = False, index: bool = True) -> Column[int]:
    key = ForeignKey("sightings.id", ondelete="CASCADE")
    return Column(name, Id, key, nullable=nullable, index=index)


links = Table(
    "links",
    metadata,
    Column("name", Text, primary_key=True),
    Column("from_camera", Text, ForeignKey("cameras.name"), nullable=False),
    Column("to_camera", Text, ForeignKey("cameras.name"), nullable=False),
    Column("min_seconds", Double, nullable=False),
    Column("max_seconds", Double, nullable=False),
    Column("distance_m", Double),
    Column("settled_time", UtcTime),  # in a live run, later departures may still find a partner
    Column("summary", JSON(none_as_null=True)),  # what was learned, for people
    Column("learned", JSON(none_as_null=True)),  # the same for the matcher; large
)

matches = Table(
    "matches",
    metadata,
    Column("id", Id, primary_key=True),
    # NULL for a person's match between cameras that no link joins.
    Column("link", Text, ForeignKey("links.name", ondelete="SET NULL")),
    _sighting("from_id", index=False),
    _sighting("to_id"),
    Column("time", UtcTime, nullable=False, index=True),  # of the `from` sighting
    Column("method", Text, nullable=False),  # plate, appearance or manual
    Column("probability", Double, nullable=False),
    Column("status", Text, nullable=False),  # accepted, review, confirmed or rejected
    Column("travel_seconds", Double, nullable=False),
    Column("speed_kmh", Double),
    Column("plate", Text),  # the better of the two reads
    Column("flag", Text, index=True),  # clone, trailer or conflict
    Column("evidence", JSON, nullable=False),
    Column("candidates", JSON(none_as_null=True)),  # the next likeliest pairs
    UniqueConstraint("from_id", "to_id"),
    Index(None, "status", "time"),
    sqlite_autoincrement=True,  # a dropped match's id is never given to another
)

# Rows are only ever added, or erased with their sighting.
decisions = Table(
    "decisions",
    metadata,
    Column("id", Id, primary_key=True),
    Column("time", UtcTime, nullable=False),
    Column("reviewer", Text, nullable=False),
    Column("action", Text, nullable=False),  # confirm, reject, link, plate or undo
    _sighting("from_id"),  # for `plate`, the sighting that was corrected
    _sighting("to_id", nullable=True),
    Column("plate", Text),  # the corrected text
    Column("undoes", Id, ForeignKey("decisions.id", ondelete="CASCADE"), index=True),
    Column("previous", JSON(none_as_null=True)),  # what an undo puts back
    sqlite_autoincrement=True,
)

Index(None, sightings.c.overlap_group)  # identities are followed through it
