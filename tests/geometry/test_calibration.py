import cv2
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from benchmarks.overlap_crowd import boxes_of, project, projection
from reid_app.errors import InputError
from reid_app.geometry.calibration import ray_gaps_m, triangulate
from reid_app.geometry.fitting import calibration_of, fit_error
from reid_app.geometry.ground_points import foot_pixels, spot_speed_kmh
from reid_app.records import Trajectory
from tests.overlap.scenes import CAMERAS, site_of, walk

MATRIX = CAMERAS["a"]
K, R, CENTRE = cv2.decomposeProjectionMatrix(MATRIX)[:3]
T = -R @ (CENTRE[:3] / CENTRE[3])
GROUND = np.array([(x, y) for x in (1, 3.5, 6, 8) for y in (1, 3, 6)], dtype=float)
EYE = np.eye(3).tolist()
quick = settings(max_examples=30, deadline=None, derandomize=True)
places = st.tuples(st.floats(1, 8), st.floats(1, 6))


def pixels_of(ground_m, matrix=MATRIX):
    return project(matrix, np.column_stack([ground_m, np.zeros(len(ground_m))]))


def camera_with(**keys):
    return site_of({"cameras": {"a": keys}}).cameras["a"]


def calibrated(**calibration):
    return calibration_of("a", camera_with(calibration=calibration))


@pytest.mark.parametrize(
    "calibration",
    [
        {"projection": MATRIX.tolist()},
        {"projection": (-MATRIX * (0.01, 0.01, 0.01, 1)).ravel().tolist(), "units": "cm"},
        {"K": K.tolist(), "R": R.tolist(), "t": (T * 1000).tolist(), "units": "mm"},
        {"K": K.ravel().tolist(), "R": cv2.Rodrigues(R)[0].tolist(), "t": T.ravel().tolist()},
        {"points": np.hstack([pixels_of(GROUND), GROUND * 100]).tolist(), "units": "cm"},
    ],
)
def test_every_form_of_calibration_gives_the_same_ground(calibration):
    found = calibrated(**calibration)
    assert found.to_ground(pixels_of(GROUND)) == pytest.approx(GROUND, abs=1e-3)
    assert np.isnan(found.to_ground(np.array([320.0, 0.0]))).all()  # the sky


@quick
@given(places, st.floats(-0.3, 0.3))
def test_a_distorted_pixel_maps_to_its_place_and_back(place, k1):
    distortion = np.array([k1, 0.05, 0.001, 0])
    found = calibrated(K=K.tolist(), R=R.tolist(), t=T.tolist(), distortion=distortion.tolist())
    pixel = cv2.projectPoints(np.array([[*place, 0]]), R, T, K, distortion)[0].ravel()
    assert found.to_ground(pixel) == pytest.approx(place, abs=0.01)
    assert found.to_pixels(np.array(place)) == pytest.approx(pixel, abs=0.01)


@pytest.mark.parametrize("fit", ["ransac", "lmeds", "prosac"])
@pytest.mark.parametrize("axes", [(1, 1), (1, -1)])
def test_robust_fits_set_a_wrong_pair_aside_even_in_utm(fit, axes):
    ground_m = GROUND * axes + (612_345, 7_456_789)
    points = np.hstack([pixels_of(GROUND), ground_m])
    points[7, :2] += 60
    robust = fit_error("a", camera_with(calibration={"points": points.tolist(), "fit": fit}))
    assert robust.set_aside == (8,)
    assert robust.rms_m < 0.01
    assert "set aside: 8" in str(robust)
    assert fit_error("a", camera_with(calibration={"points": points.tolist()})).rms_px > 5


@pytest.mark.parametrize(
    ("keys", "cause"),
    [
        ({"homography": [[1, 2, 3], [2, 4, 6], [0, 0, 1]]}, "homography: the matrix is singular"),
        ({"homography": [[1, 0], [0, 1]]}, "expected 3 rows of 3"),
        ({"homography": [[1, 0, 0], [0, 1], [0, 0, 1]]}, "expected 3 rows of 3"),
        ({"homography": EYE, "calibration": {"projection": MATRIX.tolist()}}, "not both"),
        ({"calibration": {"projection": EYE}}, "expected 3 rows of 4"),
        ({"calibration": {"K": EYE, "R": EYE}}, "all of K, R and t"),
        ({"calibration": {"K": EYE, "R": K.tolist(), "t": [0, 0, 1]}}, "not a rotation"),
        ({"calibration": {"K": EYE, "R": EYE, "t": [0, 1]}}, "t must be 3"),
        ({"calibration": {"K": EYE, "R": EYE, "t": [0, 0, 0]}}, "camera in the ground"),
        ({"calibration": {"K": EYE, "R": EYE, "t": [0, 0, 1], "distortion": [1]}}, "4, 5, 8"),
        ({"calibration": {"points": [[0, 0, 0, 0]] * 3}}, "four or more"),
        ({"calibration": {"points": [[n, n, n, n * n] for n in range(5)]}}, "one line"),
        (
            {"calibration": {"points": [[0, 0, 0, 0], [9, 0, 1, 0], [9, 9, 0, 1], [0, 9, 1, 1]]}},
            "swapped",
        ),
    ],
)
def test_a_bad_calibration_is_named_with_its_cause(keys, cause):
    with pytest.raises(InputError, match=cause) as raised:
        calibration_of("a", camera_with(**keys))
    assert "cameras.a" in str(raised.value)


@quick
@given(places, st.floats(0, 2))
def test_triangulation_ignores_a_wrong_view_and_needs_two(place, height_m):
    point = np.array([*place, height_m])
    matrices = [*CAMERAS.values(), projection((-2.5, 9.0, 2.3))]
    views = [calibrated(projection=matrix.tolist()) for matrix in matrices]
    origins = np.array([view.centre_m for view in views])
    targets = [point, point, point, point + np.array([0, 0, 1.0])]
    rays = np.array(
        [v.rays(project(m, t)) for v, m, t in zip(views, matrices, targets, strict=True)]
    )
    assert ray_gaps_m(origins[0], rays[0], origins[1], rays[1]) < 1e-6
    assert triangulate(origins, rays) == pytest.approx(point, abs=1e-4)
    rays[1:] = np.nan
    assert np.isnan(triangulate(origins, rays)).all()


def test_feet_are_at_sure_ankles_and_else_under_the_box():
    keypoints = np.zeros((2, 17, 3))
    keypoints[:, 15:] = [[(10, 80, 0.9), (20, 84, 0.9)], [(10, 80, 0.9), (20, 84, 0.2)]]
    boxes = np.array([[0.0, 0, 60, 100]] * 2)
    path = Trajectory(np.array([1, 26]), np.array([0.0, 1]), boxes, np.ones(2), keypoints=keypoints)
    assert foot_pixels(path).tolist() == [[15, 86], [30, 100]]


def test_spot_speed_survives_jitter_and_the_frames_edge():
    seconds = np.arange(50) / 25
    boxes = boxes_of(MATRIX, walk((14, 12), (-8, -6.5))(seconds))
    boxes = (boxes + np.random.default_rng(0).normal(0, 0.5, boxes.shape)).clip(0, (640, 400) * 2)
    assert (boxes[:, 3] == 400).sum() > 5
    path = Trajectory(np.arange(50) + 1, seconds, boxes, np.ones(50))
    speed = spot_speed_kmh(path, calibrated(projection=MATRIX.tolist()))
    assert speed == pytest.approx(np.hypot(8, 6.5) * 3.6, rel=0.04)
