from reid_app.config.retention import Retention
from reid_app.review.monitoring import load_latest_frames
from reid_app.storage.erasure import erase
from reid_app.storage.frames import save_frame
from reid_app.storage.retention import apply_retention
from tests.ui.road import START, fill_road


def test_only_the_latest_frame_is_kept_and_it_expires_and_is_erased(database):
    def kept():
        with database.reading() as connection:
            return {name: frame.jpeg for name, frame in load_latest_frames(connection).items()}

    fill_road(database)
    with database.writing() as connection:
        for camera, days, jpeg in (("front", 0, b"1"), ("front", 2, b"2"), ("rear", 0, b"3")):
            save_frame(connection, camera, START + days * 86400, jpeg)
    assert kept() == {"front": b"2", "rear": b"3"}
    apply_retention(database, Retention(pictures_days=1), START + 2 * 86400)
    assert kept() == {"front": b"2"}
    erase(database, plates=["ABC1D23"])
    assert kept() == {}
