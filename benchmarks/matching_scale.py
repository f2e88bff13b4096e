"""Time and memory of `reid match` on simulated plate logs, and the cost of a live call.

`python -m benchmarks.matching_scale [SIGHTINGS]` runs a tenth of the size too, at the same rate
of traffic: a week's for 1,000,000 sightings.
"""

import resource
import subprocess
import sys
import tempfile
import time
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from pathlib import Path

from sqlalchemy import func, select

from benchmarks.matching_traffic import Traffic, two_cameras
from reid_app.pipeline.joining.matching import match_site
from reid_app.storage.database import Database
from reid_app.storage.sightings import add_sightings
from reid_app.storage.site import save_site
from reid_app.storage.tables.matches import matches
from reid_app.storage.tables.sightings import sightings

_SIGHTINGS_EACH = 1.8  # a fifth of vehicles are seen once
_GAP_SECONDS = 7 * 86400 / (1_000_000 / _SIGHTINGS_EACH)
_LIVE_CALLS = 10
_SITE = """
cameras = { up = {}, down = {} }
links = [{ from = "up", to = "down", min_seconds = 20, max_seconds = 240 }]
"""


def fill(path: Path, count: int) -> None:
    traffic = Traffic(round(count / _SIGHTINGS_EACH), gap_seconds=_GAP_SECONDS, misread=0.09)
    with Database(path) as database, database.writing() as connection:
        save_site(connection, two_cameras())
        add_sightings(connection, traffic.sightings())


def measure(path: Path) -> tuple[float, float, float, float, float]:
    """CPU and wall seconds, peak megabytes, CPU seconds of a live call, and F1."""
    site = two_cameras()
    site_file = path.with_suffix(".toml")
    site_file.write_text(_SITE, encoding="utf-8")
    command = [sys.executable, "-m", "reid_app", "match", site_file, "--db", path]
    wall = time.perf_counter()
    subprocess.run(command, check=True, stdout=subprocess.DEVNULL)
    wall, usage = time.perf_counter() - wall, resource.getrusage(resource.RUSAGE_CHILDREN)
    cpu, megabytes = usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024
    with Database(path) as database:
        with database.reading() as connection:
            now = connection.scalar(select(func.max(sightings.c.time))).timestamp()
        live = time.process_time()
        for _ in range(_LIVE_CALLS):
            match_site(site, database, since=now - 120)
        live = (time.process_time() - live) / _LIVE_CALLS
        return cpu, wall, megabytes, live, _f1(database)


def _f1(database: Database) -> float:
    first, second = sightings.alias(), sightings.alias()
    accepted = select(func.count()).select_from(matches).where(matches.c.status == "accepted")
    right = (
        accepted.join(first, first.c.id == matches.c.from_id)
        .join(second, second.c.id == matches.c.to_id)
        .where(first.c.ref == second.c.ref)
    )
    twice = select(func.count() - func.count(sightings.c.ref.distinct()))
    with database.reading() as connection:
        found, correct, true = map(connection.scalar, (accepted, right, twice))
    return 2 * correct / (found + true)


def main() -> None:
    largest = int(sys.argv[1]) if len(sys.argv) > 1 else 1_000_000
    print(f"{'sightings':>10}{'CPU s':>8}{'wall s':>8}{'MB':>6}{'live call, ms':>15}{'F1':>8}")
    costs = []
    for count in (largest // 10, largest):
        # A process for each step, so that the peak memory is the match's own.
        pool = ProcessPoolExecutor(1, get_context("spawn"), max_tasks_per_child=1)
        with tempfile.TemporaryDirectory() as scratch, pool:
            path = Path(scratch) / "scale.db"
            pool.submit(fill, path, count).result()
            cpu, wall, megabytes, live, f1 = pool.submit(measure, path).result()
        print(f"{count:10}{cpu:8.1f}{wall:8.1f}{megabytes:6.0f}{live * 1000:15.0f}{f1:8.4f}")
        costs.append(cpu)
    print(f"Ten times the sightings cost {costs[1] / costs[0]:.1f} times the CPU")


if __name__ == "__main__":
    main()
