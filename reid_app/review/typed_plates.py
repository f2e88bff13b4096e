"""Checks a plate that a person typed."""

import re
import unicodedata

from reid_app.config.plates import PlateSettings
from reid_app.errors import InputError
from reid_app.plates.formats import Formats
from reid_app.records import MAX_PLATE_LENGTH

_SEPARATORS = re.compile(r"[\s.\-\u2010-\u2015·]")


def typed_plate(text: str) -> str:
    """The plate as it is stored: upper case, with no separators. Empty stands for none."""
    plate = _SEPARATORS.sub("", unicodedata.normalize("NFKC", text)).upper()
    if text.strip() and not plate.isalnum():
        raise InputError("a plate has only letters and digits")
    if len(plate) > MAX_PLATE_LENGTH:
        raise InputError(f"a plate has at most {MAX_PLATE_LENGTH} letters and digits")
    return plate


def is_usual(plate: str, settings: PlateSettings) -> bool:
    """Whether it has one of the site's formats. If not, it is a slip or a foreign plate."""
    formats = Formats(settings.region, settings.patterns)
    return formats.knows(plate) if settings.region == "any" else formats.expects(plate)
