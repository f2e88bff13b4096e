"""What the online methods remember of someone, to know them again after losing them."""

from collections import deque
from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np

from reid_app.config.overlap import MAX_RETURN_SECONDS, MEMORY_SECONDS
from reid_app.overlap.returns import motion_odds
from reid_app.overlap.samples import TICK_SECONDS, Samples
from reid_app.records import Floats, Ints

YOUNG_TICKS = 30  # for so long, a new target may still turn out to be an old one

_RECENT_TICKS = 8


@dataclass(eq=False)
class Course:
    """Where a target was first seen, and where lately."""

    first_tick: int
    first_m: Floats
    noise: Floats
    walked_m: float = 0.0
    _recent: deque[tuple[int, Floats]] = field(default_factory=lambda: deque(maxlen=_RECENT_TICKS))

    @classmethod
    def begun(cls, samples: Samples, row: int) -> "Course":
        course = cls(int(samples.ticks[row]), samples.ground_m[row], samples.noise[row])
        course._recent.append((course.first_tick, course.first_m))
        return course

    @property
    def last_tick(self) -> int:
        return self._recent[-1][0]

    @property
    def last_m(self) -> Floats:
        return self._recent[-1][1]

    @property
    def velocity(self) -> Floats:
        tick, place_m = self._recent[0]
        return (self.last_m - place_m) / (max(self.last_tick - tick, 1) * TICK_SECONDS)

    @property
    def mean_speed_m_s(self) -> float:
        return self.walked_m / (max(self.last_tick - self.first_tick, 1) * TICK_SECONDS)

    def is_due(self, verdict_ticks: Sequence[int]) -> bool:
        """Whether it has just reached one of these ages."""
        before = self._recent[-2][0] if len(self._recent) > 1 else self.first_tick
        return any(before < self.first_tick + age <= self.last_tick for age in verdict_ticks)

    def is_remembered(self, tick: int, *, is_described: bool) -> bool:
        seconds = (
            MEMORY_SECONDS if is_described else MAX_RETURN_SECONDS + YOUNG_TICKS * TICK_SECONDS
        )
        return (tick - self.last_tick) * TICK_SECONDS <= seconds

    def extend(self, samples: Samples, rows: Ints | list[int]) -> None:
        """With the views of one tick, each counting as far as it is sharp."""
        information = samples.information[rows]
        self.noise = np.linalg.inv(information.sum(axis=0))
        place_m = self.noise @ (information @ samples.ground_m[rows, :, None]).sum(axis=0)[:, 0]
        self._recent.append((int(samples.ticks[rows[0]]), place_m))
        self.walked_m += float(np.hypot(*self.velocity)) * TICK_SECONDS

    def continue_as(self, later: "Course") -> None:
        self._recent, self.noise = later._recent, later.noise
        self.walked_m += later.walked_m


def reappearances(
    samples: Samples, young: Sequence[Course], lost: Sequence[Course]
) -> tuple[Floats, Floats, Floats]:
    """For each young course and each lost one: seconds and metres between, and the log odds."""
    ticks = np.array([c.first_tick for c in young])[:, None] - [c.last_tick for c in lost]
    offsets_m = np.array([c.first_m for c in young])[:, None] - [c.last_m for c in lost]
    noise = np.array([c.noise for c in young])[:, None] + [c.noise for c in lost]
    velocities, seconds = np.array([c.velocity for c in lost]), ticks * TICK_SECONDS
    odds = motion_odds(offsets_m, velocities, noise, seconds, samples.kind)
    return seconds, np.linalg.norm(offsets_m, axis=-1), np.where(ticks > 0, odds, -np.inf)
