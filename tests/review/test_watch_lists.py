from io import BytesIO
from pathlib import Path

import openpyxl
import pytest

from reid_app.errors import InputError
from reid_app.review import watch_lists
from reid_app.review.watch_files import read_watch_file
from reid_app.review.watch_lists import add_plates, load_watched, remove_plates

NOTES = {"ABC1D23": "Furto, à noite", "XYZ9876": ""}


def read(content):
    return read_watch_file(content, Path("list.csv"))


def listed(database, **filters):
    with database.reading() as connection:
        return [
            (one.watch_list, one.plate, one.note) for one in load_watched(connection, **filters)
        ]


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        ('plate,note\nABC1D23,"Furto, à noite"\nXYZ9876,\n', "utf-8-sig"),
        (
            "Veículos procurados\r\n\r\nCor;Nº da placa;Observação\r\n"
            "azul;abc-1d23;Furto, à noite\r\n;XYZ 9876\r\n",
            "cp1252",
        ),
        ("ABC1D23\tFurto, à noite\nxyz-9876\nABC1D23\n", "utf-16"),
        ("XYZ9876\nABC1D23;Furto, à noite\n", "utf-8"),
    ],
)
def test_a_list_reads_the_same_however_it_was_saved(text, encoding):
    assert read(text.encode(encoding)) == NOTES


def test_a_workbook_is_read_from_the_sheet_with_plates():
    workbook, file = openpyxl.Workbook(), BytesIO()
    workbook.active.append(["How to use this file"])
    sheet = workbook.create_sheet()
    for row in [("Placa", "Motivo"), *NOTES.items()]:
        sheet.append(row)
    workbook.save(file)
    assert read(file.getvalue()) == NOTES


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("plate\nABC1D23\nAB?1234\n", r"line 3: 'AB\?1234' is not a whole plate"),
        ("plate\n1,23E+06\n", "line 2"),
        ("AB?1234\nABC1D23\n", r"'AB\?1234' is not one plate"),
        ("1001;ABC1D23\n", "no column is headed plate"),
        ("Lista 2026\nABC1D23\n", "'Lista 2026' is not one plate"),
        ("ABC1D23,XYZ9876\n", "is not one plate"),
        ("owner,car\nAna,ABC1D23\n", "no column is headed plate"),
        ("plate,note\n", "it has no plates"),
        ("", "it has no plates"),
    ],
)
def test_a_bad_list_is_refused_with_its_cause(text, cause):
    with pytest.raises(InputError, match=cause):
        read(text.encode())


def test_adding_keeps_notes_and_replacing_drops_the_rest(database):
    add_plates(database, "other", {"XYZ9876": ""}, "ana")
    assert add_plates(database, " stolen ", NOTES, "ana") == (2, 0, 0)
    assert add_plates(database, "stolen", {"abc 1d23": "", "RIO2A18": "a\0\nb"}, "rui") == (1, 1, 0)
    assert listed(database, part="1d") == [("stolen", "ABC1D23", NOTES["ABC1D23"])]
    assert add_plates(database, "stolen", {"RIO2A18": "c"}, "rui", replace=True) == (0, 1, 2)
    assert remove_plates(database, "other", None) == 1
    assert listed(database) == [("stolen", "RIO2A18", "c")]


def test_a_list_past_the_limit_changes_nothing(database, monkeypatch):
    monkeypatch.setattr(watch_lists, "MAX_PLATES", 1)
    add_plates(database, "a", {"RIO2A18": ""}, "ana")
    with pytest.raises(InputError, match="1 plates in all"):
        add_plates(database, "a", NOTES, "ana", replace=True)
    assert listed(database) == [("a", "RIO2A18", "")]
