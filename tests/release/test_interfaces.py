"""The commands, site-file keys, messages and metrics of release 1.0. Add to them; remove none."""

import json
import re
import time
from contextlib import suppress
from http.server import BaseHTTPRequestHandler
from pathlib import Path
from urllib.error import URLError
from urllib.request import urlopen

import cv2
import pytest
import tomlkit
from prometheus_client.parser import text_string_to_metric_families

import reid_app
from tests.databases import free_port
from tests.media import ramp
from tests.release.released import json_lines, query
from tests.servers import http_server, live_run, wait_for

# Flags, and the fixed choices of flags and arguments.
COMMANDS = {
    "check": "-o --output",
    "demo": "--seconds --seed --hidden-share --folder --db",
    "eval": "--truth --labelled-only --json -o --output",
    "export": "sightings matches tracks keypoints --db -o --output --format csv aicity"
    " --pseudonymise --key-file",
    "import": "--site --db --column --camera --date-order dmy mdy ymd --encoding",
    "init": "-o --output --region",
    "match": "--db",
    "models": "list fetch verify",
    "plates": "--region --site --json -o --output",
    "purge": "--db --pictures-days --records-days --plate --identity --dry-run",
    "report": "--db -o --output --sql --from --to --format txt csv json xlsx html"
    " --language en pt-br --pseudonymise --key-file",
    "run": "--db --region --min-seconds --max-seconds --preset --annotate --profile --executor"
    " --metrics",
    "track": "--detections --fps --online --class --size -o --output",
    "ui": "--db --folder --host --port --allow-host --logins --add-login",
}
REPORTS = "passages matches journeys hourly_counts travel_times origin_destination read_rates"

EVERY_KEY = Path(__file__).with_name("every-key.toml")
CHOICES = {
    "device": "cpu cuda",
    "preset": "fast balanced accurate",
    "plates.region": "br ar eu uk us any",
    "plates.reader": "ppocr easyocr",
    "tracking.disable": "levels perspective camera_motion flow correlation colour network"
    " feature_dropout feature_bank miou shared_boxes identity_correction merging",
    "overlap.method": "one_step anchors merging geometric off",
    "cameras.video.view": "front rear side both",
    "cameras.video.classes": "person bicycle car motorcycle bus truck",
    "cameras.video.zones.street.kind": "entry exit middle ignore",
    "cameras.boxes.calibration.fit": "least_squares ransac lmeds prosac",
    "cameras.boxes.calibration.units": "m cm mm",
    "links.0.from_direction": "right down left up",
    "links.0.to_direction": "right down left up",
}

METRICS = {
    "reid_camera_up": {"camera"},
    "reid_camera_heartbeat_timestamp_seconds": {"camera"},
    "reid_frames_received_total": {"camera"},
    "reid_frames_dropped_total": {"camera"},
    "reid_sightings_total": {"camera"},
    "reid_matches": {"method", "status"},
    "reid_matched_timestamp_seconds": set(),
    "reid_outbox_pending": set(),
}


@pytest.mark.parametrize("command", COMMANDS)
def test_commands_keep_their_flags(reid, command):
    usage = reid(command, "--help").stdout
    # The left column only: a description may mention a flag that is gone.
    names = " ".join(re.findall(r"(?m)^  (\S+(?: \S+)*)", usage.partition("\n\n  ")[2]))
    assert set(COMMANDS[command].split()) <= set(re.findall(r"[\w-]+", names))


def test_reports_keep_their_names(db, reid):
    shown = reid("report", *REPORTS.split(), "--db", db).stdout
    for name in REPORTS.split():
        assert all(column in shown for column in json_lines(f"report_{name}")[0]), name


def test_keypoints_keep_their_columns(db, reid):
    header = reid("export", "keypoints", "--db", db).stdout.strip().split(",")
    assert header[:8] == ["identity", "time", "camera", "frame", "joint", "x_m", "y_m", "z_m"]


@pytest.mark.parametrize("key", CHOICES)
def test_site_files_keep_their_keys_and_choices(db, key):
    """An unknown key or choice is refused, so a file that matches has lost none."""
    site = section = tomlkit.parse(EVERY_KEY.read_text(encoding="utf-8"))
    *sections, name = key.split(".")
    for step in sections:
        section = section[int(step) if step.isdigit() else step]
    for choice in CHOICES[key].split():
        section[name] = [choice] if isinstance(section[name], list) else choice
        db.with_name("chosen.toml").write_text(tomlkit.dumps(site), encoding="utf-8")
        reid_app.match(db.with_name("chosen.toml"))
    assert ("video", "boxes") in query(db, "SELECT from_camera, to_camera FROM links")


def test_pushed_messages_keep_their_keys_and_ids(db):
    received = {}

    class Hook(BaseHTTPRequestHandler):
        def do_POST(self):
            body = self.rfile.read(int(self.headers["Content-Length"]))
            received[self.headers["Idempotency-Key"]] = json.loads(body)
            self.send_response(200)
            self.end_headers()

    with http_server(Hook) as address:
        with db.with_name("gate.toml").open("a") as site:
            site.write(f'[push]\nwebhook = "http://{address}/hook"\n')
        reid_app.run(db.with_name("gate.toml"), db=db)
    released = json_lines("messages")
    assert list(received) == [message["id"] for message in released]
    for message in released:
        assert message.items() <= received[message["id"]].items()


class _Camera(BaseHTTPRequestHandler):
    def do_GET(self):
        jpeg = cv2.imencode(".jpg", next(ramp(1)))[1].tobytes()
        head = f"--frame\r\nContent-Type: image/jpeg\r\nContent-Length: {len(jpeg)}\r\n\r\n"
        self.send_response(200)
        self.send_header("Content-Type", "multipart/x-mixed-replace; boundary=frame")
        self.end_headers()
        with suppress(OSError):  # until the reader hangs up
            while True:
                self.wfile.write(head.encode() + jpeg + b"\r\n")
                time.sleep(0.1)


def test_metrics_keep_their_names_and_labels(db):
    port, served = free_port(), {}

    def all_are_served():
        with suppress(URLError), urlopen(f"http://127.0.0.1:{port}/metrics") as answer:
            for family in text_string_to_metric_families(answer.read().decode()):
                served.update({sample.name: set(sample.labels) for sample in family.samples})
        return served.keys() >= METRICS.keys()

    with (
        http_server(_Camera) as camera,
        live_run(db.parent, f"http://{camera}/video", "--db", db, "--metrics", port),
        suppress(AssertionError),  # the comparison below names what is missing
    ):
        wait_for(all_are_served)
    assert {name: served.get(name) for name in METRICS} == METRICS


def test_every_released_model_name_is_still_taken(reid):
    names = ["objects", "plate-boxes", "ppocr-text", "ppocr-lines", "easyocr-text"]
    names += ["easyocr-lines", "appearance", "pose"]
    listed = reid("models", "list", *names).stdout.splitlines()[1:]
    assert [line.split()[0] for line in listed] == names
