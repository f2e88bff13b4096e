"""The measurements from which each style's random bodies start."""

from dataclasses import replace

from reid_app.demo.bodies import BODIES, Body

_LOW_HATCH = replace(
    BODIES["hatchback"],
    slices=(
        (0.16, 0.22, 4.02, 0.83),
        (0.28, 0.03, 4.16, 0.89),
        (0.54, 0.00, 4.18, 0.91),
        (0.74, 0.07, 4.12, 0.91),
        (0.88, 0.10, 3.86, 0.89),
        (1.00, 0.10, 3.24, 0.85),
        (1.09, 0.18, 3.00, 0.78),
        (1.40, 0.55, 2.30, 0.59),
        (1.47, 1.10, 1.95, 0.36),
    ),
    windows=(1.06, 1.36),
    pillars=(0.95, 1.8),
    axles=(0.74, 3.32),
    wheel_radius=0.33,
    headlamp_height=0.75,
    tail_lamp_height=0.95,
)
_TALL_HATCH = replace(
    BODIES["hatchback"],
    slices=(
        (0.22, 0.14, 3.58, 0.77),
        (0.34, 0.02, 3.70, 0.82),
        (0.60, 0.00, 3.72, 0.84),
        (0.84, 0.06, 3.65, 0.84),
        (0.97, 0.08, 3.36, 0.82),
        (1.06, 0.10, 2.92, 0.78),
        (1.45, 0.36, 2.25, 0.61),
        (1.53, 0.80, 1.90, 0.40),
    ),
    windows=(1.08, 1.42),
    axles=(0.56, 2.98),
    headlamp_height=0.81,
    tail_lamp_height=0.96,
)
_FASTBACK = replace(
    BODIES["sedan"],
    slices=(
        (0.16, 0.30, 4.46, 0.84),
        (0.30, 0.05, 4.58, 0.90),
        (0.56, 0.00, 4.60, 0.92),
        (0.73, 0.06, 4.53, 0.92),
        (0.87, 0.08, 4.26, 0.90),
        (1.00, 0.06, 3.62, 0.85),
        (1.08, 0.10, 3.38, 0.79),
        (1.12, 0.56, 3.28, 0.76),
        (1.38, 1.36, 2.68, 0.59),
        (1.44, 1.80, 2.32, 0.36),
    ),
    windows=(1.09, 1.35),
    wheel_radius=0.33,
    tail_lamp_height=0.92,
)
_CROSSOVER = replace(
    BODIES["suv"],
    slices=(
        (0.24, 0.22, 4.26, 0.86),
        (0.38, 0.03, 4.42, 0.93),
        (0.66, 0.00, 4.45, 0.95),
        (0.96, 0.06, 4.41, 0.95),
        (1.08, 0.08, 4.14, 0.92),
        (1.17, 0.10, 3.34, 0.87),
        (1.24, 0.16, 3.18, 0.81),
        (1.58, 0.52, 2.56, 0.64),
        (1.66, 1.00, 2.15, 0.42),
    ),
    windows=(1.22, 1.54),
    wheel_radius=0.37,
    headlamp_height=0.93,
    tail_lamp_height=1.08,
)
_BONNETED_CAB = replace(
    BODIES["box truck"],
    slices=(
        (0.42, 4.75, 7.55, 1.04),
        (0.60, 4.70, 7.65, 1.10),
        (1.15, 4.70, 7.60, 1.06),
        (1.55, 4.70, 7.45, 0.98),
        (1.72, 4.70, 6.40, 1.00),
        (2.35, 4.72, 6.12, 0.92),
        (2.50, 4.90, 5.70, 0.78),
    ),
    windows=(1.76, 2.28),
    axles=(1.55, 6.8),
    headlamp_height=1.0,
)
_VAN_CAB = replace(
    BODIES["box truck"],
    slices=(
        (0.30, 4.30, 6.35, 0.94),
        (0.44, 4.25, 6.48, 0.99),
        (0.98, 4.25, 6.42, 1.00),
        (1.28, 4.25, 5.90, 0.98),
        (2.00, 4.25, 5.20, 0.87),
        (2.14, 4.35, 4.90, 0.72),
    ),
    windows=(1.33, 1.92),
    pillars=(4.5,),
    axles=(1.55, 5.6),
    wheel_radius=0.37,
    headlamp_height=0.98,
)

PROFILES: dict[str, tuple[Body, ...]] = {
    "hatch": (BODIES["hatchback"], _LOW_HATCH, _TALL_HATCH),
    "sedan": (BODIES["sedan"], _FASTBACK),
    "suv": (BODIES["suv"], _CROSSOVER, _CROSSOVER),
    "pickup": (BODIES["pickup"],),
    "van": (BODIES["van"],),
    "truck": (*[BODIES["box truck"]] * 5, _BONNETED_CAB, _VAN_CAB),
    "bus": (BODIES["bus"],),
}
