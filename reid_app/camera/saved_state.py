"""Saves what a camera's pipeline is following, and puts it back into a new pipeline.

The saved form is JSON and raw arrays. It is read from a database, so unlike a pickle it cannot
call anything: it only sets the attributes of the camera's and the tracker's own plain classes.
"""

import hashlib
import json
import sys
from collections import Counter, defaultdict, deque
from collections.abc import Iterable, Iterator
from enum import Enum
from functools import cache
from pathlib import Path
from typing import Any

import numpy as np

_STATEFUL = ("camera", "tracking", "geometry", "records", "vision.motion")
_MODULES = tuple(f"reid_app.{name}." for name in _STATEFUL)
_SCALARS = (type(None), bool, int, float, str)
_SEQUENCES: dict[str, Any] = {kind.__name__: kind for kind in (list, tuple, set, frozenset, deque)}
_MAPPINGS: dict[str, Any] = {kind.__name__: kind for kind in (dict, Counter, defaultdict)}
_FACTORIES: dict[str, Any] = {kind.__name__: kind for kind in (list, set, dict, int, float)}
_NUMERIC_KINDS = "biuf"
_LENGTH_BYTES = 8


class StateError(ValueError):
    """The state holds what cannot be saved, or was saved by another version of the code."""


class SavedState:
    """Make it straight after `root`, and name what that shares with others, such as networks.

    Whatever is not plain data is not saved, but found again at the same place in the new root.
    """

    def __init__(self, root: object, shared: Iterable[object] = ()) -> None:
        self._root = root
        borrowed = [each for one in shared for each in (one, *_attributes(one).values())]
        self._borrowed = {id(one): one for one in borrowed if _is_own(type(one)) or _is_opaque(one)}
        self._built = list({id(one): one for one in self._walk(root, set())}.values())

    def save(self) -> list[bytes | memoryview]:
        """In pieces, so that the pictures, which are most of it, need not be copied."""
        encoder = _Encoder(self._built, self._borrowed)
        header = json.dumps([_code_digest(), encoder.encode(self._root)]).encode()
        return [len(header).to_bytes(_LENGTH_BYTES, "big"), header, *encoder.buffers]

    def restore(self, pieces: Iterable[bytes | memoryview]) -> None:
        """The pieces may be cut anywhere. If it raises, the root is as it was."""
        saved = b"".join(pieces)
        end = _LENGTH_BYTES + int.from_bytes(saved[:_LENGTH_BYTES], "big")
        decoder = _Decoder(self._built, memoryview(saved)[end:])
        try:
            digest, tree = json.loads(saved[_LENGTH_BYTES:end])
            if digest != _code_digest():
                raise StateError("another version saved it")
            decoder.decode(tree)
        except (ValueError, TypeError, LookupError, AttributeError, RecursionError) as error:
            raise StateError(str(error)) from error
        for target, attributes in decoder.updates:
            _assign(target, attributes)

    def _walk(self, value: Any, seen: set[int]) -> Iterator[object]:
        """The objects that a new root is built of, in an order that is always the same."""
        if id(value) in seen:
            return
        seen.add(id(value))
        parts: Iterable[object] = ()
        if id(value) in self._borrowed or _is_opaque(value):
            yield value
        elif isinstance(value, list | tuple | deque | dict):
            parts = value.values() if isinstance(value, dict) else value
        elif _is_own(type(value)):
            yield value
            parts = _attributes(value).values()
        for part in parts:
            yield from self._walk(part, seen)


class _Encoder:
    """Each value that is no JSON scalar becomes [kind, ...]. One met again is ["same", number]."""

    def __init__(self, built: list[object], borrowed: dict[int, object]) -> None:
        self._places = {id(one): place for place, one in enumerate(built)}
        self._borrowed = borrowed
        self._numbers: dict[int, int] = {}
        self.buffers: list[bytes | memoryview] = []

    def encode(self, value: Any) -> Any:
        kind = type(value)
        if kind in _SCALARS:
            return value
        if id(value) in self._numbers:
            return ["same", self._numbers[id(value)]]
        self._numbers[id(value)] = len(self._numbers)
        if id(value) in self._borrowed or _is_opaque(value):
            if id(value) not in self._places:
                raise StateError(f"it holds a {kind.__qualname__}")
            return ["built", self._places[id(value)]]
        if kind is bytes or isinstance(value, np.ndarray | np.generic):
            return self._numbers_of(value)
        if kind in _MAPPINGS.values():
            pairs = [[self.encode(key), self.encode(item)] for key, item in value.items()]
            factory = value.default_factory.__name__ if kind is defaultdict else None
            return [kind.__name__, factory, pairs]
        if kind in _SEQUENCES.values():
            return [kind.__name__, getattr(value, "maxlen", None), [*map(self.encode, value)]]
        name = f"{kind.__module__}:{kind.__qualname__}"
        if isinstance(value, tuple):
            return ["record", name, [*map(self.encode, value)]]
        attributes = {key: self.encode(item) for key, item in _attributes(value).items()}
        return ["object", self._places.get(id(value), name), attributes]

    def _numbers_of(self, value: Any) -> list[Any]:
        array = np.frombuffer(value, np.uint8) if type(value) is bytes else np.asarray(value)
        if array.dtype.kind not in _NUMERIC_KINDS:
            raise StateError(f"it holds an array of {array.dtype}")
        is_picture = array.dtype == np.uint8 and array.ndim > 1 and array.size > 0
        # Other arrays may change before the pieces are stored.
        self.buffers.append(array.ravel().data if is_picture else array.tobytes())
        form = "scalar" if isinstance(value, np.generic) else type(value).__name__
        return [form, array.dtype.str, array.shape]


