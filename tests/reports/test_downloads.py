import io
import json
from datetime import UTC, datetime
from html.parser import HTMLParser

import pytest
from openpyxl import load_workbook

from reid_app.reports import writers
from reid_app.reports.catalogue import REPORTS
from reid_app.reports.downloads import report_bytes, write_tables
from reid_app.storage.reports.table import Table
from tests.commands import csv_rows
from tests.matching.scenes import Scene, link

AWKWARD = ["=1+1", "#N/A", "@SUM(A1)", "0012", "<b>São</b>", '"a",\nb']
TABLE = Table("query", ["=name", "number"], [(text, -1.5) for text in AWKWARD])


def table_bytes(table, file_format):
    file = io.BytesIO()
    write_tables([table], file_format, file)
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
        page = Page(report_bytes(connection, list(REPORTS), "html", language=language))
    assert words | {name} <= set(page.texts)
    assert page.tags.count("svg") == 6  # two cameras, two links' shares, travel time and speed
    assert "script" not in page.tags and page.attributes.isdisjoint({"src", "href"})


def test_an_empty_report_says_so(database):
    with database.reading() as connection:
        assert b"Nothing was seen" in report_bytes(connection, [], "html")
        assert json.loads(report_bytes(connection, ["passages"], "json")) == []
