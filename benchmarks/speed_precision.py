"""Each large network in float32, bf16 and INT8: `python -m benchmarks.speed_precision`.

INT8 is NNCF's post-training quantisation (`pip install nncf`), calibrated on the demo's rendered
road, which is the only footage that could ship with reid-app. One network is quantised at a time,
and scored on real pictures.
"""

import logging
import os
import tempfile
import time
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any
from unittest.mock import patch

import cv2
import numpy as np

from benchmarks import appearance, plates, plates_data, tracking_footage
from reid_app.config.models import ModelSettings
from reid_app.demo.road import render_road
from reid_app.vision.embedders import load_embedder
from reid_app.vision.runtime import Runtime, read_model
from reid_app.vision.weights import manifest

_CALIBRATION_INPUTS = 60
_TIMED_RUNS = 20
_load_cached = Runtime.load_cached


def tracking() -> str:
    return f"jamcam HOTA {tracking_footage.jamcam('balanced')['hota']}"


def reading() -> str:
    plates_data.engine_for.cache_clear()
    outcomes = [plates.results(plates.Ours(), name) for name in ("br", "mercosul")]
    right = [is_right for each in outcomes for is_right, _ in each]
    return f"{sum(right)} of {len(right)} Brazilian plates"


def describing() -> str:
    embedder = load_embedder("vehicle", ModelSettings(), Runtime())
    return f"front-rear {appearance.scores(embedder, appearance.front_rear()[:217])}"


# A part of the name under which each is compiled, and how it is scored.
NETWORKS: dict[str, tuple[str, Callable[[], str]]] = {
    "objects": (manifest()["objects"].sha256[:16], tracking),
    "plate-boxes": (manifest()["plate-boxes"].sha256[:16], reading),
    "ppocr-text": ("ppocr-text", reading),
    "appearance": ("mobilenet", describing),
}


def calibration() -> dict[str, tuple[Any, list[Any]]]:
    """Each network's graph, and the inputs that it is given on the rendered road."""
    graphs, inputs = {}, defaultdict(list)

    def recording(runtime: Runtime, name: str, model: Callable[[], Any], shape: Any) -> Any:
        network, graphs[name] = _load_cached(runtime, name, model, shape), model()
        return lambda batch: inputs[name].append(batch.copy()) or network(batch)

    with tempfile.TemporaryDirectory() as folder:
        render_road(Path(folder), seconds=25, seed=1)
        with patch.object(Runtime, "load_cached", recording):
            for video in Path(folder).glob("*.mp4"):
                tracking_footage.sightings_of(video)
    return {
        title: (read_model(graph) if isinstance(graph, Path) else graph, inputs[name])
        for title, (part, _) in NETWORKS.items()
        for name, graph in graphs.items()
        if part in name
    }


def quantised(graph: Any, inputs: list[Any]) -> Any:
    os.environ["NNCF_CI"] = "1"  # switches its telemetry off
    import nncf

    chosen = inputs[:: max(len(inputs) // _CALIBRATION_INPUTS, 1)]
    # YOLO's head joins pixels and probabilities in one tensor, which no 8-bit scale can hold.
    head = nncf.IgnoredScope(types=["Multiply", "Subtract", "Sigmoid"], validate=False)
    preset = nncf.QuantizationPreset.MIXED
    return nncf.quantize(graph, nncf.Dataset(chosen), preset=preset, ignored_scope=head)


@contextmanager
def replaced(part: str, graph: Any, runtime: Runtime) -> Iterator[None]:
    def load(own: Runtime, name: str, model: Callable[[], Any], shape: Any) -> Any:
        return runtime.load(graph, shape) if part in name else _load_cached(own, name, model, shape)

    with patch.object(Runtime, "load_cached", load):
        yield


def milliseconds(network: Any, batch: Any) -> float:
    times = []
    for _ in range(_TIMED_RUNS):
        began = time.process_time()
        network(batch)
        times.append(time.process_time() - began)
    return 1000 * float(np.median(times))


def main() -> None:
    cv2.setNumThreads(1)
    logging.getLogger("reid_app").setLevel(logging.ERROR)
    exact = Runtime(reduced_precision=False)
    for title, (graph, inputs) in calibration().items():
        part, score = NETWORKS[title]
        usual = Counter(one.shape for one in inputs).most_common(1)[0][0]
        batch = next(one for one in inputs if one.shape == usual)
        forms = {
            "float32": (graph, exact),
            "bf16": (graph, Runtime()),
            "INT8": (quantised(graph, inputs), exact),
        }
        print(f"{title}, input {usual}")
        for name, (form, runtime) in forms.items():
            cost = milliseconds(runtime.load(form, usual), batch)
            with replaced(part, form, runtime):
                print(f"  {name:8}{cost:6.1f} ms  {score()}", flush=True)


if __name__ == "__main__":
    main()
