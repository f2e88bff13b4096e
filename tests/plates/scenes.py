"""Rendered plates and look-alikes, in a typeface that our own network was not trained on."""

import cv2
import numpy as np
from PIL import Image, ImageDraw, ImageFont

from reid_app.plates.characters import SYMBOLS, doubted
from reid_app.plates.engine import PlateBox

WHITE, BLACK, RED, BLUE = (235, 235, 235), (20, 20, 20), (30, 30, 190), (160, 60, 10)
BODY = (95, 85, 80)


def lettering(text, size, ink, ground):
    """The text, stretched to fill `size`."""
    font = ImageFont.load_default(80)
    left, top, right, bottom = font.getbbox(text, stroke_width=2)
    picture = Image.new("RGB", (right - left, bottom - top), ground)
    ImageDraw.Draw(picture).text((-left, -top), text, ink, font, stroke_width=2)
    return cv2.resize(np.array(picture), size, interpolation=cv2.INTER_AREA)


def plate(text, ink=BLACK, ground=WHITE, heading="SP - SAO PAULO", band=None):
    picture = np.full((130, 400, 3), ground, np.uint8)
    if band:
        picture[:32] = band
    picture[10:26, 110:290] = lettering(heading, (180, 16), WHITE if band else ink, band or ground)
    picture[44:114, 26:374] = lettering(text, (348, 70), ink, ground)
    return cv2.rectangle(picture, (1, 1), (398, 128), BLACK, 3)


def two_row_plate(upper, lower):
    picture = np.full((170, 200, 3), WHITE, np.uint8)
    picture[8:20, 40:160] = lettering("PR - CURITIBA", (120, 12), BLACK, WHITE)
    picture[32:87, 35:165] = lettering(upper, (130, 55), BLACK, WHITE)
    picture[100:155, 20:180] = lettering(lower, (160, 55), BLACK, WHITE)
    return cv2.rectangle(picture, (1, 1), (198, 168), BLACK, 3)


def mounted(picture, width=150, degrees=0.0, shear=0.0, blur=0.6, body=BODY):
    """The picture on a plain body, and a box around it such as the detector gives."""
    height = round(width * picture.shape[0] / picture.shape[1])
    small = cv2.resize(picture, (width, height), interpolation=cv2.INTER_AREA)
    warp = cv2.getRotationMatrix2D((0, 0), degrees, 1)
    warp[0, 1] += shear
    warp[:, 2] = (240, 200) - warp[:, :2] @ (width / 2, height / 2)
    scene = cv2.GaussianBlur(
        cv2.warpAffine(small, warp, (480, 360), borderValue=body), (0, 0), blur
    )
    noise = np.random.default_rng(0).normal(0, 2, scene.shape)
    corners = np.array([[0, 0, 1], [width, 0, 1], [0, height, 1], [width, height, 1]]) @ warp.T
    box = (*(corners.min(axis=0) - 3), *(corners.max(axis=0) + 3))
    return np.clip(scene + noise, 0, 255).astype(np.uint8), PlateBox(box, 0.7)


def car(picture):
    """The back of a car, enough like one for the plate detector."""
    scene, found = mounted(picture, width=130)
    scene[:40], scene[290:] = (200, 180, 160), (60, 60, 60)
    scene[50:120, 90:390] = (35, 30, 25)
    scene[150:190, 30:120] = scene[150:190, 360:450] = RED
    scene[240:250] = (40, 40, 40)
    return scene, found


def places(*characters):
    """Probabilities for a text: each place is a clear character, or a dict of alternatives."""
    rows = np.zeros((len(characters), len(SYMBOLS)))
    for row, choices in zip(rows, characters, strict=True):
        for symbol, probability in ({choices: 1} if isinstance(choices, str) else choices).items():
            row[SYMBOLS.index(symbol)] = probability
    return doubted(rows)
