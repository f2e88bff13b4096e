"""The Alerts and Watch lists pages."""

import pytest
from sqlalchemy import update

from benchmarks.dashboard import open_page
from reid_app.assets import load_ui
from reid_app.config.push import Push
from reid_app.pipeline.alerting import alert_on_matches, alert_on_outages, alert_on_plates
from reid_app.pipeline.pushing import destinations, push_once
from reid_app.pipeline.reviewing import site_in_force
from reid_app.review.watch_lists import add_plates, load_watched
from reid_app.storage.database import Database
from reid_app.storage.health import begin_outage
from reid_app.storage.tables.matches import matches
from tests.receivers import webhook
from tests.ui.road import MARKUP, START
from tests.ui.test_pages import click, shown


def raise_every_kind(database):
    add_plates(database, MARKUP, {"BRA2E19": MARKUP}, "ana")
    with database.writing() as connection:
        site = site_in_force(connection, None)
        connection.execute(update(matches).filter_by(from_id=3).values(flag="clone"))
        begin_outage(connection, "rear", START + 100, "it stopped answering")
    limited = site.links[0].model_copy(update={"speed_limit_kmh": 40})
    alert_on_plates(database)
    alert_on_matches(site.model_copy(update={"links": (limited,)}), database)
    alert_on_outages(site, database, START, START + 1000)
    with webhook(lambda message: 422 if message["kind"] == "clone" else 200) as (url, _):
        push_once(database, destinations(Push(alerts={"webhook": url})))


@pytest.fixture
def alerted(road):
    raise_every_kind(road)
    return road


def listed(database):
    with database.reading() as connection:
        return [(one.watch_list, one.plate, one.note) for one in load_watched(connection)]


def test_every_kind_is_shown_and_can_be_marked_as_seen(alerted):
    app = open_page("alerts").run()
    for words in (
        *("Listed plate", "Looks like a listed plate", "Possible clone", "Camera down"),
        *("45 km/h", "The limit is 40 km/h", MARKUP),
    ):
        assert words in shown(app)
    assert not any("<img src=x" in element.proto.body for element in app.get("html"))
    assert shown(click(app, "Mark as seen")).count("Seen by") == 1
    assert shown(click(app, "Mark all as seen")).count("Seen by") == 5
    assert "Possível clone" in shown(open_page("alerts", lang="pt").run())


def test_a_refused_message_is_shown_and_can_be_sent_again(alerted):
    app = open_page("alerts").run()
    assert "Alerts: 1 · webhook · it answered 422" in shown(app)
    assert "422" not in shown(click(app, "Send again"))


def test_a_list_is_edited_before_anything_has_been_seen(workspace):
    with Database(workspace.location) as database:
        app = open_page("watch").run()
        app.text_input("watch-plate").input("abc-1d23")
        app.text_input("watch-note").input(MARKUP)
        assert MARKUP in shown(click(app, "Add to the list"))
        app.text_input("watch-plate").input("AB$")
        assert "only letters and digits" in shown(click(app, "Add to the list"))
        app.file_uploader("watch-file").upload("a.csv", "Placa;Motivo\nXYZ-9876;é".encode("cp1252"))
        assert "Added: 1" in shown(click(app, "Import the file"))
        assert listed(database) == [("watch", "ABC1D23", MARKUP), ("watch", "XYZ9876", "é")]
        click(click(app, "Remove"), "Yes, remove it")
        assert listed(database) == [("watch", "XYZ9876", "é")]


def test_the_chosen_list_stays_chosen_through_a_question(road):
    for name in ("first", "second"):
        add_plates(road, name, {"ABC1D23": "", "XYZ9876": ""}, "ana")
    app = open_page("watch").run().selectbox("watch-list").select("second").run()
    app = click(click(app, "Remove"), "Yes, remove it")
    assert app.selectbox("watch-list").value == "second"
    assert [name for name, *_ in listed(road)] == ["first", "first", "second"]


def test_past_sightings_are_checked_on_request(road):
    add_plates(road, "stolen", {"ABC1D23": ""}, "ana")
    assert "There are no alerts" in shown(open_page("alerts").run())
    click(open_page("watch").run(), "Check past sightings")
    assert shown(open_page("alerts").run()).count("Listed plate") == 2


def test_a_read_only_login_is_offered_no_change_and_is_refused_a_stale_one(alerted, monkeypatch):
    alerts, lists = open_page("alerts").run(), open_page("watch").run()
    lists.text_input("watch-plate").input("RIO2A18")
    monkeypatch.setattr(load_ui("session"), "may_edit", lambda: False)
    for app, label in ((alerts, "Mark all as seen"), (lists, "Add to the list")):
        text = shown(click(app, label))
        assert "this login may only look" in text and "Seen by" not in text
        assert not app.button
    assert len(listed(alerted)) == 1
