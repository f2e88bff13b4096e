"""Class, body and colour of rendered vehicles that the network was not trained on."""

from functools import partial
from pathlib import Path

import cv2
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from models.vehicles.renders import render_pairs
from models.vehicles.renders.sensor import at_night
from reid_app.config.models import GroupModels, ModelSettings
from reid_app.records import BODIES, MOTOR_VEHICLES
from reid_app.vision.descriptions import describe_crops, fuse_classes
from reid_app.vision.embedders import FEATURES, PAINT, PARTS, load_embedder
from reid_app.vision.images import decode_image
from reid_app.vision.runtime import Runtime

UNSEEN_SEED = 1000


@pytest.fixture(scope="module")
def renders():
    return list(render_pairs(UNSEEN_SEED, 30))


@pytest.fixture(scope="module")
def describe():
    return partial(describe_crops, load_embedder("vehicle", ModelSettings(), Runtime()))


@pytest.fixture(scope="module")
def described(renders, describe):
    return [describe([decode_image(render.jpeg)]) for render in renders]


@pytest.fixture(scope="module")
def clearest(renders, described):
    """For a class, the picture of it that the network is surest of."""

    def picture(name):
        sureness = [
            each.class_probabilities[name] * (class_of(render) == name)
            for render, each in zip(renders, described, strict=True)
        ]
        return decode_image(renders[np.argmax(sureness)].jpeg)

    return picture


def class_of(render):
    return render.body if render.body in MOTOR_VEHICLES else "car"


def bodies(**probabilities):
    return np.array([probabilities.get(body, 1e-3) for body in BODIES])


def likeliest(probabilities):
    return max(probabilities, key=probabilities.get)


def test_a_seed_always_gives_the_same_renders(renders):
    assert [each.jpeg for each in render_pairs(UNSEEN_SEED, 2)] == [r.jpeg for r in renders[:4]]


def test_class_body_and_colour_come_from_the_picture_alone(renders, described):
    right = np.mean(
        [
            (d.object_class == class_of(r), d.body == r.body, d.appearance.colour == r.paint.name)
            for r, d in zip(renders, described, strict=True)
        ],
        axis=0,
    )
    assert (right > (0.9, 0.65, 0.65)).all(), right


def test_a_front_finds_its_own_rear(described):
    part = PARTS[described[0].appearance.model]["cross_view"]
    vectors = np.array([each.appearance.vector[FEATURES][part] for each in described])
    nearest = (vectors[::2] @ vectors[1::2].T).argmax(axis=1)
    assert np.mean(nearest == np.arange(len(nearest))) > 0.6


def test_the_parts_make_up_the_unit_features(described):
    appearance = described[0].appearance
    features = appearance.vector[FEATURES]
    parts = [features[part] for part in PARTS[appearance.model].values()]
    assert np.array_equal(np.concatenate(parts), features)
    assert np.linalg.norm(features) == pytest.approx(1)
    assert parts[-1] / parts[-1].sum() == pytest.approx(appearance.body_probabilities, abs=1e-4)


@pytest.mark.parametrize("tint", [(1, 1, 1), (1, 0.92, 1)], ids=["grey", "infrared"])
def test_a_monochrome_picture_has_a_class_but_no_colour(describe, clearest, tint):
    grey = cv2.cvtColor(clearest("car"), cv2.COLOR_BGR2GRAY)
    found = describe([np.rint(grey[..., None] * np.array(tint)).astype(np.uint8)])
    assert (found.object_class, found.appearance.colour) == ("car", None)
    assert not found.appearance.vector[PAINT][1:].any()


def test_unlit_vehicles_have_no_colour(renders, describe):
    rng = np.random.default_rng(0)
    nights = [at_night(decode_image(r.jpeg), r.regions, rng, front=True) for r in renders[:40:2]]
    assert sum(describe([night]).appearance.colour is None for night in nights) >= 18


def test_a_clear_truck_overrules_a_detector_that_says_car(describe, clearest):
    found = describe([clearest("truck")], votes={"car": 0.8, "truck": 0.2})
    assert (found.object_class, found.body) == ("truck", "truck")


def test_a_stated_class_stands_and_the_body_suits_it(describe, clearest):
    found = describe([clearest("car")], stated_class="bus")
    assert (found.object_class, found.class_probabilities, found.body) == ("bus", None, "bus")


def test_a_bicycle_is_left_to_the_detector(describe, clearest):
    votes = {"bicycle": 0.7, "motorcycle": 0.3}
    found = describe([clearest("motorcycle")], votes=votes)
    assert (found.object_class, found.class_probabilities, found.body) == ("bicycle", votes, None)


def test_doubtful_crops_leave_the_class_to_the_detector():
    doubtful = bodies(sedan=0.3, truck=0.4, bus=0.15, motorcycle=0.15)
    for name in MOTOR_VEHICLES:
        assert likeliest(fuse_classes(doubtful, {name: 1.0})) == name


@pytest.mark.parametrize(("body", "vote"), [("pickup", "truck"), ("van", "truck"), ("van", "bus")])
def test_a_clear_pickup_or_van_is_a_car_whatever_coco_calls_it(body, vote):
    assert likeliest(fuse_classes(bodies(**{body: 0.85, vote: 0.15}), {vote: 1.0})) == "car"


@settings(derandomize=True, max_examples=50, deadline=None)
@given(st.integers(0, 2**32 - 1), st.sampled_from(MOTOR_VEHICLES))
def test_a_vote_for_a_class_raises_its_probability(seed, name):
    probabilities = np.random.default_rng(seed).dirichlet(np.full(len(BODIES), 3))
    alone, voted = (fuse_classes(probabilities, votes) for votes in ({}, {name: 1.0}))
    assert voted[name] > alone[name] and sum(voted.values()) == pytest.approx(1)


def test_the_released_embedder_keeps_its_vectors_and_gains_a_class(describe, clearest):
    models = ModelSettings(vehicle=GroupModels(embedder=Path("mobilenet")))
    truck = [clearest("truck")]
    found = describe_crops(load_embedder("vehicle", models, Runtime()), truck)
    assert found.appearance.model == "mobilenet-colour-vehicle-1"
    assert len(found.appearance.vector) == 997
    assert (found.object_class, found.appearance.colour) == (
        "truck",
        describe(truck).appearance.colour,
    )


def test_people_get_no_vehicle_class(clearest):
    found = describe_crops(load_embedder("person", ModelSettings(), Runtime()), [clearest("car")])
    assert found.appearance.model == "mobilenet-colour-person-1"
    assert (found.object_class, found.body) == (None, None)
