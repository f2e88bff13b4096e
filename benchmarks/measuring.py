"""Times whole processes."""

import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass

import psutil

_POLL_SECONDS = 0.1


@dataclass(frozen=True)
class Cost:
    wall_seconds: float
    cpu_seconds: float
    peak_mb: float  # of the largest single process


def python(*arguments: object) -> list[str]:
    return [sys.executable, *map(str, arguments)]


def measure(*commands: Sequence[str]) -> Cost:
    """Run the commands at the same time; their children count too."""
    with tempfile.TemporaryFile("w+") as output:
        began = time.perf_counter()
        children = [subprocess.Popen(c, stdout=output, stderr=output) for c in commands]
        peak_bytes, ends = 0, {}
        while len(ends) < len(children):
            peak_bytes = max(peak_bytes, _largest_descendant_bytes())
            time.sleep(_POLL_SECONDS)
            waited = (os.wait4(c.pid, os.WNOHANG) for c in children if c.pid not in ends)
            ends |= {pid: (status, usage) for pid, status, usage in waited if pid}
        wall_seconds = time.perf_counter() - began
        output.seek(0)
        text = output.read()
    if any(status for status, _ in ends.values()):
        raise SystemExit(text)
    cpu_seconds = sum(usage.ru_utime + usage.ru_stime for _, usage in ends.values())
    return Cost(wall_seconds, cpu_seconds, peak_bytes / 2**20)


def _largest_descendant_bytes() -> int:
    """Sampled, as the kernel's own peak starts from the size of the process that forked."""
    with suppress(psutil.Error):
        children = psutil.Process().children(recursive=True)
        return max((child.memory_info().rss for child in children), default=0)
    return 0
