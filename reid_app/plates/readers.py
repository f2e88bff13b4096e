"""Text recognisers behind one interface."""

import json
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property, partial
from itertools import groupby
from pathlib import Path
from string import ascii_lowercase, ascii_uppercase, digits, punctuation
from typing import Any, Protocol

import cv2
import numpy as np

from reid_app.assets import asset_folder
from reid_app.config.plates import ReaderName
from reid_app.plates.characters import NOTHING, SYMBOLS, places_from_columns
from reid_app.records import Floats, Image, Size
from reid_app.vision.images import resize
from reid_app.vision.runtime import Network, Runtime, converted, read_model
from reid_app.vision.weights import fetch

# Kept although they are not read, or they would be taken for the nearest letter: dots, and the
# provinces that begin Chinese plates.
_UNREAD = "·•京津沪渝冀豫云辽黑湘皖鲁新苏浙赣鄂桂甘晋蒙陕吉闽贵粤青藏川宁琼"


@dataclass(frozen=True, slots=True, eq=False)
class Transcript:
    """What a recogniser made of one line."""

    written: str  # with its punctuation and case, which tell a clock from a plate
    places: Floats  # (characters, SYMBOLS)


class Reader(Protocol):
    def read(self, line: Image) -> Transcript:
        """Read one straight line of text."""


def load_reader(name: ReaderName, runtime: Runtime) -> Reader:
    """The reader, with its weights fetched and converted. It compiles when it first reads."""
    return PpOcrReader(runtime) if name == "ppocr" else EasyOcrReader(runtime)


class _Alphabet:
    """A CTC recogniser's classes, blank first. Case and accents go; punctuation is nothing."""

    def __init__(self, classes: Sequence[str]) -> None:
        self._classes = classes
        symbols = [max(SYMBOLS.find(_unaccented(text)), NOTHING) for text in classes]
        self._folding = np.eye(len(SYMBOLS), dtype=np.float32)[symbols]

    def transcribe(self, columns: Floats) -> Transcript:
        written = "".join(self._classes[best] for best, _ in groupby(columns.argmax(axis=1)))
        return Transcript(written, places_from_columns(columns @ self._folding))


class PpOcrReader:
    """PaddleOCR's PP-OCRv6 recogniser, with its last layer cut from 18,710 classes to Latin."""

    _SIZE = (160, 48)  # 20 columns: room for 10 characters, even if each is doubled

    def __init__(self, runtime: Runtime, size: Size | None = None) -> None:
        """`size` is what each line is stretched to; a longer one holds more characters."""
        self._size = size or self._SIZE
        self._weights = fetch("ppocr-text")
        self._listing = converted("ppocr-text-classes", self._list_classes) / "classes.json"
        self._runtime = runtime

    @cached_property
    def _loaded(self) -> tuple[Network, _Alphabet]:
        classes = json.loads(self._listing.read_text("utf-8"))
        name, shape = f"ppocr-text-1 {[*classes]}", (1, 3, *self._size[::-1])
        kept = [int(row) for row in classes]
        network = self._runtime.load_cached(
            name, lambda: _with_classes(read_model(self._weights), kept), shape
        )
        return network, _Alphabet([*classes.values()])

    def _list_classes(self, folder: Path) -> None:
        """By row of the last layer. Kept, because reading the whole graph takes 45 MB."""
        listed = read_model(self._weights).get_rt_info(["framework", "character"]).astype(str)
        classes = enumerate(["", *listed.rstrip("\n").split("\n"), " "])
        kept = {
            row: text for row, text in classes if _unaccented(text).isascii() or text in _UNREAD
        }
        (folder / "classes.json").write_text(json.dumps(kept), "utf-8")

    def read(self, line: Image) -> Transcript:
        network, alphabet = self._loaded
        batch = cv2.dnn.blobFromImage(resize(line, self._size)) / 127.5 - 1
        return alphabet.transcribe(network(batch)[0][0])


class EasyOcrReader:
    """EasyOCR's English recogniser."""

    _SIZE = (224, 64)
    _CLASSES = ("", *digits, *punctuation, " ", "€", *ascii_uppercase, *ascii_lowercase)

    def __init__(self, runtime: Runtime) -> None:
        shape = (1, 1, *self._SIZE[::-1])
        self._network = runtime.load_torch("easyocr-text-1", self._build, shape)
        self._alphabet = _Alphabet(self._CLASSES)

    def read(self, line: Image) -> Transcript:
        grey = cv2.cvtColor(resize(line, self._SIZE), cv2.COLOR_BGR2GRAY)
        logits = self._network(cv2.dnn.blobFromImage(grey) / 127.5 - 1)[0][0]
        odds = np.exp(logits - logits.max(axis=1, keepdims=True))
        return self._alphabet.transcribe(odds / odds.sum(axis=1, keepdims=True))

    def _build(self) -> Any:
        import torch
        from easyocr.model.vgg_model import Model

        model = Model(1, 256, 256, len(self._CLASSES))
        saved = torch.load(fetch("easyocr-text"), map_location="cpu", weights_only=True)
        model.load_state_dict({key.removeprefix("module."): saved[key] for key in saved})
        model.forward = partial(model.forward, text=None)
        return torch.nn.Sequential(model)


class GlyphReader:
    """Our own small network, trained on rendered plate typefaces (see `models/glyphs`).

    It knows the shapes that readers of print do not, such as a W with upright sides. It takes only
    a tightly cut row of dark characters on a light ground.
    """

    SIZE = (128, 32)

    def __init__(self, runtime: Runtime) -> None:
        self._network = runtime.load(asset_folder("models") / "glyphs" / "model.xml")
        self._alphabet = _Alphabet(["", *SYMBOLS[1:]])

    @staticmethod
    def standardised(grey: Image) -> Floats:
        return np.asarray((grey - grey.mean()) / (grey.std() + 1), np.float32)[None, None]

    def read(self, line: Image) -> Transcript:
        grey = cv2.cvtColor(resize(line, self.SIZE), cv2.COLOR_BGR2GRAY)
        return self._alphabet.transcribe(self._network(self.standardised(grey))[0][0, :, 0].T)


def _unaccented(text: str) -> str:
    return unicodedata.normalize("NFKD", text)[:1].upper()


def _with_classes(graph: Any, kept: list[int]) -> Any:
    """The graph, ending in a softmax over only some rows of its last linear layer."""
    import openvino
    from openvino import opset13 as ops

    product = [op for op in graph.get_ordered_ops() if op.get_type_name() == "MatMul"][-1]
    (total,) = (target.get_node() for target in product.output(0).get_target_inputs())
    weights = np.ascontiguousarray(product.input_value(1).get_node().get_data()[:, kept])
    biases = total.input_value(1).get_node().get_data()[kept]
    logits = ops.add(ops.matmul(product.input_value(0), weights, False, False), biases)
    return openvino.Model([ops.softmax(logits, -1)], graph.get_parameters())
