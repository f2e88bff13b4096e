"""Discounts text that was read where the object carries no plate."""

from dataclasses import replace

import numpy as np

from reid_app.matching.columns import SightingColumns
from reid_app.records import Plate

_UNLIKELY_PLATE_CONFIDENCE = 0.1  # enough to confirm a match, never to veto one


def with_credible_plates(
    sightings: SightingColumns, region: str | None, view: str | None
) -> SightingColumns:
    """One camera's sightings, with each read worth what that view of that object allows."""
    plates = sightings.plates.copy()
    plates[sightings.are("person")] = None
    sightings = replace(sightings, plates=plates)
    return _doubt_motorcycle_fronts(sightings) if (region, view) == ("br", "front") else sightings


def _doubt_motorcycle_fronts(sightings: SightingColumns) -> SightingColumns:
    """Brazilian motorcycles have no front plate, so text there is a sticker or another's plate."""
    plates = sightings.plates.copy()
    for row in np.flatnonzero(sightings.are("motorcycle")):
        plate = plates[row]
        if plate is not None and plate.confidence != 1:  # 1 is a person's correction
            plates[row] = Plate(plate.text, _UNLIKELY_PLATE_CONFIDENCE)
    return replace(sightings, plates=plates)
