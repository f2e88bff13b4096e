"""Checks a link's settings and clocks against the plates in the database."""

from dataclasses import dataclass
from math import inf

import numpy as np
from sqlalchemy import Connection

from reid_app.config.links import Link
from reid_app.config.site import Site
from reid_app.matching.clocks import ClockPeriod, PlateGaps, find_clock_fault
from reid_app.matching.columns import SightingColumns, evenly
from reid_app.matching.diagnosis import Advice, advise, advise_on_gate
from reid_app.matching.gate import gate
from reid_app.matching.offsets import fits
from reid_app.pipeline.joining.traffic import reverse_of
from reid_app.storage.columns import load_sample, plate_gaps
from reid_app.storage.links import load_advice

_PLATES = 1000  # of the latest departures, and as many again of all those before them


@dataclass(frozen=True)
class LinkCheck:
    advice: Advice | None = None
    clock_periods: tuple[ClockPeriod, ...] = ()  # none while the clocks agree


def check_link(
    connection: Connection, site: Site, link: Link, first: SightingColumns, second: SightingColumns
) -> LinkCheck:
    """`first` and `second` are the latest sightings at its two cameras."""
    if advice := advise_on_gate(link, first, second):
        return LinkCheck(advice)
    if link.from_camera == link.to_camera or not len(first):
        return LinkCheck()
    reverse = reverse_of(site, link)
    older = SightingColumns(**load_sample(connection, link.from_camera, first.times[0], _PLATES))
    latest = _gaps(connection, site, link, first)
    gaps = PlateGaps.joined([_gaps(connection, site, link, older), latest])
    if fault := find_clock_fault(gaps, link, reverse):
        return LinkCheck({**fault.advice, "settings": []}, fault.periods)
    advice = advise(link, latest, reverse, _clock_offsets(connection, site, link))
    if advice and advice["kind"] == "clock":
        return LinkCheck(advice, (ClockPeriod(trusted=False),))
    return LinkCheck(advice)


def _gaps(connection: Connection, site: Site, link: Link, seen: SightingColumns) -> PlateGaps:
    if reverse_of(site, link) is None:  # else the traffic that runs back tells of the clocks too
        seen = gate(link, seen, seen[:0]).departures
    read = seen[np.not_equal(seen.plates, np.array(None))]
    read = read[evenly(len(read), _PLATES)]
    texts = [plate.text for plate in read.plates]
    gaps = PlateGaps(read.times, plate_gaps(connection, texts, read.times, link.to_camera))
    gaps = gaps[np.abs(gaps.seconds) < inf]
    for other in site.links:  # another way between the same cameras has its own travel times
        if (other.from_camera, other.to_camera) == (link.from_camera, link.to_camera):
            gaps = gaps[fits(gaps.seconds, link, None) | ~fits(gaps.seconds, other, None)]
    return gaps


def _clock_offsets(connection: Connection, site: Site, link: Link) -> dict[str, float]:
    """The camera that a link already blames comes first, so that no error is corrected twice."""
    blamed = {each.get("camera") for each in load_advice(connection) if each["kind"] == "clock"}
    cameras = sorted((link.to_camera, link.from_camera), key=lambda name: name not in blamed)
    return {name: site.cameras[name].clock_offset_seconds for name in cameras}
