"""The base of everything that a link learns, which is stored as JSON."""

import base64
from typing import Annotated, Any

import numpy as np
from pydantic import BaseModel, ConfigDict, PlainSerializer, PlainValidator

from reid_app.records import Floats

_STORED_TYPE = "<f4"


def _parse(value: Any) -> Floats:
    if isinstance(value, dict):
        return np.frombuffer(base64.b64decode(value["data"]), _STORED_TYPE).reshape(value["shape"])
    return np.asarray(value, dtype=_STORED_TYPE)  # so a fresh model and a stored one agree


def _dump(array: Floats) -> dict[str, Any]:
    data = base64.b64encode(array.astype(_STORED_TYPE).tobytes()).decode()
    return {"shape": list(array.shape), "data": data}


Array = Annotated[Floats, PlainValidator(_parse), PlainSerializer(_dump)]


class Learned(BaseModel):
    """An alias is the key under which a field was first stored."""

    model_config = ConfigDict(
        frozen=True, extra="forbid", validate_by_name=True, serialize_by_alias=True
    )
