"""Runs networks: through OpenVINO on the CPU, and through torch on CUDA."""

import hashlib
import io
import logging
import warnings
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cache
from pathlib import Path
from typing import Any, Protocol

import numpy as np
from numpy.typing import NDArray

from reid_app.errors import InputError
from reid_app.records import Floats
from reid_app.vision.precision import is_worthwhile
from reid_app.vision.weights import models_folder, scratch_folder
from reid_app.writing import replacing

log = logging.getLogger(__name__)


class Network(Protocol):
    def __call__(self, batch: NDArray[Any]) -> list[Floats]:
        """The network's outputs for one input batch."""


@dataclass(frozen=True)
class Runtime:
    """Where and how networks run."""

    device: str = "cpu"
    threads: int = 1
    reduced_precision: bool = True  # bf16 or float16, where the processor has it and it pays

    def load(self, model: Path | Any, shape: Sequence[int] | None = None) -> Network:
        """Compile an ONNX, TFLite or OpenVINO file, or a model from `read_model`.

        A fixed input `shape` runs faster than a free one.
        """
        return _CompiledNetwork(self._compile(model, shape))

    def load_cached(self, name: str, model: Callable[[], Any], shape: Sequence[int]) -> Network:
        """As `load`, but compiled once for this processor. `name` must change when `model` does."""
        model = cache(model)
        runtime = replace(self, reduced_precision=self._may_reduce(name, model, shape))
        path = _compiled_path(name, list(shape), runtime)
        with suppress(OSError, RuntimeError):
            blob = io.BytesIO(path.read_bytes())
            return _CompiledNetwork(_core().import_model(blob, "CPU", runtime._options()))
        compiled = runtime._compile(model(), shape)
        _keep(path, compiled.export_model().getvalue())
        return _CompiledNetwork(compiled)

    def load_torch(self, name: str, build: Callable[[], Any], shape: Sequence[int]) -> Network:
        """Run the torch module that `build` makes. On the CPU it is built once, ever.

        `name` keys the converted copy, so it must change whenever the module does.
        """
        if self.device != "cpu":
            return TorchNetwork(build(), self.device)
        folder = converted(name, lambda into: _convert_torch(build(), shape, into))
        return self.load_cached(name, lambda: folder / "model.xml", shape)

    def _may_reduce(self, name: str, model: Callable[[], Any], shape: Sequence[int]) -> bool:
        """Each network is tried once on this processor, and all its shapes follow the result."""
        if not (self.reduced_precision and has_reduced_precision()):
            return False
        path = _compiled_path(name, "precision")
        with suppress(OSError):
            return path.read_bytes() == b"reduced"
        exact = replace(self, reduced_precision=False)
        may = is_worthwhile(self.load(model(), shape), exact.load(model(), shape), shape)
        _keep(path, b"reduced" if may else b"float32")
        return may

    def _compile(self, model: Path | Any, shape: Sequence[int] | None) -> Any:
        graph = read_model(model) if isinstance(model, Path) else model.clone()
        if shape is not None:
            graph.reshape(list(shape))
        return _core().compile_model(graph, "CPU", self._options())

    def _options(self) -> dict[str, Any]:
        exact = {} if self.reduced_precision else {"INFERENCE_PRECISION_HINT": "f32"}
        # Pinned, every camera's process would choose the same core.
        return {
            "INFERENCE_NUM_THREADS": self.threads,
            "NUM_STREAMS": 1,
            "ENABLE_CPU_PINNING": False,
            **exact,
        }


class _CompiledNetwork:
    def __init__(self, compiled: Any) -> None:
        self._request = compiled.create_infer_request()

    def __call__(self, batch: NDArray[Any]) -> list[Floats]:
        return list(self._request.infer([batch], share_inputs=True).to_tuple())


class TorchNetwork:
    def __init__(self, module: Any, device: str) -> None:
        require_torch_device(device)
        self._module = module.eval().to(device)
        self._device = device

    def __call__(self, batch: NDArray[Any]) -> list[Floats]:
        import torch

        with torch.inference_mode():
            outputs = self._module(torch.from_numpy(batch.astype(np.float32)).to(self._device))
        outputs = outputs if isinstance(outputs, tuple | list) else [outputs]
        return [output.cpu().numpy() for output in outputs]


def require_torch_device(device: str) -> None:
    import torch

    if device == "cuda" and not torch.cuda.is_available():
        raise InputError('device = "cuda", but torch finds no CUDA device')


def read_model(path: Path) -> Any:
    """An OpenVINO graph, to inspect or edit before `Runtime.load`."""
    try:
        return _core().read_model(path)
    except RuntimeError as error:
        cause = "not an ONNX network that OpenVINO can read" if path.exists() else "no such file"
        raise InputError(f"{path}: {cause}") from error


def converted(name: str, write: Callable[[Path], None]) -> Path:
    """The cached folder `name`, which `write` fills the first time."""
    folder = models_folder() / "converted" / name
    if not folder.is_dir():
        with scratch_folder() as scratch:
            if not folder.is_dir():  # another process may have converted it while this waited
                log.info("Converting %s for the CPU (once)", name)
                (scratch / name).mkdir()
                write(scratch / name)
                folder.parent.mkdir(exist_ok=True)
                (scratch / name).rename(folder)
    return folder


def has_reduced_precision() -> bool:
    """Whether OpenVINO would use bf16 or float16 on this processor."""
    return bool(_core().get_property("CPU", "INFERENCE_PRECISION_HINT").get_type_name() != "f32")


def _compiled_path(*facts: object) -> Path:
    digest = hashlib.sha256(repr((*facts, _machine())).encode()).hexdigest()
    return models_folder() / "compiled" / digest[:24]


def _keep(path: Path, content: bytes) -> None:
    with suppress(OSError, InputError):  # a read-only folder only costs time
        path.parent.mkdir(parents=True, exist_ok=True)
        with replacing(path) as partial:
            partial.write_bytes(content)


@cache
def _core() -> Any:
    import openvino

    return openvino.Core()


def _machine() -> list[Any]:
    """What a compiled network depends on; the models folder may be carried to another machine."""
    facts = ("FULL_DEVICE_NAME", "OPTIMIZATION_CAPABILITIES")
    version = _core().get_versions("CPU")["CPU"].build_number
    return [version, *(_core().get_property("CPU", fact) for fact in facts)]


def _convert_torch(module: Any, shape: Sequence[int], folder: Path) -> None:
    import openvino
    import torch

    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # tracing warns about every Python branch
        graph = openvino.convert_model(module.eval(), example_input=torch.zeros(*shape))
    openvino.save_model(graph, folder / "model.xml", compress_to_fp16=False)
