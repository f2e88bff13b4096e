import cv2

from reid_app.config.loading import load_site
from tests.databases import free_port
from tests.media import ramp, write_video


def test_init_then_check(reid, tmp_path):
    (tmp_path / "sites").mkdir()
    for name in ("north.mp4", "south.mp4"):
        write_video(tmp_path / name, ramp(20, (320, 200)))
    reid("init", "north.mp4", "south.mp4", "--region", "br", "-o", "sites/road.toml")
    path = tmp_path / "sites" / "road.toml"
    assert load_site(path).links[0].to_camera == "south"
    assert "exists already" in reid("init", "-o", path, status=2).stderr

    drawn = path.read_text().replace("# zones", "zones").replace("# line", "line")
    path.write_text(drawn + 'exit_zone = "rigth"\n')
    done = reid("check", path, "-o", "pictures")
    assert "north: 320x200, 10 fps, 2 s" in done.stdout
    assert "north: the line lies outside the 320x200 picture" in done.stderr
    assert "north has no zone rigth" in done.stderr
    picture = cv2.imread(str(tmp_path / "pictures" / "south-zones.png"))
    assert picture[60, 300, 2] > 50 > picture[180, 100, 2]  # red inside the zone alone


def test_check_tries_every_camera_and_shows_no_password(reid, tmp_path):
    (tmp_path / "hall.txt").write_text("1,-1,10,10,20,40,0.9,-1,-1,-1\n")
    (tmp_path / "site.toml").write_text(f"""
        cameras.gone.source = "gone.mp4"
        cameras.live.source = "rtsp://admin:hunter2@127.0.0.1:{free_port()}/live"
        cameras.log = {{}}
        [cameras.hall]
        detections = "hall.txt"
        fps = 25
        size = [360, 288]
        homography = [[0.02, 0, 0], [0, 0.02, 0], [0, 0, 1]]
    """)
    done = reid("check", "site.toml", status=2)
    assert "gone.mp4: no such file; live: rtsp://127.0.0.1" in done.stderr
    assert "hunter2" not in done.stdout + done.stderr
    assert "hall: 1 detections" in done.stdout
    pictures = {path.name for path in tmp_path.glob("*.png")}
    assert pictures == {"hall-zones.png", "hall-grid.png", "map.png"}
