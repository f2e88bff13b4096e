import json
import threading
from collections import Counter, defaultdict, deque

import numpy as np
import pytest

from reid_app.camera.saved_state import SavedState, StateError
from reid_app.camera.stopwatch import Stopwatch
from reid_app.records import Plate


def holder():
    """An object of the camera's own, built with something that is no plain data."""
    root = Stopwatch()
    root.lock = threading.Lock()
    return root, SavedState(root)


def test_plain_data_comes_back_with_its_types_and_its_sharing():
    (old, saved), (new, restored) = holder(), holder()
    shared, own_lock = np.arange(6, dtype=np.float32).reshape(2, 3).T, new.lock
    old.plain = [Plate("ABC1D23", 0.1 + 0.2), {1, 2}, deque([-np.inf], 3), Counter(a=2), b"\xff"]
    old.rest = defaultdict(list, {(1, 2): [shared, shared, np.float32(0.1), old, old.lock]})
    restored.restore(saved.save())
    first, second, number, root, lock = new.rest[1, 2]
    assert repr(new.plain) == repr(old.plain) and new.rest["new"] == []
    assert first is second and (first == shared).all() and type(number) is np.float32
    assert root is new and lock is own_lock


def test_what_is_not_plain_data_and_came_later_cannot_be_saved():
    root, state = holder()
    root.later = iter([])
    with pytest.raises(StateError, match="list_iterator"):
        state.save()


@pytest.mark.parametrize(
    "node",
    [
        ["object", "subprocess:Popen", {}],
        ["object", "reid_app.camera.saved_state:Path", {}],
        ["object", "reid_app.records:Plate", {"__class__": 1}],
        ["ndarray", "O", [0]],
    ],
)
def test_a_state_can_name_nothing_but_plain_classes(node):
    root, state = holder()
    digest, _ = json.loads(state.save()[1])
    header = json.dumps([digest, ["object", 0, {"held": node}]]).encode()
    with pytest.raises(StateError):
        state.restore([len(header).to_bytes(8, "big") + header])
    assert not hasattr(root, "held")
