"""The stored forms of plates, appearance vectors and trajectories."""

import io
from dataclasses import fields
from typing import Any

import numpy as np

from reid_app.records import Floats, Plate, Trajectory

_VECTOR_TYPE = "<f2"
_DIGITS = 4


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


def pack_vector(vector: Floats) -> bytes:
    return vector.astype(_VECTOR_TYPE).tobytes()


def unpack_vector(data: bytes) -> Floats:
    return np.frombuffer(data, _VECTOR_TYPE).astype(np.float32)


def pack_trajectory(trajectory: Trajectory) -> bytes:
    arrays = {field.name: getattr(trajectory, field.name) for field in fields(trajectory)}
    for name in ("boxes", "scores", "keypoints"):  # pixels and scores need no double precision
        arrays[name] = None if arrays[name] is None else arrays[name].astype(np.float32)
    buffer = io.BytesIO()
    np.savez_compressed(buffer, **{name: a for name, a in arrays.items() if a is not None})
    return buffer.getvalue()


def unpack_trajectory(data: bytes) -> Trajectory:
    with np.load(io.BytesIO(data)) as arrays:
        return Trajectory(**arrays)
