"""Loads the networks that one camera needs."""

from reid_app.camera.presets import BUDGETS
from reid_app.config.camera import Camera
from reid_app.config.site import Site
from reid_app.plates.engine import PlateEngine
from reid_app.records import MOTOR_VEHICLES, class_group
from reid_app.vision.detectors import load_detector
from reid_app.vision.embedders import load_embedder
from reid_app.vision.pose import PosedDetector, load_pose
from reid_app.vision.runtime import Runtime


class Networks:
    """One camera's models. They hold no state, so they outlive a recording or a connection."""

    def __init__(self, site: Site, camera: Camera, threads: int) -> None:
        budget = BUDGETS[site.preset]
        runtime = Runtime(site.device, threads, reduced_precision=site.preset != "accurate")
        has_people = "person" in camera.classes
        self.side = budget.person_detector_side if has_people else budget.vehicle_detector_side
        # In a collage people lose their surroundings, which costs 3 points of IDF1.
        self.detects_in_regions = budget.detects_in_regions and not has_people
        # A camera that counts only trucks must still know a car, or it would take one for a truck.
        has_vehicles = bool(set(camera.classes) & set(MOTOR_VEHICLES))
        followed = sorted({*camera.classes, *(MOTOR_VEHICLES if has_vehicles else ())})
        self.detector = load_detector(followed, site.models, runtime)
        if has_people and camera.is_calibrated and (pose := site.models.person.pose):
            self.detector = PosedDetector(self.detector, load_pose(pose, runtime))
        groups = {class_group(name) for name in camera.classes}
        self.embedders = {group: load_embedder(group, site.models, runtime) for group in groups}
        self.plates = None
        if site.plates.enabled and has_vehicles:
            self.plates = PlateEngine(site.plates, runtime)
            self.plates.prepare()
