"""The `[cameras.NAME.calibration]` section."""

from typing import Annotated, Any, Literal, Self, TypeAlias

import numpy as np
from pydantic import AfterValidator, BeforeValidator, Field, field_validator, model_validator

from reid_app.config.base import AnyCase, Section

Rows: TypeAlias = tuple[tuple[float, ...], ...]
Fit: TypeAlias = Literal["least_squares", "ransac", "lmeds", "prosac"]

_METRES = {"m": 1.0, "cm": 0.01, "mm": 0.001}
_DISTORTION_LENGTHS = (0, 4, 5, 8, 12, 14)  # OpenCV's lens models
_ROTATION_TOLERANCE = 0.01  # admits a rotation copied with three decimals
_MIN_SINGULAR_RATIO = 1e-9  # once rows and columns are scaled alike
_MIN_POINT_SPREAD = 1e-3  # across the points' line, against along it


def is_singular(matrix: Any) -> bool:
    """Whatever its units: pixels and millimetres make a sound matrix look badly conditioned."""
    scaled = np.array(matrix, dtype=np.float64)
    for axis in (0, 1):
        scaled /= np.maximum(np.abs(scaled).max(axis=axis, keepdims=True), np.finfo(float).tiny)
    strengths = np.linalg.svd(scaled, compute_uv=False)
    return bool(strengths[-1] <= strengths[0] * _MIN_SINGULAR_RATIO)


def _shaped(rows: int, columns: int) -> BeforeValidator:
    """A matrix may be written as rows, or as one list of all its numbers."""

    def reshape(given: object) -> object:
        try:
            matrix = np.array(given, dtype=np.float64)
        except (TypeError, ValueError):
            matrix = np.zeros(0)
        if matrix.shape not in ((rows, columns), (rows * columns,)):
            raise ValueError(f"expected {rows} rows of {columns} numbers")
        return matrix.reshape(rows, columns).tolist()

    return BeforeValidator(reshape)


def _invertible(matrix: Rows) -> Rows:
    if is_singular(np.array(matrix)[:, :3]):
        raise ValueError("the matrix is singular; check for a repeated or missing row")
    return matrix


def _flattened(given: object) -> object:
    """OpenCV prints vectors as one row or one column."""
    if isinstance(given, list) and all(isinstance(row, list) for row in given):
        return [value for row in given for value in row]
    return given


Invertible = Annotated[Rows, _shaped(3, 3), AfterValidator(_invertible)]
_Vector = Annotated[tuple[float, ...], BeforeValidator(_flattened)]


class CalibrationSettings(Section):
    """One of: `points`; `projection`; or `K`, `R` and `t`. The ground is the plane z = 0."""

    points: Rows | None = None
    """Four or more of `[pixel x, pixel y, ground x, ground y]`, the surest first."""
    fit: Annotated[Fit, AnyCase] = "least_squares"
    """How a homography is fitted to `points`. The others set wrong pairs aside."""
    projection: Annotated[Rows, _shaped(3, 4), AfterValidator(_invertible)] | None = None
    """The 3 by 4 matrix from the world to pixels."""
    intrinsics: Invertible | None = Field(default=None, alias="K")
    """Focal lengths and principal point, in pixels."""
    rotation: _Vector | None = Field(default=None, alias="R")
    """From the world's axes to the camera's: a matrix, or a rotation vector."""
    translation: _Vector | None = Field(default=None, alias="t")
    """The world's origin, in the camera's axes."""
    distortion: _Vector = ()
    """OpenCV's `k1, k2, p1, p2`, and optionally `k3` and the rest. Needs `K`."""
    units: Annotated[Literal["m", "cm", "mm"], AnyCase] = "m"
    """Of the world's coordinates in this section."""

    @property
    def metres_per_unit(self) -> float:
        return _METRES[self.units]

    @field_validator("points")
    @classmethod
    def _span_a_plane(cls, points: Rows) -> Rows:
        if len(points) < 4 or any(len(pair) != 4 for pair in points):
            raise ValueError("expected four or more of [pixel x, pixel y, ground x, ground y]")
        for side in np.hsplit(np.array(points), 2):
            # A homography needs four points of which no three are in line.
            distinct = np.unique(side, axis=0)
            rests = (np.delete(distinct, row, axis=0) for row in range(len(distinct)))
            if len(distinct) < 4 or any(map(_is_in_line, rests)):
                raise ValueError("the points lie on one line, or all but one of them do")
        return points

    @field_validator("rotation")
    @classmethod
    def _is_rotation(cls, values: tuple[float, ...]) -> tuple[float, ...]:
        if len(values) not in (3, 9):
            raise ValueError("expected 3 rows of 3 numbers, or a rotation vector of 3")
        if len(values) == 9:
            matrix = np.reshape(values, (3, 3))
            if np.abs(matrix @ matrix.T - np.eye(3)).max() > _ROTATION_TOLERANCE:
                raise ValueError("not a rotation: its rows must be perpendicular and of length 1")
        return values

    @model_validator(mode="after")
    def _is_one_kind(self) -> Self:
        parts = (self.intrinsics, self.rotation, self.translation)
        kinds = (self.points, self.projection, any(parts))
        if sum(map(bool, kinds)) != 1 or any(parts) != all(parts):
            raise ValueError("give points, or projection, or all of K, R and t")
        if self.translation and len(self.translation) != 3:
            raise ValueError("t must be 3 numbers")
        if self.distortion and not self.intrinsics:
            raise ValueError("distortion needs K, R and t")
        if len(self.distortion) not in _DISTORTION_LENGTHS:
            raise ValueError("distortion must be 4, 5, 8, 12 or 14 numbers, in OpenCV's order")
        return self


def _is_in_line(points: Any) -> bool:
    along, across = np.linalg.svd(points - points.mean(axis=0), compute_uv=False)
    return bool(across <= along * _MIN_POINT_SPREAD)
