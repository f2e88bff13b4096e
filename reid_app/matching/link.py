"""Matches the traffic of one link."""

from collections.abc import Sequence

from reid_app.matching.candidates import Candidates
from reid_app.matching.clocks import ClockPeriod
from reid_app.matching.clones import find_too_fast, flag_clones
from reid_app.matching.columns import Decisions, Match, Pairs
from reid_app.matching.explaining import explain
from reid_app.matching.gate import LinkTraffic
from reid_app.matching.model import LinkModel, PairScorer
from reid_app.matching.retiming import drop_untimed, match_across_clock_faults
from reid_app.matching.rounds import ACCEPT, duplicate_reads, match_by_appearance, match_by_plate


def match_link(
    traffic: LinkTraffic,
    model: LinkModel,
    decisions: Decisions,
    clocks: Sequence[ClockPeriod] = (),
    *,
    flag_too_fast: bool = True,
) -> list[Match]:
    """Pair sightings over one link: plates decide first, appearance takes what is left.

    Confirmed pairs are not returned; they only keep their sightings from other partners.
    """
    candidates = Candidates.of(traffic, decisions)
    untimed, candidates = match_across_clock_faults(candidates, model, clocks)
    by_plate = match_by_plate(candidates, model)
    rest = candidates.without(by_plate.taken)
    too_fast = find_too_fast(rest, model) if flag_too_fast else Pairs.joined([])
    rest = rest.without(too_fast, duplicate_reads(traffic, by_plate))
    known = Pairs.joined([candidates.confirmed, by_plate.surer_than(ACCEPT)])
    scorer = PairScorer(traffic, model, known)
    by_appearance = match_by_appearance(rest, scorer)
    matches = explain(scorer, by_plate) + drop_untimed(explain(scorer, by_appearance), clocks)
    return matches + untimed + flag_clones(scorer, too_fast)
