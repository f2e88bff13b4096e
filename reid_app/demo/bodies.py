"""The measurements of each kind of body."""

from dataclasses import dataclass

import numpy as np

from reid_app.demo.meshes import Slice, Span

MOTORCYCLE_LENGTH_M = 2.0


@dataclass(frozen=True)
class Body:
    slices: tuple[Slice, ...]
    windows: Span  # from their lower edge to their upper
    pillars: tuple[float, ...]  # x of each side window's rear edge, from the back
    axles: tuple[float, ...]
    wheel_radius: float
    headlamp_height: float
    tail_lamp_height: float
    plate_heights: Span  # front, rear
    corner: float = 0.26
    bow: float = 0.15

    @property
    def length(self) -> float:
        return max(front for _, _, front, _ in self.slices)

    @property
    def half_width(self) -> float:
        return max(half_width for *_, half_width in self.slices)

    @property
    def floor(self) -> float:
        return self.slices[0][0]

    @property
    def roof(self) -> float:
        return self.slices[-1][0]

    def at(self, height: float) -> tuple[float, float, float]:
        """Rear x, front x and half width."""
        heights, *columns = np.array(self.slices).T
        rear, front, half_width = (float(np.interp(height, heights, each)) for each in columns)
        return rear, front, half_width


BODIES = {
    "hatchback": Body(
        slices=(
            (0.20, 0.20, 3.74, 0.79),
            (0.34, 0.03, 3.88, 0.84),
            (0.58, 0.00, 3.90, 0.86),
            (0.80, 0.06, 3.78, 0.86),
            (0.93, 0.08, 3.42, 0.84),
            (1.01, 0.10, 3.06, 0.81),
            (1.43, 0.46, 2.28, 0.62),
            (1.50, 0.85, 1.90, 0.42),
        ),
        windows=(1.04, 1.38),
        pillars=(0.72, 1.62),
        axles=(0.68, 3.10),
        wheel_radius=0.30,
        headlamp_height=0.74,
        tail_lamp_height=0.90,
        plate_heights=(0.44, 0.52),
    ),
    "sedan": Body(
        slices=(
            (0.20, 0.25, 4.34, 0.81),
            (0.34, 0.04, 4.48, 0.87),
            (0.56, 0.00, 4.50, 0.89),
            (0.77, 0.05, 4.40, 0.89),
            (0.90, 0.06, 4.00, 0.87),
            (1.00, 0.09, 3.46, 0.83),
            (1.05, 0.62, 3.36, 0.80),
            (1.40, 1.32, 2.64, 0.62),
            (1.46, 1.70, 2.30, 0.40),
        ),
        windows=(1.07, 1.36),
        pillars=(1.20, 2.08),
        axles=(0.95, 3.62),
        wheel_radius=0.32,
        headlamp_height=0.71,
        tail_lamp_height=0.86,
        plate_heights=(0.43, 0.76),
    ),
    "suv": Body(
        slices=(
            (0.28, 0.20, 4.22, 0.84),
            (0.42, 0.03, 4.38, 0.90),
            (0.68, 0.00, 4.40, 0.92),
            (0.98, 0.05, 4.32, 0.92),
            (1.10, 0.07, 3.90, 0.90),
            (1.17, 0.09, 3.30, 0.86),
            (1.62, 0.38, 2.62, 0.69),
            (1.69, 0.80, 2.20, 0.48),
        ),
        windows=(1.20, 1.56),
        pillars=(0.55, 1.15, 2.05),
        axles=(0.85, 3.50),
        wheel_radius=0.36,
        headlamp_height=0.90,
        tail_lamp_height=1.04,
        plate_heights=(0.54, 0.86),
        bow=0.12,
    ),
    "pickup": Body(
        slices=(
            (0.36, 0.15, 5.05, 0.86),
            (0.50, 0.00, 5.18, 0.91),
            (0.76, 0.02, 5.20, 0.93),
            (1.08, 0.03, 5.12, 0.93),
            (1.20, 0.04, 4.60, 0.91),
            (1.25, 0.05, 4.05, 0.89),
            (1.27, 1.62, 4.00, 0.86),
            (1.75, 1.80, 3.35, 0.70),
            (1.81, 2.10, 3.00, 0.50),
        ),
        windows=(1.32, 1.68),
        pillars=(1.98, 2.75),
        axles=(1.15, 4.25),
        wheel_radius=0.39,
        headlamp_height=0.99,
        tail_lamp_height=0.98,
        plate_heights=(0.60, 0.60),
        corner=0.18,
        bow=0.09,
    ),
    "van": Body(
        slices=(
            (0.28, 0.08, 5.05, 0.92),
            (0.42, 0.00, 5.18, 0.97),
            (0.70, 0.02, 5.20, 0.99),
            (1.02, 0.03, 5.08, 0.99),
            (1.28, 0.04, 4.52, 0.97),
            (2.00, 0.10, 3.80, 0.86),
            (2.22, 0.16, 3.40, 0.78),
            (2.28, 0.60, 3.00, 0.50),
        ),
        windows=(1.35, 1.92),
        pillars=(3.15,),
        axles=(1.05, 4.25),
        wheel_radius=0.35,
        headlamp_height=0.94,
        tail_lamp_height=1.00,
        plate_heights=(0.50, 0.72),
        corner=0.2,
        bow=0.09,
    ),
    "box truck": Body(  # its cab
        slices=(
            (0.42, 4.75, 6.45, 1.00),
            (0.60, 4.70, 6.50, 1.04),
            (1.50, 4.70, 6.47, 1.04),
            (2.32, 4.72, 6.22, 0.96),
            (2.44, 4.90, 5.95, 0.80),
        ),
        windows=(1.56, 2.22),
        pillars=(5.15,),
        axles=(1.55, 5.45),
        wheel_radius=0.43,
        headlamp_height=0.86,
        tail_lamp_height=0.80,
        plate_heights=(0.58, 0.72),
        corner=0.16,
        bow=0.07,
    ),
    "bus": Body(
        slices=(
            (0.36, 0.10, 9.50, 1.18),
            (0.55, 0.00, 9.60, 1.22),
            (1.40, 0.00, 9.60, 1.22),
            (2.85, 0.08, 9.42, 1.17),
            (3.02, 0.35, 9.10, 0.95),
        ),
        windows=(1.50, 2.52),
        pillars=(0.5, 1.75, 3.0, 4.25, 5.5, 6.75, 8.0),
        axles=(2.5, 7.5),
        wheel_radius=0.48,
        headlamp_height=0.86,
        tail_lamp_height=1.10,
        plate_heights=(0.58, 0.80),
        corner=0.18,
        bow=0.08,
    ),
}
