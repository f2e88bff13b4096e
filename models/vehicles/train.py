"""Trains the vehicle network: `python -m models.vehicles.train DATA CACHE`.

DATA holds `logs/missing-plates`. Each stage's result is kept in the folder CACHE; delete a file
there to make it again. All of it takes about 10 minutes on one core, and replaces model.xml and
model.bin beside this file.
"""

import argparse
import time
from collections.abc import Callable, Iterable
from pathlib import Path

import cv2
import numpy as np
import torch
from torch import Tensor, nn
from torch.nn import functional

from models.vehicles import samples
from models.vehicles.heads import BodyHead, CrossViewProjection, PaintHead, VehicleNetwork
from models.vehicles.regions import Pooled, Segmenter, pool, unpack
from reid_app.records import BODIES, COLOURS
from reid_app.vision.runtime import Runtime
from reid_app.vision.vehicles import VehicleInputs

SEED = 1
RENDER_SEEDS, SPOILED_SEEDS = range(24), range(6)
_RENDERS_PER_STEP, _REAL_PER_STEP = 192, 24
_TEMPERATURE = 0.1
_COLOUR_LABELS = (*COLOURS, samples.NO_COLOUR)
_UNKNOWN = -100  # the label that torch's losses ignore


def cached(path: Path, make: Callable[[], dict[str, Tensor]]) -> dict[str, Tensor]:
    if not path.exists():
        torch.manual_seed(SEED)
        torch.save(make(), path)
        print(f"{path.name}: {time.process_time():.0f} s", flush=True)
    return torch.load(path, mmap=True)


def tabulate(source: Iterable[samples.Sample], inputs: VehicleInputs) -> dict[str, Tensor]:
    rows = [
        {
            "inputs": inputs([sample.picture])[0].astype(np.float16),
            "body": BODIES.index(sample.body),
            "colour": _COLOUR_LABELS.index(sample.colour) if sample.colour else _UNKNOWN,
            "paint_lab": np.array(sample.paint_lab, np.float32),
            **({} if sample.regions is None else {"regions": sample.regions[::2, ::2]}),
        }
        for sample in source
    ]
    return {name: torch.from_numpy(np.array([row[name] for row in rows])) for name in rows[0]}


def fit(network: nn.Module, loss: Callable[[], Tensor], steps: int, rate: float) -> None:
    optimiser = torch.optim.AdamW(network.parameters(), weight_decay=0.05, fused=True)
    schedule = torch.optim.lr_scheduler.OneCycleLR(optimiser, rate, steps, pct_start=0.1)
    network.train()
    for _ in range(steps):
        optimiser.zero_grad()
        loss().backward()
        optimiser.step()
        schedule.step()
    network.eval()


def train_segmenter(tables: list[dict[str, Tensor]]) -> dict[str, Tensor]:
    segmenter = Segmenter().to(memory_format=torch.channels_last)

    def loss() -> Tensor:
        chosen = [tables[number] for number in torch.randint(len(tables), (4,))]
        picks = [(table, torch.randint(len(table["body"]), (8,))) for table in chosen]
        inputs, regions = (
            torch.cat([table[name][rows] for table, rows in picks])
            for name in ("inputs", "regions")
        )
        with torch.autocast("cpu", torch.bfloat16):
            logits = segmenter(unpack(inputs.bfloat16()))
        return functional.cross_entropy(logits.float().contiguous(), regions.long())

    fit(segmenter, loss, steps=3000, rate=8e-3)
    return segmenter.state_dict()


@torch.no_grad()
def pooled(tables: list[dict[str, Tensor]], segmenter: Segmenter) -> Pooled:
    """What the heads read for every sample, beside its labels."""
    batches = (unpack(batch.float()) for table in tables for batch in table["inputs"].split(25))
    return _joined([pool(maps, segmenter(maps)) for maps in batches]) | _joined(
        [{name: table[name] for name in ("body", "colour", "paint_lab")} for table in tables]
    )


def train_body_head(renders: Pooled, real: Pooled) -> BodyHead:
    head = BodyHead(real)
    rendered, photographed = head.read(renders), head.read(real)

    def loss() -> Tensor:
        ours = torch.randint(len(rendered), (_RENDERS_PER_STEP,))
        theirs = torch.randint(len(photographed), (_REAL_PER_STEP,))
        logits = head.layers(torch.cat([rendered[ours], photographed[theirs]]))
        bodies = torch.cat([renders["body"][ours], real["body"][theirs]])
        losses = functional.cross_entropy(logits, bodies, reduction="none", label_smoothing=0.05)
        return losses[: len(ours)].mean() + 0.3 * losses[len(ours) :].mean()

    fit(head, loss, steps=1000, rate=2e-3)
    return head


