"""Trains the plate-typeface reader on rendered rows: `python -m models.glyphs.train`.

It takes about 6 minutes on one core, and replaces model.xml and model.bin beside this file.
"""

import argparse
import time
from pathlib import Path

import cv2
import numpy as np
import torch
from torch import nn

from models.glyphs.rendering import render_row
from models.glyphs.typefaces import Typeface, random_typeface
from reid_app.plates.characters import SYMBOLS
from reid_app.plates.readers import GlyphReader

SEED = 1
BATCH = 32
TYPEFACES = 500


def build_network() -> nn.Module:
    """Rows in, (SYMBOLS, 1, columns) logits out. Each column sees about three characters."""

    def layer(inputs: int, outputs: int, kernel: tuple, stride: tuple, padding: tuple) -> nn.Module:
        convolution = nn.Conv2d(inputs, outputs, kernel, stride, padding, bias=False)
        return nn.Sequential(convolution, nn.BatchNorm2d(outputs), nn.ReLU(inplace=True))

    return nn.Sequential(
        layer(1, 16, (5, 5), (2, 2), (2, 2)),
        layer(16, 32, (3, 3), (1, 1), (1, 1)),
        layer(32, 48, (3, 3), (2, 2), (1, 1)),
        layer(48, 64, (3, 3), (2, 1), (1, 1)),
        layer(64, 64, (3, 3), (1, 1), (1, 1)),
        layer(64, 128, (4, 1), (1, 1), (0, 0)),
        layer(128, 128, (1, 3), (1, 1), (0, 1)),
        nn.Conv2d(128, len(SYMBOLS), 1),
    )


def batch_loss(
    network: nn.Module, typefaces: list[Typeface], rng: np.random.Generator
) -> torch.Tensor:
    chosen = rng.integers(len(typefaces), size=BATCH)
    rows, texts = zip(
        *(render_row(typefaces[i], GlyphReader.SIZE, rng) for i in chosen), strict=True
    )
    batch = torch.from_numpy(np.concatenate([GlyphReader.standardised(row) for row in rows]))
    columns = network(batch)[:, :, 0].permute(2, 0, 1).log_softmax(2)
    targets = torch.tensor([SYMBOLS.index(character) for character in "".join(texts)])
    return nn.functional.ctc_loss(columns, targets, [len(columns)] * BATCH, list(map(len, texts)))


def train(steps: int) -> nn.Module:
    torch.manual_seed(SEED)
    rng = np.random.default_rng(SEED)
    typefaces = [random_typeface(rng) for _ in range(TYPEFACES)]
    network = build_network().to(memory_format=torch.channels_last)
    optimiser = torch.optim.AdamW(network.parameters(), weight_decay=0.05)
    schedule = torch.optim.lr_scheduler.OneCycleLR(optimiser, 5e-3, steps, pct_start=0.1)
    losses = []
    for step in range(1, steps + 1):
        loss = batch_loss(network, typefaces, rng)
        optimiser.zero_grad()
        loss.backward()
        nn.utils.clip_grad_norm_(network.parameters(), 2)
        optimiser.step()
        schedule.step()
        losses.append(loss.item())
        if step % 200 == 0:
            print(
                f"step {step}: loss {np.mean(losses[-200:]):.3f}, {time.process_time():.0f} s",
                flush=True,
            )
    return network.eval()


def main() -> None:
    import openvino

    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--steps", type=int, default=2400)
    parser.add_argument("--output", type=Path, default=Path(__file__).with_name("model.xml"))
    options = parser.parse_args()
    torch.set_num_threads(1)
    torch.set_flush_denormal(True)
    cv2.setNumThreads(1)
    network = nn.Sequential(train(options.steps), nn.Softmax(dim=1)).eval()
    shape = [1, 1, *GlyphReader.SIZE[::-1]]
    graph = openvino.convert_model(network, example_input=torch.zeros(shape), input=shape)
    openvino.save_model(graph, options.output)


if __name__ == "__main__":
    main()
