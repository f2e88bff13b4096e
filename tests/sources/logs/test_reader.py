from contextlib import suppress
from datetime import UTC, datetime, time
from operator import attrgetter

import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st

from reid_app.config.site import Site
from reid_app.errors import InputError
from reid_app.sources.logs.columns import Columns
from reid_app.sources.logs.options import LogOptions
from reid_app.sources.logs.reader import read_log

SITE = Site(timezone="America/Sao_Paulo", cameras={"front": {}, "saída": {}})
EIGHT = datetime(2026, 3, 13, 11, tzinfo=UTC).timestamp()  # in São Paulo
FIELDS = attrgetter("camera", "ref", "time", "plate", "confidence", "object_class", "image")
CLEAN = """\
camera,time,plate,confidence,class
front,2026-03-13 08:00:00,ABC1D23,0.75,truck
saída,2026-03-13 08:00:09,,,motorcycle
"""
BRAZILIAN = """\
Relatório de passagens
Data:;13/03/2026;Câmera:;todas

Faixa; CÂMERA ;Data;Hora;Placa;Confiança (%);Tipo de veículo
1;Front;13/03/2026;08:00:00;="abc-1d23";75,0;Caminhão
;;;;;;
2;SAIDA;13/03/2026;08:00:09;SEM LEITURA;-1;moto;
Total: 2
"""
EXPECTED = [
    ("front", "", EIGHT, "ABC1D23", 0.75, "truck", None),
    ("saída", "", EIGHT + 9, None, None, "motorcycle", None),
]


@pytest.fixture
def read(tmp_path):
    def read(content, site=SITE, **options):
        path = tmp_path / "log.csv"
        if isinstance(content, openpyxl.Workbook):
            content.save(path)
        else:
            path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return list(map(FIELDS, read_log(path, site, LogOptions(**options)).rows))

    return read


def workbook(**sheets):
    book = openpyxl.Workbook()
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    return book


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize("separator", ";\t|")
def test_a_brazilian_report_reads_as_the_clean_file(read, encoding, separator):
    saved = BRAZILIAN.replace(";", separator).replace("\n", "\r\n").encode(encoding)
    assert read(saved) == read(CLEAN) == EXPECTED


def test_joined_files_repeat_their_header(read):
    assert read(CLEAN + CLEAN) == EXPECTED * 2


def test_every_sheet_of_a_workbook_that_is_a_log(read, caplog):
    day = datetime.fromisoformat("2026-03-13")
    book = workbook(
        Cover=[["Date", day]],
        One=[
            ["Passages"],
            ["Camera", "Date/Time", "Plate", "Confidence", "Class"],
            ["front", day.replace(hour=8), "ABC1D23", 0.75, "truck"],
        ],
        Two=[["Câmera", "Data", "Hora", "Tipo"], ["saída", day, time(8, 0, 9), "moto"]],
    )
    assert read(book) == EXPECTED
    assert "sheet 'Cover': left out" in caplog.text


def test_a_workbook_row_with_a_date_and_no_time_is_not_midnight(read):
    book = workbook(
        Log=[["camera", "date", "time"], ["front", datetime.fromisoformat("2026-03-13"), None]]
    )
    with pytest.raises(InputError, match="sheet 'Log', line 2: the time is empty"):
        read(book)


def test_options_name_columns_camera_order_and_encoding(read):
    content = "Início,Chapa,plate\n02/03/2026 08:00,ABC1D23,ZZZ9999\n".encode("cp850")
    columns = {"time": "inicio", "plate": "Chapa"}
    [row] = read(content, columns=columns, camera="front", date_order="dmy", encoding="cp850")
    assert row[:4] == ("front", "", EIGHT - 11 * 86400, "ABC1D23")


def test_a_header_may_say_that_times_are_utc(read):
    assert read("camera,Time (UTC)\nfront,2026-03-13 11:00:00")[0][2] == EIGHT


