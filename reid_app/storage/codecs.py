"""The stored forms of plates, appearance vectors and trajectories."""

import io
from collections.abc import Mapping
from dataclasses import fields
from typing import Any

import numpy as np

from reid_app.records import Floats, ObjectClass, Plate, Trajectory

_VECTOR_TYPE = "<f2"
_DIGITS = 4
_RAW = "raw_"
# Pixels and scores need no double precision.
_STORED_TYPES = {"boxes": "<f4", "scores": "<f4", "keypoints": "<f4", "embeddings": _VECTOR_TYPE}
_STORED_NAMES = {"embedding_frames": "look_frames", "embeddings": "looks"}  # as first released


def pack_plate(plate: Plate | None) -> dict[str, Any]:
    """The plate columns of a sighting's row."""
    if plate is None:
        return {"plate": None, "plate_confidence": None, "plate_detail": None}
    detail = {
        "characters": [round(float(value), _DIGITS) for value in plate.character_confidences],
        "runners_up": [[text, round(float(value), _DIGITS)] for text, value in plate.runners_up],
    }
    confidence = None if plate.confidence is None else round(float(plate.confidence), _DIGITS)
    return {
        "plate": plate.text,
        "plate_confidence": confidence,
        "plate_detail": detail if any(detail.values()) else None,
    }


def unpack_plate(
    text: str | None, confidence: float | None, detail: dict[str, Any] | None
) -> Plate | None:
    if text is None:
        return None
    if detail is None:
        return Plate(text, confidence)
    runners_up = tuple((other, value) for other, value in detail["runners_up"])
    return Plate(text, confidence, tuple(detail["characters"]), runners_up)


def pack_probabilities(by_class: Mapping[ObjectClass, float] | None) -> dict[str, float] | None:
    if by_class is None:
        return None
    rounded = {name: round(float(value), _DIGITS) for name, value in by_class.items()}
    return {name: value for name, value in rounded.items() if value > 0}


def pack_vector(vector: Floats) -> bytes:
    return vector.astype(_VECTOR_TYPE).tobytes()


def unpack_vector(data: bytes) -> Floats:
    return np.frombuffer(data, _VECTOR_TYPE).astype(np.float32)


def pack_trajectory(trajectory: Trajectory, raw: Trajectory | None = None) -> bytes:
    """`raw` is what the camera's own tracker gave, if other views have corrected that."""
    arrays = _arrays(trajectory)
    if raw is not None:
        arrays |= {_RAW + name: array for name, array in _arrays(raw).items()}
    return _packed(arrays)


def unpack_trajectory(data: bytes) -> Trajectory:
    with np.load(io.BytesIO(data)) as arrays:
        return _trajectory(arrays, "")


def unpack_raw_trajectory(data: bytes) -> Trajectory:
    """The trajectory as it was before any correction."""
    with np.load(io.BytesIO(data)) as arrays:
        return _trajectory(arrays, _RAW if _RAW + "frames" in arrays else "")


def unpack_views(data: bytes) -> Floats | None:
    """A trajectory's embeddings alone. A corrected one leaves them with its raw one."""
    name = _STORED_NAMES["embeddings"]
    with np.load(io.BytesIO(data)) as arrays:
        views: Floats | None = arrays.get(name if name in arrays else _RAW + name)
    return views


def without_views(data: bytes) -> bytes:
    with np.load(io.BytesIO(data)) as arrays:
        kept = [name for name in arrays if name.removeprefix(_RAW) not in _STORED_NAMES.values()]
        return _packed({name: arrays[name] for name in kept})


def _packed(arrays: Mapping[str, Any]) -> bytes:
    buffer = io.BytesIO()
    np.savez_compressed(buffer, **arrays)
    return buffer.getvalue()


def _arrays(trajectory: Trajectory) -> dict[str, Any]:
    return {
        _stored_name(field.name): array.astype(_STORED_TYPES.get(field.name, array.dtype))
        for field in fields(trajectory)
        if (array := getattr(trajectory, field.name)) is not None
    }


def _trajectory(arrays: Any, prefix: str) -> Trajectory:
    names = [field.name for field in fields(Trajectory)]
    return Trajectory(**{name: arrays.get(prefix + _stored_name(name)) for name in names})


def _stored_name(field: str) -> str:
    return _STORED_NAMES.get(field, field)
