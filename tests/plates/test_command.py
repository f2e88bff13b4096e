import json

import cv2
import numpy as np
from PIL import Image

from tests.plates.scenes import car, plate

EXIF_ORIENTATION, TURN_CLOCKWISE = 0x0112, 6


def test_photos_crops_and_a_bad_file_in_one_batch(reid, tmp_path):
    scene, truth = car(plate("KRT-4827"))
    exif = Image.Exif()
    exif[EXIF_ORIENTATION] = TURN_CLOCKWISE
    Image.fromarray(np.rot90(scene[..., ::-1])).save(tmp_path / "on its side.jpg", exif=exif)
    cv2.imwrite(tmp_path / "crop.png", plate("FXP3E52")[..., 0])
    cv2.imwrite(tmp_path / "wall.png", np.full((100, 100), 128, np.uint8))
    (tmp_path / "notes.jpg").write_text("not a picture")

    names = ["on its side.jpg", "notes.jpg", "crop.png", "wall.png"]
    done = reid("plates", *names, "--region", "BR", "--json", status=2)

    lines = [json.loads(line) for line in done.stdout.splitlines()]
    assert {line["file"]: [each["text"] for each in line["plates"]] for line in lines} == {
        "on its side.jpg": ["KRT4827"],
        "crop.png": ["FXP3E52"],
        "wall.png": [],
    }
    assert np.allclose(lines[0]["plates"][0]["box"], truth.box, atol=20)
    assert done.stderr.splitlines()[-1] == "reid: notes.jpg: not a picture that can be read"


def test_takes_patterns_from_a_site_file(reid, tmp_path):
    cv2.imwrite(tmp_path / "crop.png", plate("3255-4827"))
    (tmp_path / "site.toml").write_text('[plates]\npatterns = ["####-####"]\n[cameras.gate]\n')
    reid("plates", "crop.png", "--site", "site.toml", "-o", "plates.txt")
    assert (tmp_path / "plates.txt").read_text().startswith("crop.png: 32554827 (")


def test_an_unknown_region_is_refused(reid):
    assert "--region mars" in reid("plates", "a.jpg", "--region", "mars", status=2).stderr


def test_a_failed_run_keeps_the_earlier_output(reid, tmp_path):
    (tmp_path / "plates.txt").write_text("earlier")
    assert "a.jpg" in reid("plates", "a.jpg", "-o", "plates.txt", status=2).stderr
    assert (tmp_path / "plates.txt").read_text() == "earlier"
