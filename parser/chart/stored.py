"""What the chart parser learns from a treebank, and its file."""

from __future__ import annotations

import math
from typing import Any, NamedTuple

from treebridge.formats.corpus import PathLike
from treebridge.formats.io.model_files import ModelFormat
from treebridge.parser.chart.forest import FeatureWeights

FORMAT = ModelFormat("treebridge-chart", "chart parser", (1,))


class ChartModel(NamedTuple):
    weights: FeatureWeights
    # The tags that each stem has had, which limit retagging.
    tags: dict[str, list[str]]
    # The counts and version of its training. Parsing does not use it.
    training: dict[str, Any]

    def save(self, path: PathLike) -> None:
        FORMAT.save(path, self._asdict() | {"weights": list(self.weights.items())}, {})


def load_model(path: PathLike) -> ChartModel:
    with FORMAT.opened(path) as (header, _):
        weights: FeatureWeights = {
            tuple(feature): float(weight) for feature, weight in header["weights"]
        }
        if not all(map(math.isfinite, weights.values())):
            raise ValueError("a weight is not a number")
        tags = {stem: list(own) for stem, own in header["tags"].items()}
        return ChartModel(weights, tags, header["training"])
