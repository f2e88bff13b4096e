"""Decodes on another core, while the caller works on earlier frames."""

import queue
import threading
from collections.abc import Iterator
from contextlib import suppress
from typing import TypeVar

Item = TypeVar("Item")


def read_ahead(items: Iterator[Item], count: int) -> Iterator[Item]:
    """The same items and the same error, made by a thread that is at most `count` ahead."""
    ready: queue.Queue[tuple[Item] | BaseException | None] = queue.Queue(count)
    is_unwanted = threading.Event()

    def produce() -> None:
        try:
            for item in items:
                ready.put((item,))
                if is_unwanted.is_set():
                    return
            ready.put(None)
        except BaseException as error:
            ready.put(error)

    thread = threading.Thread(target=produce, daemon=True)
    thread.start()
    try:
        while isinstance(taken := ready.get(), tuple):
            yield taken[0]
        if taken is not None:
            raise taken
    finally:
        is_unwanted.set()
        while thread.is_alive():
            with suppress(queue.Empty):
                ready.get(timeout=0.01)
