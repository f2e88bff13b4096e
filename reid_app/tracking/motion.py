"""How boxes move: the Kalman filter's model of a box's four edges.

Every noise is a share of the box's own size, so one setting serves any resolution and distance.
Speeds are in widths a second, in which a walker and a car are much alike.
"""

import numpy as np

from reid_app.geometry.boxes import centres, from_centres
from reid_app.records import Floats, Mask
from reid_app.tracking import kalman
from reid_app.tracking.geometry import girth, perspective_gain, sides, spans
from reid_app.tracking.kalman import State

MIN_SPEED = 0.3  # sizes a second; anything slower has no direction to speak of

# Standard deviations, for the four ways a box changes: across, down, size and shape.
_FIRST_SPEED = np.array([3.0, 2.0, 0.5, 0.1])  # a second
_ACCELERATION = np.array([0.35, 0.15, 0.05, 0.02])  # a second, gained in one second
_WANDER = np.array([0.1, 0.1, 0.05, 0.08])  # in one second, apart from velocity: gait and shake
_SPEED_CHANGE = 0.4  # share of its speed that an object may gain or lose in one second
_TURN = 0.2  # and radians that it may turn

_EDGE_ERROR = 0.025  # of a sure detection's edge
_FAINT_EDGE_ERROR = 0.1  # added as the score falls to 0
_PIXEL_ERROR = 1.0
_TYPICAL_SCORE = 0.7  # stands in for the score of the box that a track has yet to be given
_TAIL_WEIGHT = 4.0  # Student's degrees of freedom: detectors slip far more often than a Gaussian
_OUTLIER_DISTANCE = 16.0  # squared; a box further off than this is trusted less in proportion
_MAX_SIZE_JUMP = 0.5  # logarithmic
# A second. Growth feeds on itself, so past this a box goes on in a straight line; else a lost one
# would swell until the filter's matrices could not be inverted.
_MAX_GROWTH_RATE = 4.0
_MAX_STEP_SECONDS = 10.0  # by then nothing is known of the box anyway
_MIN_SHRINK = 0.5  # no one step shrinks a box to less than this share of itself

_IDENTITY = np.eye(4)
_MODES = np.array([[1, 0, 1, 0], [0, 1, 0, 1], [-0.5, -0.5, 0.5, 0.5], [-0.5, 0.5, 0.5, -0.5]]).T
_QUARTER_TURN = np.array([[0, 1, 0, 1], [-1, 0, -1, 0]] * 2) / 2


def start(boxes: Floats, scores: Floats, cut: Mask) -> State:
    """`cut` marks edges at the frame's border, beyond which the object may go on."""
    extent = sides(boxes)
    whole = np.where(cut[:, :2] | cut[:, 2:], extent.max(axis=1, keepdims=True), extent)
    speeds = _covariance(_modes(from_centres(centres(boxes), whole)), _FIRST_SPEED)
    return kalman.start(boxes, _diagonal(_edge_variances(boxes, scores)), speeds)


def predict(state: State, elapsed_seconds: Floats, cut: Mask, *, perspective: bool) -> State:
    """Each box after its own elapsed time. `cut` marks edges last seen at the frame's border."""
    elapsed_seconds = np.minimum(elapsed_seconds, _MAX_STEP_SECONDS)
    boxes, velocities = state.position, state.velocity
    modes = _modes(boxes)
    acceleration = (
        _covariance(modes, _ACCELERATION)
        + _outer(velocities * _SPEED_CHANGE)
        + _outer(velocities @ _QUARTER_TURN * _TURN)
    )
    mean, covariance = kalman.predict(state, elapsed_seconds, acceleration)
    elapsed = elapsed_seconds[:, None]
    if perspective:
        gain = perspective_gain(boxes, velocities, elapsed_seconds)[:, None]
        gain[gain - 1 > _MAX_GROWTH_RATE * elapsed] = 1
        mean[:, :4] = boxes + velocities * (elapsed * gain)
        mean[:, 4:] *= gain**2
    covariance[:, :4, :4] += _covariance(modes, _WANDER) * elapsed[..., None]
    if cut.any():
        # More of the object may come in behind a cut edge, which then does not move with the rest.
        speeds = velocities**2 + np.diagonal(covariance, axis1=1, axis2=2)[:, 4:]
        covariance[:, :4, :4] += _diagonal(cut * speeds * elapsed**2)
    shortfall = np.maximum(sides(boxes) * _MIN_SHRINK - (mean[:, 2:4] - mean[:, :2]), 0) / 2
    mean[:, :2] -= shortfall
    mean[:, 2:4] += shortfall
    return State(mean, covariance)


def correct(state: State, boxes: Floats, scores: Floats, cut: Mask) -> State:
    """Take in one box for each state. An edge that is `cut` says nothing about velocity."""
    covariance = state.covariance.copy()
    # Nor does a box of quite another size: it is of more, or less, of the object.
    resized = np.abs(np.log(girth(boxes) / girth(state.position))) > _MAX_SIZE_JUMP
    covariance[:, :4, :4] += _diagonal((cut | resized[:, None]) * spans(boxes) ** 2)
    noise = _diagonal(_edge_variances(boxes, scores))
    residuals = (boxes - state.position)[:, None]
    distances = kalman.squared_distances(residuals, covariance[:, :4, :4] + noise)
    doubt = np.maximum(distances / _OUTLIER_DISTANCE, 1)[..., None]
    return kalman.correct(State(state.mean, covariance), boxes, noise * doubt)


def motion_nll(state: State, expected: Floats, boxes: Floats) -> Floats:
    """For each state and box, the negative log-likelihood; near 0 for a sure track's own box.

    `expected` is the part of each state's box that is in the picture.
    """
    variances = _edge_variances(state.position, np.full(len(expected), _TYPICAL_SCORE))
    spread = state.position_covariance + _diagonal(variances)
    distances = kalman.squared_distances(boxes - expected[:, None], spread)
    vagueness = (np.linalg.slogdet(spread)[1] - np.log(variances).sum(axis=1)) / 2
    misfit = (_TAIL_WEIGHT + 4) / 2 * np.log1p(distances / _TAIL_WEIGHT)
    nlls: Floats = misfit + vagueness[:, None]
    return nlls


def speeds(state: State) -> Floats:
    """In box sizes a second."""
    velocities = state.velocity[..., :2] + state.velocity[..., 2:]
    return np.hypot(velocities[..., 0], velocities[..., 1]) / (2 * girth(state.position))


def _edge_variances(boxes: Floats, scores: Floats) -> Floats:
    errors = _EDGE_ERROR + _FAINT_EDGE_ERROR * (1 - scores[:, None]) ** 2
    return (spans(boxes) * errors) ** 2 + _PIXEL_ERROR**2


def _modes(boxes: Floats) -> Floats:
    """How the edges move for one unit of each way of changing: `(n, edge, way)`."""
    extent = spans(boxes)
    modes: Floats = extent[:, :, None] * _MODES
    modes[:, :, 1] = extent[:, :1] * _MODES[:, 1]
    return modes


def _covariance(modes: Floats, deviations: Floats) -> Floats:
    scaled = modes * deviations
    return scaled @ scaled.mT


def _outer(vectors: Floats) -> Floats:
    return vectors[:, :, None] * vectors[:, None, :]


def _diagonal(variances: Floats) -> Floats:
    return variances[:, :, None] * _IDENTITY
