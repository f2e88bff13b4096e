"""An HTTP camera, and what a live run has stored of it."""

import time
from http.server import BaseHTTPRequestHandler

import cv2
from sqlalchemy import select

from reid_app.storage.tables.operations import camera_health
from tests.servers import http_server


def rows(database, table):
    with database.reading() as connection:
        return connection.execute(select(table)).all()


def frames_received(database):
    return {row.camera: row.frames_received for row in rows(database, camera_health)}


def mjpeg_camera(images, fps=10, certificate=None):
    """Plays the pictures over and over, for a few minutes at most."""
    jpegs = [cv2.imencode(".jpg", image)[1].tobytes() for image in images]

    class Camera(BaseHTTPRequestHandler):
        def do_GET(self):
            self.send_response(200)
            self.send_header("Content-Type", "multipart/x-mixed-replace; boundary=frame")
            self.end_headers()
            for index in range(300 * fps):
                jpeg = jpegs[index % len(jpegs)]
                head = f"--frame\r\nContent-Type: image/jpeg\r\nContent-Length: {len(jpeg)}\r\n\r\n"
                try:
                    self.wfile.write(head.encode() + jpeg + b"\r\n")
                except OSError:
                    return
                time.sleep(1 / fps)

    return http_server(Camera, certificate)
