"""`reid run` as a whole process, beside a plain script and beside decoding alone.

python -m benchmarks.speed [compare] [presets] [scale]

`compare` needs RapidOCR; docs/plates.md says how to add it.
"""

import os
import shutil
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from benchmarks import DATA
from benchmarks.measuring import Cost, measure, python
from reid_app.evaluation.pairs import score_track_pairs
from reid_app.evaluation.tracks import read_aicity
from reid_app.vision.detectors import BUILT_IN
from reid_app.vision.weights import fetch
from tests.media import read_images, write_video

ROAD = DATA / "staged-road"
VIDEOS = [ROAD / "camera1.mp4", ROAD / "camera2.mp4"]
STREET = DATA / "clips" / "street.mp4"
DECODE = "import av, sys\nfor _ in av.open(sys.argv[1]).decode(video=0): pass"
# Weights and input size: Ultralytics' default on a 16:9 frame, and enough for one vehicle's crop.
PLAIN_DETECTORS = {"--detector": (BUILT_IN, (384, 640)), "--plate-detector": ("plate-boxes", 256)}
EMPTY_FRAMES, TENTH_FRAMES, TENTH_START = 61, 183, 76  # of the staged road's first camera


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


def compare() -> None:
    cases = {
        "staged road": (VIDEOS, [ROAD / "site.toml"], ROAD / "truth.txt"),
        "street clip": ([STREET], [STREET], None),
    }
    for name, (videos, inputs, truth) in cases.items():
        print(name)
        plain, ours = run_plain(videos, truth), run(*inputs, truth=truth)
        decoding = measure(*(python("-c", DECODE, video) for video in videos))
        show("plain script", *plain)
        show("reid run", *ours)
        show("decoding alone", decoding)
        for label, cost in (("plain script", plain[0]), ("decoding alone", decoding)):
            print(f"  CPU time, reid run / {label}: {ours[0].cpu_seconds / cost.cpu_seconds:.2f}")


def presets() -> None:
    print("presets, on the staged road")
    for preset in ("fast", "balanced", "accurate"):
        show(preset, *run(ROAD / "site.toml", "--preset", preset, truth=ROAD / "truth.txt"))
    show("reid --help", measure(python("-m", "reid_app", "--help")))
    print(f"  the first frame is looked at after {seconds_to_first_frame():.1f} s")


def seconds_to_first_frame() -> float:
    """Until the progress bar shows, which it does once the first frame has been looked at."""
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


def scale() -> None:
    """Folders of clips from the first camera: longer by repeating it, quieter by an empty road."""
    with tempfile.TemporaryDirectory() as scratch:
        images = read_images(VIDEOS[0], range(1, TENTH_START + TENTH_FRAMES))
        empty = write_video(Path(scratch) / "empty.mp4", images[:EMPTY_FRAMES], fps=25)
        busy = write_video(Path(scratch) / "busy.mp4", images[-TENTH_FRAMES:], fps=25)
        del images
        cases = {
            "73 s of video": [VIDEOS[0]],
            "ten times the length": [VIDEOS[0]] * 10,
            "a tenth with traffic": [busy] + [empty] * 27,
            "ten times the traffic": [busy] * 10,
        }
        print("one camera")
        for name, clips in cases.items():
            (folder := Path(scratch) / name).mkdir()
            for number, clip in enumerate(clips):
                (folder / f"{number}.mp4").symlink_to(clip)
            show(name, run(folder, "--region", "br")[0])


if __name__ == "__main__":
    run(DATA / "clips" / "driveway-rotated.mp4")  # warms the model cache
    for part in (compare, presets, scale):
        if part.__name__ in sys.argv[1:] or len(sys.argv) == 1:
            part()
