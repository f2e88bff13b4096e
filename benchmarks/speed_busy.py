"""The busy case: a real junction in dense traffic, encoded as a road camera would send it.

The clip is played four times over and scaled up from 960x540, so no plate in it can be read. The
second camera is its mirror image.
"""

from pathlib import Path

import av
import cv2
from platformdirs import user_cache_path

from benchmarks import DATA
from reid_app.writing import replacing

CLIP = DATA / "clips" / "detrac-junction.mp4"
_REPEATS = 4
_SIZE = (1920, 1080)
_BITS_PER_SECOND = 4_000_000
_KEYFRAME_SECONDS = 2


def busy_videos() -> list[Path]:
    """Made once, as that takes a minute or two, and kept in the user's cache folder."""
    folder = user_cache_path("reid-app", appauthor=False) / "benchmarks"
    folder.mkdir(parents=True, exist_ok=True)
    paths = [folder / "busy1.mp4", folder / "busy2.mp4"]
    for path, is_mirrored in zip(paths, (False, True), strict=True):
        if not path.exists():
            with replacing(path) as partial:
                _encode(partial, is_mirrored)
    return paths


def _encode(path: Path, is_mirrored: bool) -> None:
    with av.open(str(CLIP)) as source:
        rate = source.streams.video[0].average_rate
        images = [frame.to_ndarray(format="bgr24") for frame in source.decode(video=0)]
    options = {"preset": "veryfast", "bf": "0", "g": str(round(_KEYFRAME_SECONDS * rate))}
    with av.open(str(path), "w", "mp4") as container:
        stream = container.add_stream("libx264", rate, options, width=_SIZE[0], height=_SIZE[1])
        stream.bit_rate, stream.codec_context.thread_count = _BITS_PER_SECOND, 1  # repeatable
        for image in images * _REPEATS:
            shown = cv2.flip(image, 1) if is_mirrored else image
            large = cv2.resize(shown, _SIZE, interpolation=cv2.INTER_CUBIC)
            container.mux(stream.encode(av.VideoFrame.from_ndarray(large, format="bgr24")))
        container.mux(stream.encode())
