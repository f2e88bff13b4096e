"""What the pictures of one object tell: its class, body style, colour and embedding.

Video, stills and logs all describe their crops here, so they agree with one another.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from reid_app.records import Appearance, Body, Box, Image, ObjectClass, Sighting
from reid_app.vision.embedders import Embedder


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
    voted = max(votes, key=votes.__getitem__) if votes else None
    probabilities = None if stated_class else votes
    appearance = embedder.describe(crops, plate_boxes)
    return Description(appearance, stated_class or voted, probabilities, None)
