"""Reads a log's plates, confidences and classes. A cell that makes no sense raises ValueError."""

import re
import unicodedata
from functools import lru_cache

from reid_app.records import ObjectClass
from reid_app.sources.logs.words import fold, vocabulary

_LONGEST_PLATE = 12  # characters; no country issues longer ones
_BLANKS = {"-", "--", "---", "–", "—", "?", "n/a", "#n/a", "n/d", "#n/d", "na", "nan", "null"}  # noqa: RUF001
_BLANKS |= {"", "none", "(null)", "<na>", "\\n"}
_NO_READS = frozenset(
    vocabulary(
        "no read, not read, unread, unreadable, no plate, no plates, no license, no license plate,"
        "no licence plate, no lp, no ocr, no result, no data, unknown, unrecognized, unrecognised,"
        "not recognized, not recognised, not detected, not found, undetected, unidentified,"
        "unlicensed, undefined, illegible, invalid, missing, empty, error, fail, failed, none,"
        "null, nan, n/a, n/d, n/r, s/p, s/l, sem placa, s/ placa, sem leitura, s/ leitura, sem ocr,"
        "não lida, não lido, placa não lida, não reconhecida, não reconhecido, não identificada,"
        "não identificado, não detectada, placa não reconhecida, placa não identificada, ilegível,"
        "placa ilegível, desconhecida, desconhecido, erro, falha, falha de leitura, vazio,"
        "sin placa, sin patente, sin matrícula, sin lectura, no leída, desconocida, desconocido,"
        "ilegible, 无车牌, 未识别"
    )
)
_WILDCARDS = str.maketrans("*_#", "???")
_FILLER = re.compile(r"\?*|0+|X{4,}")
_UNDERSCORE_AS_HYPHEN = re.compile(r"[A-Z]{3}_\d[A-Z\d]\d\d")  # a Brazilian plate, whole without it
_ROUNDED_NUMBER = re.compile(r"\d([.,]\d+)?E\+\d+")
_WHOLE_NUMBER = re.compile(r"(\d+|\d{1,3}(?:[,. \xa0\u202f]\d{3})+)(?:[.,]0)?")
_CONFIDENCE = re.compile(r"\+?((?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?)\s*%?")

_CLASS_NAMES: dict[ObjectClass, str] = {
    "car": "car, passenger car, sedan, saloon, saloon car, hatchback, suv, suv/mpv, mpv, van,"
    "minivan, pickup, pickup truck, taxi, light vehicle, carro, automóvel, auto, passeio,"
    "carro de passeio, leve, veículo leve, utilitário, caminhonete, camionete, camioneta, picape,"
    "furgão, coche, automóvil, furgoneta",
    "truck": "truck, lorry, hgv, light truck, heavy truck, semi, trailer, caminhão, caminhões,"
    "carreta, caminhão trator, reboque, semirreboque, camión",
    "bus": "bus, coach, minibus, ônibus, micro-ônibus, autocarro, autobús, ómnibus, colectivo",
    "motorcycle": "motorcycle, motorbike, scooter, moped, moto, motocicleta, motoneta, ciclomotor",
    "bicycle": "bicycle, cyclist, bicicleta, ciclista",
    "person": "person, pedestrian, pessoa, pedestre, persona, peatón",
}
_CLASSES = {word: name for name, words in _CLASS_NAMES.items() for word in vocabulary(words)}
_NO_CLASS = vocabulary(
    "unknown, other, vehicle, desconhecido, desconhecida, indefinido, outro, outros, veículo"
)


def is_blank(cell: str) -> bool:
    """Whether the cell is empty, or holds what programs write for an empty one."""
    return cell.lower() in _BLANKS


def parse_ref(cell: str) -> str:
    """Empty if there is none. A number loses the formatting that a spreadsheet may give it."""
    if not cell.isalnum() and (number := _WHOLE_NUMBER.fullmatch(cell)):
        return re.sub(r"\D", "", number[1])
    return "" if is_blank(cell) else cell


def parse_plate(cell: str) -> str | None:
    """Upper case with no separators and `?` for each unread character; None for no read."""
    text = cell.upper()
    if not (text.isascii() and text.isalnum()):
        if _ROUNDED_NUMBER.fullmatch(text):
            raise ValueError(f"a spreadsheet has turned the plate into the number {cell!r}")
        if fold(text) in _NO_READS:
            return None
        text = unicodedata.normalize("NFKC", parse_ref(text)).upper()
        if not _UNDERSCORE_AS_HYPHEN.fullmatch(text):
            text = text.translate(_WILDCARDS)
        text = "".join(letter for letter in text if letter.isalnum() or letter == "?")
    if text.lower() in _NO_READS or _FILLER.fullmatch(text):
        return None
    if len(text) > _LONGEST_PLATE:
        raise ValueError(f"{cell[:40]!r} is too long for a plate")
    return text


@lru_cache(maxsize=4096)
def parse_confidence(cell: str) -> float | None:
    """The number as written, from 0 to 100."""
    if is_blank(cell):
        return None
    found = _CONFIDENCE.fullmatch(unicodedata.normalize("NFKC", cell).replace(",", "."))
    if not found or float(found[1]) > 100:
        raise ValueError(f"the confidence {cell[:40]!r} is neither 0 to 1 nor a percentage")
    return float(found[1])


@lru_cache(maxsize=256)
def parse_class(cell: str) -> ObjectClass | None:
    word = fold(cell)
    if is_blank(cell) or word in _NO_CLASS:
        return None
    if found := _CLASSES.get(word) or _CLASSES.get(word.removesuffix("s")):
        return found
    raise ValueError(f"unknown class {cell!r}")
