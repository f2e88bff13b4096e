"""Finds which column of a log holds what."""

import re
from collections.abc import Mapping, Sequence

from reid_app.errors import InputError
from reid_app.sources.vocabulary import fold, folded

# English, Portuguese and Spanish. Where a log has several of a field's names, the earliest wins.
_HEADERS = {
    "camera": folded(
        "camera, camera name, nome da câmera, câmara, cam, camera id, id câmera, id da câmera,"
        "device, device name, equipamento, dispositivo, channel, canal"
    ),
    "time": folded(
        "time, timestamp, date time, date and time, data hora, data e hora, fecha hora,"
        "fecha y hora, capture time, event time, passing time, pass time, read time, local time,"
        "data hora da passagem, hora, horário, epoch, epoch time, unix time"
    ),
    "date": folded("date, data, fecha, capture date, data da passagem, day, dia"),
    "ref": folded("ref, reference, referência, event id, record id, read id, id, registro, código"),
    "plate": folded(
        "plate, placa, license plate, licence plate, number plate, plate number, plate no,"
        "plate text, license plate number, license plate no, placa lida, placa do veículo,"
        "número da placa, matrícula, patente, registration, vrm"
    ),
    "confidence": folded(
        "confidence, plate confidence, ocr confidence, conf, confiança, confiabilidade,"
        "confianza, score, accuracy, precisão"
    ),
    "class": folded(
        "class, vehicle class, vehicle type, classe, tipo de veículo, tipo do veículo,"
        "tipo veículo, classificação, categoria, clase, tipo de vehículo, category, type, tipo"
    ),
    "colour": folded("vehicle colour, vehicle color, cor do veículo, colour, color, cor"),
    "image": folded(
        "image, image path, image file, picture, picture path, photo, snapshot, imagem, foto,"
        "imagen, arquivo"
    ),
}
_REMARK = re.compile(r"\(.*\)|\[.*\]|(?<![a-z])(utc|gmt|ms)$", re.IGNORECASE)  # "Time (UTC)"


class Columns:
    """Matches headers to fields: by the user's choice, else by their usual names."""

    def __init__(self, chosen: Mapping[str, str]) -> None:
        if unknown := sorted(chosen.keys() - _HEADERS.keys()):
            raise InputError(f"--column: no field named {unknown[0]!r} ({', '.join(_HEADERS)})")
        self._chosen = {field: header for field, header in chosen.items() if header}
        self._usual = {field: names for field, names in _HEADERS.items() if field not in chosen}

    def count(self, row: Sequence[str]) -> int:
        """How many fields the row would name, were it the header."""
        return len(self._candidates(row))

    def locate(self, header: Sequence[str]) -> dict[str, int]:
        """The position of each field that the header has. Raises ValueError if in doubt."""
        found = self._candidates(header)
        for field, name in self._chosen.items():
            if field not in found:
                raise ValueError(f"there is no column named {name!r}, only {listed(header)}")
        for field, (first, *others) in found.items():
            if others:
                names = listed([header[position] for position in (first, *others)])
                raise ValueError(
                    f"several columns could be the {field}: {names}; "
                    f"rename one, or choose with --column {field}=HEADER"
                )
        positions = {field: places[0] for field, places in found.items()}
        if "time" not in positions and "date" in positions:
            positions["time"] = positions.pop("date")
        if "time" not in positions:
            raise ValueError(f"no time column in {listed(header)}; use --column time=HEADER")
        return positions

    def _candidates(self, row: Sequence[str]) -> dict[str, list[int]]:
        found = {
            field: _places(row, [name]) or _places(list(map(fold, row)), [fold(name) or name])
            for field, name in self._chosen.items()
        }
        taken = {position for places in found.values() for position in places}
        free = [
            "" if position in taken else fold(_REMARK.sub("", cell))
            for position, cell in enumerate(row)
        ]
        found |= {field: _places(free, names) for field, names in self._usual.items()}
        return {field: places for field, places in found.items() if places}


def listed(header: Sequence[str]) -> str:
    return ", ".join(repr(name[:40]) for name in header if name)


def _places(cells: Sequence[str], names: Sequence[str]) -> list[int]:
    """Where the first of the names that occurs at all stands."""
    name = next((name for name in names if name in cells), None)
    return [position for position, cell in enumerate(cells) if cell == name]
