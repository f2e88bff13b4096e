import numpy as np
import pytest

from tests.commands import csv_rows
from tests.media import read_images


@pytest.fixture
def road_picture(demo_road):
    """The frame in which a car with a plate is nearest while still whole."""
    plated = [
        int(row["id"])
        for row in csv_rows((demo_road / "vehicles.csv").read_text())
        if row["class"] == "car" and row["case"] in ("plain", "twin")
    ]
    truth = np.loadtxt(demo_road / "truth.txt")
    whole = truth[
        (truth[:, 0] == 1) & np.isin(truth[:, 1], plated) & (truth[:, 4] + truth[:, 6] < 880)
    ]
    return read_images(demo_road / "front.mp4", [int(whole[whole[:, 5].argmax(), 2])])[0]
