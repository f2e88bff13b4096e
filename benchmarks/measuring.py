"""Times whole processes."""

import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Sequence
from dataclasses import dataclass


@dataclass(frozen=True)
class Cost:
    wall_seconds: float
    cpu_seconds: float
    peak_mb: float  # of the largest single process
    output: str


def python(*arguments: object) -> list[str]:
    return [sys.executable, *map(str, arguments)]


def measure(*commands: Sequence[str]) -> Cost:
    """Run the commands at the same time; their children count too."""
    with tempfile.TemporaryFile("w+") as output:
        began = time.perf_counter()
        children = [subprocess.Popen(c, stdout=output, stderr=output) for c in commands]
        ends = [os.wait4(child.pid, 0) for child in children]
        wall_seconds = time.perf_counter() - began
        output.seek(0)
        text = output.read()
    if any(status for _, status, _ in ends):
        raise SystemExit(text)
    cpu_seconds = sum(usage.ru_utime + usage.ru_stime for *_, usage in ends)
    return Cost(wall_seconds, cpu_seconds, max(usage.ru_maxrss for *_, usage in ends) / 1024, text)
