"""The peers of `npm run bench`. Usage: peers.py FUNCTION, with its arguments as JSON on stdin."""

import json
import sys
import timeit
import warnings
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


def encode(factors: list[dict[str, Any]], rows: list[dict[str, Any]]) -> np.ndarray:
    """Indicators for a factor of names, and the unit interval for one of numbers."""
    columns = []
    for factor in factors:
        values = np.array([row["settings"][factor["name"]] for row in rows])
        if values.dtype.kind in "if":
            columns.append((values - values.min()) / (np.ptp(values) or 1))
        else:
            levels = np.unique(values)
            columns += [values == level for level in levels[int(len(levels) == 2) :]]
    return np.array(columns, dtype=float).T


def fitted_process(features: np.ndarray, values: np.ndarray) -> Any:
    """A Matern kernel with a length for each column, and learned noise."""
    from sklearn.gaussian_process import GaussianProcessRegressor
    from sklearn.gaussian_process.kernels import ConstantKernel, Matern, WhiteKernel

    smooth = Matern(np.ones(features.shape[1]), (0.05, 100), nu=2.5)
    kernel = ConstantKernel() * smooth + WhiteKernel(0.1, (1e-6, 1))
    return GaussianProcessRegressor(kernel, normalize_y=True).fit(features, values)


def process_campaigns(
    factors: list[dict[str, Any]], rows: list[dict[str, Any]], budget: int, batch: int, repeats: int, sign: int
) -> list[dict[str, Any]]:
    """Random runs if `sign` is 0. Otherwise batches by the expected improvement of sign * value."""
    from scipy.stats import norm

    features, values = encode(factors, rows), np.array([row["value"] for row in rows], dtype=float)
    settings, setting_of = np.unique(features, axis=0, return_inverse=True)

    def campaign(seed: int) -> dict[str, Any]:
        random = np.random.default_rng(seed)
        chosen: list[int] = []
        results: list[float] = []

        def measure(indices: np.ndarray) -> None:
            chosen.extend(indices)
            results.extend(random.choice(values[setting_of == index]) for index in indices)

        measure(random.choice(len(settings), batch if sign else budget, replace=False))
        while len(chosen) < budget:
            mean, sd = fitted_process(settings[chosen], results).predict(settings, return_std=True)
            z = (sign * mean - max(sign * result for result in results)) / sd
            improvement = sd * (z * norm.cdf(z) + norm.pdf(z))
            improvement[chosen] = -1
            measure(np.argsort(-improvement)[: min(batch, budget - len(chosen))])
        errors = fitted_process(settings[chosen], results).predict(features) - values
        return {"results": results, "rmse": float(np.sqrt(np.mean(errors**2)))}

    return [campaign(seed) for seed in range(repeats)]


def process_seconds(factors: list[dict[str, Any]], rows: list[dict[str, Any]], draws: list[list[int]]) -> list[float]:
    features, values = encode(factors, rows), np.array([row["value"] for row in rows], dtype=float)
    return [
        best_seconds(lambda: fitted_process(features[draw], values[draw]).predict(features, return_std=True), 2)
        for draw in draws
    ]


def least_certain(
    splits: list[list[dict[str, Any]]], width: int, scaling: str, budget: int, batch: int, seeds: int
) -> list[float]:
    """The test error of logistic regression. Items are drawn at random until both classes are seen."""
    from scipy.sparse import csr_matrix
    from sklearn.feature_extraction.text import TfidfTransformer
    from sklearn.linear_model import LogisticRegression
    from sklearn.preprocessing import StandardScaler

    def campaign(seed: int) -> float:
        parts = splits[seed % len(splits)]
        pool, test = (
            csr_matrix((each["values"], each["indices"], each["starts"]), (len(each["labels"]), width), dtype=float)
            for each in parts
        )
        labels, truths = (np.array(each["labels"]) for each in parts)
        if scaling == "standard":
            pool, test = pool.toarray(), test.toarray()
        if scaling != "none":
            scaler = (StandardScaler() if scaling == "standard" else TfidfTransformer(sublinear_tf=True)).fit(pool)
            pool, test = scaler.transform(pool), scaler.transform(test)
        rng = np.random.default_rng(seed)
        model = LogisticRegression(max_iter=1000)
        chosen: list[int] = []
        while len(chosen) < budget:
            margins = rng.random(len(labels))
            if len(set(labels[chosen])) > 1:
                margins = np.abs(model.fit(pool[chosen], labels[chosen]).decision_function(pool)) + 1e-9 * margins
            margins[chosen] = np.inf
            chosen.extend(np.argsort(margins)[:batch])
        return float(np.mean(model.fit(pool[chosen], labels[chosen]).predict(test) != truths))

    return [campaign(seed) for seed in range(seeds)]


def least_certain_seconds(path: str, labelled: int) -> float:
    from sklearn.datasets import load_svmlight_file
    from sklearn.linear_model import LogisticRegression

    rows, labels = load_svmlight_file(path)
    model = LogisticRegression(max_iter=1000)
    return best_seconds(lambda: np.abs(model.fit(rows[:labelled], labels[:labelled]).decision_function(rows)).argmin(), 3)


def regression(name: str, splits: list[list[dict[str, Any]]]) -> list[dict[str, float]]:
    from sklearn.gaussian_process import GaussianProcessRegressor
    from sklearn.gaussian_process.kernels import RBF, ConstantKernel, WhiteKernel
    from sklearn.linear_model import ARDRegression

    def judged(training: dict[str, Any], test: dict[str, Any]) -> dict[str, float]:
        rows, values = np.array(training["inputs"]), np.ravel(training["outputs"])
        kernel = ConstantKernel() * RBF(np.ones(rows.shape[1])) + WhiteKernel(0.1)
        model = ARDRegression() if name == "ard" else GaussianProcessRegressor(kernel, normalize_y=True)
        seconds = best_seconds(lambda: model.fit(rows, values), 1)
        misses = model.predict(np.array(test["inputs"])) - np.ravel(test["outputs"])
        return {"error": float(np.sqrt(np.mean(misses**2))), "seconds": seconds}

    return [judged(*each) for each in splits]


def least_positive_norm(problems: list[dict[str, Any]], noise: float) -> list[list[float]]:
    from scipy.optimize import linprog

    def solved(rows: list[list[float]], values: list[float]) -> list[float]:
        costs, matrix, targets = np.ones(len(rows[0])), np.array(rows), np.array(values)
        found = linprog(costs, A_eq=matrix, b_eq=targets)
        if not found.success:  # Noise can leave no exact fit, and then each value may be missed by three sds.
            found = linprog(costs, A_ub=np.vstack([matrix, -matrix]), b_ub=np.r_[targets, -targets] + 3 * noise)
        return found.x.tolist()

    return [solved(**each) for each in problems]


if __name__ == "__main__":
    warnings.simplefilter("ignore")
    peers = {peer.__name__: peer for peer in (cholesky, ard, process_campaigns, process_seconds, least_certain, least_certain_seconds, regression, least_positive_norm)}
    json.dump(peers[sys.argv[1]](**json.load(sys.stdin)), sys.stdout)