class _Decoder:
    def __init__(self, built: list[object], buffer: memoryview) -> None:
        self._built, self._buffer = built, buffer
        self._values: list[Any] = []
        self.updates: list[tuple[object, dict[str, Any]]] = []  # to the objects that exist already

    def decode(self, node: Any) -> Any:
        if not isinstance(node, list):
            return node
        if node[0] == "same":
            return self._values[node[1]]
        number = len(self._values)
        self._values.append(None)
        match node:
            case ["built", place]:
                value = self._built[place]
            case ["object", which, attributes]:
                value = self._object(number, which, attributes)
            case ["record", name, items]:
                value = tuple.__new__(_own_class(name), map(self.decode, items))
            case ["bytes" | "scalar" | "ndarray" as form, dtype, shape]:
                array = self._array(np.dtype(dtype), shape)
                value = array.tobytes() if form == "bytes" else array
                value = array[()] if form == "scalar" else value
            case [kind, factory, pairs] if kind in _MAPPINGS:
                items = {self.decode(key): self.decode(item) for key, item in pairs}
                value = _MAPPINGS[kind](*([_FACTORIES[factory]] if factory else []), items)
            case [kind, maxlen, items]:
                value = _SEQUENCES[kind](map(self.decode, items), *([maxlen] if maxlen else []))
            case _:
                raise StateError("it is damaged")
        self._values[number] = value
        return value

    def _object(self, number: int, which: int | str, saved: dict[str, Any]) -> object:
        is_built = isinstance(which, int)
        value = self._built[which] if isinstance(which, int) else object.__new__(_own_class(which))
        if not _is_own(type(value)) or any(name.startswith("__") for name in saved):
            raise StateError("it is damaged")
        self._values[number] = value  # its attributes may lead back to it
        attributes = {name: self.decode(item) for name, item in saved.items()}
        if is_built:
            self.updates.append((value, attributes))
        else:
            _assign(value, attributes)
        return value

    def _array(self, dtype: np.dtype[Any], shape: list[int]) -> Any:
        if dtype.kind not in _NUMERIC_KINDS:
            raise StateError("it is damaged")
        array = np.frombuffer(self._buffer, dtype, int(np.prod(shape))).reshape(shape).copy()
        self._buffer = self._buffer[array.nbytes :]
        return array


def _is_own(kind: type) -> bool:
    return f"{kind.__module__}.".startswith(_MODULES) and not issubclass(kind, Enum)


def _is_opaque(value: Any) -> bool:
    return _is_opaque_type(value.__class__)


@cache
def _is_opaque_type(kind: type) -> bool:
    is_plain = kind in (*_SCALARS, bytes, np.ndarray, *_SEQUENCES.values(), *_MAPPINGS.values())
    return not (is_plain or issubclass(kind, np.generic) or _is_own(kind))


def _own_class(name: str) -> Any:
    module, _, inner = name.partition(":")
    kind = vars(sys.modules[module])[inner]
    if not (isinstance(kind, type) and _is_own(kind)):
        raise StateError(f"it names {name}")
    return kind


def _attributes(value: Any) -> dict[str, Any]:
    slots = {name: getattr(value, name) for name in _slots(value.__class__) if hasattr(value, name)}
    return slots | getattr(value, "__dict__", {})


@cache
def _slots(kind: type) -> list[str]:
    names = [name for base in kind.__mro__ for name in vars(base).get("__slots__", ())]
    return [name for name in names if not name.startswith("__")]


def _assign(target: object, attributes: dict[str, Any]) -> None:
    for name, value in attributes.items():
        object.__setattr__(target, name, value)  # frozen records too


@cache
def _code_digest() -> str:
    """State means something only to the code that saved it."""
    package = Path(__file__).parents[1]
    paths = [package / name.replace(".", "/") for name in _STATEFUL]
    files = [
        file for path in paths for file in sorted(path.rglob("*.py")) or [path.with_suffix(".py")]
    ]
    return hashlib.sha256(
        b"".join(file.read_bytes() for file in files if file.exists())
    ).hexdigest()
