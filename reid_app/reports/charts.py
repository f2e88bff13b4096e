"""Charts as inline SVG, which needs no script and no network."""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from html import escape

from reid_app.reports.words import Words

_WIDTH, _HEIGHT = 900, 220
_LEFT, _RIGHT, _TOP, _BOTTOM = 56, 884, 10, 194  # of the plot, within the picture
_GRID_LINES = 4
_MAX_BAR_WIDTH = 60
_LABEL_WIDTH_A_CHARACTER = 10
_ROUND_STEPS = (1, 2, 3, 4, 6, 12, 24, 48, 72, 168)  # between labels; they suit hours


@dataclass(frozen=True)
class Series:
    name: str
    colour: str
    values: Sequence[float | None]  # one for each of the chart's labels


def stacked_bars(labels: Sequence[str], series: Sequence[Series], words: Words) -> str:
    columns = [[each.values[place] or 0 for each in series] for place in range(len(labels))]
    axes = _Axes(labels, 0, max(map(sum, columns)), min_step=1)
    width, bars = min(axes.slot * 0.85, _MAX_BAR_WIDTH), []
    for place, column in enumerate(columns):
        base = 0.0
        for each, value in zip(series, column, strict=True):
            if value:
                top, tip = axes.y(base + value), f"{labels[place]}, {each.name}: "
                bars.append(
                    f'<rect x="{axes.x(place) - width / 2:.1f}" y="{top:.1f}" width="{width:.2f}" '
                    f'height="{axes.y(base) - top:.1f}" fill="{each.colour}">'
                    f"<title>{escape(tip)}{words.number(value)}</title></rect>"
                )
                base += value
    return _picture([*axes.draw(words), *bars]) + _legend((s.name, s.colour) for s in series)


def lines(labels: Sequence[str], series: Sequence[Series], words: Words) -> str:
    """A line breaks where a value is missing."""
    known = [value for each in series for value in each.values if value is not None]
    axes, marks = _Axes(labels, min(0, *known), max(0, *known), min_step=0.1), []
    for each in series:
        path, pen = [], "M"
        for place, value in enumerate(each.values):
            if value is not None:
                x, y, tip = axes.x(place), axes.y(value), f"{labels[place]}, {each.name}: "
                path.append(f"{pen}{x:.1f} {y:.1f}")
                marks.append(
                    f'<circle cx="{x:.1f}" cy="{y:.1f}" r="3" fill="{each.colour}">'
                    f"<title>{escape(tip)}{words.number(value, ',.1f')}</title></circle>"
                )
            pen = "M" if value is None else "L"
        marks.append(f'<path d="{"".join(path)}" stroke="{each.colour}"/>')
    return _picture([*axes.draw(words), *marks]) + _legend((s.name, s.colour) for s in series)


def share_bar(parts: Sequence[tuple[str, str, int]], words: Words) -> str:
    """One bar cut into parts, each a name, a colour and a count above zero."""
    total, left, marks, entries = sum(count for *_, count in parts), 0.0, [], []
    for name, colour, count in parts:
        width = _WIDTH * count / total
        marks.append(f'<rect x="{left:.1f}" width="{width:.1f}" height="26" fill="{colour}"/>')
        share = words.number(count / total, ".1%")
        entries.append((f"{name}: {words.number(count)} ({share})", colour))
        left += width
    return _picture(marks, height=26) + _legend(entries)


class _Axes:
    def __init__(self, labels: Sequence[str], low: float, high: float, min_step: float) -> None:
        rough = max((high - low) / _GRID_LINES, min_step)
        power = 10.0 ** math.floor(math.log10(rough))
        step = next(power * factor for factor in (1, 2, 5, 10) if power * factor >= rough)
        first = math.floor(low / step)
        last = max(math.ceil(high / step), first + 1)
        self._ticks = [step * number for number in range(first, last + 1)]
        self._form = ",.0f" if step >= 1 else ".1f"
        self._labels = labels
        self.slot = (_RIGHT - _LEFT) / len(labels)

    def x(self, place: int) -> float:
        return _LEFT + (place + 0.5) * self.slot

    def y(self, value: float) -> float:
        low, high = self._ticks[0], self._ticks[-1]
        return _BOTTOM - (value - low) / (high - low) * (_BOTTOM - _TOP)

    def draw(self, words: Words) -> Iterator[str]:
        for tick in self._ticks:
            y, label = self.y(tick), words.number(tick, self._form)
            yield f'<line x1="{_LEFT}" x2="{_RIGHT}" y1="{y:.1f}" y2="{y:.1f}"/>'
            yield f'<text x="{_LEFT - 8}" y="{y + 4:.1f}" text-anchor="end">{label}</text>'
        needed = math.ceil(max(map(len, self._labels)) * _LABEL_WIDTH_A_CHARACTER / self.slot)
        every = next((step for step in _ROUND_STEPS if step >= needed), needed)
        for place in range(0, len(self._labels), every):
            x, label = self.x(place), escape(self._labels[place])
            yield f'<text x="{x:.1f}" y="{_BOTTOM + 18}" text-anchor="middle">{label}</text>'


def _picture(marks: Iterable[str], height: int = _HEIGHT) -> str:
    return f'<svg viewBox="0 0 {_WIDTH} {height}" role="img">{"".join(marks)}</svg>'


def _legend(entries: Iterable[tuple[str, str]]) -> str:
    items = (
        f'<li><i style="background:{colour}"></i>{escape(name)}</li>' for name, colour in entries
    )
    return f'<ul class="legend">{"".join(items)}</ul>'
