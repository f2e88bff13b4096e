import codecs
import io
import json
from datetime import UTC, datetime
from html.parser import HTMLParser
from typing import get_args
from zoneinfo import ZoneInfo

import pytest
from openpyxl import load_workbook

from benchmarks.matching_traffic import START
from reid_app.matching.columns import Flag
from reid_app.records import BODIES, CLASSES
from reid_app.reports import writers
from reid_app.reports.catalogue import NAMES, run_report
from reid_app.reports.downloads import report_bytes, write_tables
from reid_app.reports.pairs import METHODS, STATUSES
from reid_app.reports.words import Words
from reid_app.storage.database import Database
from reid_app.storage.reports.table import Table
from reid_app.storage.reports.tallies import DIRECTIONS
from tests.commands import csv_rows
from tests.matching.scenes import Scene, link

SAO_PAULO = "America/Sao_Paulo"
AWKWARD = ["=1+1", "#N/A", "@SUM(A1)", "0012", "<b>São</b>", '"a",\nb']
TABLE = Table("query", ["=name", "number"], [(text, -1.5) for text in AWKWARD])


def table_bytes(table, file_format, **options):
    file = io.BytesIO()
    write_tables([table], file_format, file, **options)
    return file.getvalue()


class Page(HTMLParser):
    def __init__(self, content):
        super().__init__()
        self.tags, self.attributes, self.texts = [], set(), []
        self.feed(content.decode())

    def handle_starttag(self, tag, attrs):
        self.tags.append(tag)
        self.attributes |= dict(attrs).keys()

    def handle_data(self, data):
        self.texts.append(data)


def test_text_stays_text_in_every_format():
    sheet = load_workbook(io.BytesIO(table_bytes(TABLE, "xlsx"))).active
    assert [(c.value, c.data_type) for c in sheet["A"]] == [(t, "s") for t in ["=name", *AWKWARD]]
    assert sheet["B2"].value == -1.5
    assert [row["=name"] for row in json.loads(table_bytes(TABLE, "json"))] == AWKWARD
    cells = [row["'=name"] for row in csv_rows(table_bytes(TABLE, "csv").decode())]
    assert cells == ["'=1+1", "#N/A", "'@SUM(A1)", *AWKWARD[3:]]
    page = Page(table_bytes(TABLE, "html"))
    assert set(AWKWARD) <= set(page.texts) and "b" not in page.tags


def test_values_that_a_format_cannot_hold_are_put_into_words():
    time = datetime(2026, 3, 2, 8, tzinfo=UTC)
    table = Table("query", list("abcd"), [(b"jpeg", float("inf"), "bell\a", time)])
    [row] = json.loads(table_bytes(table, "json"))
    assert list(row.values()) == ["(4 bytes)", None, "bell\a", "2026-03-02T08:00:00.000+00:00"]
    _, cells = load_workbook(io.BytesIO(table_bytes(table, "xlsx"))).active.values
    assert cells == ("(4 bytes)", None, "bell\ufffd", time.replace(tzinfo=None))


@pytest.mark.parametrize(("rows", "heights"), [(0, [1]), (3, [4]), (7, [4, 4, 2])])
def test_a_long_table_runs_on_into_further_sheets(monkeypatch, rows, heights):
    monkeypatch.setattr(writers, "_SHEET_ROWS", 3)
    content = table_bytes(Table("query", ["n"], [(n,) for n in range(rows)]), "xlsx")
    assert [sheet.max_row for sheet in load_workbook(io.BytesIO(content))] == heights


@pytest.mark.parametrize(
    ("language", "words"), [("en", {"Median", "60.0"}), ("pt-BR", {"Mediana", "60,0"})]
)
def test_the_html_report_stands_alone_and_runs_nothing(database, language, words):
    name = "<script>alert(1)</script> {x}"
    scene = Scene(database, link(name, "down", distance_m=500), link("down", "idle"))
    scene.see(name, 0, "ABC1D23")
    scene.see("down", 60, "ABC1D23")
    scene.match()
    with database.reading() as connection:
        page = Page(report_bytes(connection, NAMES, "html", language=language))
    assert words | {name} <= set(page.texts)
    assert page.tags.count("svg") == 6  # two cameras, two links' shares, travel time and speed
    assert "script" not in page.tags and page.attributes.isdisjoint({"src", "href"})


def test_an_empty_report_says_so(database):
    with database.reading() as connection:
        assert b"Nothing was seen" in report_bytes(connection, [], "html")
        assert json.loads(report_bytes(connection, ["passages"], "json")) == []


def test_brazilian_excel_gets_its_mark_semicolons_commas_and_local_times():
    time = datetime(2026, 3, 2, 11, tzinfo=UTC)
    rows = [("truck", time, -1234.5, "=1+1"), ("bus", None, 2.0, "a;b")]
    table = Table("passages", ["class", "time", "speed_kmh", "ref"], rows)
    content = table_bytes(table, "excel-csv", language="pt-BR", zone=ZoneInfo(SAO_PAULO))
    assert content.startswith(codecs.BOM_UTF8)
    assert content.decode("utf-8-sig").split("\r\n") == [
        "Classe;Data e hora;Velocidade (km/h);Referência",
        "caminhão;02/03/2026 08:00:00;-1234,5;'=1+1",
        'ônibus;;2;"a;b"',
        "",
    ]


@pytest.fixture
def connection(tmp_path):
    with Database(tmp_path / "reid.db") as database:
        scene = Scene(database, timezone=SAO_PAULO)
        scene.see("up", 0, "ABC1D23", "truck", exit_zone="top", colour="white")
        scene.see("down", 60, "ABC1D23", "truck")
        scene.match()
        with database.reading() as opened:
            yield opened


def test_the_portuguese_workbook_holds_no_english_and_no_utc(connection):
    def workbook(names):
        return load_workbook(io.BytesIO(report_bytes(connection, names, "xlsx", language="pt-BR")))

    assert workbook([]).sheetnames[:2] == ["Resumo", "Contagens por 15 min"]
    for name, sheet in zip(NAMES, workbook(NAMES), strict=True):
        english = set(run_report(connection, name).columns) | {"truck", "white", "top", "accepted"}
        assert english.isdisjoint(value for row in sheet.values for value in row), name
    first = dict(zip(*list(workbook(["passages"]).active.values)[:2], strict=True))
    local = datetime.fromtimestamp(START, ZoneInfo(SAO_PAULO)).replace(tzinfo=None)
    assert (first["Data e hora"], first["Classe"]) == (local, "caminhão")


def test_files_that_programs_read_keep_their_columns(connection):
    for name, file_format in (("matches", "csv"), ("pairs", "json")):
        files = {report_bytes(connection, [name], file_format, language=x) for x in ("en", "pt-BR")}
        assert len(files) == 1
    assert b"Placa;Classe" in report_bytes(connection, ["pairs"], "csv", language="pt-BR")
    sheets = load_workbook(io.BytesIO(report_bytes(connection, [], "xlsx"))).sheetnames
    assert sheets[:4] == ["hourly_counts", "travel_times", "origin_destination", "read_rates"]


def test_every_stored_word_has_its_portuguese():
    stored = {*CLASSES, *BODIES, *STATUSES, *METHODS, *DIRECTIONS, *get_args(Flag)}
    assert {word for word in stored if Words("pt-BR").value(word) == word} == {"hatch", "van"}
