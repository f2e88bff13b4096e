import unicodedata
from contextlib import suppress

import pytest
from hypothesis import given
from hypothesis import strategies as st

from reid_app.records import BODIES, CLASSES
from reid_app.sources.vocabulary import is_no_read, parse_colour, parse_vehicle_type

TYPES = {
    ("car", None): ["Car/Taxi", "Carro de passeio", "Veículo leve", "Cars", "Car/Van", "LargeCar"],
    ("car", "sedan"): ["SaloonCar", "Sedã"],
    ("car", "suv"): ["SUVMPV", "Small SUV"],
    ("car", "pickup"): ["Pick-up", "pickupTruck", "Caminhonete"],
    ("car", "van"): ["LGV", "Light Goods Vehicle", "Furgão"],
    ("truck", "truck"): ["Large Truck", "lightTruck", "OGV 1", "Caminhão leve", "3S3", "HGV Rigid"],
    ("bus", "bus"): ["PSV", "largeBus", "Ônibus médio", "Micro-ônibus", "2CB"],
    ("motorcycle", "motorcycle"): ["motos", "M/C", "twoWheelVehicle"],
    ("bicycle", None): ["PCL"],
    ("person", None): ["pedestre"],
    (None, None): ["outros", "Unknown", "", "Pesado", "Non-Motor"],
}


@pytest.mark.parametrize(("name", "kind"), [(n, k) for k, names in TYPES.items() for n in names])
def test_makers_and_surveyors_classes(name, kind):
    assert parse_vehicle_type(name) == kind
    assert parse_vehicle_type(unicodedata.normalize("NFD", name)) == kind


@pytest.mark.parametrize("name", ["ANPR", "7", "Bus or truck"])
def test_a_class_is_not_guessed(name):
    with pytest.raises(ValueError, match="unknown class"):
        parse_vehicle_type(name)


@pytest.mark.parametrize(
    ("name", "colour"),
    [
        ("PRETA", "black"),
        ("Gray", "grey"),
        ("deepBlue", "blue"),
        ("DARKGREEN", "green"),
        ("Azul-escuro", "blue"),
        ("Prata metálico", "silver"),
        ("Desconhecido", None),
    ],
)
def test_colours(name, colour):
    assert parse_colour(name) == colour


@pytest.mark.parametrize("text", ["Sem licença", "Não licenciado", "noPlate", "Vehicle too fast"])
def test_markers_and_phrases_are_no_read(text):
    assert is_no_read(text)


@given(st.from_regex(r"[A-Z]{2,3}-?[0-9][A-Z0-9]{2,3}", fullmatch=True))
def test_no_plate_is_a_marker(plate):
    assert not is_no_read(plate)


@given(st.text() | st.lists(st.sampled_from(["light", "bus", "van", "/", " ", "s"])).map("".join))
def test_any_text_is_a_known_type_or_is_refused(text):
    with suppress(ValueError):
        object_class, body = parse_vehicle_type(text)
        assert object_class in (*CLASSES, None)
        assert body in ((*BODIES, None) if object_class else (None,))
