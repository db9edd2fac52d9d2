"""Least squares by NumPy's QR. Prints a line as common.R does."""

import statistics
import sys
import time

import numpy as np

table = np.fromfile(sys.argv[1], "<f8").reshape(-1, int(sys.argv[2])).T
seconds = []
for _ in range(4):
    start = time.perf_counter()
    r = np.linalg.qr(table, mode="r")
    seconds.append(time.perf_counter() - start)
print("NumPy, QR alone", statistics.median(seconds[1:]), *np.linalg.solve(r[:-1, :-1], r[:-1, -1]), sep="\t")
