"""What a link has learned, as plain figures that a page can put into words."""

from typing import Any

import numpy as np

from reid_app.matching.columns import Pairs
from reid_app.matching.gate import LinkTraffic
from reid_app.matching.learning import audit
from reid_app.matching.model import LinkModel
from reid_app.matching.plates import confusion_counts
from reid_app.matching.reads import ALPHABET

SUMMARY_VERSION = 1
_MAX_CONFUSIONS = 5
_PERCENTILES = {"p5": 5, "median": 50, "p95": 95}


def summarise(traffic: LinkTraffic, model: LinkModel, known: Pairs) -> dict[str, Any]:
    travel = None
    if len(known):
        seconds = np.percentile(traffic.travel_seconds(known), list(_PERCENTILES.values()))
        travel = dict(zip(_PERCENTILES, seconds.round(1).tolist(), strict=True))
    return {
        "version": SUMMARY_VERSION,
        "pairs": len(known),
        "travel_seconds": travel,
        "arriving_share": round(model.priors.arriving_share(traffic), 2) if len(known) else None,
        "confusions": _confusions(traffic, known),
        "fallback": audit(traffic, model, known),
    }


def _confusions(traffic: LinkTraffic, known: Pairs) -> list[dict[str, Any]]:
    counts = confusion_counts(*traffic.reads, known)
    counts = np.triu(counts + counts.T, 1)
    commonest = np.argsort(-counts, axis=None, kind="stable")[:_MAX_CONFUSIONS]
    return [
        {"characters": ALPHABET[one] + ALPHABET[other], "count": int(counts[one, other])}
        for one, other in zip(*np.unravel_index(commonest, counts.shape), strict=True)
        if counts[one, other]
    ]
