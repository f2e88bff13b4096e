"""What plate cameras and surveyors call classes, colours and unread plates.

Logs and camera events share these words. They are English, Portuguese and Spanish, and are
compared without regard to case, accents or punctuation.
"""

import re
import unicodedata
from functools import lru_cache
from typing import NamedTuple

from reid_app.records import Body, ObjectClass


class VehicleType(NamedTuple):
    object_class: ObjectClass | None = None
    body: Body | None = None


def fold(text: str) -> str:
    """Lower-case letters and digits only: "Câmera_1" gives "camera1"."""
    return "".join(filter(str.isalnum, unicodedata.normalize("NFKD", text).casefold()))


def folded(phrases: str) -> tuple[str, ...]:
    """The folded forms of comma-separated phrases, in order."""
    return tuple(map(fold, phrases.split(",")))


def words(text: str) -> list[str]:
    """The folded words of a phrase, or of a name such as "largeBus"."""
    parted = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", unicodedata.normalize("NFC", text))
    return [fold(word) for word in re.findall(r"[^\W_]+", parted)]


_BLANKS = {"-", "--", "---", "–", "—", "?", "n/a", "#n/a", "n/d", "#n/d", "na", "nan", "null"}  # noqa: RUF001
_BLANKS |= {"", "none", "(null)", "<na>", "\\n", "[]", "{}"}
_UNKNOWN = folded(
    "unknown, unkown, unknow, undefined, unrecognized, unrecognised, unidentified, undetermined,"
    "unclassified, not recognized, not recognised, not detected, other, others, desconhecido,"
    "desconhecida, indefinido, indefinida, indeterminado, indeterminada, não identificado,"
    "não identificada, não reconhecido, não reconhecida, não informado, não informada, outro,"
    "outra, outros, outras, desconocido, desconocida, otro, otros"
)

_NO_READS = frozenset(
    _UNKNOWN
    + folded(
        "no read, not read, unread, unreadable, no plate, no plates, no license, no licence,"
        "no license plate, no licence plate, no lp, no ocr, no result, no data, no vrn, no vrm,"
        "no reg, not found, not visible, undetected, unlicensed, unlicenced, unplated, illegible,"
        "invalid, missing, missed, obscured, unclear, blank, empty, error, fail, failed, none,"
        "null, nan, n/a, n/d, n/r, n/i, s/p, s/l, sem placa, s/ placa, sem leitura, s/ leitura,"
        "sem ocr, sem licença, não lida, não lido, ilegível, inválida, ausente, erro, falha, vazio,"
        "sin placa, sin patente, sin lectura, no leída, ilegible, 无车牌, 未识别, 无牌车, 未知"
    )
)
_NO_READ_PHRASE = re.compile(r"^(no|not|sem|nao|sin) [a-z]{4}|plate|placa|leitura|\bocr\b")
_LONGEST_WORD_PLATE = 9  # letters; no country's personalised plates are longer

_TYPE_NAMES = {
    VehicleType("car"): "car, passenger car, private car, taxi, light vehicle, light, coupe,"
    "estate, wagon, convertible, mpv, carro, automóvel, automóveis, auto, passeio, leve,"
    "utilitário, perua, camioneta, coche, automóvil",
    VehicleType("car", "hatch"): "hatch, hatchback",
    VehicleType("car", "sedan"): "sedan, sedã, saloon",
    VehicleType("car", "suv"): "suv, suv/mpv, 4x4, crossover, jeep, jipe, utilitário esportivo",
    VehicleType("car", "pickup"): "pickup, pickup truck, picape, caminhonete, camionete",
    # In British surveys an LGV is a light goods vehicle. Dahua's "Microbus" is a small van.
    VehicleType("car", "van"): "van, minivan, microbus, lgv, lcv, light goods, light goods vehicle,"
    "furgão, furgoneta",
    # Hikvision's "buggy" is a small goods truck.
    VehicleType("truck", "truck"): "truck, lorry, lorries, hgv, hgv1, hgv2, mgv, ogv, ogv1, ogv2,"
    "heavy goods, heavy goods vehicle, other goods vehicle, rigid, artic, semi, trailer, tanker,"
    "buggy, crane, concrete mixer, slag car, caminhão, caminhões, carreta, bitrem, rodotrem, vuc,"
    "cavalo mecânico, reboque, semirreboque, camión",
    VehicleType("bus", "bus"): "bus, buses, coach, coaches, minibus, psv, pcv, ônibus,"
    "micro-ônibus, autocarro, autobús, ómnibus, colectivo",
    VehicleType("motorcycle", "motorcycle"): "motorcycle, motorbike, scooter, moped, m/c, mcl, mcy,"
    "ptw, p2w, two wheel vehicle, two wheeler, moto, moto táxi, motocicleta, motoneta, ciclomotor,"
    "duas rodas, veículo de duas rodas",
    VehicleType("bicycle"): "bicycle, cyclist, pedal cycle, p/c, pcl, bicicleta, ciclista",
    VehicleType("person"): "person, pedestrian, passerby, pessoa, pedestre, persona, peatón",
    # These say too little: a heavy vehicle may be a truck or a bus.
    VehicleType(): "vehicle, motor, motor vehicle, non-motor, non-motor vehicle, heavy,"
    "heavy vehicle, tricycle, three wheel vehicle, veículo, veículo motorizado, pesado,"
    "veículo pesado, comercial, triciclo",
}
_TYPES = {name: kind for kind, names in _TYPE_NAMES.items() for name in folded(names)}
_SIZE_WORDS = folded("light, leve")  # alone they mean a car, but "light truck" does not
# Brazilian counts name heavy vehicles by their axles, as the DNIT does: 2C, 3S3, and 2CB for a bus.
_DNIT_TRUCK = re.compile(r"[2-4](c[2-4]?|[sijdtq][1-6])")
_DNIT_BUS = re.compile(r"[2-4][cs]b1?")

