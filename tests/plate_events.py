"""Events as each maker's camera words them."""

import base64
import json

import cv2
import numpy as np

BOUNDARY = "-------------------------7e13971310878"


def jpeg(width=96, height=32, grey=200):
    return cv2.imencode(".jpg", np.full((height, width, 3), grey, np.uint8))[1].tobytes()


def in_base64(data):
    return base64.b64encode(data).decode()


def multipart(parts):
    """The content type and the body."""
    head = '--{0}\r\nContent-Disposition: form-data; name="{1}"; filename="{1}"\r\n\r\n'
    body = b"".join(head.format(BOUNDARY, n).encode() + data + b"\r\n" for n, data in parts.items())
    return f"multipart/form-data; boundary={BOUNDARY}", body + f"--{BOUNDARY}--\r\n".encode()


def hikvision(
    plate="ABC1D23", second=5, uuid="u1", namespace="http://www.isapi.org/ver20/XMLSchema"
):
    return f"""<?xml version="1.0" encoding="UTF-8"?>
<EventNotificationAlert version="2.0" xmlns="{namespace}">
<dateTime>2026-03-02T08:00:{second:02}-03:00</dateTime><eventType>ANPR</eventType>
<ANPR><licensePlate>{plate}</licensePlate><confidenceLevel>96</confidenceLevel>
<plateCharBelieve>99,99,99,99,80,99,99</plateCharBelieve><vehicleType>truck</vehicleType>
<vehicleInfo><color>white</color></vehicleInfo>
<pictureInfoList><pictureInfo><absTime>202603020800{second:02}250</absTime></pictureInfo>
</pictureInfoList></ANPR><UUID>{uuid}</UUID></EventNotificationAlert>""".encode()


def dahua(plate="ABC1D23", second=5, confidence=96, **pictures):
    record = {
        "Plate": {"PlateNumber": plate, "Confidence": confidence, "PlateColor": "White"},
        "Vehicle": {"VehicleColor": "White", "VehicleType": "LargeTruck"},
        "SnapInfo": {"AccurateTime": f"2026-03-02 08:00:{second:02}.250", "DeviceID": "d"},
        **{name: {"Content": in_base64(data)} for name, data in pictures.items()},
    }
    return json.dumps({"Picture": record}).encode()


def axis(plate="ABC1D23", second=5, car="7", state="new", confidence="0.96"):
    record = {
        "capture_timestamp": str(1772449200250 + 1000 * second),
        "plateUTF8": plate,
        "plateConfidence": confidence,
        "carState": state,
        "carID": car,
        "vehicle_info": {"type": "TRUCK", "color": "WHITE"},
    }
    return json.dumps(record).encode()


def plate_recognizer(*plates):
    results = [
        {
            "plate": plate.lower(),
            "score": 0.96,
            "box": {"xmin": 10, "ymin": 20, "xmax": 90, "ymax": 44},
            "candidates": [
                {"plate": plate.lower(), "score": 0.96},
                {"plate": "zz11", "score": 0.9},
            ],
            "vehicle": {"type": "Big Truck", "score": 0.8},
            "color": [{"color": "white", "score": 0.9}],
        }
        for plate in plates or ["ABC1D23"]
    ]
    data = {"camera_id": "c", "timestamp": "2026-03-02 11:00:05.250000+00:00", "results": results}
    return json.dumps({"data": data}).encode()


def own(second=5, **fields):
    record = {"time": f"2026-03-02T08:00:{second:02}.250", "plate": "abc-1d23", "confidence": 0.96}
    return json.dumps({**record, "class": "truck", "colour": "branco", **fields}).encode()


SAMPLES = {
    "hikvision": hikvision(),
    "dahua": dahua(),
    "intelbras": dahua(),
    "axis": axis(),
    "platerecognizer": plate_recognizer(),
    "json": own(),
}
