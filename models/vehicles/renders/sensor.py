"""What a camera does to light: exposure, cast, tone curve, blur, noise and compression."""

import cv2
import numpy as np

from models.vehicles.renders.daylight import Place, noise
from models.vehicles.renders.materials import REGIONS
from reid_app.demo.cameras import GAMMA, linear
from reid_app.records import Floats, Image
from reid_app.vision.images import decode_image, scaled_size, size_of

_TINY_SHARE = 0.2  # of pictures only a few dozen pixels wide


def develop(light: Floats, place: Place, rng: np.random.Generator) -> Image:
    """A BGR picture, exposed partly for the scene and partly for the vehicle."""
    metered = rng.uniform(0.1, 0.55)
    level = (1 - metered) * 0.17 * place.daylight.mean() + metered * light[::4, ::4].mean()
    balance = (place.daylight.mean() / place.daylight) ** rng.uniform(0.3, 1)
    cast = np.exp(rng.normal(0, 0.05) * np.array([1, 0, -1]) + rng.normal(0, 0.02, 3))
    gain = balance * cast * 0.21 / level * np.exp(rng.normal(0, 0.28))
    exposed = np.maximum(light * gain.astype(np.float32), 0)
    toned = cv2.sqrt(exposed / cv2.sqrt(1 + np.float32(rng.uniform(0.4, 1)) * exposed * exposed))
    picture = cv2.convertScaleAbs(toned, alpha=255)
    levels = np.linspace(0, 1, 256) ** rng.uniform(0.82, 1.15)
    levels += rng.uniform(-0.1, 0.5) * (levels**2 * (3 - 2 * levels) - levels)
    haze = rng.uniform(-0.04, 0.05) if rng.random() < 0.75 else rng.uniform(0.05, 0.2)
    picture = cv2.LUT(picture, np.clip(255 * (haze + (1 - haze) * levels), 0, 255).astype(np.uint8))
    drab = cv2.cvtColor(cv2.cvtColor(picture, cv2.COLOR_RGB2GRAY), cv2.COLOR_GRAY2BGR)
    saturation = rng.uniform(0.8, 1.4)
    return cv2.addWeighted(
        cv2.cvtColor(picture, cv2.COLOR_RGB2BGR), saturation, drab, 1 - saturation, 0
    )


def degrade(picture: Image, rng: np.random.Generator) -> bytes:
    """The picture as a JPEG."""
    picture = cv2.GaussianBlur(picture, (0, 0), rng.uniform(0.45, 0.8))
    if rng.random() < 0.1:
        picture = cv2.blur(picture, (int(rng.integers(1, 5)), int(rng.integers(1, 5))))
    scale = rng.uniform(0.12, 0.4) if rng.random() < _TINY_SHARE else min(rng.uniform(0.5, 1.5), 1)
    picture = cv2.resize(
        picture, scaled_size(size_of(picture), scale), interpolation=cv2.INTER_AREA
    )
    if rng.random() < 0.5:
        amount = rng.uniform(0, 1)
        picture = cv2.addWeighted(
            picture, 1 + amount, cv2.GaussianBlur(picture, (0, 0), 1.5), -amount, 0
        )
    if rng.random() < 0.3:
        grain = rng.standard_normal(picture.shape[:2], np.float32)[..., None] * rng.uniform(1, 6)
        picture = np.clip(picture + grain, 0, 255).astype(np.uint8)
    encoded = cv2.imencode(".jpg", picture, [cv2.IMWRITE_JPEG_QUALITY, int(rng.integers(40, 96))])[
        1
    ]
    return encoded.tobytes()


def at_night(picture: Image, regions: Image, rng: np.random.Generator, *, front: bool) -> Image:
    """A daylight picture darkened, tinted by dusk or by street lamps, and with its lamps lit."""
    size = (160, round(160 * picture.shape[0] / picture.shape[1]))
    light, regions = linear(cv2.resize(picture, size)), cv2.resize(regions, size, interpolation=0)
    warmth = np.array([-1, -0.15, 0.8]) * rng.uniform(-1.4, 1.4)  # blue, green, red
    dusk = light ** rng.uniform(0.5, 1) * np.exp(warmth) * rng.uniform(0.01, 0.09)
    beam = np.array([rng.uniform(0.1, 0.9), rng.uniform(0.45, 0.9), 1])
    lamp = beam if front else np.array([0.02, rng.uniform(0.02, 0.1), 1])
    lit = (regions == REGIONS.index("lamp")).astype(np.float32)
    glow = sum(cv2.GaussianBlur(lit, (0, 0), rng.uniform(0.5, 1.5) * reach) for reach in (2, 7))
    glare = np.clip(noise(rng, size[::-1]), 0, 1) ** 2 * (regions == 0) * rng.random() ** 3
    light = dusk + glow[..., None] * lamp * rng.uniform(0.5, 4) + glare[..., None] * beam
    toned = (255 * light.clip(0, 1) ** (1 / GAMMA)).astype(np.uint8)
    return decode_image(degrade(toned, rng))
