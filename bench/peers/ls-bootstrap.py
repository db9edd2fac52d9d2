"""A pairs bootstrap by the normal equations. Prints a line for each way to write it, as common.R does."""

import statistics
import sys
import time

import numpy as np

table = np.ascontiguousarray(np.fromfile(sys.argv[1], "<f8").reshape(-1, int(sys.argv[2])).T)
random = np.random.default_rng(1)


def by_rows(rows):
    sample = table.take(rows, axis=0)
    return sample.T @ sample


def by_weights(rows):
    counts = np.bincount(rows, minlength=len(table))
    kept = np.flatnonzero(counts)
    sample = table.take(kept, axis=0) * np.sqrt(counts[kept])[:, None]
    return sample.T @ sample


for name, products in (("NumPy, copied rows", by_rows), ("NumPy, weights", by_weights)):
    seconds = []
    for _ in range(4):
        start = time.perf_counter()
        refits = []
        for _ in range(1000):
            gram = products(random.integers(len(table), size=len(table)))
            refits.append(np.linalg.solve(gram[:-1, :-1], gram[:-1, -1]))
        seconds.append(time.perf_counter() - start)
    print(name, statistics.median(seconds[1:]), *np.std(refits, axis=0, ddof=1), sep="\t")
