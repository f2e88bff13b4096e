"""What a user may have to say about a log, because the file does not."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal, TypeAlias

DateOrder: TypeAlias = Literal["dmy", "mdy", "ymd"]
LOG_SUFFIXES = ("csv", "tsv", "txt", "xlsx")  # for choosing a file; its content says what it is


@dataclass(frozen=True)
class LogOptions:
    columns: Mapping[str, str] = field(default_factory=dict)  # field to header; "" leaves it out
    camera: str | None = None  # the site's name for the camera of a one-camera log
    date_order: DateOrder | None = None
    encoding: str | None = None
    sheet: str | None = None  # the only one of a workbook's sheets to read
