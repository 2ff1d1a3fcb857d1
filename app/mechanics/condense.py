"""Shrink a long cycle to a few hundred points, so that the cost of a search does not grow with its samples."""

from collections.abc import Iterator
from itertools import islice, pairwise
from typing import NamedTuple

import numpy as np

from app.mechanics.constants import Array

MOST_AVERAGING_POINTS = 256
FRONT_SPLITS = 6  # at most 2**6 peak points a direction and sign
EXACT_FRONT = 128
_MANY_SAMPLES = 4000
_LONG_RUN, _VERY_LONG_RUN = 16, 200  # samples; the second is worth a call of its own
_SWEEPS = np.array([[1, 1, 1], [1, 1, 0.01], [0.01, 0.01, 1], [1, 0.01, 0.01], [0.01, 1, 0.01], [1, 1, 4], [4, 4, 1]])


def _scaled(points: Array) -> Array:
    scaled = points - points.min(axis=1, keepdims=True)
    spread = scaled.max(axis=1, keepdims=True)
    return np.divide(scaled, np.where(spread > 0, spread, 1), out=scaled)


class _Cells(NamedTuple):
    """The cell of each sample. A smooth trace stays in one for long runs, which are far quicker to treat as a whole."""

    labels: Array  # of each run
    edges: Array | None = None  # where each run starts, and the last ends; None where each sample is its own

    @classmethod
    def of(cls, labels: Array) -> "_Cells":
        changes = labels[1:] != labels[:-1]
        if len(labels) < _MANY_SAMPLES or np.count_nonzero(changes) * _LONG_RUN >= len(labels):
            return cls(_renumbered(labels))
        edges = np.concatenate([[0], np.flatnonzero(changes) + 1, [len(labels)]])
        return cls(_renumbered(labels[edges[:-1]]), edges)

    @property
    def number(self) -> int:
        return int(self.labels.max()) + 1

    @property
    def lengths(self) -> Array | None:
        return None if self.edges is None else self.edges[1:] - self.edges[:-1]

    def by_sample(self, values: Array) -> Array:
        """From values with the cells on their last axis."""
        values = values.take(self.labels, axis=-1)
        return values if (lengths := self.lengths) is None else values.repeat(lengths, axis=-1)

    def sums(self, rows: Array) -> Array:
        """(rows, cells)."""
        rows = rows if self.edges is None else np.add.reduceat(rows, self.edges[:-1], axis=1)
        return np.array([np.bincount(self.labels, row) for row in rows])

    def halved(self, scaled: Array, row: Array, cut: Array) -> "_Cells":
        """Each cell in two: the samples up to its `cut` in its `row`, and those above."""
        labels, edges, size = self.labels, self.edges, scaled.shape[1]
        if edges is None or len(labels) * _VERY_LONG_RUN > size:
            above = scaled.ravel().take(self.by_sample(row * size) + np.arange(size)) > self.by_sample(cut)
            return _Cells.of(self.by_sample(2 * np.arange(len(cut))) + above)
        above = np.empty(size, bool)
        for (start, end), own, limit in zip(pairwise(edges.tolist()), row[labels], cut[labels], strict=True):
            np.greater(scaled[own, start:end], limit, out=above[start:end])
        changes = np.concatenate([[True], above[1:] != above[:-1], [True]])
        changes[edges] = True
        starts = (finer := np.flatnonzero(changes))[:-1]
        return _Cells(_renumbered(2 * labels[edges.searchsorted(starts, "right") - 1] + above[starts]), finer)


def _halvings(scaled: Array, cells: _Cells) -> Iterator[_Cells]:
    """Ever finer cells: each turn cuts every one at its mean along its widest row."""
    powers = np.concatenate([scaled, scaled])
    powers[len(scaled) :] *= scaled
    while True:
        count = np.bincount(cells.labels, cells.lengths)
        mean, square = (cells.sums(powers) / count).reshape(2, len(scaled), -1)
        widest = (square - mean * mean).argmax(axis=0)
        yield (cells := cells.halved(scaled, widest, mean[widest, np.arange(len(widest))] + 1e-12))


def _renumbered(labels: Array) -> Array:
    return ((np.bincount(labels) > 0).cumsum() - 1).take(labels)