# The names on the left are those that pictures are given, so that the two can be compared.
_COLOUR_NAMES = {
    "black": "black, preto, preta, negro, negra",
    "grey": "grey, gray, cinza, cinzento, grafite, chumbo, gris",
    "silver": "silver, prata, prateado, prateada, plata, plateado",
    "white": "white, branco, branca, blanco, blanca",
    "red": "red, maroon, burgundy, vermelho, vermelha, vinho, grená, bordô, rojo, roja",
    "orange": "orange, laranja, naranja",
    "yellow": "yellow, amarelo, amarela, amarillo, amarilla",
    "green": "green, verde",
    "blue": "blue, cyan, navy, azul, ciano",
    "purple": "purple, violet, pink, roxo, roxa, violeta, lilás, rosa, morado",
    "brown": "brown, beige, tan, gold, golden, bronze, marrom, castanho, bege, dourado, dourada,"
    "marrón",
}
_COLOURS = {word: name for name, names in _COLOUR_NAMES.items() for word in folded(names)}
_NO_COLOUR = _UNKNOWN + folded("other color, other colour, multicolor, multicolour, fantasia")


def is_blank(text: str) -> bool:
    """Whether the text is empty, or what programs write for an empty value."""
    return text.lower() in _BLANKS


def is_no_read(text: str) -> bool:
    """Whether the text stands where a plate could not be read: a known marker, or any phrase."""
    letters = fold(text)
    if letters in _NO_READS:
        return True
    is_phrase = len(letters) > _LONGEST_WORD_PLATE or _NO_READ_PHRASE.search(" ".join(words(text)))
    return letters.isalpha() and bool(is_phrase)


@lru_cache(maxsize=256)
def parse_vehicle_type(text: str) -> VehicleType:
    """The class and body that a name such as "Large Truck" gives. Raises ValueError if unknown."""
    name = fold(text)
    if is_blank(text) or name in _UNKNOWN:
        return VehicleType()
    if (whole := _type_named(name)) is not None:
        return whole
    parts = words(text)
    for meant in ([word for word in parts if word not in _SIZE_WORDS], parts):
        found = [kind for word in meant if (kind := _type_named(word)) and kind.object_class]
        classes, bodies = {kind.object_class for kind in found}, {kind.body for kind in found}
        if len(classes) == 1:
            bodies.discard(None)
            is_list = "/" in text or len(bodies) != 1  # "Car/Van" names no body
            return VehicleType(classes.pop(), None if is_list else bodies.pop())
    raise ValueError(f"unknown class {text!r}")


def _type_named(name: str) -> VehicleType | None:
    if _DNIT_TRUCK.fullmatch(name):
        return _TYPES["truck"]
    if _DNIT_BUS.fullmatch(name):
        return _TYPES["bus"]
    return _TYPES.get(name) or _TYPES.get(name.removesuffix("s"))


@lru_cache(maxsize=256)
def parse_colour(text: str) -> str | None:
    """The plain English name of a colour such as "Azul escuro". Raises ValueError if unknown."""
    if is_blank(text) or fold(text) in _NO_COLOUR:
        return None
    for word in (fold(text), *words(text)):
        for shade in ("dark", "deep", "light"):
            word = word.removeprefix(shade)
        if word in _COLOURS:
            return _COLOURS[word]
    raise ValueError(f"unknown colour {text!r}")