def train_paint_head(pairs: Pooled, singles: Pooled) -> PaintHead:
    """`singles` teach only the name: real pictures, and renders at night."""
    head = PaintHead(singles)
    rendered, photographed = head.read(pairs), head.read(singles)
    named = (singles["colour"] != _UNKNOWN).nonzero()[:, 0]
    paint_labs = (pairs["paint_lab"] - torch.tensor([50, 0, 0])) / 20

    def loss() -> Tensor:
        fronts = 2 * torch.randperm(len(rendered) // 2)[: _RENDERS_PER_STEP // 2]
        ours = torch.cat([fronts, fronts + 1])
        theirs = named[torch.randint(len(named), (2 * _REAL_PER_STEP,))]
        outputs = head.layers(torch.cat([rendered[ours], photographed[theirs]]))
        names, labs, embeddings = outputs[: len(ours)].split(head.OUTPUTS, dim=1)
        single_names = outputs[len(ours) :, : len(_COLOUR_LABELS)]
        return (
            functional.cross_entropy(names, pairs["colour"][ours], label_smoothing=0.02)
            + 0.2 * functional.cross_entropy(single_names, singles["colour"][theirs])
            + 2 * functional.smooth_l1_loss(labs, paint_labs[ours], beta=0.1)
            + 0.5 * _contrastive_loss(*functional.normalize(embeddings).chunk(2))
        )

    fit(head, loss, steps=1200, rate=3e-3)
    return head


def _contrastive_loss(fronts: Tensor, rears: Tensor) -> Tensor:
    """InfoNCE, both ways: each front must pick out its own rear."""
    logits, own = fronts @ rears.T / _TEMPERATURE, torch.arange(len(fronts))
    return (functional.cross_entropy(logits, own) + functional.cross_entropy(logits.T, own)) / 2


def export(network: VehicleNetwork, example: Tensor, path: Path) -> None:
    import openvino

    graph = openvino.convert_model(network.eval(), example_input=example, input=example.shape)
    openvino.save_model(graph, path)


def _joined(tables: list[dict[str, Tensor]]) -> dict[str, Tensor]:
    return {name: torch.cat([table[name] for table in tables]) for name in tables[0]}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path)
    parser.add_argument("cache", type=Path)
    parser.add_argument("--output", type=Path, default=Path(__file__).with_name("model.xml"))
    options = parser.parse_args()
    cache = options.cache
    cache.mkdir(parents=True, exist_ok=True)
    torch.set_num_threads(1)
    torch.set_flush_denormal(True)
    cv2.setNumThreads(1)
    inputs = VehicleInputs(Runtime(), batch=1)

    def table(name: str, source: Iterable[samples.Sample]) -> dict[str, Tensor]:
        return cached(cache / f"inputs-{name}.pt", lambda: tabulate(source, inputs))

    tables = {
        "pairs": [table(f"{n}", samples.rendered(n, cache)) for n in RENDER_SEEDS],
        "spoiled": [table(f"spoiled-{n}", samples.spoiled(n, cache)) for n in SPOILED_SEEDS],
        "real": [table("real", samples.photographed(options.data, SEED))],
    }
    segmenter = Segmenter().eval()
    masked = tables["pairs"] + tables["spoiled"]
    segmenter.load_state_dict(cached(cache / "segmenter.pt", lambda: train_segmenter(masked)))
    sets = {
        name: cached(cache / f"pooled-{name}.pt", lambda each=each: pooled(each, segmenter))
        for name, each in tables.items()
    }
    torch.manual_seed(SEED)
    network = VehicleNetwork(
        segmenter,
        train_body_head(_joined([sets["pairs"], sets["spoiled"]]), sets["real"]),
        train_paint_head(sets["pairs"], _joined([sets["real"], sets["spoiled"]])),
        CrossViewProjection(sets["pairs"]),
    )
    export(network, tables["real"][0]["inputs"][:1].float(), options.output)


if __name__ == "__main__":
    main()
