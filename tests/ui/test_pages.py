"""The pages' logic, through Streamlit's AppTest."""

import ast
import html
import json
import re
import tomllib
from datetime import UTC, datetime
from string import Formatter

import numpy as np
import pytest
from sqlalchemy import update

from benchmarks.dashboard import open_page
from reid_app.assets import asset_folder, load_ui
from reid_app.records import Sighting, Trajectory
from reid_app.review import decisions
from reid_app.storage.database import Database
from reid_app.storage.frames import save_frame
from reid_app.storage.health import begin_outage, save_health
from reid_app.storage.sightings import add_sightings
from reid_app.storage.tables.matches import matches
from reid_app.storage.tables.sightings import sightings
from tests.ui.road import MARKUP, START, fill_road, logged, statuses

PAGES = ("overview", "pairs", "review", "search", "journey", "similar", "map", "reports")


def shown(app):
    """The page's text, once it has run without an error."""
    assert not app.exception
    markup = " ".join(element.proto.body for element in app.main.get("html"))
    parts = (json.loads(element.proto.json) for element in app.main.get("bidi_component"))
    markup += "".join(part for part in parts if isinstance(part, str))  # the report's sections
    return " ".join(html.unescape(re.sub(r"(?s)<style>.*</style>|<[^>]*>", " ", markup)).split())


def click(app, label):
    return next(button for button in app.button if button.label == label).click().run()


def reviewer(name, **address):
    app = open_page("review", **address)
    app.session_state["reviewer"] = name
    return app.run()


@pytest.mark.parametrize("page", PAGES)
def test_with_no_database_a_page_says_what_to_do_and_makes_no_file(workspace, tmp_path, page):
    assert open_page(page).run().title[0].value == "Nothing here yet"
    assert not list(tmp_path.iterdir())


def test_an_empty_database_says_what_to_do(workspace):
    Database(workspace.location).close()
    assert open_page("overview").run().code[0].value == "reid demo"


@pytest.mark.parametrize("page", PAGES)
def test_a_camera_name_stays_text(workspace, page):
    with Database(workspace.location) as database:
        fill_road(database, (MARKUP, "rear"))
    app = open_page(page, sighting=1, lang="pt").run()
    assert page == "map" or MARKUP in shown(app)
    assert not any("<img src=x" in element.proto.body for element in app.get("html"))
    markdown = [*app.markdown, *app.caption, *app.title, *app.subheader]
    labels = [one.value for one in markdown] + [one.label for one in app.button]
    assert not any("**b**" in label for label in labels)


def test_overview_gives_shares_speeds_and_read_rates(road):
    text = shown(open_page("overview").run())
    assert "Match rate 20.0% 1 of 5 passages" in text
    assert "Median speed 45.0 km/h" in text
    assert "To review: 3 (60.0%) Unmatched: 1 (20.0%)" in text
    assert "Plates read 60.0% 3 of 5" in text


def test_overview_leads_with_crossings_where_a_camera_has_a_line(road):
    with road.writing() as connection:
        for ids, crossing in (((1, 3, 5), "forward"), ((7, 9), "none")):
            connection.execute(
                update(sightings).where(sightings.c.id.in_(ids)), {"crossing": crossing}
            )
    text = shown(open_page("overview").run())
    assert "Camera: front Crossings 3" in text
    assert "Camera: rear Passages 5" in text


def test_overview_in_portuguese_writes_numbers_the_brazilian_way(road):
    assert "Tempo de percurso mediano 8,0 s" in shown(open_page("overview", lang="pt-BR").run())


def test_overview_begins_with_outages_frames_and_the_latest_matches(road):
    now = datetime.now(UTC).timestamp()
    with road.writing() as connection:
        save_health(connection, "front", now + 600, now, (200, 10))
        save_health(connection, "rear", now + 600, now, (0, 0))
        save_frame(connection, "front", START + 99, b"jpeg")
        begin_outage(connection, "rear", START, "it stopped answering")
    assert shown(open_page("overview").run()).startswith(
        "rear has had no signal since 2026-03-02 08:00:00: it stopped answering "
        "front live 5% of frames dropped 2026-03-02 08:01:39 rear no signal No picture "
        "Latest matches ABC1D23"
    )
    with road.writing() as connection:
        save_health(connection, "front", now - 15, now, (0, 0))
    assert shown(open_page("overview").run()).startswith("front has not been run since")


def test_pairs_can_be_filtered_and_paged(road, monkeypatch):
    monkeypatch.setattr(load_ui("screens.pairs"), "_PAGE", 4)
    app = open_page("pairs", lang="pt").run()
    assert shown(app).startswith(
        "ABC1D23 carro · branco front 02/03/2026 08:00:00 ABC1D23 carro · branco rear "
        "02/03/2026 08:00:08 8,0 s · 45 km/h Aceita por placa, 99%"
    )
    assert shown(click(app, "Próximos")).count("Sem par") == 2
    assert "Linhas 5 a 6" in shown(app)
    app.multiselect(key="pairs-statuses").select("review")
    app.multiselect(key="pairs-methods").select("appearance")
    app.multiselect(key="pairs-classes").select("truck")
    assert re.search("QOS8B05.*Linhas 1 a 1", shown(app.run()))
    app.datetime_input(key="pairs-start").set_value(datetime.fromisoformat("2026-03-02 08:01"))
    assert "QOS8B05" not in shown(app.run())


