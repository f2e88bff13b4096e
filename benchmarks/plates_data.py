"""The labelled plates that benchmarks.plates reads, and the engine that finds them."""

import csv
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from benchmarks import DATA
from reid_app.config.plates import PlateSettings, ReaderName, Region
from reid_app.plates.engine import PlateEngine
from reid_app.records import Plate
from reid_app.vision.runtime import Runtime

TRACKS = "vehicle-rear"
CROPS = "ar-crops"
REGIONS: dict[str, Region] = {
    "br": "br",
    "eu": "eu",
    "us": "us",
    "mercosul": "br",
    CROPS: "ar",
    TRACKS: "br",
}
CROP_SIDE_PX = 256
_LABELS_MIX_O_AND_0 = ("eu", "us")


@dataclass(frozen=True)
class Case:
    """One photo, or one vehicle's frames."""

    data_set: str
    files: list[Path]
    truth: str

    def is_right(self, plate: Plate | None) -> bool:
        if plate is None:
            return False
        if self.data_set in _LABELS_MIX_O_AND_0:
            return plate.text.replace("O", "0") == self.truth.replace("O", "0")
        return plate.text == self.truth


@cache
def engine_for(region: Region, reader: ReaderName = "ppocr") -> PlateEngine:
    return PlateEngine(PlateSettings(region=region, reader=reader), Runtime())


def cases(data_set: str) -> Iterator[Case]:
    if data_set == TRACKS:
        for folder in sorted((DATA / TRACKS).glob("*/*/")):
            yield Case(data_set, sorted(folder.glob("*.jpg")), folder.name)
        return
    folder = DATA / "plates" / data_set
    with (folder / "labels.csv").open(newline="") as labels:
        for row in csv.DictReader(labels):
            yield Case(data_set, [folder / row["file"]], row["plate"])
