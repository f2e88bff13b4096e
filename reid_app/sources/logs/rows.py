"""Reads one row of a log at a time, as far as that can be done without the others."""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime

from reid_app.config.site import Site
from reid_app.errors import InputError
from reid_app.records import Body, ObjectClass
from reid_app.sources.logs.columns import listed
from reid_app.sources.logs.options import LogOptions
from reid_app.sources.logs.tables import Table
from reid_app.sources.logs.times import OpenDate, join_date_and_time, parse_time
from reid_app.sources.logs.values import (
    parse_confidence,
    parse_plate,
    parse_ref,
)
from reid_app.sources.vocabulary import (
    VehicleType,
    fold,
    is_blank,
    parse_colour,
    parse_vehicle_type,
)

# Comments, rules and a report's footer. Only a row with no time in it is tested for these.
_REMARK = re.compile(
    r"\W*$|#(?!\d)|//|sep=|\W*((sub|grand )?tota(l|is)|count|quantidade|generated|exported|printed"
    r"|gerado|exportado|emitido|page|p[áa]gina|end of|fim d[eo]|source|fonte|notes?"
    r"|\d+ (rows?|records?|linhas?|registros?))\b",
    re.IGNORECASE,
)


@dataclass(slots=True)
class RawRow:
    line: int
    camera: str
    ref: str  # empty if the log gives none
    moment: datetime | OpenDate
    plate: str | None
    confidence: float | None  # perhaps a percentage
    has_percent_sign: bool
    object_class: ObjectClass | None
    image: str | None
    body: Body | None
    colour: str | None


class RowReader:
    def __init__(
        self, table: Table, positions: dict[str, int], site: Site, options: LogOptions
    ) -> None:
        self.unknown_classes: Counter[str] = Counter()
        self._table = table
        self._header = table.header[1]
        self._positions = positions
        self._site = site
        self._options = options
        self._cameras: dict[str, str] = {}  # the site's name for each spelling in the log
        if "camera" not in positions and options.camera is None:
            raise InputError(
                f"{table.origin}: no camera column in {listed(self._header)}; use "
                "--column camera=HEADER, or --camera NAME if the log is from one camera"
            )

    def __iter__(self) -> Iterator[RawRow]:
        for line, cells in self._table.rows:
            named = {field: cells[at] for field, at in self._positions.items() if at < len(cells)}
            try:
                if moment := self._moment(named, cells):
                    yield self._row(line, moment, named, cells)
            except ValueError as error:
                raise InputError(f"{self._table.place(line)}: {error}") from error

    def _moment(self, named: dict[str, str], cells: list[str]) -> datetime | OpenDate | None:
        """None if the row is not meant as a passage."""
        text = named.get("time", "")
        if "date" in named:
            text = join_date_and_time(named["date"], text)
        try:
            return parse_time(text, self._options.date_order)
        except ValueError:
            is_header = fold("".join(cells)) == fold("".join(self._header))  # files were joined
            has_camera = fold(named.get("camera", "")) in map(fold, self._site.cameras)
            if is_header or (_REMARK.match(" ".join(cells)) and not has_camera):
                return None
            raise

    def _row(
        self, line: int, moment: datetime | OpenDate, named: dict[str, str], cells: list[str]
    ) -> RawRow:
        if any(cells[len(self._header) :]):
            raise ValueError(
                f"{len(cells)} cells under {len(self._header)} headers; "
                "a value that holds the separator needs quotes"
            )
        confidence, image = named.get("confidence", ""), named.get("image", "")
        plate = parse_plate(named.get("plate", ""))
        kind = self._class(named.get("class", ""))
        return RawRow(
            line=line,
            camera=self._camera(named.get("camera", "")),
            ref=parse_ref(named.get("ref", "")),
            moment=moment,
            plate=plate,
            confidence=parse_confidence(confidence) if plate else None,
            has_percent_sign="%" in confidence,
            object_class=kind.object_class,
            body=kind.body,
            colour=self._colour(named.get("colour", "")),
            image=None if is_blank(image) else image,
        )

    def _camera(self, cell: str) -> str:
        if cell not in self._cameras:
            if self._options.camera and any(fold(seen) != fold(cell) for seen in self._cameras):
                raise ValueError(
                    f"--camera is for a log from one camera, but this one has "
                    f"{next(iter(self._cameras))!r} and {cell!r}"
                )
            self._cameras[cell] = _site_camera(self._options.camera or cell, self._site)
        return self._cameras[cell]

    def _class(self, cell: str) -> VehicleType:
        try:
            return parse_vehicle_type(cell)
        except ValueError:
            self.unknown_classes[cell] += 1
            return VehicleType()

    def _colour(self, cell: str) -> str | None:
        try:
            return parse_colour(cell)
        except ValueError:
            return None


def _site_camera(name: str, site: Site) -> str:
    if name in site.cameras:
        return name
    if not name:
        raise ValueError("the camera is empty")
    alike = [known for known in site.cameras if fold(known) == fold(name)]
    if len(alike) != 1:
        remedy = "add it there, or use --camera NAME if the log is from one camera"
        if not name.isascii():
            remedy += ", or --encoding if its letters are garbled"
        known = ", ".join(site.cameras)
        raise ValueError(f"the site file has no camera {name[:60]!r} (known: {known}); {remedy}")
    return alike[0]
