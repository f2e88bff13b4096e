"""What the online methods have in common: they take one tick at a time, and see no later one."""

from dataclasses import dataclass, field
from typing import Protocol

import numpy as np

from reid_app.overlap.clustering import roots
from reid_app.overlap.samples import Samples
from reid_app.records import Ints


@dataclass(frozen=True, eq=False)
class Step:
    labels: Ints  # of this tick's samples
    renamed: dict[int, int] = field(default_factory=dict)  # young labels that proved to be others


class OnlineMethod(Protocol):
    def step(self, now: Samples) -> Step:
        """Label the samples of the next tick that has any. Labels count from 0."""


def replayed(method: OnlineMethod, samples: Samples) -> Ints:
    """The labels of finished tracks. Unlike on a live site, a renaming reaches back in time."""
    labels, renamed = np.zeros(len(samples), dtype=np.int64), dict[int, int]()
    for _, rows in samples.by_tick():
        step = method.step(samples[rows])
        labels[rows] = step.labels
        renamed |= step.renamed
    parents = np.arange(max([labels.max(), *renamed]) + 1)
    parents[list(renamed)] = list(renamed.values())
    return roots(parents)[labels]


class RecentSamples:
    """The last few ticks. A sample keeps its serial number while its row moves up."""

    samples: Samples

    def __init__(self, ticks: int) -> None:
        self._ticks = ticks
        self._count = 0

    def add(self, now: Samples) -> Ints:
        """Gives the serial numbers of the new samples."""
        if self._count:
            kept = np.searchsorted(self.samples.ticks, now.ticks[0] - self._ticks)
            self.samples = Samples.joined([self.samples[int(kept) :], now])
        else:
            self.samples = now
        self._count += len(now)
        return np.arange(self._count - len(now), self._count)

    def rows(self, serials: Ints) -> Ints:
        """-1 for those that are no longer kept."""
        return np.maximum(serials - (self._count - len(self.samples)), -1)
