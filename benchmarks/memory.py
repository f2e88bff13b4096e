"""Memory over 24 simulated hours of a live site, in one process with the real networks.

Two cameras see a few seconds of the staged road every quarter of an hour, and a frame of the empty
road now and then between. Sightings are stored, matched and expired as in a live run.
"""

import tempfile
from collections.abc import Iterator
from datetime import UTC
from itertools import takewhile
from pathlib import Path

import psutil

from benchmarks.speed import VIDEOS
from reid_app.camera.describing import Origin
from reid_app.camera.networks import Networks
from reid_app.camera.pipeline import CameraPipeline
from reid_app.camera.stopwatch import Stopwatch
from reid_app.config.loading import parse_site
from reid_app.pipeline.joining.site import join_sightings
from reid_app.sources.footage import open_footage
from reid_app.sources.frames import Frame
from reid_app.storage.database import Database
from reid_app.storage.retention import apply_retention
from reid_app.storage.sightings import add_sightings

START_TIME = 1.8e9
ROUND_SECONDS, TRAFFIC_SECONDS, QUIET_STEP_SECONDS, FPS = 900, 6, 60, 25
SITE = {
    "plates": {"region": "br"},
    "retention": {"pictures_days": 0.25},
    "cameras": {"a": {}, "b": {}},
    "links": [{"from": "a", "to": "b", "min_seconds": 2, "max_seconds": 15}],
}


def one_round(clip: list[Frame], start_seconds: float) -> Iterator[Frame]:
    quiet = range(TRAFFIC_SECONDS + 1, ROUND_SECONDS, QUIET_STEP_SECONDS)
    for seconds, frame in [(f.seconds, f) for f in clip] + [(s, clip[0]) for s in quiet]:
        yield Frame(
            round((start_seconds + seconds) * FPS) + 1, start_seconds + seconds, frame.pixels
        )


def main() -> None:
    site = parse_site(SITE, folder=Path(), origin="site")
    frames = open_footage(str(VIDEOS[0]), None, UTC).frames()
    clip = [
        f for f in takewhile(lambda f: f.seconds < TRAFFIC_SECONDS, frames) if f.number % 4 == 1
    ]
    networks = Networks(site, site.cameras["a"], threads=1)
    origins = [
        Origin(name, site.cameras[name], START_TIME + 8 * n, name) for n, name in enumerate("ab")
    ]
    cameras = [
        CameraPipeline(site, origin, clip[0].size, networks, Stopwatch()) for origin in origins
    ]
    megabytes, count = {}, 0
    with tempfile.TemporaryDirectory() as folder, Database(Path(folder) / "a.db") as database:
        join_sightings(site, database)
        for seconds in range(0, 24 * 3600, ROUND_SECONDS):
            new = [s for c in cameras for frame in one_round(clip, seconds) for s in c.feed(frame)]
            with database.writing() as connection:
                count += add_sightings(connection, new)
            join_sightings(site, database, since=START_TIME + seconds)
            apply_retention(database, site.retention, START_TIME + seconds)
            hours, rest = divmod(seconds + ROUND_SECONDS, 3600)
            if not rest and hours % 4 == 0:
                megabytes[hours] = psutil.Process().memory_info().rss / 2**20
                print(f"hour {hours:2}: {megabytes[hours]:.0f} MB, {count} sightings", flush=True)
    print(f"hour 24 against hour 4: {megabytes[24] / megabytes[4]:.3f}")


if __name__ == "__main__":
    main()
