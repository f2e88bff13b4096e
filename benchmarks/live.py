"""Videos replayed through an RTSP server, as live cameras.

python -m benchmarks.live staged [CAMERAS]   beside the batch run of the same files
python -m benchmarks.live busy [CAMERAS]     how many cameras the machine sustains in dense traffic
"""

import argparse
import statistics
import tempfile
import time
from pathlib import Path

import psutil
from sqlalchemy import func, select

import reid_app
from benchmarks.speed import ROAD, VIDEOS
from benchmarks.speed_busy import busy_videos
from reid_app.storage.database import Database
from reid_app.storage.tables.matches import matches
from reid_app.storage.tables.operations import camera_health, outages
from reid_app.storage.tables.sightings import sightings
from tests.databases import free_port
from tests.servers import live_run, rtsp_server, rtsp_url

MAX_SECONDS = 150
SAME_PASSAGE_SECONDS = 0.7


def site_file(port: int, count: int) -> str:
    cameras = (f'[cameras.c{n}]\nsource = "{rtsp_url(port, n)}"' for n in range(count))
    window = "min_seconds = 2\nmax_seconds = 15"
    links = (f'[[links]]\nfrom = "c{n - 1}"\nto = "c{n}"\n{window}' for n in range(1, count, 2))
    return "\n".join(['[plates]\nregion = "br"', *cameras, *links])


def watch(database: Database, cameras: int) -> dict[tuple[int, str], float]:
    """Until the streams end: how long after leaving the second camera each match appeared."""
    delays: dict[tuple[int, str], float] = {}
    arrivals = select(matches.c.id, matches.c.method, sightings.c.last_time).join(
        sightings, sightings.c.id == matches.c.to_id
    )
    for _ in range(MAX_SECONDS * 4):
        with database.reading() as connection:
            for match_id, method, left in connection.execute(arrivals):
                delays.setdefault((match_id, method), time.time() - left.timestamp())
            if connection.scalar(select(func.count(outages.c.camera.distinct()))) == cameras:
                break
        time.sleep(0.25)
    return delays


def accepted(location: Path, camera: str) -> list[tuple[float, float]]:
    """Each match's two times, counted from the first match's, as the clocks differ."""
    found = reid_app.Results(location).matches()
    rows = [m for m in found if m["status"] == "accepted" and m["from_camera"] == camera]
    ends = ("from_time", "to_time")
    return [tuple((row[end] - rows[0][end]).total_seconds() for end in ends) for row in rows]


def replay(folder: Path, videos: list[Path], count: int) -> dict[tuple[int, str], float]:
    port = free_port()
    (folder / "site.toml").write_text(site_file(port, count))
    with Database(folder / "reid.db") as database:
        with rtsp_server(port, *(videos * count)[:count]), live_run(folder, "site.toml") as run:
            began = time.monotonic()
            delays = watch(database, count)
            workers = psutil.Process(run.pid).children()
            cores = sum(sum(w.cpu_times()[:2]) for w in workers) / (time.monotonic() - began)
            megabytes = max(worker.memory_info().rss for worker in workers) / 2**20
        with database.reading() as connection:
            frames = map(func.sum, camera_health.c["frames_received", "frames_dropped"])
            received, dropped = connection.execute(select(*frames)).one()
            seen = connection.scalar(select(func.count()).select_from(sightings))
    print(f"{count} cameras: {cores / count:.2f} cores and {megabytes:.0f} MB each")
    print(f"{dropped} of {received} frames dropped; {seen / count:.0f} sightings a camera")
    return delays


def compare_with_batch(folder: Path, delays: dict[tuple[int, str], float]) -> None:
    reid_app.run(ROAD / "site.toml", db=folder / "batch.db")
    batch, live = accepted(folder / "batch.db", "camera1"), accepted(folder / "reid.db", "c0")
    shared = sum(
        any(max(abs(a - c), abs(b - d)) < SAME_PASSAGE_SECONDS for c, d in live) for a, b in batch
    )
    print(f"batch {len(batch)} matches, live {len(live)}, the same {shared}")
    for method in ("plate", "appearance"):
        waits = [seconds for (_, by), seconds in delays.items() if by == method] or [float("nan")]
        print(f"by {method}: median {statistics.median(waits):.1f} s, at most {max(waits):.1f} s")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("case", choices=("staged", "busy"))
    parser.add_argument("cameras", type=int, nargs="?", default=2)
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        if options.case == "busy":
            replay(Path(scratch), busy_videos(), options.cameras)
        else:
            compare_with_batch(Path(scratch), replay(Path(scratch), VIDEOS, options.cameras))


if __name__ == "__main__":
    main()
