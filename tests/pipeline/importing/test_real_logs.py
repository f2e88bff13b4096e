"""Logs as makers and surveyors write them, from the file to the matches."""

from datetime import date, time

import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st

from reid_app.errors import InputError
from reid_app.pipeline.importing.passages import group_passages
from reid_app.pipeline.importing.refs import give_refs
from reid_app.sources.logs.options import LogOptions
from reid_app.sources.logs.reader import read_log
from reid_app.storage.database import Database
from tests.pipeline.importing.study import Study, clock

DESCRIBED = ("plate", "object_class", "body", "colour")


@pytest.fixture
def study(tmp_path):
    with Database(tmp_path / "road.db") as database:
        yield Study(tmp_path, database)


def test_intelbras(study, caplog):
    study.add(
        "Nº;Hora;Canal;Nº da placa;Cor da placa;Cor do veículo;Tipo de veículo\n"
        "1;16-03-2026 09:10:01;A;RIO2A18;Vermelho;Prata;Carro de passeio\n"
        "2;16-03-2026 09:10:07;A;Sem licença;Desconhecido;Azul;Ônibus grande\n"
        "3;16-03-2026 09:10:30;A;Não licenciado;Desconhecido;Preta;Motocicleta\n"
        "4;16-03-2026 09:11:11;B;RIO2A18;Vermelho;Prata;Carro de passeio\n"
        "5;16-03-2026 09:11:15;B;Sem licença;Desconhecido;Branco;Caminhão médio\n"
    )
    assert study.stored(*DESCRIBED) == [
        ("RIO2A18", "car", None, "silver"),
        (None, "bus", "bus", "blue"),
        (None, "motorcycle", "motorcycle", "black"),
        ("RIO2A18", "car", None, "silver"),
        (None, "truck", "truck", "white"),
    ]
    assert "WARNING" not in caplog.text
    assert study.trips() == ["RIO2A18"]


def test_an_unread_suv_is_not_an_unread_truck(study):
    study.add(
        "Time,Channel,Plate No.,Plate Color,Vehicle Color,Vehicle Type,Event Type\n"
        f"{clock(0)},A,RIO2A18,White,Blue,Sedan,ANPR\n"
        f"{clock(7)},A,Unlicensed,Unknown,Black,SUV,ANPR\n"
        f"{clock(70)},B,RIO2A18,White,Blue,Sedan,ANPR\n"
        f"{clock(77)},B,Unlicensed,Unknown,Red,Large Truck,ANPR\n"
    )
    assert study.stored(*DESCRIBED)[1::2] == [
        (None, "car", "suv", "black"),
        (None, "truck", "truck", "red"),
    ]
    assert study.trips() == ["RIO2A18"]


@pytest.mark.parametrize(
    ("header", "row"),
    [
        ("Device Name,Camera No.,Capture Time,License Plate No.,Type,Vehicle Type,Color", "NVR,A"),
        ("Source,Device,Event timestamp,Plate read,Type,Vehicle type,Vehicle color", "Manager,A"),
        ("Location,Site No,Time of Passage,Reg. No.,Direction,Veh Class,Colour", "High St,Site A"),
        ("Rodovia,Posto,Data/Hora da leitura,N° Placa,Sentido,Tipo do carro,Cor", "BR-116,Posto A"),
        ("carID,camera_id,capture_timestamp,plateUTF8,carState,vehicleType,vehicleColor", "7,a"),
    ],
)
def test_other_headers(study, header, row):
    study.add(f"{header}\n{row},{clock(5)},RIO2A18,Entry,pickupTruck,deepBlue")
    assert study.stored("camera", *DESCRIBED) == [("A", "RIO2A18", "car", "pickup", "blue")]


def test_plate_recognizer_writes_records_in_its_cells(study):
    study.add(
        "timestamp,plate,score,dscore,color,vehicle\n"
        f"{clock(5)},rio2a18,0.9,0.4,\"[{{'color': 'red', 'score': 0.7}}, {{'color': 'black'}}]\","
        "\"{'score': 0.3, 'type': 'Big Truck'}\"",
        camera="A",
    )
    assert study.stored(*DESCRIBED, "plate_confidence") == [
        ("RIO2A18", "truck", "truck", "red", 0.9)
    ]


def survey(titles):
    """A workbook with a summary, and a sheet for each site."""
    book = openpyxl.Workbook()
    book.active.append(["Site", "Time", "Total"])
    book.active.append(["A", time(8), 2])
    for minute, (title, above) in enumerate(titles.items()):
        sheet = book.create_sheet(title)
        for row in (above, ["Date:", date(2026, 3, 2)], ["Time", "VRN", "Class"]):
            sheet.append(row)
        sheet.append([time(8, minute, 5), "RIO2A18", "LGV"])
        sheet.append([time(8, minute, 9), "FGH5678", "OGV2"])
    return book


@pytest.mark.parametrize(
    "titles",
    [
        {"A": [], "b": []},
        {"Site A NB": [], "Site B - Monday": []},
        {"Sheet2": ["Site: A"], "Sheet3": ["Location", "B"]},
    ],
)
def test_a_sheet_for_each_site_needs_no_options(study, titles):
    study.add(survey(titles))
    assert study.stored("camera", "object_class") == [
        (camera, name) for camera in "AB" for name in ("car", "truck")
    ]
    assert study.trips() == ["RIO2A18", "FGH5678"]


