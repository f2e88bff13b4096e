"""Writes the demo's folder: two videos, a site file and the truth."""

import csv
import multiprocessing
import signal
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor, wait
from contextlib import contextmanager
from ctypes import Array, c_int
from pathlib import Path

import cv2

from reid_app.demo import DEFAULT_HIDDEN_SHARE
from reid_app.demo.cameras import CAMERAS, FPS
from reid_app.demo.filming import TrueBox, film
from reid_app.demo.traffic import MIN_SECONDS, Vehicle, plan_traffic
from reid_app.errors import InputError

CAMERA_NAMES = ("demo-front", "demo-rear")
DATABASE_FILE = "reid.db"
TRUTH_FILE = "truth.txt"
_SITE_FILE = "site.toml"
_VEHICLES_FILE = "vehicles.csv"
_MAX_SECONDS = 24 * 3600
_SITE = f"""# Written by `reid demo`. The road is rendered, not filmed.
database = "{DATABASE_FILE}"
timezone = "America/Sao_Paulo"

[plates]
region = "br"

[cameras.{CAMERA_NAMES[0]}]
source = "front.mp4"
start = 2026-03-02T08:00:00-03:00
view = "front"

[cameras.{CAMERA_NAMES[1]}]
source = "rear.mp4"
start = 2026-03-02T08:00:00-03:00
view = "rear"

[[links]]
from = "{CAMERA_NAMES[0]}"
to = "{CAMERA_NAMES[1]}"
min_seconds = 2
max_seconds = 15
distance_m = 90
"""

_frames_done: "Array[c_int]"  # by camera; each filming process gets it as it starts


def render_road(
    folder: Path,
    *,
    seconds: float,
    seed: int,
    hidden_share: float = DEFAULT_HIDDEN_SHARE,
    on_progress: Callable[[float], None] | None = None,
) -> Path:
    """Render the road into `folder`, in place of any earlier one, and return its site file.

    `hidden_share` of the vehicles show no readable plate to one of the cameras. `on_progress` is
    told the share that is done.
    """
    check_options(seconds, seed, hidden_share)
    vehicles = plan_traffic(seconds, seed, hidden_share)
    prepare_folder(folder)
    with _writing(folder):
        (folder / _SITE_FILE).write_bytes(_SITE.encode())  # first: it marks the rest as the demo's
        (folder / TRUTH_FILE).unlink(missing_ok=True)  # never left beside another road's videos
        truths = _film_both(folder, vehicles, round(seconds * FPS), on_progress)
        _write_truth(folder, vehicles, truths)
    return folder / _SITE_FILE


def check_options(seconds: float, seed: int, hidden_share: float) -> None:
    if not MIN_SECONDS <= seconds <= _MAX_SECONDS:
        raise InputError(f"the demo lasts {MIN_SECONDS:g} to {_MAX_SECONDS} s, not {seconds:g}")
    if seed < 0:
        raise InputError(f"the demo's seed is 0 or more, not {seed}")
    if not 0 <= hidden_share <= 1:
        raise InputError(f"the share of hidden plates is from 0 to 1, not {hidden_share:g}")


def prepare_folder(folder: Path) -> None:
    """Make the folder, or check that rendering into it would cost nobody a file."""
    site = folder / _SITE_FILE
    with _writing(folder):
        if site.is_file() and site.read_bytes() == _SITE.encode():
            return
        videos = [f"{camera.view}.mp4" for camera in CAMERAS]
        for name in (_SITE_FILE, *videos, TRUTH_FILE, _VEHICLES_FILE):
            if (folder / name).exists():
                raise InputError(
                    f"{folder / name}: the demo would overwrite this file, which it did not write"
                    " or which has been edited; choose another --folder"
                )
        folder.mkdir(parents=True, exist_ok=True)


@contextmanager
def _writing(folder: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise InputError(f"{folder}: cannot be written: {error.strerror}") from error


def _film_both(
    folder: Path,
    vehicles: Sequence[Vehicle],
    frame_count: int,
    on_progress: Callable[[float], None] | None,
) -> list[list[TrueBox]]:
    context = multiprocessing.get_context("spawn")
    done = context.RawArray(c_int, len(CAMERAS))
    with ProcessPoolExecutor(len(CAMERAS), context, _start_process, (done,)) as pool:
        jobs = [
            pool.submit(_film_one, folder, number, vehicles, frame_count)
            for number in range(len(CAMERAS))
        ]
        while True:
            unfinished = wait(jobs, timeout=0.2).not_done
            if on_progress:
                on_progress(sum(done) / (len(CAMERAS) * frame_count))
            if not unfinished:
                return [job.result() for job in jobs]


def _start_process(done: "Array[c_int]") -> None:
    global _frames_done
    _frames_done = done
    signal.signal(signal.SIGINT, signal.SIG_DFL)  # Ctrl-C ends it at once, with no traceback
    cv2.setNumThreads(1)


def _film_one(
    folder: Path, number: int, vehicles: Sequence[Vehicle], frame_count: int
) -> list[TrueBox]:
    def count_frame() -> None:
        _frames_done[number] += 1

    camera = CAMERAS[number]
    return film(folder / f"{camera.view}.mp4", camera, vehicles, frame_count, count_frame)


def _write_truth(folder: Path, vehicles: Sequence[Vehicle], truths: list[list[TrueBox]]) -> None:
    with (folder / TRUTH_FILE).open("w", encoding="utf-8") as file:
        for camera, boxes in enumerate(truths, start=1):
            for box in sorted(boxes):
                print(camera, *box, -1, -1, file=file)
    with (folder / _VEHICLES_FILE).open("w", encoding="utf-8", newline="") as file:
        table = csv.writer(file)
        table.writerow(["id", "plate", "class", "colour", "case"])
        table.writerows((v.id, v.plate, v.object_class, v.colour, v.case) for v in vehicles)
