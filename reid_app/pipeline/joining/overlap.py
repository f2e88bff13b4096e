"""Associates the views of cameras that share ground, from the database alone.

Time is taken a window at a time, which bounds memory. Each window is judged with some context on
both sides, and its labels continue the groups that were stored for the context before it.
"""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from math import inf

import numpy as np
from sqlalchemy import Connection

from reid_app.config.camera import Camera
from reid_app.config.overlap import MEMORY_SECONDS
from reid_app.config.site import Site
from reid_app.geometry.calibration import Calibration
from reid_app.geometry.fitting import calibrations_of
from reid_app.overlap.association import associate
from reid_app.overlap.paths import joined
from reid_app.overlap.recall import SeenSegment, recalled
from reid_app.overlap.samples import KINDS, CameraTrack, CameraView
from reid_app.overlap.splicing import NO_GROUP, inherited_groups, splice, within
from reid_app.records import ClassGroup, Size, TrackSegment, class_group
from reid_app.storage.database import Database
from reid_app.storage.identities import refresh_identities
from reid_app.storage.matches import lock_matches
from reid_app.storage.segments import (
    StoredTrack,
    earliest_start,
    load_tracks,
    next_activity,
    save_group,
    save_segments,
)
from reid_app.storage.views import load_past_views
from reid_app.tracking.line import first_crossing

WINDOW_SECONDS = 300.0
_CONTEXT_SECONDS = 40.0  # more than the longest `return_seconds`
_REVISED_SECONDS = 10.0  # before a new track: the gap that it ends may now be filled
_RECALLED_SEGMENTS = 500  # the latest, among which someone who is back is looked for

_Revision = tuple[StoredTrack, list[TrackSegment]]


def associate_views(site: Site, database: Database, *, since: float | None = None) -> None:
    """Give the views of each object one `overlap_group`, and correct their tracks by each other.

    A live run passes `since`, the earliest time of a sighting that is new.
    """
    if site.overlap.method == "off" and since is not None:
        return
    calibrations = calibrations_of(site)
    cameras, start = list(calibrations), -inf
    if since is not None:
        with database.reading() as connection:
            start = earliest_start(connection, cameras, since - 1) - _REVISED_SECONDS
    while start < inf:
        with database.reading() as connection:
            end = next_activity(connection, cameras, start) + WINDOW_SECONDS
            if end == inf:
                return
            stored = load_tracks(connection, cameras, *_with_context(start, end))
        for group in KINDS:
            own = [track for track in stored if class_group(track.rows[0].object_class) == group]
            revisions = _revise(site, calibrations, own, group, start, end)
            if group == "person" and site.overlap.method != "off":
                revisions = _with_returns(database, cameras, revisions, start)
            if revisions:
                with database.writing() as connection:
                    _save(connection, site, revisions)
        start = end


def _with_context(start: float, end: float) -> tuple[float, float]:
    return start - _CONTEXT_SECONDS, end + _CONTEXT_SECONDS


def _revise(
    site: Site,
    calibrations: Mapping[str, Calibration],
    stored: Sequence[StoredTrack],
    group: ClassGroup,
    start: float,
    end: float,
) -> list[_Revision]:
    """The new segments of each track that was seen in the window."""
    cameras = list(calibrations)
    tracks = [
        CameraTrack(
            cameras.index(one.camera), one.start_time, joined([p.raw for p in one.segments])
        )
        for one in stored
    ]
    views = [
        CameraView(calibrations[name], site.cameras[name].size or _extent(tracks, number))
        for number, name in enumerate(cameras)
    ]
    span = _with_context(start, end)
    found = list(zip(stored, associate(tracks, views, site.overlap, group, span), strict=True))
    groups = inherited_groups(
        (within(one.segments, span[0] - one.start_time, start - one.start_time), fresh)
        for one, fresh in found
    )
    revisions = []
    for one, fresh in found:
        window = start - one.start_time, end - one.start_time
        if within([*one.segments, *fresh], *window):
            fresh = [replace(p, group=groups.get(p.group, -1 - p.group)) for p in fresh]
            revisions.append((one, splice(one.segments, fresh, *window)))
    return revisions


def _with_returns(
    database: Database, cameras: list[str], revisions: list[_Revision], start: float
) -> list[_Revision]:
    """Gives those who are back the group that they had, in this window or an earlier one."""
    seen = [
        SeenSegment(one.group, cameras.index(track.camera), first, last, one.raw.embeddings)
        for track, segments in revisions
        for one in segments
        for first, last in [track.start_time + one.raw.seconds[[0, -1]]]
        if one.group != NO_GROUP
    ]
    if not any(one.group < 0 and one.embeddings is not None for one in seen):
        return revisions
    if start > -inf:  # the first window has no past, only what an earlier matching left
        with database.reading() as connection:
            past = load_past_views(
                connection, cameras, start - MEMORY_SECONDS, start, _RECALLED_SEGMENTS
            )
        seen += [
            SeenSegment(p.group, cameras.index(p.camera), p.first_time, p.last_time, p.embeddings)
            for p in past
        ]
    same = recalled(seen)
    return [
        (track, [replace(one, group=same.get(one.group, one.group)) for one in segments])
        for track, segments in revisions
    ]


def _extent(tracks: Sequence[CameraTrack], camera: int) -> Size:
    """A video's size is not stored; the furthest that its boxes reach stands in."""
    corners = [track.path.boxes[:, 2:].max(axis=0) for track in tracks if track.camera == camera]
    width, height = np.ceil(np.max([(1, 1), *corners], axis=0)).astype(int).tolist()
    return width, height


def _save(connection: Connection, site: Site, revisions: Sequence[_Revision]) -> None:
    """A new group is named by the id of its first sighting, so a second run names it the same."""
    lock_matches(connection)
    former = {row.id: row for track, _ in revisions for row in track.rows}
    saved = []
    for track, segments in revisions:
        camera = site.cameras[track.camera]
        times = [track.start_time + _reference_seconds(segment, camera) for segment in segments]
        ids = save_segments(connection, track, segments, times)
        for sighting_id, segment in zip(ids, segments, strict=False):
            saved.append((track.start_time + segment.raw.seconds[0], sighting_id, segment.group))
    names: dict[int, int] = {}
    for _, sighting_id, group in sorted(saved):
        name = names.setdefault(group, sighting_id) if group < 0 else group
        if sighting_id not in former or name != (former[sighting_id].overlap_group or 0):
            save_group(connection, sighting_id, name)
    earlier = {row.identity for row in former.values() if row.identity}
    refresh_identities(connection, earlier | {sighting_id for _, sighting_id, _ in saved})


def _reference_seconds(segment: TrackSegment, camera: Camera) -> float:
    raw = segment.raw
    crossed = first_crossing(raw, np.array(camera.line)) if camera.line else None
    return crossed.seconds if crossed else float(raw.seconds[[0, -1]].mean())
