"""Between a camera's pixels and the site's world, whose ground is the plane z = 0, in metres."""

from dataclasses import dataclass, replace
from typing import Self

import cv2
import numpy as np

from reid_app.records import Floats

_TINY = 1e-12
_UNDISTORTION_STOP = (cv2.TERM_CRITERIA_COUNT | cv2.TERM_CRITERIA_EPS, 30, 1e-3)
_MAX_ROUND_TRIP_PX = 2.0
_MIN_RAY_SPREAD = 0.01  # two rays under 8 degrees apart fix no depth
_MAX_RAY_MISS_M = 0.12  # a ray that misses the others' meeting point by more has the wrong joint


@dataclass(frozen=True, eq=False)
class Lens:
    intrinsics: Floats
    distortion: Floats

    def straightened(self, pixels: Floats) -> Floats:
        """Where the pixels would be without distortion."""
        if not pixels.size:
            return pixels
        flat = pixels.reshape(-1, 1, 2).astype(np.float64)
        straight = cv2.undistortImagePoints(
            flat, self.intrinsics, self.distortion, None, _UNDISTORTION_STOP
        )
        return np.asarray(straight, dtype=np.float64).reshape(pixels.shape)

    def bent(self, pixels: Floats) -> Floats:
        """The reverse; NaN far outside the picture, where the lens model folds back on itself."""
        if not pixels.size:
            return pixels
        rays = homogeneous(pixels).reshape(-1, 3) @ np.linalg.inv(self.intrinsics).T
        still = np.zeros(3)
        flat, _ = cv2.projectPoints(rays, still, still, self.intrinsics, self.distortion)
        bent = np.asarray(flat, dtype=np.float64).reshape(pixels.shape)
        miss = np.linalg.norm(self.straightened(bent) - pixels, axis=-1, keepdims=True)
        return np.where(miss < _MAX_ROUND_TRIP_PX, bent, np.nan)


@dataclass(frozen=True, eq=False)
class Calibration:
    """Points are `(..., 2)`. One that has no image, such as a pixel of sky, maps to NaN."""

    homography: Floats  # from straightened pixels to the ground
    projection: Floats | None = None  # from the world to straightened pixels
    lens: Lens | None = None

    def facing(self, pixels: Floats) -> Self:
        """Told which side of the horizon is ground: the side that most of these pixels are on.

        A homography means the same with either sign, so it cannot say. A projection can.
        """
        if self.projection is not None or not pixels.size:
            return self
        is_flipped = np.median(homogeneous(pixels) @ self.homography[2]) < 0
        return replace(self, homography=-self.homography) if is_flipped else self

    def to_ground(self, pixels: Floats) -> Floats:
        return _mapped(self.homography, self._straightened(pixels))

    def to_pixels(self, ground_m: Floats) -> Floats:
        pixels = _mapped(np.linalg.inv(self.homography), ground_m)
        return self.lens.bent(pixels) if self.lens else pixels

    def ground_steps(self, pixels: Floats) -> Floats:
        """`(..., 2, 2)`: its columns are the metres that a pixel right and a pixel down cover."""
        here = self.to_ground(pixels)
        return np.stack([self.to_ground(pixels + step) - here for step in np.eye(2)], axis=-1)

    @property
    def centre_m(self) -> Floats:
        """Where the camera is; NaN with only a homography."""
        if self.projection is None:
            return np.full(3, np.nan)
        return -np.linalg.solve(self.projection[:, :3], self.projection[:, 3])

    def rays(self, pixels: Floats) -> Floats:
        """Unit directions from `centre_m` through the pixels; NaN with only a homography."""
        if self.projection is None:
            return np.full((*pixels.shape[:-1], 3), np.nan)
        rays = homogeneous(self._straightened(pixels)) @ np.linalg.inv(self.projection[:, :3]).T
        return np.asarray(rays / np.linalg.norm(rays, axis=-1, keepdims=True))

    def _straightened(self, pixels: Floats) -> Floats:
        return self.lens.straightened(pixels) if self.lens else pixels


def homogeneous(points: Floats) -> Floats:
    return np.concatenate([points, np.ones((*points.shape[:-1], 1))], axis=-1)


def ray_gaps_m(origins: Floats, rays: Floats, other_origins: Floats, other_rays: Floats) -> Floats:
    """How near each line comes to its partner."""
    normals = np.cross(rays, other_rays)
    across = np.abs(((other_origins - origins) * normals).sum(axis=-1))
    return np.asarray(across / np.maximum(np.linalg.norm(normals, axis=-1), _TINY))


def triangulate(origins: Floats, rays: Floats) -> Floats:
    """The points nearest to `(..., views, 3)` rays, of which unseen ones are NaN.

    While more than two rays remain, the one that misses most is set aside if it misses widely.
    """
    used = np.asarray(np.isfinite(rays).all(axis=-1))
    rays, origins = np.nan_to_num(rays), np.nan_to_num(origins)
    across = np.eye(3) - rays[..., :, None] * rays[..., None, :]
    for _ in range(max(rays.shape[-2] - 1, 1)):
        weighted = across * used[..., None, None]
        normal = weighted.sum(axis=-3)
        target = (weighted @ origins[..., None]).sum(axis=-3)
        points = np.linalg.solve(normal + _TINY * np.eye(3), target)[..., 0]
        offsets = weighted @ (points[..., None, :] - origins)[..., None]
        misses = np.linalg.norm(offsets[..., 0], axis=-1)
        is_worst = np.arange(rays.shape[-2]) == misses.argmax(axis=-1)[..., None]
        wrong = is_worst & (misses > _MAX_RAY_MISS_M) & (used.sum(axis=-1, keepdims=True) > 2)
        if not wrong.any():
            break
        used = used & ~wrong
    return np.where(np.linalg.eigvalsh(normal)[..., :1] > _MIN_RAY_SPREAD, points, np.nan)


def _mapped(homography: Floats, points: Floats) -> Floats:
    mapped = homogeneous(points) @ homography.T
    return np.asarray(mapped[..., :2] / np.where(mapped[..., 2:] > _TINY, mapped[..., 2:], np.nan))