def averaging_points(samples: Array) -> tuple[Array, Array]:
    """Weighted points with the means of the samples, and each sample's point.

    The rows are load, acceleration, speed, direction and weight. Averaging within a cell loses variance, which would
    understate RMS and cubic means, so the two halves of each cell are moved apart until they have the cell's own.
    """
    values, direction, weight = samples[:3], samples[3], samples[4]
    scaled = _scaled(values)
    # Efficiency changes sides with the direction and with the sign of the load, so no cell spans either.
    cells = finest = _Cells.of(2 * (direction.astype(np.int8) + 1) + (values[0] > 0))
    finer = _halvings(scaled, cells)
    while 2 * finest.number <= MOST_AVERAGING_POINTS:
        cells, finest = finest, next(finer)
        if finest.number == cells.number:
            break
    labels, total = finest.by_sample(np.arange(finest.number)), finest.sums(weight[None])[0]
    one_of = np.empty(len(total), np.intp)  # a sample of each half
    one_of[finest.labels] = np.arange(len(labels)) if finest.edges is None else finest.edges[:-1]
    parent = cells.labels[one_of if cells.edges is None else cells.edges.searchsorted(one_of, "right") - 1]
    halves = finest.sums(weight * scaled) / total
    centres = _Cells(parent).sums(total * halves) / np.bincount(parent, total)
    apart = halves - centres[:, parent]
    kept = np.bincount(parent, total * (apart * apart).sum(axis=0))
    scaled -= finest.by_sample(halves)
    lost = cells.sums((weight * np.einsum("ij,ij->j", scaled, scaled))[None])[0]
    spread = centres[:, parent] + apart * np.sqrt(1 + lost / np.maximum(kept, 1e-300))[parent]
    least, most = values.min(axis=1, keepdims=True), values.max(axis=1, keepdims=True)
    points = np.empty((5, len(total)))
    points[:3], points[3], points[4] = least + spread * (most - least), direction[one_of], total
    _restore_variance(points, samples)
    points[:3] = np.clip(points[:3], least, most)
    points[2] = np.maximum(points[2] * points[3], 0) * points[3]
    return points, labels


def _restore_variance(points: Array, samples: Array) -> None:
    """Noise spreads a cell in more directions than two points show, so load and acceleration are trimmed overall."""
    for sign in np.unique(points[3]):
        own, inside = points[3] == sign, samples[3] == sign
        time = (weight := samples[4][inside]).sum()
        for row in (0, 1):
            mean = weight @ (values := samples[row][inside]) / time
            offset = points[row, own] - mean
            values -= mean
            kept, wanted = points[4, own] @ offset**2, (weight * values) @ values
            if kept > 1e-18 * time * mean**2:
                points[row, own] = mean + offset * np.sqrt(wanted / kept)


def undominated(points: Array, groups: Array | None = None) -> Array:
    """A mask of the columns that no other of their group matches or beats in every row; of equals, the first."""
    covers = np.ones((points.shape[1],) * 2, bool) if groups is None else groups[:, None] == groups
    for row in points:
        covers &= row[:, None] >= row
    order = np.arange(len(covers))
    return ~(covers & (~covers.T | (order[:, None] < order))).any(axis=0)


def front(points: Array) -> Array:
    """Points that between them match or beat every column of `points` (three rows), fastest first.

    A short front is exact. A long one is thinned by replacing neighbours with their outer corner, which errs
    on the safe side.
    """
    for sweep in _SWEEPS / np.maximum(np.ptp(points, axis=1), 1e-100):
        if points.shape[1] <= EXACT_FRONT:
            break
        best = int((sweep @ points).argmax())
        keep: Array = np.any(points > points[:, best, None], axis=0)
        keep[best] = True
        points = points if keep.all() else points.compress(keep, axis=1)
    if points.shape[1] <= 600:
        points = points[:, undominated(points)]
    if points.shape[1] > EXACT_FRONT:
        finer = _halvings(_scaled(points), _Cells.of(np.zeros(points.shape[1], np.int8)))
        cells = next(islice(finer, FRONT_SPLITS - 1, None))
        runs = points if cells.edges is None else np.maximum.reduceat(points, cells.edges[:-1], axis=1)
        corners = np.full((3, cells.number), -np.inf)
        for corner, row in zip(corners, runs, strict=True):
            np.maximum.at(corner, cells.labels, row)
        points = corners[:, undominated(corners)]
    return points[:, np.argsort(-points[2], kind="stable")]
