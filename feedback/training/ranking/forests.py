"""Growing trees with LightGBM, and turning them into the tables that the checker runs."""

from collections.abc import Iterator, Sequence
from typing import Any

import lightgbm
import numpy as np
from numpy.typing import NDArray

from feedback.checker.decision.forest import MAX_LEAVES, Forest
from feedback.checker.evidence.features import CATEGORICAL, COLUMN, Floats

Node = dict[str, Any]
_CATEGORY_COLUMNS = [COLUMN[name] for name in CATEGORICAL]
_SETTINGS = {
    "objective": "binary", "num_leaves": MAX_LEAVES, "max_bin": 63, "feature_fraction": 0.5,
    "lambda_l2": 20, "min_data_in_leaf": 30, "cat_smooth": 30, "cat_l2": 30,
    "use_missing": False, "deterministic": True, "force_col_wise": True, "num_threads": 1,
    "verbose": -1,
}  # fmt: skip


def grow(
    rows: Floats, labels: NDArray[np.bool_], weights: Floats, seed: int, **settings: float
) -> lightgbm.Booster:
    data = lightgbm.Dataset(rows, labels, weight=weights, categorical_feature=_CATEGORY_COLUMNS)
    return lightgbm.train({**_SETTINGS, "seed": seed, **settings}, data)


def to_forest(booster: lightgbm.Booster) -> Forest:
    trees = [tree["tree_structure"] for tree in booster.dump_model()["tree_info"]]
    splits = [(index, *split) for index, tree in enumerate(trees) for split in _splits(tree, 0)]
    is_category = np.isin(np.arange(booster.num_feature()), _CATEGORY_COLUMNS)
    cuts: list[set[float]] = [set() for _ in is_category]
    for _, node, _ in splits:
        cuts[node["split_feature"]].update(_cuts_of(node))
    ordered = [sorted(values) for values in cuts]
    # A category has one more bin, for any value that no split names.
    sizes = [
        int(max(values, default=0)) + 2 if category else len(values) + 1
        for values, category in zip(ordered, is_category, strict=True)
    ]
    first_bin = np.cumsum([0, *sizes])
    standing = np.full((first_bin[-1], len(trees)), 2**MAX_LEAVES - 1, np.uint32)
    for tree, node, left_leaves in splits:
        feature = node["split_feature"]
        bins, values = np.arange(sizes[feature]), _cuts_of(node)
        if is_category[feature]:
            failing = bins[~np.isin(bins, values)]
        else:
            failing = bins[ordered[feature].index(values[0]) + 1 :]
        standing[first_bin[feature] + failing, tree] &= ~np.uint32(left_leaves)
    numeric = [[] if c else values for values, c in zip(ordered, is_category, strict=True)]
    leaves = _padded([list(_leaves(tree)) for tree in trees], 0)
    return Forest(_padded(numeric, np.inf), is_category, first_bin, standing, leaves)


def _cuts_of(node: Node) -> list[float]:
    if isinstance(node["threshold"], str):
        return [int(value) for value in node["threshold"].split("||")]
    # Rows are single precision. Rounding a cut up would send the value just above it left.
    cut = np.float32(node["threshold"])
    return [
        float(cut if float(cut) <= node["threshold"] else np.nextafter(cut, -np.float32("inf")))
    ]


def _splits(node: Node, first_leaf: int) -> Iterator[tuple[Node, int]]:
    """Each split, with a bit for each leaf on its left."""
    if "split_feature" in node:
        count = len(list(_leaves(node["left_child"])))
        yield node, (2**count - 1) << first_leaf
        yield from _splits(node["left_child"], first_leaf)
        yield from _splits(node["right_child"], first_leaf + count)


def _leaves(node: Node) -> Iterator[float]:
    if "split_feature" in node:
        yield from _leaves(node["left_child"])
        yield from _leaves(node["right_child"])
    else:
        yield node["leaf_value"]


def _padded(lists: Sequence[Sequence[float]], filler: float) -> Floats:
    width = max(1, *map(len, lists))
    return np.array([[*values, *[filler] * (width - len(values))] for values in lists], np.float32)
