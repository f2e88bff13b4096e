"""The real server, in real Chromium."""

from pathlib import Path

import pytest
from playwright.sync_api import expect

from reid_app.assets import load_ui
from reid_app.config.loading import load_site
from reid_app.storage.database import Database
from tests.media import ramp, write_video
from tests.ui.road import MARKUP, fill_road, logged, statuses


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
    expect(page.get_by_role("button", name=f"Shortcut {key}")).to_be_enabled()
    page.keyboard.press(key.lower())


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
        page.get_by_placeholder("Type the plate").first.click()
        page.keyboard.type("qos8b05ny", delay=20)  # Y and N are only letters here
        page.keyboard.press("Enter")
        settled(page, "Plate corrected.")
        press_shortcut(page, "1")
        settled(page, "Matched by hand.")
        assert [action for _, action, _ in logged(database)] == [
            *("confirm", "reject", "undo", "plate", "link")
        ]
        assert {name for name, *_ in logged(database)} == {"Zoë"}
        assert statuses(database)[3, 4] == statuses(database)[5, 8] == "confirmed"

    page.get_by_role("link", name="Reports").click()
    with page.expect_download() as download:
        page.get_by_role("button", name="CSV").click()
    assert "QOS8B05NY" in Path(download.value.path()).read_text(encoding="utf-8")
    assert [url for url in asked if not url.startswith(address) or "/x" in url] == []
    page.get_by_role("link", name="Log out").click()
    expect(page.get_by_label("Password")).to_be_visible()
    assert page.request.get(download.value.url).status == 401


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
