"""Simulated traffic with known truth, for the matching benchmarks and tests.

A vehicle's two sightings share the ref `v<number>`. Embeddings are random vectors, not pictures:
the second camera shifts every colour, and with `opposite_views` it sees features that are a fixed
rotation of the first camera's, so that only a learned metric can compare them.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from string import ascii_uppercase, digits

import numpy as np

from reid_app.config.loading import parse_site
from reid_app.config.site import Site
from reid_app.records import Appearance, Plate, Sighting

START = 1_772_438_400.0  # 2 March 2026, 08:00 UTC
_MISREADS = dict(zip("0O1I2Z5S8B6G4A", "O0I1Z2S5B8G6A4", strict=True))
_FORMAT = (*[ascii_uppercase] * 3, digits, "ABCDEFGHIJ" + digits, digits, digits)
_PAINTS = np.array([(88, 0, 2), (66, 0, -1), (42, 0, -2), (15, 0, 0), (40, 52, 32), (35, 8, -40)])
_PAINT_SHARES = (0.3, 0.25, 0.15, 0.18, 0.07, 0.05)
_CLASSES, _CLASS_SHARES = ("car", "motorcycle", "truck", "bus"), (0.75, 0.13, 0.09, 0.03)
_FEATURES, _TRAITS = 48, 10


@dataclass(frozen=True)
class Traffic:
    vehicles: int
    seed: int = 0
    gap_seconds: float = 3.0  # on average, between vehicles
    seen_once: float = 0.2
    unread: float = 0.0  # the share of sightings with no plate
    misread: float = 0.05  # the share of characters
    embeddings: bool = False
    opposite_views: bool = False
    jam_seconds: float = 0.0  # how much a jam adds to the travel time at its worst

    def sightings(self) -> Iterator[Sighting]:
        random = np.random.default_rng(self.seed)
        left = START + np.cumsum(random.exponential(self.gap_seconds, self.vehicles))
        jam = self.jam_seconds * np.sin(np.pi * (left - START) / (left[-1] - START)) ** 2
        red_light = 40 * (random.random(self.vehicles) < 0.25)
        arrived = left + 45 + jam + red_light + random.gamma(4, 2, self.vehicles)
        classes = random.choice(_CLASSES, self.vehicles, p=_CLASS_SHARES).tolist()
        views = [np.linalg.qr(random.normal(size=(_FEATURES, _TRAITS)))[0] for _ in range(2)]
        for number, times in enumerate(zip(left.tolist(), arrived.tolist(), strict=True)):
            text = "".join(
                kind[int(at * len(kind))]
                for kind, at in zip(_FORMAT, random.random(7), strict=True)
            )
            appearances = self._appearances(random, views) if self.embeddings else (None, None)
            missed = int(random.integers(2)) if random.random() < self.seen_once else None
            for side, (camera, time) in enumerate(zip(("up", "down"), times, strict=True)):
                if side != missed:
                    yield Sighting(
                        *(camera, f"v{number}", time, time - 1, time + 1, classes[number]),
                        plate=self._read(random, text),
                        appearance=appearances[side],
                    )

    def _read(self, random: np.random.Generator, text: str) -> Plate | None:
        hidden, *chances = random.random(len(text) + 1).tolist()
        if hidden < self.unread:
            return None
        characters = list(text)
        for place, chance in enumerate(chances):
            if chance < self.misread:
                any_other = random.choice(list(_FORMAT[place]))
                characters[place] = _MISREADS.get(text[place], any_other)
        return Plate("".join(characters))

    def _appearances(self, random: np.random.Generator, views: list) -> list[Appearance]:
        paint = _PAINTS[random.choice(len(_PAINTS), p=_PAINT_SHARES)] + random.normal(0, (4, 1, 1))
        size, traits = random.normal((5, 0.1), 0.1), random.normal(size=_TRAITS)
        appearances = []
        for side, (gain, cast) in enumerate(((1, (0, 0, 0)), (0.8, (0, 3, 9)))):
            features = views[side * self.opposite_views] @ traits + random.normal(0, 0.7, _FEATURES)
            parts = (
                paint * gain + cast + random.normal(0, (4, 1.5, 1.5)),
                size + random.normal(0, 0.08, 2),
                features / np.linalg.norm(features),
            )
            appearances.append(Appearance("simulated", np.concatenate(parts)))
        return appearances


def two_cameras(**link: object) -> Site:
    """The site that the simulated traffic passes through."""
    settings = {"from": "up", "to": "down", "min_seconds": 20, "max_seconds": 240, **link}
    content = {"cameras": {"up": {}, "down": {}}, "links": [settings]}
    return parse_site(content, folder=Path.cwd(), origin="simulation")
