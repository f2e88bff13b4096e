"""Holds tracks that have ended until no later track can continue them."""

from reid_app.config.tracking import TrackingSettings
from reid_app.tracking.coupling import is_same_vehicle, united
from reid_app.tracking.merging import MIN_FRAGMENT_BOXES, RIPE_SECONDS, find_joins
from reid_app.tracking.track import Track
from reid_app.tracking.tracklets import Tracklet, tracklet_of
from reid_app.tracking.zones import Scene


class Endings:
    def __init__(self, settings: TrackingSettings, scene: Scene) -> None:
        self._merging = "merging" in settings.parts
        self._max_gap_seconds = settings.max_hidden_seconds
        self._scene = scene
        self._waiting: list[Track] = []

    def __len__(self) -> int:
        return len(self._waiting)

    def add(self, tracks: list[Track]) -> None:
        self._waiting += tracks

    def merge(self, live: list[Track], seconds: float) -> list[Track]:
        """Join each track that has just ripened to the one it continues; return those left live."""
        begun = [track for track in self._waiting + live if not track.settled]
        ripe = [track for track in begun if seconds - track.path[0].seconds >= RIPE_SECONDS]
        absorbed = set()
        if ripe and self._merging:
            # Tracks not yet ripe take part, so that a ripe one cannot take their predecessor.
            ended = self._waiting + [track for track in live if track.misses]
            joins = find_joins(ended, begun, self._scene, self._max_gap_seconds)
            for earlier, later in sorted(joins, key=lambda join: join[1].path[0].frame):
                if later in ripe:
                    later.continue_from(earlier)
                    absorbed.add(earlier)
        for track in ripe:
            track.settled = True
        self._waiting = [track for track in self._waiting if track not in absorbed]
        return [track for track in live if track not in absorbed]

    def release(self, seconds: float, live: list[Track]) -> list[Tracklet]:
        """The tracks that are final, less those that were a part of another vehicle."""
        done = [track for track in self._waiting if self._is_final(track, seconds)]
        self._waiting = [track for track in self._waiting if track not in done]
        tracklets = []
        for row, track in enumerate(done):
            others = done[row + 1 :] + self._waiting + live if self._merging else []
            if whole := next((other for other in others if is_same_vehicle(track, other)), None):
                whole.absorb(track, united(whole.path, track.path))
            else:
                tracklets.append(tracklet_of(track, self._scene))
        return tracklets

    def _is_final(self, track: Track, seconds: float) -> bool:
        return track.settled and (
            not self._merging
            or len(track.path) < MIN_FRAGMENT_BOXES
            or seconds - track.last.seconds > self._max_gap_seconds + RIPE_SECONDS
            or track.has_left
        )
