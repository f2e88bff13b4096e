"""Text recognisers behind one interface."""

import unicodedata
from collections.abc import Sequence
from typing import Protocol

import cv2
import numpy as np

from reid_app.plates.characters import NOTHING, SYMBOLS
from reid_app.records import Floats, Image
from reid_app.vision.runtime import Runtime, read_model
from reid_app.vision.weights import fetch


class Reader(Protocol):
    def read(self, line: Image) -> Floats:
        """(columns, SYMBOLS) probabilities along one straight line of text."""


class PpOcrReader:
    _SIZE = (160, 48)

    def __init__(self, runtime: Runtime) -> None:
        import openvino
        from openvino import opset13 as ops

        graph = read_model(fetch("ppocr-text"))
        listed = graph.get_rt_info(["framework", "character"]).astype(str)
        alphabet = ["", *listed.rstrip("\n").split("\n"), " "]
        kept = [row for row, text in enumerate(alphabet) if _base(text).isascii()]
        self._folding = _folding([alphabet[row] for row in kept])
        product = [op for op in graph.get_ordered_ops() if op.get_type_name() == "MatMul"][-1]
        (total,) = (target.get_node() for target in product.output(0).get_target_inputs())
        weights = product.input_value(1).get_node().get_data()[:, kept]
        biases = total.input_value(1).get_node().get_data()[kept]
        logits = ops.matmul(product.input_value(0), np.ascontiguousarray(weights), False, False)
        cut = openvino.Model([ops.softmax(ops.add(logits, biases), -1)], graph.get_parameters())
        self._network = runtime.load(cut, (1, 3, self._SIZE[1], self._SIZE[0]))

    def read(self, line: Image) -> Floats:
        batch = cv2.dnn.blobFromImage(line, 1 / 127.5, self._SIZE, (127.5, 127.5, 127.5))
        return self._network(batch)[0][0] @ self._folding


def _base(text: str) -> str:
    return unicodedata.normalize("NFKD", text)[:1].upper()


def _folding(alphabet: Sequence[str]) -> Floats:
    """Maps a recogniser's classes to SYMBOLS: case and accents go, punctuation is nothing."""
    folding = np.zeros((len(alphabet), len(SYMBOLS)), np.float32)
    for row, text in enumerate(alphabet):
        folding[row, max(SYMBOLS.find(_base(text)), NOTHING)] = 1
    return folding
