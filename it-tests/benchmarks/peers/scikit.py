"""Prints the least processor time, in seconds, that scikit-learn takes for each task, on one thread."""

import sys
import time
from collections.abc import Callable

import numpy as np
from scipy.signal import lfilter
from sklearn.ensemble import HistGradientBoostingRegressor
from sklearn.svm import SVR
from threadpoolctl import threadpool_limits

WINDOW = 24
LAGS = 3


def report(name: str, task: Callable[[], object], calls: int, tries: int = 3) -> None:
    def seconds() -> float:
        before = time.process_time()
        for _ in range(calls):
            task()
        return (time.process_time() - before) / calls

    print(name, min(seconds() for _ in range(tries)))


def features(life: np.ndarray) -> np.ndarray:
    """The age, and seven running means and trends of each signal, as `boosted` has. Making them is not timed."""
    signals = life[:, 3:] - life[0, 3:]
    means = [lfilter([rate], [1, rate - 1], signals, axis=0) for rate in (0.2, 0.07, 0.025, 0.007)]
    trends = [fast - slow for fast, slow in zip(means, means[1:])]
    return np.hstack([life[:, 1:2], *means, *trends])


def boosting(name: str, model: HistGradientBoostingRegressor, table: np.ndarray, left: np.ndarray) -> None:
    report(f"{name}-train", lambda: model.fit(table, left), calls=1, tries=2)
    report(f"{name}-answer", lambda: model.predict(table[100:101]), calls=100)


def main(folder: str) -> None:
    fleet = np.loadtxt(f"{folder}/fleet.csv", delimiter=",")  # unit, age, life left, signals
    table = np.vstack([features(fleet[fleet[:, 0] == unit]) for unit in np.unique(fleet[:, 0])])
    boosting("default", HistGradientBoostingRegressor(random_state=1), table, fleet[:, 2])
    member = HistGradientBoostingRegressor(max_iter=400, max_depth=5, learning_rate=0.03, early_stopping=False)
    boosting("member", member, table, fleet[:, 2])

    changes = np.diff(fleet[: WINDOW + LAGS + 2, 3])
    lagged = np.lib.stride_tricks.sliding_window_view(changes / changes.std(), LAGS + 1)
    report("svr", lambda: SVR().fit(lagged[:-1, :-1], lagged[:-1, -1]).predict(lagged[-1:, :-1]), calls=200)


if __name__ == "__main__":
    with threadpool_limits(1):
        main(sys.argv[1])
