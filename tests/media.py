"""Writes video files in the forms that recorders do."""

from fractions import Fraction
from itertools import islice

import av
import numpy as np

TICK = Fraction(1, 1000)


def ramp(count, size=(96, 64)):
    """Frames with a white bar whose width tells their position: see `position_of`."""
    for index in range(count):
        image = np.zeros((size[1], size[0], 3), np.uint8)
        image[:, : 10 + index] = 255
        yield image


def position_of(frame):
    return int((frame.image().mean(axis=(0, 2)) > 128).sum()) - 10


def write_video(
    path,
    images,
    *,
    fps=10,
    seconds=None,
    codec="libx264",
    pixel_format="yuv420p",
    rotation=0,
    audio_first=False,
    metadata=None,
    options=None,
    slices=1,
    pixel_aspect=None,
    format=None,
):
    """`seconds` gives each frame's timestamp; without it they follow `fps`."""
    images = list(images)
    with av.open(str(path), "w", format, options=options) as container:
        container.metadata.update(metadata or {})
        audio = container.add_stream("aac", 8000) if audio_first else None
        tuning = {"crf": "14", "preset": "veryfast", "x265-params": "log-level=none:pools=none"}
        stream = container.add_stream(codec, fps, {**tuning, "g": "10", "slices": str(slices)})
        stream.height, stream.width = images[0].shape[:2]
        stream.pix_fmt = pixel_format
        tick = stream.codec_context.time_base = TICK if seconds else Fraction(1, fps)
        if pixel_aspect:
            stream.codec_context.sample_aspect_ratio = pixel_aspect
        if rotation:
            stream.set_display_rotation(rotation)
        if audio:
            silence = av.AudioFrame.from_ndarray(np.zeros((1, 8000), "f4"), "fltp", "mono")
            silence.sample_rate, silence.pts = 8000, 0
            container.mux(audio.encode(silence) + audio.encode())
        for index, image in enumerate(images):
            frame = av.VideoFrame.from_ndarray(np.ascontiguousarray(image), format="bgr24")
            frame.pts, frame.time_base = round(seconds[index] / tick) if seconds else index, tick
            container.mux(stream.encode(frame))
        container.mux(stream.encode())
    return path


def read_images(path, numbers):
    """The frames with these numbers, counted from 1."""
    with av.open(str(path)) as container:
        frames = enumerate(islice(container.decode(video=0), max(numbers)), start=1)
        return [frame.to_ndarray(format="bgr24") for number, frame in frames if number in numbers]


def split_video(path, folder, keyframes_a_clip):
    """Cut a video into consecutive clips, as a recorder does, without encoding it again."""
    folder.mkdir()
    with av.open(str(path)) as source:
        clips, keyframes = [], 0
        for packet in (packet for packet in source.demux(video=0) if packet.size):
            if packet.is_keyframe and keyframes % keyframes_a_clip == 0:
                clips.append([])
            keyframes += packet.is_keyframe
            clips[-1].append(packet)
        for number, packets in enumerate(clips):
            with av.open(str(folder / f"clip{number}.ts"), "w") as clip:
                stream = clip.add_stream_from_template(source.streams.video[0])
                for packet in packets:
                    packet.stream = stream
                    clip.mux(packet)
    return sorted(folder.iterdir())


def write_late_audio(path, seconds=40):
    """A program stream whose sound begins only after a reader has listed its streams."""
    with av.open(str(path), "w", "mpeg") as container:
        video = container.add_stream("libx264", 10, {"preset": "ultrafast"}, width=96, height=64)
        audio = container.add_stream("mp2", 16000, layout="mono", bit_rate=32000)
        noise = np.random.default_rng(0).integers(0, 255, (10, 64, 96, 3), np.uint8)
        for index in range(10 * seconds):
            frame = av.VideoFrame.from_ndarray(noise[index % 10], format="bgr24")
            frame.pts = index
            container.mux(video.encode(frame))
            if index == 8 * seconds:
                silence = av.AudioFrame.from_ndarray(np.zeros((1, 16000), "i2"), "s16", "mono")
                silence.sample_rate, silence.pts = 16000, 1600 * index
                container.mux(audio.encode(silence) + audio.encode())
        container.mux(video.encode())
    return path


def write_crossing_cars(path, count, *, every_frames, for_frames):
    """A detections file, 640 by 480, in which cars cross from the left in three lanes."""
    lines = [
        f"{every_frames * car + step + 1},-1,{step * 560 // for_frames},{100 + car % 3 * 120},"
        "90,70,0.9,-1,-1,-1\n"
        for car in range(count)
        for step in range(for_frames)
    ]
    path.write_text("".join(lines))
    return path
