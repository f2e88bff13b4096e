"""Changes to a site file's content that touch more than one key. Other keys are left alone."""

from collections.abc import Iterable, Mapping
from itertools import count, permutations
from typing import Any, TypeAlias

from reid_app.config.links import Link, named_links
from reid_app.config.loading import DEFAULT_MAX_SECONDS, DEFAULT_MIN_SECONDS

Content: TypeAlias = dict[str, Any]

ENDS = ("from", "to")
# These describe the way through one camera's picture, which no longer holds for the way back.
_ONE_WAY_KEYS = ("exit_zone", "entry_zone", "from_direction", "to_direction")
SPEED_KEYS = {"min_seconds": "max_kmh", "max_seconds": "min_kmh"}  # each may stand for the other


def new_link(first: str, second: str) -> Content:
    window = {"min_seconds": int(DEFAULT_MIN_SECONDS), "max_seconds": int(DEFAULT_MAX_SECONDS)}
    return {"from": first, "to": second, **window}


def link_name(first: str, second: str) -> str:
    """What the first link between two cameras is stored under."""
    return next(iter(named_links([Link.model_validate(new_link(first, second))])))


def add_camera(content: Content) -> None:
    """It comes after the last camera on the road."""
    cameras = content["cameras"]
    name = next(name for n in count(len(cameras) + 1) if (name := f"camera{n}") not in cameras)
    content.setdefault("links", []).append(new_link(list(cameras)[-1], name))
    cameras[name] = {}


def remove_camera(content: Content, name: str) -> None:
    del content["cameras"][name]
    if "links" in content:
        content["links"] = [one for one in content["links"] if name not in (one["from"], one["to"])]


def rename_cameras(content: Content, names: Mapping[str, str]) -> None:
    """`names` gives the new name for each old one, so two cameras can exchange theirs."""
    content["cameras"] = {names.get(old, old): one for old, one in content["cameras"].items()}
    for link in content.get("links", ()):
        link.update({end: names.get(link[end], link[end]) for end in ENDS})


def add_link(content: Content) -> None:
    """Between the first two cameras that have none that way."""
    links, cameras = content.setdefault("links", []), list(content["cameras"])
    linked = {(link["from"], link["to"]) for link in links}
    free = (ends for ends in permutations(cameras, 2) if ends not in linked)
    links.append(new_link(*next(free, (cameras[0], cameras[-1]))))


def reverse_link(link: Content) -> None:
    link["from"], link["to"] = link["to"], link["from"]
    for key in _ONE_WAY_KEYS:
        link.pop(key, None)


def find_link(content: Content, name: str) -> Content | None:
    """By the name that it is stored under."""
    links = content.get("links", ())
    names = named_links([Link.model_validate(link) for link in links])
    return next((link for each, link in zip(names, links, strict=True) if each == name), None)


def apply_settings(content: Content, link: Content, settings: Iterable[Mapping[str, Any]]) -> None:
    """Write what the matcher advises: each has a key, a value, and a camera unless the link's."""
    ends = link["from"], link["to"]
    for setting in settings:
        table = content["cameras"][setting["camera"]] if "camera" in setting else link
        table.pop(SPEED_KEYS.get(setting["key"], ""), None)
        table[setting["key"]] = setting["value"]
    if ends != (link["from"], link["to"]):
        link["from"], link["to"] = ends
        reverse_link(link)
