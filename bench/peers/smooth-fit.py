"""Gaussian-process regression by scikit-learn. Prints a line as common.R does, with CPU time on one thread.

The answer is the root mean square of the residuals.
"""

import sys
import time
import warnings

import numpy as np
from sklearn.exceptions import ConvergenceWarning
from sklearn.gaussian_process import GaussianProcessRegressor
from sklearn.gaussian_process.kernels import ConstantKernel, Matern, WhiteKernel
from threadpoolctl import threadpool_limits

warnings.simplefilter("ignore", ConvergenceWarning)
table = np.fromfile(sys.argv[1], "<f8").reshape(-1, int(sys.argv[2])).T
amounts, outcomes = table[:, :-1], table[:, -1]
scaled = (amounts - amounts.min(axis=0)) / np.ptp(amounts, axis=0)
kernel = ConstantKernel() * Matern(np.ones(scaled.shape[1]), nu=2.5) + WhiteKernel()
seconds = []
with threadpool_limits(1):
    for _ in range(3):
        start = time.process_time()
        fit = GaussianProcessRegressor(kernel, normalize_y=True).fit(scaled, outcomes)
        seconds.append(time.process_time() - start)
print("scikit-learn", min(seconds), np.sqrt(np.mean((outcomes - fit.predict(scaled)) ** 2)), sep="\t")
