"""The real server, in real Chromium."""

import time
from pathlib import Path

import pytest
from playwright.sync_api import expect

from reid_app.assets import load_ui
from reid_app.config.loading import load_site
from reid_app.records import Sighting
from reid_app.storage.database import Database
from reid_app.storage.health import begin_outage, save_health
from reid_app.storage.sightings import add_sightings
from tests.media import ramp, write_video
from tests.ui.road import MARKUP, START, fill_road, logged, statuses


@pytest.fixture
def page(browser):
    context = browser.new_context(locale="en-GB", viewport={"width": 1400, "height": 1400})
    context.set_default_timeout(60_000)
    yield context.new_page()
    context.close()


def settled(page, text):
    """Streamlit fetches a widget's code on first use, and binds its key only after drawing it."""
    expect(page.get_by_text(text).first).to_be_visible()
    page.wait_for_selector("[data-test-script-state=notRunning]")
    expect(page.get_by_test_id("stSkeleton")).to_have_count(0)
    page.evaluate("new Promise(done => requestAnimationFrame(() => requestIdleCallback(done)))")


def press_shortcut(page, key):
    expect(page.get_by_role("button", name=f"Shortcut {key[:3]}")).to_be_enabled()
    page.keyboard.press(key.lower() if len(key) == 1 else key)


def test_logging_in_reviewing_by_key_and_downloading(serve, page, tmp_path):
    load_ui("server.logins").add_login(tmp_path / "logins", "Zoë", "correct horse")
    with Database(tmp_path / "reid.db") as database:
        fill_road(database, (MARKUP, "rear"))
        address, asked = serve("--logins", "logins"), []
        page.on("request", lambda request: asked.append(request.url))
        page.goto(address)
        page.get_by_label("Name").fill("Zoë")
        page.get_by_label("Password").fill("correct horse")
        page.keyboard.press("Enter")
        page.get_by_role("link", name="Review the doubtful matches (3)").click()
        settled(page, "In this list: 3")
        expect(page.locator(".card.large strong").first).to_have_text(MARKUP)
        expect(page.locator(".plate mark")).to_have_text(["E", "F"])
        expect(page.locator(".picture img").first).to_have_js_property("naturalWidth", 80)
        for key, said in (("Y", "Confirmed."), ("N", "Rejected."), ("Z", "Undone.")):
            press_shortcut(page, key)
            settled(page, said)
        press_shortcut(page, "2")  # the first is free, and would be taken with no question
        settled(page, "These matches would be lost:")
        press_shortcut(page, "Escape")
        settled(page, "In this list: 2")
        page.get_by_placeholder("Type the plate").first.click()
        page.keyboard.type("qos8n05y", delay=20)  # Y and N are only letters here
        page.keyboard.press("Enter")
        settled(page, "Is this plate right?")
        page.get_by_role("button", name="Save it as typed").click()
        settled(page, "Plate corrected.")
        assert [action for _, action, _ in logged(database)] == [
            *("confirm", "reject", "undo", "plate")
        ]
        assert {name for name, *_ in logged(database)} == {"Zoë"}
        assert statuses(database)[3, 4] == "confirmed"

    page.get_by_role("link", name="Reports").click()
    with page.expect_download() as download:
        page.get_by_role("button").get_by_text("CSV", exact=True).click()
    assert "QOS8N05Y" in Path(download.value.path()).read_text(encoding="utf-8")
    own = address, f"blob:{address}"
    assert [url for url in asked if not url.startswith(own) or "/x" in url] == []
    page.get_by_role("link", name="Log out").click()
    expect(page.get_by_label("Password")).to_be_visible()
    assert page.request.get(download.value.url).status == 401


