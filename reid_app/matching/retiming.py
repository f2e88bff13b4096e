"""Matches a link whose clocks disagree: by plate alone where the times cannot be trusted."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from reid_app.matching.candidates import Candidates
from reid_app.matching.clocks import ClockPeriod
from reid_app.matching.columns import Match
from reid_app.matching.explaining import explain
from reid_app.matching.gate import LinkTraffic
from reid_app.matching.model import LinkModel, PairScorer
from reid_app.matching.rounds import duplicate_reads, match_by_appearance, match_by_plate
from reid_app.records import Floats, Mask

_TIMED_CUES = ("time", "order")


def match_across_clock_faults(
    candidates: Candidates, model: LinkModel, periods: Sequence[ClockPeriod]
) -> tuple[list[Match], Candidates]:
    """The flagged matches of the untrusted periods, and the candidates that remain."""
    traffic, times = candidates.traffic, candidates.traffic.departures.times
    matches: list[Match] = []
    for period in periods:
        if period.trusted or not period.holds(times).any():
            continue
        shifted = _with_departures_at(traffic, period.on_second_clock(times))
        found = _match_plates(replace(candidates.only(period.holds(times)), traffic=shifted), model)
        taken = traffic.find([(match.from_id, match.to_id) for match in found])
        matches += map(_flagged, found, times[taken.departures], traffic.travel_seconds(taken))
        candidates = candidates.without(taken)
    if periods:
        candidates = candidates.only(_in_periods(times, periods, trusted=True))
    return matches, candidates


def drop_untimed(matches: list[Match], periods: Sequence[ClockPeriod]) -> list[Match]:
    """Without the appearance matches whose departures a clock fault may have touched."""
    untimed = _in_periods(np.array([match.time for match in matches]), periods, trusted=False)
    return [m for m, bad in zip(matches, untimed, strict=True) if m.method == "plate" or not bad]


def _in_periods(times: Floats, periods: Sequence[ClockPeriod], *, trusted: bool) -> Mask:
    held = [period.holds(times) for period in periods if period.trusted == trusted]
    return np.asarray(np.any([np.zeros(len(times), dtype=bool), *held], axis=0))


def retimed(traffic: LinkTraffic, periods: Sequence[ClockPeriod]) -> LinkTraffic:
    """With departures on the second camera's clock, so that the link can learn from them."""
    times = traffic.departures.times.copy()
    for period in periods:
        held = period.holds(traffic.departures.times)
        times[held] = period.on_second_clock(traffic.departures.times[held])
    departures = _with_departures_at(traffic, times).departures
    return replace(traffic, departures=departures[np.argsort(times, kind="stable")])


def _match_plates(candidates: Candidates, model: LinkModel) -> list[Match]:
    """Both rounds, since badly misread plates are matched in the second."""
    by_plate = match_by_plate(candidates, model)
    scorer = PairScorer(candidates.traffic, model, by_plate.taken)
    rest = candidates.without(by_plate.taken, duplicate_reads(candidates.traffic, by_plate))
    matches = explain(scorer, by_plate) + explain(scorer, match_by_appearance(rest, scorer))
    return [match for match in matches if match.method == "plate"]


def _with_departures_at(traffic: LinkTraffic, times: Floats) -> LinkTraffic:
    return replace(traffic, departures=replace(traffic.departures, times=times))


def _flagged(match: Match, time: float, travel_seconds: float) -> Match:
    """With the times as the cameras gave them."""
    cues = {k: v for k, v in match.evidence["weights"].items() if k not in _TIMED_CUES}
    evidence = {k: v for k, v in match.evidence.items() if k != "overtakes"} | {"weights": cues}
    seconds = round(float(travel_seconds), 3)
    return replace(match, time=float(time), travel_seconds=seconds, flag="clock", evidence=evidence)
