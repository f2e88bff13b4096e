"""A correlation filter in the place of ECO (Danelljan et al., "ECO", CVPR 2017).

It keeps from ECO: a multi-channel discriminative filter learnt in the Fourier domain, on gradient
and colour channels; the compact sample space, in which the two most alike samples merge so that old
views survive; training only now and then (here, when the filter is asked); and a search over
scales. It leaves out the deep features, the continuous-domain and factorised convolution, and the
spatial regulariser, without which the filter has a closed form and needs no conjugate gradient.
"""

import cv2
import numpy as np
import scipy

from reid_app.geometry.boxes import centres, from_centres
from reid_app.records import Floats, Image
from reid_app.tracking.geometry import sides
from reid_app.tracking.patches import ScaledImage

_PATCH_PX = 40
_CONTEXT = 2.5  # the patch is this many boxes wide
_MAX_SAMPLES = 5
_LEARNING_RATE = 0.3  # the newest sample's weight; high, as samples come a few times a second
_REGULARISATION = 0.01  # share of the mean energy
_SCALES = (1.0, 0.92, 1.08)
_PEAK_WIDTH_PX = 1.2
_MIN_PEAK = 0.3  # the learnt view answers 1; below this, the object is not there

_WINDOW = np.outer(np.hanning(_PATCH_PX), np.hanning(_PATCH_PX)).astype(np.float32)
_OFFSETS = np.fft.fftfreq(_PATCH_PX, 1 / _PATCH_PX)
_WANTED = np.fft.rfft2(np.exp(-(_OFFSETS[:, None] ** 2 + _OFFSETS**2) / (2 * _PEAK_WIDTH_PX**2)))


class CorrelationFilter:
    def __init__(self) -> None:
        self._samples: list[Image] = []
        self._weights: list[float] = []
        self._filter: Image | None = None

    def learn(self, view: ScaledImage, box: Floats) -> None:
        weight = _LEARNING_RATE if self._samples else 1.0
        self._samples.append(_patch(view, box, 1.0))
        self._weights = [*(old * (1 - weight) for old in self._weights), weight]
        self._filter = None
        if len(self._samples) > _MAX_SAMPLES:
            self._merge_closest_samples()

    def locate(self, view: ScaledImage, guess: Floats) -> Floats | None:
        """The object's box, searching around `guess`; None if nothing there looks like it."""
        if not self._samples:
            return None
        if self._filter is None:
            self._filter = self._train()
        spectra = _spectra([_patch(view, guess, scale) for scale in _SCALES])
        responses = scipy.fft.irfft2((spectra * self._filter).sum(axis=1))
        best, row, column = np.unravel_index(responses.argmax(), responses.shape)
        response = responses[best]
        if response[row, column] < _MIN_PEAK:
            return None
        shift = np.array([_peak(response[row], int(column)), _peak(response[:, column], int(row))])
        extent = sides(guess) * _SCALES[best]
        return from_centres(centres(guess) + shift * extent * _CONTEXT / _PATCH_PX, extent)

    def _train(self) -> Image:
        spectra = _spectra(self._samples)
        weighted = spectra.conj() * np.array(self._weights, np.float32)[:, None, None, None]
        energy = (weighted * spectra).real.sum(axis=(0, 1))
        learnt = _WANTED * weighted.sum(axis=0) / (energy + _REGULARISATION * energy.mean() + 1e-6)
        return np.asarray(learnt, np.complex64)

    def _merge_closest_samples(self) -> None:
        flat = np.array(self._samples).reshape(len(self._samples), -1)
        products = flat @ flat.T
        distances = products.diagonal()[:, None] + products.diagonal() - 2 * products
        distances[np.tri(len(flat), dtype=bool)] = np.inf
        kept, dropped = divmod(int(distances.argmin()), len(flat))
        sample, weight = self._samples.pop(dropped), self._weights.pop(dropped)
        self._weights[kept] += weight
        self._samples[kept] += (sample - self._samples[kept]) * (weight / self._weights[kept])


def _patch(view: ScaledImage, box: Floats, scale: float) -> Image:
    patch = view.patch(box, (_PATCH_PX, _PATCH_PX), _CONTEXT * scale)
    return cv2.cvtColor(patch, cv2.COLOR_BGR2YCrCb).astype(np.float32)


def _spectra(patches: list[Image]) -> Image:
    """`(patch, channel, row, column)`: brightness, two colours, and edges in four directions."""
    light, red, blue = np.moveaxis(np.array(patches), -1, 0)
    down, across = np.gradient(light, axis=(1, 2))
    edges = np.abs([across, down, (across + down) / 2, (across - down) / 2])
    channels = np.stack([light / 2, red, blue, *edges], axis=1)
    channels -= channels.mean(axis=(2, 3), keepdims=True)
    return np.asarray(scipy.fft.rfft2(channels * _WINDOW))


def _peak(line: Floats, at: int) -> float:
    """The peak's offset, refined between pixels by a parabola."""
    before, middle, after = line[at - 1], line[at], line[(at + 1) % len(line)]
    return float(_OFFSETS[at] + (after - before) / max(2 * (2 * middle - before - after), 1e-6))
