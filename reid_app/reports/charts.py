"""Charts as inline SVG, which needs no script and no network."""

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from html import escape

from reid_app.reports.words import Words

CHART_STYLE = """
svg.chart { display: block; width: 100%; overflow: visible }
svg.chart text { font-size: 13px; fill: #5a6472 }
svg.chart line { stroke: #e0e4e8 }
svg.chart path { fill: none; stroke-width: 2 }
.legend { display: flex; flex-wrap: wrap; gap: .2em 1.4em; list-style: none; padding: 0;
  margin: .4em 0; font-size: .87em }
.legend i { display: inline-block; width: .8em; height: .8em; margin-right: .4em }
"""
FULL_WIDTH, HALF_WIDTH = 900, 440
_HEIGHT = 190
_LEFT, _RIGHT_MARGIN, _TOP, _BOTTOM = 52, 30, 10, 166  # of the plot, within the picture
_GRID_LINES = 4
_THIN_BAR = 4  # thinner bars overlap a little, as gaps between them would shimmer
_LABEL_WIDTH_A_CHARACTER = 10


@dataclass(frozen=True)
class Series:
    name: str
    colour: str
    values: Sequence[float | None]  # one for each of the chart's labels


def round_step(at_least: float) -> float:
    """1, 2 or 5 times a power of ten."""
    power = 10.0 ** math.floor(math.log10(at_least))
    return next(power * factor for factor in (1, 2, 5, 10) if power * factor >= at_least)


def labels_that_fit(characters: int, width: int = FULL_WIDTH) -> int:
    return (width - _LEFT - _RIGHT_MARGIN) // (max(characters, 4) * _LABEL_WIDTH_A_CHARACTER)


def stacked_bars(
    names: Sequence[str],
    ticks: Mapping[float, str],
    series: Sequence[Series],
    words: Words,
    width: int = FULL_WIDTH,
) -> str:
    """Bar `n` has the `n`th name, and lies between `n` and `n + 1` on the axis of the `ticks`."""
    columns = [[each.values[place] or 0 for each in series] for place in range(len(names))]
    axes = _Axes(len(names), width, 0, max(map(sum, columns)), min_step=1)
    thickness, bars = axes.slot * (0.88 if axes.slot > _THIN_BAR else 1.1), []
    for place, column in enumerate(columns):
        base = 0.0
        for each, value in zip(series, column, strict=True):
            if value:
                top, tip = axes.y(base + value), f"{names[place]}, {each.name}: "
                bars.append(
                    f'<rect x="{axes.x(place + 0.5) - thickness / 2:.1f}" y="{top:.1f}" '
                    f'width="{thickness:.2f}" height="{axes.y(base) - top:.1f}" '
                    f'fill="{each.colour}"><title>{escape(tip)}{words.number(value)}</title></rect>'
                )
                base += value
    return _picture([*axes.draw(ticks, words), *bars], width)


def lines(
    names: Sequence[str],
    ticks: Mapping[float, str],
    series: Sequence[Series],
    words: Words,
    width: int = FULL_WIDTH,
) -> str:
    """Point `n` lies at `n + 0.5`. A line breaks where a value is missing."""
    known = [value for each in series for value in each.values if value is not None]
    axes, marks = _Axes(len(names), width, min(0, *known), max(0, *known), min_step=0.1), []
    for each in series:
        path, pen = [], "M"
        for place, value in enumerate(each.values):
            if value is not None:
                x, y, tip = axes.x(place + 0.5), axes.y(value), f"{names[place]}, {each.name}: "
                path.append(f"{pen}{x:.1f} {y:.1f}")
                marks.append(
                    f'<circle cx="{x:.1f}" cy="{y:.1f}" r="3" fill="{each.colour}">'
                    f"<title>{escape(tip)}{words.number(value, ',.1f')}</title></circle>"
                )
            pen = "M" if value is None else "L"
        marks.append(f'<path d="{"".join(path)}" stroke="{each.colour}"/>')
    return _picture([*axes.draw(ticks, words), *marks], width)


def share_bar(parts: Sequence[tuple[str, str, int]], words: Words) -> str:
    """One bar cut into parts, each a name, a colour and a count above zero."""
    total, left, marks, entries = sum(count for *_, count in parts), 0.0, [], []
    for name, colour, count in parts:
        width = FULL_WIDTH * count / total
        marks.append(f'<rect x="{left:.1f}" width="{width:.1f}" height="26" fill="{colour}"/>')
        share = words.number(count / total, ".1%")
        entries.append((f"{name}: {words.number(count)} ({share})", colour))
        left += width
    return _picture(marks, FULL_WIDTH, height=26) + legend(entries)


def legend(entries: Iterable[tuple[str, str]]) -> str:
    """Of names and their colours."""
    items = (
        f'<li><i style="background:{colour}"></i>{escape(name)}</li>' for name, colour in entries
    )
    return f'<ul class="legend">{"".join(items)}</ul>'


class _Axes:
    def __init__(self, slots: int, width: int, low: float, high: float, min_step: float) -> None:
        step = round_step(max((high - low) / _GRID_LINES, min_step))
        first = math.floor(low / step)
        last = max(math.ceil(high / step), first + 1)
        self._levels = [step * number for number in range(first, last + 1)]
        self._form = ",.0f" if step >= 1 else ".1f"
        self._right = width - _RIGHT_MARGIN
        self.slot = (self._right - _LEFT) / slots

    def x(self, place: float) -> float:
        return _LEFT + place * self.slot

    def y(self, value: float) -> float:
        low, high = self._levels[0], self._levels[-1]
        return _BOTTOM - (value - low) / (high - low) * (_BOTTOM - _TOP)

    def draw(self, ticks: Mapping[float, str], words: Words) -> Iterator[str]:
        for level in self._levels:
            y, label = self.y(level), words.number(level, self._form)
            yield f'<line x1="{_LEFT}" x2="{self._right}" y1="{y:.1f}" y2="{y:.1f}"/>'
            yield f'<text x="{_LEFT - 8}" y="{y + 4:.1f}" text-anchor="end">{label}</text>'
        for place, label in ticks.items():
            x = f"{self.x(place):.1f}"
            yield f'<line x1="{x}" x2="{x}" y1="{_BOTTOM}" y2="{_BOTTOM + 5}"/>'
            yield f'<text x="{x}" y="{_BOTTOM + 19}" text-anchor="middle">{escape(label)}</text>'


def _picture(marks: Iterable[str], width: int, height: int = _HEIGHT) -> str:
    return f'<svg class="chart" viewBox="0 0 {width} {height}" role="img">{"".join(marks)}</svg>'
