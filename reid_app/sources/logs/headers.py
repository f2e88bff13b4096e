"""What makers and surveyors call each of a log's fields, in English, Portuguese and Spanish."""

import re
from functools import lru_cache

from reid_app.sources.vocabulary import fold, folded, words

# Where a log has several of a field's names, the earliest wins. New names go last, so that a log
# is still read from the columns that it was read from before.
_NAMES = {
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
        "número da placa, matrícula, patente, registration, vrm, vrn, lpn, lpr, ocr"
    ),
    "confidence": folded(
        "confidence, plate confidence, ocr confidence, conf, confiança, confiabilidade,"
        "confianza, score, accuracy, precisão"
    ),
    "class": folded(
        "class, vehicle class, vehicle type, classe, tipo de veículo, tipo do veículo,"
        "tipo veículo, classificação, categoria, clase, tipo de vehículo, category, type, tipo"
    ),
    "body": folded("body, body type, body style, vehicle body, carroceria, tipo de carroceria"),
    "colour": folded("vehicle colour, vehicle color, cor do veículo, colour, color, cor"),
    "image": folded(
        "image, image path, image file, picture, picture path, photo, snapshot, imagem, foto,"
        "imagen, arquivo"
    ),
}
FIELDS = tuple(_NAMES)

# Any other header names a field if it has one of the first words, and the rest are of the second:
# "Nº da placa" is the plate, and "Cor da placa" is neither the plate nor the vehicle's colour.
_OF_A_READ = (
    "capture, captured, snap, snapshot, event, read, pass, passing, passage, detection, detected,"
    "recognition, occurrence, alarm, trigger, survey, seen, local, accurate, abs, captura, evento,"
    "leitura, passagem, detecção, registro, ocorrência, pesquisa, lectura"
)
_OF_A_VEHICLE = "vehicle, veh, car, veículo, vehículo"
_NUMBER = "no, n, nr, num, number, número"
_WORDINGS = {
    "camera": (
        "camera, cam, device, channel, equipamento, dispositivo, canal, site, location, station,"
        "checkpoint, source, unit, local, ponto, posto, estação, sitio",
        f"{_NUMBER}, {_OF_A_READ}, name, id, ref, code, anpr, alpr, lpr, nome, código, coleta",
    ),
    "time": (
        "time, timestamp, datetime, ts, hora, horário, datahora",
        f"{_OF_A_READ}, date, day, stamp, data, fecha",
    ),
    "date": ("date, data, fecha", _OF_A_READ),
    "plate": (
        "plate, plates, numberplate, placa, placas, chapa, vrn, vrm, reg, registration, matrícula",
        f"{_NUMBER}, {_OF_A_VEHICLE}, license, licence, mark, text, read, full, partial, best, ocr,"
        "recognized, recognised, detected, utf8, ascii, lida, leitura, reconhecida, detectada",
    ),
    "confidence": (
        "confidence, score, confiança, confiabilidade",
        "plate, ocr, read, recognition, level, placa, leitura, nível, grau",
    ),
    "class": (
        "class, classification, type, category, classe, classificação, categoria, tipo, vehicle,"
        "veh, veículo",
        "car, carro, object, target, name, objeto",
    ),
    "colour": ("colour, color, cor", f"{_OF_A_VEHICLE}, body, main, name, carro, predominante"),
}
_LINKING_WORDS = "of, the, and, at, de, da, do, del, e, y"
_WORDS = {
    field: (frozenset(folded(key)), frozenset(folded(f"{key}, {rest}, {_LINKING_WORDS}")))
    for field, (key, rest) in _WORDINGS.items()
}
_REMARK = re.compile(r"\(.*\)|\[.*\]|(?<![a-z])(utc|gmt|ms)$", re.IGNORECASE)  # "Time (UTC)"
_LONGEST_HEADER = 200  # characters
LOOSE = 1000  # the rank of a header that is none of the usual names, but has their words


@lru_cache(maxsize=1024)
def ranks(header: str) -> dict[str, int]:
    """The fields that a header may name, and for each a rank that is lower for a likelier name."""
    bare = _REMARK.sub("", header[:_LONGEST_HEADER])
    name = fold(bare)
    usual = {field: names.index(name) for field, names in _NAMES.items() if name in names}
    if usual:
        return usual
    parts = set(words(bare)) or {""}
    return {field: LOOSE for field, (key, all_) in _WORDS.items() if parts & key and parts <= all_}