def test_review_fits_the_screen_and_remembers_the_reviewer(serve, page, tmp_path):
    def lowest_edge(selector):
        return max(
            box["y"] + box["height"]
            for one in page.locator(selector).all()
            if (box := one.bounding_box())
        )

    with Database(tmp_path / "reid.db") as database:
        fill_road(database)
        page.set_viewport_size({"width": 1366, "height": 768})
        page.goto(f"{serve()}/review")
        settled(page, "Or is it one of these?")
        page.get_by_label("Your name", exact=True).fill("Zoë; </script>")
        page.get_by_role("radio", name="Português").click()
        settled(page, "Ou é um destes?")
        page.reload()
        settled(page, "Ou é um destes?")
        assert lowest_edge(".st-key-candidates button") <= 768

        picture = page.locator(".large .picture summary").first
        picture.click()
        assert picture.bounding_box() == {"x": 0, "y": 0, "width": 1366, "height": 768}
        picture.click(position={"x": 20, "y": 100})  # over the menu
        page.get_by_role("button", name="Classe, cor").first.click()
        page.get_by_role("radio", name="azul").click()
        settled(page, "Cor corrigida.")
        assert logged(database) == [("Zoë; </script>", "colour", 3)]

    page.set_viewport_size({"width": 375, "height": 667})
    page.reload()
    settled(page, "Ou é um destes?")
    assert lowest_edge(".card.large") <= 667


def test_a_read_only_login_sees_the_overview_refresh_by_itself(serve, page, tmp_path):
    load_ui("server.logins").add_login(tmp_path / "logins", "rui", "correct horse", read_only=True)
    with Database(tmp_path / "reid.db") as database:
        fill_road(database)
        address = serve("--logins", "logins")
        page.goto(address)
        page.get_by_label("Name").fill("rui")
        page.get_by_label("Password").fill("correct horse")
        page.keyboard.press("Enter")
        settled(page, "1 of 5 passages")
        with database.writing() as connection:
            add_sightings(connection, [Sighting("front", "new", *[START + 50] * 3)])
            save_health(connection, "rear", time.time() + 600, START, (1, 0))
            begin_outage(connection, "rear", START, "it stopped answering")
        expect(page.get_by_text("1 of 6 passages")).to_be_visible()
        expect(page.get_by_role("alert")).to_contain_text("rear has had no signal")
    expect(page.get_by_role("link", name="Set-up")).to_have_count(0)
    page.get_by_role("link", name="Reports").click()
    settled(page, "not download them")
    expect(page.get_by_test_id("stDownloadButton")).to_have_count(0)
    page.goto(f"{address}/setup")
    settled(page, "this login may only look")


def test_uploading_and_drawing_make_a_site_file(serve, page, tmp_path, tmp_path_factory):
    write_video(tmp_path / "first.mp4", ramp(3, (640, 360)))
    second = write_video(tmp_path_factory.mktemp("elsewhere") / "second.mp4", ramp(3))
    page.goto(f"{serve()}/setup")
    settled(page, "Choose a video for each camera.")
    page.get_by_role("combobox").first.click()
    page.get_by_role("option", name="first.mp4").click()
    settled(page, "640x360")
    page.locator("[data-testid=stPopoverButton]:visible").last.click()
    page.locator("input[type=file]").last.set_input_files(second)
    settled(page, "96x64")
    page.keyboard.press("Escape")

    def drag(*corners):
        box = page.locator(".editor svg").first.bounding_box()
        for (x, y), then in zip(corners, (page.mouse.down, page.mouse.up), strict=True):
            page.mouse.move(box["x"] + box["width"] * x / 640, box["y"] + box["height"] * y / 360)
            then()

    drag((40, 300), (600, 280))
    page.get_by_role("button", name="Ignore").first.click()
    drag((20, 20), (200, 100))
    drag((200, 100), (260, 160))  # a corner
    page.get_by_role("button", name="Save only").click()
    settled(page, "Saved")
    first, second = load_site(tmp_path / "site.toml").cameras.values()
    assert second.source == str(tmp_path / "uploads" / "second.mp4")
    assert sum(first.line, ()) == pytest.approx((40, 300, 600, 280), abs=2)
    corners = sum(first.zones["ignore1"].polygon, ())
    assert corners == pytest.approx((20, 20, 200, 20, 260, 160, 20, 100), abs=2)
