"""What each preset spends on a second of video and on a tracklet."""

from dataclasses import dataclass

from reid_app.config.site import Preset

_MAX_GAP_IN_INTERVALS = 1.35


@dataclass(frozen=True)
class Budget:
    calm_interval_seconds: float  # between detector passes while the tracker is sure
    unsure_interval_seconds: float
    person_interval_seconds: float  # steady, since a walker may turn at any moment
    vehicle_detector_side: int
    person_detector_side: int  # people are smaller in the picture
    plate_detector_side: int
    snapshots: int  # kept of each track, to read and describe it from when it ends
    empty_plate_searches: int  # after this many with no read, the plate is taken as unreadable
    described_snapshots: int
    detects_in_regions: bool = True  # between full passes, the detector sees only what changed

    @property
    def max_frame_gap_seconds(self) -> float:
        """A decoder may skip frames, as long as it leaves no longer gap than this."""
        return self.unsure_interval_seconds * _MAX_GAP_IN_INTERVALS


BUDGETS: dict[Preset, Budget] = {
    "fast": Budget(1 / 3, 1 / 5, 1 / 4, 352, 512, 256, 6, 2, 1),
    "balanced": Budget(1 / 4, 1 / 8, 0.18, 416, 640, 288, 8, 4, 2),
    "accurate": Budget(1 / 10, 1 / 15, 1 / 12, 640, 832, 416, 16, 10, 4, detects_in_regions=False),
}
