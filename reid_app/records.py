"""The frozen records that cross package borders.

Boxes are `x1, y1, x2, y2` in pixels of the upright, full-size frame. Images are BGR. Frames count
from 1. `seconds` count from a recording's first frame; a `time` is seconds since 1970, UTC.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any, Literal, Self, TypeAlias, get_args

import numpy as np
from numpy.typing import NDArray

Image: TypeAlias = NDArray[Any]
Floats: TypeAlias = NDArray[np.floating[Any]]
Ints: TypeAlias = NDArray[np.integer[Any]]
Mask: TypeAlias = NDArray[np.bool_]
Box: TypeAlias = tuple[float, float, float, float]
Size: TypeAlias = tuple[int, int]  # width, height

ObjectClass: TypeAlias = Literal["person", "bicycle", "car", "motorcycle", "bus", "truck"]
CLASSES: tuple[ObjectClass, ...] = ("person", "bicycle", "car", "motorcycle", "bus", "truck")
MOTOR_VEHICLES: tuple[ObjectClass, ...] = ("car", "truck", "bus", "motorcycle")
ClassGroup: TypeAlias = Literal["vehicle", "person"]
Body: TypeAlias = Literal["hatch", "sedan", "suv", "pickup", "van", "truck", "bus", "motorcycle"]
BODIES: tuple[Body, ...] = get_args(Body)
COLOURS = (
    *("white", "silver", "grey", "black", "red", "orange"),
    *("yellow", "green", "blue", "purple", "brown"),
)
Crossing: TypeAlias = Literal["forward", "backward", "none"]

MAX_PLATE_LENGTH = 12  # characters; no country issues longer ones

# A log that gives no confidence has already dropped the reads that its camera doubted.
UNSTATED_CONFIDENCE = 0.9

# COCO's order. Every source of keypoints is converted to it.
JOINTS = (
    "nose",
    *(
        f"{side}_{part}"
        for part in ("eye", "ear", "shoulder", "elbow", "wrist", "hip", "knee", "ankle")
        for side in ("left", "right")
    ),
)


def class_group(object_class: str | None) -> ClassGroup:
    return "person" if object_class == "person" else "vehicle"


@dataclass(frozen=True, slots=True, eq=False)
class Detections:
    """One frame's detections, as columns."""

    boxes: Floats  # (n, 4)
    scores: Floats  # (n,)
    classes: Ints  # (n,) positions in CLASSES
    keypoints: Floats | None = None  # (n, joints, 3): x, y, confidence
    class_shares: Floats | None = None  # (n, len(CLASSES)); each row sums to 1

    @classmethod
    def empty(cls) -> Self:
        return cls(np.zeros((0, 4)), np.zeros(0), np.zeros(0, dtype=np.int64))

    @classmethod
    def joined(cls, parts: Sequence[Self]) -> Self:
        """All the parts' rows. Rows that had no keypoints get unseen ones."""
        shape = next((p.keypoints.shape[1:] for p in parts if p.keypoints is not None), None)
        keypoints = None
        if shape is not None:
            keypoints = np.concatenate(
                [np.zeros((len(p), *shape)) if p.keypoints is None else p.keypoints for p in parts]
            )
        return cls(
            np.concatenate([part.boxes for part in parts]),
            np.concatenate([part.scores for part in parts]),
            np.concatenate([part.classes for part in parts]),
            keypoints,
            np.concatenate([part.shares() for part in parts]),
        )

    def shares(self) -> Floats:
        """Each box's class shares; with none given, all go to its class."""
        return (
            np.eye(len(CLASSES))[self.classes] if self.class_shares is None else self.class_shares
        )

    def __len__(self) -> int:
        return len(self.scores)

    def __getitem__(self, rows: Ints | Mask) -> Self:
        keypoints = None if self.keypoints is None else self.keypoints[rows]
        shares = None if self.class_shares is None else self.class_shares[rows]
        return type(self)(
            self.boxes[rows], self.scores[rows], self.classes[rows], keypoints, shares
        )

    def scaled(self, factor: float) -> Self:
        keypoints = None if self.keypoints is None else self.keypoints * (factor, factor, 1)
        return replace(self, boxes=self.boxes * factor, keypoints=keypoints)

    def shifted(self, offsets: Floats | Ints) -> Self:
        """By one `x, y`, or by one for each row."""
        steps: Floats = offsets.reshape(-1, 2).astype(float)
        keypoints = self.keypoints
        if keypoints is not None:
            keypoints = keypoints + np.pad(steps, ((0, 0), (0, 1)))[:, None]
        return replace(self, boxes=self.boxes + np.tile(steps, 2), keypoints=keypoints)