def test_a_sheet_can_be_picked(study, reid):
    book = survey({"North": [], "South": []})
    with pytest.raises(InputError, match=r"'North': .* not a camera's"):
        study.add(book)
    with pytest.raises(InputError, match=r"no sheet named 'East' .* 'North', 'South'"):
        study.add(book, sheet="East")
    command = ["import", study.log, "--site", "site.toml", "--db", "road.db"]
    reid(*command, "--sheet", "south", "--camera", "B")
    assert study.stored("camera") == [("B",), ("B",)]
    with pytest.raises(InputError, match="the sheets name several"):
        study.add(survey({"A": [], "B": []}), camera="A")


def test_a_date_in_the_title_does_not_cover_a_second_day(study):
    with pytest.raises(InputError, match="line 4: the times pass midnight"):
        study.add("Date:,13/03/2026\nTime,VRN\n23:59:58,RIO2A18\n00:00:04,FGH5678", camera="A")


def test_repeated_reads_are_one_trip(study):
    reads = [("A", 0, 0.9), ("A", 2, 0.99), ("A", 3, 0.8), ("B", 80, 0.9), ("B", 81, 0.9)]
    lines = [f"{camera},{clock(at)},RIO2A18,{score}" for camera, at, score in reads]
    study.add("\n".join(["camera,time,plate,confidence", *lines]))
    assert study.stored("plate_confidence") == [(0.99,), (0.9,)]
    assert [(b - a).seconds for a, b in study.stored("first_time", "last_time")] == [3, 1]
    assert study.trips() == ["RIO2A18"]


@pytest.mark.parametrize(
    ("reads", "plates"),
    [
        ([(0, "FGH5B78"), (1, "FGH5878"), (2, "FGH5878")], ["FGH5878"]),
        ([(0, "FG?5678"), (1, "FGH5678"), (2, "GH5678")], ["FGH5678"]),
        (
            [(0, "FGH5678"), (1, "RIO2A18"), (12, "FGH5678"), (24, "FGH5678")],
            ["FGH5678", "RIO2A18"],
        ),
        ([(0, "FGH5678"), (2, "FGH5679")], ["FGH5678", "FGH5679"]),  # a fleet
        ([(0, "FGH5678"), (90, "FGH5678")], ["FGH5678"] * 2),
        ([(0, ""), (1, ""), (2, "F??????"), (3, "F??????")], [None, None, "F??????", "F??????"]),
    ],
)
def test_which_reads_are_one_passage(study, reads, plates):
    study.add_reads(reads)
    assert study.plates() == plates


@given(st.lists(st.tuples(st.integers(0, 90), st.sampled_from(["", "RIO2A18", "FGH5678"]))))
def test_a_plate_starts_a_passage_only_after_a_gap(tmp_path_factory, reads):
    study = Study(tmp_path_factory.mktemp("reads"), None)
    study.log.write_text("camera,time,plate\n" + "".join(f"A,{clock(t)},{p}\n" for t, p in reads))
    rows = read_log(study.log, study.site, LogOptions()).rows
    give_refs(rows)
    passages = group_passages(rows)
    starts = {
        (t, p) for t, p in reads if p and not any(0 < t - u <= 15 for u, q in reads if q == p)
    }
    assert len(passages) == len(starts) + sum(not plate for _, plate in reads)
    assert sum(len(passage.rows) for passage in passages) == len(reads)


@pytest.mark.parametrize(
    ("region", "text", "times", "is_marker"),
    [
        ("br", "APAGADA", (0, 9), True),
        ("any", "HIDDEN", (0, 9, 60), True),
        ("br", "ERR-01", (0, 40, 90), True),
        ("br", "AAA0000", (0, 40, 90), True),
        ("any", "read failed: code 17", (0, 9), True),
        ("us", "BATMAN", (0, 86400, 172800), False),
        ("br", "BUS1A23", (0, 600, 1200), False),
        ("br", "AB123CD", (0, 600, 1200), False),
    ],
)
def test_what_is_no_plate_and_recurs_is_a_marker(study, caplog, region, text, times, is_marker):
    study.configure(plates=f'region = "{region}"')
    study.add_reads([(-60, "RIO2A18"), (-50, "FGH5678"), *((at, text) for at in times)])
    assert study.plates()[2:] == [None if is_marker else text] * len(times)
    assert ("mark for no read" in caplog.text) == is_marker


def test_partial_plates_and_the_sites_own_formats_are_no_markers(study):
    study.add_reads([(0, "4827"), (30, "1290"), (60, "4827"), (90, "4827")])
    study.configure(plates='region = "br"\npatterns = ["@@@@@"]')
    study.add_reads([(200, "TRUCK"), (300, "TRUCK")])
    assert None not in study.plates()


def test_a_long_text_that_does_not_recur_is_refused(study):
    with pytest.raises(InputError, match=r"line 2: .* too long for a plate"):
        study.add_reads([(0, "20260313_080000.jpg")])


@pytest.mark.parametrize(("field", "row"), [("ref", "7\0x,RIO2A18"), ("plate", "7,RIO\0A18")])
def test_a_nul_is_named_by_line_on_either_database(tmp_path, database, field, row):
    study = Study(tmp_path, database)
    with pytest.raises(InputError, match=f"line 3: the {field} holds a NUL"):
        study.add(f"camera,time,ref,plate\nA,{clock(0)},6,FGH5678\nA,{clock(5)},{row}")
    assert study.plates() == []
