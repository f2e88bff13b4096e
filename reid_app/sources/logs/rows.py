"""Reads one row of a log at a time, as far as that can be done without the others."""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime

from reid_app.config.site import Site
from reid_app.errors import InputError
from reid_app.records import Body, ObjectClass
from reid_app.sources.logs.cameras import site_camera
from reid_app.sources.logs.headers import ranks
from reid_app.sources.logs.layouts import LogLayout
from reid_app.sources.logs.options import LogOptions
from reid_app.sources.logs.times import OpenDate, join_date_and_time, parse_time
from reid_app.sources.logs.values import (
    parse_confidence,
    parse_plate,
    parse_ref,
    plate_text,
    unwrapped,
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


@dataclass(slots=True, eq=False)
class LogRow:
    origin: str  # the file, and the sheet if it is a workbook
    sheet: str
    line: int
    camera: str
    ref: str  # empty if the log gives none
    plate: str | None
    marker: str | None  # what stood in place of an unread plate
    confidence: float | None
    object_class: ObjectClass | None
    body: Body | None
    colour: str | None
    image: str | None  # as the log wrote it
    time: float = 0.0  # by the camera's clock; the whole log is needed to settle it

    @property
    def place(self) -> str:
        return f"{self.origin}, line {self.line}"


@dataclass(slots=True)
class OpenRow:
    """A row whose time and confidence are still as written."""

    row: LogRow
    moment: datetime | OpenDate
    has_percent_sign: bool


class RowReader:
    def __init__(self, layout: LogLayout, site: Site, options: LogOptions) -> None:
        self.unknown_classes: Counter[str] = Counter()
        self.unknown_colours: Counter[str] = Counter()
        self._layout = layout
        self._table = layout.table
        self._header = layout.table.header[1]
        self._site = site
        self._options = options
        self._cameras: dict[str, str] = {}  # the site's name for each spelling in the log
        days = {value for label, value in self._table.settings() if "date" in ranks(label)}
        self.title_date = days.pop() if len(days) == 1 and "date" not in layout.positions else None

    def __iter__(self) -> Iterator[OpenRow]:
        positions = self._layout.positions.items()
        for line, cells in self._table.rows:
            named = {field: cells[at] for field, at in positions if at < len(cells)}
            try:
                if "\0" in "".join(named.values()):
                    field = next(field for field, cell in named.items() if "\0" in cell)
                    raise ValueError(f"the {field} holds a NUL character; the file may be damaged")
                if moment := self._moment(named, cells):
                    row = self._row(line, named, cells)
                    yield OpenRow(row, moment, "%" in named.get("confidence", ""))
            except ValueError as error:
                raise InputError(f"{self._table.place(line)}: {error}") from error

    def _moment(self, named: dict[str, str], cells: list[str]) -> datetime | OpenDate | None:
        """None if the row is not meant as a passage."""
        text = named.get("time", "")
        if (day := named.get("date", self.title_date)) is not None:
            text = join_date_and_time(day, text)
        try:
            return parse_time(text, self._options.date_order)
        except ValueError:
            is_header = fold("".join(cells)) == fold("".join(self._header))  # files were joined
            has_camera = fold(named.get("camera", "")) in map(fold, self._site.cameras)
            if is_header or (_REMARK.match(" ".join(cells)) and not has_camera):
                return None
            raise

    def _row(self, line: int, named: dict[str, str], cells: list[str]) -> LogRow:
        if any(cells[len(self._header) :]):
            raise ValueError(
                f"{len(cells)} cells under {len(self._header)} headers; "
                "a value that holds the separator needs quotes"
            )
        read, image = named.get("plate", ""), named.get("image", "")
        plate = parse_plate(read)
        object_class, body = self._vehicle_type(named)
        return LogRow(
            origin=self._table.origin,
            sheet=self._table.sheet,
            line=line,
            camera=self._camera(named.get("camera", "")),
            ref=parse_ref(named.get("ref", "")),
            plate=plate,
            marker=None if plate else plate_text(read) or None,
            confidence=parse_confidence(named.get("confidence", "")) if plate else None,
            object_class=object_class,
            body=body,
            colour=self._colour(named["colour"]) if "colour" in named else None,
            image=None if is_blank(image) else image,
        )

    def _camera(self, cell: str) -> str:
        if cell not in self._cameras:
            camera = self._layout.camera
            if camera and any(fold(seen) != fold(cell) for seen in self._cameras):
                raise ValueError(
                    f"--camera is for a log from one camera, but this one has "
                    f"{next(iter(self._cameras))!r} and {cell!r}"
                )
            self._cameras[cell] = site_camera(camera or cell, self._site.cameras)
        return self._cameras[cell]

    def _vehicle_type(self, named: dict[str, str]) -> VehicleType:
        by_class = self._type_named(named.get("class", ""))
        if "body" in named:
            by_body = self._type_named(named["body"])
            if by_body.body and by_class.object_class in (None, by_body.object_class):
                return by_body
        return by_class

    def _type_named(self, cell: str) -> VehicleType:
        try:
            return parse_vehicle_type(unwrapped(cell))
        except ValueError:
            self.unknown_classes[unwrapped(cell)] += 1
            return VehicleType()

    def _colour(self, cell: str) -> str | None:
        try:
            return parse_colour(unwrapped(cell))
        except ValueError:
            self.unknown_colours[unwrapped(cell)] += 1
            return None
