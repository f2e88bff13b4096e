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
# Each class's share of the network's training samples: what it answers when it can tell nothing.
_CLASS_PRIOR = np.array([0.68, 0.17, 0.06, 0.09])
# The detector saw the same pixels, so beside its votes the crops' evidence counts for this much.
_CROPS_POWER = 0.6
_VOTE_FLOOR = 0.1  # of the prior, so that clear crops can name a class that got no vote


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
    suits = _BODIES_OF_CLASS[[name == object_class for name in MOTOR_VEHICLES]][0]
    if stated_class == "truck":  # as many logs call a pickup or a van
        suits = suits | np.isin(BODIES, ("pickup", "van"))
    return Description(appearance, object_class, probabilities, BODIES[(bodies * suits).argmax()])


def fuse_classes(bodies: Floats, votes: Mapping[ObjectClass, float]) -> dict[ObjectClass, float]:
    """The probability of each class of motor vehicle: the votes, times the crops' likelihood.

    What the votes leave of 1 is shared as the prior, so with no votes the crops decide alone.
    """
    shares = _in_our_classes(votes, bodies)
    voted = min(shares.sum(), 1)
    likelihoods = (_BODIES_OF_CLASS @ bodies / _CLASS_PRIOR) ** (1 - voted * (1 - _CROPS_POWER))
    joint = likelihoods * (shares + (1 - voted + _VOTE_FLOOR) * _CLASS_PRIOR)
    return dict(zip(MOTOR_VEHICLES, (joint / joint.sum()).tolist(), strict=True))


def _in_our_classes(votes: Mapping[ObjectClass, float], bodies: Floats) -> Floats:
    """COCO calls pickups and vans trucks, and minibuses buses. Such votes are for a car here.

    Probabilities are squared so that only a clear pickup or van moves them: a blurred truck
    often looks a little like a van.
    """
    pickup, van = (bodies[BODIES.index(body)] for body in ("pickup", "van"))
    moving = {"truck": (pickup + van) ** 2, "bus": van**2}
    shares = np.array([votes.get(name, 0.0) for name in MOTOR_VEHICLES])
    moved = shares * [moving.get(name, 0.0) for name in MOTOR_VEHICLES]
    return np.asarray(shares - moved + moved.sum() * np.equal(MOTOR_VEHICLES, "car"))


def _likeliest(probabilities: Mapping[ObjectClass, float] | None) -> ObjectClass | None:
    return max(probabilities, key=probabilities.__getitem__) if probabilities else None
