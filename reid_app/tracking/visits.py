"""What the tracker hands out."""

from dataclasses import dataclass

from reid_app.records import Box, ObjectClass, Trajectory


@dataclass(frozen=True, slots=True)
class TrackedBox:
    """Where one track is in the current frame."""

    track_id: int
    box: Box
    score: float  # the detector's; 0 if the box is only predicted
    object_class: ObjectClass
    occluded: bool  # partly hidden by another object, so a poor picture of this one
    confirmed: bool  # seen often or surely enough to be a real object


@dataclass(frozen=True, slots=True, eq=False)
class Visit:
    """One object's finished stay in the picture."""

    track_ids: tuple[int, ...]  # every id it had; each id ends in exactly one visit
    object_class: ObjectClass
    trajectory: Trajectory  # a row for every frame from first to last
    reference_seconds: float  # at the reference line, else the middle of the visit
    entry_zone: str | None
    exit_zone: str | None
    heading_deg: float | None  # 0 right, 90 down; None if it did not move
    parked: bool
    noise: bool  # too short, small or faint to be an object
