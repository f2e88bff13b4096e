"""One camera's photos in, its bursts out."""

from collections.abc import Iterable, Iterator
from itertools import chain, pairwise

from reid_app.camera.networks import Networks
from reid_app.camera.presets import BUDGETS
from reid_app.camera.stills.backdrop import Outline
from reid_app.camera.stills.bursts import BURST_SECONDS, Burst
from reid_app.camera.stills.candidates import NEW_TRIGGER_SECONDS
from reid_app.camera.stills.subject import Shot, SubjectFinder
from reid_app.camera.stopwatch import Stopwatch
from reid_app.config.site import Site
from reid_app.plates.repeats import REPEAT_SECONDS
from reid_app.records import Plate
from reid_app.sources.photos import Photo

_FULL_BURST_PHOTOS = 3  # cameras take no more of one vehicle


class StillsPipeline:
    def __init__(self, site: Site, camera: str, networks: Networks, watch: Stopwatch) -> None:
        self._finder = SubjectFinder(networks, site.cameras[camera], BUDGETS[site.preset], watch)
        self.backdrop = self._finder.backdrop
        self._recent: list[Burst] = []
        self._previous: Outline | None = None

    def read(self, photos: Iterable[Photo]) -> Iterator[tuple[Photo, Burst | None]]:
        """Each photo, with the burst that it has joined or begun if a vehicle passes in it.

        They come in order of time. A later call may add to the last bursts of this one.
        """
        outlined = chain(((photo, Outline.of(photo)) for photo in photos), [None])
        for current, following in pairwise(outlined):
            assert current
            photo, outline = current
            around = filter(None, (self._previous, following and following[1]))
            near = [one for one in around if abs(one.time - photo.time) <= REPEAT_SECONDS]
            self._previous = outline
            self._recent = [b for b in self._recent if b.gap_seconds(photo.time) <= REPEAT_SECONDS]
            shot = self._find(photo, outline, near)
            yield photo, self._join(shot, photo.key) if shot else None

    def is_during_burst(self, time: float) -> bool:
        return any(burst.gap_seconds(time) <= BURST_SECONDS for burst in self._recent)

    def _find(self, photo: Photo, outline: Outline, near: list[Outline]) -> Shot | None:
        over = [
            one
            for one in self._recent
            if one.gap_seconds(photo.time) > NEW_TRIGGER_SECONDS
            or len(one.photos) >= _FULL_BURST_PHOTOS
        ]

        def has_had_its_photos(plate: Plate) -> bool:
            return any(burst.has_plate(plate) for burst in over)

        return self._finder.find(photo, outline, near, has_had_its_photos)

    def _join(self, shot: Shot, key: str) -> Burst:
        likeness = {burst: burst.likeness(shot) for burst in self._recent}
        burst = max(likeness, key=likeness.__getitem__, default=None)
        if burst is None or not likeness[burst]:
            self._recent.append(burst := Burst())
        burst.add(shot, key)
        return burst