@dataclass(frozen=True, slots=True, eq=False)
class Trajectory:
    """Where one object was in one camera, a row for each frame, in order."""

    frames: Ints  # (n,)
    seconds: Floats  # (n,)
    boxes: Floats  # (n, 4)
    scores: Floats  # (n,) the detector's; 0 where the box was predicted or interpolated
    ground_m: Floats | None = None  # (n, 2) on the site's ground plane
    keypoints: Floats | None = None  # (n, joints, 3); confidence 0 where not seen
    keypoints_m: Floats | None = None  # (n, joints, 3) triangulated; NaN where not known
    embedding_frames: Ints | None = None  # (k,) the few frames that have an embedding
    embeddings: Floats | None = None  # (k, length) unit vectors

    def __len__(self) -> int:
        return len(self.frames)


@dataclass(frozen=True, slots=True, eq=False)
class TrackSegment:
    """The stretch of one camera's track that follows one object."""

    group: int  # shared by all the pieces of that object
    raw: Trajectory  # as the camera's tracker gave it
    path: Trajectory  # as corrected from the other views


@dataclass(frozen=True, slots=True, eq=False)
class PeopleInView:
    """Where one camera's tracker has people after a detector pass, by track id."""

    camera: str
    time: float
    size: Size
    boxes: Mapping[int, Floats]
    scores: Mapping[int, float]  # 0 where the box is only predicted
    embeddings: Mapping[int, Floats]  # of a few of them


@dataclass(frozen=True, slots=True)
class Position:
    """One person in one camera at one moment, as it was reported then."""

    time: float
    identity: int
    camera: str
    track_id: int
    box: Box
    x_m: float  # by all the cameras that see the person
    y_m: float


@dataclass(frozen=True, slots=True)
class Plate:
    """A plate reading: upper case, no separators."""

    text: str
    confidence: float | None = None  # that the whole text is right; a log may not say
    character_confidences: tuple[float, ...] = ()  # empty, or one for each character
    runners_up: tuple[tuple[str, float], ...] = ()  # other readings and their probabilities


def surest_text(*plates: Plate | None) -> str | None:
    """The plate that a match shows: of its two reads the more complete, then the surer."""
    reads = [plate for plate in plates if plate is not None]
    best = max(
        reads,
        key=lambda p: (-p.text.count("?"), p.confidence or UNSTATED_CONFIDENCE, len(p.text)),
        default=None,
    )
    return None if best is None else best.text


@dataclass(frozen=True, slots=True, eq=False)
class Appearance:
    """An object's embedding and colour. Vectors compare only when `model` is the same."""

    model: str
    vector: Floats
    colour: str | None = None  # a plain English name, such as "silver"
    body_probabilities: Floats | None = None  # a vehicle's, in the order of BODIES; not stored
    views: Floats | None = None  # a person's embeddings through time; stored with the trajectory


@dataclass(frozen=True, slots=True, eq=False)
class Sighting:
    """One object's pass through one camera."""

    camera: str
    ref: str  # unique within the camera, and the same whenever the same input is read
    time: float  # at the reference line, else the middle of the tracklet
    first_time: float
    last_time: float
    object_class: ObjectClass | None = None  # a log may not say
    entry_zone: str | None = None
    exit_zone: str | None = None
    heading_deg: float | None = None  # in the picture: 0 right, 90 down, 180 left, 270 up
    parked: bool = False  # never moved, so not a passage
    speed_kmh: float | None = None  # on a calibrated camera
    plate: Plate | None = None
    appearance: Appearance | None = None
    trajectory: Trajectory | None = None
    picture: bytes | None = None  # JPEG
    plate_picture: bytes | None = None  # JPEG
    class_probabilities: Mapping[ObjectClass, float] | None = None  # they sum to 1
    body: Body | None = None
    colour: str | None = None  # as a log or an event states it; else see `appearance`
    crossing: Crossing | None = None  # of the camera's line, if it has one
