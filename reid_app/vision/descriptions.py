"""What the pictures of one object tell: its class, body style, colour and embedding.

Video, stills and logs all describe their crops here, so they agree with one another.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from reid_app.records import (
    BODIES,
    MOTOR_VEHICLES,
    Appearance,
    Body,
    Box,
    Floats,
    Image,
    ObjectClass,
    Sighting,
)
from reid_app.vision.embedders import Embedder

# Pickups and vans are cars. A row for each class of motor vehicle, and a column for each body.
_BODIES_OF_CLASS = np.array(
    [
        [name == (body if body in MOTOR_VEHICLES else "car") for body in BODIES]
        for name in MOTOR_VEHICLES
    ]
)
# Added to each share of the votes: a detector that errs, errs on every frame of the track.
_VOTE_FLOOR = 0.1


@dataclass(frozen=True)
class Description:
    appearance: Appearance
    object_class: ObjectClass | None
    class_probabilities: Mapping[ObjectClass, float] | None
    body: Body | None

    def applied_to(self, sighting: Sighting) -> Sighting:
        return replace(
            sighting,
            appearance=self.appearance,
            object_class=self.object_class,
            class_probabilities=self.class_probabilities,
            body=self.body,
        )


def describe_crops(
    embedder: Embedder,
    crops: Sequence[Image],
    plate_boxes: Sequence[Box | None] | None = None,
    *,
    votes: Mapping[ObjectClass, float] | None = None,
    stated_class: ObjectClass | None = None,
) -> Description:
    """Describe one object from one or a few tight crops of it.

    `plate_boxes` are in each crop's pixels. `votes` are a detector's shares for each class, which
    the crops may overrule. `stated_class` is what a log or an event says, and it stands.
    """
    appearance = embedder.describe(crops, plate_boxes)
    bodies = appearance.body_probabilities
    probabilities = None if stated_class else votes or None
    object_class = stated_class or _likeliest(probabilities)
    # The network knows only motor vehicles, so it has no say on a bicycle.
    if bodies is None or object_class not in (None, *MOTOR_VEHICLES):
        return Description(appearance, object_class, probabilities, None)
    if stated_class is None:
        probabilities = fuse_classes(bodies, votes or {})
        object_class = _likeliest(probabilities)
    return Description(appearance, object_class, probabilities, _body(bodies, object_class))


def fuse_classes(bodies: Floats, votes: Mapping[ObjectClass, float]) -> dict[ObjectClass, float]:
    """The probability of each class of motor vehicle, given the crops and the detector."""
    shares = np.array([votes.get(name, 0.0) for name in MOTOR_VEHICLES])
    joint = _BODIES_OF_CLASS @ bodies * (shares + _VOTE_FLOOR)
    return dict(zip(MOTOR_VEHICLES, (joint / joint.sum()).tolist(), strict=True))


def _likeliest(probabilities: Mapping[ObjectClass, float] | None) -> ObjectClass | None:
    return max(probabilities, key=probabilities.__getitem__) if probabilities else None


def _body(bodies: Floats, object_class: ObjectClass | None) -> Body:
    """The likeliest that suits the class. Many logs call a pickup or a van a truck."""
    suits = _BODIES_OF_CLASS[[name == object_class for name in MOTOR_VEHICLES]][0]
    if object_class == "truck":
        suits = suits | np.isin(BODIES, ("pickup", "van"))
    return BODIES[int((bodies * suits).argmax())]
