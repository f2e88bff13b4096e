"""Time spent in each stage, for `reid run --profile`."""

import time
from collections import defaultdict
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import TypeVar

Item = TypeVar("Item")


class Stopwatch:
    def __init__(self) -> None:
        self.seconds: defaultdict[str, float] = defaultdict(float)

    @contextmanager
    def stage(self, name: str) -> Iterator[None]:
        began = time.perf_counter()
        try:
            yield
        finally:
            self.seconds[name] += time.perf_counter() - began

    def timing(self, name: str, items: Iterable[Item]) -> Iterator[Item]:
        """The same items, with the time taken to produce each counted."""
        began = time.perf_counter()
        for item in items:
            self.seconds[name] += time.perf_counter() - began
            yield item
            began = time.perf_counter()