def test_review_marks_the_characters_that_differ_and_words_the_evidence(road):
    app = reviewer("ana")
    markup = "".join(element.proto.body for element in app.get("html"))
    assert re.findall(r"BRA2<mark>(\w)</mark>19", markup) == ["E", "F"]
    assert "strongly for The colours agree. for The trip took 8.0 s" in shown(app)


def test_each_decision_moves_on_and_undo_comes_back(road):
    app = click(reviewer("ana"), "Confirm")
    assert "In this list: 2 Confirmed. front 2026-03-02 08:00:20 truck" in shown(app)
    assert "Rejected. front 2026-03-02 08:00:30 car · black" in shown(click(app, "Reject"))
    assert "Undone. front 2026-03-02 08:00:20 truck" in shown(click(app, "Undo"))
    assert statuses(road).items() >= {((3, 4), "confirmed"), ((5, 6), "review")}
    assert logged(road) == [("ana", "confirm", 3), ("ana", "reject", 5), ("ana", "undo", 5)]


def test_skipping_goes_round_and_decides_nothing(road):
    app = reviewer("ana")
    assert "08:00:30 car · black" in shown(click(app, "Back"))
    assert "08:00:10 car · red" in shown(click(app, "Skip"))
    assert logged(road) == []


def test_picking_a_candidate_that_is_taken_shows_the_losses_and_asks(road):
    app, before = reviewer("ana"), statuses(road)
    assert "in a doubtful match" in shown(app)
    asked = shown(click(app, "This one"))
    assert re.search("The plates differ. These matches would be lost:.*Doubtful.*Doubtful", asked)
    click(app, "Cancel")
    assert (statuses(road), logged(road)) == (before, [])
    click(click(app, "This one"), "Yes, match them")
    assert statuses(road) == {(1, 2): "accepted", (3, 6): "confirmed", (7, 8): "review"}


def test_a_free_candidate_is_picked_without_a_question(road):
    app = reviewer("ana", sighting=9)
    assert "It has no match." in shown(app)
    assert "Matched by hand." in shown(click(app, "This one"))
    assert statuses(road)[9, 10] == "confirmed"


def test_the_lists_and_the_history_show_what_was_decided(road):
    decisions.confirm(road, 3, 4, "ana")
    decisions.reject(road, 5, 6, "ana")
    decisions.undo(road, decisions.correct_colour(road, 7, "red", "rui"), "ana")
    assert "truck · blue" in shown(reviewer("ana", list="rejected"))
    app = reviewer("ana", list="confirmed")
    assert "car · red" in shown(app)
    app.session_state["queue"] = "log"
    assert re.search(
        "rui changed the colour from black to red .* Undone by ana .* QOS8B05 .* "
        "ana rejected this pair .* ana confirmed this pair",
        shown(app.run()),
    )


def test_class_and_colour_are_corrected_and_undone(road):
    app = reviewer("ana", sighting=1)
    app.button_group(key="class-1-car-white").set_value("truck").run()
    app.button_group(key="colour-1-truck-white").set_value("silver").run()
    assert re.search("Colour corrected.*truck · silver", shown(app))
    assert "truck · white" in shown(click(app, "Undo"))
    assert [action for _, action, _ in logged(road)] == ["class", "colour", "undo"]


def test_review_says_when_matching_has_not_run(road):
    with road.writing() as connection:
        connection.execute(update(matches).values(status="accepted"))
    assert "No doubtful matches are left" in shown(reviewer("ana", list="doubtful"))
    with road.writing() as connection:
        add_sightings(connection, [Sighting("front", "new", START, START, START)])
    text = shown(reviewer("ana", list="doubtful"))
    assert "have not been matched yet" in text and "No doubtful" not in text


def test_a_read_only_login_is_offered_no_action_and_is_refused_a_stale_one(road, monkeypatch):
    stale = reviewer("rui")
    monkeypatch.setattr(load_ui("session"), "may_edit", lambda: False)
    assert "this login may only look" in shown(click(stale, "Confirm"))
    assert logged(road) == []
    for page in PAGES:
        app = open_page(page, sighting=3).run()
        assert {button.label for button in app.button} <= {"Back", "Skip", "Clip"}, page
        assert not (app.exception or app.get("download_button") or app.get("form"))
        assert "setup" not in app.session_state["pages"]


