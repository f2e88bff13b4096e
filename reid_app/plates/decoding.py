"""Finds the likeliest texts, given each character's probabilities and the region's formats."""

from collections import defaultdict

import numpy as np

from reid_app.plates.characters import NOTHING, SYMBOLS
from reid_app.plates.formats import Formats
from reid_app.records import Floats, Plate


def decode(places: Floats, formats: dict[int, Formats]) -> Plate | None:
    places = places.astype(float)
    for pair in ("O0", "I1"):
        columns = [SYMBOLS.index(symbol) for symbol in pair]
        places[:, columns] = places[:, columns] @ [[0.8, 0.2], [0.2, 0.8]]
    kept = places[places[:, NOTHING] < 0.5]
    if len(kept) not in formats:
        return None
    fitted = formats[len(kept)].allowed * kept
    odds = formats[len(kept)].odds
    scores: dict[str, float] = defaultdict(float)
    for each, value in zip(fitted, odds, strict=True):
        scores["".join(SYMBOLS[s] for s in each.argmax(axis=1))] += value * each.max(axis=1).prod()
    text = max(scores, key=scores.__getitem__)
    total = fitted.sum(axis=2).prod(axis=1) @ odds
    return Plate(text, float(scores[text] / total * np.prod(1 - kept[:, NOTHING])))
