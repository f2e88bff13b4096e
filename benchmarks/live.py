"""The staged road replayed through an RTSP server, beside the batch run of the same files.

python -m benchmarks.live [PAIRS]    more pairs of cameras show how many the machine sustains
"""

import statistics
import sys
import tempfile
import time
from pathlib import Path

import psutil
from sqlalchemy import func, select

import reid_app
from benchmarks.speed import ROAD, VIDEOS
from reid_app.storage.database import Database
from reid_app.storage.tables.matches import matches
from reid_app.storage.tables.operations import camera_health, outages
from reid_app.storage.tables.sightings import sightings
from tests.databases import free_port
from tests.servers import live_run, rtsp_server, rtsp_url

MAX_SECONDS = 150
SAME_PASSAGE_SECONDS = 0.7


def site_file(port: int, pairs: int) -> str:
    cameras = (f'[cameras.c{n}]\nsource = "{rtsp_url(port, n)}"' for n in range(2 * pairs))
    window = "min_seconds = 2\nmax_seconds = 15"
    links = (f'[[links]]\nfrom = "c{2 * n}"\nto = "c{2 * n + 1}"\n{window}' for n in range(pairs))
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


def main(pairs: int) -> None:
    with tempfile.TemporaryDirectory() as scratch, Database(Path(scratch) / "reid.db") as database:
        folder, port = Path(scratch), free_port()
        reid_app.run(ROAD / "site.toml", db=folder / "batch.db")
        (folder / "site.toml").write_text(site_file(port, pairs))
        with rtsp_server(port, *VIDEOS * pairs), live_run(folder, "site.toml") as run:
            began = time.monotonic()
            delays = watch(database, 2 * pairs)
            workers = psutil.Process(run.pid).children()
            cores = sum(sum(w.cpu_times()[:2]) for w in workers) / (time.monotonic() - began)
            megabytes = max(worker.memory_info().rss for worker in workers) / 2**20
        with database.reading() as connection:
            frames = map(func.sum, camera_health.c["frames_received", "frames_dropped"])
            received, dropped = connection.execute(select(*frames)).one()
        batch, live = accepted(folder / "batch.db", "camera1"), accepted(folder / "reid.db", "c0")
    shared = sum(
        any(max(abs(a - c), abs(b - d)) < SAME_PASSAGE_SECONDS for c, d in live) for a, b in batch
    )
    print(f"{2 * pairs} cameras: {cores / 2 / pairs:.2f} cores and {megabytes:.0f} MB each")
    print(f"{dropped} of {received} frames dropped")
    print(f"batch {len(batch)} matches, live {len(live)}, the same {shared}")
    for method in ("plate", "appearance"):
        waits = [seconds for (_, by), seconds in delays.items() if by == method] or [float("nan")]
        print(f"by {method}: median {statistics.median(waits):.1f} s, at most {max(waits):.1f} s")


if __name__ == "__main__":
    main(int(sys.argv[1]) if len(sys.argv) > 1 else 1)