def test_a_corrected_plate_settles_the_match(road):
    app = reviewer("ana")
    app.main.text_input[1].set_value("bra-2e19")
    app.button(key="save-plate-4-BRA2F19").click().run()
    assert "Plate corrected." in shown(app)
    assert statuses(road)[3, 4] == "accepted"


def test_a_plate_that_cannot_be_is_refused_and_an_unusual_one_is_asked_about(road):
    app = reviewer("ana")
    app.main.text_input[0].set_value("=1+1")
    assert "Not saved: a plate has only letters and digits" in shown(click(app, "Save"))
    app.main.text_input[0].set_value("ab 123 cd")
    assert "AB123CD does not have the form" in shown(click(app, "Save"))
    assert logged(road) == []
    click(app, "Save it as typed")
    assert "AB123CD corrected" in shown(open_page("journey", sighting=3).run())


def test_two_reviewers_on_one_pair_are_both_logged_and_the_later_is_told(road):
    ana, rui = reviewer("ana"), reviewer("rui")
    click(ana, "Confirm")
    assert "ana had decided on this too" in shown(click(rui, "Reject"))
    assert logged(road) == [("ana", "confirm", 3), ("rui", "reject", 3)]
    assert statuses(road)[5, 6] == "review"  # which rui never saw
    assert "Not saved" in shown(click(ana, "Undo"))


def test_a_flagged_match_is_listed_with_its_reason(road):
    with road.writing() as connection:
        connection.execute(update(matches).where(matches.c.from_id == 1).values(flag="clone"))
    app = open_page("review")
    app.session_state["queue"] = "flagged"
    assert "cloned plate" in shown(app.run())


def test_search_finds_look_alikes_and_reads_times_on_the_site_clock(road):
    app = open_page("search").run()
    assert re.findall(
        r"\w{7}(?= rear| front)", shown(app.text_input(key="plate").input("qos-8").run())
    ) == ["QOS8B05", "00S8805"]
    app.datetime_input(key="search-start").set_value(datetime.fromisoformat("2026-03-02 08:01"))
    assert shown(app.run()) == "Nothing was found."
    app.datetime_input(key="search-start").set_value(datetime.fromisoformat("2026-03-02 08:00"))
    assert "QOS8B05" in shown(app.run())


def test_a_journey_shows_its_stops_and_can_be_split(road):
    app = open_page("journey", sighting=2).run()
    assert "front → rear" in shown(app)
    assert "After 8.0 s · 45 km/h Accepted by plate, 99%" in shown(app)
    assert "not matched to any other" in shown(click(app, "Reject this match"))


@pytest.mark.parametrize("page", ["journey", "similar"])
@pytest.mark.parametrize("address", ["999", "x", "-1", "9" * 30, "²"])
def test_an_address_that_names_no_sighting_says_so(road, page, address):
    assert "There is no such sighting" in shown(open_page(page, sighting=address).run())


def test_the_most_similar_can_be_matched_by_hand(road):
    app = click(open_page("similar", sighting=9).run(), "Match them")
    assert statuses(road)[9, 10] == "confirmed"
    assert "same journey" in shown(app)


def test_the_map_draws_paths_on_the_ground(road):
    steps = np.arange(20)
    ground_m = np.column_stack([steps / 2, steps / 4])
    path = Trajectory(steps + 1, steps / 5, np.ones((20, 4)), np.ones(20), ground_m)
    seen = Sighting("front", "walker", START + 2, START, START + 4, "person", trajectory=path)
    with road.writing() as connection:
        add_sightings(connection, [seen])
    app = open_page("map").run()
    assert app.selectbox[1].options == ["11 · person · 2026-03-02 08:00:00 · front"]
    assert '"x": 9.5' in app.get("vega_lite_chart")[0].proto.spec


def test_reports_can_hide_plates(road, monkeypatch):
    monkeypatch.setenv("REID_PSEUDONYM_KEY", "0123456789abcdef")
    decisions.confirm(road, 3, 4, "ana")
    app = open_page("reports").run()
    assert "BRA2E19" in shown(app)
    assert "BRA2E19" not in shown(app.toggle[0].set_value(True).run())


def test_every_phrase_is_translated_and_keeps_its_fields():
    folder = asset_folder("ui")
    portuguese = tomllib.loads((folder / "pt.toml").read_text(encoding="utf-8"))
    phrases = {
        argument.value
        for path in folder.rglob("*.py")
        for call in ast.walk(ast.parse(path.read_text(encoding="utf-8")))
        if isinstance(call, ast.Call) and getattr(call.func, "id", "") in ("t", "translate")
        for argument in call.args
        if isinstance(argument, ast.Constant)
    }
    assert phrases - portuguese.keys() == set()
    assert portuguese.keys() - phrases == set()
    for phrase in phrases:
        fields = [
            {f[1] for f in Formatter().parse(p)} - {None} for p in (phrase, portuguese[phrase])
        ]
        assert fields[0] == fields[1], phrase
