"""One camera's video of the traffic, and where each vehicle truly is in it."""

from collections.abc import Callable, Sequence
from pathlib import Path
from typing import TypeAlias

import av
import cv2
import numpy as np

from reid_app.demo.cameras import FPS, HEIGHT, VIEW_M, WIDTH, RoadCamera
from reid_app.demo.plates import draw_plate, muddied
from reid_app.demo.scenery import render_scenery
from reid_app.demo.sprites import Sprite
from reid_app.demo.traffic import Vehicle
from reid_app.demo.vehicles import build_model
from reid_app.records import Image

TrueBox: TypeAlias = tuple[int, int, int, int, int, int]  # vehicle, frame, x, y, width, height

_MIN_TRUE_SIDE_PX = 12  # a thinner sliver at the picture's edge is not a view of the vehicle
_NOISE_LEVELS = 1.6
_ENCODER_OPTIONS = {"preset": "ultrafast", "crf": "23", "threads": "1"}
_BT601 = 6  # FFmpeg's number for the colour matrix that OpenCV converts with


class Renderer:
    """Draws what a camera sees at any moment."""

    def __init__(self, camera: RoadCamera, vehicles: Sequence[Vehicle]) -> None:
        self._camera = camera
        self._vehicles = [vehicle for vehicle in vehicles if vehicle.passes(camera)]
        self._scenery = render_scenery(camera)
        self._sprites: dict[Vehicle, Sprite] = {}

    def at(self, seconds: float) -> tuple[Image, dict[int, list[int]]]:
        """The picture, and each vehicle's box in it by id, hidden parts included."""
        near, far = VIEW_M
        present = [each for each in self._vehicles if near < self._away_m(each, seconds) < far]
        present.sort(key=lambda each: (each.lane, -self._away_m(each, seconds)))  # hindmost first
        self._sprites = {
            each: self._sprites.get(each) or _make_sprite(each, self._camera) for each in present
        }
        frame, boxes = self._scenery.copy(), {}
        for vehicle, sprite in self._sprites.items():
            sprite.cast_shadow(frame, vehicle.place(seconds))
        for vehicle, sprite in self._sprites.items():
            sprite.draw(frame, vehicle.place(seconds))
            left, top, right, bottom = map(round, sprite.box(vehicle.place(seconds)).tolist())
            if min(right - left, bottom - top) >= _MIN_TRUE_SIDE_PX:
                boxes[vehicle.id] = [left, top, right - left, bottom - top]
        return frame, boxes

    def _away_m(self, vehicle: Vehicle, seconds: float) -> float:
        """Along the road, to its nearer end."""
        x = vehicle.x_at(seconds) - (0 if self._camera.sees_fronts else vehicle.length_m)
        return self._camera.facing * (x - self._camera.position[0])


def film(
    path: Path,
    camera: RoadCamera,
    vehicles: Sequence[Vehicle],
    frame_count: int,
    on_frame: Callable[[], None],
) -> list[TrueBox]:
    scene, truth = Renderer(camera, vehicles), []
    rng = np.random.default_rng(camera.facing + 1)
    # Each frame takes its sensor noise from another place in one tall strip.
    noise = np.rint(rng.standard_normal((2 * HEIGHT, WIDTH)) * _NOISE_LEVELS).astype(np.int8)
    with av.open(str(path), "w") as video:
        stream = video.add_stream("libx264", FPS, _ENCODER_OPTIONS)
        stream.width, stream.height, stream.pix_fmt = WIDTH, HEIGHT, "yuv420p"
        stream.codec_context.colorspace = _BT601
        for number in range(1, frame_count + 1):
            picture, boxes = scene.at((number - 1) / FPS)
            truth += [(vehicle, number, x, y, w, h) for vehicle, (x, y, w, h) in boxes.items()]
            planes: Image = cv2.cvtColor(picture, cv2.COLOR_RGB2YUV_I420)
            grain = noise[rng.integers(HEIGHT) :][:HEIGHT]
            planes[:HEIGHT] = cv2.add(planes[:HEIGHT], grain, dtype=cv2.CV_8U)
            video.mux(stream.encode(av.VideoFrame.from_ndarray(planes, "yuv420p")))
            on_frame()
        video.mux(stream.encode())
    return truth


def _make_sprite(vehicle: Vehicle, camera: RoadCamera) -> Sprite:
    model = build_model(vehicle, front=camera.sees_fronts)
    if not vehicle.has_plate(camera):
        return Sprite(model, None, camera)
    plate = draw_plate(vehicle.plate, two_rows=vehicle.shape == "motorcycle")
    if vehicle.case == "muddy-plate" and not camera.sees_fronts:
        plate = muddied(plate, np.random.default_rng(vehicle.design))
    return Sprite(model, plate, camera)
