"""Precision-recall curves as a table and as a picture."""

from collections.abc import Iterator, Mapping, Sequence
from html import escape

from lmfpub.evaluation.results import Point, Scores

Curves = Mapping[str, Sequence[Point]]

_LEFT, _TOP, _SIDE = 64, 44, 440
# They differ for the colour-blind too, and the second curve is dashed.
_STROKES = (("#0b62a4", "none"), ("#c2560c", "7 4"))
_ROOM_FOR_A_LABEL = 30


def table(curves: Curves) -> str:
    """Tab-separated, with a header."""
    rows = [
        f"{name}\t{point.threshold:.2f}\t{one.precision:.6f}\t{one.recall:.6f}\t{one.f1:.6f}\t"
        f"{one.correct}\t{one.judged}\n"
        for name, points in curves.items()
        for point in points
        for one in [point.scores]
    ]
    return "".join(["dataset\tthreshold\tprecision\trecall\tf1\tcorrect\tjudged\n", *rows])


def picture(curves: Curves, title: str) -> str:
    """An SVG document. Each curve is labelled with some of its thresholds."""
    width, height = _LEFT + _SIDE + 64, _TOP + _SIDE + 64 + 22 * len(curves)
    lines = [
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" '
        f'viewBox="0 0 {width} {height}" font-family="sans-serif" font-size="13" role="img">',
        f"<title>{escape(title)}</title>",
        f'<rect width="{width}" height="{height}" fill="white"/>',
        f'<text x="{_LEFT}" y="26" font-size="16">{escape(title)}</text>',
        *_grid(),
    ]
    for number, (name, points) in enumerate(curves.items()):
        lines += _curve(name, points, number) if points else ()
    return "\n".join([*lines, "</svg>\n"])


def _place(recall: float, precision: float) -> tuple[float, float]:
    return round(_LEFT + recall * _SIDE, 1), round(_TOP + (1 - precision) * _SIDE, 1)


def _place_of(scores: Scores) -> tuple[float, float]:
    return _place(scores.recall, scores.precision)


def _line(places: Sequence[tuple[float, float]], style: str) -> str:
    return f'<polyline points="{" ".join(f"{x},{y}" for x, y in places)}" fill="none" {style}/>'


def _grid() -> Iterator[str]:
    bottom = _TOP + _SIDE
    for tick in (step / 5 for step in range(6)):
        (x, y), style = _place(tick, tick), f'stroke="{"#e4e4e4" if tick else "#444"}"'
        yield _line([(x, _TOP), (x, bottom)], style)
        yield _line([(_LEFT, y), (_LEFT + _SIDE, y)], style)
        yield f'<text x="{x}" y="{bottom + 18}" text-anchor="middle">{tick:.1f}</text>'
        yield f'<text x="{_LEFT - 8}" y="{y + 4}" text-anchor="end">{tick:.1f}</text>'
    for f1 in (0.2, 0.4, 0.6, 0.8):
        least = f1 / (2 - f1)
        recalls = (least + (1 - least) * (step / 40) ** 2 for step in range(41))
        places = [_place(recall, f1 * recall / (2 * recall - f1)) for recall in recalls]
        yield _line(places, 'stroke="#aaa" stroke-dasharray="2 4"')
        x, y = places[-1]
        yield f'<text x="{x + 6}" y="{y + 4}" fill="#666" font-size="11">F1 {f1}</text>'
    yield f'<text x="{_LEFT + _SIDE // 2}" y="{bottom + 38}" text-anchor="middle">Recall</text>'
    turned = f"translate(20 {_TOP + _SIDE // 2}) rotate(-90)"
    yield f'<text transform="{turned}" text-anchor="middle">Precision</text>'


def _curve(name: str, points: Sequence[Point], number: int) -> Iterator[str]:
    colour, dashes = _STROKES[number % len(_STROKES)]
    style = f'stroke="{colour}" stroke-width="2" stroke-dasharray="{dashes}"'
    yield _line([_place_of(point.scores) for point in points], style)
    last = (0.0, 0.0)
    for point in points:
        x, y = _place_of(point.scores)
        is_round = point is points[0] or round(point.threshold * 100) % 10 == 0
        if is_round and abs(x - last[0]) + abs(y - last[1]) > _ROOM_FOR_A_LABEL:
            # The first curve's labels stand above it, and the second one's below.
            at = (
                f'x="{x - 5:.1f}" y="{y + 15:.1f}" text-anchor="end"'
                if number
                else f'x="{x + 5:.1f}" y="{y - 5:.1f}"'
            )
            yield f'<circle cx="{x}" cy="{y}" r="3" fill="{colour}"/>'
            yield f'<text {at} fill="{colour}" font-size="11">{point.threshold:g}</text>'
            last = x, y
    best, y = max(points, key=lambda point: point.scores.f1), _TOP + _SIDE + 64 + 22 * number
    yield _line([(_LEFT, y - 4), (_LEFT + 28, y - 4)], style)
    yield (
        f'<text x="{_LEFT + 36}" y="{y}">{escape(name)}: best F1 {best.scores.f1:.3f}, '
        f"at a threshold of {best.threshold:g}</text>"
    )