def test_each_camera_has_its_own_scale_of_confidence(read):
    scores = [("front", "1"), ("saída", "1"), ("saída", "50"), ("saída", "25%")]
    rows = [f"{camera},{EIGHT},ABC1D23,{score}" for camera, score in scores]
    passages = read("\n".join(["camera,time,plate,confidence", *rows]))
    assert [passage[4] for passage in passages] == [1, 0.01, 0.5, 0.25]


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        ("side,2026-03-13 08:01:00", "no camera 'side'"),
        (",2026-03-13 08:01:00", "camera is empty"),
        ("front,yesterday", "'yesterday' is not a date"),
        ("front", "time is empty"),
        ("front,2026-03-13 08:01:00,XYZ9876,0,9,car", "6 cells under 5 headers"),
        ('front,2026-03-13 08:01:00,,,"car\nfront,2026-03-13 08:02:00', "quote"),
        ("front,2026-03-13 08:01:00,XYZ9876,1.5\nfront,1773399700,XYZ9870,0.5", "from 0 to 1"),
        ("front,02/03/2026 08:00:00", "ambiguous; use --date-order dmy .* or --date-order mdy"),
        ("front,2018-11-04 00:30:00", "never happened in America/Sao_Paulo"),
    ],
)
def test_a_bad_row_is_named_by_line(read, row, cause):
    with pytest.raises(InputError, match=rf"log\.csv, line 5: .*{cause}"):
        read(f"{CLEAN}\n{row}\n")


@pytest.mark.parametrize(
    ("content", "options", "cause"),
    [
        ("", {}, "empty"),
        ("camera;when\nfront;1773399600", {}, "'camera', 'when'; use --column time="),
        ("time,plate\n1773399600,ABC1D23", {}, "--camera NAME"),
        ("camera,time,plate,Plate\n", {}, "several columns could be the plate"),
        ("camera,time\nfront,13/03/2026 8:00\nfront,03/14/2026 8:00", {}, "line 3: .* order"),
        ("camera,time\nfront,13/03/2026 8:00", {"date_order": "mdy"}, "in mdy order"),
        ("camera,date\nfront,46083\nfront,46084", {}, "no time of day"),
        (CLEAN, {"camera": "front"}, "line 3: --camera is for a log from one camera"),
        (CLEAN, {"columns": {"plate": "Chapa"}}, "no column named 'Chapa'"),
        (CLEAN, {"columns": {"speed": "class"}}, "no field named 'speed'"),
        (b"PK\x03\x04 cut short", {}, "not an xlsx workbook"),
        (b"\xd0\xcf\x11\xe0", {}, "save it as xlsx or CSV"),
    ],
)
def test_a_bad_file_is_refused_with_its_cause(read, content, options, cause):
    with pytest.raises(InputError, match=cause):
        read(content, **options)


@pytest.mark.parametrize(
    ("content", "warning"),
    [
        ("camera,time,class\nfront,1773399600,trator", "unknown classes are left empty: 'trator'"),
        ("camera,time,texto\nfront,1773399600,ABC1D23", "--column plate="),
        ("camera,time\nfront,2018-02-17 23:30:00", "line 2: 2018-02-17 23:30:00 happened twice"),
        ("camera,time\n" + "front,13/03/2026 08:01\n" * 10, "no time has seconds"),
        (
            f"camera,time,plate\nfront,{EIGHT},Main entrance\nfront,{EIGHT},Northern exit",
            "no plates",
        ),
        ("camera,time,cor\nfront,1773399600,xadrez", "unknown colours are left empty: 'xadrez'"),
    ],
)
def test_doubts_are_told(read, caplog, content, warning):
    assert read(content)
    assert warning in caplog.text


def test_only_a_site_with_no_timezone_is_warned_of_local_times(read, caplog):
    read(CLEAN)
    assert not caplog.text
    assert read(CLEAN, site=Site(cameras=SITE.cameras))[0][2] == EIGHT - 3 * 3600
    assert "taken as UTC" in caplog.text


@given(
    order=st.permutations(range(5)),
    case=st.sampled_from([str.upper, str.lower, str.title]),
    joiner=st.sampled_from(" _-."),
)
def test_headers_are_known_in_any_order_and_spelling(order, case, joiner):
    names = ["Ponto de coleta", "Hora da captura", "Nº da placa", "Cor da placa", "Cor do carro"]
    header = [case(names[at]).replace(" ", joiner) for at in order]
    fields = ["camera", "time", "plate", None, "colour"]
    expected = {fields[at]: position for position, at in enumerate(order) if fields[at]}
    assert Columns({}).locate(header, [], {}) == expected


@given(st.text(st.sampled_from('0123-/:. ,;"\n\0{[=aé'), max_size=40))
def test_any_last_row_is_read_or_refused_plainly(tmp_path_factory, text):
    path = tmp_path_factory.getbasetemp() / "any.csv"
    path.write_text(f"{CLEAN}front,{EIGHT},{text}", encoding="utf-8")
    with suppress(InputError):
        assert list(map(FIELDS, read_log(path, SITE, LogOptions()).rows[:2])) == EXPECTED
