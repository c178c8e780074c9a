"""The peers of `npm run bench`. Usage: peers.py FUNCTION, with its arguments as JSON on stdin."""

import json
import sys
import timeit
from typing import Any, Callable

import numpy as np


def best_seconds(work: Callable[[], object], repeats: int) -> float:
    return min(timeit.repeat(work, number=1, repeat=repeats))


def cholesky(size: int) -> float:
    import scipy.linalg

    root = np.random.default_rng(1).standard_normal((size, size))
    matrix = np.asfortranarray(root @ root.T + size * np.eye(size))
    return best_seconds(lambda: scipy.linalg.cholesky(matrix, check_finite=False), 7)


def ard(problems: list[dict[str, Any]]) -> list[dict[str, Any]]:
    from sklearn.linear_model import ARDRegression

    def timed(rows: np.ndarray, values: np.ndarray, unseen: np.ndarray) -> dict[str, Any]:
        model = ARDRegression()
        seconds = best_seconds(lambda: model.fit(rows, values), 3)
        return {"seconds": seconds, "predictions": model.predict(unseen).tolist()}

    return [timed(*(np.array(each[key]) for key in ("rows", "values", "unseen"))) for each in problems]


def ridge(rows: list[dict[str, Any]], budget: int, repeats: int) -> float:
    """Mean RMSE over a table, from random runs: centred indicators and their pairwise products."""
    from sklearn.feature_extraction import DictVectorizer
    from sklearn.linear_model import RidgeCV

    levels = [{name: str(level) for name, level in row["settings"].items()} for row in rows]
    main = DictVectorizer(sparse=False).fit_transform(levels)
    main -= main.mean(axis=0)
    first, second = np.triu_indices(main.shape[1], 1)
    features = np.hstack([main, main[:, first] * main[:, second] / 2])
    values = np.array([row["value"] for row in rows])

    def error(seed: int) -> float:
        chosen = np.random.default_rng(seed).choice(len(rows), budget, replace=False)
        model = RidgeCV(alphas=np.logspace(-2, 3, 20)).fit(features[chosen], values[chosen])
        return float(np.sqrt(np.mean((model.predict(features) - values) ** 2)))

    return float(np.mean([error(seed) for seed in range(repeats)]))


if __name__ == "__main__":
    peers: dict[str, Callable[..., object]] = {"cholesky": cholesky, "ard": ard, "ridge": ridge}
    json.dump(peers[sys.argv[1]](**json.load(sys.stdin)), sys.stdout)
