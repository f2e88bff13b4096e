"""`reid run` as a whole process, beside decoding alone and beside a plain script.

python -m benchmarks.speed [floor] [plain] [cores] [length] [presets]

`plain` needs RapidOCR; docs/plates.md says how to add it.
"""

import os
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import NamedTuple

import psutil

import reid_app
from benchmarks import DATA
from benchmarks.measuring import Cost, measure, python
from benchmarks.speed_busy import busy_videos
from reid_app.evaluation.pairs import score_track_pairs
from reid_app.evaluation.tracks import read_aicity
from reid_app.vision.detectors import BUILT_IN
from reid_app.vision.weights import fetch

ROAD = DATA / "staged-road"
VIDEOS = [ROAD / "camera1.mp4", ROAD / "camera2.mp4"]
DECODE = "import av, sys\nfor _ in av.open(sys.argv[1]).decode(video=0): pass"
# Weights and input size: Ultralytics' default on a 16:9 frame, and enough for one vehicle's crop.
PLAIN_DETECTORS = {"--detector": (BUILT_IN, (384, 640)), "--plate-detector": ("plate-boxes", 256)}
PAIRED_RUNS = 3
MAX_CAMERA_MB = 450


class Case(NamedTuple):
    name: str
    videos: list[Path]
    arguments: list[object]
    truth: Path | None
    target: float  # time, as a multiple of decoding alone


def cases() -> list[Case]:
    busy = busy_videos()
    return [
        Case("busy junction", busy, [*busy, "--region", "br"], None, 2.5),
        Case("staged road", VIDEOS, [ROAD / "site.toml"], ROAD / "truth.txt", 1.8),
    ]


def pair_f1(truth: Path | None, tracks: Path) -> str:
    if truth is None:
        return ""
    return f"pair F1 {score_track_pairs(read_aicity(truth), read_aicity(tracks)).f1:.3f}"


def run(*arguments: object, truth: Path | None = None) -> tuple[Cost, str]:
    with tempfile.TemporaryDirectory() as folder:
        db, tracks = Path(folder) / "a.db", Path(folder) / "tracks.txt"
        cost = measure(python("-m", "reid_app", "run", *arguments, "--db", db))
        measure(python("-m", "reid_app", "export", "tracks", "--db", db, "-o", tracks))
        return cost, pair_f1(truth, tracks)


def run_plain(videos: list[Path], truth: Path | None) -> tuple[Cost, str]:
    """A user exports the detectors once, so that is not timed."""
    from ultralytics import YOLO
    from ultralytics.utils import LOGGER

    LOGGER.setLevel("ERROR")
    with tempfile.TemporaryDirectory() as folder:
        tracks = Path(folder) / "tracks.txt"
        command = python("-m", "benchmarks.speed_plain", *videos, "--tracks", tracks)
        for flag, (name, size) in PLAIN_DETECTORS.items():
            checkpoint = YOLO(shutil.copy(fetch(name), folder))
            command += [flag, checkpoint.export(format="openvino", imgsz=size)]
        return measure(command), pair_f1(truth, tracks)


def show(name: str, cost: Cost, remark: str = "") -> None:
    times = f"{cost.wall_seconds:7.1f} s {cost.cpu_seconds:7.1f} CPU-s"
    print(f"  {name:22}{times} {cost.peak_mb:6.0f} MB  {remark}", flush=True)


def floor() -> None:
    """Against every frame decoded, in a process for each video."""
    for case in cases():
        print(case.name)
        ratios = []
        for _ in range(PAIRED_RUNS):
            decoding = measure(*(python("-c", DECODE, video) for video in case.videos))
            ours, remark = run(*case.arguments, truth=case.truth)
            show("decoding alone", decoding)
            show("reid run", ours, remark)
            ratios.append(ours.wall_seconds / decoding.wall_seconds)
        print(f"  {statistics.median(ratios):.2f} times decoding alone (target {case.target})")


def plain() -> None:
    for case in cases():
        print(case.name)
        theirs, ours = run_plain(case.videos, case.truth), run(*case.arguments, truth=case.truth)
        show("plain script", *theirs)
        show("reid run", *ours)
        print(
            f"  the script takes {theirs[0].wall_seconds / ours[0].wall_seconds:.1f} times as long"
        )


def cores() -> None:
    """One video on one core, and on all. It needs a system that can pin a process."""
    this = psutil.Process()
    every = this.cpu_affinity()
    for case in cases():
        print(f"{case.name}, first camera")
        seconds, results = [], []
        for allowed in (every[:1], every):
            this.cpu_affinity(allowed)
            with tempfile.TemporaryDirectory() as folder:
                db = Path(folder) / "a.db"
                command = python("-m", "reid_app", "run", case.videos[0], "--region", "br")
                cost = measure([*command, "--db", str(db)])
                results.append(list(reid_app.Results(db).sightings()))
            show(f"on {len(allowed)} of {len(every)} cores", cost)
            seconds.append(cost.wall_seconds)
        gain, is_same = seconds[0] / seconds[1], results[0] == results[1]
        print(f"  {gain:.2f} times as fast; the same results: {is_same}")


def length() -> None:
    """A folder of clips, in which one busy video is repeated."""
    print(f"one busy camera (at most {MAX_CAMERA_MB} MB)")
    for repeats in (1, 10):
        with tempfile.TemporaryDirectory() as folder:
            for number in range(repeats):
                Path(folder, f"{number}.mp4").symlink_to(busy_videos()[0])
            show(f"{repeats} times the length", run(folder, "--region", "br")[0])


def presets() -> None:
    print("presets, on the staged road")
    for preset in ("fast", "balanced", "accurate"):
        show(preset, *run(ROAD / "site.toml", "--preset", preset, truth=ROAD / "truth.txt"))
    show("reid --help", measure(python("-m", "reid_app", "--help")))
    print(f"  the first frame is processed after {seconds_to_first_frame():.1f} s")


def seconds_to_first_frame() -> float:
    """Until the progress bar shows, which it does once the first frame has been processed."""
    with tempfile.TemporaryDirectory() as folder:
        command = python("-m", "reid_app", "run", ROAD / "site.toml", "--db", Path(folder) / "a.db")
        as_on_a_terminal = {
            **os.environ,
            "TTY_COMPATIBLE": "1",
            "TTY_INTERACTIVE": "1",
            "TERM": "xterm",
        }
        began = time.perf_counter()
        with subprocess.Popen(command, stderr=subprocess.PIPE, env=as_on_a_terminal) as child:
            child.stderr.read(1)
            seconds = time.perf_counter() - began
            child.terminate()
            child.stderr.read()
        return seconds


if __name__ == "__main__":
    run(DATA / "clips" / "driveway-rotated.mp4")  # warms the model cache
    for part in (floor, plain, cores, length, presets):
        if part.__name__ in sys.argv[1:] or len(sys.argv) == 1:
            part()
